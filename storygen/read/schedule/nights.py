"""Whether each unit can go on from its duty to the next."""

from collections.abc import Iterator, Mapping

from storygen.model.facts import Facts
from storygen.model.phrase import Phrase
from storygen.model.rotation import Slot
from storygen.model.rules import Finding
from storygen.model.weekdays import days_of_each
from storygen.read.nodes import Node
from storygen.read.report import Report, listing, quote
from storygen.read.schedule.duties import describe
from storygen.words.translation import N_, days_in_words

_OVERLAP = N_("overlaps by {minutes} min with the duty before it, {duty}: {one} and {other}")
_FAR_FROM_SPARE = N_("starts at {start}, but takes over the spare {duty}, which stands at {station}")


def night_findings(facts: Facts) -> Iterator[Finding]:
    """Of the whole rotation, with its trips. Limits are the `Checker`'s, and other jumps are facts."""
    rotation, trips = facts.rotation, facts.rotation.trips
    for night in rotation.nights:
        if night.seconds is not None and night.seconds < 0:
            one, other = describe(trips[night.arriving]), describe(trips[night.departing])
            phrase = Phrase.of(
                _OVERLAP, minutes=-night.seconds / 60, duty=night.ends.duty, one=one, other=other
            )
            yield Finding("overlaps", night.departing, (night.starts.duty,), phrase, days=(night.starts.day,))
    for slot, station in rotation.standing.items():
        if slot not in rotation.waiting and (onward := facts.out_of_reach(slot)) and rotation.duties[onward]:
            start = rotation.starts_at(onward)
            phrase = Phrase.of(_FAR_FROM_SPARE, start=start, duty=slot.duty, station=station)
            yield Finding("jumps", rotation.duties[onward][0], (onward.duty,), phrase, days=(onward.day,))


def warn_of_next_duties(facts: Facts, places: Mapping[Slot, Node], report: Report) -> None:
    """`places` holds where each duty's `next` is given. One message does for all days on which it holds."""
    rotation = facts.rotation
    cells = {(each.origin, each.line, each.column): each for each in places.values()}
    places = {slot: cells[each.origin, each.line, each.column] for slot, each in places.items()}
    said = (
        ((places[rotation.waiting.get(slot, slot)], *fault), slot.day)
        for slot, duty in rotation.next.items()
        if duty
        for fault in _faults(facts, slot, report)
    )
    for (place, text, is_certain), days in days_of_each(said).items():
        if rotation.is_week and days[1:]:
            text = f"in the nights after {days_in_words(days)}, {text}"
        elif rotation.is_week:
            text = f"from {days_in_words(days)} to {days_in_words([(days[0] + 1) % 7])}, {text}"
        (report.warn if is_certain else report.note)(place, text)


def _faults(facts: Facts, slot: Slot, report: Report) -> Iterator[tuple[str, bool]]:
    rotation = facts.rotation
    unit, duty = quote(rotation.waiting.get(slot, slot).duty), rotation.next[slot]
    if not (onward := rotation.onward.get(slot)):
        advice = report.suggest(duty, rotation.types, "where it starts cannot be checked")
        yield f"the next duty {quote(duty)} has no trip in this schedule{advice}", True
        return
    if (first := rotation.backward[onward]) != slot:
        one, other = (rotation.waiting.get(each, each) for each in (first, slot))
        if one.duty == other.duty:
            days = listing((days_in_words([day]) for day in sorted((one.day, other.day))), "and")
            yield f"the units that work {unit} on {days} both take over duty {quote(duty)}", True
        else:
            yield f"units {quote(one.duty)} and {unit} both take over duty {quote(duty)}", True
    if slot in rotation.waiting:
        return
    far = facts.out_of_reach(slot)
    if far and (rotation.duties[slot] or not rotation.duties[far]):  # else it is among `night_findings`
        when = f" on {days_in_words([far.day])}" * (far != onward)
        yield (
            f"unit {unit} ends at {quote(rotation.ends_at(slot))} but its next duty {quote(duty)} starts at "
            f"{quote(rotation.starts_at(far))}{when}; add an empty run, or choose another duty",
            True,
        )
    own, needed = rotation.types[slot.duty], rotation.types[duty]
    if own and needed and own != needed:
        text = f"unit {unit} is of the type {quote(own)}, but its next duty {quote(duty)} of {quote(needed)}"
        yield text, rotation.is_week


def note_open_nights(facts: Facts, place: Node, report: Report) -> None:
    unknown = [slot for slot, duty in facts.rotation.next.items() if not duty]
    if duties := days_of_each((slot.duty, slot.day) for slot in unknown):
        named = listing((f"{quote(duty)} ({days_in_words(days)})" for duty, days in duties.items()), "and", 5)
        which = f"the night after {named} is" if facts.rotation.onward else "the nights are"
        report.note(
            place,
            f"{which} unchecked, since no next duty is given; give each duty its `next`, "
            "or write `next: same` if every duty goes on as its namesake",
        )
