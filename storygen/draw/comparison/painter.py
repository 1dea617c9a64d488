"""A part of the board as SVG. Changes differ in shape, outline and shade, which a photocopy keeps."""

from collections.abc import Iterator, Sequence
from math import inf

import svg

from storygen.draw.comparison.differences import Board, BoardLine, Item, Status
from storygen.draw.toolkit.axis import FLAG_NOTE, INDENT, Axis, Band, Flag, Tick
from storygen.draw.toolkit.elements import Elements, group, path, placed
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.labels import Placer, Spot
from storygen.draw.toolkit.legend import SAMPLE, Key, Shapes
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.text import TextStyle, escape

LABEL = TextStyle("change-label", 10.5, bold=True)
_QUIET = TextStyle("change-quiet", 10.5)
NAME = TextStyle("change-name", 12, bold=True)
_LONGEST_NAME = 190
_BOX, _LANE, _POINT = 14, 9, 5  # a box's height, its offset from the line, and the length of its tip
_LEAST_BOX, _SPACE = 3, 3
_WORTH_CUTTING = 30  # a heading with less room is shown whole or not at all

COLOURS = (
    Colour("added", "#17663a", "#7fdca4"),
    Colour("changed", "#ffd37a", "#6b4e12"),
    Colour("moved", "#1d5fa8", "#8cc4ff"),
    Colour("moved-fill", "#b9d7f7", "#234670"),
)
_CSS = "".join(style.css for style in (LABEL, _QUIET, NAME)) + (
    ".figure .lifeline{fill:none;stroke:var(--muted);stroke-width:.7}"
    ".figure .zebra{fill:var(--band);fill-opacity:.6}"
    ".figure .is-same{fill:var(--meeting)}"
    ".figure .is-added{fill:var(--added)}"
    ".figure .is-removed{fill:var(--paper);stroke:var(--warning);stroke-width:1.3;stroke-dasharray:4 2}"
    ".figure .strike{fill:none;stroke:var(--warning);stroke-width:1}"
    ".figure .is-changed{fill:var(--changed);stroke:var(--ink);stroke-width:1.4}"
    ".figure .is-was{fill:var(--paper);stroke:var(--muted);stroke-width:1;stroke-dasharray:1 2}"
    ".figure .is-left{fill:var(--paper);stroke:var(--moved);stroke-width:.8}"
    ".figure .is-joined{fill:var(--moved-fill);stroke:var(--moved);stroke-width:1.3}"
    ".figure text.on-added{fill:var(--paper)}"
)
STYLES = Styles(_CSS, COLOURS)


