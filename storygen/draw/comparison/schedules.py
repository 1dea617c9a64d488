"""The account of two plans: a row for each duty, and the changes by duty and by station."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import median

from storygen.draw.comparison.account import (
    Account,
    Board,
    Entry,
    Group,
    Headings,
    Item,
    Listing,
    Side,
    Status,
    Tick,
    Track,
    signed,
    told,
)
from storygen.draw.comparison.fleet_figures import fleet_figures
from storygen.draw.comparison.painter import LABEL
from storygen.draw.comparison.trips import Fate, Fates, change_word, label_of
from storygen.draw.schedule.days import quiet_hour
from storygen.draw.wording.clock import HOUR, day_name, hours_minutes
from storygen.model.comparison import Changes, Comparison, Pair
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, Schedule, Trip
from storygen.words.translation import _, ngettext, numeral, sentence

_SCREEN, _WIDEST_HOUR = 1240, 300  # pixels
_ONE_SHEET = 36 * HOUR


def schedule_account(comparison: Comparison[Schedule], changes: Changes) -> Account:
    fates = Fates(comparison.before, comparison.after, changes)
    duties = _Duties(comparison, fates)
    tracks, groups = zip(*map(duties.account_of, duties.in_order()), strict=True)
    renamed = [(p.before, p.after) for p in changes.pairs if p.before and p.after and p.before != p.after]
    changed = sum(track.changed for track in tracks)
    columns = _("Dep."), _("Train"), _("From"), _("To"), _("Change"), _("Details")
    listings = (
        Listing("duties", _("Changes by duty"), columns, [group for group in groups if group]),
        _by_station(comparison, fates),
    )
    altered = sum(bool(fate.step.changes) for fate in fates.all)
    return Account(
        _headline(fates.all, changed, len(tracks), len(renamed)),
        [ngettext("{n} trip differs", "{n} trips differ", altered) if changed else _("No changes")],
        changed > 0,
        list(fleet_figures(comparison)),
        _board(comparison.after, fates, tracks, bool(renamed)),
        listings,
        renamed,
        Headings(_("Renamed duties"), _("Hide unchanged duties")),
    )


def _headline(fates: Sequence[Fate], changed: int, duties: int, renamed: int) -> str:
    if not changed:
        return (
            ngettext(
                "The two plans are the same, but for the name of {n} duty.",
                "The two plans are the same, but for the names of {n} duties.",
                renamed,
            )
            if renamed
            else _("The two plans are the same.")
        )
    counts = Counter(change for fate in fates for change in fate.step.changes)
    counts["units"] += counts["type"]  # no trip has both
    other = sum(
        bool(fate.step.changes)
        and {"added", "removed", "time", "units", "type"}.isdisjoint(fate.step.changes)
        for fate in fates
    )
    parts = (
        counts["added"] and ngettext("{n} trip added", "{n} trips added", counts["added"]),
        counts["removed"] and ngettext("{n} trip removed", "{n} trips removed", counts["removed"]),
        counts["time"] and ngettext("{n} trip retimed", "{n} trips retimed", counts["time"]),
        counts["units"]
        and ngettext("{n} trip with other units", "{n} trips with other units", counts["units"]),
        other and ngettext("{n} trip changed otherwise", "{n} trips changed otherwise", other),
    )
    first = ngettext(
        "{n} of {all} duties differs.", "{n} of {all} duties differ.", changed, all=numeral(duties)
    )
    trips = ", ".join(part for part in parts if part)
    return f"{first} {sentence(trips)}." if trips else first


class _Duties:
    def __init__(self, comparison: Comparison[Schedule], fates: Fates) -> None:
        self._fates = fates
        self._olds = {unit.id: unit for unit in comparison.before.units}
        self._news = {unit.id: unit for unit in comparison.after.units}
        self._work: dict[str, list[Fate]] = {name: [] for name in fates.names.values()}
        for fate in fates.all:
            for unit in {unit for trip in (fate.old, fate.new) if trip for unit in trip.units}:
                self._work[unit].append(fate)

    def in_order(self) -> list[Pair]:
        """As a depot looks them up."""
        names = self._fates.names
        return sorted(names, key=lambda pair: (natural_order(self._type(pair)), natural_order(names[pair])))

    def _type(self, pair: Pair) -> str:
        return (self._news[pair.after] if pair.after else self._olds[pair.before or ""]).type

    def account_of(self, pair: Pair) -> tuple[Track, Group | None]:
        name, items, entries = self._fates.names[pair], [], []
        for fate in self._work[name]:
            boxes, word, details = self._part_of(name, fate)
            for trip, status, side, extra in boxes:
                said = told(self._fates.describe(trip), word, details)
                step = fate.index if word else None
                labels = _labels(trip, extra)
                items.append(
                    Item(trip.departure.written, trip.arrival.written, status, side, labels, said, step)
                )
            if word:
                trip = boxes[-1][0]
                cells = (
                    self._fates.departure(trip),
                    label_of(trip),
                    trip.origin,
                    trip.destination,
                    word,
                    details,
                )
                entries.append(Entry(cells, fate.index))
        own = self._own_changes(pair)
        if pair.before and pair.after:
            remark = "" if pair.before == pair.after else _("was {name}", name=pair.before)
        else:
            remark = _("new duty") if pair.after else _("withdrawn")
        entries += [Entry(("", "", "", "", _("Changed"), text)) for text in own]
        track = Track(name, remark, items, bool(entries))
        return track, Group(name, told(self._type(pair), remark), entries) if entries else None

    def _own_changes(self, pair: Pair) -> list[str]:
        if not (pair.before and pair.after):
            return []
        old, new = self._olds[pair.before], self._news[pair.after]
        following = self._fates.successors.get(old.next, old.next)
        found = (_("Type"), old.type, new.type), (_("Next duty"), following, new.next)
        return [f"{what} {was} → {now}" for what, was, now in found if was and now and was != now]

    def _part_of(self, name: str, fate: Fate) -> tuple[list[tuple[Trip, Status, Side, str]], str, str]:
        """A trip as one duty sees it: its boxes, each with what its label adds, and the change in words."""
        old, new = fate.old, fate.new
        if not (old and new):
            box: tuple[Trip, Status, Side, str] = (
                (fate.trip, "added", "after", "") if new else (fate.trip, "removed", "before", "")
            )
            return [box], change_word(fate), _("Arr. {time}", time=self._fates.arrival(fate.trip))
        if not fate.step.changes:
            return [(new, "same", "both", "")], "", ""
        gone = " + ".join(unit for unit in old.units if unit not in new.units)
        come = " + ".join(unit for unit in new.units if unit not in old.units)
        besides = self._fates.details(fate, units=False)
        if name not in new.units:
            how = _("Now run by {units}", units=" + ".join(new.units))
            return [(old, "left", "before", come and f"→ {come}")], _("Given up"), told(how, besides)
        if name not in old.units:
            how = _("Was run by {units}", units=" + ".join(old.units))
            return [(new, "joined", "after", gone and f"← {gone}")], _("Taken over"), told(how, besides)
        word, details = change_word(fate), self._fates.details(fate)
        if not fate.runs_anew:
            return [(new, "changed", "both", f"+ {come}" if come else gone and f"− {gone}")], word, details
        delay = new.departure.written - old.departure.written or new.arrival.written - old.arrival.written
        extra = (
            "" if "stations" in fate.step.changes else signed(round(delay / 60), f"{abs(delay) / 60:.0f}′")
        )
        return [(old, "was", "before", ""), (new, "changed", "after", extra)], word, details


def _labels(trip: Trip, extra: str) -> tuple[str, ...]:
    name = label_of(trip)
    way = trip.origin if trip.origin == trip.destination else f"{trip.origin}–{trip.destination}"
    forms = (name, way, extra), (name, extra), (name,)
    return tuple(filter(None, (" ".join(filter(None, form)) for form in forms)))


def _by_station(comparison: Comparison[Schedule], fates: Fates) -> Listing:
    names = dict(comparison.before.stations) | dict(comparison.after.stations)
    events: dict[str, list[tuple[int, bool, Entry]]] = {}
    for fate in (fate for fate in fates.all if fate.step.changes):
        details = fates.details(fate) or " + ".join(fate.trip.units)
        for station, departs, trip, word in _calls(fate):
            time = fates.departure(trip) if departs else fates.arrival(trip)
            way = (
                _("to {station}", station=trip.destination)
                if departs
                else _("from {station}", station=trip.origin)
            )
            entry = Entry((time, label_of(trip), way, word, details), fate.index)
            moment = (trip.departure if departs else trip.arrival).written
            events.setdefault(names.get(station, station), []).append((moment, departs, entry))
    groups = [
        Group(name, "", [entry for *_key, entry in sorted(events[name], key=lambda event: event[:2])])
        for name in sorted(events, key=natural_order)
    ]
    columns = _("Time"), _("Train"), _("From or to"), _("Change"), _("Details")
    return Listing("stations", _("Changes by station"), columns, groups)


def _calls(fate: Fate) -> Iterator[tuple[str, bool, Trip, str]]:
    """The stations that a change touches, and whether the trip departs there."""
    old, trip = fate.old, fate.trip
    yield trip.origin, True, trip, change_word(fate)
    if trip.kind != "maintenance" or trip.origin != trip.destination:
        yield trip.destination, False, trip, change_word(fate)
    if old and "stations" in fate.step.changes:
        if old.origin != trip.origin:
            yield old.origin, True, old, _("No longer here")
        if old.destination != trip.destination:
            yield old.destination, False, old, _("No longer here")


def _board(after: Schedule, fates: Fates, tracks: Sequence[Track], renames: bool) -> Board:
    items = [item for track in tracks for item in track.items]
    start = int(min(item.start for item in items)) // HOUR * HOUR
    end = int(max(item.end for item in items)) // HOUR * HOUR + HOUR
    # The usual box has room for its shortest label, even if the board is then wider than the screen.
    needs = [
        (LABEL.width(i.labels[-1]) + 8) / (i.end - i.start) for i in items if i.labels and i.end > i.start
    ]
    scale = min(max(_SCREEN / min(end - start, _ONE_SHEET), median(needs or [0])), _WIDEST_HOUR / HOUR)
    dawn = quiet_hour(after)
    dawns = range(start + (dawn - start) % DAY, end, DAY) if end - start > _ONE_SHEET else ()
    days = range(start // DAY, (end - 1) // DAY + 1) if fates.with_days else ()
    keys: tuple[tuple[Status, str], ...] = (
        ("same", _("Unchanged")),
        ("added", _("Added")),
        ("removed", _("Removed")),
        ("changed", _("Retimed or changed")),
        ("was", _("As it was")),
        ("left", _("Given up")),
        ("joined", _("Taken over")),
    )
    return Board(
        tracks,
        [Tick(hour, hours_minutes(hour)) for hour in range(start, end, HOUR)],
        [(max(day * DAY, start), day_name(after, day)) for day in days],
        sorted({start, *dawns, end}),
        scale,
        keys,
        " ".join(
            [
                _("Above a duty’s line: before. Below it: after."),
                *[_("Duties go by their new names.")] * renames,
            ]
        ),
        lanes=True,
    )
