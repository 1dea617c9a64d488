"""Which links can be straight together."""
