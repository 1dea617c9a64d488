"""The heaviest set of links that can be straight between two layers on their own (the paper's Theorem 3).

Links can be straight together if each can with the next, so the set is a longest path through them.
"""

from typing import NamedTuple

from storygen.solve.kernels.running import Buffer, kernel


class GapLinks(NamedTuple):
    """The links of a gap from the top down, and the search's working memory."""

    left: Buffer  # the group that the link leaves
    right: Buffer  # the group that it enters; numbers rise downward
    drop: Buffer  # how far it moves if both layers waste no room
    weight: Buffer
    total: Buffer  # the weight of the best set that ends in this link
    record: Buffer  # the best total so far
    parent: Buffer  # the link before this one in that set, or -1


@kernel
def heaviest_straight_set(links: GapLinks, first: int, stop: int) -> int:
    """The last link of the best set among those from `first` up to `stop`, or -1 if there are none."""
    left, right, drop, weight, total, record, parent = links
    last = -1
    for lower in range(first, stop):
        best, parent[lower] = 0, -1
        for upper in range(lower - 1, first - 1, -1):
            if record[upper] <= best:
                break
            # They may not cross, and a meeting cannot stretch to their distance on the other side.
            excess = drop[lower] - drop[upper]
            if (
                total[upper] > best
                and right[upper] <= right[lower]
                and not (excess > 0 and left[upper] == left[lower])
                and not (excess < 0 and right[upper] == right[lower])
            ):
                best, parent[lower] = total[upper], upper
        total[lower] = best + weight[lower]
        if last < 0 or total[lower] > total[last]:
            last = lower
        record[lower] = total[last]
    return last
