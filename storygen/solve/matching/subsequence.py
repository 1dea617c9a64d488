"""The longest common subsequence. difflib's is not always the longest, so more scenes would seem moved."""

from collections import deque
from collections.abc import Hashable, Iterator, Sequence


def _rows(before: Sequence[Hashable], after: Sequence[Hashable]) -> Iterator[int]:
    """A row of the usual table is one integer, with a zero bit wherever it rises."""
    places: dict[Hashable, int] = {}
    for index, item in enumerate(after):
        places[item] = places.get(item, 0) | 1 << index
    yield (row := (full := (1 << len(after)) - 1))
    for item in before:
        matches = row & places.get(item, 0)
        yield (row := (row + matches | row - matches) & full)


def common_length(before: Sequence[Hashable], after: Sequence[Hashable]) -> int:
    return len(after) - deque(_rows(before, after), maxlen=1)[0].bit_count()


def common_subsequence(before: Sequence[Hashable], after: Sequence[Hashable]) -> list[tuple[int, int]]:
    """The indices in both."""
    rows = list(_rows(before, after))
    pairs, old, new = [], len(before), len(after)
    while old and new:
        if before[old - 1] == after[new - 1]:
            old, new = old - 1, new - 1
            pairs.append((old, new))
        elif rows[old] >> (new - 1) & 1:
            new -= 1
        else:
            old -= 1
    return pairs[::-1]
