"""What has become of each trip, in words. A duty goes by one name in both plans: its new one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from storygen.draw.wording.clock import arrival_time, day_and_time, names_days
from storygen.draw.wording.trips import kilometres, kind_name, purpose
from storygen.model.comparison import Changes, Pair, Step, TripChange
from storygen.model.facts import Facts
from storygen.model.schedule import Moment, Trip, Unit
from storygen.words.translation import _


@dataclass(frozen=True, slots=True)
class MatchedTrip:
    """A trip as each plan has it, if it has."""

    index: int  # among the steps
    step: Step
    old: Trip | None  # on the days and with the duties' names of the new plan
    new: Trip | None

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
    """All trips of both plans, with the days, duties and stations of the old one in the new one's terms."""

    def __init__(self, old: Facts, new: Facts, changes: Changes) -> None:
        before, after = old.schedule, new.schedule
        self.old, self.new = old, new
        self._station_names = dict(before.stations) | dict(after.stations)
        self._after, self._shift = after, changes.shift
        self.with_days = names_days(after) or (names_days(before) and before.first_day is None)
        in_use = {pair.after for pair in changes.pairs}
        self.names: dict[Pair, str] = {
            pair: pair.after
            or (_("{unit} (before)", unit=pair.before) if pair.before in in_use else pair.before or "")
            for pair in changes.pairs
        }
        self.successors = {pair.before: name for pair, name in self.names.items() if pair.before}
        self.old_units = {self.successors[unit.id]: unit for unit in before.units}
        self.new_units = {unit.id: unit for unit in after.units}
        self.all = [
            MatchedTrip(
                index,
                step,
                None if step.before is None else self._brought_over(before.trips[step.before]),
                None if step.after is None else after.trips[step.after],
            )
            for index, step in enumerate(changes.steps)
        ]

    def _brought_over(self, trip: Trip) -> Trip:
        departure, arrival = (
            Moment(each.elapsed + self._shift, each.written + self._shift)
            for each in (trip.departure, trip.arrival)
        )
        units = tuple(self.successors[unit] for unit in trip.units)
        return replace(trip, units=units, departure=departure, arrival=arrival)

    def station(self, code: str, plan: Facts) -> str:
        """As in the matching, it is known by its name if both plans have that, and else by its code."""
        name = plan.station(code)
        in_both = name in self.old.stations and name in self.new.stations
        return name if in_both else self._station_names.get(code, code)

    def departure(self, trip: Trip) -> str:
        return day_and_time(self._after, trip.departure.written, self.with_days)

    def arrival(self, trip: Trip) -> str:
        return arrival_time(self._after, trip, self.with_days)

    def describe(self, trip: Trip) -> str:
        way = f"{trip.origin} {self.departure(trip)} – {trip.destination} {self.arrival(trip)}"
        return f"{label_of(trip)} {way}".strip()

    def details(self, match: MatchedTrip, *, units: bool = True) -> str:
        """How a trip of both plans differs."""
        if not (match.old and match.new):
            return ""
        old = self._values(match.old, map(self.old_units.get, match.new.units))
        new = self._values(match.new, map(self.new_units.get, match.new.units))
        changes = {"units" if change == "order" else change for change in match.step.changes}
        return "; ".join(
            f"{label} {was or '–'} → {now or '–'}"
            for (change, label, was), (*_same, now) in zip(old, new, strict=True)
            if change in changes and was != now and (units or change != "units")
        )

    def _values(self, trip: Trip, units: Iterable[Unit | None]) -> Iterator[tuple[TripChange, str, str]]:
        """Each with the change that it shows, and its label."""
        yield "train", _("Train"), trip.train
        yield "stations", _("From"), trip.origin
        yield "stations", _("To"), trip.destination
        yield "time", _("Dep."), self.departure(trip)
        yield "time", _("Arr."), self.arrival(trip)
        yield "units", _("Units"), " + ".join(trip.units)
        yield "type", _("Type"), " + ".join(unit.type for unit in units if unit)
        yield "kind", _("Kind"), trip.activity or kind_name(trip.kind)
        yield "line", _("Line"), trip.line
        yield "km", _("km"), kilometres(trip.km)
        yield "note", _("Note"), trip.note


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
    return next((word for change, word in words.items() if change in match.step.changes), _("Changed"))
