"""The odd-cycle program, held to brute force and to the same program written out in full."""

from contextlib import nullcontext
from itertools import product
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog

from storygen.solve.ordering.heuristics.starts import sweep_start
from storygen.solve.ordering.instance import new_state
from storygen.solve.ordering.relaxation import program
from storygen.solve.ordering.relaxation.pairs import Pairs
from storygen.solve.ordering.relaxation.program import WHOLE, Relaxation
from storygen.solve.ordering.relaxation.signed_graph import SignedGraph
from tests.solve.interpreter import interpreted
from tests.solve.ordering.instances import all_valid, crossings, fewest_crossings, random_instance


def random_graph(seed):
    random = Random(seed)
    edges = [
        (*random.choices(range(8), k=2), random.randrange(2), random.randint(1, 3))
        for _ in range(4 + seed % 9)
    ]
    return SignedGraph(8, *np.array(edges).T.copy())


def least_broken(graph):
    return min(graph.broken(np.array(side)) for side in product((0, 1), repeat=graph.vertices))


@pytest.mark.parametrize("seed", range(40))
def test_shortening_paths_keeps_the_least_weight_that_breaks(seed):
    graph = random_graph(seed)
    short, path, lightest = graph.shortened()
    assert least_broken(short) == least_broken(graph)
    assert path[lightest].tolist() == list(range(len(short.one)))


@pytest.mark.parametrize("seed", range(20))
def test_wishes_that_agree_are_all_granted(seed):
    graph, hidden = random_graph(seed), np.random.default_rng(seed).integers(2, size=8)
    breaks = hidden[graph.one] ^ hidden[graph.other] ^ graph.twisted
    side = graph.sides(np.where(breaks, -1, 1) * graph.weight)
    assert (side[graph.one] ^ side[graph.other] ^ graph.twisted).tolist() == breaks.tolist()


@pytest.mark.parametrize("seed", range(40))
def test_an_ordering_gives_each_vertex_one_side_and_breaks_no_more_than_it_crosses(seed):
    instance = random_instance(seed, cast=8, steps=12, chains=seed % 3 * 0.3)
    pairs, rows = Pairs(instance), sweep_start(instance, seed)
    place = new_state(instance.node_at(rows)).place
    wanted = pairs.turned ^ (place[pairs.first] > place[pairs.second])
    side = np.zeros(pairs.graph.vertices, np.int64)
    side[pairs.vertex] = wanted
    assert (side[0], side[pairs.vertex].tolist()) == (0, wanted.astype(int).tolist())
    assert pairs.graph.broken(side) <= crossings(*rows)


@pytest.mark.parametrize("seed", range(90))
def test_the_bound_holds_after_any_work_and_every_rounding_is_valid(seed):
    instance = random_instance(seed, steps=12, chains=seed % 2 * 0.3)
    relaxation = Relaxation(instance)
    relaxation.solve((0, 1, 10**6)[seed % 3])
    assert relaxation.bound <= fewest_crossings(instance.steps)
    assert all(all_valid(instance.steps, relaxation.rounded(way)) for way in range(2))


@pytest.mark.parametrize("seed", range(12))
def test_a_certificate_is_odd_cycles_that_overload_no_edge(seed, monkeypatch):
    monkeypatch.setattr(program, "_TREE_VERTICES", 20)
    relaxation = Relaxation(random_instance(seed, cast=10, steps=20, absences=0))
    relaxation.solve(3000 * seed + 1)
    graph, (first, paths, amounts) = relaxation.pairs.graph, relaxation.certificate
    load = np.zeros_like(graph.weight)
    for cycle, amount in enumerate(amounts):
        edges = np.isin(relaxation.path, paths[first[cycle] : first[cycle + 1]])
        assert not (np.bincount([*graph.one[edges], *graph.other[edges]]) % 2).any()
        assert graph.twisted[edges].sum() % 2 == 1
        load[edges] += amount
    assert amounts.min() >= 0 < relaxation.bound
    assert (load <= graph.weight * WHOLE).all()


def odd_cycle_optimum(graph):
    """In compact form, with a length for each pair of vertices and each parity."""
    count, vertices = len(graph.one), graph.vertices
    rows, limits = [], []
    unit = np.eye(count + 2 * vertices * vertices)

    def length(root, vertex, parity):
        return unit[count + (root * vertices + vertex) * 2 + parity]

    for root in range(vertices):
        rows += [length(root, root, 0), -length(root, root, 1)]
        limits += [0, -1]
        for edge, parity in product(range(count), (0, 1)):
            for a, b in ((graph.one[edge], graph.other[edge]), (graph.other[edge], graph.one[edge])):
                rows.append(
                    length(root, b, parity ^ graph.twisted[edge]) - length(root, a, parity) - unit[edge]
                )
                limits.append(0)
    return linprog([*graph.weight, *[0] * (len(unit) - count)], rows, limits).fun


@pytest.mark.parametrize("seed", range(10))
def test_the_packing_reaches_the_optimum_of_the_linear_program(seed):
    relaxation = Relaxation(random_instance(seed, steps=6, absences=0))
    relaxation.solve(10**6)
    graph = relaxation.pairs.graph.shortened()[0]
    optimum = odd_cycle_optimum(graph) if graph.vertices else 0
    assert relaxation.certificate.amount.sum() / WHOLE == pytest.approx(optimum, abs=0.05)


@pytest.mark.parametrize("seed", range(6))
def test_machine_code_does_exactly_what_the_interpreter_does_within_bounds(seed):
    results = []
    for way in (interpreted, nullcontext):
        with way():
            relaxation = Relaxation(random_instance(seed, cast=7, steps=10))
            relaxation.solve(20_000)
            results.append(
                (relaxation.certificate.amount.tolist(), relaxation.rounded(0), relaxation.rounded(1))
            )
    assert results[0] == results[1]
