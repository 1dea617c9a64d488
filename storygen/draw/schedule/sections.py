"""The columns and rows of a schedule's tables, for the page and for paper alike."""

from collections.abc import Callable, Mapping, Sequence

from storygen.draw.schedule.captions import on_page
from storygen.draw.schedule.figures import Values
from storygen.draw.toolkit.tables import Column, Link, Row, Section, Table, dotted, numbers
from storygen.draw.wording.amounts import Amount
from storygen.words.translation import _, pgettext

Spelling = Callable[[str], str]  # how a station is shown, given its code


def schedule_sections(
    tables: Values, spelt: Spelling = str, pages: Mapping[str, str] = {}
) -> dict[str, Section]:
    """In the handout's order. `pages` has those of its pages that draw each unit."""
    duties, figures = tables["duties"], tables["figures"]
    return {
        "findings": finding_section(_("Findings"), tables["findings"]),
        **figure_sections(figures),
        "spares": _spares(tables["spares"]),
        "units": _units(duties, spelt, pages),
        "duties": duty_section([duty_table(duty, spelt, pages.get(duty["unit"], "")) for duty in duties]),
        "couplings": _couplings(tables["stations"]),
    }


def figure_sections(figures: Values) -> dict[str, Section]:
    return {
        "fleets": fleet_section(_("Figures"), figures["fleets"]),
        "usage": _usage(figures),
        "balances": _balances(figures["balances"]),
    }


def _row(*cells: str | int, warning: str = "", link: Link | None = None) -> Row:
    return Row([Amount(str(cell), cell) if isinstance(cell, int) else cell for cell in cells], warning, link)


def _linked(records: Sequence[Values], *fields: str) -> list[Row]:
    return [Row([each[field] for field in fields], link=Link("mark", each["mark"])) for each in records]


def finding_section(title: str, findings: Sequence[Values], by_day: bool = False) -> Section:
    """Those that are listed `by_day` are not all of the drawing that is shown, so do not lead to it."""
    when, what = Column(_("Time")), Column(_("Finding"), "key")
    columns = when, what, Column(_("Units")), Column(_("Details"), "sentence")
    fields = "time", "rule", "units", "text"
    if not by_day:
        return Section(title, columns, [Table(_linked(findings, *fields))])
    rows = [Row([each[field] for field in ("days", *fields)]) for each in findings]
    return Section(title, (Column(_("Days"), "group"), *columns), [Table(rows)])


def fleet_section(
    title: str, fleets: Sequence[Values], first: Mapping[str, Column] = {}, last: Mapping[str, Column] = {}
) -> Section:
    """`first` and `last` are further fields with their columns."""
    headings = {"units": _("Units")}
    if any(fleet["spares"] for fleet in fleets):
        headings["spares"] = pgettext("count", "Spare")
    headings |= {"peak": _("At once"), "trips": _("Trips"), "service": _("Service"), "empty": _("Empty")}
    headings |= {"maintenance": _("Maintenance"), "service_km": _("Service km"), "empty_km": _("Empty km")}
    headings["km"] = _("km")
    if any(fleet["couplings"] or fleet["uncouplings"] for fleet in fleets):
        headings |= {"couplings": _("Couplings"), "uncouplings": _("Uncouplings")}
    columns = dict(first) | {"type": Column(_("Type"), "key")}
    columns |= {name: Column(heading, "number") for name, heading in headings.items()} | dict(last)
    rows = [_row(*(fleet[name] for name in columns)) for fleet in fleets]
    return Section(title, list(columns.values()), [Table(rows)])


def _spares(spares: Sequence[Values]) -> Section:
    columns = Column(_("Unit"), "key"), *map(Column, (_("Type"), _("Days"), _("Station"), _("Next duty")))
    rows = [_row(s["unit"], s["type"], s["days"], s["station"], s["next"]) for s in spares]
    return Section(_("Spare units"), columns, [Table(rows)])


def _usage(figures: Values) -> Section:
    hours = (Column(hour, "tally") for hour in figures["hours"])
    columns = Column(_("Day"), "group"), Column(_("Type"), "key"), *hours
    rows = [_row(each["day"], each["type"], *each["counts"]) for each in figures["usage"]]
    return Section(_("Units running at once, by hour"), columns, [Table(rows)])


def _balances(balances: Sequence[Values]) -> Section:
    columns = (
        Column(_("Station"), "group"),
        Column(_("Type")),
        *numbers(_("Start"), _("End"), _("Difference")),
    )
    rows = [_row(*each.values()) for each in balances]
    return Section(_("Units at the start and the end"), columns, [Table(rows)])


def _units(duties: Sequence[Values], spelt: Spelling, pages: Mapping[str, str]) -> Section:
    columns = (
        Column(_("Unit"), "key"),
        *map(Column, (_("Type"), _("Page"), _("Starts"), _("Ends"))),
        Column(_("Next duty"), brief=pgettext("duty", "Next")),
        *numbers(_("Trips"), _("Service"), _("Empty"), _("Maintenance"), _("Standing"), _("Total"), _("km")),
    )
    rows = []
    for number, duty in enumerate(duties, 1):
        ends = f"{spelt(duty['origin'])} {duty['start']}", f"{spelt(duty['destination'])} {duty['end']}"
        sums = len(duty["legs"]), *duty["totals"].values(), duty["km"]
        cells = duty["unit"], duty["type"], pages.get(duty["unit"], ""), *ends, duty["next"], *sums
        rows.append(_row(*cells, warning=duty["warning"], link=Link("duty", number)))
    return Section(_("Units"), columns, [Table(rows)])


def duty_section(tables: Sequence[Table]) -> Section:
    columns = (
        Column(_("Day"), "group"),
        Column(_("Train"), "key"),
        Column(_("Line")),
        Column(_("From")),
        Column(_("Departs"), brief=_("Dep.")),
        Column(_("To")),
        Column(_("Arrives"), brief=_("Arr.")),
        Column(_("km"), "number"),
        Column(_("Remarks"), "text"),
    )
    return Section(_("Duties"), columns, tables, whole=True)


def duty_table(duty: Values, spelt: Spelling, pages: str = "") -> Table:
    rows = []
    for trip in duty["legs"]:
        way = spelt(trip["origin"]), trip["departure"], spelt(trip["destination"]), trip["arrival"]
        is_said = trip["line"] == trip["train"] or f"{trip['note']} ".startswith(f"{trip['line']} ")
        line = "" if is_said else trip["line"]
        rows.append(
            Row((trip["day"], trip["train"], line, *way, trip["km"], trip["remarks"]), trip["warning"])
        )
    remark = dotted(
        duty["type"], duty["next"] and _("next {duty}", duty=duty["next"]), pages and on_page(pages)
    )
    return Table(rows, duty["unit"], remark, duty["summary"], duty["warning"])


def _couplings(stations: Sequence[Values]) -> Section:
    columns = Column(_("Time")), Column(_("Action")), Column(_("Train"), "key"), Column(_("Units"), "text")
    tables = []
    for station in stations:
        rows = _linked(station["changes"], "time", "action", "train", "units")
        tables.append(Table(rows, station["name"], station["code"] * (station["code"] != station["name"])))
    return Section(_("Couplings and uncouplings"), columns, tables)
