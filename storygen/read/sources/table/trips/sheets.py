"""Workbooks whose sheets are the duties, the depots or the day types of one plan."""

import re
from collections.abc import Sequence

from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.grid import Grid
from storygen.read.sources.table.trips.weekdays import read_days

Table = tuple[Grid, Header]

_UNNAMED = re.compile(r"(?:sheet|tabelle|blad|feuil|feuille) ?\d*", re.IGNORECASE)


def are_days(tables: Sequence[Table]) -> bool:
    names = {grid.sheet for grid, _ in tables}
    return len(names) > 1 and not any(map(str.isdigit, names)) and all(read_days(names).values())


def sheets_of_one_plan(tables: Sequence[Table], are_chosen: bool) -> list[Table]:
    """Nothing, unless they belong together: two versions of a plan have the same units, and do not."""
    plans = [table for table in tables if table[1].kind == "schedule" and table[0].sheet]
    whole = [table for table in plans if not table[1].missing]
    if whole:
        if len(whole) > 1 and (are_chosen or are_days(whole) or _are_apart(whole)):
            return whole
        return []
    duties = [table for table in plans if table[1].missing == [("unit", "units")]]
    is_named = len(duties) > 1 or (are_chosen and duties and not _UNNAMED.fullmatch(duties[0][0].sheet))
    if not is_named or are_days(duties):
        return []
    for _, header in duties:
        header.waived.add("unit")
    return duties


def _are_apart(tables: Sequence[Table]) -> bool:
    """Whether they have the same columns, and no unit in common."""
    if len({frozenset(header.columns) for _, header in tables}) > 1:
        return False
    units = [set(grid.cells(header.row, header.columns[header.names])) for grid, header in tables]
    return sum(map(len, units)) == len(set().union(*units))
