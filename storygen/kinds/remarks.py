"""Warnings and notes that reading alone cannot give: on the height, and on what a PDF needs."""

from dataclasses import replace

from storygen.kinds.registry import kind_of
from storygen.model.diagnostics import Diagnostic, Position
from storygen.model.layout import LEAST_MOVE, Document


def height_notes(document: Document, display: str) -> tuple[Diagnostic, ...]:
    """On a `max_height` that no layout can keep. The fullest layer decides that, so this solves nothing."""
    limit, spacing = document.options.max_height, document.options.spacing
    if limit is None:
        return ()
    least, most_lines = 0.0, 0
    kind = kind_of(document)
    for layer in (layer for each in kind.day_types() or [kind] for layer in each.storyline().layers):
        lines, groups = sum(len(group.members) for group in layer.groups), len(layer.groups)
        height = (lines - groups) * spacing.together + (groups - 1) * spacing.apart
        least, most_lines = max((least, most_lines), (height, lines))
    if least <= limit + LEAST_MOVE:
        return ()
    text = (
        f"`max_height: {limit}` is too low for {most_lines} lines at once, "
        f"so the least possible height of {least:.10g} is used"
    )
    return (Diagnostic("note", Position(display), text),)


def missing_fonts(document: Document, display: str) -> tuple[Diagnostic, ...]:
    from storygen.draw.paper.fallback_fonts import font_warnings

    return font_warnings(document, display)


def printing_remarks(document: Document, display: str) -> tuple[Diagnostic, ...]:
    """About the PDFs that a build makes of this document."""
    kind = kind_of(document)
    if not any(output.printed for output in kind.outputs()):
        return ()
    return tuple(replace(found, severity=kind.missing_font) for found in missing_fonts(document, display))
