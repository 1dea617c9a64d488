"""What an SVG shows, read back from its markup alone."""

import copy
import re
from typing import NamedTuple
from xml.etree import ElementTree

from storygen.draw.toolkit.font import em_width

_NUMBER = r"-?\d*\.?\d+"
_FONT = re.compile(r"\.figure \.([\w-]+)\{font-size:([\d.]+)px;font-weight:(\d+)")


class Label(NamedTuple):
    text: str
    style: str
    left: float
    top: float
    right: float
    bottom: float
    size: float
    mark: int | None

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.top + self.bottom) / 2


class Shape(NamedTuple):
    classes: frozenset[str]
    parts: list[list[tuple[float, float]]]  # the points of each subpath
    mark: int | None
    unit: str | None

    @property
    def extent(self):
        xs, ys = zip(*(point for part in self.parts for point in part), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


class Picture:
    """`labels` and `shapes` are in the root's coordinates; the legend's samples are left out."""

    def __init__(self, markup):
        root = self._root = ElementTree.fromstring(markup)
        self.width, self.height = map(float, root.get("viewBox").split()[2:])
        self._fonts = {name: (float(size), int(weight)) for name, size, weight in _FONT.findall(markup)}
        self._showing(root)

    def _showing(self, part):
        """The root, or one of its groups, stands for all its content."""
        self.labels, self.shapes, self._strips = [], [], {}
        self._read(part, 0, 0, 1, None)
        return self

    def strips(self, kind="strip"):
        """The pieces of the drawing on a handout's page, from the top down. A day sheet has `day-strip`s."""
        if kind not in self._strips:
            parts = (part for part in self._root.iter() if part.get("class") == kind)
            self._strips[kind] = [copy.copy(self)._showing(part) for part in parts]
        return self._strips[kind]

    def _read(self, element, dx, dy, scale, mark):
        for name, values in re.findall(r"(\w+)\(([^)]*)\)", element.get("transform", "")):
            first, second, *_ = [*map(float, re.findall(_NUMBER, values)), 0]
            if name == "translate":
                dx, dy = dx + scale * first, dy + scale * second
            else:
                scale *= first
        mark = int(element.get("data-mark")) if element.get("data-mark") else mark
        classes = element.get("class", "").split()
        if element.tag.endswith("}text"):
            text = "".join(element.itertext()).strip("\u202b\u202c")
            size, weight = self._fonts[classes[0]]
            size *= scale
            width = em_width(text, weight) * size
            share = {"middle": 0.5, "end": 1}.get(element.get("text-anchor"), 0)
            left, base = (
                dx + scale * float(element.get("x")) - share * width,
                dy + scale * float(element.get("y")),
            )
            self.labels.append(
                Label(text, classes[0], left, base - 0.9 * size, left + width, base + 0.25 * size, size, mark)
            )
        elif element.tag.endswith("}path"):
            parts = [
                [(dx + scale * x, dy + scale * y) for x, y in part] for part in _points(element.get("d"))
            ]
            self.shapes.append(Shape(frozenset(classes), parts, mark, element.get("data-character")))
        for child in element:
            if _is_sample(child):
                child[:] = [each for each in child if each.tag.endswith("}text")]
            self._read(child, dx, dy, scale, mark)

    def texts(self, style=None):
        return [label.text for label in self.labels if style in (None, label.style)]

    def boxes(self):
        """By mark, which numbers the trips in the order of their departure."""
        return {shape.mark: shape for shape in self.shapes if "box" in shape.classes}

    def lines(self):
        return {shape.unit: shape.parts[0] for shape in self.shapes if shape.unit is not None}

    def signs(self, kind):
        found = [shape for shape in self.shapes if f"sign-{kind}" in shape.classes]
        return sorted({part[0] for shape in found for part in shape.parts})

    def overlaps(self):
        found, near = [], []
        for label in sorted(self.labels, key=lambda label: label.left):
            near = [other for other in near if other.right > label.left + 0.1]
            found += [
                (other, label) for other in near if other.top < label.bottom and label.top < other.bottom
            ]
            near.append(label)
        return found

    def cut_off(self, margin=0):
        return [
            label
            for label in self.labels
            if min(label.left, label.top, self.width - label.right, self.height - label.bottom) < margin
        ]


def _is_sample(element):
    """A key of the legend: a placed group that holds paths, but no line, box or time of the drawing."""
    if not element.get("transform") or not any(child.tag.endswith("}path") for child in element):
        return False
    return all(child.tag.endswith("}path") or "small-print" in child.get("class", "") for child in element)


def _points(outline):
    parts, x, y = [], 0, 0
    for command, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", outline):
        values = [*map(float, re.findall(_NUMBER, text))]
        if command in "zZ":
            continue
        if command in "Hh":
            x = values[0] + x * command.islower()
        elif command in "Vv":
            y = values[0] + y * command.islower()
        else:
            x, y = values[-2] + x * command.islower(), values[-1] + y * command.islower()
        if command == "M":
            parts.append([])
        parts[-1].append((x, y))
    return parts


def by_departure(schedule):
    """The trips, in the order of their marks."""
    return sorted(schedule.trips, key=lambda trip: trip.departure.elapsed)
