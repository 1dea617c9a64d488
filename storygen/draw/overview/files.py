"""An overview as files that stand alone: SVG, a poster, and the picture on its card."""

from math import inf

from storygen.draw.overview.areas import area_outline
from storygen.draw.overview.axis import describe_column, scene_numbers
from storygen.draw.overview.chart import OverviewChart
from storygen.draw.overview.style import HALO, HEIGHT
from storygen.draw.toolkit.chart import View
from storygen.draw.toolkit.elements import Elements, path
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.legend import ROW_HEIGHT
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour
from storygen.draw.toolkit.picture import HEADLINE, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css, line_styles
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.toolkit.thumbnail import thumbnail
from storygen.draw.wording.layouts import revision_words
from storygen.draw.wording.prose import plain_text
from storygen.words.translation import _

_FOOT = 44  # for the summary and the margin
_LEGEND_ROOM = 2 * ROW_HEIGHT + 8
_LINE = STANDFIRST.height + 2
_CARD_SHAPE = 2


def overview_picture(chart: OverviewChart, poster: float = 0) -> Picture:
    """A `poster` is the ratio of its paper's sides. Otherwise the description needs room to spare."""
    story, figure = chart.story, chart.figure
    page, description = Composer(figure.width), plain_text(story.description)
    page.write(HEADLINE, story.title, 8, most=1)
    spare = HEIGHT - _FOOT - page.y - figure.axis.height - figure.height - _LEGEND_ROOM
    if poster or spare > STANDFIRST.height:
        page.write(
            STANDFIRST, description, 2, "muted", most=3 if poster else min(2, int(spare // _LINE)) or 1
        )
    page.y += 18 if poster else 8
    page.insert(figure.axis.draw(), figure.axis.height)
    page.insert(figure.body, figure.height)
    page.y -= 6
    page.legend(figure.legend, floor=inf if poster else max(HEIGHT - _FOOT, page.y + 24))
    page.write(SMALL_PRINT, f"{chart.summary} {revision_words(story)}", 4, "muted")
    css = file_css(chart.styles + line_styles(chart.colours[line] for line in chart.overview.cast))
    return page.picture(story.title, f"{description} {chart.summary}".strip(), css, poster)


def overview_view(chart: OverviewChart) -> View:
    """For the page, whose script site_src/theme/overview.js takes a reader from here to the scenes."""
    figure, columns, numbers = chart.figure, chart.overview.columns, scene_numbers(chart.story)
    data: dict[str, object] = {
        "areas": [area.place for area in chart.grid.areas],
        "columns": [describe_column(chart.story, column, numbers) for column in columns],
    }
    details: dict[str, object] = {"scenes": [column.scenes for column in columns]}
    return View("overview", _("Overview"), chart.summary, figure, chart.styles, data, details)


def overview_thumbnail(chart: OverviewChart) -> Picture:
    """Without labels, which a card is too small for."""
    grid = chart.grid
    ys = [y for row in grid.rows for y in row.values()] or [0]
    left, right, top, bottom = grid.lefts[0], grid.rights[-1], min(ys), max(ys)
    width = 1.08 * max(right - left, _CARD_SHAPE * (bottom - top + 2 * HALO))
    corner = (left + right - width) / 2, (top + bottom - width / _CARD_SHAPE) / 2
    box = Box(0, 0, round(width), round(width / _CARD_SHAPE)).moved(*map(round, corner))
    colours = {line: chart.colours[line] for line in grid.overview.cast}
    elements: Elements = [
        path(area_outline(grid, area), "area", chart.tints[area.place].name if area.place else "company")
        for area in grid.areas
        if area.is_drawn
    ]
    for segment in reversed(grid.segments):
        chief = "chief" if segment.line in grid.overview.leads else ""
        elements.append(path(grid.path(segment).outline, colours[segment.line].name, chief))
    company = Colour("company", *BASE_COLOURS["meeting"])
    thin = min(width / 300, grid.row / 3)
    css = f"path{{stroke-width:{thin:.1f}}}.chief{{stroke-width:{1.6 * thin:.1f}}}"
    css += f".area{{fill:currentColor;stroke-width:{2 * HALO}}}"
    return thumbnail(box, elements, [*colours.values(), *chart.tints.values(), company], css)
