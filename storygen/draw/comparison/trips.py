"""What has become of each trip, in words. Each plan's duties go by that plan's names."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from storygen.draw.comparison.values import Difference, given_values, in_one_line, label_of_field, worded
from storygen.draw.wording.clock import arrival_time, clock_time, day_and_time, names_days
from storygen.draw.wording.trips import kind_name, purpose
from storygen.model.comparison import Changes, Comparison, Pair, Step, compared_days
from storygen.model.facts import Facts
from storygen.model.schedule import Moment, Trip, Workings
from storygen.words.translation import _

OF_UNITS = ("units", "order", "type")  # the changes, and the fields, that leave the timetable as it is


@dataclass(frozen=True, slots=True)
class MatchedTrip:
    """A trip as each plan has it, if it has."""

    index: int  # among the steps
    step: Step
    old: Trip | None  # on the days of the new plan
    new: Trip | None
    were: tuple[Pair, ...]  # its duties
    are: tuple[Pair, ...]

    @property
    def trip(self) -> Trip:
        trip = self.new or self.old
        assert trip
        return trip

    @property
    def runs_anew(self) -> bool:
        """Whether it has changed in a way that its box shows."""
        return not {"time", "train", "stations", "kind", "line"}.isdisjoint(self.step.changes)


class MatchedTrips:
    """All trips of both plans, with the days and stations of the old one in the new one's terms."""

    def __init__(self, comparison: Comparison[Workings], changes: Changes) -> None:
        before, after = comparison.before, comparison.after
        compared = compared_days(before, after)
        self.facts = {days: (Facts(old), Facts(new)) for days, old, new in compared}
        self._station_names = dict(before.stations) | dict(after.stations)
        for edit in (edit for edit in changes.edits if edit.field == "renamed_stations"):
            self._station_names[edit.before] = self._station_names.get(edit.after, edit.after)
        self.calendar, self._changes = compared[0].after, changes
        self.with_days = not compared[0].days and (
            names_days(self.calendar) or (names_days(compared[0].before) and before.first_day is None)
        )
        self.old_types, self.new_types = before.types, after.types
        self._olds = {pair.before: pair for pair in changes.pairs}
        news = {pair.after: pair for pair in changes.pairs}
        self.all = []
        for index, step in enumerate(changes.steps):
            old = None if step.before is None else self._brought_over(before.trips[step.before])
            new = None if step.after is None else after.trips[step.after]
            were = tuple(self._olds[unit] for unit in old.units) if old else ()
            are = tuple(news[unit] for unit in new.units) if new else ()
            self.all.append(MatchedTrip(index, step, old, new, were, are))

    @cached_property
    def changed(self) -> list[MatchedTrip]:
        return [match for match in self.all if match.step.changes]

    def _brought_over(self, trip: Trip) -> Trip:
        shift = self._changes.shift
        ends = (Moment(each.elapsed + shift, each.written + shift) for each in (trip.departure, trip.arrival))
        return replace(trip, departure=next(ends), arrival=next(ends))

    def name(self, pair: Pair) -> str:
        """Of a duty's line. A withdrawn one's name may have gone to another."""
        taken = pair.before in self.new_types
        return pair.after or (_("{unit} (before)", unit=pair.before) if taken else pair.before or "")

    def old_name(self, unit: str) -> str:
        """As the old plan has it, with a hint where the reader would look for it in vain."""
        pair = self._olds.get(unit) or Pair(unit, unit)
        return (
            _("{old} (now {new})", old=unit, new=pair.after)
            if pair.after not in (None, unit)
            else self.name(pair)
        )

    def old_units(self, trip: Trip) -> str:
        return " + ".join(map(self.old_name, trip.units))

    def station(self, code: str, plan: Facts, step: Step) -> str:
        """As in the matching, it is known by its name if both plans have that, and else by its code."""
        name = plan.station(code)
        in_both = all(name in facts.stations for facts in self.facts[step.days])
        return name if in_both else self._station_names.get(code, code)

    def departure(self, trip: Trip) -> str:
        return day_and_time(self.calendar, trip.departure.written, self.with_days)

    def arrival(self, trip: Trip) -> str:
        return arrival_time(self.calendar, trip, self.with_days)

    def describe(self, trip: Trip) -> str:
        way = f"{trip.origin} {self.departure(trip)} – {trip.destination} {self.arrival(trip)}"
        return f"{label_of(trip)} {way}".strip()

    def details(self, match: MatchedTrip, *, units: bool = True) -> str:
        """How a trip differs, or else what the other columns do not say of one that comes or goes."""
        if not (match.old and match.new):
            trip = match.trip
            fields = "arrival", *["kind"] * (trip.kind != "service" and bool(trip.label)), "note"
            given = (Difference(label_of_field(name), "", self._value(trip, name)) for name in fields)
            return given_values(each for each in given if each.after)
        apart = *self._changes.wholesale, *("units", "order") * (not units)
        return in_one_line(found for name, found in self.differences(match, hints=True) if name not in apart)

    def differences(self, match: MatchedTrip, *, hints: bool = False) -> Iterator[tuple[str, Difference]]:
        """By field. With `hints`, an old duty's name says what has become of it."""
        old, new = match.old, match.new
        if not (old and new):
            return
        for name in match.step.fields:
            if name == "type":
                was = " + ".join(self.old_types[unit] for unit in old.units)
                now = " + ".join(self.new_types[unit] for unit in new.units)
            elif name in OF_UNITS:
                was, now = self.old_units(old) if hints else " + ".join(old.units), " + ".join(new.units)
            else:
                was, now = self._value(old, name), self._value(new, name)
            yield name, Difference(label_of_field(name), was, now)

    def _value(self, trip: Trip, field: str) -> str:
        if field in ("departure", "arrival"):
            return self.departure(trip) if field == "departure" else self.arrival(trip)
        if field == "clock":
            gains = (end.written - end.elapsed for end in (trip.departure, trip.arrival))
            return " / ".join(f"{'−' if gain < 0 else '+'}{clock_time(abs(gain), 0)}" for gain in gains)
        return kind_name(trip.kind) if field == "kind" else worded(getattr(trip, field))


def label_of(trip: Trip) -> str:
    return trip.label or purpose(trip)


def change_word(match: MatchedTrip) -> str:
    """The change that matters most."""
    if not (match.old and match.new):
        return _("Added") if match.new else _("Removed")
    words = {
        "stations": _("Other route"),
        "time": _("Retimed"),
        "train": _("Renumbered"),
        "units": _("Other units"),
        "type": _("Other type"),
        "order": _("Other order"),
    }
    changes = {*match.step.changes} - ({"order"} - {*match.step.fields})
    return next((word for change, word in words.items() if change in changes), _("Changed"))
