"""The whole of paging: deal the units into groups, join those on day sheets, and lay out each."""

from collections.abc import Iterator
from functools import cache

from storygen.model.paging import Paging, PagingProblem
from storygen.solve.paging.groups import LONGEST_SHARED, Fleet, Units, unit_groups
from storygen.solve.paging.ordering import order_units
from storygen.solve.paging.placing import place_units

# Lines bend less with some rows to spare, so units may need only this share of a page, or of a day sheet.
_FULLEST_PAGE, _FULLEST_DAY = 0.88, 0.93
_DAY_ROWS_PER_UNIT = 1.25  # at the most, since the fewer rows a day has, the more days share a sheet


def find_paging(problem: PagingProblem, threads: int = 1) -> Paging:
    fleet = Fleet(problem)
    groups = unit_groups(fleet, int(problem.rows * _FULLEST_PAGE))
    # A day sheet often has just one group, which is then ordered once.
    ordered = cache(lambda units: order_units(units, fleet.trains(units), threads))
    days = []
    for units, room in _day_sheets(problem, fleet, groups):
        needed = int(fleet.rows(units, longest_shared=0).max())
        rows = max(needed, min(int(room) + 1, round(needed * _DAY_ROWS_PER_UNIT)))
        days.append(place_units(ordered(units), rows, longest_shared=0))
    pages = (place_units(ordered(units), problem.rows, LONGEST_SHARED) for units in groups)
    return Paging(tuple(pages), tuple(days))


def _day_sheets(problem: PagingProblem, fleet: Fleet, groups: list[Units]) -> Iterator[tuple[Units, float]]:
    """The units and rows of each. Groups share one while it has room for their lines and their trips."""
    is_tall = fleet.rows(fleet.types).max() > problem.rows  # or else the detail may have them all as one
    day, units, room = problem.day, Units(), problem.day.rows
    for group in groups:
        both, less = units + group, room - day.rows_per_group
        is_full = fleet.rows(both, longest_shared=0).max() > _FULLEST_DAY * less
        if units and is_tall and (is_full or len(fleet.trains(both)) > day.trips_per_row * less):
            yield units, room
            units, room = (), day.rows
        units, room = units + group, room - day.rows_per_group
    yield units, room
