"""A light picture for the index: the busiest part of the first drawing, without labels."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from itertools import accumulate

import svg

from storygen.draw.toolkit.chart import Chart
from storygen.draw.toolkit.elements import Elements
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour
from storygen.draw.toolkit.picture import Picture
from storygen.model.layout import Layout
from storygen.model.storyline import Group

WIDTH, HEIGHT = 720, 360
_MARGIN = 28
_LINK_PREVIEW = Box(0, 0, 600, 315)  # half of what link previews ask for, since a PNG doubles it
_MOST_LAYERS, _MOST_ROWS, _TALLEST_ROW = 14, 16, 44  # with more, a card would show a blur

_Rows = list[dict[str, float]]


def _busiest_layers(layout: Layout) -> range:
    placement = layout.placements[0]
    scores = [
        0,
        *accumulate(
            len(gap.radii) ** 0.5 + len(y) / 8 for gap, y in zip(placement.gaps, placement.y, strict=False)
        ),
    ]
    count = min(len(placement.y), _MOST_LAYERS)
    first = max(range(len(scores) - count + 1), key=lambda start: scores[start + count - 1] - scores[start])
    return range(first, first + count)


def _rows(layout: Layout, steps: range) -> tuple[_Rows, float]:
    """Each line's y in the picture, and the distance between neighbours."""
    spacing = layout.document.options.spacing
    pitch = min(spacing.together, spacing.apart)
    rows = [
        dict(
            zip(
                (line for group in layout.ordering.layers[step] for line in group.members),
                layout.placements[0].y[step],
                strict=True,
            )
        )
        for step in steps
    ]
    ys = sorted(y for row in rows for y in row.values()) or [0]
    span, middle = ys[-1] - ys[0], (ys[0] + ys[-1]) / 2
    most = _MOST_ROWS * max(pitch, max(spacing.together, spacing.apart) / 2)
    if span > 1.3 * most:
        span = most
        fullest = max(range(len(ys)), key=lambda first: bisect_right(ys, ys[first] + span) - first)
        middle = ys[fullest] + span / 2
    scale = min((HEIGHT - 2 * _MARGIN) / max(span, pitch), _TALLEST_ROW / pitch)
    return [
        {line: round(HEIGHT / 2 + (y - middle) * scale) for line, y in row.items()} for row in rows
    ], scale * pitch


def _outlines(rows: _Rows, xs: list[int], stub: int) -> dict[str, str]:
    outlines: defaultdict[str, str] = defaultdict(str)
    for x, before, row, after in zip(xs, [{}, *rows], rows, [*rows[1:], {}], strict=False):
        for line, y in row.items():
            if line not in before:
                outlines[line] += f"M{x - stub} {y}"
            if line not in after:
                outlines[line] += f"H{x + stub}"
            elif rise := after[line] - y:
                run = xs[1] - xs[0] - 4
                outlines[line] += f"H{x + 2}c{run // 2} 0 {run // 2} {rise} {run} {rise}"
    return outlines


def _marks(layers: Sequence[Sequence[Group]], rows: _Rows, xs: list[int], visible: Set[str]) -> str:
    """A stroke down each meeting, and an area along each trip."""
    outline = ""
    for step, (x, row) in enumerate(zip(xs, rows, strict=True)):
        running_on = {group.trip for layer in layers[step + 1 : step + 2] for group in layer}
        for group in layers[step]:
            if not group.meeting or visible.isdisjoint(group.members):
                continue
            ends = group.members[0], group.members[-1]
            if len(group.members) > 1 or group.trip is not None:
                outline += f"M{x} {row[ends[0]]}V{row[ends[1]]}"
            if group.trip is not None and group.trip in running_on:
                then, after = xs[step + 1], rows[step + 1]
                top, bottom = sorted(after[line] for line in ends)
                outline += f"M{x} {row[ends[0]]}L{then} {top}V{bottom}L{x} {row[ends[1]]}Z"
    return outline


def layout_thumbnail(layout: Layout, chart: Chart) -> Picture:
    steps = _busiest_layers(layout)
    rows, pitch = _rows(layout, steps)
    distance = (WIDTH - 2 * _MARGIN) // len(steps)
    xs = [(WIDTH - distance * (len(steps) - 1)) // 2 + distance * position for position in range(len(steps))]
    visible = {line for row in rows for line, y in row.items() if 0 < y < HEIGHT}

    marks = _marks([layout.ordering.layers[step] for step in steps], rows, xs, visible)
    meeting = Colour("meeting", *BASE_COLOURS["meeting"])
    strokes = [(meeting, marks, min(max(pitch * 0.85, 10), distance * 0.5))]
    outlines = _outlines(rows, xs, distance // 3)
    strokes += [
        (line.colour, outlines[line.id], min(max(pitch / 5, 3.5), 6))
        for line in chart.lines
        if line.id in visible
    ]

    return stroked_thumbnail(strokes, ".meeting{fill:currentColor}")


def stroked_thumbnail(strokes: Sequence[tuple[Colour, str, float]], css: str) -> Picture:
    """Each stroke is a colour, an outline and a width."""
    paths: Elements = [
        svg.Path(class_=[colour.name], stroke_width=round(width, 1), extra={"d": outline})
        for colour, outline, width in strokes
        if outline
    ]
    return thumbnail(Box(0, 0, WIDTH, HEIGHT), paths, (colour for colour, _, _ in strokes), css)


def link_preview(picture: Picture) -> Picture:
    """A thumbnail on paper."""
    inner, room = picture.as_element(), _LINK_PREVIEW.grown(-12, -12)
    inner.x, inner.y, inner.width, inner.height = room.left, room.top, room.width, room.height
    paper = svg.Rect(width=_LINK_PREVIEW.width, height=_LINK_PREVIEW.height, fill=BASE_COLOURS["paper"][0])
    return Picture(_LINK_PREVIEW, [paper, inner], "")


def thumbnail(view: Box, paths: Elements, colours: Iterable[Colour], css: str) -> Picture:
    """Each path has the class of its colour, which follows the reader's light or dark setting."""
    distinct = dict.fromkeys(colours)
    light = "".join(f".{colour.name}{{color:{colour.light}}}" for colour in distinct)
    dark = "".join(f".{colour.name}{{color:{colour.dark}}}" for colour in distinct)
    css = (
        "path{fill:none;stroke:currentColor;stroke-linecap:round;stroke-linejoin:round}"
        f"{css}{light}@media(prefers-color-scheme:dark){{{dark}}}"
    )
    return Picture(view, paths, css)
