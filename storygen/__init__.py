"""Storyline galleries from YAML. The names in `__all__` are public; all modules below are not."""

from storygen.api import build, layout, load, render_svg
from storygen.model.diagnostics import BuildError, ContentError

__all__ = ["BuildError", "ContentError", "build", "layout", "load", "render_svg"]
