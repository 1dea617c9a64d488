"""One objective's drawing as a picture that stands alone, with its title, legend and verdict."""

from storygen.draw.toolkit.chart import Chart, Figure
from storygen.draw.toolkit.legend import group_keys
from storygen.draw.toolkit.picture import HEADLINE, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.wording.layouts import OBJECTIVE_WORDS, crossings_verdict, revision_words, verdict
from storygen.draw.wording.prose import plain_text
from storygen.model.layout import Layout, Placement
from storygen.model.schedule import Schedule
from storygen.words.translation import _, days_in_words


def layout_picture(layout: Layout, placement: Placement, chart: Chart, figure: Figure) -> Picture:
    document, name = layout.document, _(OBJECTIVE_WORDS[placement.objective][0])
    sizes = " · ".join([*chart.size, crossings_verdict(layout.ordering), revision_words(document)])
    summary = f"{sizes} · " + _("{label}: {text}", label=name, text=verdict(placement))
    description = plain_text(document.description)

    page = Composer(figure.width)
    title = dotted(document.title, days_in_words(document.days if isinstance(document, Schedule) else ()))
    page.write(HEADLINE, title, 16)
    page.write(STANDFIRST, description, 2, "muted")
    page.y += 18
    page.insert(figure.axis.draw(), figure.axis.height)
    page.insert(figure.body, figure.height)
    if chart.hues_show_groups:  # on a page, the filter says which hue is whose
        page.legend([*group_keys((line.group, line.colour.name) for line in chart.lines)])
    page.legend(figure.legend)
    page.write(SMALL_PRINT, figure.note, 8)
    page.write(SMALL_PRINT, summary, 8, "muted")
    return page.picture(title, f"{description} {summary}".strip(), file_css(chart.styles))