class Painter:
    """From `start` to `end` on the board's axis, with x = 0 at the start."""

    def __init__(self, board: Board, start: float, end: float, scale: float) -> None:
        self._board, self._start, self._end, self._scale = board, start, end, scale
        self.width = (end - start) * scale
        self.axis = self._axis()

    def _x(self, place: float) -> float:
        return (min(max(place, self._start), self._end) - self._start) * self._scale

    def items(self, line: BoardLine) -> list[Item]:
        return [
            i for i in line.items if i.start < self._end and (i.end > self._start or i.start == self._start)
        ]

    def height(self, line: BoardLine) -> int:
        if self._board.lanes and any(item.side != "both" for item in self.items(line)):
            return 2 * _LANE + _BOX + 10
        return 30 if line.remark else 22

    def _axis(self) -> Axis:
        board, ticks = (
            self._board,
            [tick for tick in self._board.ticks if self._start <= tick.place < self._end],
        )
        starts = {self._x(place): name for place, name in board.sections if place < self._end}
        bands = [Band(*each) for each in starts.items()]
        if not any(tick.room for tick in ticks):
            times = [Tick(self._x(tick.place), tick.label) for tick in ticks]
            return Axis(0, self.width, bands, times, ruled=(0, self.width))
        flags = []
        for place, label, room in ticks:
            room = room * self._scale - INDENT
            whole = label if FLAG_NOTE.width(label) <= room else ""
            flags.append(
                Flag(self._x(place), [FLAG_NOTE.fullest([label], room) if room > _WORTH_CUTTING else whole])
            )
        return Axis(0, self.width, bands, flags=flags)

    def row(self, line: BoardLine) -> Iterator[svg.Element]:
        if not (items := self.items(line)):
            return
        middle = self.height(line) / 2
        spans = {side: _span(line, side) for side in ("before", "after")}
        for side, span in spans.items() if len({*spans.values()}) > 1 else [("both", spans["after"])]:
            if span and (left := self._x(span[0])) < (right := self._x(span[1])):
                yield path(f"M{number(left)} {number(middle)}H{number(right)}", f"lifeline of-{side}")
        placer, offsets = Placer(Box(0, -inf, self.width, inf)), {"before": -_LANE, "both": 0, "after": _LANE}
        boxes = []
        for item in sorted(items, key=lambda item: item.start):
            left, y = self._x(item.start), middle + self._board.lanes * offsets[item.side]
            box = Box(left, y - _BOX / 2, max(self._x(item.end), left + _LEAST_BOX), y + _BOX / 2)
            placer.marks.add(box)
            boxes.append((item, box))
        yield from (self._item(item, box, placer) for item, box in boxes)

    def _item(self, item: Item, box: Box, placer: Placer) -> svg.Element:
        """A changed box that is too small has its label beside it."""
        status = item.status
        style = LABEL if status in ("added", "changed", "joined") else _QUIET
        quiet = "muted" * (status in ("same", "was"))
        room = box.width - _SPACE - _POINT * (status in ("left", "joined"))
        inside = next((label for label in item.labels if style.width(label) <= room), "")
        rank, meaning = next((rank, text) for rank, (of, text) in enumerate(self._board.keys) if of == status)
        key = Key(meaning, _shapes(status, SAMPLE.grown(-1, (_BOX - SAMPLE.height) / 2)), rank)
        parts = [
            svg.Title(text=escape(item.text)),
            *key.on([path(*it) for it in _shapes(status, box, inside)]),
        ]
        if inside:
            parts.append(style.draw_in(inside, box, "middle", "on-added" if status == "added" else quiet))
        elif item.side != "both" and self._board.lanes:
            for label in item.labels[-2:]:
                right, left = (
                    style.box(label, box.right + _SPACE, box.middle),
                    style.box(label, box.left - _SPACE, box.middle, "end"),
                )
                if found := placer.place([Spot(right, air=(0, _SPACE)), Spot(left, air=(_SPACE, 0))]):
                    parts.append(style.draw_in(label, found, "start" if found is right else "end", quiet))
                    break
        return group(parts, f"in-{item.side}", change=item.step)


def _span(line: BoardLine, side: str) -> tuple[float, float] | None:
    """From the first box to the last that a line has in one version."""
    items = [item for item in line.items if item.side in ("both", side)]
    return (min(item.start for item in items), max(item.end for item in items)) if items else None


def _shapes(status: Status, box: Box, label: str = "") -> Shapes:
    (left, top, right, bottom), y, point = box, box.middle, min(_POINT, box.width / 2)
    tip, notch = point * (status == "left"), point * (status == "joined")
    corners = [(left + notch, top), (right - tip, top), *[(right, y)] * bool(tip), (right - tip, bottom)]
    corners += [(left + notch, bottom), *[(left, y)] * bool(notch)]
    shape = "M" + " ".join(f"{number(x)} {number(y)}" for x, y in corners) + "z", f"is-{status}"
    arm = (box.width - (_QUIET.width(label) + 4 if label else 0)) / 2
    if status != "removed" or arm <= 0:
        return (shape,)
    # Struck out, but for its label.
    return shape, (
        f"M{number(left)} {number(y)}h{number(arm)}M{number(right)} {number(y)}h-{number(arm)}",
        "strike",
    )


def names_width(lines: Sequence[BoardLine]) -> float:
    widest = max((max(NAME.width(t.name), _QUIET.width(t.remark)) for t in lines), default=0)
    return min(widest, _LONGEST_NAME) + 12


def names_of(line: BoardLine, middle: float) -> Elements:
    name = NAME.shorten(line.name, _LONGEST_NAME)
    texts: Elements = [
        NAME.draw(name, 0, middle - 6 * bool(line.remark), classes="muted" * (not line.changed))
    ]
    if line.remark:
        texts.append(_QUIET.draw(_QUIET.shorten(line.remark, _LONGEST_NAME), 0, middle + 7, classes="muted"))
    return texts


def stacked(painter: Painter, lines: Sequence[BoardLine], indent: float) -> tuple[Elements, float]:
    """The axis with these rows and their names under it, and the height of it all."""
    y = top = painter.axis.height
    rows = Elements()
    for place, line in enumerate(lines):
        height = painter.height(line)
        band = [path(Box(-4, 0, indent + painter.width, height).outline, "zebra")] * (1 - place % 2)
        rows.append(
            placed([*band, *names_of(line, height / 2), placed(painter.row(line), (indent, 0))], (0, y))
        )
        y += height
    return [placed([*painter.axis.draw(), *painter.axis.grid(top, y)], (indent, 0)), *rows], y
