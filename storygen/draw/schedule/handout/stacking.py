"""Whole-numbered rows for ordered layers, within a page's height.

Every group starts as a rigid block. Links between layers are made level one by one, the most wanted first,
by joining their blocks; one that would need a row too many, or upset the order, stays bent.
"""

from collections.abc import Iterable, Sequence
from statistics import median_low

Node = tuple[int, str]  # a line in a layer
Link = tuple[Node, Node]

_POLISHING_ROUNDS = 4


class _Block:
    __slots__ = ("above", "below", "depth", "nodes", "rise", "top")

    def __init__(self, nodes: dict[Node, int], top: int) -> None:
        self.nodes = nodes  # with their rows, counted from `top`
        self.top = top
        self.rise, self.depth = 0, len(nodes) - 1  # how far its nodes reach above and below `top`
        self.below: dict[_Block, int] = {}  # the least that another's top lies under this one's
        self.above: dict[_Block, int] = {}


class Stack:
    def __init__(self, layers: Sequence[Sequence[Sequence[str]]], rows: int) -> None:
        self._rows = rows
        self._blocks: dict[Node, _Block] = {}
        self.bent: list[Link] = []
        for index, layer in enumerate(layers):
            upper: _Block | None = None
            for lines in layer:
                top = upper.top + upper.depth + 1 if upper else 0
                block = _Block({(index, line): row for row, line in enumerate(lines)}, top)
                self._blocks.update(dict.fromkeys(block.nodes, block))
                if upper:
                    upper.below[block] = block.above[upper] = upper.depth + 1
                upper = block

    def row(self, node: Node) -> int:
        block = self._blocks[node]
        return block.top + block.nodes[node]

    def level(self, links: Iterable[Link]) -> None:
        """Try to put the two ends of each link on one row."""
        for left, right in links:
            high, low = self._blocks[left], self._blocks[right]
            drop = self.row(right) - self.row(left)
            if drop < 0:
                high, low, drop = low, high, -drop
            if drop and (high is low or not self._lower(high, drop, low)):
                self.bent.append((left, right))
            elif high is not low:
                self._join(high, low)

    def polish(self) -> None:
        """Shorten the bends by moving each block as far as its neighbours allow."""
        pulls: dict[_Block, list[Link]] = {}
        for link in self.bent:
            for own, other in (link, link[::-1]):
                if self._blocks[own] is not self._blocks[other]:
                    pulls.setdefault(self._blocks[own], []).append((own, other))
        for _ in range(_POLISHING_ROUNDS):
            for block in sorted(pulls, key=lambda block: -block.top):
                wanted = median_low(self.row(other) - block.nodes[own] for own, other in pulls[block])
                least = max([block.rise, *(upper.top + gap for upper, gap in block.above.items())])
                most = min(
                    [self._rows - 1 - block.depth, *(low.top - gap for low, gap in block.below.items())]
                )
                block.top = min(max(wanted, least), most)

    def _lower(self, block: _Block, drop: int, fixed: _Block) -> bool:
        """Push a block down with all that is under it, unless that moves `fixed` or leaves the page."""
        tops = {block: block.top + drop}
        pending = [block]
        for upper in pending:
            if upper is fixed or tops[upper] + upper.depth >= self._rows:
                return False
            for lower, gap in upper.below.items():
                if tops[upper] + gap > tops.get(lower, lower.top):
                    tops[lower] = tops[upper] + gap
                    pending.append(lower)
        for moved, top in tops.items():
            moved.top = top
        return True

    def _join(self, one: _Block, other: _Block) -> None:
        small, large = sorted((one, other), key=lambda block: len(block.nodes))
        shift = small.top - large.top
        for node, row in small.nodes.items():
            large.nodes[node] = row + shift
            self._blocks[node] = large
        large.depth = max(large.depth, small.depth + shift)
        large.rise = max(large.rise, small.rise - shift)
        for lower, gap in small.below.items():
            del lower.above[small]
            if lower is not large:
                large.below[lower] = lower.above[large] = max(
                    gap + shift, large.below.get(lower, gap + shift)
                )
        for upper, gap in small.above.items():
            del upper.below[small]
            if upper is not large:
                upper.below[large] = large.above[upper] = max(
                    gap - shift, upper.below.get(large, gap - shift)
                )
