"""Times and days as a timetable prints them."""

import datetime
import re
from dataclasses import replace

from storygen.draw.wording.amounts import ClockTime, DateAndTime, Duration
from storygen.model.schedule import DAY, HOUR, UNKNOWN, Schedule, Trip, Workings
from storygen.words.translation import N_, _, date_in_words, day_in_words, days_in_words, from_to, ngettext

_SMALL_HOURS = 3  # of equally quiet hours, the nearest to this o’clock parts two days


def hours_minutes(written: int) -> str:
    return f"{written % DAY // HOUR:02}:{written % HOUR // 60:02}"


def clock_time(written: int, day: int) -> str:
    """The exact time, with `+1` where it falls a day after `day`."""
    seconds = f":{written % 60:02}" if written % 60 else ""
    later = written // DAY - day
    return ClockTime(hours_minutes(written) + seconds + (f"{later:+}" if later else ""), written - day * DAY)


def days_away(way: str, days: int) -> str:
    """What happens so many days after the day in question, or before it."""
    if abs(days) == 1:
        return _(N_("{way} the day before") if days < 0 else N_("{way} the next day"), way=way)
    if days < 0:
        return ngettext("{way}, {n} day before", "{way}, {n} days before", -days, way=way)
    return ngettext("{way}, {n} day later", "{way}, {n} days later", days, way=way) if days else way


def duration(seconds: int | None) -> str:
    if seconds is None:
        return UNKNOWN
    minutes = (seconds + 30) // 60
    return Duration(f"{minutes // 60}:{minutes % 60:02}", seconds)


def day_name(schedule: Schedule, day: int) -> str:
    if schedule.first_day is None:
        return _("Day {number}", number=day + 1)
    return day_in_words(schedule.first_day + datetime.timedelta(days=day))


def names_days(schedule: Schedule) -> bool:
    """Whether times need their day beside them. One day that runs into the small hours does not."""
    last = max((trip.departure.written for trip in schedule.trips), default=0)
    return schedule.first_day is not None or last >= DAY * 3 // 2


def quiet_hour(schedule: Schedule) -> int:
    """When one day's work gives way to the next: the start of the hour with the fewest trains."""
    running = [0] * 24
    for trip in schedule.trips:
        if trip.kind != "maintenance":
            for hour in range(trip.departure.written // HOUR, trip.arrival.written // HOUR + 1)[:24]:
                running[hour % 24] += 1
    return HOUR * min(range(24), key=lambda hour: (running[hour], abs(hour - _SMALL_HOURS)))


def period(schedule: Schedule, start: int, end: int, with_day: bool) -> str:
    """From one minute to another, naming a day only once."""
    start, end = start - start % 60, end - end % 60
    same_day = with_day and start // DAY == end // DAY
    last = hours_minutes(end) if same_day else day_and_time(schedule, end, with_day)
    return _("{first} to {last}", first=day_and_time(schedule, start, with_day), last=last)


def says_valid(text: str) -> bool:
    """Whether the author has begun with the word that we would put before it."""
    ours = re.match(r"\w+", _("Valid {when}"))
    return text.casefold().startswith(("valid", ours[0].casefold()) if ours else "valid")


def validity(schedule: Workings) -> str:
    """The author's words, or else the dates on which trips depart. A day type's days come first."""
    if isinstance(schedule, Schedule) and schedule.days:
        return " · ".join(filter(None, (days_in_words(schedule.days), validity(replace(schedule, days=())))))
    if schedule.valid:
        return schedule.valid if says_valid(schedule.valid) else _("Valid {when}", when=schedule.valid)
    if schedule.first_day is None:
        return ""
    days = [trip.departure.written // DAY for trip in schedule.trips]
    first, last = (schedule.first_day + datetime.timedelta(days=day) for day in (min(days), max(days)))
    return from_to(date_in_words(first), date_in_words(last))


def day_and_time(schedule: Schedule, written: int, with_day: bool) -> str:
    if not with_day:
        return clock_time(written, 0)
    text = f"{day_name(schedule, written // DAY)} {clock_time(written, written // DAY)}"
    if schedule.first_day is None:
        return ClockTime(text, written)
    return DateAndTime(text, schedule.first_day.toordinal() * DAY + written)


def arrival_time(schedule: Schedule, trip: Trip, with_day: bool) -> str:
    return UNKNOWN if trip.open_ended else day_and_time(schedule, trip.arrival.written, with_day)
