"""All checks of a plan, day type by day type and night by night."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from storygen.model.facts import Facts
from storygen.model.rotation import Slot
from storygen.model.rules import Finding
from storygen.model.schedule import Schedule, Week
from storygen.model.weekdays import days_of_each
from storygen.read.nodes import Node
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, listing, on_days, quote
from storygen.read.schedule import duties, nights
from storygen.read.schedule.findings import Checker


class Checks:
    """Each reports its faults, and returns those that the drawing marks, with the whole plan's trips."""

    def __init__(self, plan: Schedule | Week, places: Sequence[duties.Places], report: Report) -> None:
        """`places` are those of the plan's trips on each of its days."""
        self.day_types = [Facts(schedule) for schedule in plan.day_types]
        self._is_week, self._places, self._report = isinstance(plan, Week), places, report

    def _places_of(self, facts: Facts) -> duties.Places:
        return [self._places[facts.days[0]][index] for index in facts.in_whole]

    def overlaps(self) -> list[Finding]:
        findings = []
        for facts in self.day_types:
            with self._report.of_days(facts.schedule.days):
                found = duties.check_overlaps(facts, self._places_of(facts), self._report)
            findings += [replace(f, trip=facts.in_whole[f.trip], days=facts.schedule.days) for f in found]
        return findings

    def continuity(self, raw: RawDocument, undated: bool, next_places: Mapping[Slot, Node]) -> None:
        for facts in self.day_types:
            if undated and not raw.get("day_starts"):
                duties.warn_of_small_hours(facts, self._places_of(facts), self._report)
            with self._report.of_days(facts.schedule.days):
                duties.warn_of_jumps(facts, self._places_of(facts), raw, self._report)
        if next_places:
            nights.warn_of_next_duties(self.day_types[0], next_places, self._report)
        if self._is_week:
            nights.note_open_nights(self.day_types[0], raw.get("units") or raw.place, self._report)

    def limits(self) -> list[Finding]:
        first = self.day_types[0]
        found = [finding for facts in self.day_types for finding in Checker(facts).findings()]
        findings = self._merged([*found, *(nights.night_findings(first) if first.is_chained else ())])
        for finding in findings:
            who = f"unit{'s' * (len(finding.units) > 1)} {listing(map(quote, finding.units), 'and')}"
            place = self._places[min(finding.days, default=0)][finding.trip][finding.units[0]]
            say = self._report.note if finding.advisory else self._report.warn
            say(place, f"{on_days(finding.days)}{who} {finding.text} (rule `{finding.rule}`)")
        return findings

    def _merged(self, findings: Iterable[Finding]) -> list[Finding]:
        found = days_of_each((replace(each, days=()), day) for each in findings for day in each.days)
        return [replace(finding, days=days * self._is_week) for finding, days in found.items()]
