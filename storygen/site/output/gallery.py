"""What a build has made, on its way to the output folder or to a preview."""

from dataclasses import dataclass, field
from typing import Protocol

from storygen.model.diagnostics import Diagnostic
from storygen.site.cache.records import Card


class Destination(Protocol):
    """Where a gallery is going: the output folder or a preview."""

    @property
    def cards(self) -> dict[str, Card]:
        """Of the pages that are there now."""

    @property
    def shown(self) -> dict[str, dict[str, str]]:
        """The solutions that new ones should keep close to, as in Gallery."""

    def can_provide(self, name: str, digest: str) -> bool:
        """Whether these bytes are there already, or can be had from the cache."""


@dataclass
class Gallery:
    """All files of a site as they should now be, and what went wrong on the way."""

    # Digests by name in the output, grouped by address; "" has the index and what site_src/ gives.
    files: dict[str, dict[str, str]] = field(default_factory=lambda: {"": {}})
    cards: dict[str, Card] = field(default_factory=dict)
    kept: set[str] = field(default_factory=set)  # names that were not made, whose last good file stays
    failed: set[str] = field(default_factory=set)  # addresses, whose last good files stay unless withheld
    broken: set[str] = field(default_factory=set)  # those of them whose own inputs are at fault
    incomplete: set[str] = field(default_factory=set)  # those published without an output that failed
    built: set[str] = field(default_factory=set)
    sketches: set[str] = field(default_factory=set)  # those whose layout stands in for a better one
    diagnostics: list[Diagnostic] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)  # of all documents, as in Page
    records: set[str] = field(default_factory=set)  # cache keys in use
    solutions: dict[str, dict[str, str]] = field(default_factory=dict)  # by address, as in Page
    refused: bool = False  # a file could not be replaced or removed just now
    # By address: an input that may still be being written, and the seconds to wait. Their last files stay.
    unsettled: dict[str, tuple[str, float]] = field(default_factory=dict)
    unpublished: dict[str, str] = field(default_factory=dict)  # what only a preview shows, over `files`
    withheld: set[str] = field(default_factory=set)  # the addresses of documents with `draft: true`

    def keeps(self, name: str) -> bool:
        return name in self.kept or self.holds_on_to(name.rpartition("/")[0])

    def holds_on_to(self, address: str) -> bool:
        return (address in self.failed or address in self.unsettled) and address not in self.withheld
