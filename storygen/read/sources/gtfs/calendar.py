"""Which services run on a day: calendar.txt, with the exceptions of calendar_dates.txt."""

import datetime
import re
from collections import Counter
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass, field

from storygen.read.nodes import Node
from storygen.read.report import Report, quote
from storygen.read.schedule.dates import WEEKDAYS, split_date
from storygen.read.schedule.times import plain
from storygen.read.sources.gtfs.feed import Feed

_WEEKS_COMPARED = 52  # around the busiest day; a calendar may have no end


@dataclass(slots=True)
class Calendar:
    """The weekly pattern of each service, and the days on which that does not hold."""

    weekly: dict[str, tuple[datetime.date, datetime.date, list[bool]]] = field(default_factory=dict)
    exceptions: dict[datetime.date, dict[str, bool]] = field(default_factory=dict)

    def services(self, day: datetime.date) -> set[str]:
        running = {service: self._usually(service, day) for service in self.weekly}
        return {service for service, runs in (running | self.exceptions.get(day, {})).items() if runs}

    def reach(self) -> tuple[datetime.date, datetime.date] | None:
        days = [day for start, end, _ in self.weekly.values() for day in (start, end)]
        days += [day for day, changes in self.exceptions.items() if any(changes.values())]
        return (min(days), max(days)) if days else None

    def busiest_day(self, trips: Counter[str]) -> datetime.date | None:
        """The first day with the most trips. The clock has no say, so every build picks the same."""
        steps = sorted(
            (day, change * trips[service], days)
            for service, (start, end, days) in self.weekly.items()
            if start <= end
            for day, change in ((start.toordinal(), 1), (end.toordinal() + 1, -1))
        )
        # A weekday's count changes only where a service starts or ends, on an exception and a week after one.
        candidates = {day + later for day, _, _ in steps for later in range(7)}
        candidates |= {day.toordinal() + later for day in self.exceptions for later in (0, 7)}
        weekdays, taken = [0] * 7, 0
        best, most = None, 0
        for number in sorted(day for day in candidates if day <= datetime.date.max.toordinal()):
            while taken < len(steps) and steps[taken][0] <= number:
                _, change, days = steps[taken]
                weekdays = [count + change * runs for count, runs in zip(weekdays, days, strict=True)]
                taken += 1
            day = datetime.date.fromordinal(number)
            changes = self.exceptions.get(day, {}).items()
            count = weekdays[day.weekday()] + sum(
                trips[s] * (runs - self._usually(s, day)) for s, runs in changes
            )
            if count > most:
                best, most = day, count
        return best

    def usual_week(self, trips: Counter[str]) -> datetime.date | None:
        """The Monday of the first among the commonest weeks, so that no holiday or gala sets the pattern."""
        if not (busiest := self.busiest_day(trips)) or not (reach := self.reach()):
            return None
        start = max(reach[0].toordinal(), busiest.toordinal() - 7 * _WEEKS_COMPARED // 2)
        end = min(reach[1].toordinal(), start + 7 * _WEEKS_COMPARED)
        weeks: dict[tuple[int, ...], list[datetime.date]] = {}
        for week in (week_of(datetime.date.fromordinal(day)) for day in range(start, end + 1, 7)):
            counts = tuple(sum(trips[service] for service in self.services(day)) for day in week)
            if any(counts) and reach[0] <= week[0] and week[-1] <= reach[1]:
                weeks.setdefault(counts, []).append(week[0])
        # A feed may run on for months with a remnant of its services.
        return weeks[max(weeks, key=lambda counts: len(weeks[counts]) * sum(counts))][0] if weeks else None

    def _usually(self, service: str, day: datetime.date) -> bool:
        if service not in self.weekly:
            return False
        start, end, days = self.weekly[service]
        return start <= day <= end and days[day.weekday()]


def week_of(date: datetime.date) -> list[datetime.date]:
    """From Monday to Sunday, as far as dates go."""
    monday = date.toordinal() - date.weekday()
    return [
        datetime.date.fromordinal(day) for day in range(monday, min(monday + 6, date.max.toordinal()) + 1)
    ]


def read_calendar(feed: Feed, services: Container[str]) -> Calendar:
    """Of the given services only."""
    report, calendar = feed.source.report, Calendar()
    for row in feed.rows("calendar", ("service_id", "start_date", "end_date", *WEEKDAYS)):
        service, start, end, *days = row.trimmed()
        if service in services:
            if set(days) - {"0", "1", ""}:
                report.error(row.text(""), "each day of the week must be 0 or 1")
            first, last = (read_date(typed, row.text(typed), report) for typed in (start, end))
            calendar.weekly[service] = first, last, [day == "1" for day in days]
    dates: dict[str, datetime.date] = {}
    for row in feed.rows("calendar_dates", ("service_id", "date", "exception_type")):
        service, typed, change = row.trimmed()
        if service in services:
            if change not in ("1", "2"):
                report.error(row.text(""), "exception_type must be 1 (added) or 2 (removed)")
            if typed not in dates:
                dates[typed] = read_date(typed, row.text(typed), report)
            calendar.exceptions.setdefault(dates[typed], {})[service] = change == "1"
    return calendar


def read_date(typed: str, place: Node, report: Report) -> datetime.date:
    if re.fullmatch("[0-9]{8}", typed):  # a calendar without an end may run to 9999
        with suppress(ValueError):
            return datetime.date.fromisoformat(typed)
    date, rest = split_date(plain(typed))
    if date and not rest and date.day_first and date.month_first and date.day_first != date.month_first:
        report.stop(
            place, f"{quote(typed)} can be read in two ways; write {date.day_first} or {date.month_first}"
        )
    if not date or rest or not (day := date.day_first or date.month_first):
        report.stop(place, f"{quote(typed)} is not a date; write one such as 2026-12-21 or 20261221")
    return day
