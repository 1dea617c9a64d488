"""What each effort may spend. Nothing is counted by the clock, so a result never depends on the load."""

from dataclasses import dataclass

from storygen.model.options import Effort


@dataclass(frozen=True)
class Work:
    """An allowance of node visits that grows with an instance, ever more slowly."""

    factor: int  # of the nodes squared: for a small instance, which is exhausted early
    per_node: int  # for one of middling size
    most: int  # for a whole storyline, which caps the wait for a novel
    least_per_node: int  # even beyond `most`, or parts of a huge one would never be visited

    def for_nodes(self, nodes: int, share: float) -> int:
        """`share` is the part of the storyline that these nodes stand for."""
        ceiling = max(round(self.most * share), self.least_per_node * nodes)
        return min(self.factor * nodes**2, self.per_node * nodes, ceiling)


@dataclass(frozen=True)
class Proofs:
    """Where CP-SAT has a chance to close the gap, and how long it may try."""

    largest_model: int  # in clauses
    widest_gap: int  # in crossings
    time: float  # CP-SAT's deterministic time

    def reach(self, model: int, gap: int) -> bool:
        return model <= self.largest_model and 0 < gap <= self.widest_gap


@dataclass(frozen=True)
class Budget:
    """An allowance for each step of the search. A step with None is skipped."""

    relaxation: Work  # for the lower bound
    crossings: Work  # for annealing
    trips: Work  # for moving crossings off running trips
    proofs: Proofs | None = None
    wiggle: Work | None = None  # for less wiggle at equal crossings


BUDGETS: dict[Effort, Budget] = {
    "draft": Budget(
        relaxation=Work(factor=2, per_node=1500, most=12_000_000, least_per_node=200),
        crossings=Work(factor=2, per_node=1000, most=8_000_000, least_per_node=200),
        trips=Work(factor=4, per_node=300, most=2_000_000, least_per_node=60),
    ),
    "normal": Budget(
        relaxation=Work(factor=100, per_node=20_000, most=45_000_000, least_per_node=2000),
        crossings=Work(factor=5, per_node=12_000, most=45_000_000, least_per_node=1500),
        trips=Work(factor=10, per_node=2000, most=15_000_000, least_per_node=200),
        proofs=Proofs(largest_model=200_000, widest_gap=8, time=2),
        wiggle=Work(factor=200, per_node=70_000, most=180_000_000, least_per_node=1000),
    ),
    "best": Budget(
        relaxation=Work(factor=1000, per_node=200_000, most=400_000_000, least_per_node=10_000),
        crossings=Work(factor=300, per_node=100_000, most=600_000_000, least_per_node=5000),
        trips=Work(factor=30, per_node=10_000, most=300_000_000, least_per_node=600),
        proofs=Proofs(largest_model=1_500_000, widest_gap=12, time=20),
        wiggle=Work(factor=2000, per_node=500_000, most=1_500_000_000, least_per_node=3000),
    ),
}
