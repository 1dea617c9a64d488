"""A layout's drawings, and each as an SVG file that stands alone."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import inf

import svg

from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Chart, Figure, Key, Styled
from storygen.draw.toolkit.font import FONT_STACK, font_faces
from storygen.draw.toolkit.geometry import path
from storygen.draw.toolkit.palette import BASE_COLOURS
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.text import TextStyle, escape
from storygen.draw.wording.layouts import OBJECTIVE_WORDS, crossings_verdict, revision_words, verdict
from storygen.draw.wording.prose import plain_text
from storygen.model.layout import Layout, Placement
from storygen.words.translation import _, language_code

HEADLINE = TextStyle("headline", 26, bold=True)
STANDFIRST = TextStyle("standfirst", 14)
SMALL_PRINT = TextStyle("small-print", 12)
_MARGIN = 20
_POSTER_MARGIN = 1.06  # no printer reaches the edge
_LEAST_WIDTH = 560
_MEASURE = 1300  # text and legend wrap here, however wide the drawing
_LABEL = re.compile(r">([^<]*)</text>")


def markup(elements: Iterable[svg.Element]) -> str:
    return "".join(element.as_str() for element in elements)


def lettering(svg_markup: str) -> str:
    """All the text that a piece of SVG shows."""
    return html.unescape("".join(set(_LABEL.findall(svg_markup))))


@dataclass(frozen=True, slots=True)
class Drawing:
    """A figure with its markup, which both the page and the file use."""

    placement: Placement
    figure: Figure  # without its elements, which take ten times the memory of their markup
    axis: str
    body: str


@dataclass(frozen=True, slots=True)
class View:
    """A figure that a page offers beside those of the objectives."""

    name: str
    label: str
    sentence: str
    figure: Figure
    axis: str
    body: str
    styles: Styled | None = None  # if the chart's own will not do
    legend: Sequence[Key] = ()
    data: dict[str, object] = field(default_factory=dict)  # for the scripts, which need it at once
    details: dict[str, object] = field(default_factory=dict)  # and what grows with the story's length


def draw(chart: Chart, placement: Placement) -> Drawing:
    figure = chart.figure(placement)
    return Drawing(placement, replace(figure, axis=(), body=()), markup(figure.axis), markup(figure.body))


class Sheet:
    """Fills a file from the top down."""

    def __init__(self, width: float) -> None:
        self.width = max(round(width), _LEAST_WIDTH)
        self.elements: list[svg.Element] = []
        self.y = 0.0
        self._room = min(self.width - 2 * _MARGIN, _MEASURE)

    def write(self, style: TextStyle, text: str, space: float, classes: str = "", most: int = 12) -> None:
        for position, line in enumerate(style.wrap(text, self._room, most)):
            self.y += style.height + (1 if position else space)
            self.elements.append(style.draw(line, _MARGIN, self.y - style.height / 2, classes=classes))

    def legend(self, keys: Iterable[Key], floor: float = inf) -> None:
        """Keys that would stand below `floor` are left out."""
        x: float = self._room
        for key in keys:
            label = SMALL_PRINT.shorten(key.label, self._room - KEY_WIDTH - 5)
            width = KEY_WIDTH + 5 + SMALL_PRINT.width(label)
            if x + width > self._room:
                if self.y + KEY_HEIGHT + 6 > floor:
                    return
                x, self.y = 0, self.y + KEY_HEIGHT + 6
            name = SMALL_PRINT.draw(label, KEY_WIDTH + 5, KEY_HEIGHT / 2)
            corner = svg.Translate(round(_MARGIN + x), round(self.y - KEY_HEIGHT))
            self.elements.append(svg.G(transform=[corner], elements=[*key.sample, name]))
            x += width + 18

    def insert(self, content: str, height: float) -> None:
        self.y = round(self.y)
        self.elements.append(svg.G(transform=[svg.Translate(0, self.y)], text=content))
        self.y += height

    def file(self, title: str, description: str, chart_css: str, shape: float = 0) -> str:
        """With a `shape`, the file is padded to that ratio of width and height."""
        width, height, content = self.width, round(self.y) + _MARGIN, markup(self.elements)
        if shape:
            outer = round(max(width, height * shape) * _POSTER_MARGIN)
            corner = svg.Translate((outer - width) // 2, (round(outer / shape) - height) // 2)
            width, height, content = (
                outer,
                round(outer / shape),
                svg.G(transform=[corner], text=content).as_str(),
            )
        styles = "".join(style.css for style in (HEADLINE, STANDFIRST, SMALL_PRINT))
        css = f"{font_faces(lettering(content))}.figure{{font-family:{FONT_STACK}}}{chart_css}{styles}"
        parts: list[svg.Element] = [
            svg.Title(text=escape(title)),
            svg.Desc(text=escape(description)),
            svg.Style(text=css),
            svg.Rect(width=width, height=height, fill=BASE_COLOURS["paper"][0]),
            svg.G(class_=["figure"], text=content),
        ]
        box = svg.ViewBoxSpec(0, 0, width, height)
        extra = {"role": "img", "lang": language_code(), "xml:lang": language_code()}
        return f"{svg.SVG(width=width, height=height, viewBox=box, extra=extra, elements=parts)}\n"


def _group_keys(chart: Chart) -> Iterator[Key]:
    """On a page, the filter says which hue is whose."""
    groups: dict[str, dict[str, None]] = {}
    for line in chart.lines:
        if line.group:
            groups.setdefault(line.group, {})[line.colour.name] = None
    for group, colours in groups.items():
        shown = list(colours)[:3]
        top = KEY_HEIGHT / 2 - 2 * (len(shown) - 1)
        outlines = (f"M3 {top + 4 * row:g}H{KEY_WIDTH - 3}" for row in range(len(shown)))
        yield Key(
            group, [path(outline, "stroke", name) for outline, name in zip(outlines, shown, strict=True)]
        )


def svg_file(layout: Layout, chart: Chart, drawing: Drawing) -> str:
    document, figure = layout.document, drawing.figure
    name = _(OBJECTIVE_WORDS[drawing.placement.objective][0])
    sizes = " · ".join([*chart.size, crossings_verdict(layout.ordering), revision_words(document)])
    summary = f"{sizes} · " + _("{label}: {text}", label=name, text=verdict(drawing.placement))

    sheet = Sheet(figure.width)
    sheet.write(HEADLINE, document.title, 16)
    description = plain_text(document.description)
    sheet.write(STANDFIRST, description, 2, "muted")
    sheet.y += 18
    sheet.insert(drawing.axis, figure.axis_height)
    sheet.insert(drawing.body, figure.height)
    sheet.legend(_group_keys(chart) if chart.hues_show_groups else ())
    sheet.legend(chart.legend)
    sheet.write(SMALL_PRINT, summary, 8, "muted")
    return sheet.file(document.title, f"{description} {summary}".strip(), file_css(chart))
