import re
from functools import cache
from itertools import pairwise, product

import pytest

from storygen.draw.schedule.handout.booklet import handout_pages
from storygen.kinds.schedule import PAGING
from tests.draw.schedule.checks import assert_legible, assert_traceable
from tests.draw.schedule.reading import Picture, by_departure
from tests.draw.schedule.rosters import AXES, EXAMPLES, laid_out, random_layout, with_options
from tests.rendering import result_of

VALLEY = EXAMPLES / "valley-day.yaml"
PRINTERS_MARGIN = 20  # points


def printed(layout, **options):
    layout = with_options(layout, **options)
    leaves = handout_pages(layout, result_of(PAGING, layout.document))
    return [Picture(str(leaf.as_element())) for leaf in leaves]


@cache
def valley(axis):
    return printed(laid_out(VALLEY), axis=axis, paper="A4")


def drawings(pages):
    return [page for page in pages if page.strips()]


def assert_sound(pages, schedule):
    for page in pages:
        assert (page.overlaps(), page.cut_off(PRINTERS_MARGIN)) == ([], [])
        assert min(label.size for label in page.labels) >= 6
    strips, days = (
        [(folio, strip) for folio, page in enumerate(pages, 1) for strip in page.strips(kind)]
        for kind in ("strip", "day-strip")
    )
    for folio, strip in strips + days:
        footer = min(label.top for label in pages[folio - 1].labels if label.style == "page-note")
        assert max(box.extent[3] for box in strip.boxes().values()) < footer
    for _, strip in strips:
        assert_legible(strip, schedule, PRINTERS_MARGIN)
        assert_traceable(strip, schedule)
    work = {(mark, unit) for mark, trip in enumerate(by_departure(schedule)) for unit in trip.units}
    for level in filter(None, (strips, days)):
        shown = {leg for _, strip in level for leg in product(strip.boxes(), strip.lines())}
        assert work <= shown
    assert_lines_continue(strips, schedule)


def assert_lines_continue(strips, schedule):
    """Each line is named on both sides of every strip, and goes on at the same height in the one named."""

    def height(strip, y):
        return y - min(label.y for label in strip.labels if label.style == "hour")

    for unit in schedule.units:
        places = [place for place, (_, strip) in enumerate(strips) if unit.id in strip.lines()]
        assert places == list(range(places[0], places[-1] + 1))
        assert all(strips[place][1].texts("unit").count(unit.id) == 2 for place in places)
        for (folio, strip), (later, following) in pairwise(strips[places[0] : places[-1] + 1]):
            end, start = strip.lines()[unit.id][-1], following.lines()[unit.id][0]
            assert detail(strip, end) == ("see below" if later == folio else f"to p. {later}")
            assert detail(following, start).endswith("from above" if later == folio else f"from p. {folio}")
            assert height(following, start[1]) == pytest.approx(height(strip, end[1]), abs=0.3)


def detail(page, end):
    x, y = end
    marks = (label for label in page.labels if re.search(r"((from|to) p\. \d+|above|below)$", label.text))
    return min(marks, key=lambda label: abs(label.x - x) + abs(label.y - y)).text


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("seed", range(20))
def test_random_schedules(seed, axis):
    layout = random_layout(seed)
    assert_sound(
        printed(layout, axis=axis, paper=("A4", "letter", "A3", "tabloid")[seed % 4]), layout.document
    )


@pytest.mark.parametrize("axis", AXES)
@pytest.mark.parametrize("seed", range(1000, 1005))
def test_random_schedules_that_are_too_tall_for_a_page(seed, axis):
    layout = random_layout(seed, 45, 150)
    assert_sound(printed(layout, axis=axis, paper="A4"), layout.document)


@pytest.mark.parametrize(
    ("name", "axis", "paper"),
    [
        ("rssched", "time", "A4"),
        ("sbb-2-days", "compact", "A3"),
        ("sbb-2-days", "time", "A4"),
        ("dsb-day", "compact", "A3"),
        ("dsb-day", "time", "A3"),
    ],
)
def test_real_rosters(real_inputs, name, axis, paper):
    layout = laid_out(real_inputs / "schedules" / f"{name}.yaml")
    assert_sound(printed(layout, axis=axis, paper=paper), layout.document)


