"""PDF and PNG. Typst turns our SVG into both; users' text reaches it as data, never as Typst source."""

import json
import re
from collections.abc import Sequence
from math import sqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import typst

from storygen.draw.paper.fallback_fonts import Fallbacks
from storygen.draw.schedule.handout.booklet import Leaf
from storygen.draw.toolkit.figure import lettering
from storygen.words.translation import language_code

_POINTS_PER_PIXEL = 0.75
_LONGEST_PAGE = 14400  # points; PDF readers refuse more
_PNG_ZOOM, _LONGEST_PNG, _MOST_PIXELS = 2, 32000, 64_000_000
_SIZE = re.compile(r'viewBox="0 0 ([\d.]+) ([\d.]+)"')

_PROGRAM = b"""
#let job = json("job.json")
#set document(title: job.title, date: none)
#set text(font: "Source Sans Pro", lang: job.language, region: job.region)
#set page(width: job.width * 1pt, height: job.height * 1pt, margin: 0pt)
#for (index, bookmark) in job.bookmarks.enumerate() {
  page({
    if bookmark != "" { place(hide(heading(bookmark))) }
    place(image(str(index) + ".svg", width: 100%, height: 100%, fit: "stretch"))
  })
}
"""


def pages_as_pdf(title: str, pages: Sequence[Leaf]) -> bytes:
    """Pages that are drawn in points."""
    return _compile(title, pages, 1, "pdf")


def drawing_as_pdf(title: str, drawing: str) -> bytes:
    """An SVG file on one page of its own size."""
    scale = min(_POINTS_PER_PIXEL, _LONGEST_PAGE / max(_size(drawing)))
    return _compile(title, [Leaf(drawing, "")], scale, "pdf")


def drawing_on_paper(title: str, drawing: str, width: float) -> bytes:
    """An SVG file that has the shape of its paper, which is `width` points wide."""
    return _compile(title, [Leaf(drawing, "")], width / _size(drawing)[0], "pdf")


def drawing_as_png(title: str, drawing: str) -> bytes:
    """An SVG file at twice its size, or as large as image viewers will open."""
    width, height = _size(drawing)
    zoom = min(_PNG_ZOOM, _LONGEST_PNG / max(width, height), sqrt(_MOST_PIXELS / (width * height)))
    return _compile(title, [Leaf(drawing, "")], zoom, "png")


def _size(svg: str) -> tuple[float, float]:
    match = _SIZE.search(svg)
    assert match
    return float(match[1]), float(match[2])


def _compile(title: str, leaves: Sequence[Leaf], scale: float, kind: Literal["pdf", "png"]) -> bytes:
    fallbacks = Fallbacks(lettering(leaf.svg) for leaf in leaves)
    width, height = (side * scale for side in _size(leaves[0].svg))
    language, *more = language_code().split("-")
    job = {
        "language": language,
        "region": next((part for part in more if len(part) == 2), None),
        "title": title,
        "width": max(1, int(width)) if kind == "png" else width,
        "height": max(1, int(height)) if kind == "png" else height,
        "bookmarks": [leaf.bookmark for leaf in leaves],
    }
    files: Any = {f"{index}.svg": fallbacks.applied(leaf.svg).encode() for index, leaf in enumerate(leaves)}
    files |= {"main.typ": _PROGRAM, "job.json": json.dumps(job).encode()}
    # Typst takes fonts by the folder. Given only these, what else is installed has no bearing on the bytes.
    with TemporaryDirectory() as folder:
        for index, font in enumerate(fallbacks.fonts()):
            Path(folder, f"{index}.otf").write_bytes(font)
        fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
        return typst.compile(files, font_paths=fonts, format=kind, ppi=72, pdf_tags=False)
