import pytest

from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.whole_day import whole_day
from storygen.draw.toolkit.layout_picture import layout_picture
from storygen.draw.wording.clock import hours_minutes
from storygen.kinds.registry import kind_of
from tests.draw.schedule.reading import Picture, by_departure
from tests.draw.schedule.rosters import EXAMPLES, laid_out, random_layout, read


def drawn(layout):
    chart, placement = ScheduleChart(layout), layout.placements[0]
    return Picture(layout_picture(layout, placement, chart, whole_day(chart, placement).figure).file())


@pytest.mark.parametrize("seed", range(8))
def test_every_trip_stands_at_its_true_times_on_its_units_lines(seed):
    layout = random_layout(seed)
    picture, trips = drawn(layout), by_departure(layout.document)
    boxes, lines = picture.boxes(), picture.lines()
    origin, start = boxes[0].extent[0], trips[0].departure.elapsed
    scale = (boxes[len(trips) - 1].extent[0] - origin) / (trips[-1].departure.elapsed - start)
    for mark, trip in enumerate(trips):
        left, top, right, bottom = boxes[mark].extent
        times = (origin + scale * (moment.elapsed - start) for moment in (trip.departure, trip.arrival))
        assert (left, right) == pytest.approx(tuple(times), abs=1.3)
        for unit in trip.units:
            # Between two trips of the same minute, a line moves straight up or down.
            before = [y for x, y in lines[unit] if x < left - 0.5][-1:]
            assert any(top < y < bottom for y in before + [y for x, y in lines[unit] if abs(x - left) <= 0.5])
    for label in (label for label in picture.labels if label.style == "hour"):
        assert label.text == hours_minutes(round((start + (label.x - origin) / scale) / 900) * 900)
    assert set(picture.texts("unit")) == {unit.id for unit in layout.document.units}
    assert picture.overlaps() == picture.cut_off() == []


def test_a_day_has_the_width_of_a_screen_and_numbers_its_services():
    layout = laid_out(EXAMPLES / "valley-day.yaml")
    picture = drawn(layout)
    numbers = {label.mark: label.text for label in picture.labels if label.style == "brief-train"}
    trips = enumerate(by_departure(layout.document))
    assert {mark: trip.train for mark, trip in trips if trip.kind == "service"}.items() <= numbers.items()
    assert picture.width < 1280 and "not to scale" not in " ".join(picture.texts())


@pytest.mark.parametrize("seed", range(4))
def test_in_a_tall_layout_each_unit_has_a_level_row_with_just_its_trips(seed, monkeypatch):
    layout = random_layout(seed)
    true = drawn(layout).boxes()
    monkeypatch.setattr("storygen.draw.schedule.whole_day._MOST_ROWS", 0)
    picture, trips = drawn(layout), by_departure(layout.document)
    rows = {y: unit for unit, points in picture.lines().items() for _, y in points}
    assert sorted(rows.values()) == sorted(unit.id for unit in layout.document.units)
    boxes = [(shape.mark, *shape.extent) for shape in picture.shapes if "box" in shape.classes]
    shown = [(mark, rows[(top + bottom) / 2]) for mark, _, top, _, bottom in boxes]
    assert sorted(shown) == sorted((mark, unit) for mark, trip in enumerate(trips) for unit in trip.units)
    assert all(
        (left, right) == pytest.approx(true[mark].extent[::2], abs=1) for mark, left, _, right, _ in boxes
    )
    assert picture.overlaps() == picture.cut_off() == []


@pytest.mark.parametrize(("units", "offered"), [(24, False), (25, True)])
def test_only_a_large_plan_has_it_and_it_needs_no_search(units, offered):
    trips = (f"- {{from: A, dep: 06:00, to: B, arr: 07:00, units: [u{n}]}}\n" for n in range(units))
    outputs = kind_of(read("trips:\n" + "".join(trips))).outputs()
    assert [output.needs for output in outputs if output.view] == [()] * offered
