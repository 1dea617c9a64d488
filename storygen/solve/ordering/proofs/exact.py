"""Fewest crossings with CP-SAT, which has only the gap above the relaxation's bound to account for.

An ordering's crossings are the certificate's value plus an *excess*: the spare weight of each broken edge,
and twice the amount of each cycle with more than one broken edge. A small gap leaves so little excess that
most choices are forced.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from storygen.solve.ordering.instance import Instance, Orders
from storygen.solve.ordering.proofs.formula import Formula
from storygen.solve.ordering.relaxation.program import WHOLE, Relaxation

# One worker and no clock, so that a run repeats itself. The rest only slows a model of clauses down.
_PARAMETERS = """
    num_workers: 1 catch_sigint_signal: false linearization_level: 0 cp_model_probing_level: 0
    symmetry_level: 0 cp_model_presolve: false use_sat_inprocessing: false
"""


class Proof(NamedTuple):
    """What CP-SAT has settled."""

    bound: int
    orders: Orders | None  # an ordering that meets the bound, if that is better than the one that was known


def solve_exactly(instance: Instance, relaxation: Relaxation, known: int, budget: float) -> Proof:
    """Rule out one number of crossings after another below `known`, within a deterministic time."""
    from ortools.sat.python import cp_model

    formula, bound = Formula(instance), relaxation.bound
    crossings = Counter(crossed for pair in formula.crossings.values() for crossed in pair.values())
    excess = _excess(formula, instance, relaxation, crossings)
    while bound < known and budget > 0:
        formula.limit(crossings, bound)
        formula.limit(excess, bound * WHOLE - int(relaxation.certificate.amount.sum()))
        model, solver = cp_model.CpModel(), cp_model.CpSolver()
        model.proto.parse_text_format(formula.as_text())
        del formula.limits[-2:]
        solver.parameters.merge_text_format(f"{_PARAMETERS} max_deterministic_time: {budget}")
        status = solver.solve(model)
        if status == cp_model.OPTIMAL:
            return Proof(bound, formula.orders(list(solver.response_proto.solution)))
        if status != cp_model.INFEASIBLE:
            break
        bound, budget = bound + 1, budget - solver.deterministic_time
    return Proof(bound, None)


def _excess(
    formula: Formula, instance: Instance, relaxation: Relaxation, crossings: Counter[int]
) -> dict[int, int]:
    """A weighted sum of variables that need be no more than the excess of the ordering."""
    pairs, certificate = relaxation.pairs, relaxation.certificate
    load = certificate.load(int(relaxation.path.max(initial=-1)) + 1)[relaxation.path]
    excess = Counter({crossed: count * WHOLE for crossed, count in crossings.items()})

    def at_most(terms: Counter[int], most: int, fine: int) -> None:
        excused = formula.variable()
        excess[excused] = fine
        formula.limit(terms, most, unless=excused)

    broken: dict[int, int] = {}
    lines, layer = instance.line_of_node, instance.graph.layer
    ties, edges = pairs.linked[load[pairs.edge] > 0], pairs.edge[load[pairs.edge] > 0]
    ends = lines[pairs.first[ties]], lines[pairs.second[ties]], *layer[pairs.first[[ties, ties + 1]]]
    for edge, a, b, early, late in np.transpose((edges, *ends)).tolist():
        if edge not in broken:
            broken[edge] = formula.differ(formula.above[early][a, b], formula.above[late][a, b])
            excess[broken[edge]] += int(pairs.graph.weight[edge] * WHOLE - load[edge])
        between = Counter(
            crossed for t, crossed in formula.crossings.get((a, b), {}).items() if early < t <= late
        )
        excess.subtract({crossed: count * WHOLE for crossed, count in between.items()})
        between[broken[edge]] -= 1
        if any(between.values()):  # crossing and crossing back
            at_most(between, 0, 2 * WHOLE)

    along: dict[int, list[int]] = {}
    for edge, variable in broken.items():
        along.setdefault(relaxation.path[edge], []).append(variable)
    for cycle in np.flatnonzero(certificate.amount):
        paths = certificate.paths[certificate.first[cycle] : certificate.first[cycle + 1]]
        variables = Counter(variable for path in paths for variable in along[path])
        formula.clauses.append(tuple(variables))
        at_most(variables, 1, 2 * int(certificate.amount[cycle]))
    return +excess
