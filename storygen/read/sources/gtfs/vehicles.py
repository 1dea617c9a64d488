"""Which vehicles run each trip. A vehicle keeps to its block, unless a link takes it elsewhere."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass

from storygen.read.sources.gtfs.service_day import FeedTrip, Links


@dataclass(slots=True, eq=False)
class _Vehicle:
    """A vehicle, and what binds it at this point of the day."""

    name: str
    block: str  # the one that it now follows
    promised: bool = False  # to a linked trip that is still to come
    lent_until: int = 0  # the end of the last trip that a link put it on


def assign_vehicles(runs: list[FeedTrip], links: Links) -> None:
    """Fills in the `units`. A vehicle is named by its first block, or else by its first trip."""
    _Dispatcher(sorted(runs, key=lambda run: (run.departure, run.arrival)), links).dispatch()


def _onward(runs: list[FeedTrip], links: Links) -> dict[FeedTrip, list[FeedTrip]]:
    """A link to a trip that leaves earlier means the next day's. Trips that repeat are linked in pairs."""
    repeats: dict[str, list[FeedTrip]] = {}
    for run in runs:
        repeats.setdefault(run.id, []).append(run)
    places = {run: place for place, run in enumerate(runs)}
    onward: dict[FeedTrip, list[FeedTrip]] = {}
    for name, afters in links.items():
        for later in (repeats[after] for after in afters if after in repeats):
            pairs = {}  # of several that a trip could follow, the last to arrive is the one
            for run in repeats.get(name, ()):
                at = bisect_left(
                    later, (run.arrival, places[run]), key=lambda each: (each.departure, places[each])
                )
                pairs.update(dict.fromkeys(later[at : at + 1], run))
            for after, run in pairs.items():
                onward.setdefault(run, []).append(after)
    return onward


class _Dispatcher:
    """Goes through the day's trips, and puts vehicles on each."""

    def __init__(self, runs: list[FeedTrip], links: Links) -> None:
        self._runs = runs
        self._onward = _onward(runs, links)
        self._feeders = Counter(after for onward in self._onward.values() for after in onward)
        self._to_come: dict[str, list[FeedTrip]] = {}  # each block's trips that no link serves, last first
        for run in reversed(runs):
            if not self._feeders[run]:
                self._to_come.setdefault(run.block, []).append(run)
        self._holders: dict[str, _Vehicle] = {}
        self._promised: dict[FeedTrip, list[_Vehicle]] = {}
        self._names: Counter[str] = Counter()
        self._busy_until: dict[_Vehicle, int] = {}

    def dispatch(self) -> None:
        for run in self._runs:
            if (waiting := self._to_come.get(run.block)) and waiting[-1] is run:
                waiting.pop()
            train = self._promised.pop(run, [])
            for vehicle in train:
                vehicle.promised, vehicle.lent_until = False, run.arrival
            train = train or [self._holder(run.block, run) or self._new(run)]
            if run.block and not any(vehicle.block == run.block for vehicle in train):
                train[0].block, train[0].lent_until = run.block, 0
            if run.block:
                self._holders[run.block] = next(vehicle for vehicle in train if vehicle.block == run.block)
            self._hand_on(run, train)
            run.units = [vehicle.name for vehicle in train]
            self._busy_until.update(dict.fromkeys(train, run.arrival))

    def _holder(self, block: str, run: FeedTrip) -> _Vehicle | None:
        """Even if it is on another trip of its block, since that is a fault of the feed to report."""
        vehicle = self._holders.get(block)
        if (
            vehicle
            and vehicle.block == block
            and not vehicle.promised
            and vehicle.lent_until <= run.departure
        ):
            return vehicle
        return None

    def _new(self, run: FeedTrip) -> _Vehicle:
        name = run.block or run.id
        self._names[name] += 1
        return _Vehicle(name if self._names[name] == 1 else f"{name} ({self._names[name]})", run.block)

    def _hand_on(self, run: FeedTrip, train: list[_Vehicle]) -> None:
        """Gives each linked trip a vehicle. A train that splits gets as many as it has portions."""
        onward, spare = self._onward.get(run, []), list(train)
        blocks = {vehicle.block for vehicle in train} - {""}
        for after in sorted(onward, key=lambda after: (after in self._promised, after.block not in blocks)):
            self._feeders[after] -= 1
            if spare:
                vehicle = next((each for each in spare if each.block == after.block), spare[0])
                spare.remove(vehicle)
            elif self._feeders[after] or after in self._promised:
                continue
            else:
                train.append(vehicle := self._portion(run, after, train))
            self._promise(vehicle, after)
        for vehicle in spare if onward else ():
            if not (vehicle.block and self._to_come.get(vehicle.block)):
                self._promise(vehicle, onward[0])

    def _portion(self, run: FeedTrip, after: FeedTrip, train: list[_Vehicle]) -> _Vehicle:
        """The vehicle of the later trip's block, if that is free to ride along."""
        vehicle, waiting = self._holder(after.block, run), self._to_come.get(after.block)
        needed_sooner = waiting and waiting[-1].departure < after.departure
        if (
            vehicle
            and vehicle not in train
            and self._busy_until[vehicle] <= run.departure
            and not needed_sooner
        ):
            return vehicle
        return self._new(after)

    def _promise(self, vehicle: _Vehicle, run: FeedTrip) -> None:
        vehicle.promised = True
        self._promised.setdefault(run, []).append(vehicle)
