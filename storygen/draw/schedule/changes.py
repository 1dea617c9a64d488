"""Where the signs for coupling and uncoupling stand."""

from collections.abc import Mapping
from itertools import pairwise

from storygen.draw.schedule.frame import Box
from storygen.draw.schedule.signs import Point
from storygen.draw.schedule.style import SIGN
from storygen.model.facts import Facts


class Changes:
    def __init__(self, facts: Facts) -> None:
        self._parts = {
            (each.trip, each.joins): {
                unit: part for part, (_, units) in enumerate(each.parts) for unit in units
            }
            for each in facts.couplings
        }

    def places(self, box: Box, to_scale: bool, guests: Mapping[str, str]) -> dict[str, list[Point]]:
        """For each kind of sign: on the side of the box, between two units that come or go apart."""
        joined = self._parts.get((box.trip, True)) if box.departs else None
        parted = self._parts.get((box.trip, False)) if box.arrives else None
        # To scale, the next box may be a minute away, so the signs move inside.
        half = (box.right - box.left) / 2
        reach = max(half - SIGN - 1, 0) if to_scale else half
        reach = max(reach, SIGN) if joined and parted else reach
        points = {}
        for kind, parts, side in (("couple", joined, -1), ("uncouple", parted, 1)):
            if parts:
                x, level = box.left + half + side * reach, box.stretches[0 if side < 0 else -1]
                rows = [(parts[guests.get(line, line)], y) for line, y in level.rows.items()]
                points[kind] = [(x, (a + b) / 2) for (one, a), (other, b) in pairwise(rows) if one != other]
        return points
