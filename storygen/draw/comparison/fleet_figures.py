"""The figures by which two plans are judged. Times and distances count each unit of a train."""

from collections import Counter
from collections.abc import Iterator, Sequence

from storygen.draw.comparison.account import Figure, figure, signed
from storygen.draw.schedule.facts import Facts, find_facts
from storygen.draw.schedule.figures import hours_of, km_of
from storygen.draw.wording.clock import duration
from storygen.model.comparison import Comparison
from storygen.model.names import natural_order
from storygen.model.schedule import UNKNOWN, Schedule, Trip
from storygen.words.translation import _


def fleet_figures(comparison: Comparison[Schedule]) -> Iterator[Figure]:
    plans = comparison.before, comparison.after
    yield figure(_("Units"), len(plans[0].units), len(plans[1].units))
    old_types, new_types = (Counter(unit.type for unit in plan.units) for plan in plans)
    if len(types := old_types | new_types) > 1:
        for name in sorted(types, key=natural_order):
            yield figure(
                _("Units of type {type}", type=name) if name else _("Units without a type"),
                old_types[name],
                new_types[name],
            )
    yield figure(_("Trips"), len(plans[0].trips), len(plans[1].trips))

    runs = [
        [trip for trip in plan.trips if trip.kind != "maintenance" for _unit in trip.units] for plan in plans
    ]
    empty = [[trip for trip in trips if trip.kind == "empty"] for trips in runs]
    old, new = (sum(trip.kind == "empty" for trip in plan.trips) for plan in plans)
    yield figure(_("Empty runs"), old, new)
    if old or new:
        yield _hours(_("Empty running time"), *empty)
    if any(trip.km is not None for trips in empty for trip in trips):
        yield _distance(_("Empty km"), *empty)
    if any(trip.km is not None for trips in runs for trip in trips):
        yield _distance(_("Kilometres"), *runs)

    facts = [find_facts(plan) for plan in plans]
    for joins, label in ((True, _("Couplings")), (False, _("Uncouplings"))):
        old, new = (sum(coupling.joins == joins for coupling in each.couplings) for each in facts)
        yield figure(label, old, new)
    if turns := comparison.tight_turns:
        label = (
            _("Tight turns, under {minutes} min", minutes=turns.minutes)
            if turns.minutes
            else _("Tight turns")
        )
        yield figure(label, turns.before, turns.after)
    yield figure(_("Broken rules"), _broken(facts[0]), _broken(facts[1]))


def _broken(facts: Facts) -> int:
    return len(facts.schedule.findings) + len(facts.jumps) + len(facts.stranded)


def _hours(label: str, before: Sequence[Trip], after: Sequence[Trip]) -> Figure:
    old, new = (sum(t.arrival.elapsed - t.departure.elapsed for t in trips) for trips in (before, after))
    shown = hours_of(before), hours_of(after)
    return Figure(label, *shown, UNKNOWN if UNKNOWN in shown else signed(new - old, duration(abs(new - old))))


def _distance(label: str, before: Sequence[Trip], after: Sequence[Trip]) -> Figure:
    if any(trip.km is None for trip in (*before, *after)):
        return Figure(label, km_of(before) or UNKNOWN, km_of(after) or UNKNOWN, UNKNOWN)
    old, new = (sum(trip.km or 0 for trip in trips) for trips in (before, after))
    return figure(label, old, new, 1)
