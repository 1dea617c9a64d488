"""What a week has beside its day types: the rotation, and figures for all seven days."""
