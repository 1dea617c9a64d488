"""The output of the RSSched solver."""

from storygen.read import values
from storygen.read.nodes import Fields, Node
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, quote
from storygen.read.sizes import check_steps, distinct_names
from storygen.read.sources.json_values import members, required
from storygen.read.sources.source import Source

_RUN = {"from": "origin", "dep": "departure", "to": "destination", "arr": "arrival"}
_STAY = {"from": "location", "dep": "start", "to": "location", "arr": "end"}
_LISTS = (
    ("departureSegments", "service", _RUN),
    ("deadHeadTrips", "empty", _RUN),
    ("maintenanceSlots", "maintenance", _STAY),
)


def read(source: Source) -> RawDocument:
    report, top = source.report, source.json
    given = members(top, report, "the solver's output")
    place = given.get("schedule", top)
    schedule = members(place, report, "the schedule") if place is not top else given
    required(schedule, "departureSegments", place, report)  # a plan may well lack the other two lists
    runs = [
        (node, kind, names)
        for key, kind, names in _LISTS
        for node in values.items(schedule.get(key.casefold()), report, "trips")
    ]
    vehicles = distinct_names((node for node, _, _ in runs), ("formation",), values.UNIT_IN_LIST)
    check_steps("schedule", vehicles, len(runs), place, report)
    trips = [trip for run in runs if (trip := _read_trip(*run, report))]
    units = _read_units(required(schedule, "fleet", place, report), report)
    return RawDocument("schedule", top, sourced={"units": units, "trips": place.sequence(trips)})


def _read_trip(node: Node, kind: str, names: dict[str, str], report: Report) -> Node | None:
    given = members(node, report, "a trip")
    keys = {ours: required(given, theirs, node, report) for ours, theirs in names.items()}
    formation = required(given, "formation", node, report)
    train = given.get("departuresegment")
    if not values.items(formation, report, "vehicles"):
        if kind != "maintenance":  # an unused slot is nothing to draw
            report.warn(
                node, f"no vehicle runs the trip {quote(values.text(train, report))}, so it is left out"
            )
        return None
    if {values.text(keys[end], report).upper() for end in ("dep", "arr")} & {"EARLIEST", "LATEST"}:
        report.warn(node, "this run has no definite time, so is left out")
        return None
    # Vehicles that share a maintenance slot are not coupled in any order.
    composition = "free" if kind == "maintenance" else None
    return node.mapping(
        {**keys, "train": train, "units": formation, "kind": kind, "composition": composition}
    )


def _read_units(node: Node, report: Report) -> Node:
    units: dict[str, tuple[Node, Fields]] = {}
    for entry in values.items(node, report, "vehicle types"):
        fleet = members(entry, report, "a vehicle type")
        for vehicle in values.items(required(fleet, "vehicles", entry, report), report, "vehicles"):
            name = required(members(vehicle, report, "a vehicle"), "id", vehicle, report)
            units[values.name(name, report)] = name, {"type": required(fleet, "vehicleType", entry, report)}
        for cycle in values.items(fleet.get("vehiclecycles"), report, "cycles"):
            names = values.names(cycle, report)
            for name, following in zip(names, names[1:] + names[:1], strict=True):
                units.setdefault(name.value, (name, {}))[1]["next"] = following
    return node.mapping({unit: place.mapping(details) for unit, (place, details) in units.items()})
