"""Where a schedule breaks the limits of its rules. Each finding is reported on the line of its trip."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from storygen.model.facts import Facts
from storygen.model.phrase import Phrase
from storygen.model.rules import Finding, Limit
from storygen.model.schedule import DAY, Schedule, Trip
from storygen.read.nodes import Fields, Node
from storygen.read.report import Report, listing, quote
from storygen.read.rules import named_in
from storygen.read.schedule.duties import Places, describe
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
_TOO_LONG = N_("form a train of {length}, more than the {most} allowed, on {trip}")


class Checker:
    """Holds a schedule against each limit that its rules set."""

    def __init__(self, facts: Facts) -> None:
        schedule, self._facts, self._duties = facts.schedule, facts, facts.duties
        self._trips, self._rules = schedule.trips, schedule.rules
        self._types = {unit.id: unit.type for unit in schedule.units}

    def findings(self) -> Iterator[Finding]:
        rules = self._rules
        if rules.turnaround:
            yield from self._short_turns()
        if rules.coupling or rules.uncoupling:
            yield from self._hasty_couplings()
        if rules.max_units:
            yield from self._long_trains()
        if rules.maintenance_km:
            yield from self._overdue("maintenance_km", rules.maintenance_km)
        if rules.maintenance_hours:
            yield from self._overdue("maintenance_hours", rules.maintenance_hours)

    def _binding(self, limit: Limit, stations: Iterable[str], units: Iterable[str]) -> list[float]:
        spellings = {name for code in stations for name in (code, self._facts.station(code))}
        return limit.values(spellings, {self._types[unit] for unit in units})

    def _too_short(
        self, rule: str, station: str, train: Iterable[str], units: Iterable[str], before: int, after: int
    ) -> Iterator[Finding]:
        """If the stop of `units` between two trips is. One of less than no time is a clash instead."""
        arriving, departing = self._trips[before], self._trips[after]
        seconds = departing.departure.elapsed - arriving.arrival.elapsed
        least = max(self._binding(getattr(self._rules, rule), [station], train), default=0)
        if arriving.open_ended or not 0 <= seconds < round(least * 60):
            return
        brief = Phrase.of(_TOO_SHORT[rule], station=station, minutes=seconds / 60, least=least)
        between = N_("{finding}, between {arriving} and {departing}")
        whole = Phrase.of(between, finding=brief, arriving=describe(arriving), departing=describe(departing))
        yield Finding(rule, after, tuple(units), whole, brief)

    def _short_turns(self) -> Iterator[Finding]:
        turns: dict[tuple[int, int], list[str]] = {}
        for unit, duty in self._duties.items():
            runs = (index for index in duty if self._trips[index].kind != "maintenance")
            for before, after in pairwise(runs):
                if not _runs_through(self._trips[before], self._trips[after], self._facts.station):
                    turns.setdefault((before, after), []).append(unit)
        for (before, after), units in turns.items():
            station = self._trips[before].destination
            # Only the stations' names tell that such a train goes back, which a strict build never asked.
            by_code = _runs_through(self._trips[before], self._trips[after], str)
            for finding in self._too_short("turnaround", station, units, units, before, after):
                yield replace(finding, advisory=by_code)

    def _hasty_couplings(self) -> Iterator[Finding]:
        for coupling in self._facts.couplings:
            rule = "coupling" if coupling.joins else "uncoupling"
            train = self._trips[coupling.trip].units
            for other, units in coupling.parts:
                if other is not None:
                    before, after = (other, coupling.trip) if coupling.joins else (coupling.trip, other)
                    yield from self._too_short(rule, coupling.station, train, units, before, after)

    def _long_trains(self) -> Iterator[Finding]:
        for index, trip in enumerate(self._trips):
            most = self._binding(self._rules.max_units, (trip.origin, trip.destination), trip.units)
            if trip.kind != "maintenance" and most and len(trip.units) > min(most):
                phrase = Phrase.of(_TOO_LONG, length=len(trip.units), most=min(most), trip=describe(trip))
                yield Finding("max_units", index, trip.units, phrase)

    def _overdue(self, rule: str, limit: Limit) -> Iterator[Finding]:
        """The first trip past the limit, in each stretch between two visits."""
        departures = [trip.departure.elapsed for trip in self._trips]
        period = ((max(departures) - min(departures)) // DAY + 1) * DAY
        for units, closed in self._rotations():
            work = [
                (unit, index, turn * period)
                for turn, unit in enumerate(units)
                for index in self._duties[unit]
            ]
            visits = [place for place, each in enumerate(work) if self._trips[each[1]].kind == "maintenance"]
            if closed and visits:  # start at the last visit of the round before
                lap = len(units) * period
                work = [(u, i, shift - lap) for u, i, shift in work[visits[-1] :]] + work[: visits[-1]]
            elif closed:
                if self._binding(limit, (), units):
                    yield Finding(rule, work[0][1], (units[0],), Phrase(_NEVER))
                continue
            since, km, reported = self._trips[work[0][1]].departure.elapsed + work[0][2], 0.0, False
            for unit, index, shift in work:
                trip = self._trips[index]
                if trip.kind == "maintenance":
                    since, km, reported = trip.arrival.elapsed + shift, 0, False
                    continue
                km = round(km + (trip.km or 0), 6)
                used = km if rule == "maintenance_km" else (trip.arrival.elapsed + shift - since) / 3600
                most = self._binding(limit, (), [unit])
                if most and used > min(most) and not reported:
                    reported = True
                    phrase = Phrase.of(_OVERDUE[rule], used=used, most=min(most), trip=describe(trip))
                    yield Finding(rule, index, (unit,), phrase)

    def _rotations(self) -> Iterator[tuple[list[str], bool]]:
        """The duties that one vehicle runs day after day, and whether it then begins them again."""
        following = {unit.id: unit.next for unit in self._facts.schedule.units}
        taken_over, seen = set(following.values()), set()
        for first in sorted(following, key=taken_over.__contains__):
            rotation, unit = [], first
            while unit in following and unit not in seen:
                rotation.append(unit)
                seen.add(unit)
                unit = following[unit]
            if rotation:
                yield rotation, unit == first


def _runs_through(before: Trip, after: Trip, station: Callable[[str], str]) -> bool:
    """A train that keeps its number and does not go back has only called at the station."""
    goes_back = station(after.destination) == station(before.origin)
    return before.train == after.train not in ("", after.line) and not goes_back


def check_limits(facts: Facts, places: Places, report: Report) -> list[Finding]:
    findings = list(Checker(facts).findings())
    for finding in findings:
        who = f"unit{'s' * (len(finding.units) > 1)} {listing(map(quote, finding.units), 'and')}"
        say = report.note if finding.advisory else report.warn
        say(places[finding.trip][finding.units[0]], f"{who} {finding.text} (rule `{finding.rule}`)")
    return findings


def warn_of_idle_rules(facts: Facts, own: Fields, top: Node, report: Report) -> None:
    """A rule that can find nothing would pass for one that is kept. A site's need not suit every file."""
    schedule = facts.schedule
    known = {"stations": sorted({*facts.codes, *facts.stations}), "types": sorted(filter(None, facts.types))}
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


def _gaps(schedule: Schedule) -> Iterator[tuple[str, int, str]]:
    runs = [trip for trip in schedule.trips if trip.kind != "maintenance"]
    yield "maintenance_km", sum(trip.km is None for trip in runs), "`km`"
    for key in ("turnaround", "coupling", "uncoupling"):
        yield key, sum(trip.open_ended for trip in runs), "time of arrival"
