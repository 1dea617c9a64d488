"""Fewest wiggles as an implicit hitting set problem. search.py is the way in."""
