"""The figures that a planner is asked for: the fleet, its use over the day, and where it starts and ends."""

from collections import Counter
from typing import Any

from storygen.draw.toolkit.tables import signed
from storygen.draw.wording.clock import day_name, duration, names_days, quiet_hour
from storygen.draw.wording.trips import summed_kilometres
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.schedule import HOUR, TRIP_KINDS, UNKNOWN
from storygen.model.totals import Totals
from storygen.words.translation import _

Values = dict[str, Any]  # with the fields that docs/guide/handouts.md promises to templates


def figure_values(facts: Facts) -> Values:
    schedule, spares = facts.schedule, Counter(spare.type for spare in facts.standing_by)
    types = sorted({*facts.types, *spares}, key=natural_order)
    fleets = [(name or _("No type"), facts.totals(facts.types.get(name, ()))) for name in types if types[1:]]
    standing = [spares[name] for name in types if types[1:]] + [spares.total()]
    fleets.append((_("All") if fleets else types[0] or _("All"), facts.totals(facts.duties)))
    peaks = [(name, totals.hourly_peaks(facts.ends)) for name, totals in fleets]

    # An hour belongs to the day whose work it is, so a row runs on past midnight.
    busy = sorted(peaks[-1][1]) or [schedule.trips[0].departure.written // HOUR]
    with_days = names_days(schedule)
    dawn = quiet_hour(schedule) // HOUR if with_days else 0
    dawn = dawn if dawn < 12 else 0
    starts = sorted({(hour - dawn) // 24 * 24 for hour in busy}) if with_days else [0]
    offsets = [(hour - dawn) % 24 + dawn for hour in busy] if with_days else busy
    hours = range(min(offsets), max(offsets) + 1)
    days = [(start, day_name(schedule, start // 24) if with_days else "") for start in starts]
    places = sorted(facts.balances, key=lambda place: [*map(natural_order, place)])
    return {
        "fleets": [
            fleet_values(*fleet, max(peak.values(), default=0), count)
            for fleet, (_name, peak), count in zip(fleets, peaks, standing, strict=True)
        ],
        "hours": tuple(f"{hour % 24:02}" for hour in hours),
        "usage": [
            {"day": day, "type": name, "counts": tuple(peak[start + hour] for hour in hours)}
            for start, day in days
            for name, peak in peaks
        ],
        "balances": [_balance(*place, *facts.balances[place]) for place in places],
    }


def fleet_values(name: str, totals: Totals, peak: int | str, spares: int) -> Values:
    return {
        "type": name,
        "units": totals.units + spares,
        "peak": peak,
        "trips": totals.trips.total(),
        **{kind: duration(totals.seconds(kind)) for kind in TRIP_KINDS},
        "service_km": summed_kilometres(totals.distance(["service"])),
        "empty_km": summed_kilometres(totals.distance(["empty"])),
        "km": summed_kilometres(totals.distance()),
        "couplings": totals.couplings,
        "uncouplings": totals.uncouplings,
        "spares": spares,
    }


def _balance(station: str, unit_type: str, start: int, end: int) -> Values:
    name = _("Not given") if station == UNKNOWN else station
    difference = signed(end - start, str(abs(end - start)))
    return {"station": name, "type": unit_type, "start": start, "end": end, "difference": difference}
