"""Groups of units, and the plan of each."""

from itertools import pairwise

import pytest

from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.handout.excerpt import Excerpt
from storygen.draw.schedule.handout.groups import unit_groups
from storygen.draw.schedule.handout.untangling import crossings, untangled
from storygen.draw.schedule.style import ROW
from storygen.model.storyline import Group
from tests.draw.schedule.rosters import EXAMPLES, laid_out, random_layout


def plans(layout, rows):
    whole = ScheduleChart(layout).plan(layout.placements[0], ROW)
    free = {index for index, trip in enumerate(layout.document.trips) if trip.free}
    groups = unit_groups(layout.document, whole.layers, rows)
    return groups, [Excerpt(whole, group, free, rows).plan(1) for group in groups]


@pytest.mark.parametrize("rows", [6, 15])
@pytest.mark.parametrize("seed", range(1000, 1005))
def test_each_unit_has_one_group_whose_plan_fits_and_holds_its_trips(seed, rows):
    layout = random_layout(seed, 45, 150)
    duties = layout.document.duties()
    groups, found = plans(layout, rows)
    assert sorted(unit for group in groups for unit in group) == sorted(duties)
    for group, plan in zip(groups, found, strict=True):
        assert {unit: [run.trip for run in plan.duties[unit]] for unit in group} == {
            unit: duties[unit] for unit in group
        }
        for layer, ys in zip(plan.layers, plan.rows, strict=True):
            column = [ys[line] for each in layer for line in each.members]
            assert column == sorted(set(column))
            assert 0 <= column[0] <= column[-1] < rows
        for before, after in pairwise(plan.layers):
            running = {
                line for each in before if each.trip is not None and each in after for line in each.members
            }
            assert not [pair for pair in crossings(before, after) if running.issuperset(pair)]


def test_units_that_share_trips_or_a_type_stay_together():
    groups, found = plans(laid_out(EXAMPLES / "valley-day.yaml"), 24)
    assert [{unit[0] for unit in group} for group in groups] == [{"2", "3"}, {"4"}]
    assert not any(plan.guests for plan in found)
    assert not any(run.breaks for plan in found for run in plan.runs.values())


def test_units_that_never_meet_stand_in_natural_order_in_even_groups():
    trips = (f"- {{from: X, dep: '6:00', to: Y, arr: '7:00', units: [u{n}]}}\n" for n in range(12, 0, -1))
    _, found = plans(laid_out("trips:\n" + "".join(trips)), 10)
    assert [sorted(plan.rows[0], key=plan.rows[0].get) for plan in found] == [
        [f"u{n}" for n in range(first, first + 6)] for first in (1, 7)
    ]


def test_a_train_that_turns_round_keeps_its_rows():
    orders = ("a, b", "b, a") * 3
    trips = (
        f"- {{from: X, dep: '{h}:00', to: X, arr: '{h}:50', units: [{units}]}}\n"
        for h, units in enumerate(orders, 6)
    )
    _, (plan,) = plans(laid_out("trips:\n" + "".join(trips)), 20)
    assert plan.height == 1


def test_crossings_that_no_trip_needs_are_undone():
    layers = [[Group((line,), False) for line in order] for order in ("abc", "cba", "bac", "abc")]
    assert sum(len(crossings(*pair)) for pair in pairwise(layers)) == 6
    assert not any(crossings(*pair) for pair in pairwise(untangled(layers, (), ())))
