import pytest

import storygen
from storygen.draw.toolkit.axis import BAND_INSET, INDENT
from storygen.draw.wording.clock import hours_minutes
from tests.draw.schedule.reading import Picture, by_departure
from tests.draw.schedule.rosters import AXES, EXAMPLES, laid_out, random_layout, with_options


def drawn(layout, axis):
    return Picture(storygen.render_svg(with_options(layout, axis=axis)))


def hours(picture):
    return [label for label in picture.labels if label.style == "hour"]


@pytest.mark.parametrize("seed", range(12))
def test_box_edges_stand_at_their_true_times(seed):
    layout = random_layout(seed)
    picture, trips = drawn(layout, "time"), by_departure(layout.document)
    boxes = picture.boxes()
    origin, start = boxes[0].extent[0], trips[0].departure.elapsed
    scale = (boxes[len(trips) - 1].extent[0] - origin) / (trips[-1].departure.elapsed - start)
    for mark, trip in enumerate(trips):
        left, _, right, _ = boxes[mark].extent
        assert left == pytest.approx(origin + scale * (trip.departure.elapsed - start), abs=0.3)
        end = origin + scale * (trip.arrival.elapsed - start)
        assert right == pytest.approx(max(end, left + 1), abs=0.4)

    (grid,) = (shape for shape in picture.shapes if "grid" in shape.classes)
    for (x, _), _ in grid.parts:
        minute = round((start + (x - origin) / scale) / 900) * 900
        assert x == pytest.approx(origin + scale * (minute - start), abs=0.5)
        assert [label.text for label in hours(picture) if abs(label.x - x) < 15] == [hours_minutes(minute)]


@pytest.mark.parametrize(
    ("departure", "arrival", "lasts", "marks"),
    [
        (
            "2026-10-25T01:00+02:00",
            "2026-10-25T02:00+01:00",
            2,
            ["01:00", "02:00", "02:00", "03:00", "04:00"],
        ),
        ("2026-03-29T00:00+01:00", "2026-03-29T03:00+02:00", 2, ["00:00", "01:00", "03:00", "04:00"]),
    ],
)
def test_a_clock_change_keeps_lengths_true_and_times_as_written(departure, arrival, lasts, marks):
    day, offset = arrival[:10], arrival[-6:]
    layout = laid_out(f"""
trips:
  - {{train: 1, from: X, dep: "{departure}", to: Y, arr: "{arrival}", units: [a]}}
  - {{train: 2, from: Y, dep: "{day}T03:00{offset}", to: X, arr: "{day}T04:00{offset}", units: [a]}}
""")
    picture = drawn(layout, "time")
    across, hour = (box.extent[2] - box.extent[0] for _, box in sorted(picture.boxes().items()))
    assert across == pytest.approx(lasts * hour, abs=0.3)
    assert [label.text for label in hours(picture) if label.text.endswith(":00")] == marks
    assert {departure[11:16], arrival[11:16]} <= {label.text for label in picture.labels if label.mark == 0}


def test_trips_that_are_months_apart_make_no_giant():
    layout = laid_out("""
trips:
  - {train: 1, from: X, dep: 2026-01-05 06:00, to: Y, arr: 2026-01-05 06:30, units: [a]}
  - {train: 2, from: Y, dep: 2026-11-05 06:00, to: X, arr: 2026-11-05 06:30, units: [a]}
""")
    picture = drawn(layout, "time")
    assert picture.width < 6000
    assert picture.overlaps() == []


@pytest.mark.parametrize("seed", range(12))
def test_no_tick_of_a_compact_axis_contradicts_a_box(seed):
    layout = random_layout(seed)
    picture = drawn(layout, "compact")
    assert len(hours(picture)) > 1
    assert contradictions(picture, layout.document) == []


