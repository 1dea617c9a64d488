"""What a wiggle costs where not all lines are alike: in a schedule with `straight_trips`, or an overview."""

from collections.abc import Sequence

from storygen.model.storyline import Group

RUNNING = 40  # a unit in mid-trip
WAITING = 2  # a unit between two trips of the same composition


def link_weights(layers: Sequence[Sequence[Group]], straight_trips: bool) -> list[dict[str, int]]:
    """For each gap, the weight of each line that weighs more than 1. A story has none."""
    weights: list[dict[str, int]] = [{} for _ in layers[1:]]
    if not straight_trips:
        return weights
    latest: dict[str, tuple[int, Group]] = {}  # where each unit was last seen on a trip
    for layer, groups in enumerate(layers):
        for group in groups:
            if group.weights:
                weights[layer].update(group.weights)
            if group.trip is None:
                continue
            for unit in group.members:
                if unit in latest:
                    seen, before = latest[unit]
                    if before.trip == group.trip:
                        weights[seen][unit] = RUNNING
                    elif set(before.members) == set(group.members):
                        for gap in range(seen, layer):
                            weights[gap][unit] = WAITING
                latest[unit] = (layer, group)
    return weights
