"""Cutting a group's plan into pages by time."""

from bisect import bisect_right
from collections.abc import Iterator
from math import ceil

from storygen.draw.schedule.compact_axis import Columns, CompactAxis
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.time_axis import TimeAxis, grain
from storygen.draw.wording.clock import names_days
from storygen.model.schedule import DAY, HOUR

LONGEST_DAY = 36  # hours; a plan that is no longer is cut evenly, and not day by day
_MOST_STRETCH = 2.5  # by which a page's part is widened to fill it
_OPEN_ENDS = 40  # about what a split trip adds to the width of a page
_DAY_SHARE = 0.45  # of a page; narrower days share their pages
_RETRIES = 12  # times that the cuts are planned again because a page overflows
_BLANK_COST, _SPLIT_COST = 2, 0.7  # in pages: of a page left blank, and of a cut through all units' trips
_PARTS_OF_A_DAY = (24, 12, 8, 6, 4, 3, 2, 1)  # in hours
_BEND_GROWTH, _WIDEST_BEND = 0.1, 56  # the share of its arcs' width that a bend gets, up to so many pixels


def bend_width(natural: float, least: float = 13) -> float:
    """Paper is short, so bends are narrow."""
    return min(natural, least + _BEND_GROWTH * natural, _WIDEST_BEND)


def compact_frames(axis: CompactAxis, width: float, margins: tuple[float, float], dawn: int) -> list[Frame]:
    """Few and evenly filled pages, cut where few trips are under way, and each morning."""
    plan = axis.plan
    whole = axis.columns(range(len(plan.rows)), margins)
    xs = [0, *whole.lefts[1:], whole.width]
    running = [0.0] * len(xs)  # the share of the units whose trip a cut before each layer would split
    for run in plan.spans.values():
        for layer in range(run.first + 1, run.last + 1):
            running[layer] += len(run.members[0]) / (len(plan.duties) - len(plan.guests))

    # A page is wider than its part of the whole, since a split trip has its text on both sides.
    # So pages are planned by that estimate, and those that then overflow are ruled out.
    furthest = [max(bisect_right(xs, x + width) - 1, start + 1) for start, x in enumerate(xs[:-1])]
    days = [(time.written - dawn) // DAY for time in axis.times]
    mornings = [layer for layer in range(1, len(days)) if days[layer] > days[layer - 1]]
    if names_days(axis.wording.facts.schedule):
        bounds = [0, *mornings, len(days)]
        for earlier, morning, later in zip(bounds, mornings, bounds[2:], strict=False):
            if min(xs[morning] - xs[earlier], xs[later] - xs[morning]) > _DAY_SHARE * width:
                furthest[:morning] = [min(stop, morning) for stop in furthest[:morning]]
    stops = _best_stops(xs, running, furthest, width)
    pages: list[Columns] = []
    start, retries = 0, _RETRIES
    while start < len(plan.rows):
        stop = stops[start]
        while (columns := axis.columns(range(start, stop), margins)).width > width and stop > start + 1:
            stop -= 1
        if stop < stops[start] and retries:
            furthest[start] = stop
            stops = _best_stops(xs, running, furthest, width)
            pages, start, retries = [], 0, retries - 1
        else:
            pages.append(columns)
            start = stop
    return [axis.frame(page, min(width / max(page.width, 1), _MOST_STRETCH)) for page in pages]


def _best_stops(xs: list[float], running: list[float], furthest: list[int], width: float) -> list[int]:
    """For each layer that starts a page, the layer that starts the next."""
    cost, stops = [0.0] * len(xs), list(furthest)
    for start in reversed(range(len(stops))):
        full = width - _OPEN_ENDS * ((running[start] > 0) + 1)
        blank = {stop: 1 - (xs[stop] - xs[start]) / full for stop in range(start + 1, furthest[start] + 1)}
        cost[start], stops[start] = min(
            (cost[stop] + 1 + _BLANK_COST * share**2 + _SPLIT_COST * running[stop] ** 0.5, stop)
            for stop, share in blank.items()
        )
    return stops


def time_frames(axis: TimeAxis, width: float, hour: float, dawn: int) -> Iterator[Frame]:
    """Pages of equal length, with hours at least `hour` wide. Those with no trip are left out."""
    start, end = axis.span(hour)
    most, part = max(1, int(width / hour)), grain(hour)
    if end - start <= max(most, LONGEST_DAY) * HOUR:
        parts, fitting = ceil((end - start) / part), max(HOUR // part, int(width / hour * HOUR / part))
        step = ceil(parts / ceil(parts / fitting)) * part
    else:
        step = (most // 24 * 24 or next(hours for hours in _PARTS_OF_A_DAY if hours <= most)) * HOUR
        start -= (axis.written(start) - dawn) % min(step, DAY)
    since = start
    for left in range(start, end, step):
        frame = axis.frame(left, left + step, width * HOUR / step, since)
        if frame.boxes:
            since = left + step
            yield frame