@pytest.mark.parametrize(
    "text",
    [
        """
trips:
  - {from: Ash, dep: 06:00, arr: 12:30, units: [a], kind: maintenance}
  - {train: 1, from: Ash, dep: 12:00, to: Birch, arr: 13:00, units: [b]}
""",
        """
rules: {overlaps: warn}
trips:
  - {train: 1, from: Ash, dep: 06:00, to: Birch, arr: 09:30, units: [a]}
  - {train: 2, from: Birch, dep: 07:00, to: Ash, arr: 08:00, units: [a]}
  - {train: 3, from: Ash, dep: 10:00, to: Birch, arr: 11:00, units: [a]}
""",
    ],
    ids=["side by side", "cut short by a clash"],
)
def test_nor_where_the_sides_of_boxes_are_not_at_their_times(text):
    layout = laid_out(text)
    picture = drawn(layout, "compact")
    assert len(hours(picture)) > 1
    assert contradictions(picture, layout.document) == []


def contradictions(picture, schedule):
    """The ticks with a later time under or left of them, or an earlier one under or right of them."""
    trips = by_departure(schedule)
    sides = [
        (box.extent[side], moment.written // 60)
        for mark, box in picture.boxes().items()
        for side, moment in ((0, trips[mark].departure), (2, trips[mark].arrival))
    ]
    found = []
    for label in hours(picture):
        left = [time for x, time in sides if x < label.x + 0.5]
        right = [time for x, time in sides if x > label.x - 0.5]
        possible = range(max(left or [min(right)]), min(right or [max(left)]) + 1)
        if label.text not in (hours_minutes(60 * minute) for minute in possible):
            found.append(label)
    return found


@pytest.mark.parametrize("axis", AXES)
def test_a_picture_says_so_if_it_is_not_to_scale(axis):
    said = " ".join(drawn(random_layout(0), axis).texts())
    assert ("Time is not to scale." in said) == (axis == "compact")


@pytest.mark.parametrize("axis", AXES)
def test_each_trip_departs_under_the_name_of_its_day(axis):
    """The layout puts the arrival of train 1 and the departure of train 3 into one layer."""
    layout = laid_out("""
trips:
  - {train: 1, from: X, dep: 2026-12-14 22:00, to: Y, arr: 2026-12-14 23:00, units: [a]}
  - {train: 3, from: X, dep: 2026-12-15 06:00, to: Y, arr: 2026-12-15 07:00, units: [b]}
  - {train: 4, from: Y, dep: 2026-12-15 08:00, to: X, arr: 2026-12-15 09:00, units: [a, b]}
""")
    picture = drawn(layout, axis)
    monday, tuesday = sorted(
        (label for label in picture.labels if label.style == "band-name"), key=lambda each: each.x
    )
    assert (monday.text, tuesday.text) == ("Mon 14 Dec", "Tue 15 Dec")
    starts = tuesday.left - INDENT - BAND_INSET
    assert picture.boxes()[0].extent[2] - 0.2 <= starts <= picture.boxes()[1].extent[0] + 0.2


def test_one_day_that_runs_past_midnight_names_no_days():
    assert drawn(laid_out(EXAMPLES / "coast.yaml"), "time").texts("band-name") == []


def test_the_short_trips_of_a_metro_hold_their_text_and_start_the_axis():
    trips = (
        f"- {{train: U{1000 + n}, from: Ost, dep: {hours_minutes(start)}, to: West, "
        f"arr: {hours_minutes(start + 360)}, units: [a]}}\n"
        for n, start in enumerate(range(19800, 27000, 540))
    )
    picture = drawn(laid_out("trips:\n" + "".join(trips)), "time")
    assert {label.text for label in picture.labels if label.mark == 0} == {"U1000", "Ost", "West"}
    assert hours(picture)[0].text == "05:30"


def test_a_locomotive_that_has_no_room_before_its_train_is_named_inside_it():
    picture = drawn(
        laid_out("""
trips:
  - {train: 1, from: X, dep: 20:00, to: Y, arr: 22:58, units: [Re 460, a, b]}
  - {train: 2, from: Y, dep: 23:00, to: Z, arr: 03:00, units: [Taurus, a, b]}
"""),
        "time",
    )
    for mark, name in enumerate(("Re 460", "Taurus")):
        left, top, right, bottom = picture.boxes()[mark].extent
        labels = [label for label in picture.labels if label.text == name and label.style == "unit"]
        inside = [
            label for label in labels if left < label.left and label.right < right and top < label.y < bottom
        ]
        assert [round(label.y - picture.lines()[name][0][1]) for label in inside] == [
            pytest.approx(10, abs=2)
        ]
    assert picture.overlaps() == []
