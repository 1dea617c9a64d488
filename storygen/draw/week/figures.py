"""A week's figures, by day type and in all, and those of each cycle."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from storygen.draw.schedule.figures import Values, figure_values, fleet_values
from storygen.draw.schedule.sections import finding_section, fleet_section
from storygen.draw.schedule.tables import finding_values
from storygen.draw.toolkit.tables import Column, Section, dotted
from storygen.draw.wording.clock import duration
from storygen.draw.wording.layouts import count_of_trips, count_of_units
from storygen.draw.wording.trips import distance, kind_name, summed_kilometres
from storygen.model.facts import Facts, Jump
from storygen.model.names import natural_order
from storygen.model.rotation import Cycle, Rotation, Slot
from storygen.model.totals import Totals
from storygen.words.translation import _, days_in_words, ngettext

_MOST_FINDINGS = 30  # a longer list would bury the rotation, and only repeat those of the day types


def totals_of(rotation: Rotation, slots: Iterable[Slot], day_types: Sequence[Facts] = ()) -> Totals:
    """A trip counts on each of its days, as do the couplings of the `day_types`."""
    count = len(rotation.trips)
    duties = [[slot.day * count + index for index in rotation.duties[slot]] for slot in slots]
    couplings = (
        replace(coupling, trip=day * count + facts.in_whole[coupling.trip])
        for facts in day_types
        for coupling in facts.couplings
        for day in coupling.days or facts.days
    )
    return Totals(rotation.trips * len(rotation.days), duties, couplings)


def week_fleets(day_types: Sequence[Facts]) -> list[Values]:
    """Each day type's fleets as its own page has them, and then the week's."""
    rotation, fleets = day_types[0].rotation, []
    for facts in day_types:
        *by_type, whole = figure_values(facts)["fleets"]
        own = [*by_type, whole | {"findings": len(facts.findings)}]
        fleets += [{"days": days_in_words(facts.days), "findings": ""} | fleet for fleet in own]
    types = sorted(rotation.units_needed, key=natural_order)
    groups = [(name or _("No type"), {name}, rotation.units_needed[name]) for name in types if types[1:]]
    groups.append((_("All") if groups else types[0] or _("All"), set(types), rotation.fleet_size))
    for name, kinds, units in groups:
        slots = (slot for slot in rotation.duties if rotation.types[slot.duty] in kinds)
        needed = units if rotation.is_closed else f"≥ {units}"
        fleet = fleet_values(name, totals_of(rotation, slots, day_types), "", 0)
        fleets.append(fleet | {"days": _("Week"), "units": needed, "spares": "", "findings": ""})
    fleets[-1]["findings"] = sum(len(facts.findings) for facts in day_types)
    return fleets


def week_section(day_types: Sequence[Facts], pages: Sequence[str] = ()) -> Section:
    """`pages` are those of each day type in the handout."""
    fleets, first = week_fleets(day_types), {"days": Column(_("Days"), "group")}
    if pages:
        of_days = {days_in_words(facts.days): span for facts, span in zip(day_types, pages, strict=True)}
        fleets = [fleet | {"pages": of_days.get(fleet["days"], "")} for fleet in fleets]
        first["pages"] = Column(_("Page"), "group")
    last = {"findings": Column(_("Findings"), "number")} if fleets[-1]["findings"] else {}
    return fleet_section(_("Figures by day type and for the week"), fleets, first, last)


def week_findings(day_types: Sequence[Facts]) -> Section | None:
    """Those of all day types in one list, since the fault of a single night is easily missed."""
    if not day_types[1:] or not 0 < sum(len(facts.findings) for facts in day_types) <= _MOST_FINDINGS:
        return None
    found = []
    for facts in day_types:
        for each in facts.findings:
            undated = each._replace(days=()) if isinstance(each, Jump) else replace(each, days=())
            days = days_in_words(each.days or facts.days)
            found.append(finding_values(facts, undated, with_day=False) | {"days": days})
    return finding_section(_("Findings of the week"), found, by_day=True)


def week_size(day_types: Sequence[Facts]) -> list[str]:
    rotation = day_types[0].rotation
    units, findings = count_of_units(rotation.fleet_size), sum(len(facts.findings) for facts in day_types)
    trips = count_of_trips(sum(len(trip.days) for trip in rotation.trips))
    return [
        ngettext("{n} day type", "{n} day types", len(day_types)),
        units if rotation.is_closed else _("at least {units}", units=units),
        _("{trips} a week", trips=trips),
        *[ngettext("{n} finding", "{n} findings", findings)] * bool(findings),
    ]


def units_sentence(rotation: Rotation) -> str:
    units = count_of_units(rotation.fleet_size)
    if rotation.is_closed:
        cycles = ngettext("{n} cycle", "{n} cycles", len(rotation.cycles))
        return _("The rotation needs {units}, in {cycles}.", units=units, cycles=cycles)
    if not rotation.onward:
        return _(
            "The plan needs at least {units}. No duty has a next, so the nights are unchecked.", units=units
        )
    return _("The plan needs at least {units}. Where a line ends, the rotation does not close.", units=units)


def cycle_summary(rotation: Rotation, cycle: Cycle) -> str:
    """Its length, kilometres and maintenance."""
    slots, totals = cycle.slots, totals_of(rotation, cycle.slots)
    if cycle.closed:
        weeks = len(slots) // len(rotation.days)
        length = f"{ngettext('{n} week', '{n} weeks', weeks)}, {count_of_units(weeks)}"
    else:
        length = ngettext("{n} day", "{n} days", len(slots))
    visits = [
        trip
        for slot in slots
        for i in rotation.duties[slot]
        if (trip := rotation.trips[i]).kind == "maintenance"
    ]
    activities = Counter(visit.activity or kind_name(visit.kind) for visit in visits)
    counted = ", ".join(f"{count} × {activity}" for activity, count in activities.items())
    maintenance = _("maintenance {time}", time=duration(totals.seconds("maintenance")))
    return dotted(
        ", ".join(filter(None, dict.fromkeys(rotation.types[slot.duty] for slot in slots))),
        length,
        (km := summed_kilometres(totals.distance())) and distance(km),
        _("service {time}", time=duration(totals.seconds("service"))),
        f"{maintenance} ({counted})" if visits else _("no maintenance"),
    )
