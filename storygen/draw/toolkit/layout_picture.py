"""One objective's drawing as a picture that stands alone, with its title, legend and verdict."""

from collections.abc import Iterator

from storygen.draw.toolkit.chart import Chart, Figure
from storygen.draw.toolkit.legend import SAMPLE, Key
from storygen.draw.toolkit.picture import HEADLINE, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.wording.layouts import OBJECTIVE_WORDS, crossings_verdict, revision_words, verdict
from storygen.draw.wording.prose import plain_text
from storygen.model.layout import Layout, Placement
from storygen.model.schedule import Schedule
from storygen.words.translation import _, days_in_words

_SHADES_IN_A_KEY, _SHADE_PITCH = 3, 4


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
    page.legend([*_group_keys(chart)] if chart.hues_show_groups else ())
    page.legend(figure.legend)
    page.write(SMALL_PRINT, figure.note, 8)
    page.write(SMALL_PRINT, summary, 8, "muted")
    return page.picture(title, f"{description} {summary}".strip(), file_css(chart.styles))


def _group_keys(chart: Chart) -> Iterator[Key]:
    """On a page, the filter says which hue is whose."""
    groups: dict[str, dict[str, None]] = {}
    for line in chart.lines:
        if line.group:
            groups.setdefault(line.group, {})[line.colour.name] = None
    for group, colours in groups.items():
        shown = list(colours)[:_SHADES_IN_A_KEY]
        top = SAMPLE.middle - _SHADE_PITCH * (len(shown) - 1) / 2
        rows = (f"M3 {top + _SHADE_PITCH * row:g}H{SAMPLE.right - 3}" for row in range(len(shown)))
        yield Key(group, tuple((row, f"stroke {name}") for row, name in zip(rows, shown, strict=True)))
