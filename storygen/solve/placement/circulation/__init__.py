"""Least linear wiggle height as the dual of a min-cost circulation."""
