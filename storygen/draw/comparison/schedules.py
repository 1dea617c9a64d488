"""The differences between two plans: a line for each duty, and the changes by duty and by station."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from statistics import median

from storygen.draw.comparison.differences import (
    Board,
    BoardLine,
    Differences,
    Heading,
    Status,
    figure_section,
    renamed_section,
)
from storygen.draw.comparison.duties import Duties, duty_word
from storygen.draw.comparison.fleet_figures import fleet_figures
from storygen.draw.comparison.ledger import Entry, Ledger
from storygen.draw.comparison.painter import LABEL
from storygen.draw.comparison.trains import Trains
from storygen.draw.comparison.trips import MatchedTrip, MatchedTrips, change_word, label_of
from storygen.draw.comparison.values import Difference, difference, label_of_field
from storygen.draw.comparison.versions import caveat, headline, omissions, other_changes, versions_section
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted
from storygen.draw.wording.clock import day_name, hours_minutes, quiet_hour
from storygen.draw.wording.trips import direction, finding_text
from storygen.model.comparison import Changes, Comparison, FindingChange
from storygen.model.facts import Call
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, HOUR, UNKNOWN, Trip, Workings
from storygen.model.weekdays import Days
from storygen.words.translation import _, days_in_words, ngettext, numeral, sentence

_SCREEN = 1240  # pixels that the board fills, beside the names
_WIDEST_HOUR = 300  # pixels; a plan of very short trips does without their labels
_LABEL_MARGIN = 8  # pixels that a box is wider than its label
_ONE_SHEET = 36 * HOUR  # a day that runs into the night is not parted; a longer plan is, each morning
_FEW_ROWS = 60  # a list by duty that is no longer is read as it is, however many duties differ
_MOST_NAMED = 3  # trips, in the line on a field that only one plan gives


def schedule_differences(comparison: Comparison[Workings], changes: Changes) -> Differences:
    matches = MatchedTrips(comparison, changes)
    duties = Duties(matches, changes)
    compared = {(d, pair): duties.compared(d, pair) for d, pairs in duties.in_order() for pair in pairs}
    changed = {pair for (_days, pair), (line, _table) in compared.items() if line.changed}
    touched = {days for (days, _pair), (line, _table) in compared.items() if line.changed}
    touched |= {
        days for days in matches.facts for each in changes.findings if not days or {*days} & {*each.days}
    }
    shown = touched or matches.facts.keys()  # a week's other days are named, and take no more room
    renamed = [(p.before, p.after) for p in changes.pairs if p.before and p.after and p.before != p.after]
    columns = _columns(_("Dep."), _("Train"), _("From"), _("To"))
    tables = ((days, table) for (days, _pair), (_line, table) in compared.items() if table.rows)
    by_duty = Section(_("Changes by duty"), columns, _with_their_days(tables))
    trains = (
        Trains(matches) if 2 * len(changed) > len(changes.pairs) and len(by_duty.rows) > _FEW_ROWS else None
    )
    sentences = [*_trip_sentences(changes, len(changed), bool(trains)), *_finding_sentences(changes)]
    if touched and (quiet := [day for days in matches.facts.keys() - touched for day in days]):
        sentences.append(_("No duty differs on {days}.", days=days_in_words(quiet)))
    differs = bool(sentences or changes.edits or changes.wholesale)
    altered = len({(match.step.before, match.step.after) for match in matches.changed})
    figures = (
        table
        for (days, plans), turns in zip(matches.facts.items(), comparison.tight_turns, strict=True)
        if days in shown
        for table in fleet_figures(*plans, turns, days_in_words(days))
    )
    size = ngettext("{n} trip differs", "{n} trips differ", altered)
    return Differences(
        headline=headline(comparison, changes, sentences, _sameness, len(renamed)) + caveat(comparison),
        size=[size if altered else _("Other changes") if differs else _("No changes")],
        differs=differs,
        omissions=omissions(comparison),
        versions=versions_section(comparison, changes),
        figures=figure_section(figures),
        others=other_changes(changes, _wholesale(matches, changes)),
        ledger=Ledger(
            (_("Days"), _("Name"), _("Dep."), _("From"), _("To")), [*_entries(matches, duties, changes)]
        ),
        board=_board(
            matches, [line for (d, _pair), (line, _table) in compared.items() if d in shown], renamed
        ),
        lists={"duties": by_duty, "stations": _by_station(matches)},
        renamed=renamed_section(_("Renamed duties"), renamed),
        hide_label=_("Hide unchanged duties"),
        remarks=[
            *([trains.sentence()] if trains else []),
            _("Duties are matched by their names.")
            if changes.match == "names"
            else _("Duties are matched by their work, whatever their names."),
        ],
        findings=_findings(matches, changes.findings),
        leads=trains.leads() if trains else {},
    )


def _columns(*headings: str) -> list[Column]:
    return [*map(Column, headings), Column(_("Change"), "key"), Column(_("Details"), "text")]


def _with_their_days(tables: Iterable[tuple[Days, Table]]) -> list[Table]:
    """A list that reads the same on several sets of days stands once."""
    alike: dict[object, tuple[Table, list[int]]] = {}
    for days, table in tables:
        words = table.name, table.remark, *((*row.cells,) for row in table.rows)
        alike.setdefault(words, (table, []))[1].extend(days)
    return [replace(each, remark=dotted(days_in_words(days), each.remark)) for each, days in alike.values()]


def _sameness(renamed: int) -> str:
    if not renamed:
        return _("The two plans are the same.")
    return ngettext(
        "The two plans are the same, but for the name of {n} duty.",
        "The two plans are the same, but for the names of {n} duties.",
        renamed,
    )


def _trip_sentences(changes: Changes, changed: int, by_train: bool) -> Iterator[str]:
    if not changed:
        return
    duties = numeral(len(changes.pairs))
    yield ngettext("{n} of {all} duties differs.", "{n} of {all} duties differ.", changed, all=duties)
    counts, other = changes.counts({"added", "removed", "time", "units", "type"})
    counts["units"] += counts["type"]  # no trip has both
    lines = Counter(kind for _pair, kind in {(change.pair, change.kind) for change in changes.lines})
    if (
        by_train and changes.match == "work"
    ):  # which duties are left over is then chance; the figures tell more
        del lines["added"], lines["removed"]
    parts = (
        counts["added"] and ngettext("{n} trip added", "{n} trips added", counts["added"]),
        counts["removed"] and ngettext("{n} trip removed", "{n} trips removed", counts["removed"]),
        counts["time"] and ngettext("{n} trip retimed", "{n} trips retimed", counts["time"]),
        counts["units"]
        and ngettext("{n} trip with other units", "{n} trips with other units", counts["units"]),
        other and ngettext("{n} trip changed otherwise", "{n} trips changed otherwise", other),
        lines["added"] and ngettext("{n} new duty", "{n} new duties", lines["added"]),
        lines["removed"] and ngettext("{n} duty withdrawn", "{n} duties withdrawn", lines["removed"]),
        lines["changed"]
        and ngettext("{n} duty with other details", "{n} duties with other details", lines["changed"]),
    )
    if any(parts):
        yield f"{sentence(', '.join(part for part in parts if part))}."


def _finding_sentences(changes: Changes) -> Iterator[str]:
    if not changes.findings:
        return
    more = sum(1 if change.is_new else -1 for change in changes.findings)
    if more > 0:
        yield ngettext("{n} broken rule more.", "{n} broken rules more.", more)
    elif more < 0:
        yield ngettext("{n} broken rule fewer.", "{n} broken rules fewer.", -more)
    else:
        yield _("As many rules are broken, but elsewhere.")


def _wholesale(matches: MatchedTrips, changes: Changes) -> Iterator[Difference]:
    """A line for each field that only one plan gives."""
    for field, indices in changes.wholesale.items():
        trips = {(m.step.before, m.step.after): m for m in map(matches.all.__getitem__, indices)}.values()
        found = [(match, dict(matches.differences(match))[field]) for match in trips]

        def side(place: int, found: list[tuple[MatchedTrip, Difference]] = found) -> str:
            given = [(m.trip, each[place]) for m, each in found if each[place] not in ("", UNKNOWN)]
            if len(given) > _MOST_NAMED:
                return ngettext("Given for {n} trip", "Given for {n} trips", len(given))
            return "; ".join(f"{matches.describe(trip)}: {value}" for trip, value in given)

        yield Difference(label_of_field(field), side(1), side(2))


def _finding(matches: MatchedTrips, change: FindingChange) -> str:
    units = change.finding.units if change.is_new else map(matches.old_name, change.finding.units)
    return f"{' + '.join(units)} {finding_text(change.finding)}"


def _findings(matches: MatchedTrips, changes: Sequence[FindingChange]) -> Section:
    rows = []
    for change in changes:
        trip, word = matches.all[change.step].trip, _("New") if change.is_new else _("Resolved")
        place = days_in_words(change.days), matches.departure(trip), label_of(trip)
        rows.append(Row((*place, word, _finding(matches, change))))
    columns = *map(Column, (_("Days"), _("Dep."), _("Train"))), Column(_("Change"), "key")
    title = _("Findings that come or go")
    return Section(title, [*columns, Column(_("Details"), "sentence")], [Table(rows)] if rows else [])


def _entries(matches: MatchedTrips, duties: Duties, changes: Changes) -> Iterator[Entry]:
    def entry(of: str, trip: Trip, days: Sequence[int], found: Difference) -> Entry:
        place = days_in_words(days), label_of(trip), matches.departure(trip)
        return Entry(of, place, found, (trip.origin, trip.destination))

    alike: dict[object, tuple[Trip, Difference, list[int]]] = {}  # a change with all its days
    for match in matches.all:
        found = [each for _field, each in matches.differences(match)]
        if not (match.old and match.new):
            word, given = change_word(match), dotted(" + ".join(match.trip.units), matches.details(match))
            found = [Difference(word, given * (not match.new), given * (not match.old), dotted(word, given))]
        for each in found:
            key = match.step.before, match.step.after, each
            alike.setdefault(key, (match.trip, each, []))[2].extend(match.step.days)
    yield from (entry(_("Trip"), trip, days, each) for trip, each, days in alike.values())
    for line in changes.lines:
        word, found = duty_word(line), [*duties.differences(line)]
        if line.kind != "changed":
            names = (line.pair.before, "") if line.kind == "removed" else ("", line.pair.after)
            found.insert(0, Difference(word, names[0] or "", names[1] or "", word))
        yield from (
            Entry(_("Duty"), (days_in_words(line.days), matches.name(line.pair)), each) for each in found
        )
    for pair in changes.pairs:
        if pair.before and pair.after and pair.before != pair.after:
            yield Entry(_("Duty"), ("", pair.after), Difference(_("Name"), pair.before, pair.after))
    yield from (Entry("", (), difference(edit)) for edit in changes.edits)
    for change in changes.findings:
        word, text = _("New") if change.is_new else _("Resolved"), _finding(matches, change)
        both = Difference(word, text * (not change.is_new), text * change.is_new, dotted(word, text))
        yield entry(_("Finding"), matches.all[change.step].trip, change.days, both)


def _by_station(matches: MatchedTrips) -> Section:
    events: dict[tuple[tuple[int, ...], str], list[tuple[int, bool, Row]]] = {}
    for match in matches.changed:
        units = "" if match.old and match.new else " + ".join(match.trip.units)
        details = units or matches.details(match)
        for station, call, trip, word in _calls(matches, match):
            time = matches.departure(trip) if call.departs else matches.arrival(trip)
            cells = time, label_of(trip), direction(call, call.there), word, details
            row = Row(cells, link=Link("change", match.index))
            events.setdefault((match.step.days, station), []).append((call.time.written, call.departs, row))
    tables = _with_their_days(
        (days, Table([row for *_key, row in sorted(events[days, name], key=lambda e: e[:2])], name))
        for days, name in sorted(events, key=lambda key: (key[0], natural_order(key[1])))
    )
    return Section(_("Changes by station"), _columns(_("Time"), _("Train"), _("From or to")), tables)


def _calls(matches: MatchedTrips, match: MatchedTrip) -> Iterator[tuple[str, Call, Trip, str]]:
    """The stations that a change touches, each with the word for it there."""
    old, new = matches.facts[match.step.days]
    plan = new if match.new else old
    calls = {(matches.station(c.here, plan, match.step), c.departs): c for c in plan.calls(match.trip)}
    for (station, _departs), call in calls.items():
        yield station, call, match.trip, change_word(match)
    if match.old and "stations" in match.step.changes:
        for call in old.calls(match.old):
            if (station := matches.station(call.here, old, match.step), call.departs) not in calls:
                yield station, call, match.old, _("No longer here")


def _board(matches: MatchedTrips, lines: Sequence[BoardLine], renamed: Sequence[object]) -> Board:
    after, trips = matches.calendar, [trip for m in matches.all for trip in (m.old, m.new) if trip]
    items = [item for line in lines for item in line.items]
    start = min(trip.departure.written for trip in trips) // HOUR * HOUR
    end = max(trip.arrival.written for trip in trips) // HOUR * HOUR + HOUR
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
    note += f" {_('A line goes by its duty’s new name.')}" * bool(renamed)
    return Board(lines, ticks, sections, sorted({start, *dawns, end}), scale, keys, note, lanes=True)
