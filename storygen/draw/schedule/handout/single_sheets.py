"""One upright sheet for one unit or one station, for the cab or the platform."""

from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.sections import duty_section, duty_table
from storygen.draw.schedule.short_names import short_names
from storygen.draw.schedule.tables import duty_values, neighbour
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Column, Row, Section, Table, dotted
from storygen.draw.wording.clock import clock_time, day_name, names_days, validity
from storygen.draw.wording.layouts import count_of_units
from storygen.draw.wording.trips import direction, finding_text, purpose
from storygen.model.facts import Facts, Jump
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
_COUPLING = {True: N_("Couple to {units} before departure"), False: N_("Uncouple from {units} on arrival")}


def unit_sheet(facts: Facts, wanted: str) -> list[Picture]:
    """Raises LookupError, with a message, if there is no such unit."""
    schedule, units = facts.schedule, {each.id: each for each in facts.schedule.units}
    unit = _chosen("unit", wanted, {name: name for name in units})
    duty = duty_values(facts, units[unit], names_days(schedule))
    trips = dict(zip(facts.duties[unit], duty["legs"], strict=True))
    for coupling in facts.couplings:
        if trip := trips.get(coupling.trip):
            others = " + ".join(other for _trip, part in coupling.parts if unit not in part for other in part)
            trip["remarks"] = dotted(trip["remarks"], _(_COUPLING[coupling.joins], units=others))
    table = duty_table(duty, facts.station)
    section = duty_section([replace(table, name="", remark="")])
    return _fitted(schedule, replace(section, title=_("Unit {unit}", unit=table.caption), whole=False))


def station_sheet(facts: Facts, wanted: str) -> list[Picture]:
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
    title = _("{station}: arrivals and departures", station=station)
    return _fitted(facts.schedule, Section(title, columns, [Table([*_movements(facts, station)], foot=foot)]))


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


def _movements(facts: Facts, station: str) -> Iterator[Row]:
    trips, with_day = facts.schedule.trips, names_days(facts.schedule)
    couplings = {(coupling.trip, coupling.joins) for coupling in facts.couplings}
    warnings: dict[tuple[int, bool], list[str]] = {}
    for finding in facts.findings:
        trip, text = trips[finding.trip], finding_text(finding)
        if len(finding.units) < len(trip.units):
            text = _("{unit} {finding}", unit=_("Unit {unit}", unit=" + ".join(finding.units)), finding=text)
        call = facts.calls(trip)[-1 if isinstance(finding, Jump) and finding.next_duty else 0]
        warnings.setdefault((finding.trip, call.departs), []).append(text)

    calls = ((index, call) for index, trip in enumerate(trips) for call in facts.calls(trip))
    here = (each for each in calls if facts.station(each[1].here) == station)
    for index, call in sorted(here, key=lambda each: (each[1].time.elapsed, each[1].departs)):
        trip, day = trips[index], call.time.written // DAY if with_day else 0
        start = clock_time(trip.departure.written, day)
        end = UNKNOWN if trip.open_ended else clock_time(trip.arrival.written, day)
        times, way, onward = (start, end), "", ""
        if len(facts.calls(trip)) > 1:
            times, way = (
                ("", start) if call.departs else (end, ""),
                direction(call, facts.station(call.there)),
            )
            action = (_("Couple") if call.departs else _("Uncouple")) * ((index, call.departs) in couplings)
            onward = dotted(action, _neighbours(facts, index, call.departs, day))
        when = day_name(facts.schedule, day) * with_day, *times
        remarks = dotted(purpose(trip), onward, trip.note)
        warning = "; ".join(dict.fromkeys(warnings.get((index, call.departs), ())))
        yield Row((*when, trip.train, trip.line, way, " + ".join(trip.units), remarks), warning)


def _neighbours(facts: Facts, index: int, before: bool, day: int) -> str:
    """Which trains the units of a trip come off, or go on to."""
    parts: dict[str, list[str]] = {}
    for unit in facts.schedule.trips[index].units:
        other = facts.neighbours.get((unit, index, before))
        parts.setdefault(neighbour(facts, other, before, day), []).append(unit)
    return "; ".join(f"{' + '.join(units)} " * (len(parts) > 1) + said for said, units in parts.items())


def _fitted(schedule: Schedule, section: Section) -> list[Picture]:
    """In the largest type that keeps it on one sheet. What no sheet holds runs on in ordinary type."""
    sheets = [Sheet(size, upright=True) for size in _PAPERS[schedule.options.paper]]
    section = replace(section, fills=True)
    tries = ((sheet, TablePages([section], sheet, zoom)) for sheet in sheets for zoom in _ZOOMS)
    single = (each for each in tries if each[1].is_unbroken and each[1].extent(each[0].bottom)[0] == 1)
    sheet, flow = next(single, None) or (sheets[-1], TablePages([section], sheets[-1], _RUNNING_ON))
    pages = [replace(page, subject="") for page in flow.after([])]
    return sheet.bound(pages, schedule, validity(schedule), Styles(table_pages.CSS))
