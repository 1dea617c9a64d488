"""The signs for coupling, uncoupling, a break in a duty and a unit's name."""

from collections.abc import Sequence

import svg

from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.style import SIGN, TAB
from storygen.draw.toolkit.geometry import number

Point = tuple[float, float]

_DISC = f"m-{SIGN} 0a{SIGN} {SIGN} 0 1 0 {2 * SIGN:g} 0a{SIGN} {SIGN} 0 1 0 -{2 * SIGN:g} 0z"
_SHAPES = {
    "couple": (("solid", _DISC), ("reversed", "m-3 0h6m-3 -3v6")),
    "uncouple": (("hollow", _DISC), ("hollow", "m-3 0h6")),
    "warning": (("alert", "m0 -7.5l7.5 13h-15z"), ("reversed", "m0 -3.2v4.4m0 1.2v1.5")),
}


def path(outline: str, classes: str, **data: int) -> svg.Path:
    return svg.Path(d=outline, class_=classes.split(), data=data or None)  # type: ignore[arg-type]


def tab(text: Rect) -> str:
    """The outline around a unit's name, which tells it from a train number where there is no colour."""
    width = number(text.right - text.left + 2 * TAB - 6)
    start = f"M{number(text.left - TAB + 3)} {number((text.top + text.bottom) / 2 - 5.3)}"
    return f"{start}h{width}q3 0 3 3v4.6q0 3-3 3h-{width}q-3 0-3-3v-4.6q0-3 3-3z"


def signs(kind: str, points: Sequence[Point], **data: int) -> list[svg.Element]:
    places = [f"M{number(x)} {number(y)}" for x, y in points]
    return [
        path("".join(place + outline for place in places), f"{css} sign-{kind}", **data)
        for css, outline in _SHAPES[kind]
        if places
    ]
