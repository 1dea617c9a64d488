"""Tables as lines of text in columns of equal width."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from statistics import median
from typing import Literal, NamedTuple

import svg

from storygen.draw.schedule.signs import path
from storygen.draw.toolkit.geometry import number
from storygen.draw.toolkit.text import TextStyle, one_line
from storygen.words.translation import _, mid_sentence

_CELL = TextStyle("cell", 8)
_STRONG = TextStyle("strong", 8, bold=True)
_CAPTION = TextStyle("caption", 9, bold=True)
CSS = "".join(style.css for style in (_CELL, _STRONG, _CAPTION)) + (
    ".figure .caption-band{fill:var(--service)}"
    ".figure .row-rule{fill:none;stroke:var(--rule);stroke-width:.4}"
    ".figure text.warns{fill:var(--warning)}"
)

LINE, GUTTER = 12, 18
_PADDING = 8
_WIDEST_CELL, _WIDEST_TEXT = 170, 230
_NARROWEST = 190
_MOST_STRETCH = 1.4
_BETWEEN_PHRASES = re.compile(r"(?<=[,;:·+]) | (?=\()")


class Row(NamedTuple):
    cells: Sequence[str]
    warning: str = ""


@dataclass(frozen=True, slots=True)
class Table:
    name: str  # for the page's header
    caption: str
    rows: Sequence[Row]
    foot: str = ""
    warning: str = ""


class Column(NamedTuple):
    """`key` is bold, `number` flush right, `group` said only where it changes, and `text` may wrap.

    Text without a heading is whole sentences, and gets more room.
    """

    heading: str
    kind: Literal["plain", "key", "number", "group", "text"] = "plain"


@dataclass(frozen=True, slots=True)
class Section:
    """Tables with the same columns. A column that is empty in all of them is left out."""

    title: str
    columns: Sequence[Column]
    tables: Sequence[Table]
    whole: bool = False  # a table is split only if no column of a page holds it
    fills: bool = False  # one column of tables is as wide as the page


class Line(NamedTuple):
    kind: Literal["caption", "headings", "row", "more", "across", "warning", "blank"]
    cells: Sequence[str] = ()


class Grid:
    """How many of a section's tables stand side by side, and how wide their columns are."""

    def __init__(self, section: Section, width: float) -> None:
        cells = list(zip(*(row.cells for table in section.tables for row in table.rows), strict=True))
        self._kept = [place for place, column in enumerate(cells) if any(column)]
        self._columns = [section.columns[place] for place in self._kept]
        widths = [_needed(section.columns[place], cells[place]) for place in self._kept]
        self.needed = sum(widths)
        self.across = max(1, int((width + GUTTER) / (max(sum(widths), _NARROWEST) + GUTTER)))
        if self._columns[-1].kind == "text":  # one more table across is worth wrapping the longer texts
            usual = median(map(_CELL.width, cells[self._kept[-1]])) + _PADDING
            narrow = max(self.needed - widths[-1] + max(usual, 0.55 * widths[-1]), _NARROWEST)
            if (
                narrow <= (width + GUTTER) / (self.across + 1) - GUTTER
                and len(section.tables) > 3 * self.across
            ):
                self.across += 1
                widths[-1] -= self.needed - ((width + GUTTER) / self.across - GUTTER)
        self.pitch = (width + GUTTER) / self.across
        has_text = self._columns[-1].kind == "text" or any(table.caption for table in section.tables)
        widest = max(self.needed * _MOST_STRETCH, _NARROWEST)
        self.width = min(self.pitch - GUTTER, widest if has_text else self.needed * 1.1)
        self.width = self.pitch - GUTTER if section.fills else self.width
        if sum(widths) < self.width and self._columns[-1].kind == "text":
            widths = [each + min(3, (self.width - sum(widths)) / len(widths)) for each in widths]
            widths[-1] += self.width - sum(widths)
        while sum(widths) > self.width + 1:  # the widest give way, so that numbers are not broken
            widths[widths.index(max(widths))] -= 1
        self._widths = [each * max(1, self.width / sum(widths)) for each in widths]

    def head(self, table: Table, continued: bool) -> list[Line]:
        suffix = " " + _("(continued)") if continued else ""
        caption = _CAPTION.shorten(table.caption, self.width - _PADDING - _CAPTION.width(suffix) - 3) + suffix
        headings = Line("headings", [column.heading for column in self._columns])
        return [Line("caption", [caption]), headings] if table.caption else [headings]

    def body(self, table: Table) -> list[Line]:
        lines = []
        for row in table.rows:
            cells = zip(self._columns, self._kept, self._widths, strict=True)
            wrapped = (_wrap(_style(column), row.cells[place], width) for column, place, width in cells)
            parts = zip_longest(*wrapped, fillvalue="")
            lines += [Line("more" if index else "row", part) for index, part in enumerate(parts)]
            lines += self._warning(row.warning)
        lines += [Line("across", [text]) for text in _wrap(_STRONG, table.foot, self.width)]
        return lines + self._warning(table.warning)

    def _warning(self, text: str) -> list[Line]:
        """In words, since its colour is lost in a photocopy."""
        return [
            Line("warning", [part])
            for part in _wrap(_STRONG, text and _("Warning: {text}", text=mid_sentence(text)), self.width)
        ]

    def draw(self, lines: Sequence[Line], left: float, top: float) -> list[svg.Element]:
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

    def _cells(self, line: Line, above: Sequence[str], x: float, middle: float) -> list[svg.Element]:
        texts: list[svg.Element] = []
        for place, (column, text, width) in enumerate(
            zip(self._columns, line.cells, self._widths, strict=True)
        ):
            style, classes = (_CELL, "muted") if line.kind == "headings" else (_style(column), "")
            if text and column.kind == "number":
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
    if column.kind == "text":
        size = min(sizes[len(sizes) * 19 // 20], _WIDEST_TEXT if column.heading else 2 * _WIDEST_TEXT)
    else:
        size = min(sizes[-1], _WIDEST_CELL)
    return max(size, _CELL.width(column.heading)) + _PADDING + 0.1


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
