"""OpenDocument spreadsheets. A cell has a value and the text that shows it, and libraries pass on one."""

import datetime
import io
import re
import zipfile

from storygen.read import limits
from storygen.read.nodes import Origin
from storygen.read.sources.source import Source
from storygen.read.sources.table.grid import Grid
from storygen.read.sources.table.workbooks.cells import counts_from, shown
from storygen.read.sources.table.workbooks.sheets import Filler, chosen
from storygen.read.unicode import normalise
from storygen.read.xml_nodes import Element, stream_xml

_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n", "p": "\n"}
_ASIDES = ("annotation", "frame", "custom-shape")  # these may stand within a paragraph too
_DURATION = re.compile(r"P(?=.)(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?")
_DATE = re.compile(r"(-?\d{4,})-\d\d-\d\d(?:T\d\d:\d\d(?::[\d.]+)?)?")
_AFFIXED = re.compile(r"([^\d-]*)(-?[\d.,'’ ]*\d)(\D*)")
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
        self._line = self._blanks = self._letters = 0
        self._aside: Element | None = None  # a comment or a drawing, whose text is not its cell's
        self._epoch = _EPOCH
        self._cells: list[str] = []
        self._text: list[str] = []

    def start(self, element: Element) -> None:
        is_in_cell = bool(self._open) and self._open[-1].tag in _CELLS
        if self._aside or element.tag in _ASIDES or (is_in_cell and element.tag not in ("p", "h", "list")):
            self._aside = self._aside or element
        elif element.tag == "null-date" and element.get("date-value"):
            self._epoch = datetime.datetime.fromisoformat(element.get("date-value")[:10])
        elif element.tag == "table-properties" and element.get("display") == "false":
            self.hidden.add(self._open[-1].get("name"))
        elif element.tag == "table":
            self.sheets.append((Filler(element.get("name"), self._source), element.get("style-name")))
            self._line = 0
        elif element.tag in _CELLS:
            self._text = []
        self._open.append(element)
        if element.tag in _SPACES:
            self.text(_SPACES[element.tag])

    def text(self, text: str) -> None:
        if not self._aside and self._open[-1].tag not in _CELLS:
            self._text.append(text)

    def end(self) -> None:
        element = self._open.pop()
        if self._aside:
            self._aside = None if element is self._aside else self._aside
        elif element.tag in _CELLS:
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
        repeats = _count(cell, "number-columns-repeated")
        value = _value(cell, normalise("".join(self._text).strip()), self._epoch)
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


def _value(cell: Element, text: str, epoch: datetime.datetime) -> str:
    if truth := cell.get("boolean-value"):
        return shown(truth in ("true", "1"), "", epoch)
    if length := _DURATION.fullmatch(cell.get("time-value")):
        days, hours, minutes, seconds = (float(part or 0) for part in length.groups())
        return shown(datetime.timedelta(days, seconds, minutes=minutes, hours=hours), "", epoch)
    if (date := _DATE.match(cell.get("date-value"))) and not text.isalpha():  # else it shows a weekday
        try:
            moment = datetime.datetime.fromisoformat(date[0])
        except ValueError:  # Python has only the years 1 to 9999
            return date[0].replace("T", " ")
        has_year = not text or bool(re.search(r"\d{4}|\w+[-./]\w+[-./]\d\d", text))
        shape = "y" * has_year + "h" * (":" in (text or date[0]))
        return shown(moment - epoch if counts_from(epoch, moment, shape) else moment, shape, epoch)
    if number := cell.get("value"):
        return _number(float(number), text)
    return normalise(cell.get("string-value")) or text


def _number(value: float, text: str) -> str:
    """The text if it only adds zeros, gaps or words, and not if it rounds or groups thousands."""
    stored = f"{value:.15g}"
    if text.strip("#") and not re.fullmatch(r"[^%]*\d[^%!]*", text):  # a word, an error or a percentage
        return text
    if affixed := _AFFIXED.fullmatch(text):
        before, digits, after = affixed.groups()
        padded = re.fullmatch(r" *-?\d+(?:[.,](?!\d{3}$)\d*0)?", digits := re.sub(r"(?<=\d) ", "", digits))
        if padded and float(digits.replace(",", ".")) == value:
            return text
        return (before + " " * digits.startswith(" ")).lstrip("(−") + stored + after.rstrip(")")
    return text if stored.isdigit() and stored in re.sub("[-: /]", "", text) and "E+" not in text else stored
