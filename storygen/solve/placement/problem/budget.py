"""What each effort may spend. All of it is counted in work, so results do not depend on the machine."""

from dataclasses import dataclass
from typing import NamedTuple

from storygen.model.options import Effort


class Allowance(NamedTuple):
    """Work, in units of about one step of Python."""

    base: int
    per_node: int
    most: int  # up to which it grows with the nodes

    def of(self, nodes: int) -> int:
        return min(self.base + self.per_node * nodes, self.most)

    def share(self, parts: int) -> "Allowance":
        return Allowance(*(amount // parts for amount in self))


@dataclass(frozen=True, slots=True)
class Budget:
    count: Allowance  # for the fewest wiggles in one window
    height: Allowance  # for the least height with that many wiggles
    window_nodes: int  # a larger network is searched for the fewest wiggles in windows of this size
    straight_work: int  # nodes solved to choose among the largest wiggle-free sets


BUDGETS: dict[Effort, Budget] = {
    "draft": Budget(Allowance(150_000, 15, 10**6), Allowance(500, 70, 120_000), 8_000, 2_000),
    "normal": Budget(Allowance(1_500_000, 10, 10**7), Allowance(400_000, 20, 10**6), 60_000, 20_000),
    "best": Budget(Allowance(2 * 10**7, 100, 10**8), Allowance(5 * 10**6, 200, 3 * 10**7), 200_000, 400_000),
}
