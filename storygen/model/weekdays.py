"""Days of the week, numbered from Monday as 0."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

Days = tuple[int, ...]  # ascending
Key = TypeVar("Key", bound=Hashable)

WEEK: Days = tuple(range(7))


def day_key(day: int) -> str:
    """In addresses and in the names of files, whatever the language."""
    return ("mon", "tue", "wed", "thu", "fri", "sat", "sun")[day]


def days_of_each(pairs: Iterable[tuple[Key, int]]) -> dict[Key, Days]:
    """Each key once, with all the days that it comes with."""
    found: dict[Key, set[int]] = {}
    for key, day in pairs:
        found.setdefault(key, set()).add(day)
    return {key: tuple(sorted(days)) for key, days in found.items()}


def unless_all(days: Days, every: Days) -> Days:
    """What holds on every day of a day type need not name them."""
    return () if set(days) >= set(every) else tuple(day for day in days if day in every)
