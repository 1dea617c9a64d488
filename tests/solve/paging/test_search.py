"""Groups of units, and the layout of each, against the schedule that they come from."""

from dataclasses import replace
from itertools import pairwise

import pytest

import storygen
from storygen.kinds.schedule import PAGING
from storygen.model.paging import DayRoom
from storygen.site.cache.values import decode, encode
from storygen.solve.ordering.budgets import BUDGETS, Work
from tests.draw.schedule.rosters import EXAMPLES, random_schedule, read


def paged(schedule, rows, threads=1):
    problem = replace(PAGING.problem(schedule), rows=rows, day=DayRoom(1.4 * rows, 0.5, 10))
    return PAGING.solve(problem, threads)


def roster(*trains, extra=""):
    """Each train is (hour, units), and runs for 50 minutes."""
    trips = (f"- {{from: X, dep: '{h}:00', to: X, arr: '{h}:50', units: [{units}]}}\n" for h, units in trains)
    return read(f"{extra}\ntrips:\n{''.join(trips)}")


def rows_of(layout):
    lines = ([line for each in layer for line in each.members] for layer in layout.layers)
    return [dict(zip(*pair, strict=True)) for pair in zip(lines, layout.rows, strict=True)]


def trips_of(layout):
    """For each trip, in each of its layers, the units that it shows and their rows."""
    guests, found = dict(layout.guests), {}
    for layer, rows in zip(layout.layers, rows_of(layout), strict=True):
        for each in (each for each in layer if each.trip is not None):
            found.setdefault(each.trip, []).append(
                {guests.get(line, line): rows[line] for line in each.members}
            )
    return found


def bent_trips(layout):
    return [trip for trip, shown in trips_of(layout).items() if any(rows != shown[0] for rows in shown)]


def assert_true_to(schedule, layout, with_guests):
    own, shown = set(layout.units), trips_of(layout)
    assert shown.keys() == {index for index, trip in enumerate(schedule.trips) if own & set(trip.units)}
    for index, layers in shown.items():
        trip, (order,) = schedule.trips[index], {tuple(rows) for rows in layers}
        units = tuple(unit for unit in trip.units if with_guests or unit in own)
        assert sorted(order) == sorted(units) if trip.free else order == units
        assert all(max(rows.values()) - min(rows.values()) == len(units) - 1 for rows in layers)
    for unit in own:
        trips = [each.trip for layer in layout.layers for each in layer if unit in each.members]
        assert [trip for trip in dict.fromkeys(trips) if trip is not None] == schedule.duties()[unit]
        present = [place for place, rows in enumerate(rows_of(layout)) if unit in rows]
        assert present == list(range(present[0], present[-1] + 1))
    assert all(list(rows) == sorted(set(rows)) for rows in layout.rows)
    for gap, (before, after) in zip(layout.gaps, pairwise(rows_of(layout)), strict=True):
        drops = {line: abs(after[line] - row) for line, row in before.items() if after.get(line, row) != row}
        assert [line for line, *_ in gap.radii] == list(drops)
        for line, first, second in gap.radii:
            assert 2 * (first + second) * drops[line] == pytest.approx(gap.dx**2 + drops[line] ** 2)
    for layers in pairwise(layout.layers):
        before, after = ([each.trip for each in layer if each.trip is not None] for layer in layers)
        assert [trip for trip in before if trip in after] == [trip for trip in after if trip in before]


@pytest.mark.parametrize("rows", [6, 15])
@pytest.mark.parametrize("seed", range(1000, 1005))
def test_each_unit_has_one_group_and_one_day_sheet_which_fit_and_hold_its_trips(seed, rows):
    schedule = random_schedule(seed, 45, 150)
    paging = paged(schedule, rows)
    for layouts, most in ((paging.groups, rows), (paging.day_sheets, 1.4 * rows + 1)):
        assert sorted(unit for layout in layouts for unit in layout.units) == sorted(schedule.duties())
        for layout in layouts:
            assert_true_to(schedule, layout, with_guests=layouts is paging.groups)
            used = set().union(*layout.rows)
            assert used == set(range(len(used)))
            assert len(used) <= most
    for group in paging.groups:
        assert any(set(group.units) <= set(sheet.units) for sheet in paging.day_sheets)


@pytest.mark.parametrize("seed", [1001, 1002])
def test_running_trips_do_not_cross_though_the_search_has_no_work_left_to_part_them(seed, monkeypatch):
    idle = Work(factor=0, per_node=0, most=0, least_per_node=0)
    monkeypatch.setattr("storygen.solve.paging.ordering._BUDGET", replace(BUDGETS["draft"], trips=idle))
    schedule = random_schedule(seed, 45, 150)
    for group in paged(schedule, 30).groups:
        assert_true_to(schedule, group, with_guests=True)


def test_the_result_is_the_same_on_more_threads_and_from_the_cache():
    schedule = random_schedule(1001, 45, 150)
    assert decode(encode(paged(schedule, 15))) == paged(schedule, 15, threads=3)


def test_the_problem_has_the_paper_but_no_words():
    schedule = storygen.load(EXAMPLES / "coast.yaml")
    trips = tuple(replace(trip, train="1", note="New") for trip in schedule.trips)
    options = replace(schedule.options, effort="best", objectives=("count",))
    assert PAGING.problem(replace(schedule, title="New", trips=trips, options=options)) == PAGING.problem(
        schedule
    )
    small, large = (replace(schedule, options=replace(options, paper=paper)) for paper in ("A4", "A3"))
    assert PAGING.problem(small).rows < PAGING.problem(large).rows


def test_units_that_share_trips_or_a_type_stay_together():
    groups = paged(storygen.load(EXAMPLES / "valley-day.yaml"), 28).groups
    assert [{unit[0] for unit in group.units} for group in groups] == [{"2", "3"}, {"4"}]
    assert not any(group.guests or bent_trips(group) for group in groups)


def test_units_that_never_meet_stand_in_natural_order_in_even_groups():
    groups = paged(roster(*((6, f"u{n}") for n in range(12, 0, -1))), 11).groups
    assert [rows_of(group)[0] for group in groups] == [
        {f"u{first + row}": row for row in range(6)} for first in (1, 7)
    ]


def test_types_stand_together_whatever_their_units_are_called():
    types = "units: {a: {type: Y}, b: {type: X}, c: {type: Y}, d: {type: X}}"
    (group,) = paged(roster(*((6, unit) for unit in "abcd"), extra=types), 10).groups
    assert list(rows_of(group)[0]) == list("bdac")


def test_a_train_that_turns_round_keeps_its_rows_though_there_are_more():
    (group,) = paged(roster(*enumerate(("a, b", "b, a") * 3, 6), (14, "a, b, c, d")), 20).groups
    shown = trips_of(group)
    assert {tuple(rows.values()) for trip in range(6) for rows in shown[trip]} == {(0, 1)}


def test_a_row_is_kept_free_for_the_labels_at_the_ends_of_a_duty():
    (group,) = paged(roster((6, "a"), (6, "z"), (7, "z"), (8, "z"), (8, "b")), 10).groups
    rows = {unit: row for layer in rows_of(group) for unit, row in layer.items()}
    assert rows == {"a": 0, "b": 1, "z": 2}


def test_a_guest_is_never_taken_for_a_unit_that_it_runs_with():
    schedule = roster(*((6 + n % 2, f"'{n}', '{n + 1}'") for n in range(11)))
    for group in paged(schedule, 6).groups:
        assert_true_to(schedule, group, with_guests=True)
        assert group.guests
        assert dict(group.guests).keys().isdisjoint({*group.units, *dict(group.guests).values()})
