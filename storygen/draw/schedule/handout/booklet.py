"""A schedule's handout, with a picture for each page."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product

from storygen.draw.paper import table_pages
from storygen.draw.paper.pagination import Pagination
from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.days import split_by_day
from storygen.draw.schedule.figures import Values
from storygen.draw.schedule.handout import day_sheets
from storygen.draw.schedule.handout.day_sheets import DaySheets, day_room
from storygen.draw.schedule.handout.detail_pages import Detail, folios_of, page_rows
from storygen.draw.schedule.handout.sections import sections, station_key
from storygen.draw.schedule.handout.strips import Strip, span_of
from storygen.draw.schedule.tables import schedule_tables
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Section
from storygen.draw.wording.clock import validity
from storygen.model.facts import Facts
from storygen.model.layout import Layout
from storygen.model.paging import Paging, PagingProblem, Train
from storygen.model.schedule import Schedule
from storygen.model.storyline import Storyline

_ZOOMS = (0.8, 0.9, 1, 1.12, 1.25, 1.4, 1.6)  # of the tables, whose type has 8 points
_USUAL_ZOOMS = (1, 0.9, 1.12)  # for a large plan, the first unless another fills its pages better
_WELL_FILLED = 0.6  # of the height of a page
_MANY_PAGES = 12  # of tables; among so many, one that is short does not matter
_EASILY_READ = 8  # points; larger type is not worth another page
_MOST_PAGES = 3  # of a small plan


def paging_problem(schedule: Schedule, storyline: Storyline) -> PagingProblem:
    """The trains in the layers that are drawn, and how many rows the schedule's paper holds."""
    spans: dict[int, tuple[int, int]] = {}
    parted = split_by_day(schedule, [layer.groups for layer in storyline.layers])
    for layer, (_whole, groups) in enumerate(parted):
        for trip in (group.trip for group in groups if group.trip is not None):
            spans[trip] = spans[trip][0] if trip in spans else layer, layer
    trips, sheet = schedule.trips, _sheet(Facts(schedule))
    return PagingProblem(
        tuple(Train(trip, trips[trip].units, trips[trip].free, *span) for trip, span in spans.items()),
        tuple((unit.id, unit.type) for unit in schedule.units),
        page_rows(schedule, sheet),
        day_room(schedule, sheet),
    )


def handout_pages(layout: Layout, paging: Paging) -> list[Picture]:
    schedule = layout.document
    assert isinstance(schedule, Schedule)
    pages, styles = unbound_pages(layout, paging)
    return Sheet(schedule.options.paper).bound(pages, schedule, validity(schedule), styles)


def unbound_pages(layout: Layout, paging: Paging, first_folio: int = 1) -> tuple[list[Page], Styles]:
    """The day sheets of a large plan, the drawing in detail, and the tables."""
    chart = ScheduleChart(layout)
    tables, sheet = schedule_tables(chart.facts), _sheet(chart.facts)
    detail, pages = Detail(chart, layout.placements[0], paging.groups, sheet), list[Page]()
    if detail.is_small:
        cut, flow = _fit_small_plan(detail, tables, chart, first_folio)
    else:
        if detail.needs_overview(cut := replace(detail.best_cut(), first_folio=first_folio)):
            days = DaySheets(chart, paging.day_sheets, detail.groups, sheet)
            days.cut = replace(days.cut, first_folio=first_folio)
            cut = replace(cut, first_folio=first_folio + len(days.cut))
            pages += days.pages(folios_of(cut))
        flow = _fit_tables(sections(tables, chart.short, _pages_of(chart.facts, cut)), cut)
    pages = flow.after([*pages, *detail.pages(cut)])
    return pages, chart.styles + Styles(table_pages.CSS + day_sheets.CSS)


def _sheet(facts: Facts) -> Sheet:
    return Sheet(facts.schedule.options.paper, key=station_key(facts, facts.codes))


def _pages_of(facts: Facts, cut: Pagination[Strip]) -> dict[str, str]:
    """On which pages each unit is drawn."""
    folios, duties = folios_of(cut), facts.duties.items()
    return {unit: span_of([*folios[unit, duty[0]], *folios[unit, duty[-1]]]) for unit, duty in duties}


def _fit_tables(parts: Sequence[Section], cut: Pagination[Strip]) -> TablePages:
    """In ordinary type, unless a little more or less avoids a page that is mostly blank."""
    flows = [TablePages(parts, cut.sheet, zoom) for zoom in _USUAL_ZOOMS]
    usual, filled = flows[0].extent(cut.free_from)
    if filled >= _WELL_FILLED or usual > _MANY_PAGES:
        return flows[0]

    def merit(flow: TablePages) -> tuple[bool, float]:
        count, filled = flow.extent(cut.free_from)
        return count <= usual, min(filled, _WELL_FILLED)

    return max(flows, key=merit)


def _fit_small_plan(
    detail: Detail, tables: Values, chart: ScheduleChart, first_folio: int
) -> tuple[Pagination[Strip], TablePages]:
    """Sizes the drawing and the tables together, for few and full pages in large type."""

    @cache
    def flow_of(pages_of: tuple[tuple[str, str], ...], zoom: float, whole: bool) -> TablePages:
        parts = sections(tables, chart.short, dict(pages_of))
        return TablePages([replace(each, whole=each.whole and whole) for each in parts], detail.sheet, zoom)

    tried = []
    for cut in (replace(each, first_folio=first_folio) for each in detail.cuts(stride=2)):
        pages_of = tuple(_pages_of(chart.facts, cut).items()) if len(cut) > 1 else ()
        for zoom, whole in product(_ZOOMS, (True, False)):
            flow = flow_of(pages_of, zoom, whole)
            further, filled = flow.extent(cut.free_from)
            count, filled = len(cut) + further, min(filled, cut.least_filled, _WELL_FILLED)
            sizes = 10 * cut.scale, 8 * zoom  # in points; the drawing's smallest text has 10 pixels
            merit = (  # the weightiest first
                -max(count, _MOST_PAGES),
                count == 1 or filled == _WELL_FILLED,
                min(*sizes, _EASILY_READ),
                -count,
                filled,
                len(cut.series[0]) == 1,  # the drawing is in one piece
                whole,  # no duty is split
                min(sizes),
                sum(sizes),
            )
            tried.append((merit, cut, flow))
            if not whole and count > _MOST_PAGES:
                break
    return max(tried, key=lambda each: each[0])[1:]
