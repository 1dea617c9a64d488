"""The figures by which two plans are judged. Times and distances count each unit of a train."""

from collections.abc import Iterator
from math import ceil

from storygen.draw.comparison.differences import figure_row
from storygen.draw.toolkit.tables import Row, Table, signed
from storygen.draw.wording.clock import duration
from storygen.draw.wording.trips import summed_kilometres
from storygen.model.comparison import TightTurns
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.schedule import UNKNOWN
from storygen.model.totals import Distance
from storygen.words.translation import _

_ROWS = 5  # to a table, so that the tables stand side by side


def fleet_figures(before: Facts, after: Facts, turns: TightTurns, days: str) -> Iterator[Table]:
    """The fleet by type has tables of its own. In a week, there is one for some `days`, with the number
    of units and whatever differs."""
    totals = [*_totals(before, after, turns)]
    size = ceil(len(totals) / ceil(len(totals) / _ROWS))
    tables = [totals[first : first + size] for first in range(0, len(totals), size)]
    if len(types := before.types | after.types) > 1:
        units, distances = [], list[Row]()
        for name in sorted(types, key=natural_order):
            old, new = (facts.totals(facts.types.get(name, ())) for facts in (before, after))
            label = _("Units of type {type}", type=name) if name else _("Units without a type")
            units.append(figure_row(label, old.units, new.units))
            label = _("Kilometres of type {type}", type=name) if name else _("Kilometres without a type")
            distances += _distance(label, old.distance(), new.distance())
        tables += [units, distances]
    if days:
        tables = [
            [totals[0], *(row for rows in tables for row in rows if row.cells[-1] and row != totals[0])]
        ]
    return (Table(rows, days) for rows in tables if rows)


def _totals(before: Facts, after: Facts, turns: TightTurns) -> Iterator[Row]:
    old, new = before.totals(before.duties), after.totals(after.duties)
    yield figure_row(_("Units"), old.units, new.units)
    if before.standing_by or after.standing_by:
        yield figure_row(_("Spare units"), len(before.standing_by), len(after.standing_by))
    yield figure_row(_("Trips"), old.trips.total(), new.trips.total())
    yield figure_row(_("Empty runs"), old.trips["empty"], new.trips["empty"])
    if old.trips["empty"] or new.trips["empty"]:
        yield _time(_("Empty running time"), old.seconds("empty"), new.seconds("empty"))
    yield from _distance(_("Empty km"), old.distance(["empty"]), new.distance(["empty"]))
    yield from _distance(_("Kilometres"), old.distance(), new.distance())
    yield figure_row(_("Couplings"), old.couplings, new.couplings)
    yield figure_row(_("Uncouplings"), old.uncouplings, new.uncouplings)
    label = (
        _("Tight turns, under {minutes} min", minutes=turns.minutes) if turns.minutes else _("Tight turns")
    )
    yield figure_row(label, turns.before, turns.after)
    yield figure_row(_("Broken rules"), len(before.findings), len(after.findings))


def _time(label: str, old: int | None, new: int | None) -> Row:
    difference = UNKNOWN if old is None or new is None else signed(new - old, duration(abs(new - old)))
    return Row((label, duration(old), duration(new), difference))


def _distance(label: str, old: Distance, new: Distance) -> Iterator[Row]:
    """No row if neither plan gives any."""
    if old.km is None and new.km is None:
        return
    if old.complete and new.complete:
        yield figure_row(label, old.km or 0, new.km or 0, 1)
    else:
        yield Row((label, summed_kilometres(old) or UNKNOWN, summed_kilometres(new) or UNKNOWN, UNKNOWN))