@pytest.mark.parametrize("axis", AXES)
def test_a_large_plan_is_cut_by_time_and_by_groups_of_units(axis):
    pages = drawings(valley(axis))
    groups = [re.search(r"Unit group (\d+) of", " ".join(page.texts()))[1] for page in pages]
    assert 1 < len(set(groups)) < len(groups)
    assert groups == sorted(groups)
    assert_sound(valley(axis), laid_out(VALLEY).document)


@pytest.mark.parametrize("axis", AXES)
def test_what_each_page_repeats(axis):
    pages = valley(axis)
    for folio, page in enumerate(pages, 1):
        title, valid = (
            "Wendle Valley Railway, weekday",
            "Valid Mondays to Fridays, 14 Dec 2026 to 11 Jun 2027",
        )
        assert {title, valid, f"Page {folio} of {len(pages)}"} <= set(page.texts())
    for page in drawings(pages):
        kinds = {by_departure(laid_out(VALLEY).document)[mark].kind for mark in page.boxes()}
        shown = {"Empty run": "empty" in kinds, "Maintenance": "maintenance" in kinds, "Service": True}
        shown |= {"Couple": page.signs("couple"), "Uncouple": page.signs("uncouple")}
        assert shown.keys() & page.texts("small-print") == {key for key in shown if shown[key]}
        assert any("Km = Kingsmere" in text for text in page.texts())
        assert len(page.texts("hour")) > 1


def test_a_schedule_with_dates_is_valid_on_them():
    layout = laid_out("""
trips:
  - {from: X, dep: 2026-12-31 22:00, to: Y, arr: 2026-12-31 23:00, units: [a]}
  - {from: Y, dep: 2027-01-02 06:00, to: X, arr: 2027-01-02 07:00, units: [a]}
""")
    assert "31 Dec 2026 to 2 Jan 2027" in printed(layout)[0].texts()


def test_a_partner_from_another_group_is_named_with_a_page_that_shows_the_trip():
    units = [f"u{number}" for number in range(40)]
    rows = [(6, units[n], units[n + 1]) for n in range(0, 40, 2)] + [
        (8, *units[n : n + 2]) for n in range(1, 39, 2)
    ]
    trips = (f"- {{from: X, dep: {h}:00, to: X, arr: {h + 1}:00, units: [{a}, {b}]}}\n" for h, a, b in rows)
    pages = printed(laid_out("trips:\n" + "".join(trips)), paper="A4")
    guests = [
        (page, label)
        for page in pages
        for label in page.labels
        if re.fullmatch(r"u\d+ \(p\. \d+\)", label.text)
    ]
    assert guests
    for page, label in guests:
        unit, folio = label.text[:-1].split(" (p. ")
        boxes = {mark: box.extent for mark, box in page.boxes().items()}
        (mark,) = (
            mark for mark, box in boxes.items() if box[0] < label.x < box[2] and box[1] < label.y < box[3]
        )
        assert unit not in page.lines()
        assert unit in pages[int(folio) - 1].lines()
        assert mark in pages[int(folio) - 1].boxes()


def test_a_train_longer_than_a_page_is_high():
    layout = laid_out(
        f"trips: [{{train: 9, from: X, dep: '6:00', to: Y, arr: '7:00', units: {list(range(70))}}}]"
    )
    assert_sound(printed(layout, paper="A4"), layout.document)


def test_trains_that_fit_a_page_only_because_they_stand_close_have_several_day_sheets():
    trains = ([f"u{train}{unit}" for unit in range(9)] for train in range(3))
    trips = (
        f"- {{from: X, dep: '{hour}:00', to: X, arr: '{hour}:50', units: {units}}}\n"
        for units in trains
        for hour in range(34)
    )
    layout = laid_out("layout: {spacing: {together: 0.05}}\ntrips:\n" + "".join(trips))
    pages = printed(layout, paper="A4")
    days = [set(page.lines()) for page in pages if page.strips("day-strip")]
    assert sorted(map(len, days)) == [9, 18]
    assert all(set(page.lines()) == set().union(*days) for page in drawings(pages))


