"""Rows and bends in pixels, before any x is chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from storygen.draw.schedule.days import Slice
from storygen.draw.schedule.style import PAD
from storygen.draw.toolkit.geometry import Bend, gap_bends, scaled_rows, unit_length
from storygen.model.layout import Placement
from storygen.model.options import Spacing
from storygen.model.storyline import Group, Ordering

_GRAIN = 2  # pixels; a smaller move cannot be seen


@dataclass(slots=True)
class TripSpan:
    """A trip's way through the layers."""

    trip: int
    first: int
    members: list[tuple[str, ...]]  # top to bottom, in each layer from `first` on
    breaks: dict[int, str]  # gaps in which it can carry no text: a line that bends there

    @property
    def last(self) -> int:
        return self.first + len(self.members) - 1

    def members_at(self, layer: int) -> tuple[str, ...]:
        return self.members[min(max(layer - self.first, 0), len(self.members) - 1)]


class Plan:
    """The first row is at y = 0. Each bend starts at x = 0 and has the width of its circular arcs."""

    def __init__(
        self,
        layers: Sequence[Sequence[Group]],
        rows: Sequence[Mapping[str, float]],
        bends: Sequence[Mapping[str, Bend]],
        guests: Mapping[str, str] | None = None,
    ) -> None:
        self.layers, self.rows, self.bends = layers, rows, bends
        self.guests = guests or {}  # lines that last one trip: the unit, whose own line is on another page
        self.height = max((max(row.values()) for row in rows if row), default=0)
        self.spans: dict[int, TripSpan] = {}  # by trip, in the order of departure
        self.duties: dict[str, list[TripSpan]] = {}
        for index, layer in enumerate(layers):
            for group in layer:
                if group.trip is None:
                    continue
                if group.trip not in self.spans:
                    self.spans[group.trip] = TripSpan(group.trip, index, [], {})
                    for line in group.members:
                        self.duties.setdefault(line, []).append(self.spans[group.trip])
                self.spans[group.trip].members.append(group.members)
        self.departing: list[list[TripSpan]] = [[] for _ in layers]
        self.arriving: list[list[TripSpan]] = [[] for _ in layers]
        for span in self.spans.values():
            self.departing[span.first].append(span)
            self.arriving[span.last].append(span)
        self._find_breaks()

    def spans_in(self, layers: range) -> list[TripSpan]:
        under_way = [self.spans[group.trip] for group in self.layers[layers.start] if group.trip is not None]
        return under_way + [span for layer in layers[1:] for span in self.departing[layer]]

    def reach(self, span: TripSpan, layer: int) -> tuple[float, float]:
        """The y of a trip's top and bottom line."""
        layer = min(max(layer, span.first), span.last)
        members = span.members_at(layer)
        return self.rows[layer][members[0]], self.rows[layer][members[-1]]

    def _find_breaks(self) -> None:
        """Straight boxes are drawn over bent ones, so only a bent one is broken by another's bend."""
        moving: dict[int, list[str]] = {}
        for span in self.spans.values():
            for gap in range(span.first, span.last):
                for line in span.members[0]:
                    if line in self.bends[gap]:
                        span.breaks[gap] = line
                        moving.setdefault(gap, []).append(line)
        for span in self.spans.values():
            for gap in range(span.first, span.last) if span.breaks else ():
                top, bottom = self.reach(span, gap)
                for line in moving.get(gap, ()):
                    upper, lower = self.bends[gap][line].sweep
                    if upper - 2 * PAD < bottom and top < lower + 2 * PAD:
                        span.breaks.setdefault(gap, line)


def placed_plan(
    ordering: Ordering, slices: Sequence[Slice], placement: Placement, spacing: Spacing, row: float
) -> Plan:
    """Neighbouring boxes stand at least `row` pixels apart."""
    unit = max(unit_length(spacing, row), row / spacing.apart)
    rows = scaled_rows(ordering, placement, unit, 0)
    bends = [gap_bends(gap, *pair, unit, 0) for gap, pair in zip(placement.gaps, pairwise(rows), strict=True)]
    if any(abs(bend.dy) < _GRAIN for gap in bends for bend in gap.values()):
        # Thousands of drifts that no eye can see would each cost two arcs and break a box's text.
        rows = [{line: (y + _GRAIN / 2) // _GRAIN * _GRAIN for line, y in row.items()} for row in rows]
        bends = [_refitted(gap, *pair) for gap, pair in zip(bends, pairwise(rows), strict=True)]
    return Plan(
        [groups for _, groups in slices],
        [{line: rows[layer][line] for group in groups for line in group.members} for layer, groups in slices],
        [bends[layer] if later > layer else {} for (layer, _), (later, _) in pairwise(slices)],
    )


def _refitted(
    bends: Mapping[str, Bend], before: Mapping[str, float], after: Mapping[str, float]
) -> dict[str, Bend]:
    result = {}
    for line, bend in bends.items():
        if dy := after[line] - before[line]:
            scale = (bend.dx**2 + dy**2) / (2 * abs(dy)) / (bend.first + bend.second)
            result[line] = Bend(0, before[line], bend.dx, dy, bend.first * scale, bend.second * scale)
    return result
