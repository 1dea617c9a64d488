"""When scenes happen, as far as their dates say. A story may have its own calendar, so no date is wrong."""

import datetime
import re
from dataclasses import dataclass

from storygen.model.schedule import DAY
from storygen.read.nodes import Text
from storygen.read.report import Report, quote
from storygen.read.schedule.dates import TypedDate, in_words, puts_day_first, split_date
from storygen.read.schedule.times import parse_time, plain

_EPOCH = datetime.date(1970, 1, 1)
_DAYS_IN_400_YEARS = 146_097
# English, German, French, Spanish, Italian, Dutch and Portuguese.
_MONTHS = {
    name: names.split()[0]
    for names in (
        "jan january januar janvier enero gennaio januari janeiro",
        "feb february februar février febrero febbraio februari fevereiro",
        "mar march märz mars marzo maart março",
        "apr april avril abril aprile",
        "may mai mayo maggio mei maio",
        "jun june juni juin junio giugno junho",
        "jul july juli juillet julio luglio julho",
        "aug august août agosto augustus",
        "sep sept september septembre septiembre settembre setembro",
        "oct october oktober octobre octubre ottobre outubro",
        "nov november novembre noviembre novembro",
        "dec december dezember décembre diciembre dicembre dezembro",
    )
    for name in names.split()
}
_WORD = re.compile(r"(?:\b(?:de|of) )?([^\W\d]+)(?: de\b)?")
_MONTH_OF_YEAR = re.compile(r"([a-z]{3})\.?,? (\d{4})(?!\d)")
_YEAR_FIRST = re.compile(r"(-?\d{3,6})-(\d\d)(?:-(\d\d))?(?![\d-])", re.ASCII)
_YEAR = re.compile(r"(?:ad )?(-?\d{1,6})(?: ?(bce?|ad|ce))?(?=$|,? (?:\d\d?:|[^\W\d]+$))", re.ASCII)
_COUNTED_DAY = re.compile(r"(?:day|tag|jour|día|dag|giorno) ?(-?\d{1,6})(?!\w)")
_CLOCK = re.compile(r"(?<![\d:.])\d\d?(?::\d\d(?::\d\d)?(?: ?[ap]\.?m)?| ?[ap]\.?m\b)")


@dataclass(frozen=True, slots=True)
class _Reading:
    """What a scene's `time` says of its day and hour."""

    day: TypedDate | int  # a number counts from 1970, or from the story's own day 0
    seconds: int
    on_calendar: bool = True
    short_year: bool = False


def is_date(text: str) -> bool:
    """Whether a `time` says its day without the help of the key `date`."""
    return _read(text, False) is not None


def find_instants(times: list[tuple[Text, bool]], report: Report) -> list[float | None]:
    """Seconds for each scene's time. The flag says that it was given as a `date`, so may be a bare year."""
    known = {key: _read(*key) for key in dict.fromkeys((time.value, dated) for time, dated in times)}
    readings = [known[time.value, dated] for time, dated in times]
    if any(reading and reading.on_calendar for reading in readings):
        readings = [reading if reading and reading.on_calendar else None for reading in readings]
    day_first = puts_day_first(r.day for r in readings if r and isinstance(r.day, TypedDate))
    days: list[datetime.date | int | None] = []
    for (time, _), reading in zip(times, readings, strict=True):
        day = reading.day if reading else None
        try:
            days.append(day.read(day_first) if isinstance(day, TypedDate) else day)
        except ValueError:
            assert isinstance(day, TypedDate)
            _note_doubt(time, day, report)
            return [None] * len(times)
    _settle_centuries(days, readings)
    if any(readings) and (
        odd := [t for (t, dated), r in zip(times, readings, strict=True) if dated and not r]
    ):
        report.note(
            odd[0],
            f"{quote(odd[0].value)} is not read as a date, so is shown but does not say when the scene "
            "happens; to give it a place in time, write a date such as 1911-05-01",
        )
    return [
        float((day if isinstance(day, int) else (day - _EPOCH).days) * DAY + reading.seconds)
        if reading and day is not None
        else None
        for day, reading in zip(days, readings, strict=True)
    ]


def _note_doubt(time: Text, day: TypedDate, report: Report) -> None:
    dates = [date for date in (day.day_first, day.month_first) if date]
    doubt = (
        f"may be {in_words(dates[0])} or {in_words(dates[1])}"
        if dates[1:]
        else "has its day and month in another order than other dates here"
    )
    report.note(
        time,
        f"{quote(time.value)} {doubt}, so the scenes are not put in the order of their dates; write dates "
        f"such as {dates[0]}, or give a table's source `dates: day_first` or `dates: month_first`",
    )


def _settle_centuries(days: list[datetime.date | int | None], readings: list[_Reading | None]) -> None:
    """A year of two digits is the one nearest to the story's first full year, so that 98 comes before 02."""
    dates = [(i, day, r) for i, (day, r) in enumerate(zip(days, readings, strict=True)) if r]
    years = [(r.short_year, day.year) for _, day, r in dates if isinstance(day, datetime.date)]
    anchor = min(years, key=lambda year: year[0], default=(False, 0))[1]
    for index, day, reading in dates:
        if reading.short_year and isinstance(day, datetime.date):
            days[index] = _day_number(day.year + round((anchor - day.year) / 100) * 100, day.month, day.day)


def _read(typed: str, dated: bool) -> _Reading | None:
    if not any(map(str.isdigit, typed)):
        return None
    text = _WORD.sub(lambda word: _MONTHS.get(word[1], word[0]), plain(typed))
    date, rest = split_date(text)
    if date and (real := date.day_first or date.month_first):
        short_year = str(real.year) not in text
        if short_year and not dated and re.fullmatch(r"[\d.]+", text):
            return None  # 06.10.30 may as well be a time of day, or a time code
        return _Reading(date, _seconds(rest), short_year=short_year)
    if found := _COUNTED_DAY.match(text):
        return _Reading(int(found[1]), _seconds(text[found.end() :]), on_calendar=False)
    day = None
    if found := _YEAR_FIRST.match(text):
        day = _day_number(int(found[1]), int(found[2]), int(found[3] or 1)) if dated or found[3] else None
    elif found := _MONTH_OF_YEAR.match(text):
        month, _ = split_date(f"1 {found[1]} {found[2]}")
        day = (month.day_first - _EPOCH).days if month and month.day_first else None
    elif (found := _YEAR.match(text)) and (dated or found[2]) and not _MONTHS.keys() & text.split():
        day = _day_number(1 - int(found[1]) if "b" in (found[2] or "") else int(found[1]), 1, 1)
    return _Reading(day, _seconds(text[found.end() :])) if found and day is not None else None


def _day_number(year: int, month: int, day: int) -> int | None:
    cycles, year = divmod(year - 1, 400)  # the calendar repeats, which reaches the years that `date` lacks
    try:
        return (datetime.date(year + 1, month, day) - _EPOCH).days + cycles * _DAYS_IN_400_YEARS
    except ValueError:
        return None


def _seconds(rest: str) -> int:
    clock = _CLOCK.search(rest)
    try:
        return parse_time(clock[0] if clock else rest.strip(" ,")).seconds
    except ValueError:
        return 0
