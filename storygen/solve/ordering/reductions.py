"""Exact reductions: the core that remains has the same least number of crossings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from storygen.solve.ordering.instance import Instance, Orders, Step


@dataclass(frozen=True)
class _Pass:
    """What one pass dropped, so that it can be put back."""

    steps: Sequence[Step]  # as they were before the pass
    kept: list[int]
    copies: list[tuple[int, int]]  # (layer, the neighbour whose order it takes), in order of removal


class Reduction:
    """Drops lines that live for one layer, and layers that can copy a neighbour, until none is left."""

    def __init__(self, instance: Instance) -> None:
        self._passes: list[_Pass] = []
        steps = instance.steps
        while True:
            lasting = _without_brief_lines(steps)
            kept, copies = _drop_layers(lasting)
            self._passes.append(_Pass(steps, kept, copies))
            steps = [lasting[t] for t in kept]
            if not copies:
                break
        self.core = Instance(steps)

    def expand(self, orders: Orders) -> Orders:
        """An ordering of the whole instance with as many crossings as `orders` has in the core."""
        for pass_ in reversed(self._passes):
            known = dict(zip(pass_.kept, orders, strict=True))
            for layer, neighbour in reversed(pass_.copies):
                present = set(pass_.steps[layer].lines)
                known[layer] = [line for line in known[neighbour] if line in present]
            orders = [_with_brief_lines(step, known[t]) for t, step in enumerate(pass_.steps)]
        return orders


def _without_brief_lines(steps: Sequence[Step]) -> list[Step]:
    life = Counter(line for step in steps for line in step.lines)
    chained = {line for step in steps for chain in step.chains for line in chain}
    lasting = {line for line, layers in life.items() if layers > 1} | chained
    return [step if lasting.issuperset(step.lines) else step.only(lasting) for step in steps]


def _with_brief_lines(step: Step, order: list[int]) -> list[int]:
    if len(order) == len(step.lines):
        return order
    order, placed = list(order), set(order)
    for group in step.groups():
        if missing := [line for line in group if line not in placed]:
            end = max((order.index(line) + 1 for line in group if line in placed), default=len(order))
            order[end:end] = missing
    return order


def _drop_layers(steps: Sequence[Step]) -> tuple[list[int], list[tuple[int, int]]]:
    kept: list[int] = []
    copies = []
    for t, step in enumerate(steps):
        while kept and _can_copy(steps[kept[-1]], step):
            copies.append((kept.pop(), t))
        if kept and _can_copy(step, steps[kept[-1]]):
            copies.append((t, kept[-1]))
        else:
            kept.append(t)
    return kept, copies


def _can_copy(step: Step, neighbour: Step) -> bool:
    """Whether every valid order of the neighbour gives one of `step`."""
    lines = set(step.lines)
    meetings = [lines.intersection(meeting) for meeting in neighbour.meetings]
    if not all(len(meeting) == len(lines) or set(meeting) in meetings for meeting in step.meetings):
        return False
    return lines.issubset(neighbour.lines) and all(
        any(chain == tuple(line for line in other if line in chain) for other in neighbour.chains)
        for chain in step.chains
    )
