"""Tables as .xlsx and .csv files. A cell that keeps its number becomes that number, and any other is text."""

import csv
import datetime
import html
import io
import re
import zipfile
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from storygen.draw.toolkit.tables import Section
from storygen.draw.wording.amounts import Amount, ClockTime, DateAndTime, Duration
from storygen.model.schedule import DAY, HOUR
from storygen.words.translation import _

_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30).toordinal()
_NO_CLOCK = datetime.datetime(1980, 1, 1)  # the earliest that a zip file can state
_NOT_IN_A_NAME, _LONGEST_NAME = re.compile(r"[\\/*?:\[\]'\x00-\x1f]"), 31  # of a sheet
_ESCAPED = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LIKE_A_FORMULA = re.compile(r"'*[-=+@\t\r]")
_LEFT_EMPTY = re.compile(rb"<dimension [^>]*/>"), re.compile(rb"<sheetData(?: ?/>|></sheetData>)")
_FILTER_BUTTON, _AIR, _WIDEST_COLUMN = 4, 3, 70  # in letters
_DECIMALS = 6  # beyond these, a sum has only the noise of floating point


def as_xlsx(title: str, sheets: Sequence[Section | Sequence[Section]]) -> bytes:
    """A sheet for each section, with its header frozen and filters on. Of several sections on one sheet,
    the first names it and the others stand below."""
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.properties.title, book.properties.creator = _escaped(title), "storygen"
    book.properties.created = book.properties.modified = _NO_CLOCK
    blank, markup = book.active, _cell_markup(book)
    contents = {
        f"xl/worksheets/sheet{place}.xml": _add_sheet(
            book, [one] if isinstance(one, Section) else one, markup
        )
        for place, one in enumerate(sheets, 1)
    }
    book.remove(blank)
    ExcelWriter(book, zipfile.ZipFile(stamped := io.BytesIO(), "w")).save()  # `book.save` reads the clock
    with zipfile.ZipFile(stamped) as parts, zipfile.ZipFile(timeless := io.BytesIO(), "w") as archive:
        for name in parts.namelist():
            entry, part = zipfile.ZipInfo(name), parts.read(name)
            for empty, content in zip(_LEFT_EMPTY, contents.get(name, ()), strict=False):
                part = content.join(empty.split(part))
            entry.create_system = 0  # else it tells Windows from other systems
            archive.writestr(entry, part, zipfile.ZIP_DEFLATED)
    return timeless.getvalue()


def as_csv(section: Section) -> bytes:
    """UTF-8 with the mark by which Excel knows it. Text that it would run as a formula gets an apostrophe."""
    text = io.StringIO()
    headings, rows = _flattened(section)
    csv.writer(text).writerows(map(_field, row) for row in (headings, *rows))
    return text.getvalue().encode("utf-8-sig", "replace")


def _flattened(section: Section) -> tuple[list[str], list[list[str]]]:
    """The names of its tables and the warnings of its rows get a column each, if there are any."""
    named, warned = any(t.name for t in section.tables), any(row.warning for row in section.rows)
    headings = [*[_("Name")] * named, *(each.heading for each in section.columns), *[_("Warning")] * warned]
    rows = [[*[t.name] * named, *r.cells, *[r.warning] * warned] for t in section.tables for r in t.rows]
    return headings, rows


def _field(cell: str) -> str:
    if not isinstance(cell, Amount):
        return f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell
    if type(cell) is Amount:
        return f"{cell.value:.{_DECIMALS}f}".rstrip("0").removesuffix(".")
    seconds, before = abs(round(cell.value)), "'-" * (cell.value < 0)
    if isinstance(cell, DateAndTime):
        seconds, before = seconds % DAY, f"{datetime.date.fromordinal(seconds // DAY)} "
    return f"{before}{seconds // HOUR:02}:{seconds // 60 % 60:02}" + f":{seconds % 60:02}" * bool(
        seconds % 60
    )


def _escaped(text: str) -> str:
    """Excel's spelling of the characters that XML has not."""
    return _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _typed(cell: str) -> tuple[str | float, str]:
    """Its value and its format. Excel has no time below zero, nor a date before 1900."""
    if type(cell) is Amount:
        return round(cell.value, _DECIMALS), "General"
    if isinstance(cell, Amount):
        days = cell.value / DAY - _EXCEL_DAY_ZERO * isinstance(cell, DateAndTime)
        hours = {Duration: "[h]", ClockTime: "[hh]", DateAndTime: "yyyy-mm-dd hh"}[type(cell)]
        if days >= 0:
            return days, f"{hours}:mm" + ":ss" * bool(cell.value % 60)
    return _escaped(cell), "@"


def _cell_markup(book: Any) -> Callable[[str, bool], str]:
    """What follows a cell's address. openpyxl would take ten times as long, and run text as formulas."""
    from openpyxl.cell import Cell
    from openpyxl.styles import Font

    @cache
    def style(shape: str, bold: bool) -> int:
        sample = Cell(book.active)
        sample.number_format, sample.font = shape, Font(name="Calibri", size=11, bold=bold)
        return int(sample.style_id)

    def markup(cell: str, bold: bool) -> str:
        value, shape = _typed(cell)
        if isinstance(value, str):
            content = f'<is><t xml:space="preserve">{html.escape(value, quote=False)}</t></is>'
            return f's="{style(shape, bold)}" t="inlineStr">{content}</c>'
        return f's="{style(shape, bold)}"><v>{value!r}</v></c>'

    return markup


def _add_sheet(book: Any, sections: Sequence[Section], markup: Callable[[str, bool], str]) -> list[bytes]:
    """An empty one. Returns the markup of its extent and of its cells."""
    from openpyxl.utils import get_column_letter as letter

    sheet = book.create_sheet(_NOT_IN_A_NAME.sub(" ", sections[0].title)[:_LONGEST_NAME] or None)
    lines: list[tuple[Sequence[str], bool]] = []
    widths: dict[str, int] = {}
    for section in sections:
        headings, rows = _flattened(section)
        if lines:
            lines += [([], False), ([section.title], True)]
        else:
            sheet.auto_filter.ref = f"A1:{letter(len(headings))}{len(rows) + 1}"
        lines += [(headings, True), *((row, False) for row in rows)]
        for place, (heading, *cells) in enumerate(zip(headings, *rows, strict=True), 1):
            needed = max([len(heading) + _FILTER_BUTTON, *(len(cell) + _AIR for cell in cells)])
            widths[letter(place)] = max(widths.get(letter(place), 0), min(needed, _WIDEST_COLUMN))
    for column, width in widths.items():
        sheet.column_dimensions[column].width = width
    sheet.freeze_panes, sheet.print_title_rows = "A2", "1:1"
    written = []
    for line, (row, bold) in enumerate(lines, 1):
        filled = ((column, cell) for column, cell in zip(widths, row, strict=False) if cell)
        content = "".join(f'<c r="{column}{line}" {markup(cell, bold)}' for column, cell in filled)
        written.append(f'<row r="{line}">{content}</row>')
    extent = f'<dimension ref="A1:{letter(len(widths))}{len(lines)}"/>'
    return [extent.encode(), f"<sheetData>{''.join(written)}</sheetData>".encode()]
