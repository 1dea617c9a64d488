"""Where a schedule breaks the limits of its rules."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from storygen.model.couplings import Coupling
from storygen.model.facts import Facts
from storygen.model.phrase import Phrase
from storygen.model.rules import Finding, Limit
from storygen.model.schedule import Trip, Workings
from storygen.model.weekdays import Days
from storygen.read.nodes import Fields, Node
from storygen.read.report import Report, quote
from storygen.read.rules import named_in
from storygen.read.schedule.duties import describe
from storygen.words.translation import N_

_TOO_SHORT = {
    "turnaround": N_("must turn at {station} in {minutes} min, less than the {least} min required"),
    "coupling": N_("must couple at {station} in {minutes} min, less than the {least} min required"),
    "uncoupling": N_("must uncouple at {station} in {minutes} min, less than the {least} min required"),
}
_OVERDUE = {
    "maintenance_km": N_(
        "has gone {used} km without maintenance, more than the {most} allowed, by the end of {trip}"
    ),
    "maintenance_hours": N_(
        "has gone {used} hours without maintenance, more than the {most} allowed, by the end of {trip}"
    ),
}
_NEVER = N_("is never maintained: no duty that it takes over in turn has any maintenance")
_NEVER_COUNTS = N_("is never maintained: no duty that it takes over in turn has {activities}")
_OVERNIGHT = N_("{finding}, between {arriving} of the duty before and {departing}")
_TOO_LONG = N_("form a train of {length}, more than the {most} allowed, on {trip}")


class _Stop(NamedTuple):
    """The time between two trips, of which the second may be on a later day."""

    before: int
    after: int
    days: Days  # of the second
    shift: int = 0  # as a `Night` has it


class Checker:
    """Holds a schedule, and the nights around it, against each limit that its rules set.

    A finding's trip is one of the whole week, and its days are always given.
    """

    def __init__(self, facts: Facts) -> None:
        self._facts, self._trips, self._rules = facts, facts.whole.trips, facts.schedule.rules
        self._types = {unit.id: unit.type for unit in facts.whole.units}

    def findings(self) -> Iterator[Finding]:
        rules = self._rules
        if rules.turnaround:
            yield from self._short_turns()
        if rules.coupling or rules.uncoupling:
            yield from self._hasty_couplings()
        if rules.max_units:
            yield from self._long_trains()
        for rule in _OVERDUE:
            if limit := getattr(rules, rule):
                yield from (each for each in self._overdue(rule, limit) if each.days[0] in self._facts.days)

    def _binding(self, limit: Limit, stations: Iterable[str], units: Iterable[str]) -> list[float]:
        spellings = {name for code in stations for name in (code, self._facts.station(code))}
        return limit.values(spellings, {self._types.get(unit, "") for unit in units})

    def _too_short(
        self, rule: str, station: str, train: Iterable[str], units: Iterable[str], stop: _Stop
    ) -> Iterator[Finding]:
        """If the stop of `units` is. One of less than no time is a clash instead."""
        arriving, departing = self._trips[stop.before], self._trips[stop.after]
        seconds = departing.departure.elapsed + stop.shift - arriving.arrival.elapsed
        least = max(self._binding(getattr(self._rules, rule), [station], train), default=0)
        if arriving.open_ended or not 0 <= seconds < round(least * 60):
            return
        brief = Phrase.of(_TOO_SHORT[rule], station=station, minutes=seconds / 60, least=least)
        between = _OVERNIGHT if stop.shift else N_("{finding}, between {arriving} and {departing}")
        whole = Phrase.of(between, finding=brief, arriving=describe(arriving), departing=describe(departing))
        yield Finding(rule, stop.after, tuple(units), whole, brief, days=stop.days)

    def _turns(self) -> Iterator[tuple[_Stop, str]]:
        """From each run of a unit to its next, with the duty that departs."""
        facts = self._facts
        for unit, duty in facts.duties.items():
            runs = [facts.in_whole[i] for i in duty if facts.schedule.trips[i].kind != "maintenance"]
            yield from ((_Stop(*pair, facts.days), unit) for pair in pairwise(runs))
            for night in facts.evenings.get(unit, ()) if runs else ():
                for slot, shift, index in facts.rotation.way(night.ends)[-1:]:
                    yield _Stop(runs[-1], index, (slot.day,), shift), slot.duty

    def _short_turns(self) -> Iterator[Finding]:
        turns: dict[_Stop, list[str]] = {}
        for stop, unit in self._turns():
            turns.setdefault(stop, []).append(unit)
        for stop, units in turns.items():
            before, after = self._trips[stop.before], self._trips[stop.after]
            if not _runs_through(before, after, self._facts.station):
                # Only the stations' names tell that such a train goes back, which a strict build never asked.
                by_code = _runs_through(before, after, str)
                for finding in self._too_short("turnaround", before.destination, units, units, stop):
                    yield replace(finding, advisory=by_code)

    def _hasty_couplings(self) -> Iterator[Finding]:
        facts = self._facts
        for coupling in facts.couplings:
            rule, trip = "coupling" if coupling.joins else "uncoupling", facts.in_whole[coupling.trip]
            days, train = coupling.days or facts.days, self._trips[trip].units
            for other, units in coupling.parts:
                if other is not None:
                    pair = (facts.in_whole[other], trip) if coupling.joins else (trip, facts.in_whole[other])
                    yield from self._too_short(rule, coupling.station, train, units, _Stop(*pair, days))
                else:
                    for stop, leaving in self._overnight(coupling, units):
                        yield from self._too_short(rule, coupling.station, train, leaving, stop)

    def _overnight(self, coupling: Coupling, units: Iterable[str]) -> Iterable[tuple[_Stop, list[str]]]:
        """The nights of one part of a train, each with the duties that its units then begin."""
        nights = self._facts.mornings if coupling.joins else self._facts.evenings
        stops: dict[_Stop, list[str]] = {}
        for night in (night for unit in units for night in nights.get(unit, ())):
            if (night.starts if coupling.joins else night.ends).day in (coupling.days or self._facts.days):
                stop = _Stop(night.arriving, night.departing, (night.starts.day,), night.shift)
                stops.setdefault(stop, []).append(night.starts.duty)
        return stops.items()

    def _long_trains(self) -> Iterator[Finding]:
        for index in self._facts.in_whole:
            trip = self._trips[index]
            most = self._binding(self._rules.max_units, (trip.origin, trip.destination), trip.units)
            if trip.kind != "maintenance" and most and len(trip.units) > min(most):
                phrase = Phrase.of(_TOO_LONG, length=len(trip.units), most=min(most), trip=describe(trip))
                yield Finding("max_units", index, trip.units, phrase, days=self._facts.days)

    def _overdue(self, rule: str, limit: Limit) -> Iterator[Finding]:
        """The first trip past the limit, in each stretch between two visits."""
        rotation, trips = self._facts.rotation, self._trips
        resets = [trip.kind == "maintenance" and limit.counts(trip.activity) for trip in trips]
        for slots, closed in rotation.cycles:
            work = [
                (slot, index, turn * rotation.period)
                for turn, slot in enumerate(slots)
                for index in rotation.duties[slot]
            ]
            if not work:
                continue
            visits = [place for place, each in enumerate(work) if resets[each[1]]]
            if closed and visits:  # start at the last visit of the round before
                lap = len(slots) * rotation.period
                work = [(s, i, shift - lap) for s, i, shift in work[visits[-1] :]] + work[: visits[-1]]
            elif closed:
                if self._binding(limit, (), (slot.duty for slot in slots)):
                    slot, index, _shift = work[0]
                    never = Phrase.of(_NEVER_COUNTS, activities=", ".join(limit.activities))
                    phrase = never if limit.activities else Phrase(_NEVER)
                    yield Finding(rule, index, (slot.duty,), phrase, days=(slot.day,))
                continue
            since, km, reported = trips[work[0][1]].departure.elapsed + work[0][2], 0.0, False
            for slot, index, shift in work:
                trip = trips[index]
                if resets[index]:
                    since, km, reported = trip.arrival.elapsed + shift, 0, False
                    continue
                km = round(km + (trip.km or 0), 6)
                used = km if rule == "maintenance_km" else (trip.arrival.elapsed + shift - since) / 3600
                most = self._binding(limit, (), [slot.duty])
                if most and used > min(most) and not reported:
                    reported = True
                    phrase = Phrase.of(_OVERDUE[rule], used=used, most=min(most), trip=describe(trip))
                    yield Finding(rule, index, (slot.duty,), phrase, days=(slot.day,))


def _runs_through(before: Trip, after: Trip, station: Callable[[str], str]) -> bool:
    """A train that keeps its number and does not go back has only called at the station."""
    goes_back = station(after.destination) == station(before.origin)
    return before.train == after.train not in ("", after.line) and not goes_back


def warn_of_idle_rules(day_types: list[Facts], own: Fields, top: Node, report: Report) -> None:
    """A rule that can find nothing would pass for one that is kept. A site's need not suit every file."""
    schedule = day_types[0].whole
    known = {
        "stations": sorted({name for facts in day_types for name in (*facts.codes, *facts.stations)}),
        "types": sorted({unit.type for unit in schedule.units} - {""}),
    }
    activities = sorted({trip.activity for trip in schedule.trips if trip.kind == "maintenance"} - {""})
    for key in sorted(own.keys() & _OVERDUE.keys()):
        for name in getattr(schedule.rules, key).activities:
            if name.casefold() not in map(str.casefold, activities):
                advice = report.suggest(name, activities)
                report.note(own[key], f"no maintenance has the activity {quote(name)} of `{key}`{advice}")
    for key, node in own.items():
        for part, names in known.items():
            for name in named_in(node, part, report):
                if name.value not in names:
                    advice = report.suggest(name.value, names, "correct it or remove it")
                    report.warn(
                        name,
                        f"the schedule has no {part[:-1]} {quote(name.value)}, so this value of `{key}` "
                        f"checks nothing{advice}",
                    )
    for key, lacking, what in _gaps(schedule):
        if lacking and getattr(schedule.rules, key):
            say = report.warn if key in own else report.note
            say(own.get(key, top), f"`{key}` is not checked in full: {lacking:,} of the trips have no {what}")


def _gaps(schedule: Workings) -> Iterator[tuple[str, int, str]]:
    runs = [trip for trip in schedule.trips if trip.kind != "maintenance"]
    yield "maintenance_km", sum(trip.km is None for trip in runs), "`km`"
    for key in ("turnaround", "coupling", "uncoupling"):
        yield key, sum(trip.open_ended for trip in runs), "time of arrival"
