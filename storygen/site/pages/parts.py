"""Keeping a page light however long its document: what does not fit is loaded when the reader asks for it.

A part that is left out becomes a script, since a page that is opened from a disk may fetch nothing else.
"""

import base64
import gzip
import re
from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup

from storygen.site.cache.fingerprints import digest
from storygen.site.files.names import INDEX

MOST_BYTES = 1_280_000  # with the theme's scripts and styles, a page loads under 1.5 MB
WHOLE = "whole.html"  # for readers without scripts

# No author's text can hold this, since its brackets would be escaped.
_SLOT = re.compile(rb"<!--<part (\d+)>-->")
_WRAPPER_BYTES = 200  # at most, of the element around a stand-in


@dataclass(frozen=True, slots=True)
class _Part:
    """A piece of a page that may be loaded later, and what stands there until then."""

    name: str
    rank: int
    eager: bool
    markup: bytes
    stand_in: bytes


class Parts:
    """Collects a page's parts as it is rendered, and then decides which of them stay in it."""

    def __init__(self) -> None:
        self._parts: list[_Part] = []

    def __call__(
        self, name: str, rank: int, stand_in: str = "", eager: bool = False, *, caller: Callable[[], str]
    ) -> Markup:
        """For a template's `call` block. Low ranks stay in first, and the page opens on what is `eager`."""
        markup, other = (text.encode("utf-8", "replace") for text in (caller(), stand_in))
        self._parts.append(_Part(name, rank, eager, markup, other))
        return Markup(f"<!--<part {len(self._parts) - 1}>-->")

    def whole(self, page: bytes) -> bytes:
        return _SLOT.sub(lambda slot: self._parts[int(slot[1])].markup, page)

    def files(self, page: bytes, file: str = INDEX, prefix: str = "") -> dict[str, bytes]:
        """The page with its slots filled, and whatever else it then needs."""
        whole = self.whole(page)
        if len(whole) <= MOST_BYTES:
            return {file: whole}
        parts = sorted(self._parts, key=lambda part: part.rank)
        room = MOST_BYTES - len(page) - sum(len(part.stand_in) + _WRAPPER_BYTES for part in parts)
        scripts = {part: _script(part) for part in parts if part.eager}
        at_once = sum(map(len, scripts.values())) <= room
        reserved = {part: len(script) * at_once for part, script in scripts.items()}
        room -= sum(reserved.values())

        files, filling = {WHOLE: whole}, {}
        for part in parts:
            if (needed := len(part.markup) - reserved.get(part, 0)) <= room:
                room, filling[part] = room - needed, part.markup
                continue
            name = f"{prefix}part-{part.name}.js"
            files[name] = script = scripts.get(part) or _script(part)
            # The digest keeps a browser from joining a new page with a part that it has kept.
            attributes = f'data-part="{part.name}" data-source="{name}?{digest(script)[:12]}"'
            attributes += " data-eager" * (part.eager and at_once)
            filling[part] = f'<div class="deferred" {attributes}>'.encode() + part.stand_in + b"</div>"
        return {file: _SLOT.sub(lambda slot: filling[self._parts[int(slot[1])]], page), **files}


def _script(part: _Part) -> bytes:
    packed = bytearray(gzip.compress(part.markup, 6, mtime=0))
    packed[9] = 255  # the header would name this system
    return b'storygen.receive("%s","%s");\n' % (part.name.encode(), base64.b64encode(packed))
