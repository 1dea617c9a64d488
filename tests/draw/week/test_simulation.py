"""A week's findings and figures agree with vehicles that are followed through it, day after day."""

import random
import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import pytest

from storygen.draw.toolkit.elements import words_in
from storygen.draw.week.figures import week_fleets
from storygen.draw.week.rotation import RotationView
from storygen.model.facts import Facts, Jump
from tests.draw.schedule.rosters import read

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
DUTIES = "abcd"
LEAST_TURN, MOST_KM = 300, 700
WEEKS = 4 * 5  # a cycle has four weeks at most, so the middle of these has a whole one on either side


class Run(NamedTuple):
    """In minutes of its own day."""

    train: int
    start: int
    end: int
    origin: str
    destination: str
    duties: tuple[str, ...]
    km: int
    activity: str


def random_day(dice, numbers):
    """Its runs, and the stations of its spares. A duty may be neither."""
    duties = dice.sample(DUTIES, dice.randint(2, 4))
    spares = {duty: dice.choice("XY") for duty in duties[2:] if dice.random() < 0.3}
    free, runs = {duty: dice.randrange(200, 500) for duty in duties if duty not in spares}, []
    for _ in range(dice.randint(2, 6)):
        train = dice.sample(sorted(free), dice.choice((1, 2, 2)))
        start = max(map(free.get, train)) + dice.choice((10, 200))
        end, activity = start + dice.choice((40, 250)), dice.choice(("", "", "", "", "exam", "wash"))
        if start < 29 * 60:
            free |= dict.fromkeys(train, end)
            origin, destination = dice.choices("XXXY", k=2)
            ends = origin, origin if activity else destination
            runs.append(Run(next(numbers), start, end, *ends, tuple(train), 0 if activity else 90, activity))
    return runs, spares


def random_week(seed):
    """For each weekday its runs, its spares, and each duty's next."""
    dice, numbers = random.Random(seed), iter(range(1, 1000))
    kinds = [random_day(dice, numbers) for _ in range(3)]
    week = []
    for runs, spares in dice.choices(kinds, k=7):
        present = sorted({duty for run in runs for duty in run.duties} | spares.keys())
        week.append((runs, spares, dict(zip(present, dice.sample(present, len(present)), strict=True))))
    return week


def as_yaml(week):
    days, units = {}, {}
    for name, (runs, spares, onward) in zip(DAYS, week, strict=True):
        for run in runs:
            days.setdefault(run, []).append(name)
        for key, given in (("spare", spares), ("next", onward)):
            for duty, value in given.items():
                units.setdefault(duty, {}).setdefault(key, {})[name] = value
    trips = [
        {"train": run.train, "days": names, "from": run.origin, "to": run.destination, "units": [*run.duties]}
        | {"dep": f"{run.start // 60}:{run.start % 60:02}", "arr": f"{run.end // 60}:{run.end % 60:02}"}
        | ({"kind": "maintenance", "activity": run.activity} if run.activity else {"km": run.km})
        for run, names in days.items()
    ]
    rules = {"turnaround": LEAST_TURN, "maintenance_km": {"default": MOST_KM, "activities": ["exam"]}}
    return f"rules: {rules}\nunits: {units}\ntrips: {trips}"


def simulate(week):
    """Each vehicle's days, as (day, duty, its runs, where it is spare)."""
    vehicles = []
    for duty in sorted({duty for _runs, _spares, onward in week for duty in onward}):
        vehicles.append(days := [])
        for day in range(7 * WEEKS):
            runs, spares, onward = week[day % 7]
            days.append((day, duty, [run for run in runs if duty in run.duties], spares.get(duty)))
            duty = onward.get(duty, duty)
    return vehicles


def is_watched(day):
    return day // 7 == WEEKS // 2


