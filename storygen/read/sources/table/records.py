"""A table's rows by our column names."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile

from storygen.model.weekdays import Days
from storygen.read.nodes import Node, Text
from storygen.read.report import Report, quote
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.grid import GridRow

_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # how exports keep Excel from dropping zeros
_GUARDED = re.compile(r"'+[-=+@]")  # how our own CSV keeps a spreadsheet from running text
_LIST_QUOTE = re.compile(r"""^['"]|['"]$|['"](, ?)['"]""")  # a program printed its list: ['A', 'B']
_RULE = re.compile(r"(?::?-{3,}:?)?")  # under the header of a table in Markdown
_NOBODY = re.compile(r"[-–—]+|n/a", re.IGNORECASE)
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d\d")  # how a spreadsheet saves a twelve-digit vehicle number
_POWER = re.compile(r"(?<![\w.])\d(?:[.,]\d+)?[Ee][-+]\d\d\d?(?!\w)")
_NO_LABELS = ("dep", "arr", "date", "arr_date", "day", "note", "km", "speech")
_FAILED_FORMULA = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|#{3,})")


class Record(dict[str, Text]):
    """The cells of a row that are filled, by our column name."""

    def __init__(self, place: Node, cells: Mapping[str, Text], names: Iterable[Text] = ()) -> None:
        super().__init__(cells)
        self.place = place
        self.names = list(names)  # its units or characters, once they are read
        self.days: Days = ()  # of a trip in a week

    def text(self, column: str) -> str:
        return self[column].value if column in self else ""


def filled(rows: Iterable[Record], *columns: str) -> list[Text]:
    """The cells of some columns, row by row."""
    return [row[column] for row in rows for column in columns if column in row]


def _cells(row: GridRow, header: Header) -> list[str]:
    """With the names of all numbered columns in the first of them."""
    if not header.more_names:
        return row.cells
    first = header.columns["with" if header.kind == "story" else "units"]
    cells = row.cells + [""] * (max(first, *header.more_names) + 1 - len(row.cells))
    names = [cells[index] for index in (first, *header.more_names)]
    between = "\n" if header.kind == "story" else ", "
    cells[first] = between.join(name for name in names if name and not _NOBODY.fullmatch(name))
    return cells


def _warn_of_unread_names(header: Header, report: Report) -> None:
    """Names may run on to the right of their header."""
    titles = header.titles
    read = header.columns.get(header.names, len(titles))
    run_on = list(takewhile(lambda index: not titles[index], range(read + 1, len(titles))))
    for row in header.body if run_on else ():
        if unread := next(filter(None, row.cells[run_on[0] : run_on[-1] + 1]), ""):
            example = "Unit" if header.kind == "schedule" else "Character"
            report.warn(
                Node(header.grid.origin, row.line),
                f"{quote(unread)} stands in a column without a header, which is not read; "
                f"if it holds more names, write the headers {example} 1, {example} 2 and so on",
            )
            return


def _warn_of_exponents(record: Record, warned: set[str], report: Report) -> None:
    """Once for each column. A spreadsheet takes 101 in a narrow column, or the headcode 1E02, for a power."""
    for ours, cell in record.items():
        if ours not in warned and ours not in _NO_LABELS and (power := _POWER.search(cell.value)):
            warned.add(ours)
            report.warn(
                cell,
                f"{quote(power[0])} looks like a label that a spreadsheet has turned into a number; "
                "format the column as text, type the label again and save",
            )


def records(header: Header, report: Report) -> Iterator[Record]:
    grid, titles = header.grid, header.titles
    _warn_of_unread_names(header, report)
    respelt: set[str] = set()
    empty = []
    for row in header.body:
        place = Node(grid.origin, row.line)
        if row.cells == titles or (len(row.cells) == 1 < len(titles) and row.cells[0].startswith("# ")):
            continue  # the header again, on a new page, or a comment
        if row.cells[-1].strip(":").endswith("---") and all(map(_RULE.fullmatch, row.cells)):
            continue
        if len(row.cells) > len(titles):
            if grid.sheet:
                report.warn(place, "this row has a cell in a column without a header, which is not read")
            else:
                report.error(
                    place,
                    f"this row has {len(row.cells)} cells but the header has {len(titles)}; "
                    'put a cell that holds the separator in "quotes", or give its column a header',
                )
                continue
        record = Record(place, {})
        cells, columns = _cells(row, header), grid.columns(row)
        for ours, index in header.columns.items():
            if index < len(cells) and (cell := cells[index]):
                if header.is_own and (ours == "note" or not _FAILED_FORMULA.fullmatch(cell)):
                    cell = cell[1:] if not grid.sheet and _GUARDED.match(cell) else cell
                    record[ours] = Text(grid.origin, row.line, columns[index], cell)
                    continue
                if cell[0] == "[" and ours in ("units", "with", "plots") and _is_list(cell):
                    cell = _LIST_QUOTE.sub(r"\1", cell[1:-1])
                if cell[:1] == "=" and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
                    cell = kept[1]
                node = Text(grid.origin, row.line, columns[min(index, len(columns) - 1)], cell)
                if cell[:1] == "#" and _FAILED_FORMULA.fullmatch(cell):
                    if ours not in header.unsure:
                        refuse_failed_formula(node, report)
                elif ours in ("unit", "units", "trip") and "E+" in cell and _ROUNDED.search(cell):
                    report.stop(
                        node,
                        f"a spreadsheet has rounded this number to {cell}; "
                        "format the column as text, and export it again from the original",
                    )
                elif cell and not (ours in ("with", "character", "next") and _NOBODY.fullmatch(cell)):
                    record[ours] = node
        if not (header.is_own and grid.sheet):
            _warn_of_exponents(record, respelt, report)
        if record:
            yield record
        else:
            empty.append(place)
    if empty:
        report.warn(
            empty[0], f"{these_rows(len(empty))} left out: there is nothing in any column that is read"
        )


def these_rows(count: int) -> str:
    """The start of one message about several rows."""
    return "this row is" if count == 1 else f"this row and {count - 1:,} more like it are"


def _is_list(cell: str) -> bool:
    """As a program prints one, and not a link such as [[Wren]]."""
    return cell[-1] == "]" and (cell[1] != "[" or cell.startswith("[[["))


def drop_zero_decimals(records: Sequence[Record]) -> None:
    """Data tools write 560 as 560.0 all down a column that has a blank cell."""
    of_trips = "train", "trip", "line", "unit", "next", "from_track", "to_track"
    for column in (*of_trips, "scene", "season", "book", "part"):
        cells = filled(records, column)
        if all(cell.value.endswith(".0") and cell.value[:-2].isdigit() for cell in cells):
            for cell in cells:
                cell.value = cell.value[:-2]


def refuse_failed_formula(cell: Text, report: Report) -> None:
    if _FAILED_FORMULA.fullmatch(cell.value):
        report.error(cell, f"this cell shows the spreadsheet error {cell.value}; mend it and save again")
