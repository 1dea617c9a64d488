"""`axis: time`: boxes at their true times, and bends squeezed in between."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from math import inf
from statistics import median

from storygen.draw.schedule.captions import Wording
from storygen.draw.schedule.frame import Clock, Frame, cut_out, fitted
from storygen.draw.schedule.plan import Plan, TripSpan
from storygen.draw.schedule.spreading import Scale, added_room, moved_clear, needed_widths, slanted
from storygen.draw.schedule.style import SPACE, TRAIN
from storygen.draw.schedule.windows import Event, bend_windows
from storygen.draw.toolkit.geometry import Bend
from storygen.model.schedule import DAY, HOUR, Moment

_NARROWEST_HOUR, _WIDEST_FOR_TEXT, _WIDEST_HOUR = 40, 360, 1200  # pixels per hour
_LAYER_FOR_TEXT, _WIDEST_LAYER, _FEWEST_LAYERS = 160, 600, 8  # the first two are average widths
_LEEWAY = 1.5  # how far a bend may stray from its gap, in its own widths
_GRID_STEPS = (HOUR // 4, HOUR // 2, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 7 * DAY, 70 * DAY)


def hour_width(wording: Wording, share: float, layers: int, least_box: float) -> float:
    """Pixels per hour at which `share` of the trips show all their text, and train numbers find room.

    Where that would be too wide, a trip of middling length still gets `least_box` pixels.
    """
    trips = wording.facts.schedule.trips
    span = max(trip.arrival.elapsed for trip in trips) - min(trip.departure.elapsed for trip in trips)
    busyness = max(layers, _FEWEST_LAYERS) * HOUR / max(span, HOUR)  # a sparse plan is not worth much room
    needs = sorted(
        wording.need(index) / max(1, trip.arrival.elapsed - trip.departure.elapsed)
        for index, trip in enumerate(trips)
    )
    middling = max(median(trip.arrival.elapsed - trip.departure.elapsed for trip in trips), 1)
    widest = max(_WIDEST_FOR_TEXT, least_box * HOUR / middling)
    hour = min(needs[int(share * (len(needs) - 1))] * HOUR, widest, _LAYER_FOR_TEXT * busyness)
    for duty in wording.facts.duties.values():
        # Numbers may stand above and below their boxes, so five in a row need the width of three.
        for index, later in zip(duty, duty[4:], strict=False):
            between = max(1, trips[later].arrival.elapsed - trips[index].departure.elapsed)
            hour = max(hour, 3 * (TRAIN.width(wording.train(index)) + SPACE) * HOUR / between)
    return min(max(hour, _NARROWEST_HOUR), _WIDEST_HOUR, _WIDEST_LAYER * busyness)


def _grid_step(scale: float) -> int:
    return next((step for step in _GRID_STEPS if step * scale >= (40 if step >= HOUR else 110)), 700 * DAY)


def grain(hour: float) -> int:
    """A drawing starts and ends on a full hour, or on a part of one where the grid marks those."""
    return min(_grid_step(hour / HOUR), HOUR)


class TimeAxis:
    """Cuts a plan into frames at any scale. If it `spreads`, minutes at which lines bend are widened."""

    def __init__(
        self, plan: Plan, wording: Wording, bend_width: Callable[[float], float], spreads: bool = False
    ) -> None:
        self.plan, self._bend_width, self._spreads = plan, bend_width, spreads
        self._trips = wording.facts.schedule.trips
        self._ends = wording.facts.ends
        moments = {moment for trip in self._trips for moment in (trip.departure, trip.arrival)}
        self._moments = sorted(moments, key=lambda moment: (moment.elapsed, moment.written))
        self._elapsed = [moment.elapsed for moment in self._moments]
        own = [self._trips[trip] for trip in plan.spans]
        self._first = min((trip.departure for trip in own), key=lambda moment: moment.elapsed)
        self._last = max((trip.arrival for trip in own), key=lambda moment: moment.elapsed)
        events = [list(self._events_of(layer)) for layer in range(len(plan.rows))]
        times = [[time for time, _ in layer] for layer in events]
        self._starts = [min(layer) for layer in times]
        self._pivots = [(max(earlier) + min(later)) / 2 for earlier, later in pairwise(times)]
        self._windows = bend_windows(plan, events, self._pivots)

    def span(self, hour: float) -> tuple[int, int]:
        """The times of the plan's own trips, rounded outward."""
        first, last, step = self._first, self._last, grain(hour)
        start = first.elapsed - first.written % step
        return start, max(last.elapsed + -last.written % step, start + HOUR)

    def frame(self, start: int, end: int, hour: float, since: int | None = None) -> Frame:
        """If the time from `since` to `start` is on no page, its bends are made up for on this one."""
        width, is_last = (end - start) * (hour / HOUR), end >= self._last.elapsed
        first = bisect_left(self._pivots, start if since is None else since)
        last = len(self._pivots) if is_last else bisect_left(self._pivots, end)
        gaps = range(first, last)
        xs = [(self._pivots[gap] - start) * hour / HOUR for gap in gaps]
        needs = needed_widths(self.plan, gaps, xs) if self._spreads else {}
        added = added_room(needs, self._windows, hour / HOUR, width)
        scale = Scale(start, (width - sum(added)) / (end - start), gaps, self._pivots, added)

        def extent(span: TripSpan) -> tuple[float, float]:
            departure, arrival = self._trips[span.trip].departure.elapsed, self._ends[span.trip].elapsed
            if departure >= end and not is_last:
                return inf, inf
            if arrival <= start and departure < start:
                return -inf, -inf
            left, right = scale.x(departure, span.first), scale.x(arrival, span.last)
            return min(left, width), min(right, width) if arrival <= end else right

        bends: dict[int, dict[str, Bend]] = {}
        spread: list[Bend] = []
        for gap in gaps:
            bends[gap] = self._bends(gap, start, end, scale, needs.get(gap, {}), spread)
        boxes, tracks = cut_out(self.plan, width, range(first, last + 1), bends, extent)
        anchors = [scale.x(self._starts[layer], layer) for layer in range(first, last + 1)]
        clock = self._clock(start, end, _grid_step(hour / HOUR), scale)._replace(widened=any(added))
        return Frame(width, self.plan.height, boxes, tracks, clock, anchors)

    def _bends(
        self, gap: int, start: int, end: int, scale: Scale, needs: Mapping[str, float], spread: list[Bend]
    ) -> dict[str, Bend]:
        """Each in the middle of its window, so that a line with time to spare keeps clear of the rest.
        Those with `needs` also keep clear of the bends in `spread`, and join them."""
        bends, pivot = {}, max(self._pivots[gap], start)
        for line, window in self._windows[gap].items():
            natural = self.plan.bends[gap][line]
            wanted = max(self._bend_width(natural.dx), needs.get(line, 0))
            low = max(scale.after(max(window.earliest, start), gap), scale.x(pivot, gap) - _LEEWAY * wanted)
            high = min(scale.before(min(window.latest, end), gap), scale.x(pivot, gap + 1) + _LEEWAY * wanted)
            across = max(min(wanted, 0.9 * (high - low)), 0.01)
            bends[line] = fitted(natural, (low + high - across) / 2, across)
            if line in needs:
                bends[line] = moved_clear(slanted(bends[line]), low, high, spread)
                spread.append(bends[line])
        return bends

    def _clock(self, start: int, end: int, step: int, scale: Scale) -> Clock:
        times: list[tuple[float, int]] = []
        days: list[tuple[float, int]] = []
        for elapsed in range(start, end + 1, _GRID_STEPS[0] if step < DAY else step):
            written, x = self.written(elapsed), scale.before(elapsed) if elapsed > start else 0
            if written % step == 0 or step >= DAY:
                times.append((x, written))
            if elapsed < end and (not days or written // DAY > days[-1][1]):
                days.append((x, written // DAY))
        return Clock(times, days, to_scale=True)

    def written(self, elapsed: int) -> int:
        """The clock at a true time, as the last event before it was written."""
        known: Moment = self._moments[max(0, bisect_right(self._elapsed, elapsed) - 1)]
        return elapsed + known.written - known.elapsed

    def _events_of(self, layer: int) -> Iterator[Event]:
        for span in self.plan.departing[layer]:
            yield self._trips[span.trip].departure.elapsed, self.plan.reach(span, layer)
        for span in self.plan.arriving[layer]:
            yield self._ends[span.trip].elapsed, self.plan.reach(span, layer)
