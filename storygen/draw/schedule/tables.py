"""A schedule's facts in words: what templates get as `tables`, and what `sections` sets in columns."""

from itertools import zip_longest

from storygen.draw.schedule.figures import Values, figure_values
from storygen.draw.toolkit.tables import dotted
from storygen.draw.wording.clock import (
    arrival_time,
    clock_time,
    day_and_time,
    day_name,
    days_away,
    duration,
    names_days,
)
from storygen.draw.wording.layouts import count_of_trips
from storygen.draw.wording.trips import (
    distance,
    finding_text,
    kilometres,
    next_duty,
    on_days,
    purpose,
    summed_kilometres,
)
from storygen.model.couplings import Coupling
from storygen.model.facts import Facts, Jump
from storygen.model.names import natural_order
from storygen.model.rotation import Night
from storygen.model.rules import Finding
from storygen.model.schedule import DAY, TRIP_KINDS, UNKNOWN, Trip, Unit
from storygen.words.translation import N_, _, days_in_words, sentence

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
_ACTIONS = {
    (True, False): N_("Couple"),
    (False, False): N_("Uncouple"),
    (True, True): N_("Couple overnight"),
    (False, True): N_("Uncouple overnight"),
}
_TOTALS = {
    "service": N_("service {time}"),
    "empty": N_("empty {time}"),
    "maintenance": N_("maintenance {time}"),
    "standing": N_("standing {time}"),
    "total": N_("total {time}"),
}


def schedule_tables(facts: Facts) -> Values:
    schedule, with_day = facts.schedule, names_days(facts.schedule)
    units = sorted(schedule.units, key=lambda unit: natural_order(unit.id))
    couplings: dict[str, list[Values]] = {}
    for coupling in sorted(facts.couplings, key=lambda each: (each.time.elapsed, each.joins)):
        couplings.setdefault(facts.station(coupling.station), []).append(
            coupling_values(facts, coupling, with_day)
        )
    return {
        "duties": [duty_values(facts, unit, with_day) for unit in units],
        "stations": [
            {"code": ", ".join(facts.stations.get(name, [name])), "name": name, "changes": couplings[name]}
            for name in sorted(couplings, key=natural_order)
        ],
        "names": {code: name for code, name in schedule.stations if name != code},
        "findings": [finding_values(facts, finding, with_day) for finding in facts.findings],
        "spares": [
            {
                "unit": s.id,
                "type": s.type,
                "station": s.station,
                "next": s.next,
                "days": days_in_words(s.days),
            }
            for s in sorted(facts.spares, key=lambda spare: (natural_order(spare.id), spare.days))
        ],
        "figures": figure_values(facts),
    }


def finding_values(facts: Facts, finding: Finding | Jump, with_day: bool) -> Values:
    schedule, trip = facts.schedule, facts.schedule.trips[finding.trip]
    departure = day_and_time(schedule, trip.departure.written, with_day)
    on_arrival = isinstance(finding, Jump) and finding.next_duty
    return {
        "mark": facts.marks[finding.trip],
        "time": arrival_time(schedule, trip, with_day) if on_arrival else departure,
        "rule": _("Jump") if isinstance(finding, Jump) else _(_RULE_NAMES[finding.rule]),
        "units": " + ".join(finding.units),
        "text": sentence(finding_text(finding)),
    }


def duty_values(facts: Facts, unit: Unit, with_day: bool) -> Values:
    schedule, duty, totals = facts.schedule, facts.duties[unit.id], facts.totals([unit.id])
    first, last = schedule.trips[duty[0]], schedule.trips[duty[-1]]
    seconds = *map(totals.seconds, TRIP_KINDS), facts.standing(unit.id), facts.span(unit.id)
    times, km = dict(zip(_TOTALS, map(duration, seconds), strict=True)), summed_kilometres(totals.distance())
    sums = [_(_TOTALS[name], time=time) for name, time in times.items() if time != "0:00" or name == "total"]
    sums += [distance(km)] if km else []
    jumps = [jump for jump in facts.night_jumps if unit.id in jump.units] if unit.id in facts.stranded else []
    return {
        "unit": unit.id,
        "type": unit.type,
        "next": next_duty(unit),
        "origin": first.origin,
        "start": day_and_time(schedule, first.departure.written, with_day),
        "destination": last.destination,
        "end": arrival_time(schedule, last, with_day),
        "legs": [_trip(facts, unit.id, index, with_day) for index in duty],
        "totals": times,
        "km": km,
        "summary": _("{label}: {text}", label=count_of_trips(len(duty)), text=", ".join(sums)),
        "warning": sentence("; ".join(map(finding_text, jumps))),
    }


