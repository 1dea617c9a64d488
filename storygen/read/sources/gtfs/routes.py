"""routes.txt, and the `routes` option."""

from typing import NamedTuple

from storygen.read import values
from storygen.read.report import listing, quote
from storygen.read.sources.gtfs.feed import Feed

# Trams, metros, railways and monorails, by the basic and by the extended route types.
_ON_RAILS = frozenset(map(str, (0, 1, 2, 12, *range(100, 118), *range(400, 406), *range(900, 907))))


class Route(NamedTuple):
    """A row of routes.txt."""

    name: str
    on_rails: bool = False


def read_routes(feed: Feed) -> tuple[dict[str, Route], set[str]]:
    """Each route, and those that the `routes` option picks."""
    report = feed.source.report
    routes: dict[str, Route] = {}
    by_name: dict[str, set[str]] = {}
    for row in feed.rows("routes", ("route_id",), ("route_short_name", "route_long_name", "route_type")):
        route, short, long, mode = row.trimmed()
        routes[route] = Route(short or long or route, mode in _ON_RAILS)
        for name in filter(None, (short, route, long)):
            by_name.setdefault(values.text(row.text(name), report), set()).add(route)
    chosen: set[str] = set()
    for wanted in values.names(feed.source.options.get("routes"), report, by_name):
        if by_name and wanted.value not in by_name:
            names = dict.fromkeys(route.name for route in routes.values())
            advice = report.suggest(wanted.value, by_name, f"its routes are {listing(names, 'and')}")
            report.stop(wanted, f"the feed has no route {quote(wanted.value)}{advice}")
        chosen |= by_name.get(wanted.value, {wanted.value})
    return routes, chosen
