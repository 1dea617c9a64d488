"""The whole ordering algorithm. The steps that it calls are in the folders beside it."""

from functools import partial
from math import isqrt

from storygen.model.options import Effort, LayoutOptions
from storygen.model.storyline import Ordering, Storyline
from storygen.solve.ordering.budgets import BUDGETS, Budget
from storygen.solve.ordering.components import split, stack
from storygen.solve.ordering.heuristics.evolution import evolve
from storygen.solve.ordering.heuristics.starts import plain_start
from storygen.solve.ordering.instance import Instance, Orders, count_crossings
from storygen.solve.ordering.polishing.tie_breaking import lessen_wiggle, spare_trips
from storygen.solve.ordering.proofs.exact import solve_exactly
from storygen.solve.ordering.proofs.formula import formula_size
from storygen.solve.ordering.reductions import Reduction
from storygen.solve.ordering.relaxation.pairs import most_ties
from storygen.solve.ordering.relaxation.program import Relaxation

_MOST_TIES = 4_000_000  # beyond this, the relaxation would take gigabytes
_LEAST_CORE = 20  # nodes; an instance that reduces to next to nothing still has wiggles to spare


def find_ordering(storyline: Storyline, options: LayoutOptions, jobs: int = 1) -> Ordering:
    # `best` goes on from where `normal` ends, or chance could leave it with the worse ordering.
    efforts: list[Effort] = ["normal", "best"] if options.effort == "best" else [options.effort]
    budgets = [BUDGETS[effort] for effort in efforts]
    return order_within(budgets, storyline, options, jobs)


def order_within(budgets: list[Budget], storyline: Storyline, options: LayoutOptions, jobs: int) -> Ordering:
    """Order each set of lines that never meets the others on its own, and stack the results."""
    components, names = split(storyline, options.straight_trips)
    weight = sum(component.instance.size**2 for component in components)
    solved, bound = [], 0
    for component in components:
        share = component.instance.size**2 / weight
        orders, proven = _order_component(component.instance, options, budgets, share, jobs)
        solved.append((component, orders))
        bound += proven
    crossings = sum(count_crossings(orders) for _, orders in solved)
    return Ordering(stack(storyline, names, solved), crossings, bound)


def _order_component(
    instance: Instance, options: LayoutOptions, budgets: list[Budget], share: float, threads: int
) -> tuple[Orders, int]:
    """Fewest crossings first, then unbent trips, then least wiggle. Also returns the proven bound."""
    reduction = Reduction(instance)
    orders: Orders = []
    bound = 0
    for budget in budgets:
        if not orders or count_crossings(orders) > bound:
            core_orders, proven = _minimise_crossings(reduction.core, budget, share, threads)
            found = reduction.expand(core_orders)
            orders, bound = min(orders or found, found, key=count_crossings), max(bound, proven)
        if not instance.is_fixed and len(orders) > 1:
            orders = spare_trips(instance, orders, budget.trips.for_nodes(instance.size, share))
            if budget.wiggle:
                # Layers that merely copy a neighbour add to the effort, but little to the choices.
                size = isqrt(instance.size * max(reduction.core.size, _LEAST_CORE))
                work = budget.wiggle.for_nodes(size, share)
                orders = lessen_wiggle(instance, orders, options, work, threads)
    return instance.upright(orders), bound


def _minimise_crossings(core: Instance, budget: Budget, share: float, threads: int) -> tuple[Orders, int]:
    """An ordering and a proven bound on the crossings. Each step runs only while the two differ."""
    if core.is_fixed:
        orders = [step.arranged({}) for step in core.steps]
        return orders, count_crossings(orders)
    work = budget.crossings.for_nodes(core.size, share)
    if most_ties(core.graph) > _MOST_TIES:
        return core.orders(evolve(core, partial(plain_start, core), work, 0, threads).node_at), 0

    # 1. Relax, which gives a bound.
    relaxation = Relaxation(core)
    relaxation.solve(budget.relaxation.for_nodes(core.size, share))

    # 2. Round in several ways, and anneal.
    crossings, node_at = evolve(core, relaxation.rounded, work, relaxation.bound, threads)

    # 3. Close the gap.
    if budget.proofs and budget.proofs.reach(formula_size(core), crossings - relaxation.bound):
        bound, better = solve_exactly(core, relaxation, crossings, budget.proofs.time * share)
        return better or core.orders(node_at), bound
    return core.orders(node_at), relaxation.bound
