"""The columns and rows of a schedule's tables, for the page and for paper alike."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from storygen.draw.schedule.captions import on_page
from storygen.draw.schedule.figures import Values
from storygen.draw.toolkit.tables import Amount, Column, Link, Row, Section, Table, dotted, numbers
from storygen.words.translation import _, pgettext

Spelling = Callable[[str], str]  # how a station is shown, given its code


class Sections(NamedTuple):
    """All of a schedule's, in the handout's order."""

    findings: Section
    fleets: Section
    usage: Section
    balances: Section
    units: Section
    duties: Section
    couplings: Section


def schedule_sections(tables: Values, spelt: Spelling = str, pages: Mapping[str, str] = {}) -> Sections:
    """`pages` has those of a handout that draw each unit."""
    duties, figures = tables["duties"], tables["figures"]
    return Sections(
        _findings(tables["findings"]),
        _fleets(figures["fleets"]),
        _usage(figures),
        _balances(figures["balances"]),
        _units(duties, spelt, pages),
        duty_section([duty_table(duty, spelt, pages.get(duty["unit"], "")) for duty in duties]),
        _couplings(tables["stations"]),
    )


def _count(count: int) -> Amount:
    return Amount(str(count), count)


def _rows(columns: Mapping[str, Column], records: Sequence[Values]) -> list[Row]:
    """Each column shows the field of its name."""
    return [
        Row(
            [_count(cell) if isinstance(cell := record[name], int) else cell for name in columns],
            link=Link("mark", record["mark"]) if "mark" in record else None,
        )
        for record in records
    ]


def _section(title: str, columns: Mapping[str, Column], records: Sequence[Values]) -> Section:
    return Section(title, [*columns.values()], [Table(_rows(columns, records))] if records else [])


def _findings(findings: Sequence[Values]) -> Section:
    columns = {
        "time": Column(_("Time")),
        "rule": Column(_("Finding"), "key"),
        "units": Column(_("Units")),
        "text": Column(_("Details"), "sentence"),
    }
    return _section(_("Findings"), columns, findings)


def _fleets(fleets: Sequence[Values]) -> Section:
    headings = {
        "units": _("Units"),
        "peak": _("At once"),
        "trips": _("Trips"),
        "service": _("Service"),
        "empty": _("Empty"),
        "maintenance": _("Maintenance"),
        "service_km": _("Service km"),
        "empty_km": _("Empty km"),
        "km": _("km"),
    }
    if fleets[-1]["couplings"] or fleets[-1]["uncouplings"]:
        headings |= {"couplings": _("Couplings"), "uncouplings": _("Uncouplings")}
    columns = {name: Column(heading, "number") for name, heading in headings.items()}
    return _section(_("Figures"), {"type": Column(_("Type"), "key"), **columns}, fleets)


def _usage(figures: Values) -> Section:
    hours = (Column(hour, "tally") for hour in figures["hours"])
    columns = Column(_("Day"), "group"), Column(_("Type"), "key"), *hours
    rows = [Row((each["day"], each["type"], *map(_count, each["counts"]))) for each in figures["usage"]]
    return Section(_("Units running at once, by hour"), columns, [Table(rows)])


def _balances(balances: Sequence[Values]) -> Section:
    columns = {
        "station": Column(_("Station"), "group"),
        "type": Column(_("Type")),
        "start": Column(_("Start"), "number"),
        "end": Column(_("End"), "number"),
        "difference": Column(_("Difference"), "number"),
    }
    return _section(_("Units at the start and the end"), columns, balances)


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
        sums = _count(len(duty["legs"])), *duty["totals"].values(), duty["km"]
        cells = duty["unit"], duty["type"], pages.get(duty["unit"], ""), *ends, duty["next"], *sums
        rows.append(Row(cells, duty["warning"], Link("duty", number)))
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
    columns = {
        "time": Column(_("Time")),
        "action": Column(_("Action")),
        "train": Column(_("Train"), "key"),
        "units": Column(_("Units"), "text"),
    }
    tables = [
        Table(_rows(columns, each["changes"]), each["name"], each["code"] * (each["code"] != each["name"]))
        for each in stations
    ]
    return Section(_("Couplings and uncouplings"), [*columns.values()], tables)
