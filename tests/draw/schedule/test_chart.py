import json
import re

import pytest

import storygen
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.wording.clock import hours_minutes
from storygen.model.options import OBJECTIVES
from tests.draw.schedule.checks import assert_legible, assert_traceable, rows_between
from tests.draw.schedule.reading import Picture, by_departure
from tests.draw.schedule.rosters import AXES, EXAMPLES, laid_out, random_layout, with_options

COAST = EXAMPLES / "coast.yaml"
BROKEN = """
units: {a: {type: EMU, next: b}, b: {next: a}, spare: {}}
trips:
  - {train: 1, from: X, dep: 06:00, to: Y, arr: 07:00, units: [a]}
  - {train: 2, from: Z, dep: 07:00, to: W, arr: 09:00, units: [a]}
  - {train: 3, from: X, dep: 06:00, to: X, arr: 07:00, units: [b]}
"""


def drawn(layout, axis="compact", objective=None):
    return Picture(storygen.render_svg(with_options(layout, axis=axis), objective))


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("seed", range(24))
def test_random_schedules_are_legible_and_traceable(seed, axis):
    layout = random_layout(seed)
    picture = drawn(layout, axis)
    assert len(picture.boxes()) == len(layout.document.trips)
    assert_legible(picture, layout.document)
    assert_traceable(picture, layout.document)


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_objective_is_legible_and_traceable(objective, axis):
    layout = laid_out(COAST, OBJECTIVES)
    picture = drawn(layout, axis, objective)
    assert_legible(picture, layout.document)
    assert_traceable(picture, layout.document)


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("name", ["rssched", "sbb-2-days", "dsb-day"])
def test_real_rosters_are_legible_and_traceable(real_inputs, name, axis):
    layout = laid_out(real_inputs / "schedules" / f"{name}.yaml")
    picture = drawn(layout, axis)
    assert_legible(picture, layout.document)
    assert_traceable(picture, layout.document)


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("arrival", ["06:00", "06:01", "07:00"])
@pytest.mark.parametrize("train", ["train: 77,", ""])
def test_a_single_trip_of_any_length_shows(train, arrival, axis):
    layout = laid_out(f"trips: [{{{train} from: X, dep: '06:00', to: Y, arr: '{arrival}', units: [a]}}]")
    picture = drawn(layout, axis)
    left, _, right, _ = picture.boxes()[0].extent
    assert right - left >= 0.99
    assert picture.texts("unit") == ["a", "a"]
    assert_legible(picture, layout.document)


def test_a_composition_is_one_box_with_the_front_unit_on_top():
    layout = laid_out(COAST)
    picture = drawn(layout)
    coupled = [(mark, trip) for mark, trip in enumerate(by_departure(layout.document)) if trip.units[1:]]
    assert len(coupled) == 8
    for mark, trip in coupled:
        left, top, _, bottom = picture.boxes()[mark].extent
        front, rear = (rows_between(picture.lines()[unit], left + 1, left + 2)[0] for unit in trip.units)
        assert top < front < rear < bottom


def test_a_band_follows_its_line_through_a_bend():
    picture = drawn(laid_out(COAST, OBJECTIVES), objective="centered")
    trips, bands = by_departure(laid_out(COAST).document), 0
    for mark, box in picture.boxes().items():
        left, _, right, _ = box.extent
        line = picture.lines()[trips[mark].units[0]]
        rows = rows_between(line, left + 1, right - 1)
        bands += len(set(rows)) > 1
        edges = {round(y, 1) for _, y in box.parts[0]}
        assert all(any(abs(row - 14 - edge) < 0.3 for edge in edges) for row in rows)
    assert bands > 3


def test_every_box_of_a_compact_axis_has_stations_and_times():
    layout = laid_out(EXAMPLES / "valley-day.yaml")
    picture, names = drawn(layout), dict(layout.document.stations)
    for mark, trip in enumerate(by_departure(layout.document)):
        texts = {label.text for label in picture.labels if label.mark == mark}
        assert {hours_minutes(trip.departure.written), hours_minutes(trip.arrival.written)} <= texts
        assert all({code, names[code]} & texts for code in (trip.origin, trip.destination))


def test_the_ends_of_a_line_name_unit_type_stations_and_next_duty():
    picture = drawn(laid_out(COAST))
    (start, _), *_, (end, _) = line = picture.lines()["0758"]

    def beside(x, y):
        near = (label for label in picture.labels if label.mark is None and abs(label.y - y) < 12)
        return [label.text for label in near if min(abs(label.left - x), abs(label.right - x)) < 10]

    assert beside(start, line[0][1]) == ["0758", "EMU-4 · Dp"]
    assert beside(end, line[-1][1]) == ["0758", "Nh · next 0755"]


def test_long_unit_names_keep_what_tells_them_apart():
    names = [f"Northern depot, long fleet list, set {n} of the winter plan" for n in (1, 2)]
    trips = "".join(f"- {{from: X, dep: 06:00, to: Y, arr: 07:00, units: ['{name}']}}\n" for name in names)
    assert len(set(drawn(laid_out(f"trips:\n{trips}")).texts("unit"))) == 2


def test_kinds_differ_without_colour():
    markup = storygen.render_svg(laid_out(COAST))
    dashes = dict(re.findall(r"\.run\.(\w+)\{[^}]*stroke-dasharray:([^;}]+)", markup))
    assert dashes.keys() == {"empty", "maintenance"}
    assert dashes["empty"] != dashes["maintenance"]
    boxes = Picture(markup).boxes()
    for mark, trip in enumerate(by_departure(laid_out(COAST).document)):
        assert boxes[mark].classes | {"service"} == {"box", "service", trip.kind}


