"""The list of the files that builds have put into an output folder, and may therefore replace or remove."""

import json
from dataclasses import dataclass, field
from pathlib import Path

from storygen.model.diagnostics import BuildError
from storygen.site.cache.records import Card
from storygen.site.files.atomic import is_plain_file, status
from storygen.site.files.names import is_safe, without_devices

MANIFEST_NAME = ".storygen-manifest.json"
FORMAT = 1


@dataclass(frozen=True, slots=True)
class Manifest:
    """What earlier builds have left in an output folder."""

    files: frozenset[str] = frozenset()
    # The index's entry for each page, so that a page whose file breaks stays listed even with no cache.
    cards: dict[str, Card] = field(default_factory=dict)
    damaged: bool = False

    def encode(self) -> bytes:
        cards = dict(sorted(self.cards.items()))
        return json.dumps({"format": FORMAT, "files": sorted(self.files), "cards": cards}).encode() + b"\n"


def read_manifest(output: Path) -> Manifest:
    path = output / MANIFEST_NAME
    found = status(path)
    if found is None:
        return Manifest()
    try:
        record = json.loads(path.read_bytes()) if is_plain_file(found) else None
    except (ValueError, RecursionError):
        record = None
    match record:
        case {"format": int(version)} if version > FORMAT:
            raise BuildError(f"{output} was built by a newer storygen; upgrade, or choose another --output")
        case {"format": 1, "files": list(files), **rest}:
            safe = frozenset(name for name in files if isinstance(name, str) and is_safe(name))
            cards = rest.get("cards")
            # Another system may have built this folder, with names that are out of this one's reach.
            ours = frozenset(name for name in safe if without_devices(name) == name)
            return Manifest(ours, cards if isinstance(cards, dict) else {}, damaged=len(safe) < len(files))
    return Manifest(damaged=True)
