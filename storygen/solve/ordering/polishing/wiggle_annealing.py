"""Annealing for less wiggle, among orderings with no more crossings."""

from typing import NamedTuple

import numpy as np

from storygen.solve.kernels.random import random_below
from storygen.solve.kernels.running import Buffer, ints, kernel, run
from storygen.solve.ordering.heuristics.moves import (
    ADDED,
    ADDED_ON_TRIPS,
    FIRST,
    LAST,
    Walk,
    adopt,
    copy_range,
    keep,
    new_walk,
    propose,
    tolerance,
    undo,
)
from storygen.solve.ordering.instance import Graph, State, new_state
from storygen.solve.ordering.polishing.gap_wiggles import GapWiggles, new_gap_wiggles, recount_wiggles
from storygen.solve.ordering.polishing.incremental_heights import Heights, conclude, mend, new_heights

# The entries of a score. The count lies between the wiggles that gaps force and those of some real heights.
CROSSINGS, ON_TRIPS, FORCED, LINEAR, QUADRATIC, COUNT, _SCORES = range(7)

_REACH = 8  # blocks reach up to 2 ** _REACH layers each way
_ROUNDS = 24  # steps in which the temperature falls
_ROAMING_ROUNDS = 8  # the last ones, in which even a roaming walk is called back from more crossings
_HOT, _COLD = 1.3, 0.15  # in units of linear wiggle height
_LENIENCE, _ROAMING = 0.3, 0.7  # first temperatures for crossings; the result never has more than the start
_DOUBT = 1.2  # what each metric that has yet to be weighed may win back
_STRAIGHT, _CHANCE = 8, 32  # how much harder a straight link pulls, and how seldom a bent one does
_ANY_COST = 1e300

Meters = tuple[GapWiggles, tuple[Heights, Heights, Heights]]


class Prices(NamedTuple):
    """Of a unit of each entry of a score, from FORCED to COUNT."""

    forced: float
    linear: float
    quadratic: float
    wiggles: float


class Smoothed(NamedTuple):
    """The best ordering that a walk met."""

    score: tuple[int, ...]
    node_at: Buffer


class _Round(NamedTuple):
    """A part of a walk at one temperature."""

    seeds: Buffer  # the nodes at which moves may start
    seed_count: int
    walking: Prices
    keeping: Prices
    work: int
    temperature: float
    lenience: float  # the temperature for crossings


