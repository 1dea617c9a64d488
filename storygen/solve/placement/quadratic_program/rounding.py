"""From a numerical solver's coordinates to clean ones: valid, free of noise, and no taller than need be."""

import numpy as np

from storygen.solve.arrays import Floats
from storygen.solve.placement.problem.difference_constraints import Arcs, join, least_solution, rigid_parts
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.problem.units import Units

_NOISE = 2e-5  # of the smaller spacing: a wiggle or a slack below this is meant to be none
_GRIDS = (2**10, 2**14, 2**20)  # steps to the smaller spacing; the first that costs next to nothing is taken
_LOSS = 2e-6  # of the objective


def round_to_grid(program: Program, rough: Floats, rigid: Arcs, spacing: Arcs, units: Units) -> Floats:
    """The result keeps the `rigid` links straight. `spacing` adds the constraints between clusters."""
    nodes, hard, links, _ = program
    near = join(links, hard)
    near = near.where(abs(rough[near.head] - rough[near.tail] - near.length) < _NOISE * units.smaller)
    part, offset = rigid_parts(nodes, near)
    position = np.bincount(part, rough - offset) / np.bincount(part)
    position -= position[0]

    target = program.squares(position[part] + offset) * (1 + _LOSS)
    for grid in _GRIDS:
        fine = max(1, grid // units.smaller)  # steps to a unit
        rounded = np.rint(position * fine).astype(np.int64)[part] + offset * fine
        y = least_solution(nodes, _scaled(hard, fine), _scaled(rigid, fine), floor=rounded)
        if program.squares(y / fine) <= target:
            break
    # Parts that no line ties together each move up as far as they go.
    moves = Arcs(links.tail, links.head, y[links.head] - y[links.tail])
    return least_solution(nodes, _scaled(spacing, fine), moves) / fine


def _scaled(arcs: Arcs, factor: int) -> Arcs:
    return arcs._replace(length=arcs.length * factor)
