"""The places that a feed's stops stand for. A vehicle that changes stands has not jumped."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations, product
from math import cos, hypot, isfinite, radians

from storygen.read.sources.gtfs.feed import Feed

_NEAR = 400  # metres; the stops of one terminus lie within this
_NAMESAKES = 1000  # stops of one name that lie further apart are two places
_METRES_A_DEGREE = 111_200
_MOST_COMPARED = 60  # stops of one name
_STAND = re.compile(
    r"[\s,:/(\[–—-]+(?:bay|stand|stance|stop|gate|platform|plat|track|berth|dock|gleis|steig|bussteig|bstg|kante"
    r"|perron|spoor|halte|quai|voie|arrêt)\b\.? ?\w{1,3}[)\]]?$",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class _Stop:
    """A row of stops.txt."""

    name: str
    point: tuple[float, float] | None = None
    parent: str = ""
    zone: str = ""
    platform: str = ""


class Stops:
    """A feed's stops, and which of them are one place."""

    def __init__(self, feed: Feed) -> None:
        self._stops: dict[str, _Stop] = {}
        columns = ("ops_location_name", "ops_location_lat", "ops_location_lon")
        for row in feed.rows("ops_locations", ("ops_location_id",), columns):
            stop, name, latitude, longitude = row.trimmed()
            self._stops[stop] = _Stop(name or stop, _point(latitude, longitude))
        for row in feed.rows("location_groups", ("location_group_id",), ("location_group_name",)):
            group, name = row.trimmed()
            self._stops[group] = _Stop(name or group)
        members = feed.rows("location_group_stops", ("location_group_id", "stop_id"))
        self._members = {tuple(row.trimmed()) for row in members}
        columns_of_stops = (
            "stop_name",
            "stop_lat",
            "stop_lon",
            "parent_station",
            "stop_timezone",
            "platform_code",
        )
        for row in feed.rows("stops", ("stop_id",), columns_of_stops):
            stop, name, latitude, longitude, parent, zone, platform = row.trimmed()
            self._stops[stop] = _Stop(name or stop, _point(latitude, longitude), parent, zone, platform)

    def zone(self, stop: str) -> str:
        return self._of(self._station(stop)).zone

    def may_lie_in(self, area: str, stop: str) -> bool:
        """An area of on-demand trips is a group of stops, or a shape that is not read."""
        return area not in self._stops or (area, stop) in self._members

    def platform(self, stop: str, place: str) -> str:
        """Its code, or else the stand in its name, if the name of its place has lost that."""
        own = self._of(stop)
        stand = own.name.removeprefix(_stem(own.name)) * (own.name not in place)
        return own.platform or "".join(re.findall(r"\w+", stand)[-1:])

    def metres(self, one: str, other: str) -> float | None:
        here, there = self._of(one).point, self._of(other).point
        if not here or not there:
            return None
        east = ((here[1] - there[1] + 180) % 360 - 180) * cos(radians(here[0]))
        return hypot(here[0] - there[0], east) * _METRES_A_DEGREE

    def places(self, trips: list[tuple[str, str]], turns: Iterable[tuple[str, str]]) -> dict[str, str]:
        """A name for each end of `trips`. `turns` are where vehicles arrive and next depart."""
        uses = Counter(self._station(stop) for trip in trips for stop in trip)
        ridden = {frozenset(map(self._station, trip)) for trip in trips}
        places = {station: [station] for station in uses}

        def join(one: str, other: str, reach: float, of_one_name: bool = False) -> None:
            if places[one] is places[other]:
                return
            for pair in product(places[one], places[other]):
                if (self.metres(*pair) or 0) > reach or (frozenset(pair) in ridden and not of_one_name):
                    return
            both = places[one] + places[other]
            places.update(dict.fromkeys(both, both))

        for namesakes in self._grouped(uses, stems=False):
            for one, other in _pairs(namesakes):
                join(one, other, _NAMESAKES, of_one_name=True)
        for stands in self._grouped(uses, stems=True):
            for one, other in _pairs(stands):
                join(one, other, _NEAR)
        for (one, other), _ in Counter((self._station(a), self._station(b)) for a, b in turns).most_common():
            if self.metres(one, other) is not None:
                join(one, other, _NEAR)

        names = {place[0]: self._name(place, uses) for place in places.values()}
        shared = Counter(names.values())
        names = {first: name if shared[name] == 1 else f"{name} ({first})" for first, name in names.items()}
        return {stop: names[places[self._station(stop)][0]] for trip in trips for stop in trip}

    def _of(self, stop: str) -> _Stop:
        return self._stops.get(stop) or _Stop(stop)

    def _station(self, stop: str) -> str:
        parent = self._of(stop).parent
        return parent if parent in self._stops else stop

    def _grouped(self, stations: Iterable[str], stems: bool) -> Iterable[list[str]]:
        groups: dict[str, list[str]] = {}
        for station in stations:
            name = self._of(station).name
            groups.setdefault(_stem(name) if stems else name, []).append(station)
        return groups.values()

    def _name(self, place: list[str], uses: Counter[str]) -> str:
        """That of its busiest stop, without the stand if it has several."""
        name = self._of(max(place, key=uses.__getitem__)).name
        return _stem(name) if any(self._of(stop).name != name for stop in place) else name


def _pairs(stops: list[str]) -> Iterable[tuple[str, str]]:
    return combinations(stops[:_MOST_COMPARED], 2)


def _stem(name: str) -> str:
    return _STAND.sub("", name) or name if len(name) < 200 else name


def _point(latitude: str, longitude: str) -> tuple[float, float] | None:
    """Feeds write 0, 0 for a stop that nobody has located."""
    try:
        point = float(latitude.replace(",", ".")), float(longitude.replace(",", "."))
    except ValueError:
        return None
    return point if all(map(isfinite, point)) and any(point) else None
