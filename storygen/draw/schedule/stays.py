"""The stays at each station in words, for its sheet and for the workbook."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from math import inf
from typing import NamedTuple

from storygen.draw.toolkit.tables import dotted
from storygen.draw.wording.clock import clock_time, days_away, names_days
from storygen.draw.wording.trips import finding_text, on_days, purpose
from storygen.model.couplings import Coupling
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.rules import Finding
from storygen.model.schedule import DAY, Trip
from storygen.model.station_stays import StationStay, Step, stays_of_duty
from storygen.model.weekdays import Days, unless_all
from storygen.words.translation import N_, _, sentence

_COUPLING = {True: N_("Couple to {units} before departure"), False: N_("Uncouple from {units} on arrival")}
_ELSEWHERE = {True: N_("was last at {station} ({what})"), False: N_("goes on from {station} ({what})")}
_NO_WAY = {True: N_("{jump}, but no trip brings it here"), False: N_("{jump}, but no trip takes it there")}


class Entry(NamedTuple):
    """A stay of the units that come and go together, on the days on which it reads the same."""

    stay: StationStay  # of the first of them
    units: tuple[str, ...]
    types: str
    uncouples: bool
    couples: bool
    remarks: str
    warning: str
    days: Days = ()  # unless it is on all the days that were asked for


def first_time(stay: StationStay) -> int:
    """That of the day's first arrival, work or departure in it, as written."""
    step = next(step for step in stay.steps if not step.shift)
    return (step.end if step is stay.arriving else step.start).written


def train_name(trip: Trip) -> str:
    line = "" if trip.line == trip.train else trip.line
    return dotted(trip.train, line and _("line {line}", line=line), purpose(trip))


def coupling_words(coupling: Coupling, unit: str, named: Callable[[str], str] = str) -> str:
    others = " + ".join(named(other) for _trip, part in coupling.parts if unit not in part for other in part)
    return _(_COUPLING[coupling.joins], units=others)


