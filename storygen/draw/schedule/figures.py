"""The figures that a planner is asked for: the fleet, its use over the day, and where it starts and ends."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from storygen.draw.toolkit.tables import signed
from storygen.draw.wording.clock import day_name, duration, names_days, quiet_hour
from storygen.draw.wording.trips import summed_kilometres
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.schedule import HOUR, UNKNOWN
from storygen.model.totals import Totals, hourly_peaks
from storygen.words.translation import _

Values = dict[str, Any]  # with the fields that docs/guide/handouts.md promises to templates


def figure_values(facts: Facts) -> Values:
    schedule, types = facts.schedule, sorted(facts.types, key=natural_order)
    fleets = [(name or _("No type"), facts.types[name]) for name in types]
    fleets = (
        [*fleets, (_("All"), [*facts.duties])] if types[1:] else [(types[0] or _("All"), [*facts.duties])]
    )
    peaks = [
        hourly_peaks(schedule.trips, (facts.duties[unit] for unit in units), facts.ends)
        for _name, units in fleets
    ]

    # An hour belongs to the day whose work it is, so a row runs on past midnight.
    busy = sorted(peaks[-1]) or [schedule.trips[0].departure.written // HOUR]
    with_days = names_days(schedule)
    dawn = quiet_hour(schedule) // HOUR if with_days else 0
    dawn = dawn if dawn < 12 else 0
    starts = sorted({(hour - dawn) // 24 * 24 for hour in busy}) if with_days else [0]
    offsets = [(hour - dawn) % 24 + dawn for hour in busy] if with_days else busy
    hours = range(min(offsets), max(offsets) + 1)
    return {
        "fleets": [
            _fleet(name, facts.totals(units), peak) for (name, units), peak in zip(fleets, peaks, strict=True)
        ],
        "hours": tuple(f"{hour % 24:02}" for hour in hours),
        "usage": [
            {
                "day": day_name(schedule, start // 24) if with_days else "",
                "type": name,
                "counts": tuple(peak[start + hour] for hour in hours),
            }
            for start in starts
            for (name, _units), peak in zip(fleets, peaks, strict=True)
        ],
        "balances": sorted(
            _balances(facts), key=lambda b: (natural_order(b["station"]), natural_order(b["type"]))
        ),
    }


def _fleet(name: str, totals: Totals, peaks: Counter[int]) -> Values:
    return {
        "type": name,
        "units": totals.units,
        "peak": max(peaks.values(), default=0),
        "trips": totals.trips.total(),
        **{kind: duration(seconds) for kind, seconds in totals.seconds.items()},
        "service_km": summed_kilometres(totals.service),
        "empty_km": summed_kilometres(totals.empty),
        "km": summed_kilometres(totals.distance),
        "couplings": totals.couplings,
        "uncouplings": totals.uncouplings,
    }


def _balances(facts: Facts) -> Iterator[Values]:
    for (station, unit_type), (start, end) in facts.balances.items():
        yield {
            "station": _("Not given") if station == UNKNOWN else station,
            "type": unit_type,
            "start": start,
            "end": end,
            "difference": signed(end - start, str(abs(end - start))),
        }
