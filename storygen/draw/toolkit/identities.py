"""Names for scenes and trips that follow from what they are, and so outlast edits to the rest of a file."""

import re
from collections import Counter
from collections.abc import Sequence

_LONGEST_SLUG = 60


def slug(text: str) -> str:
    return "-".join(re.findall(r"\w+", text.casefold()))[:_LONGEST_SLUG].rstrip("-")


def identities(items: Sequence[tuple[str, str]]) -> list[str]:
    """Each item is a name, and a detail that is added unless the name is its alone.

    Only items that agree in both are told apart by counting, as in `name-detail~2`.
    """
    names, seen, found = Counter(name for name, _detail in items), Counter[str](), []
    for name, detail in items:
        stem = name if name and names[name] == 1 else "-".join(filter(None, (name, detail)))
        seen[stem] += 1
        found.append(stem if seen[stem] == 1 else f"{stem}~{seen[stem]}")
    return found
