"""The parts of a drawing that can slide apart for ever, as casts that never meet can."""

import numpy as np

from storygen.solve.arrays import Ints
from storygen.solve.placement.problem.difference_constraints import (
    NO_ARCS,
    between_parts,
    least_solution,
    rigid_parts,
)
from storygen.solve.placement.problem.program import Program


def clusters(program: Program) -> Ints:
    """Each node's cluster. Links tie nodes into one, and so do constraints that lead round in a circle.

    Constraints between clusters can always be met by sliding them, so they have no bearing on the wiggle.
    """
    part, offset = rigid_parts(program.nodes, program.links)
    arcs, numbers = between_parts(program.hard, part, offset), np.arange(part.max() + 1)
    arcs = arcs._replace(length=np.zeros_like(arcs.length))
    # All parts on a circle agree on the highest number that leads to them, and on the highest that they lead
    # to. Once every remaining constraint's ends agree, each part is on a circle with that highest one.
    while True:
        above = least_solution(len(numbers), arcs, NO_ARCS, numbers)
        below = least_solution(len(numbers), arcs.opposite(), NO_ARCS, numbers)
        agree = (above[arcs.tail] == above[arcs.head]) & (below[arcs.tail] == below[arcs.head])
        if agree.all():
            return above[part]
        arcs = arcs.where(agree)