def plain_findings(vehicles):
    """As (rule, weekday, duty, train), and the vehicles that never have an exam."""
    found, unexamined = set(), []
    for days in vehicles:
        work = [(day, duty, run) for day, duty, runs, _spare in days for run in runs]
        events = [(d, duty, each) for d, duty, runs, spare in days for each in runs or filter(None, [spare])]
        for (day, duty, one), (later, onward, other) in pairwise(events):
            if getattr(one, "destination", one) != getattr(other, "origin", other):
                at = (day, duty, one) if later > day and isinstance(one, Run) else (later, onward, other)
                found |= {("jumps", *at[:2], at[2].train)} if isinstance(at[2], Run) else set()
        for (day, _duty, one), (later, duty, other) in pairwise(work):
            if 1440 * (later - day) + other.start < one.end:
                found.add(("overlaps", later, duty, other.train))
        for (day, _duty, one), (later, duty, other) in pairwise(
            each for each in work if not each[2].activity
        ):
            if 0 <= 1440 * (later - day) + other.start - one.end < LEAST_TURN:
                found.add(("turnaround", later, duty, other.train))
        km = 0
        if work and all(run.activity != "exam" for _day, _duty, run in work):
            unexamined.append(frozenset((day % 7, duty) for day, duty, _run in work))
            continue
        for day, duty, run in work:
            if km <= MOST_KM < km + run.km:
                found.add(("maintenance_km", day, duty, run.train))
            km = 0 if run.activity == "exam" else km + run.km
    return {(rule, day % 7, duty, train) for rule, day, duty, train in found if is_watched(day)}, set(
        unexamined
    )


def plain_couplings(vehicles):
    """As (weekday, train, whether units join)."""
    ways = {}
    for days in vehicles:
        work = [(day, run) for day, _duty, runs, _spare in days for run in runs]
        for place, (day, run) in enumerate(work):
            for joins, others in ((True, work[:place][::-1]), (False, work[place + 1 :])):
                if is_watched(day) and not run.activity:
                    length = next(n for n, (_day, other) in enumerate(others, 1) if not other.activity)
                    ways.setdefault((day % 7, run.train, joins), set()).add(tuple(others[:length]))
    return {key for key, found in ways.items() if len(found) > 1}


@pytest.mark.parametrize("seed", range(40))
def test_random_weeks(seed):
    source = random_week(seed)
    vehicles, day_types = simulate(source), [Facts(each) for each in read(as_yaml(source)).day_types]
    findings, never = set(), 0
    for facts, finding in ((each, found) for each in day_types for found in each.findings):
        train = int(facts.schedule.trips[finding.trip].train)
        rule = "jumps" if isinstance(finding, Jump) else finding.rule
        if rule == "maintenance_km" and "never" in finding.text:
            never += len(finding.days or facts.days)
        else:
            findings |= {(rule, day, u, train) for day in finding.days or facts.days for u in finding.units}
    expected, unexamined = plain_findings(vehicles)
    assert (findings, never) == (expected, len(unexamined))

    couplings = plain_couplings(vehicles)
    assert couplings == {
        (day, int(facts.schedule.trips[each.trip].train), each.joins)
        for facts in day_types
        for each in facts.couplings
        for day in each.days or facts.days
    }

    *of_days, whole = week_fleets(day_types)
    work = [run for days in vehicles for day, _duty, runs, _spare in days if is_watched(day) for run in runs]
    assert [fleet["units"] for fleet in (*of_days, whole)] == [len(vehicles)] * (len(day_types) + 1)
    assert whole["trips"] == sum(len(runs) for runs, _spares, _onward in source)
    assert getattr(whole["km"], "value", 0) == sum(run.km for run in work)
    assert whole["service"].value == sum(60 * (run.end - run.start) for run in work if not run.activity)
    assert whole["maintenance"].value == sum(60 * (run.end - run.start) for run in work if run.activity)
    joins = Counter(joins for _day, _train, joins in couplings)
    assert (whole["couplings"], whole["uncouplings"]) == (joins[True], joins[False])
    check_view(day_types, vehicles)


def check_view(day_types, vehicles):
    """Each cycle's rows name the duties that a vehicle works in turn, and its caption sums them up."""
    cycles = []
    for band in RotationView(day_types).bands():
        texts = list(words_in(band.elements))
        if texts[0].startswith("Cycle"):
            cycles.append((texts[1], []))
        cycles[-1][1].extend(text for text in texts if text in DUTIES)
    assert sum(len(duties) for _caption, duties in cycles) == 7 * len(vehicles)
    for caption, duties in cycles:
        (days,) = (days for days in vehicles if days[0][1] == duties[0])
        assert [duty for _day, duty, *_ in days[: 2 * len(duties)]] == duties * 2
        work = [run for _day, _duty, runs, _spare in days[: len(duties)] for run in runs]
        assert caption.startswith(f"{len(duties) // 7} week")
        assert re.findall(r"([\d,]+)\.0 km", caption) == [f"{km:,}" for km in [sum(r.km for r in work)] if km]
        visits = {name: int(count) for count, name in re.findall(r"(\d+) × (\w+)", caption)}
        assert visits == Counter(run.activity for run in work if run.activity)
