"""What the solvers see. It holds no display text, so a change of wording solves nothing again."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Group:
    """Lines that stand next to each other in a layer: a meeting, or one line on its own."""

    members: tuple[str, ...]
    meeting: bool
    trip: int | None = None  # index into a schedule's trips
    weights: tuple[tuple[str, int], ...] = ()  # for some members, the cost of a wiggle after this layer


@dataclass(frozen=True, slots=True)
class Layer:
    """Who is together in one step."""

    groups: tuple[Group, ...]  # every line present is in exactly one; a layer may be empty
    chains: tuple[tuple[str, ...], ...] = ()  # each must read top to bottom; no line is in two


@dataclass(frozen=True, slots=True)
class Storyline:
    """A document, reduced to its layers."""

    layers: tuple[Layer, ...]


@dataclass(frozen=True, slots=True)
class Ordering:
    """The order of the lines in every layer."""

    layers: tuple[tuple[Group, ...], ...]  # groups and their members stand top to bottom
    crossings: int
    bound: int  # proven: no ordering has fewer crossings

    def lines(self) -> list[list[str]]:
        """The lines of each layer, top to bottom."""
        return [[line for group in layer for line in group.members] for layer in self.layers]
