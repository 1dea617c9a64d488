"""The whole of paging: deal the units into groups, join those on day sheets, and lay out each."""

from collections.abc import Iterator
from functools import cache, partial

from storygen.model.paging import Paging, PagingProblem
from storygen.solve.paging.groups import LONGEST_SHARED, Units, fullest_layer, unit_groups
from storygen.solve.paging.ordering import order_units
from storygen.solve.paging.placing import place_units

# Lines bend less with some rows to spare, so units may need only this share of a page, or of a day sheet.
_FULLEST_PAGE, _FULLEST_DAY = 0.88, 0.93
_DAY_ROWS_PER_UNIT = 1.25  # at the most, since the fewer rows a day has, the more days share a sheet


def find_paging(problem: PagingProblem, threads: int = 1) -> Paging:
    ordered = cache(partial(order_units, problem, threads=threads))  # a day sheet often holds one group
    groups = unit_groups(problem, int(problem.rows * _FULLEST_PAGE))
    days = []
    for shared in _day_sheets(problem, groups):
        needed = fullest_layer(problem, units := sum(shared, ()))
        rows = min(int(_day_rows(problem, len(shared))) + 1, round(needed * _DAY_ROWS_PER_UNIT))
        days.append(place_units(ordered(units), max(rows, needed), longest_shared=0))
    pages = (place_units(ordered(units), problem.rows, LONGEST_SHARED) for units in groups)
    return Paging(tuple(pages), tuple(days))


def _day_sheets(problem: PagingProblem, groups: list[Units]) -> Iterator[list[Units]]:
    """Groups that follow each other share a sheet while it has room for their rows and their trips."""
    shared: list[Units] = []
    # What may be drawn whole on a page stays whole on its day sheet.
    is_tall = fullest_layer(problem, sum(groups, ())) > problem.rows
    for group in groups:
        units, rows = set(group).union(*shared), _day_rows(problem, len(shared) + 1)
        trips = sum(not units.isdisjoint(train.units) for train in problem.trains)
        is_full = fullest_layer(problem, units) > _FULLEST_DAY * rows
        if shared and is_tall and (is_full or trips > problem.day.trips_per_row * rows):
            yield shared
            shared = []
        shared.append(group)
    yield shared


def _day_rows(problem: PagingProblem, groups: int) -> float:
    return problem.day.rows - groups * problem.day.rows_per_group
