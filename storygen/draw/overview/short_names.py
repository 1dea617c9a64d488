"""Names that are short enough to stand on a line."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from storygen.draw.overview.style import NAME
from storygen.draw.toolkit.text import one_line

_ROOM = 122
_ARTICLES = ("the", "a", "an", "der", "die", "das", "le", "la", "el", "il", "de")
_NICKNAME = re.compile(r"(.+?) \((.+)\)")


def short_names(names: Mapping[str, str]) -> dict[str, str]:
    """By id. A short form is used only if it could be nobody else's."""
    forms = {line: list(dict.fromkeys(_forms(one_line(name)))) for line, name in names.items()}
    uses = Counter(form for each in forms.values() for form in each)
    chosen = {}
    for line, (whole, *shorter) in forms.items():
        usable = (
            form for form in (whole, *(f for f in shorter if uses[f] == 1)) if NAME.width(form) <= _ROOM
        )
        chosen[line] = next(usable, None) or NAME.shorten(whole, 1.5 * _ROOM)
    return chosen


def _forms(name: str) -> Iterator[str]:
    yield name
    if match := _NICKNAME.fullmatch(name):
        name = match[1]
        yield match[2] if match[2].istitle() else name
    first, *rest = name.split(" ")
    if rest and rest[-1].istitle():
        # A particle, as in "de Bourgh", belongs to the surname.
        surname = " ".join(rest[-2:] if len(rest) > 1 and rest[-2].islower() else rest[-1:])
        if first.casefold() not in _ARTICLES:
            yield f"{first} {surname}"
        yield surname
