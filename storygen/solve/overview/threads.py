"""Setting threads that a book tells in turn side by side."""

from collections.abc import Sequence
from itertools import pairwise

from storygen.solve.overview.outline import Beat, Outline

_AS_TOLD = 0.1  # how far the order of telling still counts
_ONE_THREAD = 0.6  # a story in which this share of the scenes must follow each other stays as it is told


def side_by_side(outline: Outline) -> list[int]:
    """All scenes in an order that keeps each person's, each place's and that of the stretches."""
    count = len(outline.beats)
    if outline.stretches is None:
        return list(range(count))
    order: list[int] = []
    chained = 0
    for first, stop in pairwise(sorted({0, *outline.stretches, count})):
        progress, longest = _progress(outline.beats[first:stop])
        chained += longest
        keys = [share + _AS_TOLD * told / len(progress) for told, share in enumerate(progress)]
        order += (first + told for told in sorted(range(len(keys)), key=keys.__getitem__))
    return order if chained < _ONE_THREAD * count else list(range(count))


def _progress(beats: Sequence[Beat]) -> tuple[list[float], int]:
    """How far into the stretch each scene stands, and the length of its longest thread. A thread is spread
    over all of it, however short it is."""
    before = _predecessors(beats)
    after: list[list[int]] = [[] for _ in beats]
    heads, tails = [0] * len(beats), [0] * len(beats)  # the longest chains that lead to and from a scene
    for scene, earlier in enumerate(before):
        heads[scene] = max((heads[other] + 1 for other in earlier), default=0)
        for other in earlier:
            after[other].append(scene)
    for scene in reversed(range(len(beats))):
        tails[scene] = max((tails[other] + 1 for other in after[scene]), default=0)
    steps = [1 / (head + tail + 1) for head, tail in zip(heads, tails, strict=True)]
    progress = [(head + 0.5) * step for head, step in zip(heads, steps, strict=True)]

    # A first or a last scene stays near the thread that it joins or leaves, and does not drift to an end.
    for scene in reversed(range(len(beats))):
        if after[scene]:
            progress[scene] = max(
                progress[scene], min(progress[other] for other in after[scene]) - steps[scene]
            )
    for scene, earlier in enumerate(before):
        if earlier:
            progress[scene] = min(progress[scene], max(progress[other] for other in earlier) + steps[scene])
    return progress, max(heads) + 1


def _predecessors(beats: Sequence[Beat]) -> list[set[int]]:
    """For each scene, the last one before it of each of its people and places."""
    latest: dict[object, int] = {}
    found = []
    for scene, beat in enumerate(beats):
        ties: list[object] = [*beat.dies, *(line for each in beat.sightings for line in each.members)]
        ties += ((each.place,) for each in beat.sightings if each.place)
        # A scene without people belongs to no thread, and follows the one that is told before it.
        found.append({latest[tie] for tie in ties if tie in latest} if ties else {scene - 1} - {-1})
        latest.update(dict.fromkeys(ties, scene))
    return found
