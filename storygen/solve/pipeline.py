"""The layout stages. Each imports its solver when it runs, so a cached build imports none."""

from collections.abc import Callable

from storygen.model.layout import Placement
from storygen.model.options import LayoutOptions, Objective
from storygen.model.storyline import Ordering, Storyline


def order(storyline: Storyline, options: LayoutOptions, jobs: int = 1) -> Ordering:
    """Depends on effort, the first objective, spacing and straight_trips; never on `jobs`, the threads."""
    if not storyline.layers:
        return Ordering((), 0, 0)
    from storygen.solve.ordering.search import find_ordering

    return find_ordering(storyline, options, jobs)


def reorder(storyline: Storyline, options: LayoutOptions, last: Ordering, jobs: int = 1) -> Ordering:
    """Close to `last`, which is from before an edit. For a preview, since it depends on what came before."""
    from storygen.solve.ordering.resuming import resume

    return resume(storyline, last) or order(storyline, options, jobs)


def place(ordering: Ordering, objective: Objective, options: LayoutOptions) -> Placement:
    """Depends on effort, spacing, min_radius, max_height and straight_trips."""
    return placer(ordering, options)(objective)


def placer(ordering: Ordering, options: LayoutOptions) -> Callable[[Objective], Placement]:
    """`place` for several objectives, which then share their work. Threads may call it side by side."""
    from storygen.solve.placement import placer as placing

    return placing.placer(ordering, options)
