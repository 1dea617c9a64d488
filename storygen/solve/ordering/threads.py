"""Running tasks side by side. The kernels and CP-SAT release the GIL."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Threads:
    """How many tasks may run at once."""

    count: int = 1

    def each(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """The results in the order of the tasks, so nothing depends on `count`. Stopping drops the rest."""
        if self.count <= 1:
            yield from map(function, tasks)
            return
        with ThreadPoolExecutor(self.count) as pool:
            yield from pool.map(function, tasks)
