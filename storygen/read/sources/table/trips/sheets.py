"""Workbooks whose sheets are the duties, the depots or the day types of one plan."""

import re
from collections.abc import Sequence

from storygen.read.schedule.weekdays import read_days
from storygen.read.sources.table.columns import Header

_UNNAMED = re.compile(r"(?:sheet|tabelle|blad|feuil|feuille) ?\d*", re.IGNORECASE)


def are_days(tables: Sequence[Header]) -> bool:
    names = {header.grid.sheet for header in tables}
    return len(names) > 1 and not any(map(str.isdigit, names)) and all(read_days(names).values())


def sheets_of_one_plan(tables: Sequence[Header], are_chosen: bool) -> list[Header]:
    """Nothing, unless they belong together: two versions of a plan have the same units, and do not."""
    plans = [table for table in tables if table.kind == "schedule" and table.grid.sheet]
    whole = [table for table in plans if not table.missing]
    if whole:
        if len(whole) > 1 and (are_chosen or are_days(whole) or _are_apart(whole)):
            return whole
        return []
    duties = [table for table in plans if table.missing == [("unit", "units")]]
    is_named = len(duties) > 1 or (are_chosen and duties and not _UNNAMED.fullmatch(duties[0].grid.sheet))
    if not is_named or are_days(duties):
        return []
    for header in duties:
        header.waived.add("unit")
    return duties


def _are_apart(tables: Sequence[Header]) -> bool:
    """Whether they have the same columns, and no unit in common."""
    if len({frozenset(header.columns) for header in tables}) > 1:
        return False
    units = [set(header.cells(header.names)) for header in tables]
    return sum(map(len, units)) == len(set().union(*units))
