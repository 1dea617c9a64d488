"""Times that are bare numbers, which only the whole table or the `times` option explains."""

import datetime
import re
from statistics import median

from storygen.model.schedule import DAY
from storygen.read import values
from storygen.read.nodes import Text
from storygen.read.report import quote
from storygen.read.schedule.times import clock_text
from storygen.read.sources.source import Source
from storygen.read.sources.table.records import Record, filled

TIMES = ("clock", "seconds", "minutes", "hours", "days")

_NUMBER = re.compile(r"\d{1,7}(?:[.,]\d{1,20})?", re.ASCII)
_DAY_NUMBER = re.compile(r"[01][.,]\d{3,}|[3-7]\d{4}[.,]\d+", re.ASCII)  # a time cell that lost its format
_DOTTED = re.compile(r"[0-4]?\d(?:[.,]([0-5]\d?))?", re.ASCII)
_DAY_ZERO = re.compile(r"^(?:1899-12-3[01]|1900-01-01|3[01][./]12[./]1899|12/3[01]/1899)[ T]")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
_SECONDS = {"seconds": 1, "minutes": 60, "hours": 3600}
_HOURS_ADVICE = "if 6.5 means 06:30, write `times: hours` in the source"
_HALF = re.compile(r"(\d\d):?(\d\d) ?(H|½)", re.ASCII)
_CONVINCING = 20  # so many counts of minutes would hardly all end in 00 to 59
# A spreadsheet's count of days is a time within so many days, or else a date from 1982 to 2119.
_MOST_DAYS, _FIRST_DATE, _LAST_DATE = 3, 30_000, 80_000
_ROUNDING = 0.05  # minutes by which hours with a few decimals may miss a whole minute
_WEEK, _LONG_TRIP = 7 * 24 * 60, 240  # minutes
_MOST_MINUTES = 2000  # a greater number is a clock time, since a day's plan has ended by then


def spell_out_numbers(rows: list[Record], source: Source) -> None:
    """Rewrites such cells as ordinary times."""
    report, cells = source.report, filled(rows, "dep", "arr")
    meaning = values.choice(source.options.get("times"), TIMES, report, "way to write times")
    _drop_day_zero(cells)
    _spell_out_halves(cells)
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell.value)]
    if meaning == "minutes" and _count_seconds(rows):
        report.note(
            numbers[0],
            "as minutes, these times span more than a week and most trips take many hours; "
            "if they count seconds, write `times: seconds` in the source",
        )
    if meaning in _SECONDS:
        grain = 60 if meaning == "hours" else 1  # 7.33 hours are 07:20
        for cell in cells:
            if cell.value.startswith("-"):
                advice = f"add {DAY // _SECONDS[meaning]} to every time"
                report.stop(cell, f"{quote(cell.value)} is before the first midnight; {advice}")
        for cell in numbers:
            cell.value = clock_text(
                round(float(cell.value.replace(",", ".")) * _SECONDS[meaning] / grain) * grain
            )
    elif meaning == "days" or any(_DAY_NUMBER.fullmatch(cell.value) for cell in numbers):
        if meaning != "days":
            _doubt_days(numbers, source)
        for cell in numbers:
            cell.value = _from_day_number(cell.value)
    elif _are_hours_and_minutes(numbers):
        for cell in numbers:
            hours, _, minutes = cell.value.replace(",", ".").partition(".")
            cell.value = f"{hours}:{minutes:0<2}"
    else:
        if fraction := next((c for c in numbers if not c.value.isdigit() and not _is_clock(c.value)), None):
            report.stop(fraction, f"{quote(fraction.value)} is not a time; {_HOURS_ADVICE}")
        whole = [cell for cell in numbers if cell.value.isdigit()]
        if not meaning and (doubtful := _doubtful(whole)):
            unit = "seconds" if _count_seconds(rows) else "minutes"
            may_be_clock = not any(map(_is_no_clock, whole))
            report.stop(
                doubtful,
                f"{quote(doubtful.value)} may count {unit} since midnight"
                + " or be a clock time without its colon" * may_be_clock
                + f"; write `times: {unit}`{' or `times: clock`' * may_be_clock} in the source",
            )
        for cell in whole:
            cell.value = cell.value.zfill(4)