@pytest.mark.parametrize("axis", AXES)
def test_signs_stand_where_units_couple_and_part(axis):
    layout = laid_out(COAST)
    picture, trips = drawn(layout, axis), by_departure(layout.document)
    for kind, side, trains in (("couple", 0, "560 564 711 715"), ("uncouple", 2, "561 565 712 716")):
        extents = [box.extent for mark, box in picture.boxes().items() if trips[mark].train in trains.split()]
        signs = picture.signs(kind)
        assert len(signs) == len(extents) == 4
        for extent in extents:
            assert any(abs(x - extent[side]) < 7 and extent[1] < y < extent[3] for x, y in signs)


def test_both_signs_of_a_trip_that_takes_no_time_show():
    layout = laid_out("""
trips:
  - {from: X, dep: 06:00, to: Y, arr: 07:00, units: [a]}
  - {from: Y, dep: 08:00, to: Z, arr: 08:00, units: [a, b]}
  - {from: Z, dep: 09:00, to: X, arr: 10:00, units: [b]}
""")
    picture = drawn(layout, "time")
    ((joined, _),), ((parted, _),) = picture.signs("couple"), picture.signs("uncouple")
    assert parted - joined >= 10.9


@pytest.mark.parametrize("axis", AXES)
def test_warnings_are_marked_and_cover_no_text(axis):
    picture = drawn(laid_out(BROKEN), axis)
    jump, stranded = picture.signs("warning")
    assert abs(jump[0] - picture.boxes()[2].extent[0]) < 30
    assert 0 < stranded[0] - picture.lines()["a"][-1][0] < 20
    for x, y in (jump, stranded):
        assert not [
            each for each in picture.labels if each.left < x < each.right and each.top < y < each.bottom
        ]
    assert "Next trip or duty starts elsewhere" in picture.texts()


def test_a_sound_schedule_has_no_warning():
    picture = drawn(laid_out(COAST))
    assert picture.signs("warning") == []
    assert "Next trip or duty starts elsewhere" not in picture.texts()


def test_a_unit_without_trips_has_no_line():
    assert drawn(laid_out(BROKEN)).lines().keys() == {"a", "b"}


def test_details_give_couplings_and_warnings():
    coast, broken = ScheduleChart(laid_out(COAST)), ScheduleChart(laid_out(BROKEN))
    (peak,) = (mark for mark in coast.marks if mark.title == "560 North Harbour – Central")
    assert dict(peak.facts) == {"Departs": "Nh 06:18", "Arrives": "Ce 07:15", "Couple": "0758 and 0755 at Nh"}
    assert [text for label, text in broken.marks[2].facts if label == "Warning"] == [
        "a arrived at Y",
        "a ends at W, but b starts at X",
    ]
    assert dict(broken.lines[0].facts)["Warning"] == "b starts at X"


def test_a_note_shows_where_its_box_has_room():
    assert "maintenance · Brake test and wash" in drawn(laid_out(COAST), "time").texts()


def test_objectives_share_their_anchors():
    layout = random_layout(2)
    layout = storygen.layout(layout.document, objectives=("linear", "centered"), effort="draft", jobs=1)
    one, other = (ScheduleChart(layout).figure(placement).anchors for placement in layout.placements)
    assert len(one) == len(other) >= len(layout.ordering.layers)
    assert list(one) == sorted(one)


def test_a_trip_goes_by_its_number_or_else_by_its_departure_too(tmp_path):
    rows = [
        ("7", "08:00", "a"),
        ("S1", "09:05", "a"),
        ("S1", "06:00", "b"),
        ("S1", "06:00", "c"),
        ("", "25:10", "b"),
    ]
    trips = [
        {
            "train": train,
            "from": "Elm Road",
            "dep": dep,
            "to": "Elm Road",
            "arr": f"{dep[:2]}:50",
            "units": [unit],
        }
        for train, dep, unit in rows
    ]
    (file := tmp_path / "plan.yaml").write_text(json.dumps({"trips": trips}))
    chart = ScheduleChart(storygen.layout(storygen.load(file), effort="draft", jobs=1, objectives="linear"))
    assert [(event.id, chart.marks[event.mark].lines) for event in chart.events] == [
        ("s1-0600-elm-road", (1,)),
        ("s1-0600-elm-road~2", (2,)),
        ("7", (0,)),
        ("s1-0905-elm-road", (0,)),
        ("1-0110-elm-road", (1,)),
    ]


@pytest.mark.parametrize("axis", AXES)
def test_a_warning_on_a_first_trip_stands_between_the_units_name_and_the_box(axis):
    late = """
units: {a: {type: EMU, next: b}, b: {type: EMU, next: a}}
trips:
  - {train: 1, from: X, dep: 22:00, to: Y, arr: 06:30, units: [a]}
  - {train: 2, from: Y, dep: 05:00, to: X, arr: 06:00, units: [b]}
"""
    picture = drawn(laid_out(late), axis)
    (start,) = (label for label in picture.labels if label.text == "EMU · Y")
    xs = [x for x, _y in picture.signs("warning")]
    assert start.right < min(xs) <= max(xs) < picture.boxes()[0].extent[0]
    assert not picture.overlaps() and not picture.cut_off()
