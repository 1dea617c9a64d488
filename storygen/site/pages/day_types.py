"""One page for a week. Each day type is rendered as a page, and the first takes in what the others show."""

import json
import re
from collections.abc import Sequence
from typing import NamedTuple

from storygen.site.cache.fingerprints import digest
from storygen.site.pages.parts import MOST_BYTES, WHOLE, Parts

_MAIN = re.compile(rb"<main[^>]*>(.*)</main>", re.DOTALL)
_LOADED = re.compile(rb"<script defer src=[^>]*></script>")  # the first day type has brought them


class Rendered(NamedTuple):
    """A day type's page, with slots for its parts."""

    page: bytes
    parts: Parts
    days: Sequence[str] = ()  # as the address names them


def one_page(day_types: Sequence[Rendered], file: str, script: str) -> dict[str, bytes]:
    """Its files. A reader without scripts gets one day type below the other, as far as they are in it."""
    first, *others = day_types
    if not others:
        return first.parts.files(first.page, file)
    held = b"".join(_holder(each.days, _shown(each.parts.whole(each.page))) for each in others)
    loader = f'<script src="{script}"></script>'.encode()
    whole = _with(first.parts.whole(first.page), held + loader)
    if len(whole) <= MOST_BYTES:
        return {file: whole}
    files, holders = dict[str, bytes](), b""
    for each in others:
        own = each.parts.files(each.page, file, prefix=f"{each.days[0]}-")
        name = f"{each.days[0]}-{file.removesuffix('.html')}.js"
        files |= own | {name: f"showDayType({json.dumps(_shown(own[file]).decode())});\n".encode()}
        holders += _holder(each.days, b"", f' data-source="{name}?{digest(files[name])[:12]}"')
    return files | first.parts.files(_with(first.page, holders + loader), file) | {WHOLE: whole}


def _shown(page: bytes) -> bytes:
    """One `noscript` cannot hold another. No author's text has these tags, since its brackets are escaped."""
    main = _LOADED.sub(b"", found[1]) if (found := _MAIN.search(page)) else b""
    return main.replace(b"<noscript", b"<no-script").replace(b"</noscript", b"</no-script")


def _holder(days: Sequence[str], content: bytes, attributes: str = "") -> bytes:
    return f'<noscript data-days="{" ".join(days)}"{attributes}>'.encode() + content + b"</noscript>\n"


def _with(page: bytes, more: bytes) -> bytes:
    before, end, after = page.rpartition(b"</main>")
    return before + more + end + after if end else page
