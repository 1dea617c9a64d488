"""The SVG elements that drawings are made of. They are values until `markup` writes them."""

import html
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import svg

from storygen.draw.toolkit.geometry import Point, short

Anchor = Literal["start", "middle", "end"]
Elements = list[svg.Element]


# svg.py's own Text and Path have some 70 fields each, and a large drawing has tens of thousands of them.
@dataclass
class Text(svg.Element):
    element_name = "text"

    text_anchor: Anchor | None = None
    class_: str | None = None
    x: float | None = None
    y: float | None = None

    @property
    def words(self) -> str:
        return html.unescape(self.text or "")


@dataclass
class Path(svg.Element):
    element_name = "path"

    class_: str | None = None
    d: str = ""


@dataclass
class Written(svg.Element):
    """Elements that have been written, for several outputs to share at a tenth of the memory."""

    letters: frozenset[str] = frozenset()

    @classmethod
    def of(cls, elements: Elements) -> "Written":
        return cls(text=markup(elements), letters=frozenset[str]().union(*words_in(elements)))

    def as_str(self) -> str:
        return self.text or ""


def markup(elements: Iterable[svg.Element]) -> str:
    return "".join(element.as_str() for element in elements)


def words_in(elements: Iterable[svg.Element]) -> Iterator[Iterable[str]]:
    """Each label's text, or just the letters of those that have been written."""
    for element in elements:
        if isinstance(element, Text):
            yield element.words
        elif isinstance(element, Written):
            yield element.letters
        elif element.elements:
            yield from words_in(element.elements)


def path(outline: str, *classes: str, **data: int | str) -> Path:
    return Path(d=outline, class_=" ".join(filter(None, classes)) or None, data=data or None)


def joined_path(outlines: Iterable[str], *classes: str, **data: int) -> Elements:
    """One path for all the outlines, or none if there are none."""
    return [path(outline, *classes, **data)] if (outline := "".join(outlines)) else []


def group(elements: Iterable[svg.Element], *classes: str, **data: int | None) -> svg.G:
    given = {name: value for name, value in data.items() if value is not None}
    return svg.G(class_=[*filter(None, classes)] or None, data=given or None, elements=[*elements])


def placed(elements: Iterable[svg.Element], corner: Point, scale: float = 1, name: str = "") -> svg.G:
    """With their origin at `corner`."""
    whole = group(elements, name)
    whole.transform = [svg.Translate(*map(short, corner)), *[svg.Scale(round(scale, 3))] * (scale != 1)]
    return whole
