"""Groups of a schedule's units, and their layouts for paper."""
