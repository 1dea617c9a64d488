"""Least linear wiggle height, as the dual of a min-cost circulation.

Each constraint is an arc of unlimited capacity, and each link carries up to its weight in either direction;
a unit of flow earns the arc's length. The best placements are those that solve the residual graph.
"""

import numpy as np

from storygen.solve.arrays import Ints
from storygen.solve.placement.problem.difference_constraints import Arcs, join, least_solution
from storygen.solve.placement.problem.program import Program


def optimal_face(program: Program, pressure: Ints, pull: Ints) -> tuple[Arcs, Arcs]:
    """The inequalities and equalities that exactly the best placements meet, given a best circulation."""
    _, hard, links, weight = program
    return (
        join(hard.where(pressure == 0), links.where(pull == -weight), links.where(pull == weight).opposite()),
        join(hard.where(pressure > 0), links.where(abs(pull) < weight)),
    )


def least_linear(program: Program, exact: Arcs) -> Ints:
    """The flattest of the best placements that meet these equalities, which leave few parts to move."""
    small, part, offset = program.contracted(exact)
    floor = np.zeros(small.nodes, np.int64)
    np.maximum.at(floor, part, -offset)
    return least_solution(small.nodes, *optimal_face(small, *circulate_any(small)), floor)[part] + offset


def circulate_any(program: Program) -> tuple[Ints, Ints]:
    """The best flow on each constraint and on each link of a program that need not have layers."""
    _, hard, links, weight = program
    if not len(weight):
        return np.zeros_like(hard.tail), weight
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    arcs = join(hard, links, links.opposite())
    capacity = np.concatenate((np.full(len(hard.tail), weight.sum()), weight, weight))
    solver = SimpleMinCostFlow()
    indices = solver.add_arcs_with_capacity_and_unit_cost(arcs.tail, arcs.head, capacity, -arcs.length)
    status = solver.solve()
    if status != solver.OPTIMAL:
        raise ArithmeticError(f"the min-cost flow ended with {status}")
    pressure, forth, back = np.split(solver.flows(indices), (len(hard.tail), len(hard.tail) + len(weight)))
    return pressure, forth - back
