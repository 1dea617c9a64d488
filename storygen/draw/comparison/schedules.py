"""The differences between two plans: a line for each duty, and the changes by duty and by station."""

from collections.abc import Iterator, Sequence
from statistics import median

from storygen.draw.comparison.differences import (
    Board,
    BoardLine,
    Differences,
    Heading,
    Item,
    Side,
    Status,
    figure_section,
    renamed_section,
)
from storygen.draw.comparison.fleet_figures import fleet_figures
from storygen.draw.comparison.painter import LABEL
from storygen.draw.comparison.trips import MatchedTrip, MatchedTrips, change_word, label_of
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted, signed
from storygen.draw.wording.clock import day_name, hours_minutes, quiet_hour
from storygen.draw.wording.trips import direction
from storygen.model.comparison import Changes, Comparison, Pair
from storygen.model.facts import Call, Facts
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, HOUR, Schedule, Trip
from storygen.words.translation import _, ngettext, numeral, sentence

_SCREEN = 1240  # pixels that the board fills, beside the names
_WIDEST_HOUR = 300  # pixels; a plan of very short trips does without their labels
_LABEL_MARGIN = 8  # pixels that a box is wider than its label
_ONE_SHEET = 36 * HOUR  # a day that runs into the night is not parted; a longer plan is, each morning

_Box = tuple[Trip, Status, Side, str]  # with what its label adds


def schedule_differences(comparison: Comparison[Schedule], changes: Changes) -> Differences:
    before, after = Facts(comparison.before), Facts(comparison.after)
    matches = MatchedTrips(before, after, changes)
    duties = _Duties(matches)
    lines, tables = zip(*map(duties.compared, duties.in_order()), strict=True)
    renamed = [(p.before, p.after) for p in changes.pairs if p.before and p.after and p.before != p.after]
    changed = sum(line.changed for line in lines)
    columns = _columns(_("Dep."), _("Train"), _("From"), _("To"))
    by_duty = Section(_("Changes by duty"), columns, [table for table in tables if table.rows])
    altered = sum(bool(match.step.changes) for match in matches.all)
    return Differences(
        _headline(changes, changed, len(lines), len(renamed)),
        [ngettext("{n} trip differs", "{n} trips differ", altered) if changed else _("No changes")],
        changed > 0,
        figure_section(fleet_figures(before, after, comparison.tight_turns)),
        _board(comparison.after, matches, lines, bool(renamed)),
        {"duties": by_duty, "stations": _by_station(matches)},
        renamed_section(_("Renamed duties"), renamed),
        _("Hide unchanged duties"),
    )


def _columns(*headings: str) -> list[Column]:
    return [*map(Column, headings), Column(_("Change"), "key"), Column(_("Details"), "text")]


def _headline(changes: Changes, changed: int, duties: int, renamed: int) -> str:
    if not changed and not renamed:
        return _("The two plans are the same.")
    if not changed:
        return ngettext(
            "The two plans are the same, but for the name of {n} duty.",
            "The two plans are the same, but for the names of {n} duties.",
            renamed,
        )
    counts, other = changes.counts({"added", "removed", "time", "units", "type"})
    counts["units"] += counts["type"]  # no trip has both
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
    """The trips that each duty has in either plan."""

    def __init__(self, matches: MatchedTrips) -> None:
        self._matches = matches
        self._work: dict[str, list[MatchedTrip]] = {name: [] for name in matches.names.values()}
        for match in matches.all:
            for unit in {unit for trip in (match.old, match.new) if trip for unit in trip.units}:
                self._work[unit].append(match)

    def in_order(self) -> list[Pair]:
        """As a depot looks them up."""
        names = self._matches.names
        return sorted(names, key=lambda pair: (natural_order(self._type(pair)), natural_order(names[pair])))

    def _type(self, pair: Pair) -> str:
        matches = self._matches
        return (matches.new_units if pair.after else matches.old_units)[matches.names[pair]].type

    def compared(self, pair: Pair) -> tuple[BoardLine, Table]:
        name, items, rows = self._matches.names[pair], [], []
        for match in self._work[name]:
            boxes, word, details = self._part_of(name, match)
            for trip, status, side, extra in boxes:
                said = dotted(self._matches.describe(trip), word, details)
                step = match.index if word else None
                times = trip.departure.written, trip.arrival.written
                items.append(Item(*times, status, side, _labels(trip, extra), said, step))
            if word:
                trip = boxes[-1][0]
                cells = self._matches.departure(trip), label_of(trip), trip.origin, trip.destination
                rows.append(Row((*cells, word, details), link=Link("change", match.index)))
        if pair.before and pair.after:
            remark = "" if pair.before == pair.after else _("was {name}", name=pair.before)
            rows += [Row(("", "", "", "", _("Changed"), text)) for text in self._own_changes(name)]
        else:
            remark = _("new duty") if pair.after else _("withdrawn")
        return BoardLine(name, remark, items, bool(rows)), Table(rows, name, dotted(self._type(pair), remark))

    def _own_changes(self, name: str) -> list[str]:
        old, new = self._matches.old_units[name], self._matches.new_units[name]
        following = self._matches.successors.get(old.next, old.next)
        found = (_("Type"), old.type, new.type), (_("Next duty"), following, new.next)
        return [f"{what} {was} → {now}" for what, was, now in found if was and now and was != now]

    def _part_of(self, name: str, match: MatchedTrip) -> tuple[list[_Box], str, str]:
        """A trip as one duty sees it: its boxes, and the change in a word and in detail."""
        old, new = match.old, match.new
        if not (old and new):
            box: _Box = (new, "added", "after", "") if new else (match.trip, "removed", "before", "")
            return [box], change_word(match), _("Arr. {time}", time=self._matches.arrival(match.trip))
        if not match.step.changes:
            return [(new, "same", "both", "")], "", ""
        gone = " + ".join(unit for unit in old.units if unit not in new.units)
        come = " + ".join(unit for unit in new.units if unit not in old.units)
        besides = self._matches.details(match, units=False)
        if name not in new.units:
            how = _("Now run by {units}", units=" + ".join(new.units))
            return [(old, "left", "before", come and f"→ {come}")], _("Given up"), dotted(how, besides)
        if name not in old.units:
            how = _("Was run by {units}", units=" + ".join(old.units))
            return [(new, "joined", "after", gone and f"← {gone}")], _("Taken over"), dotted(how, besides)
        word, details = change_word(match), self._matches.details(match)
        if not match.runs_anew:
            return [(new, "changed", "both", f"+ {come}" if come else gone and f"− {gone}")], word, details
        delay = new.departure.written - old.departure.written or new.arrival.written - old.arrival.written
        extra = (
            "" if "stations" in match.step.changes else signed(round(delay / 60), f"{abs(delay) / 60:.0f}′")
        )
        return [(old, "was", "before", ""), (new, "changed", "after", extra)], word, details