def _trip(facts: Facts, unit: str, index: int, with_day: bool) -> Values:
    """As one of its units runs it."""
    trip = facts.schedule.trips[index]
    day = trip.departure.written // DAY if with_day else 0
    partners = ", ".join(other for other in trip.units if other != unit)
    position = _position(trip.units.index(unit) + 1, len(trip.units)) if partners and not trip.free else ""
    if position:
        company = _("{position}, with {units}", position=position, units=partners)
    else:
        company = partners and _("with {units}", units=partners)
    remarks = dotted(purpose(trip), company)
    warnings = [finding_text(each, briefly=True) for each in facts.broken.get((unit, index), ())]
    if jump := facts.jumps.get((unit, index)):
        warnings.insert(
            0, _("arrived at {station}, not at {origin}", station=jump.destination, origin=jump.origin)
        )
    return {
        "day": day_name(facts.schedule, day) if with_day else "",
        "train": trip.train,
        "line": trip.line,
        "km": kilometres(trip.km),
        "activity": trip.activity,
        "kind": trip.kind,
        "origin": trip.origin,
        "departure": clock_time(trip.departure.written, day),
        "destination": trip.destination,
        "arrival": UNKNOWN if trip.open_ended else clock_time(trip.arrival.written, day),
        "partners": partners,
        "position": position,
        "note": trip.note,
        "remarks": dotted(remarks if trip.activity else sentence(remarks), trip.note),
        "warning": sentence("; ".join(warnings)),
    }


def _position(place: int, length: int) -> str:
    if place in (1, length):
        return _("front") if place == 1 else _("rear")
    # Four messages serve English. Most languages give all of them one translation.
    endings = {1: N_("{place}st"), 2: N_("{place}nd"), 3: N_("{place}rd")}
    ending = None if place % 100 in (11, 12, 13) else endings.get(place % 10)
    return _(ending or N_("{place}th"), place=place)


def neighbour(facts: Facts, index: int | None, before: bool, day: int) -> str:
    """The trip that a unit comes off or goes on to. With none, its duty starts or ends."""
    if index is None:
        return _("start of duty") if before else _("end of duty")
    return _other_trip(facts.schedule.trips[index], before, day)


def night_trip(facts: Facts, night: Night, before: bool) -> Trip:
    return facts.rotation.trips[night.arriving if before else night.departing]


def overnight(facts: Facts, night: Night, before: bool) -> str:
    """The trip of another day that a unit comes off or goes on to."""
    trip = night_trip(facts, night, before)
    sign = -1 if before else 1
    if names_days(facts.schedule):
        days = 1 if night.shift == facts.rotation.period else night.shift // DAY
        return days_away(_other_trip(trip, before, trip.departure.day), sign * days)
    day = (trip.arrival if before and not trip.open_ended else trip.departure).day
    return days_away(_other_trip(trip, before, day), day + sign * night.shift // DAY)


def _other_trip(trip: Trip, before: bool, day: int) -> str:
    train = _trip_name(trip, before)
    time = clock_time((trip.arrival if before else trip.departure).written, day)
    if not before:
        return _("on to {train} at {time}", train=train, time=time)
    return _(N_("off {train}") if trip.open_ended else N_("off {train} at {time}"), train=train, time=time)


def coupling_values(facts: Facts, coupling: Coupling, with_day: bool) -> Values:
    schedule, day = facts.schedule, coupling.time.written // DAY if with_day else 0
    parts = []
    for (other, units), night in zip_longest(coupling.parts, coupling.nights):
        way = (
            overnight(facts, night, coupling.joins) if night else neighbour(facts, other, coupling.joins, day)
        )
        if night or other is not None:
            trip = night_trip(facts, night, coupling.joins) if night else schedule.trips[other or 0]
            code = trip.destination if coupling.joins else trip.origin
            if code != UNKNOWN and facts.station(code) != facts.station(coupling.station):
                way = _("{way}, but at {station}", way=way, station=code)
        parts.append(f"{' + '.join(units)} ({way})")
    untimed = schedule.trips[coupling.trip].open_ended and not coupling.joins
    time = day_and_time(schedule, coupling.time.written, with_day)
    return {
        "mark": facts.marks[coupling.trip],
        "time": on_days(_("after {time}", time=time) if untimed else time, coupling.days),
        "action": _(_ACTIONS[coupling.joins, coupling.is_overnight]),
        "train": _trip_name(schedule.trips[coupling.trip], not coupling.joins),
        "units": "; ".join(parts),
    }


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
