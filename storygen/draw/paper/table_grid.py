"""Tables as lines of text in columns of equal width."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from statistics import median
from typing import Literal, NamedTuple

import svg

from storygen.draw.toolkit.elements import path
from storygen.draw.toolkit.geometry import number
from storygen.draw.toolkit.tables import Column, Section, Table
from storygen.draw.toolkit.text import TextStyle, one_line
from storygen.words.translation import _, mid_sentence

_CELL = TextStyle("cell", 8)
_STRONG = TextStyle("strong", 8, bold=True)
_CAPTION = TextStyle("caption", 9, bold=True)
CSS = "".join(style.css for style in (_CELL, _STRONG, _CAPTION)) + (
    ".figure .caption-band{fill:#dde5ed}"
    ".figure .row-rule{fill:none;stroke:var(--rule);stroke-width:.4}"
    ".figure text.warns{fill:var(--warning)}"
)

# Lengths are in points.
LINE, GUTTER = 12, 18  # the height of a line, and the space between two tables
_PADDING = 8  # between two cells
_MOST_AIR = 3  # further padding, where there is room
_WIDEST_CELL = 170  # beyond this a cell wraps, even if it is no text
_WIDEST_TEXT = {"text": 230, "sentence": 460}
_UNWRAPPED = 95  # per cent of a column's texts; the few longest do not widen it
_LEAST_TEXT_SHARE = 0.55  # of its width, which a column of text keeps to make room for one more table
_MANY_TABLES = 3  # one below the other; fewer are not worth that
_NARROWEST = 190  # table, so that its caption has room
_LEAST_STRETCH, _MOST_STRETCH = 1.1, 1.4  # of a table into spare room: of bare figures, and with text
_BETWEEN_PHRASES = re.compile(r"(?<=[,;:·+]) | (?=\()")


class TextLine(NamedTuple):
    """A row takes one, and `more` for cells that wrap. A foot or a warning runs across all columns."""

    kind: Literal["caption", "headings", "row", "more", "across", "warning", "blank"]
    cells: Sequence[str] = ()


class Grid:
    """How many of a section's tables stand side by side, and how wide their columns are."""

    def __init__(self, section: Section, width: float) -> None:
        cells = list(zip(*(row.cells for row in section.rows), strict=True))
        self._kept = section.filled(section.rows)
        self._columns = [section.columns[place] for place in self._kept]
        widths = [_needed(section.columns[place], cells[place]) for place in self._kept]
        self.needed = sum(widths)
        self.across = max(1, int((width + GUTTER) / (max(sum(widths), _NARROWEST) + GUTTER)))
        if self._columns[-1].wraps:  # one more table across is worth wrapping the longer texts
            usual = median(map(_CELL.width, cells[self._kept[-1]])) + _PADDING
            narrow = max(self.needed - widths[-1] + max(usual, _LEAST_TEXT_SHARE * widths[-1]), _NARROWEST)
            if (
                narrow <= (width + GUTTER) / (self.across + 1) - GUTTER
                and len(section.tables) > _MANY_TABLES * self.across
            ):
                self.across += 1
                widths[-1] -= self.needed - ((width + GUTTER) / self.across - GUTTER)
        self.pitch = (width + GUTTER) / self.across
        has_text = self._columns[-1].wraps or any(table.name for table in section.tables)
        widest = max(self.needed * _MOST_STRETCH, _NARROWEST)
        self.width = min(self.pitch - GUTTER, widest if has_text else self.needed * _LEAST_STRETCH)
        self.width = self.pitch - GUTTER if section.fills else self.width
        if sum(widths) < self.width and self._columns[-1].wraps:
            widths = [each + min(_MOST_AIR, (self.width - sum(widths)) / len(widths)) for each in widths]
            widths[-1] += self.width - sum(widths)
        while sum(widths) > self.width + 1:  # the widest give way, so that numbers are not broken
            widths[widths.index(max(widths))] -= 1
        self._widths = [each * max(1, self.width / sum(widths)) for each in widths]

    def head(self, table: Table, continued: bool) -> list[TextLine]:
        suffix = " " + _("(continued)") if continued else ""
        caption = _CAPTION.shorten(table.caption, self.width - _PADDING - _CAPTION.width(suffix) - 3) + suffix
        headings = TextLine("headings", [column.brief or column.heading for column in self._columns])
        return [TextLine("caption", [caption]), headings] if table.caption else [headings]

    def body(self, table: Table) -> list[TextLine]:
        lines = []
        for row in table.rows:
            cells = zip(self._columns, self._kept, self._widths, strict=True)
            wrapped = (_wrap(_style(column), row.cells[place], width) for column, place, width in cells)
            parts = zip_longest(*wrapped, fillvalue="")
            lines += [TextLine("more" if index else "row", part) for index, part in enumerate(parts)]
            lines += self._warning(row.warning)
        lines += [TextLine("across", [text]) for text in _wrap(_STRONG, table.foot, self.width)]
        return lines + self._warning(table.warning)

    def _warning(self, text: str) -> list[TextLine]:
        """In words, since its colour is lost in a photocopy."""
        return [
            TextLine("warning", [part])
            for part in _wrap(_STRONG, text and _("Warning: {text}", text=mid_sentence(text)), self.width)
        ]

    def draw(self, lines: Sequence[TextLine], left: float, top: float) -> list[svg.Element]:
        texts: list[svg.Element] = []
        bands, rules = [], []
        above: Sequence[str] = ()
        for index, line in enumerate(lines):
            y = top + index * LINE
            x, middle = left + _PADDING / 2, y + LINE / 2
            edge = f"M{number(left)} {number(y)}h{number(self.width)}"
            if line.kind == "caption":
                bands.append(f"{edge}v{LINE}H{number(left)}z")
                texts.append(_CAPTION.draw(line.cells[0], x, middle))
            elif line.kind in ("across", "warning"):
                texts.append(
                    _STRONG.draw(line.cells[0], x, middle, classes="warns" * (line.kind == "warning"))
                )
            elif line.cells:
                texts += self._cells(line, above, x, middle)
                above = above if line.kind == "more" else line.cells
            if line.kind == "row" or (line.kind == "across" and lines[index - 1].kind != "across"):
                rules.append(edge)
        shapes = (("".join(bands), "caption-band"), ("".join(rules), "row-rule"))
        return [*(path(*shape) for shape in shapes if shape[0]), *texts]

    def _cells(self, line: TextLine, above: Sequence[str], x: float, middle: float) -> list[svg.Element]:
        texts: list[svg.Element] = []
        for place, (column, text, width) in enumerate(
            zip(self._columns, line.cells, self._widths, strict=True)
        ):
            style, classes = (_CELL, "muted") if line.kind == "headings" else (_style(column), "")
            if text and column.flush_right:
                text = "·" if column.kind == "tally" and text == "0" else text
                texts.append(style.draw(text, x + width - _PADDING, middle, "end", classes))
            elif text and not (column.kind == "group" and line.kind == "row" and above[place] == text):
                texts.append(style.draw(text, x, middle, "start", classes))
            x += width
        return texts


