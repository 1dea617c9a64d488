"""Sheets of paper: their pages and flowing tables, and PDF and PNG."""
