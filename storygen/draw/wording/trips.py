"""Trips, stations and findings in the words that drawings, tables and comparisons share."""

from collections.abc import Callable

from storygen.draw.wording.amounts import Amount
from storygen.model.facts import Call, Facts, Jump
from storygen.model.rules import Finding
from storygen.model.schedule import Spare, Trip, TripKind, Unit
from storygen.model.totals import Distance
from storygen.model.weekdays import Days, days_of_each
from storygen.words.translation import N_, _, days_in_words, in_words, numeral

_KIND_NAMES = {"service": N_("Service"), "empty": N_("Empty"), "maintenance": N_("Maintenance")}


def kind_name(kind: TripKind) -> str:
    return _(_KIND_NAMES[kind])


def purpose(trip: Trip) -> str:
    """What it is for, unless that is plain service."""
    return trip.activity or (kind_name(trip.kind) if trip.kind != "service" else "")


def kilometres(km: float | None) -> str:
    return "" if km is None else Amount(numeral(km, 1), km)


def summed_kilometres(total: Distance) -> str:
    if total.km is None or total.complete:
        return kilometres(total.km)
    return f"≥ {kilometres(total.km)}"


def distance(km: str) -> str:
    return _("{distance} km", distance=km)


def station_with_codes(facts: Facts, code: str) -> str:
    """The same for all codes of one station."""
    name = facts.station(code)
    codes = ", ".join(facts.stations.get(name, [code]))
    return name if name == codes else f"{name} ({codes})"


def finding_text(finding: Finding | Jump, *, briefly: bool = False) -> str:
    """The rest of a sentence whose subject is its units."""
    if isinstance(finding, Finding):
        return on_days(in_words((briefly and finding.brief) or finding.phrase), finding.days)
    end, start = finding.destination, finding.origin
    if finding.days:
        message, days = (
            N_("ends at {end} on {days}, but {duty} then starts at {start}"),
            days_in_words(finding.days),
        )
        return _(message, end=end, days=days, duty=finding.next_duty, start=start)
    if finding.next_duty:
        return _("ends at {end}, but {duty} starts at {start}", end=end, duty=finding.next_duty, start=start)
    return _("departs from {origin}, but arrived at {station}", origin=start, station=end)


def on_days(text: str, days: Days) -> str:
    """Of what holds on only some days of a day type."""
    return f"{text} ({days_in_words(days)})" if days else text


def next_duty(unit: Unit, named: Callable[[str], str] = str) -> str:
    """Like "1 (Mon–Thu), 61 (Fri)", where it differs by day."""
    duties = days_of_each((duty, day) for day, duty in enumerate(unit.next_by_day) if duty)
    return (
        named(unit.next)
        if unit.next
        else ", ".join(on_days(named(duty), days) for duty, days in duties.items())
    )


def spare_text(spare: Spare) -> str:
    return on_days(_("{units} at {station}", units=spare.id, station=spare.station), spare.days)


def direction(call: Call, other_end: str) -> str:
    return _(N_("to {station}") if call.departs else N_("from {station}"), station=other_end)
