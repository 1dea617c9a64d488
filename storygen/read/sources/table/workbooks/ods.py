"""OpenDocument spreadsheets. They store the text that each cell shows, which libraries do not pass on."""

import datetime
import io
import re
import zipfile

from storygen.read import limits
from storygen.read.nodes import Origin
from storygen.read.schedule.times import clock_text
from storygen.read.sources.source import Source
from storygen.read.sources.table.grid import Grid
from storygen.read.sources.table.workbooks.cells import shown
from storygen.read.sources.table.workbooks.sheets import Filler, chosen
from storygen.read.unicode import normalise
from storygen.read.xml_nodes import Element, stream_xml

_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n", "p": "\n"}
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_EPOCH = datetime.datetime(1899, 12, 30)


def read(data: bytes, source: Source) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        origin = Origin(source.display, archive.read("content.xml").decode())
    book = _Book(source)
    stream_xml(origin, source.report, book.start, book.end, book.text)
    sheets = [(filler.grid.sheet, style not in book.hidden) for filler, style in book.sheets]
    return [book.sheets[index][0].grid for index in chosen(sheets, source)]


class _Book:
    """Turns the XML parser's events into grids."""

    def __init__(self, source: Source) -> None:
        self.sheets: list[tuple[Filler, str]] = []  # each with its style
        self.hidden: set[str] = set()  # styles
        self._source = source
        self._open: list[Element] = []
        self._line = self._blanks = self._asides = self._letters = 0
        self._cells: list[str] = []
        self._text: list[str] = []

    def start(self, element: Element) -> None:
        if element.tag == "table-properties" and element.get("display") == "false":
            self.hidden.add(self._open[-1].get("name"))
        elif element.tag == "table":
            self.sheets.append((Filler(element.get("name"), self._source), element.get("style-name")))
            self._line = 0
        elif element.tag in _CELLS:
            self._text = []
        self._asides += element.tag == "annotation"
        self._open.append(element)
        if element.tag in _SPACES:
            self.text(_SPACES[element.tag])

    def text(self, text: str) -> None:
        if not self._asides and self._open[-1].tag not in _CELLS:
            self._text.append(text)

    def end(self) -> None:
        element = self._open.pop()
        self._asides -= element.tag == "annotation"
        if element.tag in _CELLS:
            self._end_cell(element)
        elif element.tag == "table-row":
            repeats = _count(element, "number-rows-repeated")
            for line in range(self._line + 1, self._line + 1 + repeats) if self._cells else ():
                self._letters += sum(map(len, self._cells))
                if self._letters > limits.WORKBOOK_UNPACKED_BYTES:
                    self._source.stop(limits.TOO_MANY_ROWS)
                self.sheets[-1][0].add(line, self._cells)
            self._line, self._cells, self._blanks = self._line + repeats, [], 0

    def _end_cell(self, cell: Element) -> None:
        """An empty cell may be repeated to the very end of its row, so is only counted."""
        repeats, value = _count(cell, "number-columns-repeated"), _value(cell, "".join(self._text).strip())
        if not value:
            self._blanks += repeats
            return
        if len(self._cells) + self._blanks + repeats > limits.TABLE_COLUMNS:
            self._source.stop(limits.TOO_MANY_COLUMNS)
        self._cells += [""] * self._blanks
        if (rows := _count(cell, "number-rows-spanned")) > 1:
            self.sheets[-1][0].grid.merged.append((len(self._cells), self._line + 1, self._line + rows))
        self._cells, self._blanks = self._cells + [value] * repeats, 0


def _count(element: Element, attribute: str) -> int:
    return max(int(element.get(attribute) or 1), 1)


def _value(cell: Element, text: str) -> str:
    """Times and dates by their values, since their text may leave out the day or put the month first."""
    if length := _DURATION.fullmatch(cell.get("time-value")):
        return clock_text(int(length[1]) * 3600 + int(length[2]) * 60 + round(float(length[3])))
    if (date := cell.get("date-value")) and not text.isalpha():
        moment = datetime.datetime.fromisoformat(date)
        if moment.year <= 1900:
            return clock_text(round((moment - _EPOCH).total_seconds()))
        return shown(moment, "h" * (":" in text), _EPOCH)
    if (number := cell.get("value")) and re.fullmatch(r"|#+|[\d,.]*[,.][\d,.]*(?<!0)(?:E\+\d+)?", text):
        return f"{float(number):.15g}"  # the text is rounded, grouped, or too wide for its column
    return normalise(text or cell.get("string-value"))
