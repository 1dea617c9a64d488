"""From an overview's columns and heights to pixels."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from math import sqrt
from typing import NamedTuple

from storygen.draw.overview.style import (
    BODY_HEIGHT,
    HALO,
    LEAST_ROW,
    MARGIN,
    MOST_ROW,
    NAME,
    PLACE,
    ROW,
    SMALL_NAME,
    WIDTH,
)
from storygen.draw.toolkit.geometry import Bend, LinePath, gap_bends, scaled_rows, short
from storygen.model.overview import Overview, Party

_HEADROOM, _CALLOUT_ROOM = 24, 20
_SMALL_STORY = 300  # pixels; fewer rows than fill this are spread
_WIDEST_COLUMN = 84
_BETWEEN_AREAS = 10
_BENDS_SHARE = 0.45  # of the width, at most
_SCENES_SHARE = 0.72  # of the rest goes by the number of scenes, whatever names need
_SAME_COMPANY = 0.6
_NAME_GAP = 16


class Area(NamedTuple):
    """A place for as long as somebody is in it, or a company that has no place."""

    place: str
    first: int
    parties: list[Party]  # one for each column
    spans: list[tuple[float, float]]  # the top and bottom row in each; a place's name has the top one

    @property
    def steps(self) -> range:
        return range(self.first, self.first + len(self.parties))

    @property
    def is_drawn(self) -> bool:
        return bool(self.place) or any(len(party.members) > 1 for party in self.parties)


@dataclass(frozen=True, slots=True)
class Segment:
    """A line from where it enters or returns to where it leaves."""

    line: str
    first: int
    last: int


class Grid:
    """Columns from `lefts` to `rights`, and in each the y of its lines."""

    def __init__(self, overview: Overview, names: Mapping[str, str]) -> None:
        self.overview = overview
        span = max(overview.placement.metrics.height, 1)
        headroom = _HEADROOM + _CALLOUT_ROOM * bool(overview.callouts)
        self.row = max(
            LEAST_ROW, min(max(ROW, _SMALL_STORY / span), MOST_ROW, (BODY_HEIGHT - 2 * headroom) / span)
        )
        headroom = max(_HEADROOM, min(headroom, round((BODY_HEIGHT - span * self.row) / 2)))
        self.name_style = NAME if self.row >= NAME.height + 0.2 else SMALL_NAME
        self.height = round(span * self.row) + 2 * headroom
        self.rows = scaled_rows(overview.ordering, overview.placement, self.row, headroom)
        self.parties = [
            {line: p for p in column.parties for line in p.members} for column in overview.columns
        ]
        self.areas = list(self._areas())
        self.segments = list(self._segments())

        def margin(rows: list[dict[str, float]]) -> float:
            widths = (
                self.name_style.width(names[line]) + _NAME_GAP
                for row in rows
                for line in row
                if line in names
            )
            return MARGIN + max(widths, default=0)

        start, end = margin(self.rows[:1]), margin(self.rows[-1:])
        gaps, columns = self._widths(WIDTH - start - end)
        self.lefts: list[float] = []
        self.rights: list[float] = []
        self.bends: list[dict[str, Bend]] = [{}]  # in the gap to the left of each column
        for gap, column in zip([0, *gaps], columns, strict=True):
            self.lefts.append(short(start + gap))
            start += gap + column
            self.rights.append(short(start))
        self.width = min(WIDTH, round(start + end))
        for step, routed in enumerate(overview.placement.gaps):
            squeeze = (self.lefts[step + 1] - self.rights[step]) / (routed.dx * self.row or 1)
            before, after = self.rows[step : step + 2]
            self.bends.append(gap_bends(routed, before, after, self.row, self.rights[step], squeeze))

    def _widths(self, room: float) -> tuple[list[float], list[float]]:
        """Of gaps and columns. Long bends are squeezed most, and a short area gets room for its name."""
        ideal = [gap.dx * self.row for gap in self.overview.placement.gaps]
        scale = _BENDS_SHARE * room / (sum(map(sqrt, ideal)) or 1)
        gaps = [min(width, scale * sqrt(width)) for width in ideal]
        for area in self.areas:
            for gap in {area.first - 1, area.steps[-1]} - {-1, len(gaps)}:
                gaps[gap] = max(gaps[gap], min(_BETWEEN_AREAS, 0.3 * room / len(gaps)))
        room -= sum(gaps)
        sizes = [len(column.scenes) ** 0.3 for column in self.overview.columns]
        least = [min(_SCENES_SHARE * room * size / sum(sizes), _WIDEST_COLUMN) for size in sizes]
        wanted = list(least)
        for area in self.areas:
            steps = area.steps
            lack = min(PLACE.width(area.place), 100) - HALO - sum(gaps[steps[0] : steps[-1]])
            for step in steps:
                wanted[step] = max(wanted[step], lack / len(steps))
        spare = (room - sum(wanted)) / len(wanted)
        if spare < 0:
            share = (room - sum(least)) / (sum(wanted) - sum(least))
            return gaps, [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
        return gaps, [max(width, min(width + spare, _WIDEST_COLUMN)) for width in wanted]

    def _areas(self) -> Iterator[Area]:
        """A place's area goes on while it shares a member or some of its height with the column before."""
        going: dict[str, Area] = {}
        for step, layer in enumerate(self.overview.ordering.layers):
            before, going = going, {}
            for group in sorted(layer, key=lambda group: -len(group.members)):
                if len(group.members) < 2:
                    continue
                party, top = self.parties[step][group.members[-1]], group.members[0]
                if not party.place and party.guessed == party.members:
                    continue
                span = self.rows[step][top], self.rows[step][group.members[-1]]
                if party.place:
                    key = top if top in before and self._joins(before[top], party, span) else ""
                else:
                    alike = (k for k, it in before.items() if not it.place and _mostly(it.parties[-1], party))
                    key = next(alike, "")
                area = before.pop(key) if key else Area(party.place, step, [], [])
                area.parties.append(party)
                area.spans.append(span)
                going[top] = area
                if not key:
                    yield area

    @staticmethod
    def _joins(area: Area, party: Party, span: tuple[float, float]) -> bool:
        top, bottom = area.spans[-1]
        return (top <= span[1] and span[0] <= bottom) or not set(party.members).isdisjoint(
            area.parties[-1].members
        )

    def forget_place(self, index: int) -> None:
        """An area whose name has no room is left as mere company, or as nothing around a single line."""
        area = self.areas[index]
        spans = [(top + self.row, bottom) for top, bottom in area.spans]
        self.areas[index] = area._replace(place="", spans=spans)

    def _segments(self) -> Iterator[Segment]:
        for line in self.overview.cast:
            for first, last in unbroken([step for step, row in enumerate(self.rows) if line in row]):
                yield Segment(line, first, last)

    def path(self, segment: Segment) -> LinePath:
        line, first, last = segment.line, segment.first, segment.last
        bends = [gap[line] for gap in self.bends[first + 1 : last + 1] if line in gap]
        return LinePath(self.lefts[first], self.rows[first][line], bends, self.rights[last])

    def is_seen(self, line: str, step: int) -> bool:
        return line not in self.parties[step][line].guessed

    def border(self, step: int) -> float:
        """The x between a column and the one before it."""
        return short((self.rights[step - 1] + self.lefts[step]) / 2) if step else self.lefts[0] - HALO


def _mostly(one: Party, other: Party) -> bool:
    """Whether they are much the same company. Two that are not get an area each, so that the change shows."""
    members = set(one.members)
    return len(members.intersection(other.members)) > _SAME_COMPANY * len(members.union(other.members))


def unbroken(steps: list[int]) -> Iterator[tuple[int, int]]:
    for _, run in groupby(enumerate(steps), lambda pair: pair[1] - pair[0]):
        numbers = [step for _, step in run]
        yield numbers[0], numbers[-1]
