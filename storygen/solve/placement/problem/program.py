"""Constraints and weighted links without the layers: what is left when some links are held straight."""

from typing import NamedTuple

from storygen.solve.arrays import Floats, Ints
from storygen.solve.placement.problem.difference_constraints import Arcs, between_parts, rigid_parts


class Program(NamedTuple):
    """The `hard` constraints must hold, and a link costs its weight times its wiggle."""

    nodes: int
    hard: Arcs
    links: Arcs
    weight: Ints

    def squares(self, y: Floats) -> float:
        """The weighted quadratic wiggle height."""
        left, right, shift = self.links
        return float((self.weight * (y[right] - y[left] - shift) ** 2).sum())

    def contracted(self, exact: Arcs) -> tuple["Program", Ints, Ints]:
        """A program on the parts that the equalities hold together, and each node's part and offset."""
        part, offset = rigid_parts(self.nodes, exact)
        apart = part[self.links.tail] != part[self.links.head]
        links = self.links.where(apart)
        links = Arcs(part[links.tail], part[links.head], -links.slack(offset))
        hard = between_parts(self.hard, part, offset)
        return Program(int(part.max()) + 1, hard, links, self.weight[apart]), part, offset
