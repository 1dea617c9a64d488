"""Columns that say on which day a trip runs: one day after another, or one type of day among several."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress

from storygen.model.document import OTHER_DAY_TYPES, OTHER_DAYS
from storygen.model.weekdays import WEEK, Days
from storygen.read.nodes import Node, Text
from storygen.read.report import Report, listing, quote
from storygen.read.schedule.dates import WEEKDAYS, day_number, puts_day_first, split_date
from storygen.read.schedule.times import parse_time, plain
from storygen.read.schedule.weekdays import read_days
from storygen.read.sources.source import Source
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.date_order import day_first
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.trips.numeric_times import spell_out_days
from storygen.words.translation import days_in_words

_NO_COLUMN = "the table has no column of days; name it, as in `columns: {day: THEIR HEADER}`"
_LEAST_DAY_COLUMNS = 3  # as in Mon-Fri, Sat and Sun
_UNMARKED = ("", "-", "–", ".", "0", "n", "no", "nein", "nee", "non", "false")
DAY_OFFSET = re.compile(r"[-+]?[0-9](?:\.0)?")
_HOLIDAYS = re.compile(r"(?: ?[,/+&] ?| and )(?:public |bank )?holidays?$", re.IGNORECASE)


def mark_days(rows: list[Record], header: Header) -> None:
    """Gives the rows a cell of days, if the table has a column for each weekday in place of that."""
    named = read_days([title for title in header.titles if title[:1].isalpha()])
    columns = {index: named[title] for index, title in enumerate(header.titles) if named.get(title)}
    if "day" in header.columns or len(columns) < _LEAST_DAY_COLUMNS:
        return
    cells = {row.line: row.cells for row in header.body}
    for record in rows:
        marked = [
            index for index, cell in enumerate(cells[record.place.line]) if cell.casefold() not in _UNMARKED
        ]
        days = {day for index in marked for day in columns.get(index, ())}
        record["day"] = record.place.text(days_in_words(days) or "no mark")


def days_of_week(rows: list[Record], source: Source) -> list[Record]:
    """For `day: all`. Gives each row its `days`, and leaves out those of types such as Holiday."""
    report = source.report
    spell_out_days(filled(rows, "date", "arr_date"))
    cells = {cell.value: cell for cell in reversed(filled(rows, "day") or filled(rows, "date"))}
    if not cells:
        report.stop(source.options["day"], _NO_COLUMN)
    found = _weekdays(cells, source)
    for word, cell in cells.items():
        if not found[word]:
            say, outcome = (
                (report.warn, "its rows are left out")
                if any(found.values())
                else (report.stop, "there is no week")
            )
            say(
                cell, f"{quote(word)} names no days of the week, so {outcome}; write Mon-Fri, Sat or the like"
            )
            report.summary.add("Days not read", quote(word))
    ends = _weekdays({cell.value: cell for cell in filled(rows, "arr_date")}, source, longest=2 * len(WEEK))
    column = "day" if filled(rows, "day") else "date"
    for record in rows:
        record.days = found[record[column].value] if column in record else WEEK
        if "arr" in record and len(record.days) == len(last := ends.get(record.text("arr_date"), ())) == 1:
            later = (last[0] - record.days[0]) % len(WEEK)
            record["arr"].value += f"+{later}" * (later > 0 and "+" not in record["arr"].value)
        for key in ("day", "date", "arr_date"):
            record.pop(key, None)
    return [record for record in rows if record.days]


def _weekdays(cells: dict[str, Text], source: Source, longest: int = len(WEEK)) -> dict[str, Days]:
    """Of words for days, or of dates that lie within seven days."""
    words = {word: _HOLIDAYS.sub("", word) for word in cells}
    named = read_days(set(words.values()))
    typed = {word: date for word in cells if (date := split_date(plain(word))[0])}
    if not typed or len(typed) < len(cells):
        return {word: tuple(sorted(named[words[word]])) for word in cells}
    order = day_first(source)
    order = puts_day_first(typed.values()) if order is None else order
    dates = {}
    for word, date in typed.items():
        try:
            dates[word] = date.read(order)
        except ValueError as error:
            source.report.stop(cells[word], f"{quote(word)} {error}")
    first, last = min(dates, key=dates.__getitem__), max(dates, key=dates.__getitem__)
    if (dates[last] - dates[first]).days >= longest:
        source.report.stop(
            cells[last],
            f"{quote(last)} is a week or more after {quote(first)} on line {cells[first].line}; "
            "for `day: all`, keep the rows of seven days",
        )
    return {word: (date.weekday(),) for word, date in dates.items()}


def has_weekday_types(rows: list[Record], are_types: bool) -> bool:
    """Whether its days are such as Mon-Fri and Sat, and do not follow each other."""
    days = read_days({cell.value for cell in filled(rows, "day")})
    return any(days.values()) and _are_types(rows, days, are_types)


def _are_types(rows: list[Record], days: Mapping[str, Collection[int]], are_types: bool) -> bool:
    repeats = any(len(found) > 1 and not (word.isdigit() and len(word) < 4) for word, found in days.items())
    return bool(days) and (are_types or repeats) and not any("date" in record for record in rows)


def choose_day(rows: list[Record], source: Source, are_types: bool) -> tuple[list[Record], str]:
    """The rows of one type of day and its name, if the plan has types. `are_types` says so of single days."""
    report, wanted = source.report, source.option("day")
    cells = {cell.value: cell for cell in reversed(filled(rows, "day"))}
    if wanted and not cells:
        report.stop(source.options["day"], _NO_COLUMN)
    days = read_days(cells)
    if not wanted and not _are_types(rows, days, are_types):
        return rows, ""

    # Weekdays with the same rows are one type, and so is each word that names no days.
    by_words: dict[frozenset[str], set[int]] = {}
    for day in range(7):
        if words := frozenset(word for word in cells if day in days[word]):
            by_words.setdefault(words, set()).add(day)
    types = {days_in_words(week): (words, week) for words, week in by_words.items()}
    daily = {word for word in cells if len(days[word]) == len(WEEK)}
    types |= {word: (frozenset({word, *daily}), set()) for word in reversed(cells) if not days[word]}
    counts = Counter(cell.value for cell in filled(rows, "day"))
    if wanted:
        name = _wanted(wanted, types, cells, source)
    else:
        name = max(types, key=lambda name: sum(counts[word] for word in types[name][0]))
    words = types[name][0]
    kept = [record for record in rows if "day" not in record or record["day"].value in words]
    if not wanted and len(types) > 1:
        others = [cell for word, cell in cells.items() if word not in words]
        place: Node = min(others or cells.values(), key=lambda cell: cell.line)
        say = report.warn if others else report.note
        say(
            place,
            f"the plan has {len(types)} day types, {listing(map(quote, types), 'and', 8)}, and the busiest "
            f"is drawn; write `day: {name.split('–')[0].split(',')[0]}` or another in the source"
            + ", or `day: all` for the whole week"
            * bool(by_words),
        )
    elif len(by_words) > 1 and filled(kept, "next"):
        report.note(
            source.options["day"],
            "next duties are looked for on this type of day alone; `day: all` follows them through the week",
        )
    if len(kept) < len(rows):
        report.summary.add(OTHER_DAYS, f"{len(rows) - len(kept):,} of the rows")
    elif not wanted:
        for other in (each for each in types if each != name):
            report.summary.add(OTHER_DAY_TYPES, other)
    for record in kept:
        record.pop("day", None)
    return kept, name


def _wanted(
    typed: str, types: dict[str, tuple[frozenset[str], set[int]]], cells: Collection[str], source: Source
) -> str:
    days = read_days([*cells, typed])[typed] or read_days([typed])[typed]
    fitting = [
        name for name, (_, week) in types.items() if week & days or name.casefold() == typed.casefold()
    ]
    if len(fitting) != 1:
        fault = "is more than one type of day" if fitting else "is no day on which a trip runs"
        message = f"{quote(typed)} {fault}; the plan has {listing(map(quote, types), 'and')}"
        source.report.stop(source.options["day"], message)
    return fitting[0]


def add_day_offsets(records: list[Record], report: Report) -> None:
    """A column may say by how many days a trip leaves after its day of service has begun."""
    offsets = {}
    for typed, cell in {cell.value: cell for cell in filled(records, "day_offset")}.items():
        if not DAY_OFFSET.fullmatch(typed):
            report.stop(
                cell, f"the offset {quote(typed)} is no number of days; write 0, or 1 for the next day"
            )
        offsets[typed] = int(float(typed))
    first = min([0, *offsets.values()])
    for record in records:
        later = offsets.get(record.text("day_offset"), 0) - first
        with suppress(ValueError):  # a faulty time is reported when the schedule is read
            if later and not parse_time(record.text("dep")).says_day:
                record["dep"].value += f"+{later}"


def settle_days(records: list[Record], source: Source) -> None:
    """Leaves the departure's day under `date`, and the arrival's within `arr`."""
    spell_out_days(filled(records, "date", "arr_date"))
    named = filled(records, "day", "date", "arr_date")
    weekdays = read_days(
        {cell.value for cell in named if cell.value[0].isalpha() and not _is_dated(cell.value)}
    )
    for cell in named:
        if len(weekdays.get(cell.value, ())) == 1:
            cell.value = WEEKDAYS[min(weekdays[cell.value])]
    if not any("date" in record for record in records):
        _take_days(records, source)
    for record in records:
        if "arr_date" in record and "arr" in record and not _is_dated(record["arr"].value):
            _date_arrival(record)


def _date_arrival(record: Record) -> None:
    day, arrival = record["arr_date"].value, record["arr"]
    if (last := day_number(plain(day))) is None:
        arrival.value = f"{day.removesuffix(' 00:00')} {arrival.value}"
    elif "date" in record and (first := day_number(plain(record["date"].value))) is not None:
        later = (last - first) % 7 if day in WEEKDAYS else last - first
        if later > 0 and "+" not in arrival.value:
            arrival.value += f"+{later}"


def _take_days(records: list[Record], source: Source) -> None:
    cells = {cell.value: cell for cell in filled(records, "day")}
    others = [c for typed, c in cells.items() if day_number(plain(typed)) is None and not _is_dated(typed)]
    if not others:
        for record in records:
            if "day" in record:
                record["date"] = record["day"]
    elif len(cells) > 1:
        source.report.warn(
            others[0],
            f"{quote(others[0].value)} is no date, weekday or number of a day, so this column is not read "
            'and all trips run on one day; if that is right, write `columns: {day: ""}` in the source, '
            f"or else choose one type of day with `day: {others[0].value[:60]}`",
        )


def _is_dated(typed: str) -> bool:
    return split_date(plain(typed))[0] is not None
