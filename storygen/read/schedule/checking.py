"""Holds a schedule against its rules, and reports each finding on the line of its trip."""

from collections.abc import Iterator

from storygen.model.facts import Facts
from storygen.model.rules import Finding
from storygen.model.schedule import Schedule
from storygen.read.nodes import Fields, Node
from storygen.read.report import Report, listing, quote
from storygen.read.rules import named_in
from storygen.read.schedule.duties import Places
from storygen.read.schedule.findings import Checker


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
