"""The note on a `max_height` that no layout can keep."""

from storygen.kinds.registry import kind_of
from storygen.model.diagnostics import Diagnostic, Position
from storygen.model.layout import LEAST_MOVE, Document


def height_notes(document: Document, display: str) -> tuple[Diagnostic, ...]:
    """The least height is that of the fullest layer in any order, so this solves nothing."""
    limit, spacing = document.options.max_height, document.options.spacing
    if limit is None:
        return ()
    least, most_lines = 0.0, 0
    for layer in kind_of(document).storyline().layers:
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
