"""A finished layout, in units of `spacing`, with y growing downward."""

from dataclasses import dataclass
from typing import Literal

from storygen.model.comparison import Comparison
from storygen.model.options import Objective
from storygen.model.schedule import Schedule, Week
from storygen.model.story import Story
from storygen.model.storyline import Ordering

Document = Story | Schedule | Week | Comparison  # type: ignore[type-arg]  # so that isinstance takes it
Metric = Literal["count", "linear", "quadratic", "height"]

LEAST_MOVE = 1e-6  # a smaller move is no wiggle

BOUNDED_METRIC: dict[Objective, Metric] = {
    "linear": "linear",
    "count": "count",
    "quadratic": "quadratic",
    "centered": "height",
    "straight": "count",
    "loose": "count",
}


@dataclass(frozen=True, slots=True)
class Metrics:
    """The number of wiggles, their summed heights, their summed squares, and the total height."""

    count: int
    linear: float
    quadratic: float
    height: float


@dataclass(frozen=True, slots=True)
class Gap:
    """The arcs between two layers."""

    dx: float  # 0 where no line moves
    radii: tuple[tuple[str, float, float], ...]  # (line, first radius, second radius) of each that moves


@dataclass(frozen=True, slots=True)
class Placement:
    """One objective's coordinates and arcs."""

    objective: Objective
    y: tuple[tuple[float, ...], ...]  # follows Ordering.lines(); the least is 0
    metrics: Metrics
    bound: float  # proven for this ordering, on BOUNDED_METRIC[objective]
    gaps: tuple[Gap, ...]  # gaps[t] lies between layers t and t + 1
    optimal: bool  # the metric meets the bound; under `quadratic`, to one part in 100,000
    max_height: float | None = None  # within which the bound holds: the option, or the least possible height


@dataclass(frozen=True, slots=True)
class Layout:
    """A document's ordering, and its placement under each objective."""

    document: Document  # its `options` are the ones that were used
    ordering: Ordering  # a story's layer t is its scene t
    placements: tuple[Placement, ...]  # in the order of options.objectives
    day_types: "tuple[Layout, ...]" = ()  # of a week, whose own ordering and placements are the first's

    @classmethod
    def of_week(cls, week: Document, day_types: "list[Layout]") -> "Layout":
        return cls(week, day_types[0].ordering, day_types[0].placements, tuple(day_types))
