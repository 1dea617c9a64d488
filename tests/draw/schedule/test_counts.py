"""Whatever counts findings, couplings or stations agrees with a plain count of the source."""

import html
import random
import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import pytest

import storygen
from storygen.draw.schedule.handout.sections import sections
from storygen.draw.schedule.handout.single_sheets import station_sheet
from storygen.draw.schedule.stays import Stays
from storygen.kinds.registry import kind_of
from storygen.model.facts import Facts
from storygen.read.comparison import compare
from storygen.read.summary import Summary
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import laid_out, read, tables_of, tables_page

NAMES = {"C1": "Central", "C2": "Central", "N1": "North", "N2": "North", "S": "South"}
CODES = [*NAMES, "North", "W"]
LEAST_TURN = 10


class Plain(NamedTuple):
    """A trip, with its stations by name."""

    departure: int
    arrival: int
    origin: str
    destination: str
    units: tuple[str, ...]


def random_plan(seed):
    """As YAML, as plain trips, and each unit's next duty."""
    dice, lines, trips = random.Random(seed), [], []
    free = dict.fromkeys("abcde", 300)
    for number in range(dice.randint(4, 16)):
        units = dice.sample(sorted(free), dice.choice((1, 1, 2, 3)))
        start = max(map(free.get, units)) + dice.choice((3, 10, 25))
        end, (origin, destination) = start + 30, dice.choices(CODES, k=2)
        free |= dict.fromkeys(units, end)
        lines.append(
            f"  - {{train: {number}, from: {origin}, dep: {start // 60}:{start % 60:02}, "
            f"to: {destination}, arr: {end // 60}:{end % 60:02}, units: {units}}}"
        )
        trips.append(Plain(start, end, NAMES.get(origin, origin), NAMES.get(destination, destination), units))
    running = sorted({unit for trip in trips for unit in trip.units})
    following = dict(zip(running, dice.sample(running, len(running)), strict=True))
    units = {unit: {"next": duty, "type": dice.choice("PQ")} for unit, duty in following.items()}
    head = f"rules: {{turnaround: {LEAST_TURN}}}\nstations: {NAMES}\nunits: {units}\ntrips:\n"
    return head + "\n".join(lines), trips, following


def duties_of(trips):
    units = {unit for trip in trips for unit in trip.units}
    in_order = sorted(trips, key=lambda trip: trip[:2])
    return {unit: [trip for trip in in_order if unit in trip.units] for unit in units}


def jumps_of(trips, following):
    """For each, the station at which the unit is, and the one from which it should go on."""
    duties = duties_of(trips)
    pairs = [(a, b) for duty in duties.values() for a, b in pairwise(duty)]
    pairs += [(duties[u][-1], duties[n][0]) for u, n in following.items() if n]
    return [(a.destination, b.origin) for a, b in pairs if a.destination not in ("?", b.origin)]


def couplings_of(trips, following):
    """By station, in a plan without maintenance."""
    duties, found = duties_of(trips), Counter()
    last = {duty: ("yesterday", duties[unit][-1]) for unit, duty in following.items() if duty}
    first = {unit: ("tomorrow", duties[duty][0]) for unit, duty in following.items() if duty}
    for trip in trips:
        padded = [[last.get(unit), *duties[unit], first.get(unit)] for unit in trip.units]
        for station, step in ((trip.origin, -1), (trip.destination, 1)):
            found[station] += len({repr(duty[duty.index(trip) + step]) for duty in padded}) > 1
    return +found


def rows(markup):
    cells = (re.findall("<t[dh].*?>(.*?)</t[dh]>", row) for row in re.findall("\n<tr>.*", markup))
    return [[html.unescape(re.sub("<.*?>", "", cell)) for cell in row] for row in cells]


def check_all_tables(schedule, trips, findings):
    page = tables_page(schedule)
    parts = dict(re.findall(r'aria-labelledby="(\w+)">(.*?)</section>', page, re.DOTALL))
    assert len(rows(parts.get("findings", ""))) == findings
    assert (f">{findings} to look into<" in page) == bool(findings)

    codes = {code: code for trip in schedule.trips for code in (trip.origin, trip.destination)}
    printed = {section.title: section for section in sections(tables_of(schedule), codes, {})}
    assert (len(printed["Findings"].rows) if "Findings" in printed else 0) == findings

    shown = {
        html.unescape(re.search("<b>(.*?)</b>", each)[1]): len(rows(each))
        for each in parts["couplings"].split("<details")[1:]
    }
    on_paper = printed["Couplings and uncouplings"].tables if shown else ()
    assert [(table.name, len(table.rows)) for table in on_paper] == list(shown.items())
    whole = rows(parts["figures"].partition("</table>")[0])[-1]
    assert not shown or sum(map(int, whole[-2:])) == sum(shown.values())
    assert (int(whole[1]), int(whole[3])) == (len(duties_of(trips)), len(trips))

    starts, ends = Counter(), Counter()
    for balance in printed["Units at the start and the end"].rows:
        station, _type, start, end, _difference = balance.cells
        starts[station] += start.value
        ends[station.replace("Not given", "?")] += end.value
    assert starts == Counter(duty[0].origin for duty in duties_of(trips).values())
    assert ends == Counter(duty[-1].destination for duty in duties_of(trips).values())

    stations = {station for trip in trips for station in (trip.origin, trip.destination)} - {"?"}
    assert f" {len(stations)} station" in Summary().describe(schedule)[0]
    return shown


