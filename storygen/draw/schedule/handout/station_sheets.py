"""A sheet for each station and day type: who stands there, and what is to be done with them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from math import inf

from storygen.draw.paper import table_pages
from storygen.draw.paper.pagination import Pagination
from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule import style
from storygen.draw.schedule.full_names import in_full
from storygen.draw.schedule.handout.cutting import LONGEST_DAY
from storygen.draw.schedule.handout.stay_bars import CSS, BarStrip, StayBars
from storygen.draw.schedule.stays import Entry, Stays, first_time, train_name
from storygen.draw.toolkit.legend import legend_of
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.draw.wording.clock import clock_time, day_name, duration, names_days, quiet_hour, validity
from storygen.draw.wording.layouts import count_of_units
from storygen.draw.wording.trips import on_days
from storygen.model.facts import Facts
from storygen.model.schedule import DAY, HOUR, UNKNOWN, Schedule, Week
from storygen.model.station_stays import StationStay, Step, most_at_once
from storygen.model.weekdays import days_of_each, unless_all
from storygen.words.translation import _, days_in_words, pgettext

_SCALE, _LARGER = 0.75, 0.88  # points per pixel of the bars, and of a few
_ZOOMS, _FEW_ROWS = (1.3, 1.15), 14  # of type of 8 points, for a table that may then still fit one page
_FEWEST_HOURS = 6
_STYLES = style.STYLES + Styles(table_pages.CSS + CSS)


class StationSheets:
    """Of a schedule, a week, or one day type of a week."""

    def __init__(self, plan: Schedule | Week) -> None:
        day_types = in_full(plan)
        self._plan, self._stays = plan, Stays(day_types)
        own = {schedule.days for schedule in plan.day_types}
        self._day_types = [facts for facts in day_types if facts.schedule.days in own]
        self._sheet = Sheet("letter" if plan.options.paper in ("letter", "tabloid") else "A4")
        self._dawn = quiet_hour(day_types[0].schedule) // HOUR
        self.stations = self._stays.stations

    def of_all(self) -> list[Picture]:
        """Stations at which units only pass through have none."""
        pages = [page for station in self.stations for page in self.of(station, only_if_used=True)]
        return pages or [page for station in self.stations for page in self.of(station)]

    def of(self, station: str, only_if_used: bool = False) -> list[Picture]:
        pictures = []
        for facts in self._day_types:
            entries = self._stays.entries(station, facts.days)
            if any(map(_is_of_use, entries)) if only_if_used else entries:
                pages = [
                    replace(page, subject=self._plan.title) for page in self._pages(facts, station, entries)
                ]
                bound = self._sheet.bound(pages, self._plan, validity(facts.schedule), _STYLES, station)
                bookmarks = [on_days(station, facts.schedule.days), *[""] * len(bound)]
                pictures += [replace(page, title=mark) for page, mark in zip(bound, bookmarks, strict=False)]
        return pictures

    def _pages(self, facts: Facts, station: str, entries: Sequence[Entry]) -> list[Page]:
        sheet, scale = self._sheet, _LARGER if len(entries) <= _FEW_ROWS else _SCALE
        cut = Pagination([[*self._strips(facts, station, entries, scale)]], sheet, scale, 0)
        notes = [_("The figures are the most units at once in each hour.")]
        if any(step.shift or step.end.day for entry in entries for step in entry.stay.steps):
            notes.append(_("+1 is the next day, and -1 the day before."))
        pages = []
        for folio, strips in cut.pages.items():
            drawn = [strip.elements for strip in strips]
            footer = sheet.footer(legend_of(chain(*drawn)), " ".join(notes), ())
            pages.append(cut.page(folio, drawn, "bars", ("", ""), footer))
        section = stay_table(facts.schedule, entries, _balance(facts, station))
        larger = [TablePages([section], sheet, zoom) for zoom in _ZOOMS if len(entries) <= _FEW_ROWS]
        # Long remarks wrap at any size, and are no reason for small type.
        legible = (flow for flow in larger if flow.is_unbroken or flow is larger[-1])
        fitting = (flow for flow in legible if not flow.extent(cut.free_from)[0])
        return (next(fitting, None) or TablePages([section], sheet)).after(pages)

    def _strips(
        self, facts: Facts, station: str, entries: Sequence[Entry], scale: float
    ) -> Iterator[BarStrip]:
        schedule, with_days = facts.schedule, _names_days(facts.schedule)
        spans = [self._stays.spans(station, day) for day in facts.days]
        reaches = [_reach(entry.stay) for entry in entries]
        for hours in self._windows(entries):
            known = [most_at_once(certain, hours) for certain, _more in spans]
            assumed = [most_at_once(certain + more, hours) for certain, more in spans]
            rows = {
                _("Units standing"): known,
                _("If all stay overnight"): assumed if assumed != known else [],
            }
            counts = {
                on_days(heading, unless_all(days, facts.days)): row
                for heading, by_day in rows.items()
                for row, days in days_of_each(zip(by_day, facts.days, strict=False)).items()
            }
            day = max(hours.start, 0) // 24 if with_days else 0
            first, last = hours.start * HOUR, hours.stop * HOUR
            near = [each for each, (a, b) in zip(entries, reaches, strict=True) if a <= last and b >= first]
            bars = StayBars(near, hours, day, counts, self._sheet.width / scale)
            yield from bars.strips(day_name(schedule, day) * with_days, self._sheet.height / scale)

    def _windows(self, entries: Sequence[Entry]) -> list[range]:
        """For each strip, the hours in which something happens, or a whole day if units stay the night."""
        stays = [entry.stay for entry in entries]
        hours = sorted({time // HOUR for stay in stays for time in _own_times(stay)})
        if hours[-1] - hours[0] >= LONGEST_DAY:
            starts = sorted({(hour - self._dawn) // 24 * 24 + self._dawn for hour in hours})
            return [range(max(start, 0), start + 24) for start in starts]
        overnight = any(step.shift for stay in stays for step in stay.steps)
        first = min(max(hours[0] - 1, 0), self._dawn if overnight else hours[0])
        return [range(first, max(hours[-1] + 2, first + (24 if overnight else _FEWEST_HOURS)))]


def _is_of_use(entry: Entry) -> bool:
    return entry.stay.seconds != 0 or entry.couples or entry.uncouples or bool(entry.warning)


def _reach(stay: StationStay) -> tuple[float, float]:
    """No part of its bar lies outside these times."""
    steps = stay.steps
    last = max(step.end.written for step in steps)
    return steps[0].start.written if stay.before else -inf, last if stay.after else inf


def _own_times(stay: StationStay) -> Iterator[int]:
    for step in (step for step in stay.steps if not step.shift):
        yield from [step.start.written] * (step is not stay.arriving)
        yield from [step.end.written - (step.place is None)] * (step is not stay.departing)


def _names_days(schedule: Schedule) -> bool:
    return names_days(schedule) and not schedule.days


def _balance(facts: Facts, station: str) -> str:
    counts = [pair for (place, _type), pair in facts.balances.items() if place == station]
    starting, ending = (count_of_units(sum(pair[side] for pair in counts)) for side in (0, 1))
    return _("Starting here: {starting}. Ending here: {ending}.", starting=starting, ending=ending)


def stay_table(schedule: Schedule, entries: Sequence[Entry], foot: str = "") -> Section:
    columns = (
        Column(_("Day"), "group") if _names_days(schedule) else Column(_("Days")),
        Column(_("Units"), "key"),
        *map(Column, (_("Type"), _("Arr."), _("Train in"), _("From"), _("Track"))),
        *map(Column, (_("Dep."), _("Train out"), _("To"), _("Track"))),
        Column(pgettext("time", "Stay"), "number"),
        Column(_("Remarks"), "sentence"),
    )
    rows, with_days = [], _names_days(schedule)
    for entry in entries:
        stay, day = entry.stay, first_time(entry.stay) // DAY if with_days else 0
        when = day_name(schedule, day) if with_days else days_in_words(entry.days)
        ends = *_call(stay.arriving, False, day), *_call(stay.departing, True, day)
        length = "" if stay.seconds is None else duration(stay.seconds)
        rows.append(
            Row((when, " + ".join(entry.units), entry.types, *ends, length, entry.remarks), entry.warning)
        )
    return Section(_("Stays"), columns, [Table(rows, foot=foot)], fills=True)


def _call(step: Step | None, departs: bool, day: int) -> tuple[str, str, str, str]:
    """The time, the train, its other end and its track."""
    if not step:
        return "", "", "", ""
    trip = step.trip
    if departs:
        return clock_time(step.start.written, day), train_name(trip), trip.destination, trip.origin_track
    time = UNKNOWN if trip.open_ended else clock_time(step.end.written, day)
    return time, train_name(trip), trip.origin, trip.destination_track
