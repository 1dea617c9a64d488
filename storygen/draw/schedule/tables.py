"""The facts of a schedule in words, for the page's tables and the handout's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from storygen.draw.schedule.captions import distance, kilometres
from storygen.draw.schedule.facts import Facts, find_facts
from storygen.draw.schedule.figures import Figures, find_figures, hours_of, km_of
from storygen.draw.wording.clock import clock_time, day_and_time, day_name, duration, names_days
from storygen.draw.wording.layouts import count_of_trips
from storygen.model.couplings import Coupling
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, UNKNOWN, Schedule, Trip, TripKind, Unit
from storygen.words.translation import N_, _, in_words, sentence

KIND_NAMES: dict[TripKind, str] = {
    "service": N_("Service"),
    "empty": N_("Empty"),
    "maintenance": N_("Maintenance"),
}
_RULE_NAMES = {
    "overlaps": N_("Clash"),
    "jumps": N_("Jump"),
    "turnaround": N_("Short turn"),
    "coupling": N_("Coupling time"),
    "uncoupling": N_("Uncoupling time"),
    "max_units": N_("Train length"),
    "maintenance_km": N_("Maintenance"),
    "maintenance_hours": N_("Maintenance"),
}
_TOTALS = {
    "service": N_("service {time}"),
    "empty": N_("empty {time}"),
    "maintenance": N_("maintenance {time}"),
    "standing": N_("standing {time}"),
    "total": N_("total {time}"),
}


@dataclass(frozen=True, slots=True)
class Leg:
    """One trip in a unit's duty."""

    day: str  # empty in a schedule of one day
    train: str
    kind: TripKind
    origin: str
    departure: str
    destination: str
    arrival: str
    partners: str  # the other units of the train
    position: str  # "front", "2nd" or "rear"; empty alone or in a free composition
    note: str
    warning: str
    line: str
    km: str
    activity: str

    @property
    def remarks(self) -> str:
        kind = self.activity or (kind_name(self.kind) if self.kind != "service" else "")
        company = self.partners and _("with {units}", units=self.partners)
        if company and self.position:
            company = _("{position}, with {units}", position=self.position, units=self.partners)
        text = " · ".join(filter(None, (kind, company)))
        return " · ".join(filter(None, (text if self.activity else sentence(text), self.note)))


@dataclass(frozen=True, slots=True)
class Duty:
    unit: str
    type: str
    next: str
    origin: str
    start: str
    destination: str
    end: str
    legs: tuple[Leg, ...]
    totals: dict[str, str]  # hours:minutes of service, empty, maintenance, standing and total
    warning: str
    km: str

    @property
    def summary(self) -> str:
        shown = {name: time for name, time in self.totals.items() if time != "0:00" or name == "total"}
        sums = [_(_TOTALS[name], time=time) for name, time in shown.items()]
        sums += [distance(self.km)] if self.km else []
        return _("{label}: {text}", label=count_of_trips(len(self.legs)), text=", ".join(sums))


@dataclass(frozen=True, slots=True)
class Change:
    """A coupling or an uncoupling."""

    mark: int  # the trip, as the page's script numbers it
    time: str
    action: str  # "Couple" or "Uncouple"
    train: str
    units: str  # each part of the train, with where it comes from or goes


@dataclass(frozen=True, slots=True)
class Station:
    code: str
    name: str  # the code, where the schedule gives no name
    changes: tuple[Change, ...]


@dataclass(frozen=True, slots=True)
class Fault:
    """A broken rule, or a place where a duty does not join up."""

    mark: int
    time: str
    rule: str
    units: str
    text: str


@dataclass(frozen=True, slots=True)
class Tables:
    duties: tuple[Duty, ...]  # by unit
    stations: tuple[Station, ...]  # those with a coupling or an uncoupling, by name
    names: dict[str, str]  # of the station codes that have one
    findings: tuple[Fault, ...]  # by time
    figures: Figures


def kind_name(kind: TripKind) -> str:
    return _(KIND_NAMES[kind])


def schedule_tables(schedule: Schedule) -> Tables:
    facts, with_day = find_facts(schedule), names_days(schedule)
    names = {code: name for code, name in schedule.stations if name and name != code}
    units = sorted(schedule.units, key=lambda unit: natural_order(unit.id))
    changes: dict[str, list[Change]] = {}
    for coupling in sorted(facts.couplings, key=lambda each: (each.time.elapsed, each.joins)):
        changes.setdefault(coupling.station, []).append(_change(facts, coupling, with_day))
    stations = [Station(code, names.get(code, code), tuple(found)) for code, found in changes.items()]
    return Tables(
        tuple(_duty(facts, unit, with_day) for unit in units),
        tuple(sorted(stations, key=lambda station: natural_order(station.name))),
        names,
        tuple(sorted(_faults(facts, with_day), key=lambda fault: fault.mark)),
        find_figures(facts),
    )


def _faults(facts: Facts, with_day: bool) -> Iterator[Fault]:
    schedule = facts.schedule

    def fault(index: int, rule: str, units: Sequence[str], text: str, at_end: bool = False) -> Fault:
        trip = schedule.trips[index]
        time = (
            _arrival(schedule, trip, with_day)
            if at_end
            else day_and_time(schedule, trip.departure.written, with_day)
        )
        return Fault(facts.marks[index], time, _(_RULE_NAMES[rule]), " + ".join(units), sentence(text))

    for finding in schedule.findings:
        yield fault(finding.trip, finding.rule, finding.units, in_words(finding.phrase))
    for (unit, index), stood in facts.jumps.items():
        origin = schedule.trips[index].origin
        text = _("departs from {origin}, but arrived at {station}", origin=origin, station=stood)
        yield fault(index, "jumps", [unit], text)
    for each in schedule.units:
        if start := facts.stranded.get(each.id):
            last = facts.duties[each.id][-1]
            text = _stranded(schedule.trips[last], each, start)
            yield fault(last, "jumps", [each.id], text, at_end=True)


