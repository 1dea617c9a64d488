"""The sheets are held against units that are followed one by one, and counted minute by minute."""

import re
from collections import Counter
from typing import NamedTuple

import pytest

import storygen
from storygen.draw.schedule.full_names import in_full
from storygen.draw.schedule.handout.station_sheets import StationSheets, stay_table
from storygen.draw.schedule.stays import Stays
from storygen.draw.schedule.tables import coupling_values
from storygen.model.station_stays import most_at_once
from storygen.read.schedule.weekdays import read_days
from tests.draw.schedule.plans import random_plan
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import EXAMPLES, random_schedule, read

DAY = 86400


class Deed(NamedTuple):
    day: int  # counted from the day in question
    duty: str
    trip: object  # None for a day as a spare
    origin: str
    destination: str
    start: int
    end: int

    @property
    def moves(self):
        return self.trip and (self.trip.kind != "maintenance" or self.origin != self.destination)


def followed(plan, weekday):
    """What each unit does, from some weeks before this weekday to some weeks after."""
    names, units = dict(plan.stations), {unit.id: unit for unit in plan.units}
    length = 7 if plan.trips[0].days else 1
    repeats = length > 1 or any(unit.next for unit in (*plan.units, *plan.spares))
    reach = repeats * length * (min(len(units), 4) + len(plan.spares) + 1)
    lives, waiting = [], {}
    for day in range(-reach, reach + 1):
        today, work, onward = (weekday + day) % length, {}, {}
        for trip in sorted(plan.trips, key=lambda trip: (trip.departure.elapsed, trip.arrival.elapsed)):
            for unit in trip.units if today in (trip.days or [0]) else ():
                ends = [names.get(code, code) for code in (trip.origin, trip.destination)]
                times = [day * DAY + moment.written for moment in (trip.departure, trip.arrival)]
                work.setdefault(unit, []).append(Deed(day, unit, trip, *ends, *times))
                onward[unit] = units[unit].next_on(today)
        for spare in (spare for spare in plan.spares if today in (spare.days or [0])):
            place, onward[spare.id] = names.get(spare.station, spare.station), spare.next
            work[spare.id] = [Deed(day, spare.id, None, place, place, day * DAY, (day + 1) * DAY)]
        for duty in waiting.keys() - work.keys():
            place, onward[duty] = waiting[duty][-1].destination, duty
            work[duty] = [Deed(day, duty, None, place, place, day * DAY, (day + 1) * DAY)]
        for duty, deeds in work.items():
            if duty not in waiting:
                lives.append(waiting.setdefault(duty, []))
            waiting[duty] += deeds
        waiting = {onward[duty]: waiting[duty] for duty in work if onward[duty]}
    return lives


def visits(life):
    """Each as the station, the run in, what is done there, the run out, and whether a jump is next to it."""
    found = [[life[0].origin, None, [], None, False]]
    for deed in life:
        if deed.origin != found[-1][0]:
            found[-1][4] = True
            found.append([deed.origin, None, [], None, True])
        if deed.moves:
            found[-1][3] = deed
            found.append([deed.destination, deed, [], None, False])
        else:
            found[-1][2].append(deed)
    return found


def clock(seconds):
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}" + (
        f"{seconds // DAY:+}" if seconds // DAY else ""
    )


