"""Orderings and placements in the cache, each keyed by just what its solver sees."""

import hashlib
from dataclasses import dataclass
from typing import Any

from storygen.kinds.registry import kind_of
from storygen.model.layout import Document, Layout, Placement
from storygen.model.options import LayoutOptions, Objective
from storygen.model.storyline import Group, Ordering, Storyline
from storygen.site.cache.fingerprints import key_of
from storygen.site.cache.store import Cache
from storygen.site.cache.values import decode, encode
from storygen.solve import pipeline

ORDERING = "ordering"


@dataclass(frozen=True, slots=True)
class Solutions:
    """Where one document's solutions are kept."""

    cache: Cache
    version: str  # of the solvers
    options: LayoutOptions
    storyline_digest: str
    start: str = ""  # in a preview: the key of the ordering to keep close to

    @property
    def ordering_key(self) -> str:
        return key_of(self.storyline_digest, self.options.objectives[:1], self._common_options(), self.start)

    def placement_key(self, ordering_checksum: str, objective: Objective) -> str:
        lengths = float(self.options.min_radius), float(self.options.max_height or 0)
        return key_of(ordering_checksum, objective, lengths, self._common_options())

    def _common_options(self) -> tuple[object, ...]:
        options = self.options
        spacing = float(options.spacing.together), float(options.spacing.apart)
        return self.version, options.effort, spacing, options.straight_trips

    def ordering_checksum(self) -> str | None:
        return self.cache.checksum("solutions", self.ordering_key)

    def unplaced(self, ordering_checksum: str | None) -> tuple[Objective, ...]:
        """The objectives that have yet to be solved."""
        return tuple(
            objective
            for objective in self.options.objectives
            if ordering_checksum is None
            or self.cache.checksum("solutions", self.placement_key(ordering_checksum, objective)) is None
        )

    def solve_ordering(self, document: Document, threads: int = 1) -> tuple[Ordering, str]:
        """The ordering and its checksum."""
        storyline = kind_of(document).storyline()
        if self.start and (last := self.cache.load("solutions", self.start)):
            ordering = pipeline.reorder(storyline, self.options, _ordering_from(last), threads)
        else:
            ordering = pipeline.order(storyline, self.options, threads)
        return ordering, self.cache.store("solutions", self.ordering_key, _ordering_record(ordering))

    def ordering(self, document: Document) -> tuple[Ordering, str]:
        checksum, record = self.ordering_checksum(), self.cache.load("solutions", self.ordering_key)
        if checksum is None or record is None:
            return self.solve_ordering(document)
        return _ordering_from(record), checksum

    def keep_placement(self, checksum: str, placement: Placement) -> Any:
        record = encode(placement)
        self.cache.store("solutions", self.placement_key(checksum, placement.objective), record)
        return record

    def layout(self, document: Document) -> tuple[Layout, dict[str, str]]:
        """The layout, with whatever the cache lacks solved now, and the keys that it stands under."""
        ordering, checksum = self.ordering(document)
        keys, placements = {ORDERING: self.ordering_key}, []
        for objective in self.options.objectives:
            keys[objective] = self.placement_key(checksum, objective)
            record = self.cache.load("solutions", keys[objective]) or self.keep_placement(
                checksum, pipeline.place(ordering, objective, self.options)
            )
            placements.append(decode(record))
        return Layout(document, ordering, tuple(placements)), keys


def storyline_digest(storyline: Storyline) -> str:
    texts: dict[int, str] = {}  # one object stands for a line on its own in many layers
    found = hashlib.sha256()
    for layer in storyline.layers:
        groups = [texts.get(id(group)) or texts.setdefault(id(group), ascii(group)) for group in layer.groups]
        found.update(f"{''.join(groups)}{layer.chains!a}\n".encode())
    return found.hexdigest()


def _ordering_record(ordering: Ordering) -> dict[str, Any]:
    numbers: dict[Group, int] = {}
    layers = [[numbers.setdefault(group, len(numbers)) for group in layer] for layer in ordering.layers]
    return {
        "groups": [(group.members, group.meeting, group.trip) for group in numbers],
        "layers": layers,
        "crossings": ordering.crossings,
        "bound": ordering.bound,
    }


def _ordering_from(record: dict[str, Any]) -> Ordering:
    groups = [Group(tuple(members), meeting, trip) for members, meeting, trip in record["groups"]]
    layers = tuple(tuple(groups[number] for number in layer) for layer in record["layers"])
    return Ordering(layers, record["crossings"], record["bound"])
