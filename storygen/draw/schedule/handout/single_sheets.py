"""One upright sheet for one unit or one station, for the cab or the platform."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from storygen.draw.paper import sheet as paper
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.handout.booklet import Leaf, bound
from storygen.draw.schedule.sections import duty_section, duty_table
from storygen.draw.schedule.short_names import short_names
from storygen.draw.schedule.tables import duty_values, neighbour
from storygen.draw.toolkit.stylesheet import plain_css
from storygen.draw.toolkit.tables import Column, Row, Section, Table, dotted
from storygen.draw.wording.clock import clock_time, day_name, names_days, validity
from storygen.draw.wording.layouts import count_of_units
from storygen.draw.wording.trips import finding_text, purpose
from storygen.model.facts import Facts, is_on_arrival
from storygen.model.names import natural_order
from storygen.model.options import Paper
from storygen.model.schedule import DAY, UNKNOWN, Schedule
from storygen.words.translation import N_, _

_ZOOMS = (1.6, 1.45, 1.3, 1.15, 1, 0.9, 0.8)  # of type of 8 points, so that none is under 6
_RUNNING_ON = 0.9  # the zoom of what takes several sheets
_MOST_LISTED = 20  # names, in an error
_ALIKE = 0.65  # how like a known name a misspelt one must be, from 0 to 1
# For the plan's paper, the sheet that is tried first, and the larger one.
_PAPERS: dict[Paper, tuple[Paper, Paper]] = {
    "A4": ("A4", "A4"),
    "A3": ("A4", "A3"),
    "letter": ("letter", "letter"),
    "tabloid": ("letter", "tabloid"),
}
_KINDS = {"service": N_("a train"), "empty": N_("an empty run"), "maintenance": N_("maintenance")}


def unit_sheet(facts: Facts, wanted: str) -> list[Leaf]:
    """Raises LookupError, with a message, if there is no such unit."""
    schedule, units = facts.schedule, {each.id: each for each in facts.schedule.units}
    unit = _chosen("unit", wanted, {name: name for name in units})
    table = duty_table(duty_values(facts, units[unit], names_days(schedule)), facts.station)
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
        row._replace(cells=(*row.cells[:-1], dotted(row.cells[-1], *changes.get(index, ()))))
        for row, index in zip(table.rows, facts.duties[unit], strict=True)
    ]
    section = duty_section([replace(table, name="", remark="", rows=rows)])
    return _fitted(schedule, replace(section, title=_("Unit {unit}", unit=table.caption), whole=False))


def station_sheet(facts: Facts, wanted: str) -> list[Leaf]:
    """By its code or its name. Raises LookupError, with a message, if there is no such station."""
    names = {code: facts.station(code) for code in facts.codes}
    forms = {form: names[code] for code, form in short_names(facts.codes).items()}
    station = _chosen("station", wanted, forms | {name: name for name in names.values()} | names)
    balances = [balance for (place, _type), balance in facts.balances.items() if place == station]
    foot = _(
        "Starting here: {starting}. Ending here: {ending}.",
        starting=count_of_units(sum(start for start, _end in balances)),
        ending=count_of_units(sum(end for _start, end in balances)),
    )
    columns = (
        Column(_("Day"), "group"),
        *map(Column, (_("Arr."), _("Dep."))),
        Column(_("Train"), "key"),
        *map(Column, (_("Line"), _("From or to"), _("Units"))),
        Column(_("Remarks"), "text"),
    )
    rows = [row for _when, row in sorted(_movements(facts, station), key=lambda event: event[0])]
    title = _("{station}: arrivals and departures", station=station)
    return _fitted(facts.schedule, Section(title, columns, [Table(rows, foot=foot)]))


def _chosen(noun: str, wanted: str, known: dict[str, str]) -> str:
    if wanted in known:
        return known[wanted]
    alike = {meant for name, meant in known.items() if name.casefold() == wanted.casefold()}
    if len(alike) == 1:
        return alike.pop()
    if near := get_close_matches(wanted, known, n=1, cutoff=_ALIKE):
        raise LookupError(f'the schedule has no {noun} "{wanted}"; did you mean "{near[0]}"?')
    names = sorted(set(known.values()), key=natural_order)
    listed = ", ".join(names[:_MOST_LISTED]) + ", ..." * (len(names) > _MOST_LISTED)
    raise LookupError(f'the schedule has no {noun} "{wanted}"; its {noun}s are {listed}')


def _movements(facts: Facts, station: str) -> Iterator[tuple[tuple[int, bool], Row]]:
    """Each row, after the key that sorts it."""
    schedule, with_day = facts.schedule, names_days(facts.schedule)
    couplings = {(coupling.trip, coupling.joins) for coupling in facts.couplings}
    stays = [(unit, stay) for unit, found in facts.stays.items() for stay in found]
    before = {(unit, stay.departing): schedule.trips[stay.arriving] for unit, stay in stays}
    after = {(unit, stay.arriving): schedule.trips[stay.departing] for unit, stay in stays}
    warnings: dict[tuple[int, bool], list[str]] = {}
    for finding in facts.findings:
        text = finding_text(finding)
        if len(finding.units) < len(schedule.trips[finding.trip].units):
            text = _("{unit} {finding}", unit=" + ".join(finding.units), finding=text)
        warnings.setdefault((finding.trip, not is_on_arrival(finding)), []).append(text)

    def neighbours(index: int, departs: bool, day: int) -> str:
        """Which trains the units come off, or go on to."""
        parts: dict[str, list[str]] = {}
        for unit in schedule.trips[index].units:
            train = time = ""
            if other := (before if departs else after).get((unit, index)):
                train = other.label or other.activity or _(_KINDS[other.kind])
                if not (departs and other.open_ended):
                    time = clock_time((other.arrival if departs else other.departure).written, day)
            parts.setdefault(neighbour(train, time, departs), []).append(unit)
        return "; ".join(
            f"{' + '.join(units)} {said}" if len(parts) > 1 else said for said, units in parts.items()
        )

    for index, trip in enumerate(schedule.trips):
        for departs, here, there in (
            (True, trip.origin, trip.destination),
            (False, trip.destination, trip.origin),
        ):
            if facts.station(here) != station or (facts.stays_put(trip) and not departs):
                continue
            moment = trip.departure if departs else trip.arrival
            day = moment.written // DAY if with_day else 0
            until = UNKNOWN if trip.open_ended else clock_time(trip.arrival.written, day)
            warned = warnings.get((index, departs), [])
            if facts.stays_put(trip):
                times, way, remarks = (
                    (clock_time(moment.written, day), until),
                    "",
                    dotted(purpose(trip), trip.note),
                )
                warned = warned + warnings.get((index, False), [])
            else:
                times = ("", clock_time(moment.written, day)) if departs else (until, "")
                way = _(N_("to {station}") if departs else N_("from {station}"), station=facts.station(there))
                change = (_("Couple") if departs else _("Uncouple")) * ((index, departs) in couplings)
                remarks = dotted(purpose(trip), change, neighbours(index, departs, day), trip.note)
            cells = (
                day_name(schedule, day) * with_day,
                *times,
                trip.train,
                trip.line,
                way,
                " + ".join(trip.units),
            )
            yield (moment.elapsed, departs), Row((*cells, remarks), "; ".join(dict.fromkeys(warned)))


def _fitted(schedule: Schedule, section: Section) -> list[Leaf]:
    """In the largest type that keeps it on one sheet. What no sheet holds runs on in ordinary type."""
    sheets = [Sheet(size, upright=True) for size in _PAPERS[schedule.options.paper]]
    section = replace(section, fills=True)
    tries = ((sheet, TablePages([section], sheet, zoom)) for sheet in sheets for zoom in _ZOOMS)
    single = (each for each in tries if each[1].is_unbroken and each[1].extent(each[0].bottom)[0] == 1)
    sheet, flow = next(single, None) or (sheets[-1], TablePages([section], sheets[-1], _RUNNING_ON))
    pages = [replace(page, subject="") for page in flow.after([])]
    return bound(
        pages,
        schedule,
        validity(schedule),
        sheet,
        plain_css(paper.CSS + table_pages.CSS, ()),
    )