@pytest.mark.parametrize("seed", range(15))
def test_random_plans(seed):
    text, trips, following = random_plan(seed)
    schedule, duties, jumps = read(text), duties_of(trips), jumps_of(trips, following)
    turns = {
        (id(a), id(b)): (a.destination, b.origin)
        for duty in duties.values()
        for a, b in pairwise(duty)
        if b.departure - a.arrival < LEAST_TURN
    }
    findings = len(jumps) + len(turns)
    assert check_all_tables(schedule, trips, findings) == couplings_of(trips, following)
    assert len(schedule.warnings) == findings

    layout = laid_out(text, ("centered",))
    chart = kind_of(layout.document).chart(layout)
    assert [int(phrase.split()[0]) for phrase in chart.size] == [len(duties), len(trips), findings]
    places = {place for mark in chart.marks for place in mark.places}
    assert len(places) == len({station for trip in trips for station in (trip.origin, trip.destination)})

    for station in {trip.origin for trip in trips}:
        sheet = " ".join(
            t for leaf in station_sheet(schedule, station) for t in Picture(str(leaf.as_element())).texts()
        )
        begun = sum(duty[0].origin == station for duty in duties.values())
        assert f"Starting here: {begun} unit" in sheet
        entries = Stays([Facts(schedule)]).entries(station, (0,))
        changes = {(each.stay.departing.place, "couple") for each in entries if each.couples}
        changes |= {(each.stay.arriving.place, "uncouple") for each in entries if each.uncouples}
        assert len(changes) == couplings_of(trips, following)[station]
        assert sheet.count("Couple") + sheet.count("Uncouple") >= len(changes)
        for side, words in enumerate(("takes it there", "brings it here")):
            warned = sum(len(each.units) * each.warning.count(words) for each in entries)
            assert warned == sum(jump[side] == station for jump in jumps)
            assert (words in sheet) == bool(warned)
        said = {
            (each.stay.after, part)
            for each in entries
            for part in each.warning.split("; ")
            if "must turn" in part
        }
        short = {(after.place, part) for after, part in said}
        assert len(short) == sum(station in ends for ends in turns.values())  # at a jump, both are told
        assert sheet.count("must turn") >= len(short)


@pytest.mark.parametrize("seed", range(8))
def test_a_comparison_counts_each_plan_as_its_own_page_does(seed):
    texts, plans, onward = zip(random_plan(seed), random_plan(seed + 1), strict=True)
    kind = kind_of(compare(*map(read, texts), None, ValueError))
    figures = {line[0]: line for line in (re.split("  +", line) for line in kind.summary()[3:])}
    assert figures["Broken rules"][1:3] == [str(len(read(text).warnings)) for text in texts]
    for side, (trips, following) in enumerate(zip(plans, onward, strict=True), 1):
        assert int(figures["Trips"][side]) == len(trips)
        assert (
            int(figures["Couplings"][side]) + int(figures["Uncouplings"][side])
            == couplings_of(trips, following).total()
        )
    listed = [table.name for table in kind.differences.lists["stations"].tables]
    assert listed == sorted(set(listed))
    assert set(listed) <= {*NAMES.values(), "W"}


def test_a_comparison_lists_a_trip_under_the_station_that_its_own_plan_means():
    trip = "trips:\n  - {{train: 1, from: {}, dep: 6:00, to: {}, arr: 7:00, units: [a]}}\n"
    extra = "  - {train: 2, from: B, dep: 8:00, to: C, arr: 9:00, units: [a]}"
    before = read("stations: {A: North, B: South}\n" + trip.format("A", "B") + extra)
    after = read("stations: {B: North, A: South}\n" + trip.format("B", "A"))
    tables = kind_of(compare(before, after, None, ValueError)).differences.lists["stations"].tables
    assert [(table.name, len(table.rows)) for table in tables] == [("C", 1), ("South", 1)]


@pytest.mark.parametrize("name", ["dsb-plan-a", "rssched", "sbb-2-days", "seattle"])
def test_real_plans(real_inputs, name):
    schedule = storygen.load(real_inputs / f"schedules/{name}.yaml")
    names = dict(schedule.stations)
    trips = [
        Plain(
            t.departure.elapsed,
            t.arrival.elapsed,
            *(names.get(c, c) for c in (t.origin, t.destination)),
            t.units,
        )
        for t in schedule.trips
    ]
    following = {unit.id: unit.next for unit in schedule.units}
    jumps = jumps_of(trips, following)
    shown = check_all_tables(schedule, trips, len(jumps) * (schedule.rules.jumps == "warn"))
    if all(trip.kind != "maintenance" for trip in schedule.trips):
        assert shown == couplings_of(trips, following)
