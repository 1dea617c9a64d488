"""The fixed shapes of a schedule's drawing, each with its key."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from storygen.draw.schedule.frame import TripBox
from storygen.draw.schedule.style import SIGN, TAB
from storygen.draw.toolkit.elements import Elements, joined_path
from storygen.draw.toolkit.geometry import Box, Point, number
from storygen.draw.toolkit.legend import SAMPLE, Key, Sign, disc, sample_line
from storygen.model.facts import Facts
from storygen.model.schedule import TripKind
from storygen.words.translation import N_, _

_KINDS = {"service": N_("Service"), "empty": N_("Empty run"), "maintenance": N_("Maintenance")}
_RANKS = {name: rank for rank, name in enumerate([*_KINDS, "standing", "tab", "+", "-", "warning", "guest"])}

COUPLE = Sign(
    N_("Couple"), ((disc(SIGN), "solid sign-couple"), ("m-3 0h6m-3-3v6", "reversed sign-couple")), _RANKS["+"]
)
UNCOUPLE = Sign(
    N_("Uncouple"), ((disc(SIGN), "hollow sign-uncouple"), ("m-3 0h6", "hollow sign-uncouple")), _RANKS["-"]
)
WARNING = (("m0-7.5l7.5 13h-15z", "alert sign-warning"), ("m0-3.2v4.4m0 1.2v1.5", "reversed sign-warning"))


def warning_sign(facts: Facts) -> Sign:
    message = N_("Breaks a rule: see Findings") if facts.broken else N_("Next trip or duty starts elsewhere")
    return Sign(message, WARNING, _RANKS["warning"])


def trip_key(kind: TripKind, low: bool) -> Key:
    if low:
        return Key(_(_KINDS[kind]), ((SAMPLE.grown(-1, -3).outline, f"box {kind} brief"),), _RANKS[kind])
    shapes = (SAMPLE.grown(-1, -1).outline, f"box {kind}"), sample_line(f"run {kind}", inset=1)
    return Key(_(_KINDS[kind]), shapes, _RANKS[kind])


def standing_key() -> Key:
    return Key(_("Standing"), (sample_line(inset=1),), _RANKS["standing"])


def guest_key() -> Key:
    return Key(_("Unit of another page"), (sample_line("run guest", inset=1),), _RANKS["guest"])


def tabs(names: Sequence[Box], colour: str, **data: int) -> Elements:
    """The outlines around units' names, which tell them from train numbers where there is no colour."""
    sample = (_tab(Box(6, 0, SAMPLE.right - 6, 13)), "tab"), (f"M1 13H{SAMPLE.right - 1}", "stroke")
    key = Key(_("Unit’s name"), sample, _RANKS["tab"])
    return key.on(joined_path(map(_tab, names), "tab", colour, **data))


def _tab(name: Box) -> str:
    width = number(name.width + 2 * TAB - 6)
    start = f"M{number(name.left - TAB + 3)} {number(name.middle - 5.3)}"
    return f"{start}h{width}q3 0 3 3v4.6q0 3-3 3h-{width}q-3 0-3-3v-4.6q0-3 3-3z"


class CouplingSigns:
    """They stand on the side of a box, between two units that come or go apart."""

    def __init__(self, facts: Facts) -> None:
        self._parts = {
            (each.trip, each.joins): {
                unit: part for part, (_, units) in enumerate(each.parts) for unit in units
            }
            for each in facts.couplings
        }

    def of(
        self, box: TripBox, to_scale: bool, guests: Mapping[str, str]
    ) -> Iterator[tuple[Sign, list[Point]]]:
        joined = self._parts.get((box.trip, True)) if box.departs else None
        parted = self._parts.get((box.trip, False)) if box.arrives else None
        # To scale, the next box may be a minute away, so the signs move inside.
        half = (box.right - box.left) / 2
        reach = max(half - SIGN - 1, 0) if to_scale else half
        reach = max(reach, SIGN) if joined and parted else reach
        for sign, parts, side in ((COUPLE, joined, -1), (UNCOUPLE, parted, 1)):
            if parts:
                x, level = box.left + half + side * reach, box.levels[0 if side < 0 else -1]
                rows = [(parts[guests.get(line, line)], y) for line, y in level.rows.items()]
                yield sign, [(x, (a + b) / 2) for (one, a), (other, b) in pairwise(rows) if one != other]
