"""A schedule cut into pages for print."""