def _stranded(last: Trip, unit: Unit, start: str) -> str:
    return _("ends at {end}, but {duty} starts at {start}", end=last.destination, duty=unit.next, start=start)


def _arrival(schedule: Schedule, trip: Trip, with_day: bool) -> str:
    return UNKNOWN if trip.open_ended else day_and_time(schedule, trip.arrival.written, with_day)


def _duty(facts: Facts, unit: Unit, with_day: bool) -> Duty:
    schedule, indices = facts.schedule, facts.duties[unit.id]
    trips = [schedule.trips[index] for index in indices]
    first, last = trips[0], trips[-1]
    elsewhere = facts.stranded.get(unit.id)
    return Duty(
        unit.id,
        unit.type,
        unit.next,
        first.origin,
        day_and_time(schedule, first.departure.written, with_day),
        last.destination,
        _arrival(schedule, last, with_day),
        tuple(_leg(facts, unit.id, index, with_day) for index in indices),
        _totals(facts, indices),
        "" if elsewhere is None else sentence(_stranded(last, unit, elsewhere)),
        km_of(trips),
    )


def _totals(facts: Facts, duty: Sequence[int]) -> dict[str, str]:
    trips = [facts.schedule.trips[index] for index in duty]
    totals: dict[str, str] = {kind: hours_of([t for t in trips if t.kind == kind]) for kind in KIND_NAMES}
    reached, standing = trips[0].departure.elapsed, 0
    for trip in trips:  # a trip that clashes with another may end before it
        standing += max(trip.departure.elapsed - reached, 0)
        reached = max(reached, trip.arrival.elapsed)
    totals["standing"] = UNKNOWN if any(trip.open_ended for trip in trips[:-1]) else duration(standing)
    totals["total"] = UNKNOWN if trips[-1].open_ended else duration(reached - trips[0].departure.elapsed)
    return totals


def _leg(facts: Facts, unit: str, index: int, with_day: bool) -> Leg:
    trip = facts.schedule.trips[index]
    day = trip.departure.written // DAY if with_day else 0
    ordered = len(trip.units) > 1 and not trip.free
    stood = facts.jumps.get((unit, index))
    warnings = (
        []
        if stood is None
        else [_("arrived at {station}, not at {origin}", station=stood, origin=trip.origin)]
    )
    warnings += [in_words(each.brief or each.phrase) for each in facts.broken.get((unit, index), ())]
    return Leg(
        day_name(facts.schedule, day) if with_day else "",
        trip.train,
        trip.kind,
        trip.origin,
        clock_time(trip.departure.written, day),
        trip.destination,
        UNKNOWN if trip.open_ended else clock_time(trip.arrival.written, day),
        ", ".join(other for other in trip.units if other != unit),
        _position(trip.units.index(unit) + 1, len(trip.units)) if ordered else "",
        trip.note,
        sentence("; ".join(warnings)),
        trip.line,
        "" if trip.km is None else kilometres(trip.km),
        trip.activity,
    )


def _position(place: int, length: int) -> str:
    if place in (1, length):
        return _("front") if place == 1 else _("rear")
    # Four messages serve English. Most languages give all of them one translation.
    endings = {1: N_("{place}st"), 2: N_("{place}nd"), 3: N_("{place}rd")}
    ending = None if place % 100 in (11, 12, 13) else endings.get(place % 10)
    return _(ending or N_("{place}th"), place=place)


def neighbour(train: str, time: str, before: bool) -> str:
    """The train that a unit comes off or goes on to. With no train, its duty starts or ends."""
    if not train:
        return _("start of duty") if before else _("end of duty")
    if not before:
        return _("on to {train} at {time}", train=train, time=time)
    return _("off {train} at {time}", train=train, time=time) if time else _("off {train}", train=train)


def _change(facts: Facts, coupling: Coupling, with_day: bool) -> Change:
    schedule, parts = facts.schedule, []
    for index, units in coupling.parts:
        if index is None:
            course = neighbour("", "", coupling.joins)
        else:
            other = schedule.trips[index]
            day = coupling.time.written // DAY if with_day else 0
            time = clock_time((other.arrival if coupling.joins else other.departure).written, day)
            time = "" if coupling.joins and other.open_ended else time
            course = neighbour(_trip_name(other, coupling.joins), time, coupling.joins)
        parts.append(f"{' + '.join(units)} ({course})")
    untimed = schedule.trips[coupling.trip].open_ended and not coupling.joins
    time = day_and_time(schedule, coupling.time.written, with_day)
    return Change(
        facts.marks[coupling.trip],
        _("after {time}", time=time) if untimed else time,
        _("Couple") if coupling.joins else _("Uncouple"),
        _trip_name(schedule.trips[coupling.trip], not coupling.joins),
        "; ".join(parts),
    )


def _trip_name(trip: Trip, arriving: bool) -> str:
    if trip.label:
        return trip.train or _("line {line}", line=trip.line)
    if trip.kind == "maintenance":
        return trip.activity or _("maintenance")
    if trip.kind == "empty":
        message = N_("empty run from {station}") if arriving else N_("empty run to {station}")
    else:
        message = N_("train from {station}") if arriving else N_("train to {station}")
    return _(message, station=trip.origin if arriving else trip.destination)
