"""Where two columns of a plan could fill one role, their values decide."""

import re
from collections.abc import Hashable
from itertools import pairwise

from storygen.model.schedule import DAY
from storygen.read.schedule.times import TypedTime, parse_time
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.evidence import SAMPLE
from storygen.read.sources.table.grid import GridRow
from storygen.read.sources.table.trips.kinds import CREW_KINDS, kind_of

_OF_CREWS = re.compile("duty|dienst")  # a railway's duty is a unit's, and a bus company's is a driver's
_OF_VEHICLES = re.compile("vehicle|unit|bus|fahrzeug|wagen|voertuig|véhicule")
# By so great a share of broken turns, the values overrule the headers. A vehicle that jumps from each of its
# blocks to the next stays below it.
_MARGIN = 0.5


def settle_units(header: Header, choices: list[int]) -> None:
    """`choices` have headers for a unit, the surest first. A unit goes on from where and when it arrived."""
    found, forms = header.columns, header.forms
    if len(choices) < 2 or not {"from", "dep"} <= found.keys():
        return
    if "next" in found and not set(header.cells("next")).isdisjoint(header.cells("unit")):
        header.passed_over["unit"] = choices[1]
        return
    rows = [row for row in header.body[:SAMPLE] if row.cell(found["dep"])]
    ends = header.indices("from", "to")
    rows = [row for row in rows if all(map(row.cell, choices)) or len(set(map(row.cell, ends))) == len(ends)]
    if "kind" in found:
        rows = [row for row in rows if kind_of(row.cell(found["kind"])) not in (*CREW_KINDS, "standing")]
    duties = {index: _duties(header, rows, index) for index in choices}
    broken = {index: _broken_share(header, own) for index, own in duties.items()}
    first = choices[0]

    def outranks_crews(index: int) -> bool:
        """But blocks that only cut each duty into pieces are no vehicles."""
        pieces = {(row.cell(index), row.cell(first)) for row in rows}
        is_finer = len(pieces) == len({one for one, _ in pieces}) > len({other for _, other in pieces})
        return not _OF_CREWS.search(forms[index]) and (
            not is_finer or bool(_OF_VEHICLES.search(forms[index]))
        )

    if _OF_CREWS.search(forms[first]) and not _OF_VEHICLES.search(forms[first]):
        choices = sorted(choices, key=lambda index: not outranks_crews(index))
    best = next(index for index in choices if broken[index] <= min(broken.values()) + _MARGIN)
    found["unit"], header.passed_over["unit"] = best, next(index for index in choices if index != best)


def _duties(header: Header, rows: list[GridRow], column: int) -> list[list[GridRow]]:
    duties: dict[Hashable, list[GridRow]] = {}
    unit, days = "", header.indices("date", "day")
    for row in rows:
        unit = row.cell(column) or unit
        duties.setdefault((unit, *map(row.cell, days)), []).append(row)
    return list(duties.values())


def _broken_share(header: Header, duties: list[list[GridRow]]) -> float:
    """Of the turns from one trip to the next. A column without any counts as half broken."""
    found = header.columns
    origin, departure = found["from"], found["dep"]
    arrival, destination = found.get("arr", departure), found.get("to")
    turns = [
        _moment(after.cell(departure)) < _moment(before.cell(arrival))
        or (destination is not None and before.cell(destination) != after.cell(origin))
        for duty in duties
        for before, after in pairwise(sorted(duty, key=lambda row: _moment(row.cell(departure))))
    ]
    return sum(turns) / len(turns) if turns else 0.5


def _moment(cell: str) -> float:
    """Good enough to put the times of one column in order."""
    if re.fullmatch(r"[0-9]{1,9}(?:\.[0-9]{1,20})?", cell):
        return float(cell)
    time = _time(cell)
    date = time and time.date and (time.date.day_first or time.date.month_first)
    return (time.seconds if time else 0) + (date.toordinal() * DAY if date else 0)


def _time(cell: str) -> TypedTime | None:
    try:
        return parse_time(cell)
    except ValueError:
        return None


def prefer_dated_times(header: Header) -> None:
    """An export may give each time twice. Only the one with a date shows which trips are past midnight."""
    found, rows = header.columns, header.body
    if not found.keys().isdisjoint(("date", "day", "day_offset")):
        return

    def is_twin(ours: str, index: int) -> bool:
        pairs = (
            (_time(row.cell(found[ours])), _time(row.cell(index))) for row in rows if row.cell(found[ours])
        )
        return all(
            plain and dated and dated.date and not plain.says_day and plain.seconds == dated.seconds
            for plain, dated in pairs
        )

    twins: dict[str, int] = {}
    for ours in (end for end in ("dep", "arr") if end in found):
        spare = (i for i in range(len(header.titles)) if i not in header.read and i not in twins.values())
        if (twin := next((index for index in spare if is_twin(ours, index)), None)) is None:
            return
        twins[ours] = twin
    if (
        "dep" in twins
        and len({each.date for cell in header.column(twins["dep"]) if (each := _time(cell))}) > 1
    ):
        header.passed_over["dep"] = found["dep"]
        found |= twins
