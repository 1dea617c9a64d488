"""What the cache remembers of a document's finished files."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from storygen.model.diagnostics import Diagnostic, Position
from storygen.site.cache.fingerprints import path_digest
from storygen.site.cache.store import Cache

Card = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Page:
    """A document as it was last built, and the inputs for which that holds."""

    inputs: dict[str, str]  # the digest of every file that was read, by its path from the site's root
    files: dict[str, str]  # digests, by name within the document's folder
    card: Card
    solutions: dict[str, str]  # their keys in the cache, by the name of the stage or the objective
    diagnostics: tuple[Diagnostic, ...]  # an error is about an output that the page does without
    sketch: bool  # a preview's stand-in for a greater effort
    postponed: list[str]  # the files that a preview does without
    withheld: bool = False  # it has `draft: true`; its files are made only for a preview

    def is_incomplete(self) -> bool:
        return any(diagnostic.severity == "error" for diagnostic in self.diagnostics)

    def changed_input(self, root: Path) -> str:
        """The name of a file that is no longer as it was read, if there is one."""
        return next((name for name, digest in self.inputs.items() if path_digest(root / name) != digest), "")


def load_page(cache: Cache, key: str) -> Page | None:
    record = cache.load("records", key)
    if record is None:
        return None
    found = (each | {"position": Position(**each["position"])} for each in record.pop("diagnostics"))
    return Page(**record, diagnostics=tuple(Diagnostic(**each) for each in found))


def store_page(cache: Cache, key: str, page: Page) -> None:
    cache.store("records", key, asdict(page))
