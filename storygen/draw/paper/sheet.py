"""The sheet of paper, in points, and what every page of a handout repeats."""

from collections.abc import Sequence
from dataclasses import dataclass

import svg

from storygen.draw.toolkit.elements import Anchor, Elements, path, placed
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.legend import SAMPLE, Key, legend_rows, legend_width
from storygen.draw.toolkit.picture import Picture, figure_picture
from storygen.draw.toolkit.stylesheet import Styles, file_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import TextStyle
from storygen.draw.wording.layouts import revision_words
from storygen.model.layout import Document
from storygen.model.options import Paper
from storygen.words.translation import _

SIZES: dict[Paper, tuple[float, float]] = {
    "A3": (1190.55, 841.89),
    "A4": (841.89, 595.28),
    "letter": (792, 612),
    "tabloid": (1224, 792),
}
MARGIN = 24
_HEADER, _FOOTER = 38, 27  # their heights
_LEGEND_SCALE = 0.64  # which sets it as large as a note
_WHITE = "#ffffff"  # whatever tint the screen's page has
_MOST_KEY_LINES = 3

TITLE = TextStyle("page-title", 16, bold=True)
_LONG_TITLE = TextStyle("page-long-title", 13, bold=True)
LEAD = TextStyle("page-lead", 10, bold=True)
PLAIN = TextStyle("page-plain", 9)
NOTE = TextStyle("page-note", 7.5)
_CSS = "".join(style.css for style in (TITLE, _LONG_TITLE, LEAD, PLAIN, NOTE)) + (
    ".figure .page-rule{fill:none;stroke:var(--ink);stroke-width:.8}"
)


@dataclass(frozen=True, slots=True)
class Page:
    """What stands on one sheet, before it has a number and a header."""

    subject: str  # what this page holds
    onward: str  # where that continues
    content: Sequence[svg.Element]  # in the page's own coordinates
    free_from: float  # the y below which it is blank, down to its footer
    days: str = ""  # of its day type, in a week's handout


class Sheet:
    """A size of paper, with the room that its header and footer leave."""

    def __init__(self, paper: Paper, *, key: Sequence[str] = (), upright: bool = False) -> None:
        """The footer leaves room for `key`, the names of the stations, unless that is very long."""
        self.size = SIZES[paper][::-1] if upright else SIZES[paper]
        self.left, self.right = MARGIN, self.size[0] - MARGIN
        self._key_lines = min(max(len(_flowed(key, self.right - self.left)), 1), _MOST_KEY_LINES)
        self.top = MARGIN + _HEADER
        self.bottom = self.size[1] - MARGIN - _FOOTER - (self._key_lines - 1) * NOTE.height
        self.width, self.height = self.right - self.left, self.bottom - self.top

    def bound(
        self, pages: Sequence[Page], document: Document, validity: str, styles: Styles, title: str = ""
    ) -> list[Picture]:
        """Each page under a header with `title`, or else the document's. Its subject names its picture."""
        css, mark, pictures = file_css(Styles(_CSS) + styles, _WHITE), revision_words(document), []
        for place, page in enumerate(pages, 1):
            folio = _("Page {page} of {pages}", page=place, pages=len(pages))
            content = [*self._header(title or document.title, validity, page, folio, mark), *page.content]
            pictures.append(figure_picture(Box(0, 0, *self.size), content, css, page.subject))
        return pictures

    def _header(self, title: str, validity: str, page: Page, folio: str, mark: str) -> Elements:
        folio = dotted(page.days, folio)
        valid = PLAIN.shorten(validity, max(self.width * 0.4, self.width * 0.85 - LEAD.width(title)))
        valid_right = self.right - LEAD.width(folio) - 16
        room = valid_right - PLAIN.width(valid) - 16 - self.left
        heading = next((style for style in (TITLE, _LONG_TITLE) if style.width(title) <= room), LEAD)
        onward_right = self.right - PLAIN.width(mark) - 16
        subject = PLAIN.shorten(page.subject, onward_right - self.left - PLAIN.width(page.onward) - 16)
        first, second = MARGIN + 8, MARGIN + 26
        texts: tuple[tuple[TextStyle, str, float, float, Anchor], ...] = (
            (heading, heading.shorten(title, room), self.left, first + (13 - heading.size) / 3, "start"),
            (PLAIN, valid, valid_right, first + 1.3, "end"),
            (LEAD, folio, self.right, first + 1, "end"),
            (PLAIN, subject, self.left, second, "start"),
            (PLAIN, page.onward, onward_right, second, "end"),
            (PLAIN, mark, self.right, second, "end"),
        )
        return [
            *(style.draw(text, x, y, anchor) for style, text, x, y, anchor in texts if text),
            path(f"M{self.left} {MARGIN + 18.5}H{number(self.right)}", "page-rule"),
        ]

    def footer(self, keys: Sequence[Key], note: str, stations: Sequence[str]) -> Elements:
        """The legend, and under it the names of the stations and a note on how to read the page."""
        middle, length = self.bottom + _FOOTER - 16, legend_width(keys)
        scale = min(_LEGEND_SCALE, self.width / max(length, 1))
        corner, x = (self.left, middle - SAMPLE.middle * scale), self.left + length * scale
        elements: Elements = [placed(row, corner, scale) for row in legend_rows(keys, length)]
        room, lower = self.width, middle + 12
        if note:
            beside = x + NOTE.width(note) <= self.right
            elements.append(NOTE.draw(note, self.right, middle if beside else lower, "end", "muted"))
            room -= 0 if beside else NOTE.width(note) + 16
        lines = _flowed(stations, room)
        if len(lines) > self._key_lines or any(NOTE.width(line) > room for line in lines):
            lines = [_("The table Stations explains the stations’ short names.")]
        for row, line in enumerate(lines):
            elements.append(NOTE.draw(line, self.left, lower + row * NOTE.height, classes="muted"))
        return elements


def _flowed(entries: Sequence[str], room: float) -> list[str]:
    lines: list[str] = []
    for entry in entries:
        if lines and NOTE.width(f"{lines[-1]} · {entry}") <= room:
            lines[-1] += f" · {entry}"
        else:
            lines.append(entry)
    return lines
