"""CSV and its relatives (RFC 4180, with any usual separator)."""

import csv
import io
import re
from collections.abc import Callable

from storygen.read import limits
from storygen.read.nodes import Node, Origin
from storygen.read.report import Report
from storygen.read.sizes import check_values
from storygen.read.sources.table.grid import Grid, make_row

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"  # in a table of one column, commas stand between names
_EMPTY_CELLS = tuple(separator * 5 for separator in _SEPARATORS)
_SAMPLE_LENGTH = 20_000  # letters on which each separator is tried


def read_delimited(origin: Origin, score: Callable[[Grid], int], report: Report) -> Grid:
    """`score` says how much of a header the first rows hold; the separator is the one that yields most."""
    text = _without_empty_cells(origin, report)

    def merit(separator: str) -> tuple[int, bool, int]:
        sample = csv.reader(io.StringIO(text[:_SAMPLE_LENGTH]), delimiter=separator, skipinitialspace=True)
        rows = [row for cells in sample if (row := make_row(0, cells))]
        if separator == _NO_SEPARATOR:
            rows = [row for row in rows if set(_SEPARATORS).isdisjoint(row.cells[0])]
        known = score(Grid(origin, rows))
        return known, separator == _NO_SEPARATOR and known > 0, sum(len(row.cells) for row in rows[:5])

    stated = re.match(r'"?sep=([^"\n ])"?[,;\t]*\n', origin.text, re.IGNORECASE)  # Excel's hint
    separator = stated[1] if stated else max(_SEPARATORS + _NO_SEPARATOR, key=merit)
    # The csv module takes spaces before an opening quote, but none after a closing one.
    text = re.sub(f'(?<=[^"]") ++(?={re.escape(separator)}|$)', "", text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if len(cells) > limits.TABLE_COLUMNS and any(cells[limits.TABLE_COLUMNS :]):
                report.stop(Node(origin, line), limits.TOO_MANY_COLUMNS)
            if row := make_row(line, cells[: limits.TABLE_COLUMNS]):
                rows.append(row)
            line = reader.line_num + 1
    except csv.Error:
        report.stop(
            Node(origin, line),
            "a cell that begins on this line does not end properly; close its quote just before the "
            'separator, and write a quote inside it as ""',
        )
    return Grid(origin, rows)


def _without_empty_cells(origin: Origin, report: Report) -> str:
    """A spreadsheet saves every row and column that was ever formatted, and those do not count."""
    text = origin.text.rstrip(_SEPARATORS + " \n")
    if text.count("\n") > limits.ENTRIES:
        report.stop(Node(origin), limits.TOO_MANY_ROWS)
    text = "\n".join(_trimmed(line) for line in text.split("\n"))
    check_values(Origin(origin.name, text), _SEPARATORS + "+\n", report, limits.TABLE_VALUES)
    return text


def _trimmed(line: str) -> str:
    """A separator or two at the end may belong to a quoted cell that runs on."""
    return line.rstrip(line[-1]) if line.endswith(_EMPTY_CELLS) else line
