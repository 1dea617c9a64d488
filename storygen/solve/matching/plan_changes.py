"""How two plans differ, once it is known which of their trips and duties are the same."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from storygen.model.comparison import Edit, FindingChange, LineChange, Pair, Step, compared_days
from storygen.model.facts import Facts, Jump
from storygen.model.rules import Finding, Limit
from storygen.model.schedule import DAY, Schedule, Trip, Week, Workings
from storygen.model.weekdays import Days, days_of_each
from storygen.solve.matching.content import content, edits, edits_by_subject, heading_edits, is_given

# The word that changes.json has for a field, in the order in which it gives them. Any other is its own word.
_WORDS = {
    **dict.fromkeys(("departure", "arrival"), "time"),
    "train": "train",
    **dict.fromkeys(("origin", "destination"), "stations"),
    "units": "units",
    **dict.fromkeys(("order", "free"), "order"),
    "type": "type",
    **dict.fromkeys(("kind", "activity"), "kind"),
    **{name: name for name in ("line", "km", "note")},
    **dict.fromkeys(("origin_track", "destination_track"), "track"),
}
_FEW_TRIPS = 10  # if only one plan gives a field, it is listed trip by trip for at most so many


class TripPair(NamedTuple):
    """A trip, by its index in each plan that has it."""

    before: int | None
    after: int | None
    days: Days
    moved: tuple[bool, bool] = False, False  # whether it starts, and whether it ends, at another station


class PlanChanges:
    """`units` has the new name of each old duty that goes on, and `stations` of each renamed station."""

    def __init__(
        self,
        before: Workings,
        after: Workings,
        units: Mapping[str, str],
        stations: Mapping[str, str],
        shift: int,
    ) -> None:
        self._before, self._after, self._units, self._shift = before, after, units, shift
        self._old_types, self._new_types = before.types, after.types
        self._names, self._renamed = (dict(before.stations), dict(after.stations)), stations

    def steps(self, pairs: Sequence[TripPair]) -> tuple[tuple[Step, ...], dict[str, tuple[int, ...]]]:
        """With the fields that are listed wholesale, and the steps in which each of those differs."""
        olds = [_trip_values(trip, self._shift) for trip in self._before.trips]
        news = [_trip_values(trip, 0) for trip in self._after.trips]
        differing = [self._fields(pair, olds, news) for pair in pairs]
        wholesale = {}
        for name in dict.fromkeys(name for names in differing for name in names):
            indices = tuple(index for index, names in enumerate(differing) if name in names)
            sides = sum(any(is_given(values.get(name)) for values in plan) for plan in (olds, news))
            if name == "clock" or (sides == 1 and (name == "km" or len(indices) > _FEW_TRIPS)):
                wholesale[name] = indices
        steps = []
        for (old, new, days, _moved), names in zip(pairs, differing, strict=True):
            words = tuple(dict.fromkeys(_WORDS.get(name, name) for name in names if name not in wholesale))
            whole = ("added",) if old is None else ("removed",) if new is None else ()
            steps.append(Step(old, new, whole or words, names, days))
        return tuple(steps), wholesale

    def _fields(
        self, pair: TripPair, olds: Sequence[dict[str, Any]], news: Sequence[dict[str, Any]]
    ) -> tuple[str, ...]:
        if pair.before is None or pair.after is None:
            return ()
        was, trip = self._before.trips[pair.before], self._after.trips[pair.after]
        found = {edit.field for edit in edits(olds[pair.before], news[pair.after])}
        for end, moved in zip(("origin", "destination"), pair.moved, strict=True):
            # Another code for the same station is the trip's change, unless the list of names explains it.
            codes = getattr(was, end), getattr(trip, end)
            is_listed = any(self._names[0].get(code) != self._names[1].get(code) for code in codes)
            if not moved and (is_listed or self._renamed.get(codes[0]) == codes[1]):
                found.discard(end)
        if was.open_ended != trip.open_ended:
            found.discard("clock")
        successors = tuple(self._units.get(unit) for unit in was.units)
        if set(successors) != set(trip.units):
            found.add("units")
        else:
            types = ((self._old_types[unit], self._new_types[self._units[unit]]) for unit in was.units)
            found |= {"type" for old, new in types if old and new and old != new}
            found |= {"order"} if successors != trip.units and was.is_ordered and trip.is_ordered else set()
        return (*(name for name in _WORDS if name in found), *sorted(found - _WORDS.keys()))

    def duties(self, pairs: Sequence[Pair]) -> Iterator[LineChange]:
        for days, *_plans in compared_days(self._before, self._after):
            duties = [(day, _duties(self._before, day), _duties(self._after, day)) for day in days or (0,)]
            for pair in pairs:
                found = (
                    (self._duty(pair, olds.get(pair.before or ""), news.get(pair.after or "")), day)
                    for day, olds, news in duties
                )
                yield from (c._replace(days=on if days else ()) for c, on in days_of_each(found).items() if c)

    def _duty(self, pair: Pair, old: dict[str, Any] | None, new: dict[str, Any] | None) -> LineChange | None:
        if old is None or new is None:
            found = tuple(edits(old or {}, new or {}))
            return LineChange(pair, "added" if new else "removed", found) if old or new else None
        found = tuple(edit for edit in edits(old, new) if edit.field != "next")
        following = self._units.get(old["next"]) if old["next"] in self._old_types else old["next"]
        still_named = (
            following is None and old["next"] == new["next"] not in self._new_types
        )  # though withdrawn
        if following != new["next"] and not still_named:
            found += (Edit("next", old["next"], new["next"]),)
        return LineChange(pair, "changed", found) if found else None

    def edits(self) -> Iterator[Edit]:
        """Of the plans as a whole."""
        before, after = self._before, self._after
        apart = ("trips", "units", "spares", "findings", "stations", "rules", "unused")
        yield from heading_edits(before, after, *apart)
        if self._shift and before.first_day == after.first_day:
            yield Edit("day", max(-self._shift // DAY, 0) + 1, max(self._shift // DAY, 0) + 1)
        if isinstance(before, Week) != isinstance(after, Week):
            days = (tuple(sorted({day for trip in p.trips for day in trip.days})) for p in (before, after))
            yield Edit("days", next(days), next(days))
        yield from (Edit("renamed_stations", *codes) for codes in sorted(self._renamed.items()))
        yield from edits_by_subject("stations", before.stations, after.stations)
        yield from edits_by_subject("unused", *(((u.id, u) for u in plan.unused) for plan in (before, after)))
        rules = ({key: _sorted(rule) for key, rule in content(p.rules).items()} for p in (before, after))
        yield from edits_by_subject("rules", *(each.items() for each in rules))

    def findings(self, steps: Sequence[Step]) -> Iterator[FindingChange]:
        """A finding is the same if the same duties break the same rule on the same trip."""
        same = {unit: unit for unit in self._new_types}
        first = {(step.before, step.after): index for index, step in reversed([*enumerate(steps)])}
        found = []
        for days, before, after in compared_days(self._before, self._after):
            own = [(first[step.before, step.after], step) for step in steps if step.days == days]
            olds = _findings(before, days, {step.before: index for index, step in own}, self._units)
            news = _findings(after, days, {step.after: index for index, step in own}, same)
            for is_new, these, those in ((True, news, olds), (False, olds, news)):
                for key, each in these.items():
                    more = each[len(those.get(key, ())) :]
                    found += [((is_new, key.step, finding), key.day) for finding in more]
        is_week = any(step.days for step in steps)
        return (FindingChange(*change, days * is_week) for change, days in days_of_each(found).items())


def _trip_values(trip: Trip, shift: int) -> dict[str, Any]:
    """Its days are those on which it is compared, and its units go by other names in each plan."""
    departure, arrival = trip.departure, trip.arrival
    return content(trip, "units", "open_ended", "days") | {
        "departure": departure.written + shift,
        "arrival": None if trip.open_ended else arrival.written + shift,
        "clock": (departure.written - departure.elapsed, arrival.written - arrival.elapsed),
    }


def _duties(plan: Workings, day: int) -> dict[str, dict[str, Any]]:
    """The fields of those that run or are spare on a weekday."""
    running = {unit for index in plan.running_on(day) for unit in plan.trips[index].units}
    units = (unit for unit in plan.units if unit.id in running)
    return {
        **{unit.id: content(unit, "id", "next_by_day") | {"next": unit.next_on(day)} for unit in units},
        **{spare.id: content(spare, "id", "days") for spare in plan.spares if day in (spare.days or [day])},
    }


def _sorted(rule: object) -> object:
    """The order in which a limit names its stations or types means nothing."""
    if not isinstance(rule, Limit):
        return rule
    lists: dict[str, Any] = {key: (*sorted(v),) for key, v in content(rule).items() if isinstance(v, tuple)}
    return replace(rule, **lists)


class _Breach(NamedTuple):
    """What a finding is known by in both plans."""

    rule: str
    step: int
    units: frozenset[str | None]
    day: int


def _findings(
    plan: Schedule, days: Days, steps: Mapping[int | None, int], names: Mapping[str, str]
) -> dict[_Breach, list[Finding | Jump]]:
    """Without their days and the index of their trip, so that they are equal in all day types."""
    facts, found = Facts(plan), dict[_Breach, list[Finding | Jump]]()
    for finding in facts.findings:
        rule = finding.rule if isinstance(finding, Finding) else "next" if finding.next_duty else "jumps"
        step = steps[facts.in_whole[finding.trip]]
        units = frozenset(map(names.get, finding.units))
        bare = (
            replace(finding, trip=0, days=())
            if isinstance(finding, Finding)
            else finding._replace(trip=0, arriving=0, days=())
        )
        for day in (day for day in days or (0,) if day in (finding.days or [day])):
            found.setdefault(_Breach(rule, step, units, day), []).append(bare)
    return found
