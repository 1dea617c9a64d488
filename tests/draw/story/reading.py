"""A story's drawing, read back from its markup."""

import re
from typing import NamedTuple

import numpy as np

from storygen.draw.story import style
from storygen.draw.toolkit import axis
from storygen.draw.toolkit.elements import markup
from tests.draw.stories import NAMESPACE, having, laid_out, parsed
from tests.rendering import chart_of

STYLES = {it.name: it for it in (*style.TEXT_STYLES, axis.BAND_NAME, axis.FLAG_NOTE, axis.FLAG_TITLE)}


class Drawing(NamedTuple):
    placement: object
    figure: object
    axis: str
    body: str


class Arcs(NamedTuple):
    """One bend. Each arc is (x radius, y radius, rotation, large, sweep, dx, dy)."""

    x: float
    y: float
    first: list[float]
    second: list[float]

    @property
    def dx(self):
        return self.first[5] + self.second[5]

    @property
    def dy(self):
        return self.first[6] + self.second[6]

    def points(self):
        """About one for each pixel of its length."""
        share = np.linspace(0, 1, int(self.dx + abs(self.dy)) // 2 + 3)

        def arc(dx, dy):
            """From its level end."""
            angle = 2 * np.arctan2(abs(dy), dx)
            if not dy:
                return np.c_[share * dx, share * 0]
            turned = share * angle
            return np.c_[dx * np.sin(turned) / np.sin(angle), dy * (1 - np.cos(turned)) / (1 - np.cos(angle))]

        start, end = np.array([self.x, self.y]), np.array([self.x + self.dx, self.y + self.dy])
        return np.r_[start + arc(*self.first[5:]), end - arc(*self.second[5:])[::-1]]


class Stroke:
    """The path of one line."""

    def __init__(self, outline):
        assert re.fullmatch(r"(M[^A-Za-z]+(H[^A-Za-z]+(a[^A-Za-z]+){2})*H[^A-Za-z]+)+", outline)
        self.levels, self.bends, self._pieces = [], [], []  # a level is (left, right, y)
        arcs = []
        for command, text in re.findall("([MHa])([^MHa]*)", outline):
            values = [float(value) for value in re.findall(r"-?[\d.]+", text)]
            if command == "M":
                x, y = values
                self._pieces.append([])
            elif command == "H":
                self.levels.append((x, values[0], y))
                xs = np.linspace(x, values[0], int(abs(values[0] - x)) + 2)
                self._pieces[-1].append(np.c_[xs, np.full(len(xs), y)])
                x = values[0]
            elif arcs:
                self.bends.append(bend := Arcs(x, y, arcs.pop(), values))
                self._pieces[-1].append(bend.points())
                x, y = x + bend.dx, y + bend.dy
            else:
                arcs.append(values)
        self.stretches = [np.concatenate(pieces) for pieces in self._pieces]
        self.points = np.concatenate(self.stretches)

    def y_at(self, xs):
        """NaN where the line is not."""
        ys = np.full(len(xs), np.nan)
        for points in self.stretches:
            ys = np.fmax(ys, np.interp(xs, *points.T, left=np.nan, right=np.nan))
        return ys


def drawn(folder, data, **options):
    layout = laid_out(folder, data, **options)
    chart = chart_of(layout)
    figure = chart.figure(placement := layout.placements[0])
    return layout, chart, Drawing(placement, figure, markup(figure.axis.draw()), markup(figure.body))


def strokes_of(drawing):
    return {it.get("data-character"): Stroke(it.get("d")) for it in having(parsed(drawing.body), "stroke")}


def box_of(label):
    text_style = STYLES[label.get("class").split()[0]]
    width, size = text_style.width(label.text), text_style.size
    left = float(label.get("x")) - width * {None: 0, "middle": 0.5, "end": 1}[label.get("text-anchor")]
    baseline = float(label.get("y"))
    return left, baseline - 0.98 * size, left + width, baseline + 0.27 * size, label.text


def label_boxes(markup):
    return map(box_of, parsed(markup).iter(f"{NAMESPACE}text"))
