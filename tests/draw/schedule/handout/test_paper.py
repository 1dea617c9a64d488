"""What only paper has: trips that are cut, minutes that are widened, and type that grows."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise

import pytest

from storygen.draw.schedule.chart import ScheduleChart
from tests.draw.schedule.handout.test_booklet import drawings, printed, shuttles
from tests.draw.schedule.reading import by_departure
from tests.draw.schedule.rosters import laid_out, random_layout

# Two trains reverse within a minute, every two hours.
EXCHANGES = "trips:\n" + "".join(
    f"- {{train: {hour}{n}, from: X, dep: {hour}:00, to: X, arr: {hour + 1}:59, units: [{units}]}}\n"
    for hour, trains in zip(range(6, 22, 2), [("a, b", "c, d"), ("b, a", "d, c")] * 4, strict=True)
    for n, units in enumerate(trains)
)


@cache
def strips_of(layout, axis, paper):
    pages = printed(layout, axis=axis, paper=paper)
    return [[strip for page in pages for strip in page.strips(kind)] for kind in ("strip", "day-strip")]


def clock(moment):
    return f"{moment.written // 3600 % 24:02}:{moment.written // 60 % 60:02}"


def cut_trips(layout, axis, paper):
    """Checks each, and counts them."""
    trips, count = by_departure(layout.document), 0
    for strips in strips_of(layout, axis, paper):
        shown = Counter(mark for strip in strips for mark in strip.boxes())
        for strip in strips:
            for mark in (mark for mark in strip.boxes() if shown[mark] > 1):
                text = " ".join(label.text for label in strip.labels if label.mark == mark)
                assert clock(trips[mark].departure) in text
                assert clock(trips[mark].arrival) in text
                count += 1
    return count


def run_along(strip):
    """For each two bends, the height in points over which they are within a point and a half."""

    def x_at(points, y):
        (x1, y1), (x2, y2) = points
        return x1 + (x2 - x1) * (y - y1) / (y2 - y1)

    arcs = [(unit, arc) for unit, line in strip.lines().items() for arc in pairwise(line)]
    found = Counter()
    for (unit, one), (partner, other) in combinations([a for a in arcs if a[1][0][1] != a[1][1][1]], 2):
        top, bottom = (
            max(min(y for _, y in arc) for arc in (one, other)),
            min(max(y for _, y in arc) for arc in (one, other)),
        )
        near = (y for y in range(int(top) + 1, int(bottom)) if abs(x_at(one, y) - x_at(other, y)) < 1.5)
        found[unit, partner, round(one[0][0] / 30)] += sum(1 for _ in near) * (unit != partner)
    return max(found.values(), default=0)


@pytest.mark.parametrize("axis", ["time", "compact"])
def test_a_cut_trip_keeps_its_times(axis):
    assert sum(cut_trips(random_layout(seed), axis, "A4") for seed in range(4))


def test_a_real_plan_to_scale(real_inputs):
    layout = laid_out(real_inputs / "schedules" / "sbb-2-days.yaml")
    assert cut_trips(layout, "time", "A3")
    assert max(run_along(strip) for strips in strips_of(layout, "time", "A3") for strip in strips) < 10


def test_bends_at_one_minute_are_spread():
    strips, _ = strips_of(laid_out(EXCHANGES), "time", "A4")
    assert 0 < max(map(run_along, strips)) < 10


@pytest.mark.parametrize("seed", [None, 0, 1, 2, 3])
def test_a_widened_axis_has_every_trip_between_the_right_hours(seed):
    layout = laid_out(EXCHANGES) if seed is None else random_layout(seed)
    trips = by_departure(layout.document)
    for strip in strips_of(layout, "time", "A4")[0]:
        ruler = next(shape for shape in strip.shapes if "ruler" in shape.classes and shape.mark is None)
        ticks = [(part[0][0], text) for part, text in zip(ruler.parts[1:], strip.texts("hour"), strict=True)]
        for mark, box in strip.boxes().items():
            for x, moment in ((box.extent[0], trips[mark].departure), (box.extent[2], trips[mark].arrival)):
                for (left, first), (right, last) in pairwise(ticks):
                    if left + 1.5 < x < right - 1.5 and first < last:
                        assert first <= clock(moment) <= last


def test_a_few_vehicles_with_many_trips_get_large_type():
    layout = shuttles(6, 190)
    pages = drawings(printed(layout, paper="A3"))
    assert len(pages) <= 2
    assert min(label.size for page in pages for strip in page.strips() for label in strip.labels) >= 8
    overview = printed(layout, paper="A3", axis="time")[0]
    assert min(label.size for strip in overview.strips("day-strip") for label in strip.labels) >= 8
    assert max(box.extent[3] for box in overview.boxes().values()) > 0.75 * overview.height


def test_a_unit_keeps_its_colour_whatever_else_changes():
    def colours(*trains):
        rows = (
            f"- {{from: X, dep: {h}:00, to: X, arr: {h}:30, units: [{u}]}}\n" for h, u in enumerate(trains, 6)
        )
        return ScheduleChart(laid_out("trips:\n" + "".join(rows))).unit_colours

    before, after = colours("0755, 0758", "0761", "0764, 0755"), colours("0700, 0764", "0761, 0755", "0759")
    assert len(set(before.values())) == 4
    assert all(before[unit] == after[unit] for unit in ("0755", "0761", "0764"))
