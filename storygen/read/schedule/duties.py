"""Whether each unit can run its trips, one after the other."""

from itertools import pairwise

from storygen.model.facts import Facts
from storygen.model.phrase import Phrase
from storygen.model.rules import Finding
from storygen.model.schedule import DAY, Schedule, Trip
from storygen.read.nodes import Node
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, line_of, quote
from storygen.read.schedule.times import clock_text
from storygen.words.translation import N_

Places = list[dict[str, Node]]  # for each trip, where each of its units is put on it

_SMALL_HOURS = 4 * 3600  # a trip before this may belong to the evening before
_LONGEST_STOP = 4 * 3600  # between two trips of one night


def check_overlaps(facts: Facts, places: Places, report: Report) -> list[Finding]:
    trips, rules, findings = facts.schedule.trips, facts.schedule.rules, []
    for unit, duty in facts.duties.items():
        running = duty[0]  # of the trips so far, the one that arrives last
        for index in duty[1:]:
            this, that = trips[index], trips[running]
            at_once = this.open_ended and that.open_ended and this.departure == that.departure
            if this.departure.elapsed < that.arrival.elapsed or at_once:
                here, other = places[index][unit], places[running][unit]
                say = report.warn if rules.overlaps == "warn" else report.error
                say(
                    here,
                    f"unit {quote(unit)} is on two trips at once: {describe(this)} on line "
                    f"{here.line} and {describe(that)} on {line_of(other, here)}; "
                    "change the unit or the times of one"
                    + ", or draw the clash with `rules: {overlaps: warn}`"
                    * (rules.overlaps != "warn"),
                )
                clash = N_("is on two trips at once: {one} and {other}")
                phrase = Phrase.of(clash, one=describe(this), other=describe(that))
                findings.append(Finding("overlaps", index, (unit,), phrase))
            if this.arrival.elapsed >= that.arrival.elapsed:
                running = index
    return findings


def warn_of_jumps(facts: Facts, places: Places, raw: RawDocument, report: Report) -> None:
    """One warning does for all those where the source leaves out an empty run."""
    usual = []
    for (unit, trip), jump in facts.jumps.items():
        here = places[trip][unit]
        text = (
            f"unit {quote(unit)} departs from {quote(jump.origin)} but arrived at "
            f"{quote(jump.destination)} on {line_of(places[jump.arriving][unit], here)}"
        )
        if here in raw.within_areas:
            continue
        if here in raw.unlisted_runs:
            usual.append((here, text))
        else:
            report.warn(here, f"{text}; add an empty run, or correct a station")
    if usual:
        here, text = usual[0]
        more = f", like {len(usual) - 1:,} more that the drawing marks" if usual[1:] else ""
        report.warn(
            here,
            f"{text}, by an empty run that the source does not list{more}; "
            "add an empty run for each, or write `rules: {jumps: allow}`",
        )


def warn_of_small_hours(facts: Facts, places: Places, report: Report) -> None:
    """A duty that is written on past midnight has its end moved to its start, and may well still join up."""
    schedule, trips = facts.schedule, facts.schedule.trips
    for unit, duty in facts.duties.items():
        for before, after in pairwise(sorted(duty)):
            early, late = trips[after].departure.written, trips[before].arrival.written
            if early < _SMALL_HOURS and 0 <= early + DAY - late <= _LONGEST_STOP:
                report.warn(
                    places[after][unit],
                    f"this trip at {clock_text(early)} is listed after the evening's, but is read as the "
                    f"morning before them; write `day_starts: {clock_text(_start_of_day(schedule, early))}` "
                    "in the YAML file, or `day_starts: 00:00` if that is meant",
                )
                return


def _start_of_day(schedule: Schedule, early: int) -> int:
    """A time in the night's longest pause between departures."""
    night = sorted({early, *(t.departure.written for t in schedule.trips if t.departure.written > early)})
    pauses = [pause for pause in pairwise(night) if pause[0] < _SMALL_HOURS] or [(early, _SMALL_HOURS)]
    last, first = max(pauses, key=lambda pause: pause[1] - pause[0])
    return min((last // 3600 + 1) * 3600, first)


def describe(trip: Trip) -> Phrase:
    departure, arrival = (clock_text(end.written % DAY) for end in (trip.departure, trip.arrival))
    times = departure if trip.open_ended else f"{departure}-{arrival}"
    route = Phrase.of(N_("{origin} to {destination}"), origin=trip.origin, destination=trip.destination)
    return Phrase.of(
        "{train} " * bool(trip.label) + "{route} ({times})", train=trip.label, route=route, times=times
    )
