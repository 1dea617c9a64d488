"""An ordering for an edited storyline, which differs from the last one only near the edit."""

from difflib import SequenceMatcher
from itertools import groupby

from storygen.model.storyline import Group, Ordering, Storyline
from storygen.solve.ordering.components import Component, number_lines, stack
from storygen.solve.ordering.heuristics.annealing import Cooling, anneal
from storygen.solve.ordering.instance import Instance, Orders, Step, count_crossings

_MARGIN = 3  # layers on each side of an edit that may give way to it
_WORK_PER_NODE, _MOST_WORK = 600, 1_000_000  # visits for each edit, so that the preview stays prompt
_HEAT = 0.5  # in crossings; mild, so that the drawing stays familiar


def resume(storyline: Storyline, last: Ordering) -> Ordering | None:
    """None if too little is as it was. Away from the edits, only lines that are new there may move."""
    before = _unedited(storyline, last)
    if 2 * len(before) <= len(storyline.layers):
        return None
    whole, names = number_lines(storyline, straight_trips=False)
    old_orders, layers = last.lines(), range(len(whole.steps))
    edits = [t for t in layers if t not in before or before[t] != before.get(t - 1, -1) + 1]
    near = {t + offset for t in edits for offset in range(-_MARGIN, _MARGIN + 1)}

    orders: Orders = []
    steps: list[Step] = []
    for t, step in enumerate(whole.steps):
        number = {names[line]: line for line in step.lines}
        kept = [number[name] for name in old_orders[before[t]] if name in number] if t in before else []
        orders.append(step.arranged(_heights(kept, orders[-1] if orders else [])))
        held = set(kept)
        is_free = t in near or not all(map(held.issuperset, step.chains))
        steps.append(step if is_free else step.pinned([line for line in orders[-1] if line in held]))

    instance = Instance(steps, running=whole.running)
    for is_fixed, run in groupby(layers, lambda t: steps[t].is_fixed):
        if not is_fixed:
            free = list(run)
            first, stop = max(free[0] - 1, 0), min(free[-1] + 2, len(steps))
            window = instance.pinned_window(first, stop, orders)
            cooling = Cooling(min(_WORK_PER_NODE * window.size, _MOST_WORK), _HEAT)
            orders[first:stop] = window.orders(
                anneal(window.graph, window.node_at(orders[first:stop]), cooling, 0).node_at
            )
    return Ordering(stack(storyline, names, [(Component(0, whole), orders)]), count_crossings(orders), 0)


def _unedited(storyline: Storyline, last: Ordering) -> dict[int, int]:
    """For each layer whose meetings are as they were, its place in the last ordering."""

    def meetings(groups: tuple[Group, ...]) -> frozenset[frozenset[str]]:
        return frozenset(frozenset(group.members) for group in groups if group.meeting)

    new, old = [meetings(layer.groups) for layer in storyline.layers], list(map(meetings, last.layers))
    blocks = SequenceMatcher(None, new, old, autojunk=False).get_matching_blocks()
    return {t + k: was + k for t, was, size in blocks for k in range(size)}


def _heights(kept: list[int], previous: list[int]) -> dict[int, float]:
    """The kept lines in their order. Any other stays below the line that it was below."""
    height: dict[int, float] = {line: place for place, line in enumerate(kept)}
    above = -1.0
    for line in previous:
        above = height.setdefault(line, above + 1 / (len(previous) + 1))
    return height
