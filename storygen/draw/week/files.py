"""The rotation for the page, as a file that stands alone, and on the first pages of the week's handout."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule.handout.booklet import unbound_pages
from storygen.draw.schedule.handout.strips import span_of
from storygen.draw.toolkit.elements import markup, placed
from storygen.draw.toolkit.legend import legend_of, legend_values
from storygen.draw.toolkit.picture import HEADLINE, MARGIN, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.week.figures import units_sentence, week_section, week_size
from storygen.draw.week.rotation import AXIS_HEIGHT, STYLES, WIDTH, Band, RotationView, stacked
from storygen.draw.wording.clock import validity
from storygen.draw.wording.layouts import revision_words
from storygen.model.facts import Facts
from storygen.model.layout import Layout
from storygen.model.paging import Paging
from storygen.model.schedule import Week
from storygen.words.translation import days_in_words

_LEAST_POINTS = 0.7  # for each pixel on paper, which keeps the smallest text at 7 points
_FEW_DUTIES = 42  # summed over the days; with no more, the first page is set in larger type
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
    """The rotation and the week's figures, and then what each day type's handout would have."""
    sheet, opening = _rotation_pages(day_types)
    zooms = _ZOOMS if len(day_types[0].rotation.duties) <= _FEW_DUTIES else _ZOOMS[-1:]

    def with_figures(spans: Sequence[str]) -> list[Page]:
        flows = [TablePages([week_section(day_types, spans)], sheet, zoom) for zoom in zooms]
        fitting = (flow for flow in flows if flow.is_unbroken and not flow.extent(opening[-1].free_from)[0])
        return next(fitting, flows[-1]).after(opening)

    pages, styles, spans = with_figures(["100–100"] * len(day_types)), STYLES, []
    front = len(pages)
    for facts, layout, paging in zip(day_types, layouts, pagings, strict=True):
        own, own_styles = unbound_pages(layout, paging, len(pages) + 1)
        spans.append(span_of(range(len(pages) + 1, len(pages) + len(own) + 1)))
        pages += [replace(page, days=days_in_words(facts.days)) for page in own]
        styles += replace(own_styles, css=own_styles.css * (own_styles.css not in styles.css))
    pages[:front] = with_figures(spans)
    return sheet.bound(pages, week, validity(week), styles)


def _rotation_pages(day_types: Sequence[Facts]) -> tuple[Sheet, list[Page]]:
    paper = day_types[0].whole.options.paper
    is_small = len(day_types[0].rotation.duties) <= _FEW_DUTIES
    width = min(Sheet(paper).width / _LEAST_POINTS, _NARROW if is_small else WIDTH)
    view = RotationView(day_types, width)
    bands, sheet = view.bands(), Sheet(paper, key=view.key())
    scale, sentence = sheet.width / width, units_sentence(day_types[0].rotation)
    parts: list[list[Band]] = []
    for band in bands:
        if not parts or sum(each.height for each in (*parts[-1], band)) * scale > sheet.height:
            parts.append([Band(AXIS_HEIGHT, view.axis())])
        parts[-1].append(band)
    pages = []
    for height, elements in map(stacked, parts):
        below = sheet.footer(legend_of(elements), "", view.key())
        content = [placed(elements, (sheet.left, sheet.top), scale), *below]
        pages.append(Page(sentence, "", content, sheet.top + height * scale + 8))
    return sheet, pages
