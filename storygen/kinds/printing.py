"""What a PDF or a PNG needs that a page does not."""

from dataclasses import replace

from storygen.kinds.registry import kind_of
from storygen.model.diagnostics import Diagnostic
from storygen.model.layout import Document


def missing_fonts(document: Document, display: str) -> tuple[Diagnostic, ...]:
    from storygen.draw.paper.fallback_fonts import font_warnings

    return font_warnings(document, display)


def printing_remarks(document: Document, display: str) -> tuple[Diagnostic, ...]:
    """About the PDFs that a build makes of this document."""
    kind = kind_of(document)
    if not any(output.printed for output in kind.outputs()):
        return ()
    return tuple(replace(found, severity=kind.missing_font) for found in missing_fonts(document, display))
