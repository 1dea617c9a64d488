"""Lower bounds on the weight of a hitting set, from its linear relaxation and from CP-SAT."""

import math
from collections.abc import Sequence

import numpy as np
from ortools.linear_solver import pywraplp

from storygen.solve.arrays import Floats
from storygen.solve.placement.hitting_set.greedy import Cover, GreedyHittingSet

# What the solvers' effort counts as, in units of work.
_WORK_PER_SECOND = 1_500_000  # of CP-SAT's deterministic time
_SAT_CALL, _SAT_ENTRY, _SAT_NODE = 2000, 15, 5
_LP_CALL, _LP_ENTRY, _LP_PIVOT = 200, 2, 10
_COVERS_PER_UNIT = 100  # so many make a pivot one unit dearer

_RELATIVE_NOISE, _NOISE = 1e-7, 1e-4  # taken off a solver's value before it is rounded up to a bound
_GLOP = "use_preprocessing:false use_scaling:false use_dual_simplex:true"
_CP_SAT = (
    "num_workers:1 catch_sigint_signal:false optimize_with_core:true linearization_level:0 "
    "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1"
)


class _Model:
    """Covers in one of OR-Tools' solvers, with variables for those links alone that occur in them."""

    def __init__(self, weight: Sequence[int], integral: bool) -> None:
        self.solver = pywraplp.Solver.CreateSolver("SAT" if integral else "GLOP")
        self.variables: dict[int, pywraplp.Variable] = {}
        self.entries = 0
        self._weight, self._integral = weight, integral

    def add(self, covers: Sequence[Cover]) -> None:
        for cover in covers:
            constraint = self.solver.Constraint(cover.need, math.inf)
            self.entries += len(cover.links)
            for link in cover.links:
                if link not in self.variables:
                    self.variables[link] = self.solver.Var(0, 1, self._integral, "")
                    self.solver.Objective().SetCoefficient(self.variables[link], self._weight[link])
                constraint.SetCoefficient(self.variables[link], 1)

    def solve(self, parameters: str) -> int:
        self.solver.SetSolverSpecificParametersAsString(parameters)
        exactly = pywraplp.MPSolverParameters()
        exactly.SetDoubleParam(exactly.RELATIVE_MIP_GAP, 0)
        return int(self.solver.Solve(exactly))


class LowerBounds:
    """Bounds on the greedy set's problem, which only rise as it gets more covers."""

    def __init__(self, greedy: GreedyHittingSet) -> None:
        self.bound = 0  # no set that meets the covers weighs less
        self.work = 0
        self._greedy = greedy
        self._relaxation = _Model(greedy.weight, integral=False)
        self._proven: dict[int, int] = {}  # the bound of each part that was solved, under one of its links

    def relax(self, allowance: int) -> tuple[Floats, float]:
        """The optimum of the linear relaxation and its value. Each call starts from the last one's basis."""
        model, covers = self._relaxation, self._greedy.covers
        model.add(covers[model.solver.NumConstraints() :])
        pivot = _LP_PIVOT + len(covers) // _COVERS_PER_UNIT
        status = model.solve(
            f"{_GLOP} max_number_of_iterations:{2 * len(covers) + max(allowance, 0) // pivot}"
        )
        self.work += _LP_CALL + _LP_ENTRY * model.entries + model.solver.iterations() * pivot
        if status != model.solver.OPTIMAL:
            return self._greedy.bent.astype(float), self.bound
        bent = np.zeros(len(self._greedy.weight))
        bent[list(model.variables)] = [variable.solution_value() for variable in model.variables.values()]
        value = model.solver.Objective().Value()
        self.bound = max(self.bound, math.ceil(value * (1 - _RELATIVE_NOISE) - _NOISE))
        return bent.round(6), value

    def solve(self, allowance: int) -> None:
        """Makes the greedy set a lightest one, work permitting.

        Covers are only ever added, so a part's bound holds for good, and a part that meets it is left alone.
        """
        greedy, limit = self._greedy, self.work + allowance
        greedy.complete()
        greedy.prune()
        for links, covers in greedy.parts():
            known = sum(self._proven.pop(link, 0) for link in links)
            cost = sum(greedy.weight[link] for link in links if greedy.chosen[link])
            if cost > known and self.work < limit:
                bound, chosen = self._solve_part(links, covers, limit - self.work)
                known = max(known, bound)
                # Of two sets that weigh the same, the old one is known to leave few cycles.
                if chosen and sum(greedy.weight[link] for link in chosen) < cost:
                    for link in links:
                        if greedy.chosen[link] != (link in chosen):
                            greedy.flip(link)
            self._proven[links[0]] = known
        self.bound = max(self.bound, sum(self._proven.values()))

    def _solve_part(self, links: list[int], covers: list[Cover], allowance: int) -> tuple[int, set[int]]:
        weight = self._greedy.weight
        if len(covers) == 1:
            lightest = sorted(links, key=weight.__getitem__)[: covers[0].need]
            return sum(weight[link] for link in lightest), set(lightest)
        model = _Model(weight, integral=True)
        model.add(covers)
        solver = model.solver
        status = model.solve(f"{_CP_SAT} max_deterministic_time:{allowance / _WORK_PER_SECOND:f}")
        spent = _SAT_CALL + _SAT_ENTRY * model.entries + _SAT_NODE * solver.nodes()
        self.work += spent if status == solver.OPTIMAL else allowance
        if status not in (solver.OPTIMAL, solver.FEASIBLE):
            return 0, set()
        chosen = {link for link in links if model.variables[link].solution_value() > 0.5}
        return math.ceil(solver.Objective().BestBound() - _NOISE), chosen
