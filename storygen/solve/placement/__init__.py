"""From an ordering to y-coordinates. Each file is an objective, and the folders hold their machinery."""
