"""What each effort may spend. All of it is counted in work, so results do not depend on the machine."""

from dataclasses import dataclass
from typing import NamedTuple

from storygen.model.options import Effort


class Allowance(NamedTuple):
    """Work, in units of about one step of Python."""

    base: int  # enough to prove a small network
    per_node: int  # so that a large one gets through its first rounds
    most: int

    def of(self, nodes: int) -> int:
        return min(self.base + self.per_node * nodes, self.most)

    def share(self, parts: int) -> "Allowance":
        return Allowance(*(amount // parts for amount in self))


@dataclass(frozen=True, slots=True)
class Budget:
    """What the objectives that search may spend on one ordering."""

    count: Allowance  # for the fewest wiggles in one window
    height: Allowance  # for the least height with that many wiggles
    window_nodes: int  # a larger network is searched for the fewest wiggles in windows of this size
    straight_work: int  # nodes solved to choose among the largest wiggle-free sets


BUDGETS: dict[Effort, Budget] = {
    "draft": Budget(
        count=Allowance(base=150_000, per_node=15, most=1_000_000),
        height=Allowance(base=500, per_node=70, most=120_000),
        window_nodes=8_000,
        straight_work=2_000,
    ),
    "normal": Budget(
        count=Allowance(base=1_500_000, per_node=10, most=10_000_000),
        height=Allowance(base=400_000, per_node=20, most=1_000_000),
        window_nodes=60_000,
        straight_work=20_000,
    ),
    "best": Budget(
        count=Allowance(base=20_000_000, per_node=100, most=100_000_000),
        height=Allowance(base=5_000_000, per_node=200, most=30_000_000),
        window_nodes=200_000,
        straight_work=400_000,
    ),
}
