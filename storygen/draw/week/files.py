"""The rotation for the page, as a file that stands alone, and on the first pages of the week's handout."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from markupsafe import Markup

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.handout.booklet import unbound_pages
from storygen.draw.schedule.handout.sections import station_section
from storygen.draw.schedule.handout.strips import span_of
from storygen.draw.toolkit.elements import markup, placed
from storygen.draw.toolkit.legend import legend_of, legend_values
from storygen.draw.toolkit.picture import HEADLINE, MARGIN, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.week.figures import units_sentence, week_findings, week_section, week_size
from storygen.draw.week.rotation import AXIS_HEIGHT, STYLES, WIDTH, Band, RotationView, stacked
from storygen.draw.wording.clock import validity
from storygen.draw.wording.layouts import revision_words
from storygen.model.facts import Facts
from storygen.model.layout import Layout
from storygen.model.paging import Paging
from storygen.model.schedule import Week
from storygen.words.translation import _, days_in_words

_LEAST_POINTS = 0.7  # for each pixel on paper, which keeps the smallest text at 7 points
_FEW_DUTIES = 42  # summed over the days; with no more, the first page is set in larger type
_MOST_LOOSE = 20  # rows of duties outside any cycle; on paper, more would only repeat the day types' pages
_SHORT_KEY = 8  # stations, which any footer has room to explain
_NARROW = 960  # pixels, which a small rotation then has for the width of the paper
_ZOOMS = (1.6, 1.3, 1)  # of the figures


def rotation_values(day_types: Sequence[Facts]) -> dict[str, Any]:
    """For templates/week.html."""
    view = RotationView(day_types, linked=True)
    body = stacked(view.bands())
    return {
        "sentence": units_sentence(day_types[0].rotation),
        "width": view.width,
        "axis_height": AXIS_HEIGHT,
        "axis": Markup(markup(view.axis())),
        "height": body.height,
        "body": Markup(markup(body.elements)),
        "legend": legend_values(legend_of(body.elements)),
        "stations": dotted(*view.key()),
    }


def rotation_picture(week: Week, day_types: Sequence[Facts]) -> Picture:
    view = RotationView(day_types)
    body, sentence = stacked(view.bands()), units_sentence(day_types[0].rotation)
    page = Composer(view.width + 2 * MARGIN)
    page.write(HEADLINE, week.title, 16)
    page.write(STANDFIRST, sentence, 2, "muted")
    page.y += 14
    page.insert(view.axis(), AXIS_HEIGHT, MARGIN)
    page.insert(body.elements, body.height, MARGIN)
    page.legend(legend_of(body.elements))
    page.write(SMALL_PRINT, dotted(*view.key()), 8, "muted")
    page.write(SMALL_PRINT, dotted(*week_size(day_types), revision_words(week)), 8, "muted")
    return page.picture(week.title, sentence, file_css(STYLES))


def handout_pages(
    week: Week, day_types: Sequence[Facts], layouts: Sequence[Layout], pagings: Sequence[Paging]
) -> list[Picture]:
    """The week's figures and its rotation, and then what each day type's handout would have."""
    paper, is_small = week.options.paper, len(day_types[0].rotation.duties) <= _FEW_DUTIES
    view = RotationView(day_types, min(Sheet(paper).width / _LEAST_POINTS, _NARROW if is_small else WIDTH))
    bands, sheet = view.bands(_MOST_LOOSE), Sheet(paper, key=view.key())
    blank = Page(units_sentence(day_types[0].rotation), "", [], sheet.top)

    def opening(spans: Sequence[str]) -> list[Page]:
        sections = [week_section(day_types, spans), *filter(None, [week_findings(day_types)])]
        flows = [TablePages(sections, sheet, zoom) for zoom in _ZOOMS[0 if is_small else -1 :]]
        figures = next((flow for flow in flows if flow.is_unbroken), flows[-1]).after([blank])
        return _with_rotation(figures, view, bands, sheet)

    pages, styles, spans = opening(["100–100"] * len(day_types)), STYLES, []
    front = len(pages)
    for facts, layout, paging in zip(day_types, layouts, pagings, strict=True):
        own, own_styles = unbound_pages(layout, paging, len(pages) + 1)
        spans.append(span_of(range(len(pages) + 1, len(pages) + len(own) + 1)))
        pages += [replace(page, days=days_in_words(facts.days)) for page in own]
        styles += replace(own_styles, css=own_styles.css * (own_styles.css not in styles.css))
    pages[:front] = opening(spans)
    return sheet.bound(pages, week, validity(week), styles)


def _with_rotation(pages: list[Page], view: RotationView, bands: Sequence[Band], sheet: Sheet) -> list[Page]:
    """From where the last page is blank. Each page has the axis and the legend."""
    scale, left = sheet.width / view.width, list(bands)
    while left:
        room = (sheet.bottom - pages[-1].free_from) / scale - AXIS_HEIGHT
        count = bisect_right(list(accumulate(band.height for band in left)), room)
        if count:
            page, (height, elements) = pages.pop(), stacked([Band(AXIS_HEIGHT, view.axis()), *left[:count]])
            below = sheet.footer(legend_of(elements), "", view.key())
            content = [*page.content, placed(elements, (sheet.left, page.free_from), scale), *below]
            pages.append(replace(page, content=content, free_from=page.free_from + height * scale + 8))
        if left := left[count:]:
            pages.append(Page(_("Rotation"), "", [], sheet.top))
    if len(view.names()) <= _SHORT_KEY:
        return pages
    return TablePages([station_section(view.names())], sheet).after(pages)
