"""One upright sheet for one unit or one station, for the cab or the platform."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from storygen.draw.paper import sheet as paper
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import Sheet
from storygen.draw.paper.table_grid import Column, Row, Section, Table
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule import style
from storygen.draw.schedule.facts import Facts, find_facts
from storygen.draw.schedule.handout.booklet import Leaf, bound
from storygen.draw.schedule.handout.sections import duty_columns, duty_table
from storygen.draw.schedule.tables import kind_name, neighbour, schedule_tables
from storygen.draw.toolkit.stylesheet import plain_css
from storygen.draw.wording.clock import clock_time, day_name, names_days, validity
from storygen.draw.wording.layouts import count_of_units
from storygen.model.names import natural_order
from storygen.model.options import Paper
from storygen.model.schedule import DAY, UNKNOWN, Schedule
from storygen.words.translation import N_, _, in_words

_ZOOMS = (1.6, 1.45, 1.3, 1.15, 1, 0.9, 0.8)
_PAPERS: dict[Paper, tuple[Paper, Paper]] = {
    "A4": ("A4", "A4"),
    "A3": ("A4", "A3"),
    "letter": ("letter", "letter"),
    "tabloid": ("letter", "tabloid"),
}
_KINDS = {"service": N_("a train"), "empty": N_("an empty run"), "maintenance": N_("maintenance")}


def _movement_columns() -> tuple[Column, ...]:
    return (
        Column(_("Day"), "group"),
        *map(Column, (_("Arr."), _("Dep."))),
        Column(_("Train"), "key"),
        *map(Column, (_("Line"), _("From or to"), _("Units"))),
        Column(_("Remarks"), "text"),
    )


def unit_sheet(schedule: Schedule, wanted: str) -> list[Leaf]:
    """Raises LookupError, with a message, if there is no such unit."""
    facts, tables = find_facts(schedule), schedule_tables(schedule)
    unit = _chosen("unit", wanted, {each.id: each.id for each in schedule.units})
    duty = next(duty for duty in tables.duties if duty.unit == unit)
    table = duty_table(duty, {code: tables.names.get(code, code) for code in facts.short}, "")
    changes: dict[int, list[str]] = {}
    for coupling in facts.couplings:
        if unit in schedule.trips[coupling.trip].units:
            others = " + ".join(other for _trip, part in coupling.parts if unit not in part for other in part)
            said = (
                _("Couple to {units} before departure", units=others)
                if coupling.joins
                else _("Uncouple from {units} on arrival", units=others)
            )
            changes.setdefault(coupling.trip, []).append(said)
    rows = [
        row._replace(cells=(*row.cells[:-1], _joined(row.cells[-1], *changes.get(index, ()))))
        for row, index in zip(table.rows, facts.duties[unit], strict=True)
    ]
    return _fitted(
        schedule,
        Section(
            _("Unit {unit}", unit=table.caption),
            duty_columns(),
            [replace(table, name="", caption="", rows=rows)],
        ),
    )


def station_sheet(schedule: Schedule, wanted: str) -> list[Leaf]:
    """By its code or its name. Raises LookupError, with a message, if there is no such station."""
    facts, given = find_facts(schedule), dict(schedule.stations)
    names = {code: given.get(code, code) for code in facts.short}
    known = {form: names[code] for code, form in facts.short.items()} | {n: n for n in names.values()} | names
    name = _chosen("station", wanted, known)
    codes = {code for code in names if names[code] == name}
    events = sorted(_movements(facts, codes, names), key=lambda event: event[0])
    starts = sum(schedule.trips[duty[0]].origin in codes for duty in facts.duties.values())
    ends = sum(schedule.trips[duty[-1]].destination in codes for duty in facts.duties.values())
    foot = _(
        "Starting here: {starting}. Ending here: {ending}.",
        starting=count_of_units(starts),
        ending=count_of_units(ends),
    )
    table = Table("", "", [row for _when, row in events], foot)
    return _fitted(
        schedule, Section(_("{station}: arrivals and departures", station=name), _movement_columns(), [table])
    )


def _chosen(noun: str, wanted: str, known: dict[str, str]) -> str:
    if wanted in known:
        return known[wanted]
    alike = {meant for name, meant in known.items() if name.casefold() == wanted.casefold()}
    if len(alike) == 1:
        return alike.pop()
    if near := get_close_matches(wanted, known, n=1, cutoff=0.65):
        raise LookupError(f'the schedule has no {noun} "{wanted}"; did you mean "{near[0]}"?')
    names = sorted(set(known.values()), key=natural_order)
    listed = ", ".join(names[:20]) + ", ..." * (len(names) > 20)
    raise LookupError(f'the schedule has no {noun} "{wanted}"; its {noun}s are {listed}')


def _movements(
    facts: Facts, codes: set[str], names: dict[str, str]
) -> Iterator[tuple[tuple[int, bool], Row]]:
    schedule, with_day = facts.schedule, names_days(facts.schedule)
    changes = {(coupling.trip, coupling.joins) for coupling in facts.couplings}
    places = {(unit, index): at for unit, duty in facts.duties.items() for at, index in enumerate(duty)}

    def neighbours(index: int, departs: bool, day: int) -> str:
        """Which trains the units come off, or go on to."""
        parts: dict[str, list[str]] = {}
        for unit in schedule.trips[index].units:
            duty, at = facts.duties[unit], places[unit, index] + (-1 if departs else 1)
            train = time = ""
            if 0 <= at < len(duty):
                other = schedule.trips[duty[at]]
                train = other.label or other.activity or _(_KINDS[other.kind])
                if not (departs and other.open_ended):
                    time = clock_time((other.arrival if departs else other.departure).written, day)
            parts.setdefault(neighbour(train, time, departs), []).append(unit)
        return "; ".join(
            f"{' + '.join(units)} {said}" if len(parts) > 1 else said for said, units in parts.items()
        )

    for index, trip in enumerate(schedule.trips):
        stays = trip.kind == "maintenance" and trip.origin == trip.destination
        for departs, here, there in (
            (True, trip.origin, trip.destination),
            (False, trip.destination, trip.origin),
        ):
            if here not in codes or (stays and not departs):
                continue
            moment = trip.departure if departs else trip.arrival
            day = moment.written // DAY if with_day else 0
            until = UNKNOWN if trip.open_ended else clock_time(trip.arrival.written, day)
            kind = trip.activity or (kind_name(trip.kind) if trip.kind != "service" else "")
            if stays:
                times, way, remarks = (clock_time(moment.written, day), until), "", _joined(kind, trip.note)
            else:
                times = ("", clock_time(moment.written, day)) if departs else (until, "")
                way = _(N_("to {station}") if departs else N_("from {station}"), station=names[there])
                change = (_("Couple") if departs else _("Uncouple")) * ((index, departs) in changes)
                remarks = _joined(kind, change, neighbours(index, departs, day), trip.note)
            findings = (each for unit in trip.units for each in facts.broken.get((unit, index), ()))
            faults = (in_words(finding.phrase) for finding in findings if departs)
            cells = (
                day_name(schedule, day) * with_day,
                *times,
                trip.train,
                trip.line,
                way,
                " + ".join(trip.units),
            )
            yield (moment.elapsed, departs), Row((*cells, remarks), "; ".join(dict.fromkeys(faults)))


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def _fitted(schedule: Schedule, section: Section) -> list[Leaf]:
    """In the largest type that keeps it on one sheet. What no sheet holds runs on in ordinary type."""
    sheets = [Sheet(size, upright=True) for size in _PAPERS[schedule.options.paper]]
    section = replace(section, fills=True)
    tries = ((sheet, TablePages([section], sheet, zoom)) for sheet in sheets for zoom in _ZOOMS)
    single = (each for each in tries if each[1].is_unbroken and each[1].extent(each[0].bottom)[0] == 1)
    sheet, flow = next(single, None) or (sheets[-1], TablePages([section], sheets[-1], 0.9))
    pages = [replace(page, subject="") for page in flow.after([])]
    return bound(
        pages,
        schedule,
        validity(schedule),
        sheet,
        plain_css(paper.CSS + table_pages.CSS, style.COLOURS),
    )