def test_a_quiet_plan_with_short_trips_takes_few_pages():
    trips = (
        f"- {{train: {h}, from: X, dep: {h}:00, to: X, arr: {h}:01, units: [a]}}\n" for h in (5, 11, 17, 23)
    )
    assert len(drawings(printed(laid_out("trips:\n" + "".join(trips)), axis="time"))) == 1


def test_each_morning_of_a_long_plan_starts_a_page(real_inputs):
    layout = laid_out(real_inputs / "schedules" / "sbb-2-days.yaml")
    trips = by_departure(layout.document)
    for page in drawings(printed(layout)):
        days = {
            (trips[mark].departure.written - 3 * 3600) // 86400 for mark in page.boxes() if trips[mark].train
        }
        assert len(days) == 1


def test_the_tables_follow_the_drawing_and_tell_where_a_unit_is_drawn():
    pages = valley("compact")
    count = pages.index(drawings(pages)[-1])
    titles = [title for page in pages[count:] for title in page.texts("section") if "continued" not in title]
    assert titles == [
        *("Figures", "Units running at once, by hour", "Units at the start and the end", "Stations"),
        *("Units", "Duties", "Couplings and uncouplings"),
    ]
    detailed = drawings(pages)
    captions = [caption for page in pages for caption in page.texts("caption")]
    for unit in laid_out(VALLEY).document.units:
        folios = [n for n, page in enumerate(pages, 1) if unit.id in page.lines() and page in detailed]
        where = "–".join(map(str, sorted({folios[0], folios[-1]})))
        assert [caption for caption in captions if caption.startswith(unit.id)] == [
            f"{unit.id} · {unit.type} · next {unit.next} · p. {where}"
        ]


@pytest.mark.parametrize(("words", "size"), [(2, 16), (9, 13), (12, 10)])
def test_a_long_title_is_set_smaller_before_it_is_cut(words, size):
    title = " ".join(["Timetable"] * words)
    layout = laid_out(f"""
title: {title}
valid: 14 Dec 2026 to 12 Jun 2027
trips: [{{from: X, dep: 6:00, to: Y, arr: 7:00, units: [a]}}]
""")
    assert [label.size for label in printed(layout, paper="A4")[0].labels if label.text == title] == [size]


def test_a_duty_that_starts_and_ends_at_the_edges_of_a_time_axis_has_its_labels_beside_it():
    layout = laid_out(
        "trips: [{from: Nordbahnhof Vorfeld, dep: 6:00, to: Betriebswerk Süd, arr: 7:00, units: [a]}]"
    )
    page = printed(layout, axis="time")[0]
    (left, y), *_, (right, _) = page.lines()["a"]
    start, end = sorted((label for label in page.labels if label.style == "unit"), key=lambda label: label.x)
    assert 0 < left - start.right < 0.8 * start.size
    assert 0 < end.left - right < 0.8 * end.size
    assert y - 0.8 * start.size < start.y == end.y < y


def test_each_group_of_units_spends_its_pages_on_its_own_hours():
    trips = (
        f"- {{from: X, dep: {hour}:00, to: X, arr: {hour}:50, units: [u{unit}]}}\n"
        for unit in range(30)
        for hour in ((5, 6) if unit < 15 else (6, 7, 8))
    )
    units = ", ".join(f"u{unit}: {{type: T{unit // 15}}}" for unit in range(30))
    pages = drawings(
        printed(laid_out(f"units: {{{units}}}\ntrips:\n{''.join(trips)}"), axis="time", paper="A4")
    )
    hours = [(page.texts("hour")[0], page.texts("hour")[-1]) for page in pages]
    assert hours == [("05:00", "07:00"), ("06:00", "09:00")]


