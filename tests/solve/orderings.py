"""Seeded orderings, and what tests read from a placement."""

import random
from itertools import combinations, pairwise

import pytest

from storygen.model.options import Spacing
from storygen.model.schedule import Moment, Schedule, Trip, Unit
from storygen.model.storyline import Group, Ordering
from tests.rendering import layer

SPACINGS = [Spacing(1, 1), Spacing(1, 2), Spacing(3, 1), Spacing(0.3, 1.7), Spacing(2**0.5, 1), Spacing(1, 1)]


def ordering_of(*layers):
    """Each layer as "ab c": groups apart, a letter a line."""
    groups = (tuple(Group(tuple(word), len(word) > 1) for word in text.split()) for text in layers)
    return Ordering(tuple(groups), 0, 0)


def random_ordering(seed, lines=5, steps=5, casts=1):
    """Lines enter, leave, are absent, cross and meet; some layers repeat or are empty. Casts never meet."""
    rng = random.Random(seed)
    orders = [[f"{cast}.{line}" for line in range(lines)] for cast in range(casts)]
    spans = {
        line: (0, steps) if rng.random() < 0.5 else sorted(rng.sample(range(steps + 1), 2))
        for order in orders
        for line in order
    }
    layers = []
    for step in range(steps):
        groups = []
        for order in orders:
            if rng.random() < 0.6:
                order.insert(rng.randrange(lines), order.pop(rng.randrange(lines)))
            runs = []
            for line in order:
                if spans[line][0] <= step < spans[line][1] and rng.random() > 0.06:
                    if not runs or rng.random() < 0.55:
                        runs.append([])
                    runs[-1].append(line)
            groups += [Group(tuple(run), len(run) > 1) for run in runs]
        luck = rng.random()
        layers.append(tuple(groups) if luck > 0.1 or not layers else layers[-1] if luck > 0.01 else ())
    return Ordering(tuple(layers), 0, 0)


def schedule_of(*trips):
    """Each trip as (units, departure, arrival), with a letter a unit."""
    units = tuple(Unit(name) for name in sorted({unit for trip in trips for unit in trip[0]}))
    made = (
        Trip(tuple(names), "A", Moment(start, start), "A", Moment(end, end)) for names, start, end in trips
    )
    return Schedule("Test", units, tuple(made))


def random_schedule(seed, units=4, trips=7, shortest=1):
    rng = random.Random(seed)
    free = dict.fromkeys("abcdefghij"[:units], 0)
    made = []
    for _ in range(trips):
        names = rng.sample(list(free), rng.choice((1, 1, 2)))
        start = max(free[name] for name in names) + rng.randrange(3)
        made.append((names, start, start + rng.randint(shortest, 4)))
        free.update(dict.fromkeys(names, made[-1][2]))
    return schedule_of(*made)


def gathered(schedule):
    """An ordering that owes nothing to the search: each group stands where its members' names put it."""
    layers = (sorted(each.groups, key=lambda group: group.members[0]) for each in layer(schedule).layers)
    return Ordering(tuple(map(tuple, layers)), 0, 0)


def positions(ordering, placement):
    return [dict(zip(lines, y, strict=True)) for lines, y in zip(ordering.lines(), placement.y, strict=True)]


def moves(ordering, placement):
    """How far each line moves, by gap and line."""
    return {
        (gap, line): abs(after[line] - before[line])
        for gap, (before, after) in enumerate(pairwise(positions(ordering, placement)))
        for line in before
        if line in after
    }


def assert_valid(ordering, placement, spacing):
    """The spacing holds, the metrics are those of the coordinates, and the least y is 0."""
    slop = 1e-6 * max(1, spacing.together, spacing.apart)
    for groups, y in zip(ordering.layers, positions(ordering, placement), strict=True):
        for upper, lower in (pair for group in groups for pair in pairwise(group.members)):
            assert y[lower] - y[upper] >= spacing.together - slop
            assert y[lower] - y[upper] <= spacing.together + slop or placement.objective == "loose"
            assert y[lower] > y[upper]
        for upper, lower in pairwise(groups):
            assert y[lower.members[0]] - y[upper.members[-1]] >= spacing.apart - slop
    heights, every = moves(ordering, placement).values(), [y for row in placement.y for y in row]
    metrics = placement.metrics
    assert metrics.count == sum(height > 1e-6 for height in heights)
    assert metrics.linear == pytest.approx(sum(heights))
    assert metrics.quadratic == pytest.approx(sum(height**2 for height in heights))
    assert (min(every, default=0), max(every, default=0)) == (0, pytest.approx(metrics.height))


def assert_straightest(ordering, placement, paper):
    """No larger set of the lines that run throughout can be straight, and none as large moves less."""
    throughout = sorted(set.intersection(*map(set, ordering.lines())))
    for size in reversed(range(len(throughout) + 1)):
        results = [paper.linear(lines) for lines in combinations(throughout, size)]
        if costs := [result.fun for result in results if result.success]:
            break
    bent = {line for (_, line), height in moves(ordering, placement).items() if height}
    assert len(set(throughout) - bent) == size
    assert placement.metrics.linear == pytest.approx(min(costs), rel=2e-5, abs=1e-4)
