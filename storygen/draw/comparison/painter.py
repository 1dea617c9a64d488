"""A stretch of the board as SVG. Changes differ in shape, outline and shade, which a photocopy keeps."""

from collections.abc import Iterator, Sequence
from math import inf

import svg

from storygen.draw.comparison.differences import Board, BoardLine, Item, Status
from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Key
from storygen.draw.toolkit.geometry import number, path
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import TextStyle, escape

LABEL = TextStyle("change-label", 10.5, bold=True)
_QUIET = TextStyle("change-quiet", 10.5)
NAME = TextStyle("change-name", 12, bold=True)
_LONGEST_NAME = 190
_BOX, _LANE, _POINT = 14, 9, 5
_LINE, _LEAST_BOX, _SPACE = 17, 3, 3

COLOURS = (
    Colour("added", "#17663a", "#7fdca4"),
    Colour("changed", "#ffd37a", "#6b4e12"),
    Colour("moved", "#1d5fa8", "#8cc4ff"),
    Colour("moved-fill", "#b9d7f7", "#234670"),
)
CSS = "".join(style.css for style in (LABEL, _QUIET, NAME)) + (
    ".figure .course{fill:none;stroke:var(--muted);stroke-width:.7}"
    ".figure .zebra{fill:var(--band);fill-opacity:.6}"
    ".figure .grid{fill:none;stroke:var(--rule);stroke-width:.5}"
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


class Painter:
    """From `start` to `end` on the board's axis, with x = 0 at the start."""

    def __init__(self, board: Board, start: float, end: float, scale: float) -> None:
        self._board, self._start, self._end, self._scale = board, start, end, scale
        self.width = (end - start) * scale
        self.axis_height = _LINE * (1 + bool(board.sections)) + 3
        self._ticks = [tick for tick in board.ticks if start <= tick.place < end]

    def _x(self, place: float) -> float:
        return (min(max(place, self._start), self._end) - self._start) * self._scale

    def items(self, track: BoardLine) -> list[Item]:
        return [
            i for i in track.items if i.start < self._end and (i.end > self._start or i.start == self._start)
        ]

    def height(self, track: BoardLine) -> int:
        if self._board.lanes and any(item.side != "both" for item in self.items(track)):
            return 2 * _LANE + _BOX + 10
        return 30 if track.remark else 22

    def axis(self) -> list[svg.Element]:
        elements: list[svg.Element] = []
        sections = self._board.sections
        for (place, name), (following, _name) in zip(sections, [*sections[1:], (inf, "")], strict=False):
            if text := NAME.shorten(name, self._x(following) - self._x(place) - 2 * _SPACE):
                elements.append(NAME.draw(text, self._x(place) + _SPACE, _LINE / 2))
        free, y = -inf, self.axis_height - _LINE / 2 - 2
        for tick in self._ticks:
            x, room = self._x(tick.place), tick.room * self._scale - 2 * _SPACE
            text = _QUIET.shorten(tick.label, room) if room > 30 else tick.label
            left = x + _SPACE if tick.room else max(x - _QUIET.width(text) / 2, 0)
            right = left + _QUIET.width(text)
            if (
                left >= free
                and right <= self.width
                and (not tick.room or right <= x + tick.room * self._scale)
            ):
                elements.append(_QUIET.draw(text, left, y, classes="muted"))
                free = right + _SPACE
        return elements

    def grid(self, height: float) -> svg.Element:
        return path(
            "".join(f"M{number(self._x(tick.place))} 0V{number(height)}" for tick in self._ticks), "grid"
        )

    def row(self, track: BoardLine) -> Iterator[svg.Element]:
        if not (items := self.items(track)):
            return
        middle = self.height(track) / 2
        first, last = min(item.start for item in track.items), max(item.end for item in track.items)
        yield path(f"M{number(self._x(first))} {number(middle)}H{number(self._x(last))}", "course")
        reached = {"before": 0.0, "after": 0.0}
        items.sort(key=lambda item: item.start)
        for place, item in enumerate(items):
            lanes = [lane for lane in reached if item.side in (lane, "both") or not self._board.lanes]
            rivals = (i for i in items[place + 1 :] if len(lanes) > 1 or i.side in (item.side, "both"))
            following = self._x(next((other.start for other in rivals), self._end))
            y = middle + self._board.lanes * {"before": -_LANE, "both": 0, "after": _LANE}[item.side]
            element, right = self._item(item, y, max(reached[lane] for lane in lanes), following)
            reached.update((lane, max(reached[lane], right)) for lane in lanes)
            yield element

    def _item(self, item: Item, y: float, free_from: float, free_to: float) -> tuple[svg.Element, float]:
        """With the x up to which it reaches. A changed box that is too small has its label beside it."""
        left = self._x(item.start)
        right = reach = max(self._x(item.end), left + _LEAST_BOX)
        style = LABEL if item.status in ("added", "changed", "joined") else _QUIET
        quiet = "muted" * (item.status in ("same", "was"))
        room = right - left - _SPACE - _POINT * (item.status in ("left", "joined"))
        inside = next((label for label in item.labels if style.width(label) <= room), "")
        parts: list[svg.Element] = [
            svg.Title(text=escape(item.text)),
            *_box(item.status, left, right, y, inside),
        ]
        if inside:
            classes = "on-added" if item.status == "added" else quiet
            parts.append(style.draw(inside, (left + right) / 2, y, "middle", classes))
        elif item.side != "both" and self._board.lanes:
            for label in item.labels[-2:]:
                if (width := style.width(label) + 2 * _SPACE) <= free_to - right:
                    parts.append(style.draw(label, right + _SPACE, y, classes=quiet))
                    reach += width
                    break
                if width <= left - free_from:
                    parts.append(style.draw(label, left - _SPACE, y, "end", quiet))
                    break
        data = None if item.step is None else {"change": item.step}
        return svg.G(class_=[f"in-{item.side}"], data=data, elements=parts), reach


def _box(status: Status, left: float, right: float, y: float, label: str = "") -> list[svg.Element]:
    point = min(_POINT, (right - left) / 2)
    tip, notch = point * (status == "left"), point * (status == "joined")
    top, bottom = y - _BOX / 2, y + _BOX / 2
    corners = [(left + notch, top), (right - tip, top), *[(right, y)] * bool(tip), (right - tip, bottom)]
    corners += [(left + notch, bottom), *[(left, y)] * bool(notch)]
    shapes: list[svg.Element] = [
        path("M" + " ".join(f"{number(x)} {number(y)}" for x, y in corners) + "z", f"is-{status}")
    ]
    if status == "removed":  # struck out, but for its label
        arm = (right - left - (_QUIET.width(label) + 4 if label else 0)) / 2
        if arm > 0:
            shapes.append(
                path(
                    f"M{number(left)} {number(y)}h{number(arm)}M{number(right)} {number(y)}h-{number(arm)}",
                    "strike",
                )
            )
    return shapes


def keys_of(board: Board) -> list[Key]:
    """Only what the board holds."""
    shown = {item.status for track in board.lines for item in track.items}
    return [
        Key(label, _box(status, 1, KEY_WIDTH - 1, KEY_HEIGHT / 2))
        for status, label in board.keys
        if status in shown
    ]


def names_width(tracks: Sequence[BoardLine]) -> float:
    widest = max((max(NAME.width(t.name), _QUIET.width(t.remark)) for t in tracks), default=0)
    return min(widest, _LONGEST_NAME) + 12


def names_of(track: BoardLine, middle: float) -> list[svg.Element]:
    name = NAME.shorten(track.name, _LONGEST_NAME)
    texts: list[svg.Element] = [
        NAME.draw(name, 0, middle - 6 * bool(track.remark), classes="muted" * (not track.changed))
    ]
    if track.remark:
        texts.append(_QUIET.draw(_QUIET.shorten(track.remark, _LONGEST_NAME), 0, middle + 7, classes="muted"))
    return texts


def stacked(painter: Painter, tracks: Sequence[BoardLine], indent: float) -> tuple[list[svg.Element], float]:
    """The axis with these rows and their names under it, and the height of it all."""
    y, rows = painter.axis_height, list[svg.Element]()
    for place, track in enumerate(tracks):
        height = painter.height(track)
        band = [path(f"M-4 0H{number(indent + painter.width)}v{height}H-4z", "zebra")] * (1 - place % 2)
        boxes = svg.G(transform=[svg.Translate(indent, 0)], elements=list(painter.row(track)))
        rows.append(
            svg.G(transform=[svg.Translate(0, y)], elements=[*band, *names_of(track, height / 2), boxes])
        )
        y += height
    grid = svg.G(
        transform=[svg.Translate(0, painter.axis_height)], elements=[painter.grid(y - painter.axis_height)]
    )
    return [svg.G(transform=[svg.Translate(indent, 0)], elements=[*painter.axis(), grid]), *rows], y
