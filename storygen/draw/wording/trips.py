"""Trips, stations and findings in the words that drawings, tables and comparisons share."""

from storygen.draw.wording.amounts import Amount
from storygen.model.facts import Call, Facts, Jump
from storygen.model.rules import Finding
from storygen.model.schedule import Trip, TripKind
from storygen.model.totals import Distance
from storygen.words.translation import N_, _, in_words, numeral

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


def finding_text(finding: Finding | Jump) -> str:
    """The rest of a sentence whose subject is its units."""
    if isinstance(finding, Finding):
        return in_words(finding.phrase)
    end, start = finding.destination, finding.origin
    if finding.next_duty:
        return _("ends at {end}, but {duty} starts at {start}", end=end, duty=finding.next_duty, start=start)
    return _("departs from {origin}, but arrived at {station}", origin=start, station=end)


def direction(call: Call, other_end: str) -> str:
    return _(N_("to {station}") if call.departs else N_("from {station}"), station=other_end)