def spell_out_days(cells: list[Text]) -> None:
    """A date cell that lost its format shows a count of days."""
    for cell in cells:
        if re.fullmatch(r"[3-7][0-9]{4}", cell.value):
            cell.value = _from_day_number(cell.value)


def _is_clock(typed: str) -> bool:
    return bool(re.fullmatch(r"[0-4]?\d[.,][0-5]\d", typed))


def _doubt_days(numbers: list[Text], source: Source) -> None:
    """A time cell that lost its format holds a share of a day, and an optimiser may write hours."""
    amounts = [float(cell.value.replace(",", ".")) for cell in numbers]
    advice = f"{_HOURS_ADVICE}, or `times: days` if 0.5 means 12:00"
    late = [cell for cell, amount in zip(numbers, amounts, strict=True) if _MOST_DAYS <= amount < _FIRST_DATE]
    as_hours = all(
        amount < _FIRST_DATE and abs(amount * 60 - round(amount * 60)) < _ROUNDING for amount in amounts
    )
    if late or (as_hours and min(amounts) >= 1):
        cell = (late or numbers)[0]
        source.report.stop(cell, f"{quote(cell.value)} may count hours or days; {advice}")
    if as_hours:
        source.report.note(numbers[0], f"{quote(numbers[0].value)} is read as a share of a day; {advice}")


def _spell_out_halves(cells: list[Text]) -> None:
    """British working timetables mark a half minute with H. Where every time has an H, it means hours."""
    is_mark = any(re.fullmatch(r"\d?\d:?\d\d", cell.value) for cell in cells)
    for cell in cells:
        if (half := _HALF.fullmatch(cell.value)) and (is_mark or half[3] == "½"):
            cell.value = f"{half[1]}:{half[2]}:30"


def _drop_day_zero(cells: list[Text]) -> None:
    """A database or spreadsheet exports a time of day with the date from which it counts."""
    dated = [_DAY_ZERO.match(cell.value) for cell in cells]
    if all(dated) and len({match[0] for match in dated if match}) == 1:
        for cell in cells:
            cell.value = _DAY_ZERO.sub("", cell.value)


def _are_hours_and_minutes(numbers: list[Text]) -> bool:
    """A spreadsheet turns 6.30 into 6.3 and 7.00 into 7. Other cells must rule out fractions of an hour."""
    times = [_DOTTED.fullmatch(cell.value) for cell in numbers]
    return all(times) and any(time and len(time[1] or "") == 2 and time[1] != "25" for time in times)


def _count_seconds(rows: list[Record]) -> bool:
    """Whether the numbers would give an absurd plan as minutes."""
    ends = [
        [int(c.value) for c in filled([row], "dep", "arr") if re.fullmatch("[0-9]{1,7}", c.value)]
        for row in rows
    ]
    lengths = [both[1] - both[0] for both in ends if both[1:]]
    return (
        max(map(max, filter(None, ends)), default=0) > _WEEK and median(lengths or [_LONG_TRIP]) >= _LONG_TRIP
    )


def _is_no_clock(cell: Text) -> bool:
    number = int(cell.value)
    return number % 100 > 59 or (number > _WEEK and number // 100 % 100 > 59)


def _doubtful(cells: list[Text]) -> Text | None:
    if any(len(cell.value) == 4 and cell.value[0] == "0" for cell in cells):
        return None
    if no_clock := [cell for cell in cells if _is_no_clock(cell)]:
        return no_clock[0]
    if len({cell.value for cell in cells}) >= _CONVINCING or any(
        int(cell.value) > _MOST_MINUTES for cell in cells
    ):
        return None
    return next((cell for cell in cells if len(cell.value) < 4), None)


def _from_day_number(typed: str) -> str:
    seconds = round(float(typed.replace(",", ".")) * DAY)
    days = seconds // DAY
    if _FIRST_DATE <= days < _LAST_DATE:
        return f"{_SPREADSHEET_EPOCH + datetime.timedelta(days)} {clock_text(seconds % DAY)}"
    return clock_text(seconds) if days < _MOST_DAYS else typed
