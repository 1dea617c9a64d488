"""What the day sheets and the detail share: strips of the drawing, each under its own time axis."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

from storygen.draw.paper.sheet import Sheet
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.handout.sections import station_key
from storygen.draw.schedule.painter import Painting
from storygen.draw.schedule.plan import Plan
from storygen.draw.toolkit.elements import Elements, placed
from storygen.draw.toolkit.geometry import Box, gap_bends
from storygen.draw.toolkit.legend import legend_of
from storygen.model.names import natural_order
from storygen.model.paging import GroupLayout
from storygen.model.schedule import Schedule
from storygen.words.translation import _, ngettext

Folios = Mapping[tuple[str, int], Sequence[int]]  # the pages of the detail that show a (unit, trip)


@dataclass(frozen=True, slots=True, eq=False)
class Strip:
    """Some groups of units, for as much time as the width of a sheet holds."""

    groups: Sequence[int]  # counted from 1
    frame: Frame
    height: float  # in pixels, with its axis and the room around it


def group_plan(group: GroupLayout, row: float) -> Plan:
    """With rows that are `row` pixels apart."""
    lines = ([line for each in layer for line in each.members] for layer in group.layers)
    rows = [
        {line: round(place * row, 1) for line, place in zip(*pair, strict=True)}
        for pair in zip(lines, group.rows, strict=True)
    ]
    bends = [gap_bends(gap, *pair, row, 0) for gap, pair in zip(group.gaps, pairwise(rows), strict=True)]
    return Plan(group.layers, rows, bends, dict(group.guests))


def under_axis(painting: Painting, bounds: Box) -> Elements:
    return [*painting.axis.draw(), placed(painting.body, (0, painting.axis.height - bounds.top))]


def footer(
    chart: ScheduleChart, sheet: Sheet, strips: Iterable[Strip], drawn: Iterable[Elements], note: str
) -> Elements:
    """It explains just the marks and stations that these strips show."""
    trips = [chart.schedule.trips[box.trip] for strip in strips for box in strip.frame.boxes]
    codes = {code for trip in trips for code in (trip.origin, trip.destination)}
    if any(strip.frame.clock.widened for strip in strips):
        note = " ".join([note, _("Minutes at which lines bend are widened.")]).strip()
    return sheet.footer(legend_of(chain(*drawn)), note, station_key(chart.facts, codes))


def groups_named(strip: Strip, groups: int) -> str:
    """Nothing if it has all of them."""
    count, span = len(strip.groups), span_of(strip.groups)
    words = ngettext(
        "Unit group {group} of {groups}", "Unit groups {group} of {groups}", count, group=span, groups=groups
    )
    return words if count < groups else ""


def types_named(schedule: Schedule, units: Collection[str]) -> str:
    types = {unit.type for unit in schedule.units if unit.id in units and unit.type}
    return ", ".join(sorted(types, key=natural_order))


def span_of(numbers: Collection[int]) -> str:
    return "–".join(map(str, sorted({min(numbers), max(numbers)})))
