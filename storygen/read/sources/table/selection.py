"""The options `only`, `skip` and `sort`, which choose a table's rows and put them in order."""

from collections.abc import Callable
from typing import Any

from storygen.model.names import natural_order
from storygen.read import values
from storygen.read.nodes import Node, Text
from storygen.read.report import Report, listing, quote
from storygen.read.sources.source import Source
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.date_order import day_first, unambiguous
from storygen.read.sources.table.evidence import NUMBER
from storygen.read.sources.table.headers import header_form
from storygen.read.story.instants import find_instants, is_date


def select_rows(header: Header, source: Source) -> None:
    report, grid, titles = source.report, header.grid, header.titles
    tests = [
        (option, _column(title, header, report), _wanted(wanted, report))
        for option in ("only", "skip")
        for title, wanted in values.entries(source.options.get(option), report, "{Status: [Cut, Idea]}")
    ]
    keys = [_column(t, header, report) for t in values.names(source.options.get("sort"), report, titles)]
    grid.fill_merged_cells(header.row, {*keys, *(index for _, index, _ in tests)})
    rows = header.body
    for option, index, wanted in tests:
        cells = {row.cell(index).casefold(): row.cell(index) for row in header.body}
        for word, place in wanted.items():
            if word not in cells:
                advice = report.suggest(word, cells.values())
                report.warn(place, f"no row has {quote(place.value)} under {quote(titles[index])}{advice}")
        kept = []
        for row in rows:
            if (row.cell(index).casefold() in wanted) == (option == "only"):
                kept.append(row)
            else:
                report.summary.add(f"Left out by `{option}`", f"line {row.line}")
        if rows and not kept:
            report.stop(source.options[option], f"`{option}` leaves no row of the table")
        rows = kept
    for index in reversed(keys):
        filled = [row for row in rows if row.cell(index)]
        key = _sort_key([Text(grid.origin, row.line, 1, row.cells[index]) for row in filled], source)
        filled.sort(key=lambda row: key(row.cells[index]))
        rows = filled + [row for row in rows if not row.cell(index)]
    grid.rows[header.row + 1 :] = rows


def _column(title: Text, header: Header, report: Report) -> int:
    """By its own header, or else by our name for it."""
    titles, forms = header.titles, header.forms
    if header_form(title.value) in forms:
        return forms.index(header_form(title.value))
    if title.value not in header.columns:
        found = f"the headers are {listing(map(quote, filter(None, titles)), 'and')}"
        advice = report.suggest(title.value, titles, found)
        report.stop(title, f"{header.grid.origin.name} has no column {quote(title.value)}{advice}")
    return header.columns[title.value]


def _wanted(node: Node, report: Report) -> dict[str, Text]:
    items = [node] if isinstance(node, Text) else values.items(node, report, "values")
    return {(word := values.text(item, report)).casefold(): item.text(word) for item in items}


def _sort_key(cells: list[Text], source: Source) -> Callable[[str], Any]:
    """Numbers and dates sort as such, and other text with 9 before 10."""
    if all(NUMBER.fullmatch(cell.value) for cell in cells) and not _has_parts(cells):
        return lambda cell: float(cell.replace(",", "."))
    order = day_first(source)
    dates = [cell.text(unambiguous(cell.value, order)) for cell in cells]
    if 2 * sum(is_date(date.value) for date in dates) <= len(dates):
        return natural_order
    instants = find_instants([(date, False) for date in dates], Report())
    if all(instant is None for instant in instants):
        source.report.stop(
            source.options["sort"],
            "these dates may put the day or the month first, so cannot be sorted; "
            "add `dates: day_first` or `dates: month_first`",
        )
    found = {
        cell.value: (instant is None, instant or 0) for cell, instant in zip(cells, instants, strict=True)
    }
    return found.__getitem__


def _has_parts(cells: list[Text]) -> bool:
    """Whether 1.10 comes after 1.9: as a decimal, nobody would write it so beside 1.1."""
    typed = {cell.value for cell in cells}
    return any("." in number and number[-1] == "0" and number[:-1] in typed for number in typed)