def smooth(
    graph: Graph,
    node_at: Buffer,
    prices: tuple[Prices, Prices],
    spacing: tuple[int, int],
    work: int,
    seed: int,
) -> Smoothed:
    """The walk goes by the first prices. The result is the best that it met by crossings, then the second."""
    state, best = new_state(node_at), node_at.copy()
    walk = new_walk(graph, state, seed)
    heights = tuple(new_heights(graph, *spacing, k == QUADRATIC) for k in (LINEAR, QUADRATIC, COUNT))
    meters = new_gap_wiggles(graph, *spacing), heights
    least, score, _ = scores = ints(_SCORES, 1 << 40), ints(_SCORES), ints(_SCORES)
    # Most nodes of a long story are idle, and most moves that matter start in a meeting.
    meeting = graph.in_meeting()
    seeds = np.repeat(np.arange(graph.nodes), 1 + meeting * (graph.nodes // max(meeting.sum(), 1)))
    # Every other walk roams, to reach orderings that only more crossings lead to.
    lenience, roaming = (_ROAMING, _ROAMING_ROUNDS) if seed % 2 else (_LENIENCE, _ROUNDS)
    for number in reversed(range(_ROUNDS)):
        left = number / (_ROUNDS - 1)
        round_ = _Round(
            seeds, len(seeds), *prices, work // _ROUNDS, _COLD + (_HOT - _COLD) * left, lenience * left
        )
        run(_smooth, graph, state, walk, meters, scores, best, round_)
        if number < roaming and score[:FORCED].tolist() > least[:FORCED].tolist():
            state = new_state(best)  # it might never find its way back
    return Smoothed(tuple(least.tolist()), best)


@kernel
def cost(score: Buffer, prices: Prices) -> float:
    total = 0.0
    for k in range(FORCED, _SCORES):
        total += prices[k - FORCED] * score[k]
    return total


@kernel
def _smooth(
    graph: Graph,
    state: State,
    walk: Walk,
    meters: Meters,
    scores: tuple[Buffer, ...],
    best: Buffer,
    round_: _Round,
) -> None:
    least, score, change = scores
    move, random = walk.move, walk.random
    adopt(graph, state, walk)
    tolerated, work = _ANY_COST, 0
    while True:
        is_kept, effort = _weigh(graph, state, walk, meters, change, round_.walking, tolerated)
        work += effort // 2
        if is_kept:
            for k in range(_SCORES):
                score[k] += change[k]
            if _is_better(score, least, round_.keeping):
                copy_range(score, least, 0, _SCORES)
                copy_range(state.node_at, best, 0, graph.nodes)
        while True:
            if work >= round_.work or least[LINEAR] == 0:
                return
            seed = round_.seeds[random_below(random, round_.seed_count)]
            work += propose(graph, state, walk, seed, _REACH, 0.0)
            tangle = move[ADDED] if move[ADDED] != 0 else move[ADDED_ON_TRIPS]
            if move[FIRST] <= move[LAST]:
                if tangle <= round_.lenience * tolerance(random):
                    break
                undo(graph, state, walk)
        tolerated = _ANY_COST if tangle < 0 else round_.temperature * tolerance(random)


@kernel
def _weigh(
    graph: Graph, state: State, walk: Walk, meters: Meters, change: Buffer, prices: Prices, tolerated: float
) -> tuple[bool, int]:
    """Keep the move if it costs no more than is tolerated, or else undo it. Also returns the work done.

    The quickest metric comes first, since a move that is plainly bad under one is not worth weighing further.
    """
    gaps, heights = meters
    first, last = walk.move[FIRST], walk.move[LAST]
    change[CROSSINGS], change[ON_TRIPS] = walk.move[ADDED], walk.move[ADDED_ON_TRIPS]
    change[FORCED] = recount_wiggles(graph, state, gaps, max(first - 1, 0), last)
    change[LINEAR] = change[QUADRATIC] = change[COUNT] = mended = work = 0
    while mended < 3 and cost(change, prices) <= tolerated + (3 - mended) * _DOUBT:
        if LINEAR + mended == COUNT:
            _reweigh(graph, heights[2], walk.random, max(first - 1, 0), last)
        rise, bends, effort = mend(graph, state, heights[mended], first, last)
        change[LINEAR + mended] = bends if LINEAR + mended == COUNT else rise
        mended, work = mended + 1, work + effort
    is_kept = cost(change, prices) <= tolerated
    for k in range(mended):
        conclude(heights[k], is_kept)
    if is_kept:
        keep(graph, state, walk)
        copy_range(gaps.wiggles, gaps.kept_wiggles, max(first - 1, 0), last + 1)
    else:
        undo(graph, state, walk)
    return is_kept, work


@kernel
def _reweigh(graph: Graph, heights: Heights, random: Buffer, first: int, last: int) -> None:
    """Reweighted least heights approach the fewest wiggles."""
    for node in range(graph.start[first], graph.start[last + 1]):
        if graph.after[node] >= 0:
            is_held = heights.y[graph.after[node]] == heights.y[node] or random_below(random, _CHANCE) == 0
            heights.weight[node] = graph.weight[node] * (_STRAIGHT if is_held else 1)


@kernel
def _is_better(score: Buffer, other: Buffer, prices: Prices) -> bool:
    for k in range(FORCED):
        if score[k] != other[k]:
            return int(score[k]) < int(other[k])
    return cost(score, prices) < cost(other, prices)
