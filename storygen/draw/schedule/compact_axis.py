"""`axis: compact`: each layer as far left as the text in the boxes and at the ends of lines allows."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from storygen.draw.schedule.captions import WARNING_WIDTH, Wording
from storygen.draw.schedule.frame import Clock, Frame, cut_out, fitted
from storygen.draw.schedule.plan import Plan, TripSpan
from storygen.draw.schedule.skyline import Skyline
from storygen.draw.schedule.style import INSET, PAD, SIGN, SMALL, SPACE
from storygen.draw.schedule.ticks import BESIDE, true_ticks
from storygen.draw.toolkit.geometry import Bend
from storygen.model.schedule import DAY

_TURN = 6  # between two boxes on one line
_CLEARANCE = 2  # between a box and a bend
_BAND_TURN = 110  # a band needs more room to turn than a line does
_TAG_REACH = 11  # above and below its line


@dataclass(frozen=True, slots=True)
class Columns:
    """The sides of consecutive layers, and where the bends between them start."""

    layers: range
    lefts: list[float]
    rights: list[float]
    bends: dict[int, float]  # by gap
    width: float


class CompactAxis:
    """Packs any range of a plan's layers into a frame."""

    def __init__(self, plan: Plan, wording: Wording, bend_width: Callable[[float], float]) -> None:
        """`bend_width` tells how much of the width of its circular arcs a gap is given."""
        self.plan, self.wording = plan, wording
        self._bends = [bend_width(next(iter(gap.values())).dx) if gap else 0 for gap in plan.bends] + [0]
        for gap in {gap for span in plan.spans.values() for gap in span.breaks}:
            natural = next(iter(plan.bends[gap].values())).dx
            self._bends[gap] = max(self._bends[gap], min(natural, 2 * self._bends[gap], _BAND_TURN))
        trips = wording.facts.schedule.trips
        self.times = [
            min(
                [trips[span.trip].departure for span in departing]
                + [wording.facts.ends[span.trip] for span in arriving],
                key=lambda moment: moment.elapsed,
            )
            for departing, arriving in zip(plan.departing, plan.arriving, strict=True)
        ]
        self._turns = [0.0] * len(plan.rows)
        signs = {(coupling.trip, coupling.joins) for coupling in wording.facts.couplings}
        for line, duty in plan.duties.items():
            for before, after in pairwise(duty):
                turn = _TURN + SIGN * (((before.trip, False) in signs) + ((after.trip, True) in signs))
                turn += WARNING_WIDTH * wording.facts.warns(line, after.trip)
                self._turns[after.first - 1] = max(self._turns[after.first - 1], turn)

    def columns(self, layers: range, margins: tuple[float, float] = (0, 0)) -> Columns:
        """The labels at the ends of lines may use `margins`, to the left and the right."""
        plan = self.plan
        faces: dict[int, list[tuple[int, float]]] = {}
        for span in plan.spans_in(layers):
            start, end = _face(span, layers)
            faces.setdefault(end, []).append((start - layers.start, self._need(span)))
        drawn = Skyline(plan.height, -margins[0])  # how far anything reaches
        tagged = Skyline(plan.height, 0)  # how far the labels of ended lines reach
        lefts: list[float] = []
        rights: list[float] = []
        starts: dict[int, float] = {}
        x = reach = 0.0
        for layer in layers:
            for line, y in self._ends(plan.departing[layer], layer, 0):
                taken = drawn.highest(y - _TAG_REACH, y + _TAG_REACH)
                x = max(x, taken + self.wording.start(line).width + 3 * SPACE)
            for span in plan.departing[layer] if plan.guests else ():
                x = max(x, tagged.highest(*plan.reach(span, layer)))
            lefts.append(x)
            x = max([x, *(lefts[start] + need for start, need in faces.get(layer, ()))])
            rights.append(x)
            for span in plan.arriving[layer]:
                top, bottom = plan.reach(span, layer)
                drawn.lift(top, bottom, x)
            for line, y in self._ends(plan.arriving[layer], layer, -1):
                tag_end = x + self.wording.end(line).width + 3 * SPACE
                reach = max(reach, tag_end - margins[1])
                drawn.lift(y, y, tag_end)
                tagged.lift(y - _TAG_REACH, y + _TAG_REACH, tag_end)
            if self._bends[layer]:
                swept = [bend.sweep for bend in plan.bends[layer].values()]
                x = max(x, *(tagged.highest(top - PAD / 2, bottom + PAD / 2) for top, bottom in swept))
                starts[layer] = x + _CLEARANCE
                x += self._bends[layer] + 2 * _CLEARANCE
                for top, bottom in swept:
                    drawn.lift(top, bottom, x)
            x = max(x, rights[-1] + self._turns[layer])
        return Columns(layers, lefts, rights, starts, max(x, reach))

    def frame(self, columns: Columns, stretch: float = 1) -> Frame:
        layers, width = columns.layers, columns.width * stretch
        lefts = [x * stretch for x in columns.lefts]
        rights = [x * stretch for x in columns.rights]
        bends: dict[int, dict[str, Bend]] = {}
        for gap, start in columns.bends.items():
            bends[gap] = {
                line: fitted(bend, start * stretch, self._bends[gap] * stretch)
                for line, bend in self.plan.bends[gap].items()
            }

        def x(sides: list[float], layer: int) -> float:
            return sides[layer - layers.start] if layer in layers else inf if layer > layers.start else -inf

        boxes, tracks = cut_out(
            self.plan, width, layers, bends, lambda span: (x(lefts, span.first), x(rights, span.last))
        )
        trips = self.wording.facts.schedule.trips
        sides = [(box.left, trips[box.trip].departure) for box in boxes if box.departs]
        sides += [(box.right, trips[box.trip].arrival) for box in boxes if box.arrives]
        days: list[tuple[float, int]] = []
        for layer, left, before in zip(layers, lefts, [lefts[0], *rights], strict=False):
            if not days or self.times[layer].written // DAY > days[-1][1]:
                days.append((max(left - BESIDE, before), self.times[layer].written // DAY))
        clock = Clock([*true_ticks(sides)], days, to_scale=False)
        return Frame(width, self.plan.height, boxes, tracks, clock, lefts)

    def _need(self, span: TripSpan) -> float:
        guests = [self.plan.guests[line] for line in span.members[0] if line in self.plan.guests]
        names = (SMALL.width(self.wording.guest(unit, span.trip)) + 4 * INSET for unit in guests)
        return max([self.wording.need(span.trip), *names])

    def _ends(self, spans: list[TripSpan], layer: int, end: int) -> list[tuple[str, float]]:
        """The units whose first (0) or last (-1) trip is among `runs`, and their rows."""
        return [
            (line, self.plan.rows[layer][line])
            for span in spans
            for line in span.members[0]
            if self.plan.duties[line][end] is span and line not in self.plan.guests
        ]


def _face(span: TripSpan, layers: range) -> tuple[int, int]:
    """The most layers in a row in which a trip can carry text."""
    first, last = max(span.first, layers.start), min(span.last, layers[-1])
    cuts = [first - 1, *sorted(gap for gap in span.breaks if first <= gap < last), last]
    return max(((before + 1, after) for before, after in pairwise(cuts)), key=lambda pair: pair[1] - pair[0])