def _labels(trip: Trip, extra: str) -> tuple[str, ...]:
    name = label_of(trip)
    way = trip.origin if trip.origin == trip.destination else f"{trip.origin}–{trip.destination}"
    forms = (name, way, extra), (name, extra), (name,)
    return tuple(filter(None, (" ".join(filter(None, form)) for form in forms)))


def _by_station(matches: MatchedTrips) -> Section:
    events: dict[str, list[tuple[int, bool, Row]]] = {}
    for match in (match for match in matches.all if match.step.changes):
        details = matches.details(match) or " + ".join(match.trip.units)
        for station, call, trip, word in _calls(matches, match):
            time = matches.departure(trip) if call.departs else matches.arrival(trip)
            cells = time, label_of(trip), direction(call, call.there), word, details
            row = Row(cells, link=Link("change", match.index))
            events.setdefault(station, []).append((call.time.written, call.departs, row))
    tables = [
        Table([row for *_key, row in sorted(events[name], key=lambda event: event[:2])], name)
        for name in sorted(events, key=natural_order)
    ]
    return Section(_("Changes by station"), _columns(_("Time"), _("Train"), _("From or to")), tables)


def _calls(matches: MatchedTrips, match: MatchedTrip) -> Iterator[tuple[str, Call, Trip, str]]:
    """The stations that a change touches, each with the word for it there."""
    plan = matches.new if match.new else matches.old
    calls = {(matches.station(call.here, plan), call.departs): call for call in plan.calls(match.trip)}
    for (station, _departs), call in calls.items():
        yield station, call, match.trip, change_word(match)
    if match.old and "stations" in match.step.changes:
        for call in matches.old.calls(match.old):
            if (station := matches.station(call.here, matches.old), call.departs) not in calls:
                yield station, call, match.old, _("No longer here")


def _board(after: Schedule, matches: MatchedTrips, lines: Sequence[BoardLine], renames: bool) -> Board:
    items = [item for line in lines for item in line.items]
    start = int(min(item.start for item in items)) // HOUR * HOUR
    end = int(max(item.end for item in items)) // HOUR * HOUR + HOUR
    # The usual box has room for its shortest label, even if the board is then wider than the screen.
    needs = [
        (LABEL.width(i.labels[-1]) + _LABEL_MARGIN) / (i.end - i.start)
        for i in items
        if i.labels and i.end > i.start
    ]
    scale = min(max(_SCREEN / min(end - start, _ONE_SHEET), median(needs or [0])), _WIDEST_HOUR / HOUR)
    dawn = quiet_hour(after)
    dawns = range(start + (dawn - start) % DAY, end, DAY) if end - start > _ONE_SHEET else ()
    days = range(start // DAY, (end - 1) // DAY + 1) if matches.with_days else ()
    keys: tuple[tuple[Status, str], ...] = (
        ("same", _("Unchanged")),
        ("added", _("Added")),
        ("removed", _("Removed")),
        ("changed", _("Retimed or changed")),
        ("was", _("As it was")),
        ("left", _("Given up")),
        ("joined", _("Taken over")),
    )
    ticks = [Heading(hour, hours_minutes(hour)) for hour in range(start, end, HOUR)]
    sections = [(max(day * DAY, start), day_name(after, day)) for day in days]
    note = _("Above a duty’s line: before. Below it: after.")
    note += f" {_('Duties go by their new names.')}" * renames
    return Board(lines, ticks, sections, sorted({start, *dawns, end}), scale, keys, note, lanes=True)
