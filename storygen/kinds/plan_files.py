"""What is made of a schedule or a week without laying it out: sheets for stations and units, and tables."""

from storygen.kinds.kind import Output
from storygen.model.schedule import Schedule, Week
from storygen.words.translation import _


def plan_outputs(plan: Schedule | Week) -> list[Output]:
    return [
        Output("stations.pdf", lambda _solved: stations_pdf(plan), printed=True, label=_("Station sheets")),
        Output("plan.xlsx", lambda _solved: workbook(plan), printed=True, label=_("Workbook")),
    ]


def stations_pdf(plan: Schedule | Week) -> bytes:
    from storygen.draw.paper.export import pages_as_pdf
    from storygen.draw.schedule.handout.station_sheets import StationSheets

    return pages_as_pdf(plan.title, StationSheets(plan).of_all())


def single_pdf(plan: Schedule | Week, unit: str | None, station: str | None) -> bytes:
    """About one of these alone. Raises LookupError, with a message, if there is none such."""
    from storygen.draw.paper.export import pages_as_pdf
    from storygen.draw.schedule.handout.single_sheets import station_sheet, unit_sheet

    return pages_as_pdf(
        plan.title, station_sheet(plan, station or "") if unit is None else unit_sheet(plan, unit)
    )


def workbook(plan: Schedule | Week) -> bytes:
    from storygen.draw.schedule.workbook import plan_sheets
    from storygen.draw.toolkit.spreadsheets import as_xlsx
    from storygen.draw.week.figures import week_section
    from storygen.model.facts import Facts

    fleets = week_section([*map(Facts, plan.day_types)]) if isinstance(plan, Week) else None
    return as_xlsx(plan.title, plan_sheets(plan, fleets))


def trips_csv(plan: Schedule | Week) -> bytes:
    from storygen.draw.schedule.trip_sheet import trip_sheet
    from storygen.draw.toolkit.spreadsheets import as_csv

    return as_csv(trip_sheet(plan))