class Stays:
    """Of a whole plan, given the facts of all its day types."""

    def __init__(self, day_types: Sequence[Facts]) -> None:
        first = day_types[0]
        self._rotation, self._plan, self._station = first.rotation, first.whole, first.station
        self._repeats = self._rotation.is_week or first.is_chained
        self._names_days = names_days(first.schedule) and not self._rotation.is_week
        self._at: dict[str, dict[int, list[StationStay]]] = {}  # by station and day
        for slot in self._rotation.duties:
            for stay in stays_of_duty(self._rotation, slot, self._station):
                self._at.setdefault(stay.station, {}).setdefault(slot.day, []).append(stay)
        self.stations = sorted(self._at, key=natural_order)
        self._couplings = {
            (facts.in_whole[each.trip], day, each.joins): each
            for facts in day_types
            for each in facts.couplings
            for day in each.days or facts.days
        }
        self._findings: dict[tuple[int | None, int, str], list[Finding]] = {}
        for finding in (each for each in self._plan.findings if each.rule != "jumps"):
            for key in ((finding.trip, day, unit) for day in finding.days or (0,) for unit in finding.units):
                self._findings.setdefault(key, []).append(replace(finding, days=()))

    def entries(self, station: str, days: Days, with_mornings: bool = True) -> list[Entry]:
        """By time. A night's stay is also in the list of the morning after, if that is asked for."""
        found: dict[Hashable, Entry] = {}
        for day in days:
            stays = self._at.get(station, {}).get(day, [])
            trains: dict[Hashable, list[Entry]] = {}
            for stay in (stay for stay in stays if with_mornings or not stay.steps[0].shift):
                entry = self._entry(stay)
                trains.setdefault((_course(stay), *entry[3:]), []).append(entry)
            for entry in map(self._joined, trains.values()):
                first = found.setdefault(key := (_course(entry.stay), *entry[1:]), entry)
                found[key] = first._replace(days=(*first.days, day))
        entries = (entry._replace(days=unless_all(entry.days, days)) for entry in found.values())
        return sorted(entries, key=_place_in_list)

    def spans(self, station: str, day: int) -> tuple[list[tuple[float, float]], list[tuple[float, float]]]:
        """On one day's clock: when each unit is known to be here, and when it would be over an open night."""
        period, by_day = self._rotation.period, self._at.get(station, {})
        lap, known = period * len(self._rotation.days), list[tuple[float, float]]()
        for other, stays in by_day.items():
            for stay in stays:
                if (start := stay.start) and (end := stay.end) and not stay.steps[0].shift:
                    laps = range(-end.written // lap - 1, 3) if self._repeats else (0,)
                    shifts = ((other - day) * period + count * lap for count in laps)
                    known += ((start.written + shift, end.written + shift) for shift in shifts)
        assumed = [span for stay in by_day.get(day, ()) for span in _open_nights(stay)]
        return known, assumed

    def _entry(self, stay: StationStay) -> Entry:
        unit = next(step.slot.duty for step in stay.steps if not step.shift)
        day = first_time(stay) // DAY if self._names_days else 0
        uncouples, couples = self._coupling(stay.arriving, False), self._coupling(stay.departing, True)
        jumps = [*self._jumps(stay, day)]
        is_allowed = self._plan.rules.jumps == "allow"
        remarks = dotted(
            _("Start of duty") * (stay.before is None and stay.steps[0].place is not None),
            uncouples,
            *dict.fromkeys(self._work(stay, day)),
            couples,
            _("End of duty") * (stay.after is None and stay.steps[-1].place is not None),
            *(sentence(jump) for _before, jump in jumps if is_allowed),
            *dict.fromkeys(_note(step.trip) for step in stay.steps if not step.shift),
        )
        warnings = [_(_NO_WAY[before], jump=jump) for before, jump in jumps if not is_allowed]
        for step in (step for step in (*stay.within, stay.after) if step):
            for finding in self._findings.get((step.place, step.slot.day, step.slot.duty), ()):
                who = " + ".join(finding.units)
                warnings.append(_("{unit} {finding}", unit=who, finding=finding_text(finding, briefly=True)))
        warning = "; ".join(dict.fromkeys(warnings))
        return Entry(
            stay, (unit,), self._rotation.types[unit], bool(uncouples), bool(couples), remarks, warning
        )

    def _joined(self, train: list[Entry]) -> Entry:
        """With the duties that its units have come from and go on as, where those have other names."""
        order = next(step for step in reversed(train[0].stay.steps) if not step.shift).trip.units
        train.sort(key=lambda entry: order.index(entry.units[0]) if entry.units[0] in order else 0)
        units = tuple(entry.units[0] for entry in train)
        was, becomes = (tuple((entry.stay.steps[end].slot.duty) for entry in train) for end in (0, -1))
        return train[0]._replace(
            units=units,
            types=" + ".join(filter(None, dict.fromkeys(entry.types for entry in train))),
            remarks=dotted(
                _("Comes in as {units}", units=" + ".join(was)) * (was != units),
                _("Goes on as {units}", units=" + ".join(becomes)) * (becomes != units),
                train[0].remarks,
            ),
        )

    def _coupling(self, step: Step | None, joins: bool) -> str:
        if (
            not step
            or step.place is None
            or (key := (step.place, step.slot.day, joins)) not in self._couplings
        ):
            return ""
        words = coupling_words(self._couplings[key], step.slot.duty, partial(self._partner, step))
        if not step.trip.free:
            return _(
                "{coupling} (from the front: {units})", coupling=words, units=" + ".join(step.trip.units)
            )
        return words

    def _partner(self, step: Step, duty: str) -> str:
        """In a train of another day, with the name by which the sheet's other rows know it."""
        others = self._rotation.beyond(step.slot._replace(duty=duty), step.shift > 0) if step.shift else ()
        near = takewhile(lambda other: other[1] <= abs(step.shift), others)
        today = next((slot.duty for slot, shift in near if shift == abs(step.shift)), duty)
        return duty if today == duty else _("{unit} (today's {duty})", unit=duty, duty=today)

    def _work(self, stay: StationStay, day: int) -> Iterator[str]:
        spare_days = tuple(sorted({step.slot.day for step in stay.within if step.place is None}))
        for step in stay.within:
            own = step.start.day if step.shift else day
            if step.place is not None:
                start, end = (clock_time(moment.written, own) for moment in (step.start, step.end))
                track = step.trip.origin_track and _("track {track}", track=step.trip.origin_track)
                words = f"{sentence(train_name(step.trip))} {start}–{'?' if step.trip.open_ended else end}"
                yield ", ".join(filter(None, (days_away(words, own - day), track)))
            elif len(spare_days) > 1:
                yield on_days(_("Spare"), spare_days)
            else:
                yield days_away(_("Spare"), own - day)

    def _jumps(self, stay: StationStay, day: int) -> Iterator[tuple[bool, str]]:
        for before, step, is_here in ((True, stay.before, stay.arrives), (False, stay.after, stay.departs)):
            if step and not is_here:
                trip, moment = step.trip, step.end if before else step.start
                time = "" if before and trip.open_ended else clock_time(moment.written, day)
                what = _("Spare") if step.place is None else ", ".join(filter(None, (train_name(trip), time)))
                station = self._station(trip.destination if before else trip.origin)
                yield before, _(_ELSEWHERE[before], station=station, what=what or "?")


def _open_nights(stay: StationStay) -> Iterator[tuple[float, float]]:
    """Before its duty starts and after it ends, if the plan does not say. A spare has its whole day."""
    if stay.before is None and stay.steps[0].place is not None and (first := stay.start or stay.end):
        yield -inf, first.written
    if stay.after is None and stay.steps[-1].place is not None and (last := stay.end or stay.start):
        yield last.written, inf


def _place_in_list(entry: Entry) -> tuple[object, ...]:
    """Those that have stood here since the day before come first."""
    return not entry.stay.steps[0].shift, first_time(entry.stay), natural_order(entry.units[0]), entry.days


def _course(stay: StationStay) -> Hashable:
    """What units have in common that come and go together, whatever the weekday."""
    steps: Iterable[Step | None] = (stay.arriving, *stay.within, stay.departing)
    return stay.before is None, stay.after is None, *(step and (step.place, step.shift) for step in steps)


def _note(trip: Trip) -> str:
    """A feed's note only repeats the line and its destination."""
    if not trip.note or (trip.line and f"{trip.note} ".startswith(f"{trip.line} ")):
        return ""
    return _("{label}: {text}", label=trip.label, text=trip.note) if trip.label else trip.note
