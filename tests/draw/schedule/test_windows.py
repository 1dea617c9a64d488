from math import inf

from storygen.draw.schedule.plan import Plan
from storygen.draw.schedule.windows import bend_windows
from storygen.draw.toolkit.geometry import Bend
from storygen.model.storyline import Group


def windows(moves, arrivals, departures):
    """Of idle lines that move from one row to another at minute 60, between events as {row: minute}."""
    rows = [{line: 100 * move[side] for line, move in moves.items()} for side in (0, 1)]
    bends = {line: Bend(0, y, 50, rows[1][line] - y, 30, 30) for line, y in rows[0].items()}
    plan = Plan([[Group((line,), False) for line in moves]] * 2, rows, [bends])
    events = [
        [(time, (100 * row, 100 * row)) for row, time in each.items()] for each in (arrivals, departures)
    ]
    (found,) = bend_windows(plan, events, [60])
    return {line: (window.earliest, window.latest) for line, window in found.items()}


def test_lines_that_cross_far_from_their_ends_each_take_their_own_time():
    found = windows({"a": (0, 3), "b": (2, 1)}, {0: 59, 2: 10}, {3: 61, 1: 200})
    assert found == {"a": (59, 61), "b": (10, 200)}


def test_a_line_may_leave_early_but_not_after_another_takes_its_row():
    found = windows({"a": (0, 1), "b": (1, 2)}, {0: 59}, {1: 61})
    assert found == {"a": (59, 61), "b": (-inf, 61)}


def test_a_line_does_not_overtake_one_that_it_follows():
    found = windows({"a": (0, 2), "b": (1, 3)}, {1: 50}, {2: 70})
    assert found == {"a": (50, 70), "b": (50, 70)}