def test_the_short_trips_of_a_metro_hold_their_numbers():
    trips = (
        f"- {{train: U{hour}{ten}00, from: X, dep: {hour}:{ten}0, to: X, arr: {hour}:{ten}5, units: [a]}}\n"
        for hour in (6, 7, 8)
        for ten in range(6)
    )
    for page in printed(laid_out("trips:\n" + "".join(trips)), axis="time", paper="A4")[0].strips():
        numbers = [label for label in page.labels if label.style == "train"]
        assert len(numbers) == len(page.boxes())
        for label in numbers:
            left, top, right, _ = page.boxes()[label.mark].extent
            assert left < label.left < label.right < right
            assert top < label.y


def test_a_large_plan_opens_with_its_whole_day():
    layout = laid_out(VALLEY)
    pages = printed(layout, paper="A3")
    assert [len(page.strips("day-strip")) for page in pages[:2]] == [1, 0]
    first, trips = pages[0], by_departure(layout.document)
    assert (len(first.lines()), len(first.boxes()), first.overlaps()) == (35, len(trips), [])
    numbers = {(label.mark, label.text) for label in first.labels if label.style == "brief-train"}
    assert numbers == {(mark, trip.train) for mark, trip in enumerate(trips) if trip.train}
    named = {int(folio) for text in first.texts() for folio in re.findall(r": page (\d+)", text)}
    assert named == {pages.index(page) + 1 for page in drawings(pages)}
    for unit, line in first.lines().items():
        folios = [n for n, page in enumerate(pages[1:], 2) if unit in page.lines()]
        spans = [label for label in first.labels if label.text.startswith("p. ")]
        nearest = min(spans, key=lambda label: abs(label.left - line[-1][0]) + 3 * abs(label.y - line[-1][1]))
        assert nearest.text == "p. " + "–".join(map(str, sorted({folios[0], folios[-1]})))


def shuttles(units, trips, stations=("Great Tarn Lakeside Landing Stage East", "Moorside Interchange")):
    rows = (
        f"- {{train: {7000 + trip}, from: {stations[turn % 2]}, to: {stations[1 - turn % 2]}, "
        f"units: [u{unit}], "
        f"dep: {start // 60}:{start % 60:02}, arr: {(start + 17) // 60}:{(start + 17) % 60:02}}}\n"
        for trip in range(trips)
        for turn, unit in [divmod(trip, units)]
        for start in [300 + turn * (1080 * units // trips) + 7 * unit]
    )
    return laid_out("trips:\n" + "".join(rows))


@pytest.mark.parametrize(
    ("units", "trips", "axis", "paper"),
    [
        (2, 16, "compact", "A3"),
        (2, 99, "time", "A3"),
        (3, 50, "time", "A4"),
        (6, 99, "compact", "A3"),
        (4, 80, "compact", "A4"),
    ],
)
def test_a_small_plan_fills_at_most_three_pages(units, trips, axis, paper):
    layout = shuttles(units, trips)
    pages = printed(layout, axis=axis, paper=paper)
    assert len(pages) <= 3
    for page in pages:
        assert max(label.bottom for label in page.labels if label.style != "page-note") > page.height / 2
    assert_sound(pages, layout.document)
    assert any("Great Tarn = Great Tarn Lakeside Landing Stage East" in text for text in pages[0].texts())


@pytest.mark.parametrize("axis", AXES)
def test_a_clash_is_drawn_marked_and_listed(axis):
    layout = laid_out("""
rules: {overlaps: warn}
trips:
  - {train: 1, from: X, dep: 6:00, to: Y, arr: 9:00, units: [a, b]}
  - {train: 2, from: Y, dep: 7:00, to: Y, arr: 8:00, units: [a]}
  - {train: 3, from: Y, dep: 9:30, to: X, arr: 10:00, units: [b]}
""")
    (page,) = printed(layout, axis=axis)
    assert_sound([page], layout.document)
    ((x, _),) = page.strips()[0].signs("warning")
    assert x == pytest.approx(page.boxes()[1].extent[0], abs=40)
    assert {"Findings", "Clash", "09:00"} <= set(page.texts())
