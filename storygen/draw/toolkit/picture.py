"""A finished picture, as a value that can become an SVG file, a page of a PDF, or a PNG."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import inf

import svg

from storygen.draw.toolkit.elements import Elements, group, placed, words_in
from storygen.draw.toolkit.font import FONT_STACK, font_faces
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.legend import ROW_HEIGHT, SAMPLE, Key, legend_rows
from storygen.draw.toolkit.palette import BASE_COLOURS
from storygen.draw.toolkit.text import SMALL_PRINT, TextStyle, escape
from storygen.words.translation import language_code

HEADLINE = TextStyle("headline", 26, bold=True)
STANDFIRST = TextStyle("standfirst", 14)
MARGIN = 20
_POSTER_MARGIN = 1.06  # no printer reaches the edge
_LEAST_WIDTH = 560
_MEASURE = 1300  # text and legend wrap here, however wide the drawing


@dataclass(frozen=True, slots=True)
class Picture:
    view: Box
    elements: Sequence[svg.Element]
    css: str
    title: str = ""
    description: str = ""
    language: str = field(default_factory=language_code)

    def as_element(self) -> svg.SVG:
        """Without its fonts."""
        view, language = self.view, self.language
        words = (svg.Title(text=escape(self.title)), svg.Desc(text=escape(self.description)))
        return svg.SVG(
            width=view.width,
            height=view.height,
            viewBox=svg.ViewBoxSpec(view.left, view.top, view.width, view.height),
            extra={"role": "img", "lang": language, "xml:lang": language} if self.title else None,
            elements=[*(each for each in words if each.text), svg.Style(text=self.css), *self.elements],
        )

    def file(self) -> str:
        """An SVG that stands alone."""
        letters = "".join(set[str]().union(*words_in(self.elements)))
        return f"{replace(self, css=(letters and font_faces(letters)) + self.css).as_element()}\n"


def figure_picture(view: Box, content: Elements, css: str, title: str, description: str = "") -> Picture:
    """Of elements that a chart's style sheet applies to."""
    css = f".figure{{font-family:{FONT_STACK}}}{css}{SMALL_PRINT.css}"
    return Picture(view, [group(content, "figure")], css, title, description)


class Composer:
    """Fills a picture from the top down."""

    def __init__(self, width: float) -> None:
        self.width = max(round(width), _LEAST_WIDTH)
        self.elements: Elements = []
        self.y = 0.0
        self._room = min(self.width - 2 * MARGIN, _MEASURE)

    def write(self, style: TextStyle, text: str, space: float, classes: str = "", most: int = 12) -> None:
        for position, line in enumerate(style.wrap(text, self._room, most)):
            self.y += style.height + (1 if position else space)
            self.elements.append(style.draw(line, MARGIN, self.y - style.height / 2, classes=classes))

    def legend(self, keys: Sequence[Key], floor: float = inf) -> None:
        """Rows that would stand below `floor` are left out."""
        for row in legend_rows(keys, self._room):
            if self.y + ROW_HEIGHT <= floor:
                self.y += ROW_HEIGHT
                self.elements.append(placed(row, (MARGIN, round(self.y - SAMPLE.height))))

    def insert(self, elements: Elements, height: float, x: float = 0) -> None:
        self.y = round(self.y)
        self.elements.append(placed(elements, (x, self.y)))
        self.y += height

    def picture(self, title: str, description: str, css: str, shape: float = 0) -> Picture:
        """With a `shape`, it is padded to that ratio of width and height."""
        view, content = Box(0, 0, self.width, round(self.y) + MARGIN), self.elements
        if shape:
            width = round(max(view.width, view.height * shape) * _POSTER_MARGIN)
            inner, view = view, Box(0, 0, width, round(width / shape))
            content = [placed(content, ((width - inner.width) // 2, (view.height - inner.height) // 2))]
        paper = svg.Rect(width=view.width, height=view.height, fill=BASE_COLOURS["paper"][0])
        return figure_picture(
            view, [paper, *content], css + HEADLINE.css + STANDFIRST.css, title, description
        )
