"""vehicle_assignments.txt of TODS, which says which vehicle runs a block on a date."""

import datetime
from collections import Counter

from storygen.read.sources.gtfs.feed import Feed


def read_assignments(feed: Feed, date: datetime.date | None) -> dict[tuple[str, str], str]:
    """A vehicle's name, by service and block. The service is empty where the feed leaves it out."""
    source = feed.source
    if "vehicle_assignments" not in feed.members:
        return {}
    only = {f"{date:%Y%m%d}", str(date)} if date and not source.wants_week else set()
    rows = feed.rows("vehicle_assignments", ("date", "block_id", "vehicle_id"), ("service_id",), only)
    assigned = {(service, block): vehicle for _, block, vehicle, service in (row.trimmed() for row in rows)}
    if not assigned:
        cause = "a week repeats" if source.wants_week else "it has no row for this day"
        source.report.note(
            source.named_at, f"vehicle_assignments.txt is not used, since {cause}, so each block is a unit"
        )
    vehicles = feed.rows("vehicles", ("vehicle_id",), ("vehicle_label",))
    labels = {cells[0]: cells[1] for cells in (row.trimmed() for row in vehicles)}
    uses = Counter([*labels.values(), *labels])
    names = {vehicle: label for vehicle, label in labels.items() if label and uses[label] == 1}
    # A block that has no vehicle keeps its own name, which may be a vehicle's too.
    trips = (
        row.trimmed() for row in feed.rows("trips", ("trip_id", "route_id", "service_id"), ("block_id",))
    )
    blocks = {cells[3] for cells in trips} - {block for _, block in assigned}
    return {
        key: f"{name} (vehicle)" if (name := names.get(vehicle, vehicle)) in blocks else name
        for key, vehicle in assigned.items()
        if vehicle and key[1]
    }
