"""What a table's rows say of their units: the type, the next duty, and where a spare stands."""

from collections.abc import Iterator

from storygen.read import values
from storygen.read.nodes import Keys, Node, Text
from storygen.read.report import Report, line_of, quote
from storygen.read.sources.table.records import Record
from storygen.words.translation import days_in_words

_ALWAYS = -1  # in place of a weekday

_Details = dict[str, dict[int, Text]]  # by key and weekday


def unit_details(rows: list[Record], standing: list[Record], top: Node, report: Report) -> Node:
    """In a week, a next duty belongs to its row's days. A unit that only stands on a day is spare then."""
    details: dict[str, _Details] = {}
    running = set()
    for record in rows:
        for unit, given in _cells(record, report):
            days = record.days or (_ALWAYS,)
            running |= {(unit, day) for day in days}
            _add(unit, details.setdefault(unit, {}), given, days, report)
    for record in standing:
        for unit, given in _cells(record, report):
            days = tuple(
                day
                for day in record.days or (_ALWAYS,)
                if (unit, day) not in running and not all((part, day) in running for part in unit.split())
            )
            if days:
                own = details.setdefault(unit, {})
                own["spare"] = dict.fromkeys(days, record["from"]) | own.get("spare", {})
            if days or (record.days and unit in details):
                _add(unit, details[unit], given, record.days or days, report)
    return top.mapping({unit: top.mapping(_keys(given, top)) for unit, given in details.items()})


def _cells(record: Record, report: Report) -> Iterator[tuple[str, dict[str, Text]]]:
    """A cell may have a value for each of the row's units."""
    names, columns = record.names, {}
    for column in (column for column in ("type", "next") if column in record):
        parts = values.split(record[column], values.UNIT_IN_LIST) if len(names) > 1 else []
        columns[column] = parts if len(parts) == len(names) else [record[column]] * len(names)
    for place, name in enumerate(names):
        yield values.name(name, report), {column: cells[place] for column, cells in columns.items()}


def _add(unit: str, details: _Details, given: dict[str, Text], days: tuple[int, ...], report: Report) -> None:
    for column, cell in given.items():
        known, own = details.setdefault(column, {}), days if column == "next" else (_ALWAYS,)
        if not (differing := [day for day in own if known.setdefault(day, cell).value != cell.value]):
            continue
        first = known[differing[0]]
        if differing == [_ALWAYS]:
            report.warn(
                cell,
                f"unit {quote(unit)} keeps the {column} {quote(first.value)} from line {first.line}; "
                f'if this column means something else, write `columns: {{{column}: ""}}`',
            )
        else:
            report.error(
                cell,
                f"on {days_in_words(differing)}, the next duty of unit {quote(unit)} is {quote(cell.value)} "
                f"here, but {quote(first.value)} on {line_of(first, cell)}; make the rows agree, "
                "or leave the cell empty in a row that also runs on other days",
            )


def _keys(details: _Details, top: Node) -> Keys:
    return {
        key: cells.get(_ALWAYS) or top.mapping({days_in_words([day]): cell for day, cell in cells.items()})
        for key, cells in details.items()
    }
