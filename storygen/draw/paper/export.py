"""PDF and PNG. Typst turns our SVG into both; users' text reaches it as data, never as Typst source."""

import json
from collections.abc import Sequence
from math import sqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

import typst

from storygen.draw.paper.fallback_fonts import Fallbacks
from storygen.draw.toolkit.elements import words_in
from storygen.draw.toolkit.picture import Picture
from storygen.words.translation import language_code

_POINTS_PER_PIXEL = 0.75
_LONGEST_PAGE = 14400  # points; PDF readers refuse more
_PNG_ZOOM, _LONGEST_PNG, _MOST_PIXELS = 2, 32000, 64_000_000  # sides and area that image viewers still open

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


def pages_as_pdf(title: str, pages: Sequence[Picture]) -> bytes:
    """Pages that are drawn in points. Their titles become bookmarks."""
    return _compile(title, pages, [page.title for page in pages], 1, "pdf")


def picture_as_pdf(picture: Picture, width: float | None = None) -> bytes:
    """On one page of its own shape, which has its own size or is `width` points wide."""
    view = picture.view
    scale = (
        width / view.width if width else min(_POINTS_PER_PIXEL, _LONGEST_PAGE / max(view.width, view.height))
    )
    return _compile(picture.title, [picture], [""], scale, "pdf")


def picture_as_png(picture: Picture) -> bytes:
    """At twice its size, or as large as image viewers will open."""
    width, height = picture.view.width, picture.view.height
    zoom = min(_PNG_ZOOM, _LONGEST_PNG / max(width, height), sqrt(_MOST_PIXELS / (width * height)))
    return _compile(picture.title, [picture], [""], zoom, "png")


def _compile(
    title: str, pages: Sequence[Picture], bookmarks: list[str], scale: float, kind: Literal["pdf", "png"]
) -> bytes:
    fallbacks = Fallbacks({"".join(words) for page in pages for words in words_in(page.elements)})
    width, height = pages[0].view.width * scale, pages[0].view.height * scale
    language, *more = language_code().split("-")
    job = {
        "language": language,
        "region": next((part for part in more if len(part) == 2), None),
        "title": title,
        "width": max(1, int(width)) if kind == "png" else width,
        "height": max(1, int(height)) if kind == "png" else height,
        "bookmarks": bookmarks,
    }
    written = (fallbacks.applied(page.as_element()).as_str().encode() for page in pages)
    files: Any = {f"{index}.svg": data for index, data in enumerate(written)}
    files |= {"main.typ": _PROGRAM, "job.json": json.dumps(job).encode()}
    # Typst takes fonts by the folder. Given only these, what else is installed has no bearing on the bytes.
    with TemporaryDirectory() as folder:
        for index, font in enumerate(fallbacks.fonts()):
            Path(folder, f"{index}.otf").write_bytes(font)
        fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
        return typst.compile(files, font_paths=fonts, format=kind, ppi=72, pdf_tags=False)
