"""An overview as files that stand alone: SVG, a poster, and the picture on its card."""

from math import inf

import svg

from storygen.draw.overview.areas import area_outline
from storygen.draw.overview.axis import describe_column
from storygen.draw.overview.chart import OverviewChart
from storygen.draw.overview.lines import CHIEFS, outline
from storygen.draw.overview.style import HALO, HEIGHT
from storygen.draw.toolkit.figure import HEADLINE, SMALL_PRINT, STANDFIRST, Sheet, View, markup
from storygen.draw.toolkit.geometry import path
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.thumbnail import thumbnail_file
from storygen.draw.wording.layouts import revision_words
from storygen.draw.wording.prose import plain_text
from storygen.words.translation import _

_FOOT = 44  # for the summary and the margin
_CARD_SHAPE = 2


def overview_svg(chart: OverviewChart, poster: float = 0) -> str:
    """A `poster` is the ratio of its paper's sides. It has room for the description too."""
    story, figure = chart.story, chart.figure
    sheet, description = Sheet(figure.width), plain_text(story.description)
    sheet.write(HEADLINE, story.title, 8, most=1)
    sheet.write(STANDFIRST, description if poster else "", 2, "muted", most=3)
    sheet.y += 18 if poster else 4
    sheet.insert(markup(figure.axis), figure.axis_height)
    sheet.insert(markup(figure.body), figure.height)
    sheet.y -= 6
    sheet.legend(chart.legend, floor=inf if poster else max(HEIGHT - _FOOT, sheet.y + 24))
    sheet.write(SMALL_PRINT, f"{chart.summary} {revision_words(story)}", 4, "muted")
    return sheet.file(story.title, f"{description} {chart.summary}".strip(), file_css(chart), poster)


def overview_view(chart: OverviewChart) -> View:
    """For the page, whose script site_src/theme/overview.js takes a reader from here to the scenes."""
    figure, columns = chart.figure, chart.overview.columns
    data: dict[str, object] = {
        "areas": [stay.place for stay in chart.grid.stays],
        "columns": [describe_column(chart.story, column) for column in columns],
    }
    details: dict[str, object] = {"scenes": [column.scenes for column in columns]}
    axis, body = markup(figure.axis), markup(figure.body)
    return View(
        "overview", _("Overview"), chart.summary, figure, axis, body, chart, chart.legend, data, details
    )


def overview_thumbnail(chart: OverviewChart) -> str:
    """Without labels, which a card is too small for."""
    grid = chart.grid
    ys = [y for row in grid.rows for y in row.values()] or [0]
    left, right, top, bottom = grid.lefts[0], grid.rights[-1], min(ys), max(ys)
    width = 1.08 * max(right - left, _CARD_SHAPE * (bottom - top + 2 * HALO))
    corner = (left + right - width) / 2, (top + bottom - width / _CARD_SHAPE) / 2
    box = svg.ViewBoxSpec(*map(round, (*corner, width, width / _CARD_SHAPE)))
    colours = {line.id: line.colour for line in chart.lines}
    elements: list[svg.Element] = [
        path(area_outline(grid, stay), "area", chart.tints[stay.place].name)
        for stay in grid.stays
        if stay.place
    ]
    for stretch in reversed(grid.stretches):
        chief = "chief" if stretch.line in grid.overview.cast[:CHIEFS] else ""
        elements.append(
            path(outline(grid, stretch.line, stretch.first, stretch.last), colours[stretch.line].name, chief)
        )
    thin = min(width / 300, grid.row / 3)
    css = f"path{{stroke-width:{thin:.1f}}}.chief{{stroke-width:{1.6 * thin:.1f}}}"
    css += f".area{{fill:currentColor;stroke-width:{2 * HALO}}}"
    return thumbnail_file(box, elements, [*colours.values(), *chart.tints.values()], css)
