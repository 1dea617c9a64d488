"""What every objective is given and returns: the ordering as arrays, and as difference constraints."""
