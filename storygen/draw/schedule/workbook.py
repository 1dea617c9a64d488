"""The sheets of plan.xlsx. Each value has a column of its own, so that it can be filtered and summed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from storygen.draw.schedule.figures import figure_values
from storygen.draw.schedule.full_names import in_full
from storygen.draw.schedule.sections import figure_sections
from storygen.draw.schedule.stays import Entry, Stays
from storygen.draw.schedule.tables import coupling_values, duty_values, finding_values
from storygen.draw.schedule.trip_sheet import time_cell, trip_sheet
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.draw.wording.amounts import Amount
from storygen.draw.wording.clock import duration, names_days
from storygen.draw.wording.trips import on_days, purpose
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.schedule import UNKNOWN, Schedule, Week, Workings
from storygen.model.station_stays import Step
from storygen.model.weekdays import Days
from storygen.words.translation import _, days_in_words, pgettext, sentence

_Line = tuple[Days, Sequence[str]]


def plan_sheets(plan: Schedule | Week, fleets: Section | None = None) -> list[Section | Sequence[Section]]:
    """A week brings its own table of `fleets`."""
    whole = in_full(plan)
    day_types = [facts for facts in whole if facts.schedule.days in {each.days for each in plan.day_types}]
    is_week = isinstance(plan, Week)

    def sheet(title: str, headings: Sequence[str], lines: Iterable[_Line]) -> Section:
        with_days = is_week or bool(day_types[0].schedule.days)
        rows = [Row([*[days_in_words(days)] * with_days, *cells]) for days, cells in lines]
        return Section(title, [*map(Column, (*[_("Days")] * with_days, *headings))], [Table(rows)])

    stays, days = Stays(whole), whole[0].rotation.days if is_week else day_types[0].days
    figures = [figure_sections(figure_values(facts)) for facts in day_types]
    return [
        trip_sheet(plan),
        sheet(_("Duties"), _duty_headings(), (line for facts in day_types for line in _duties(facts))),
        sheet(
            _("Stays"),
            _stay_headings(),
            (
                (entry.days or days, _stay(plan, entry))
                for station in stays.stations
                for entry in stays.entries(station, days, with_mornings=False)
            ),
        ),
        sheet(
            _("Couplings"),
            (_("Station"), _("Time"), _("Action"), _("Train"), _("Units")),
            (line for facts in day_types for line in _couplings(facts)),
        ),
        sheet(
            _("Findings"),
            (_("Time"), _("Finding"), _("Units"), _("Details")),
            (line for facts in day_types for line in _findings(facts)),
        ),
        [
            replace(fleets or figures[0]["fleets"], title=_("Figures")),
            *(
                _further_figures(own[name], facts.schedule.days)
                for name in ("usage", "balances")
                for facts, own in zip(day_types, figures, strict=True)
            ),
        ],
    ]


def _further_figures(section: Section, days: Days) -> Section:
    """Paper leaves a difference of 0 blank. Here it is a number, and empty columns are left out."""
    rows = [
        Row(
            [
                cell or Amount("0") if column.kind == "number" else cell
                for column, cell in zip(section.columns, row.cells, strict=True)
            ]
        )
        for row in section.rows
    ]
    kept = section.filled(rows) or range(len(section.columns))
    return Section(
        on_days(section.title, days),
        [section.columns[place] for place in kept],
        [Table([Row([row.cells[place] for place in kept]) for row in rows])],
    )


def _duty_headings() -> Sequence[str]:
    ends = _("From"), _("Starts"), _("To"), _("Ends"), _("Next duty")
    sums = _("Trips"), _("Service"), _("Empty"), _("Maintenance"), _("Standing"), _("Total"), _("km")
    return _("Unit"), _("Type"), *ends, *sums, _("Remarks")


def _duties(facts: Facts) -> Iterator[_Line]:
    with_day = names_days(facts.schedule)
    for unit in sorted(facts.schedule.units, key=lambda unit: natural_order(unit.id)):
        duty = duty_values(facts, unit, with_day)
        ends = (duty[field] for field in ("unit", "type", "origin", "start", "destination", "end", "next"))
        count = Amount(str(len(duty["legs"])), len(duty["legs"]))
        yield facts.days, (*ends, count, *duty["totals"].values(), duty["km"], duty["warning"])
    for spare in facts.spares:
        place = (spare.id, spare.type, spare.station, "", spare.station, "", spare.next)
        yield spare.days or facts.days, (*place, Amount("0"), *[""] * 6, _("Spare"))


def _stay_headings() -> Sequence[str]:
    comes = _("Arrives"), _("Train in"), _("From"), _("Track in")
    goes = _("Departs"), _("Train out"), _("To"), _("Track out")
    return (
        _("Station"),
        _("Units"),
        _("Type"),
        *comes,
        *goes,
        pgettext("time", "Stay"),
        _("Remarks"),
        _("Warning"),
    )


def _stay(plan: Workings, entry: Entry) -> Sequence[str]:
    stay = entry.stay
    ends = *_call(plan, stay.arriving, False), *_call(plan, stay.departing, True)
    length = "" if stay.seconds is None else duration(stay.seconds)
    return (
        stay.station,
        " + ".join(entry.units),
        entry.types,
        *ends,
        length,
        entry.remarks,
        sentence(entry.warning),
    )


def _call(plan: Workings, step: Step | None, departs: bool) -> Sequence[str]:
    if not step:
        return [""] * 4
    trip, train = step.trip, step.trip.label or purpose(step.trip)
    if departs:
        return time_cell(plan, step.start), train, trip.destination, trip.origin_track
    return (
        UNKNOWN if trip.open_ended else time_cell(plan, step.end),
        train,
        trip.origin,
        trip.destination_track,
    )


def _couplings(facts: Facts) -> Iterator[_Line]:
    with_day = names_days(facts.schedule)
    for each in sorted(facts.couplings, key=lambda c: (natural_order(c.station), c.time.elapsed, c.joins)):
        values = coupling_values(facts, replace(each, days=()), with_day)
        yield (
            each.days or facts.days,
            (each.station, *(values[key] for key in ("time", "action", "train", "units"))),
        )


def _findings(facts: Facts) -> Iterator[_Line]:
    with_day = names_days(facts.schedule)
    for finding in facts.findings:
        values = finding_values(facts, finding, with_day)
        yield finding.days or facts.days, [values[key] for key in ("time", "rule", "units", "text")]
