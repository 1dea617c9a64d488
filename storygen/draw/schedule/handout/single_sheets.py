"""The sheet of one unit, for the cab, or of one station."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.full_names import in_full
from storygen.draw.schedule.handout.station_sheets import StationSheets
from storygen.draw.schedule.sections import duty_section, duty_table
from storygen.draw.schedule.short_names import short_names
from storygen.draw.schedule.stays import coupling_words
from storygen.draw.schedule.tables import duty_values, night_trip, overnight
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Column, Row, Section, Table, dotted
from storygen.draw.wording.clock import names_days, validity
from storygen.draw.wording.trips import on_days
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.options import Paper
from storygen.model.schedule import Schedule, Spare, Unit, Week
from storygen.model.weekdays import days_of_each, unless_all
from storygen.words.translation import _, days_in_words, sentence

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


def unit_sheet(plan: Schedule | Week, wanted: str) -> list[Picture]:
    """One for each day type that has it. Raises LookupError, with a message, if there is no such unit."""
    day_types = [facts for facts in in_full(plan) if facts.schedule.days in {s.days for s in plan.day_types}]
    names = (name for facts in day_types for name in (*facts.duties, *(spare.id for spare in facts.spares)))
    name, pictures = _chosen("unit", wanted, {name: name for name in names}), []
    for facts in day_types:
        sections = [_duty(facts, unit) for unit in facts.schedule.units if unit.id == name]
        spares = [spare for spare in facts.spares if spare.id == name]
        for section in sections or [_spare(spares)] * bool(spares):
            pictures += _fitted(plan, validity(facts.schedule), section)
    return pictures


def _duty(facts: Facts, unit: Unit) -> Section:
    duty = duty_values(facts, unit, names_days(facts.schedule))
    legs = dict(zip(facts.duties[unit.id], duty["legs"], strict=True))
    for index, leg in legs.items():
        trip = facts.schedule.trips[index]
        for end, track in (("origin", trip.origin_track), ("destination", trip.destination_track)):
            leg[end] += f", {_('track {track}', track=track)}" * bool(track)
    for coupling in facts.couplings:
        if leg := legs.get(coupling.trip):
            leg["remarks"] = dotted(leg["remarks"], on_days(coupling_words(coupling, unit.id), coupling.days))
    for leg, before in ((duty["legs"][0], True), (duty["legs"][-1], False)):
        leg["remarks"] = dotted(leg["remarks"], *_nights(facts, unit.id, before))
    table = duty_table(duty, str)
    section = duty_section([replace(table, name="", remark="")])
    return replace(section, title=_("Unit {unit}", unit=table.caption), whole=False)


def _nights(facts: Facts, unit: str, before: bool) -> list[str]:
    """The trips of other days that it comes off, or goes on to."""
    ways = []
    for night in (facts.mornings if before else facts.evenings).get(unit, ()):
        trip, way = night_trip(facts, night, before), sentence(overnight(facts, night, before))
        way = _("{way}, at {station}", way=way, station=trip.destination if before else trip.origin)
        ways.append((way, (night.starts if before else night.ends).day))
    return [on_days(way, unless_all(days, facts.days)) for way, days in days_of_each(ways).items()]


def _spare(spares: Sequence[Spare]) -> Section:
    columns = *map(Column, (_("Days"), _("Station"), _("Next duty"))), Column(_("Remarks"), "text")
    rows = [Row((days_in_words(spare.days), spare.station, spare.next, _("Spare"))) for spare in spares]
    return Section(_("Unit {unit}", unit=dotted(spares[0].id, spares[0].type)), columns, [Table(rows)])


def station_sheet(plan: Schedule | Week, wanted: str) -> list[Picture]:
    """By its code or its name. Raises LookupError, with a message, if there is no such station."""
    sheets, day_types = StationSheets(plan), [*map(Facts, plan.day_types)]
    codes = [
        code for facts in day_types for code in (*facts.codes, *(spare.station for spare in facts.spares))
    ]
    names = {code: name for code in codes if (name := day_types[0].station(code)) in sheets.stations}
    forms = {
        form: names[code] for f in day_types for code, form in short_names(f.codes).items() if code in names
    }
    return sheets.of(_chosen("station", wanted, forms | {name: name for name in names.values()} | names))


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


def _fitted(plan: Schedule | Week, valid: str, section: Section) -> list[Picture]:
    """In the largest type that keeps it on one sheet. What no sheet holds runs on in ordinary type."""
    sheets = [Sheet(size, upright=True) for size in _PAPERS[plan.options.paper]]
    section = replace(section, fills=True)
    tries = ((sheet, TablePages([section], sheet, zoom)) for sheet in sheets for zoom in _ZOOMS)
    single = (each for each in tries if each[1].is_unbroken and each[1].extent(each[0].bottom)[0] == 1)
    sheet, flow = next(single, None) or (sheets[-1], TablePages([section], sheets[-1], _RUNNING_ON))
    pages = [replace(page, subject="") for page in flow.after([])]
    return sheet.bound(pages, plan, valid, Styles(table_pages.CSS))
