"""The tables that follow the drawing."""

from collections.abc import Collection, Iterator, Mapping

from storygen.draw.paper.table_grid import Column, Row, Section, Table
from storygen.draw.schedule.captions import on_page
from storygen.draw.schedule.facts import Facts
from storygen.draw.schedule.figures import Figures
from storygen.draw.schedule.tables import Duty, Station, Tables
from storygen.model.names import natural_order
from storygen.words.translation import _, pgettext


def numbers(*headings: str) -> list[Column]:
    return [Column(heading, "number") for heading in headings]


def _finding_columns() -> tuple[Column, ...]:
    return (Column(_("Time")), Column(_("Finding"), "key"), Column(_("Units")), Column("", "text"))


def _fleet_columns() -> tuple[Column, ...]:
    return (
        Column(_("Type"), "key"),
        *numbers(
            _("Units"),
            _("At once"),
            _("Trips"),
            _("Service"),
            _("Empty"),
            _("Maintenance"),
            _("Service km"),
            _("Empty km"),
            _("km"),
        ),
        *numbers(_("Couplings"), _("Uncouplings")),
    )


def _balance_columns() -> tuple[Column, ...]:
    return (Column(_("Station"), "group"), Column(_("Type")), *numbers(_("Start"), _("End"), _("Difference")))


def _unit_columns() -> tuple[Column, ...]:
    return (
        Column(_("Unit"), "key"),
        *map(Column, (_("Type"), _("Page"), _("Starts"), _("Ends"), pgettext("duty", "Next"))),
        *numbers(_("Trips"), _("Service"), _("Empty"), _("Maintenance"), _("Standing"), _("Total"), _("km")),
    )


def duty_columns() -> tuple[Column, ...]:
    return (
        Column(_("Day"), "group"),
        Column(_("Train"), "key"),
        *map(Column, (_("Line"), _("From"), _("Dep."), _("To"), _("Arr."))),
        *numbers(_("km")),
        Column(_("Remarks"), "text"),
    )


def _change_columns() -> tuple[Column, ...]:
    return (Column(_("Time")), Column(_("Action")), Column(_("Train"), "key"), Column(_("Units"), "text"))


def _station_columns() -> tuple[Column, ...]:
    return (Column(_("Shown as"), "key"), Column(_("Name"), "text"))


def sections(tables: Tables, short: Mapping[str, str], pages_of: Mapping[str, str]) -> Iterator[Section]:
    """`short` has the form in which each station is shown, and `pages_of` the pages that draw each unit."""
    if tables.findings:
        rows = [Row((each.time, each.rule, each.units, each.text)) for each in tables.findings]
        yield _single(_("Findings"), _finding_columns(), rows)
    yield from _figures(tables.figures)
    if names := _explained(short, tables.names):
        yield _single(_("Stations"), _station_columns(), [*map(Row, names)])
    yield _single(
        _("Units"),
        _unit_columns(),
        [_totals(duty, short, pages_of.get(duty.unit, "")) for duty in tables.duties],
    )
    duties = [duty_table(duty, short, pages_of.get(duty.unit, "")) for duty in tables.duties]
    yield Section(_("Duties"), duty_columns(), duties, whole=True)
    if tables.stations:
        yield Section(_("Couplings and uncouplings"), _change_columns(), [*map(_changes, tables.stations)])


def station_key(facts: Facts, codes: Collection[str]) -> list[str]:
    """What the codes and short forms of these stations stand for."""
    short = {code: facts.short[code] for code in codes}
    return [f"{form} = {name}" for form, name in _explained(short, dict(facts.schedule.stations))]


def _explained(short: Mapping[str, str], names: Mapping[str, str]) -> list[tuple[str, str]]:
    pairs = ((form, names.get(code, code)) for code, form in short.items())
    return sorted((pair for pair in pairs if pair[0] != pair[1]), key=lambda pair: natural_order(pair[0]))


def _single(title: str, columns: tuple[Column, ...], rows: list[Row]) -> Section:
    return Section(title, columns, [Table("", "", rows)])


def _figures(figures: Figures) -> Iterator[Section]:
    coupled = any(fleet.couplings or fleet.uncouplings for fleet in figures.fleets)
    rows = []
    for fleet in figures.fleets:
        counts = map(str, (fleet.units, fleet.peak, fleet.trips))
        work = fleet.service, fleet.empty, fleet.maintenance, fleet.service_km, fleet.empty_km, fleet.km
        changes = (str(count) * coupled for count in (fleet.couplings, fleet.uncouplings))
        rows.append(Row((fleet.type, *counts, *work, *changes)))
    yield _single(_("Figures"), _fleet_columns(), rows)
    columns = (Column(_("Day"), "group"), Column(_("Type"), "key"), *numbers(*figures.hours))
    rows = [
        Row((each.day, each.type, *(str(count or "·") for count in each.counts))) for each in figures.usage
    ]
    yield _single(_("Units running at once, by hour"), columns, rows)
    rows = [Row((b.station, b.type, str(b.start), str(b.end), b.difference)) for b in figures.balances]
    yield _single(_("Units at the start and the end"), _balance_columns(), rows)


def _totals(duty: Duty, short: Mapping[str, str], pages: str) -> Row:
    course = f"{short[duty.origin]} {duty.start}", f"{short[duty.destination]} {duty.end}"
    cells = (duty.unit, duty.type, pages, *course, duty.next, str(len(duty.legs)), *duty.totals.values())
    return Row((*cells, duty.km), duty.warning)


def duty_table(duty: Duty, shown: Mapping[str, str], pages: str) -> Table:
    rows = []
    for leg in duty.legs:
        course = shown[leg.origin], leg.departure, shown[leg.destination], leg.arrival
        is_said = leg.line == leg.train or f"{leg.note} ".startswith(f"{leg.line} ")
        rows.append(
            Row((leg.day, leg.train, "" if is_said else leg.line, *course, leg.km, leg.remarks), leg.warning)
        )
    caption = filter(
        None, (duty.unit, duty.type, duty.next and _("next {duty}", duty=duty.next), pages and on_page(pages))
    )
    return Table(duty.unit, " · ".join(caption), rows, duty.summary, duty.warning)


def _changes(station: Station) -> Table:
    caption = station.name if station.name == station.code else f"{station.name} ({station.code})"
    rows = [Row((change.time, change.action, change.train, change.units)) for change in station.changes]
    return Table(station.name, caption, rows)
