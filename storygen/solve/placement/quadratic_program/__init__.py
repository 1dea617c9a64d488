"""Solving the quadratic program, bounding it, and rounding its result."""