def expected(plan, weekday, hours):
    rows, minutes = Counter(), Counter()
    for station, comes, work, goes, jumps in (
        visit for life in followed(plan, weekday) for visit in visits(life)
    ):
        deeds = [deed for deed in (comes, *work, goes) if deed]
        start = comes.end if comes else work[0].start if work else None
        end = goes.start if goes else max((deed.end for deed in work), default=None)
        if start is not None and end is not None:
            minutes.update((station, m) for m in range(max(start, 0) // 60, min(end // 60, hours * 60)))
        if duty := next((deed.duty for deed in deeds if deed.day == 0), None):
            came = comes and (clock(comes.end), comes.origin, comes.trip.destination_track)
            went = goes and (clock(goes.start), goes.destination, goes.trip.origin_track)
            rows[station, duty, came or ("",) * 3, went or ("",) * 3, jumps] += 1
    return rows, minutes


def assert_true_to(plan, hours=30):
    day_types = in_full(plan)
    stays = Stays(day_types)
    for facts in day_types:
        tables = {s: stay_table(facts.schedule, stays.entries(s, facts.days)).rows for s in stays.stations}
        for day in facts.days:
            rows, minutes = expected(plan, day, hours)
            shown = Counter()
            for station, (cells, warning, _) in ((s, row) for s in tables for row in tables[s]):
                days, units, _, arrives, _, origin, came, departs, _, goal, went, length, _ = cells
                if not days or day in read_days([days])[days]:
                    for unit in units.split(" + "):
                        shown[
                            station,
                            unit,
                            (arrives, origin, came),
                            (departs, goal, went),
                            "no trip" in warning,
                        ] += 1
                    assert not length or length.value == max(departs.value - arrives.value, 0)
            assert shown == rows
            for station in stays.stations:
                most = (max(minutes[station, 60 * hour + m] for m in range(60)) for hour in range(hours))
                assert most_at_once(stays.spans(station, day)[0], range(hours)) == tuple(most)


@pytest.mark.parametrize("seed", range(18))
def test_rows_and_counts_of_random_plans(seed):
    assert_true_to(random_plan(seed))


@pytest.mark.parametrize("name", ["valley-day", "moorland-week"])
def test_rows_and_counts_of_the_examples(name):
    assert_true_to(storygen.load(EXAMPLES / f"{name}.yaml"))


def test_rows_and_counts_of_a_real_plan(real_inputs):
    assert_true_to(storygen.load(real_inputs / "schedules" / "dsb-day.yaml"))


@pytest.mark.parametrize("seed", [1, 2, 3, 5, 6, 7])
def test_a_row_says_couple_just_where_partners_come_or_go_apart(seed):
    plan = random_plan(seed)
    day_types = in_full(plan)
    stays = Stays(day_types)
    for day in (day for facts in day_types for day in facts.days):
        ways = {}
        for life in followed(plan, day):
            trips = [deed for deed in life if deed.trip]
            for place, deed in enumerate(trips):
                for joins, others in ((True, trips[:place][::-1]), (False, trips[place + 1 :])):
                    runs = [n for n, other in enumerate(others) if other.moves] if deed.day == 0 else []
                    if runs and deed.moves:
                        way = tuple((other.day, other.trip.train) for other in others[: runs[0] + 1])
                        ways.setdefault((deed.trip.train, joins), set()).add(way)
        said = {
            (step.trip.train, joins)
            for station in stays.stations
            for entry in stays.entries(station, (day,))
            for step, joins, word in (
                (entry.stay.departing, True, "Couple"),
                (entry.stay.arriving, False, "Uncouple"),
            )
            if word in entry.remarks and not step.shift
        }
        assert said == {key for key, found in ways.items() if len(found) > 1}


@pytest.mark.parametrize("seed", range(6))
def test_every_finding_is_on_a_sheet_and_nothing_is_overprinted(seed):
    plan = random_plan(seed) if seed % 2 else random_schedule(seed, 9, 45)
    pages = [Picture(str(page.as_element())) for page in StationSheets(plan).of_all()]
    assert [fault for page in pages for fault in page.overlaps() + page.cut_off(20)] == []
    assert min(label.size for page in pages for label in page.labels) >= 6
    text = " ".join(text for page in pages for text in page.texts())
    for finding in (finding for finding in plan.findings if finding.rule == "turnaround"):
        assert f"{' + '.join(finding.units)} must turn at" in text


YARD = """
stations: {Y: Yard}
units: {a: {next: b}, b: {next: a}, c: {}, s: {spare: Y}}
trips:
  - {train: 1, from: Y, dep: 06:00, to: Z, arr: 07:00, units: [a, b], track: 3}
  - {train: 2, from: Z, dep: 07:00, to: Y, arr: 09:30, units: [a, b], track: {to: 4}}
  - {kind: maintenance, activity: wash, from: Y, dep: 10:00, arr: 11:00, units: [b]}
  - {train: 3, from: Y, dep: 12:00, to: Y, arr: 20:00, units: [b, c]}
"""


def test_bars_and_counts_stand_at_their_hours():
    sheets = StationSheets(read(YARD))
    (page,) = (Picture(str(page.as_element())) for page in sheets.of_all())  # nobody stands at Z
    (bars,) = page.strips("bars")
    ticks = [label for label in bars.labels if label.style == "hour"]
    first, hour = int(ticks[0].text[:2]), ticks[1].x - ticks[0].x

    last = round(first + (ticks[-1].x - ticks[0].x) / hour)

    def spans(*classes):
        parts = (part for shape in bars.shapes if shape.classes == {*classes} for part in shape.parts)
        return sorted(tuple(round(first + (p[0] - ticks[0].x) / hour, 1) for p in part[:2]) for part in parts)

    assert spans("work") == [(10, 11)]
    assert {(first, 6), (9.5, 12), (9.5, last), (20, last)} <= set(spans("box", "brief"))
    assert (first, 12) in spans("box", "empty", "brief")
    for heading, counts in (
        ("Units standing", {5: 3, 7: 1, 9: 3, 12: 2}),
        ("If all stay overnight", {5: 4, 21: 4}),
    ):
        y = next(label.y for label in bars.labels if label.text == heading)
        row = [label for label in bars.labels if abs(label.y - y) < 1 and label.text.isdigit()]
        assert (
            counts.items()
            <= {int(first + (each.x - ticks[0].x) / hour): int(each.text) for each in row}.items()
        )
    text = " ".join(page.texts())
    assert re.search(
        r"b 09:30 2 Z 4 12:00 3 Yard 2:30 Uncouple from a on arrival \(from the front: a \+ b\) · "
        r"Wash 10:00–11:00 · Couple to c",
        text,
    )
    assert "a 09:30 2 Z 4 06:00+1 1 Z 3 20:30 Goes on as b" in text
    assert "Track 4 → 3" in text


WEEK = """
units:
  a: {next: {Mon-Thu: b, Fri: s}}
  b: {next: {Mon-Thu: a, Fri: t}}
  s: {next: {Sat: s, Sun: a}, spare: {Sun: Y}}
  t: {next: {Sat: t, Sun: b}, spare: {Sat-Sun: Y}}
trips:
  - {days: Mon-Fri, train: 1, from: Y, dep: 06:00, to: Z, arr: 07:00, units: [a, b], track: 3}
  - {days: Mon-Fri, train: 2, from: Z, dep: 08:00, to: Y, arr: 09:00, units: [a], track: {to: 3}}
  - {days: Mon-Fri, kind: maintenance, activity: wash, from: Y, dep: 10:00, arr: 11:00, units: [a], track: 7}
  - {days: Mon-Fri, train: 3, from: Z, dep: 23:50, to: Y, arr: 00:48, units: [b]}
  - {days: Sat, kind: maintenance, activity: exam, from: Y, dep: 09:00, arr: 15:00, units: [s]}
"""


def test_a_night_says_on_which_day_each_thing_is_done_and_who_the_partner_is_today():
    stays = Stays(in_full(read(WEEK)))

    def evening(day, unit):
        return [entry.remarks for entry in stays.entries("Y", (day,)) if entry.units == (unit,)][-1]

    assert "Goes on as b · Wash 10:00–11:00, track 7 · Couple to a (today's b) before" in evening(0, "a")
    assert "Exam 09:00–15:00 the next day · Spare, 2 days later · Couple to b before" in evening(4, "a")
    assert "Spare (Sat–Sun) · Couple to a before" in evening(4, "b")
    assert "Wash 10:00–11:00 the day before, track 7 · Exam 09:00–15:00 · " in evening(5, "s")
    assert "Spare the next day · Couple to b (today's t)" in evening(5, "s")


def test_a_bar_names_the_track_of_its_maintenance_too():
    page = Picture(str(StationSheets(read(WEEK)).of("Y")[0].as_element()))
    assert "Track 3 → 7 → 3" in page.texts()


def test_an_arrival_after_midnight_is_on_the_day_of_the_coupling():
    weekdays = in_full(read(WEEK))[0]
    said = {each.days: coupling_values(weekdays, each, False)["units"] for each in weekdays.couplings}
    assert said[1, 2, 3, 4] == "a (off 3 at 00:48); b (off wash at 11:00 the day before)"
    assert "b (off 3 at 00:48, 2 days before)" in said[(0,)]


def test_a_stay_whose_arrival_is_not_given_has_a_bar_in_the_evening_too():
    plan = read("""
units: {a: {next: a}}
trips: [{train: 1, from: Y, dep: 14:00, to: Y, arr: unknown, units: [a]}]
""")
    (page,) = (Picture(str(page.as_element())) for page in StationSheets(plan).of_all())
    assert page.strips("bars")[0].texts("brief-train") == ["a", "a"]


def test_the_sheet_of_one_station_is_the_one_in_the_set():
    sheets = StationSheets(storygen.load(EXAMPLES / "coast.yaml"))
    assert sheets.of("Depot")[0] in sheets.of_all()