def _style(column: Column) -> TextStyle:
    return _STRONG if column.kind == "key" else _CELL


@lru_cache(maxsize=1 << 13)
def _measured(style: TextStyle, text: str) -> tuple[float, Sequence[str]]:
    """Its width, and itself as lines. A small plan's tables are tried at many widths."""
    return style.width(text), tuple(filter(None, [one_line(text)]))


def _needed(column: Column, cells: Sequence[str]) -> float:
    sizes = sorted(_measured(_style(column), cell)[0] for cell in cells)
    if column.wraps:
        size = min(sizes[len(sizes) * _UNWRAPPED // 100], _WIDEST_TEXT[column.kind])
    else:
        size = min(sizes[-1], _WIDEST_CELL)
    return max(size, _CELL.width(column.brief or column.heading)) + _PADDING + 0.1


def _wrap(style: TextStyle, text: str, width: float) -> Sequence[str]:
    """Between phrases where it can, since a unit's number may hold spaces and a total needs its name."""
    room = width - _PADDING
    natural, unbroken = _measured(style, text)
    if natural <= room:
        return unbroken
    lines: list[str] = []
    for phrase in _BETWEEN_PHRASES.split(one_line(text)):
        if lines and (style.width(f"{lines[-1]} {phrase}") <= room or style.width(phrase) > room):
            phrase = f"{lines.pop()} {phrase}"
        lines += style.wrap(phrase, room, len(phrase) + 1)
    return lines
