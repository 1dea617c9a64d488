"""A schedule's handout as one SVG for each page."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

import svg

from storygen.draw.paper import sheet as paper
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.figures import Values
from storygen.draw.schedule.handout import overview
from storygen.draw.schedule.handout.plan_pages import PlanPages
from storygen.draw.schedule.handout.sections import sections, station_key
from storygen.draw.schedule.tables import schedule_tables
from storygen.draw.toolkit.figure import markup
from storygen.draw.toolkit.font import FONT_STACK
from storygen.draw.toolkit.palette import BASE_COLOURS
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.tables import Section
from storygen.draw.wording.clock import validity
from storygen.draw.wording.layouts import revision_words
from storygen.model.layout import Document, Layout, Placement
from storygen.words.translation import _

_ZOOMS = (0.8, 0.9, 1, 1.12, 1.25, 1.4, 1.6)  # of the tables, whose type has 8 points
_WELL_FILLED = 0.6
_MANY_PAGES = 12  # of tables; among so many, one that is short does not matter
_EASILY_READ = 7  # points
_MOST_PAGES = 3  # of a small plan


class Leaf(NamedTuple):
    svg: str  # measured in points
    bookmark: str


def handout_pages(layout: Layout, placement: Placement) -> list[Leaf]:
    chart = ScheduleChart(layout)
    chart.css += paper.CSS + table_pages.CSS + overview.CSS
    schedule, tables = chart.schedule, schedule_tables(chart.facts)
    sheet = Sheet(schedule.options.paper, key=station_key(chart.facts, chart.facts.codes))
    plan = PlanPages(chart, placement, sheet)
    if plan.is_small:
        flow = _fit_small_plan(plan, tables, chart, sheet)
        pages = plan.pages()
    else:
        days = overview.Overview(chart, plan, sheet) if plan.count > 1 else None
        plan.first_folio += days.count if days else 0
        pages = [*(days.pages() if days else ()), *plan.pages()]
        flow = _fit_tables(sections(tables, chart.short, plan.pages_of()), plan, sheet)
    return bound(flow.after(pages), schedule, validity(schedule), sheet, file_css(chart))


def _fit_tables(parts: Sequence[Section], plan: PlanPages, sheet: Sheet) -> TablePages:
    """In ordinary type, unless a little more or less avoids a page that is mostly blank."""
    flows = [TablePages(parts, sheet, zoom) for zoom in (1, 0.9, 1.12)]
    usual, filled = flows[0].extent(plan.free_from)
    if filled >= _WELL_FILLED or usual > _MANY_PAGES:
        return flows[0]

    def merit(flow: TablePages) -> tuple[bool, float]:
        count, filled = flow.extent(plan.free_from)
        return count <= usual, min(filled, _WELL_FILLED)

    return max(flows, key=merit)


def _fit_small_plan(plan: PlanPages, tables: Values, chart: ScheduleChart, sheet: Sheet) -> TablePages:
    """Sizes the drawing and the tables together, for few and full pages in large type."""

    @cache
    def flow_of(pages_of: tuple[tuple[str, str], ...], zoom: float, whole: bool) -> TablePages:
        parts = sections(tables, chart.short, dict(pages_of))
        return TablePages([replace(each, whole=each.whole and whole) for each in parts], sheet, zoom)

    tried = []
    for cut in plan.cuts(stride=2):
        plan.cut = cut
        pages_of = tuple(plan.pages_of().items()) if plan.count > 1 else ()
        for zoom, whole in product(_ZOOMS, (True, False)):
            flow = flow_of(pages_of, zoom, whole)
            further, filled = flow.extent(plan.free_from)
            count, filled = plan.count + further, min(filled, plan.least_filled, _WELL_FILLED)
            sizes = 10 * cut.scale, 8 * zoom  # in points; the drawing's smallest text has 10 pixels
            merit = (
                -max(count, _MOST_PAGES),
                count == 1 or filled == _WELL_FILLED,
                min(*sizes, _EASILY_READ),
                -count,
                filled,
                len(cut.bands[0].frames) == 1,
                whole,
                min(sizes),
                sum(sizes),
            )
            tried.append((merit, cut, flow))
            if not whole and count > _MOST_PAGES:
                break
    _merit, plan.cut, flow = max(tried, key=lambda each: each[0])
    return flow


def bound(pages: Sequence[Page], document: Document, valid: str, sheet: Sheet, css: str) -> list[Leaf]:
    """Each page under its header."""
    # Paper is white, whatever tint the screen's page has.
    colours = css.replace(BASE_COLOURS["paper"][0], "#ffffff")
    style = svg.Style(text=f".figure{{font-family:{FONT_STACK}}}{colours}")
    width, height = sheet.size
    leaves, mark = [], revision_words(document)
    for folio, page in enumerate(pages, 1):
        place = _("Page {page} of {pages}", page=folio, pages=len(pages))
        header = sheet.header(document.title, valid, page, place, mark)
        content = markup([*header, *page.content])
        root = svg.SVG(
            width=width,
            height=height,
            viewBox=svg.ViewBoxSpec(0, 0, width, height),
            elements=[style, svg.G(class_=["figure"], text=content)],
        )
        leaves.append(Leaf(str(root), page.subject))
    return leaves
