"""Each duty in both plans: its line on the board, and its list of changes."""

from collections.abc import Iterator
from itertools import groupby

from storygen.draw.comparison.differences import BoardLine, Item, Side, Status
from storygen.draw.comparison.trips import MatchedTrip, MatchedTrips, change_word, label_of
from storygen.draw.comparison.values import Difference, difference, given_values, in_one_line
from storygen.draw.toolkit.tables import Link, Row, Table, dotted, signed
from storygen.model.comparison import Changes, LineChange, Pair
from storygen.model.names import natural_order
from storygen.model.schedule import Trip
from storygen.model.weekdays import Days
from storygen.words.translation import _, days_in_words

_Box = tuple[Trip, Status, Side, str]  # with what its label adds


class Duties:
    """In a week, a duty has a line for each set of days that is compared."""

    def __init__(self, matches: MatchedTrips, changes: Changes) -> None:
        self._matches = matches
        self._work: dict[tuple[Days, Pair], list[MatchedTrip]] = {}
        for match in matches.all:
            for pair in {*match.were, *match.are}:
                self._work.setdefault((match.step.days, pair), []).append(match)
        self._own: dict[tuple[Days, Pair], list[tuple[int, LineChange]]] = {}
        for number, change in enumerate(changes.lines, len(changes.steps)):
            days = next(days for days in matches.facts if {*change.days} <= {*days})
            self._own.setdefault((days, change.pair), []).append((number, change))

    def in_order(self) -> Iterator[tuple[Days, list[Pair]]]:
        """As a depot looks them up."""

        def key(duty: tuple[Days, Pair]) -> tuple[object, ...]:
            return duty[0], natural_order(self._type(duty[1])), natural_order(self._matches.name(duty[1]))

        for days, duties in groupby(sorted(self._work | self._own, key=key), lambda duty: duty[0]):
            yield days, [pair for _days, pair in duties]

    def _type(self, pair: Pair) -> str:
        return (
            self._matches.new_types[pair.after] if pair.after else self._matches.old_types[pair.before or ""]
        )

    def compared(self, days: Days, pair: Pair) -> tuple[BoardLine, Table]:
        name, items, rows, own = self._matches.name(pair), [], [], []
        remark = (
            _("was {name}", name=pair.before) if pair.before and pair.after not in (None, pair.before) else ""
        )
        for number, change in self._own.get((days, pair), ()):
            word, found = duty_word(change), [*self.differences(change, hints=True)]
            details = in_one_line(found) if change.kind == "changed" else given_values(found)
            details = dotted(details, self._heir(days, change))
            when = days_in_words(change.days) * (change.days != days)
            rows.append(Row((when or _("All day"), "", "", "", word, details), link=Link("change", number)))
            own.append((number, dotted(when, word, details)))
            if change.kind != "changed" and not when:
                remark = _("new duty") if change.kind == "added" else _("withdrawn")
            remark = remark or _("details changed")
        for match in self._work.get((days, pair), ()):
            boxes, word, details = self._part_of(pair, match)
            for trip, status, side, extra in boxes:
                said = dotted(self._matches.describe(trip), word, details)
                step = match.index if word else None
                times = trip.departure.written, trip.arrival.written
                items.append(Item(*times, status, side, _labels(trip, extra), said, step))
            if word:
                trip = boxes[-1][0]
                cells = self._matches.departure(trip), label_of(trip), trip.origin, trip.destination
                rows.append(Row((*cells, word, details), link=Link("change", match.index)))
        line = BoardLine(
            name, dotted(days_in_words(days), remark), items, bool(rows), own, days_in_words(days)
        )
        return line, Table(rows, name, dotted(self._type(pair), remark))

    def _heir(self, days: Days, change: LineChange) -> str:
        """Matched by names, a duty that is merely renumbered is one withdrawn and one new. This says so."""
        work = self._work.get((days, change.pair))
        if change.kind == "changed" or not work:
            return ""
        for other in work[0].were if change.kind == "added" else work[0].are:
            if None in (other.before, other.after) and self._work[days, other] == work:
                if other.before:
                    return _("All the work of {unit}", unit=other.before)
                return _("All its work goes to {unit}", unit=other.after)
        return ""

    def differences(self, change: LineChange, *, hints: bool = False) -> Iterator[Difference]:
        for edit in change.edits:
            hinted = hints and edit.field == "next" and edit.before
            yield difference(edit._replace(before=self._matches.old_name(edit.before)) if hinted else edit)

    def _part_of(self, pair: Pair, match: MatchedTrip) -> tuple[list[_Box], str, str]:
        """A trip as one duty sees it: its boxes, and the change in a word and in detail."""
        old, new = match.old, match.new
        if not (old and new):
            box: _Box = (new, "added", "after", "") if new else (match.trip, "removed", "before", "")
            return [box], change_word(match), self._matches.details(match)
        if not match.step.changes:
            return [(new, "same", "both", "")], "", ""
        gone = " + ".join(each.before or "" for each in match.were if each not in match.are)
        come = " + ".join(each.after or "" for each in match.are if each not in match.were)
        besides = self._matches.details(match, units=False)
        if pair not in match.are:
            how = _("Now run by {units}", units=" + ".join(new.units))
            return [(old, "left", "before", come and f"→ {come}")], _("Given up"), dotted(how, besides)
        if pair not in match.were:
            how = _("Was run by {units}", units=self._matches.old_units(old))
            return [(new, "joined", "after", gone and f"← {gone}")], _("Taken over"), dotted(how, besides)
        word, details = change_word(match), self._matches.details(match)
        if not match.runs_anew:
            return [(new, "changed", "both", f"+ {come}" if come else gone and f"− {gone}")], word, details
        delay = new.departure.written - old.departure.written
        if not (delay or old.open_ended or new.open_ended):
            delay = new.arrival.written - old.arrival.written
        extra = (
            "" if "stations" in match.step.changes else signed(round(delay / 60), f"{abs(delay) / 60:.0f}′")
        )
        return [(old, "was", "before", ""), (new, "changed", "after", extra)], word, details


def duty_word(change: LineChange) -> str:
    return {"added": _("New duty"), "removed": _("Withdrawn"), "changed": _("Changed")}[change.kind]


def _labels(trip: Trip, extra: str) -> tuple[str, ...]:
    name = label_of(trip)
    way = trip.origin if trip.origin == trip.destination else f"{trip.origin}–{trip.destination}"
    forms = (name, way, extra), (name, extra), (name,)
    return tuple(filter(None, (" ".join(filter(None, form)) for form in forms)))
