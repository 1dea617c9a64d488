"""The `layout:` and `overview:` blocks."""

from dataclasses import dataclass, field
from typing import Literal, get_args

Objective = Literal["linear", "count", "quadratic", "centered", "straight", "loose"]
Effort = Literal["draft", "normal", "best"]
Axis = Literal["compact", "time"]
Paper = Literal["A3", "A4", "letter", "tabloid"]

OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
EFFORTS: tuple[Effort, ...] = get_args(Effort)


@dataclass(frozen=True, slots=True)
class Spacing:
    """The distances between neighbouring lines."""

    together: float = 1  # exactly, between neighbours in a meeting
    apart: float = 1  # at least, between all other neighbours


@dataclass(frozen=True, slots=True)
class LayoutOptions:
    objectives: tuple[Objective, ...] = ("linear", "count", "quadratic", "centered")
    spacing: Spacing = field(default_factory=Spacing)
    min_radius: float = 1
    effort: Effort = "normal"
    straight_trips: bool = True
    axis: Axis = "compact"
    paper: Paper = "A3"
    break_after: int | None = None  # scenes; 0 where it has been turned off, None where nobody has said
    max_height: float | None = None  # from the top line to the bottom line, in the unit of `spacing`

    def for_first_objective(self) -> "LayoutOptions":
        """Just what the solvers see, for a layout under the first objective alone."""
        return LayoutOptions(
            self.objectives[:1], self.spacing, self.min_radius, self.effort, max_height=self.max_height
        )


@dataclass(frozen=True, slots=True)
class OverviewOptions:
    """Whatever is None is chosen by the result."""

    enabled: bool = True
    cast: tuple[str, ...] | int | None = None  # ids, or how many of those with the most scenes
    columns: int | None = None
    callouts: tuple[int, ...] | None = None  # indices of scenes
    named_meetings: tuple[tuple[int, int], ...] = ()  # (scene, meeting) of those named by a meeting's title
