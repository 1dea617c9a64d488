"""The POV column: whoever a scene is seen through is in it."""

import re
from collections.abc import Mapping

from storygen.read.nodes import Text
from storygen.read.sources.table.scenes.names import read_names
from storygen.read.sources.table.scenes.rows import SceneRow, by_scene
from storygen.read.speakers import without_asides
from storygen.read.summary import Summary

_MANNER_OF_TELLING = re.compile(
    r"\b(?:(?:first|second|third)(?=[- ]person|[- ]limited|$)|1st|2nd|3rd|omni(?:scient)?|narrator|objective"
    r"|multiple|various|mixed|none|tbd)\b|^(?:you|two|count|\W*)$",
    re.IGNORECASE,
)
_PERSON = r"(?:(?:first|second|third)[- ](?:person|limited|omniscient)|(?:1st|2nd|3rd)(?:[- ]person)?)"
_TELLING = re.compile(
    rf"(?:(?:close|deep|limited) )?\b{_PERSON}\b"
    r"(?:[-, ]+(?:limited|omniscient|close|deep|past|present|pov)\b)*",
    re.IGNORECASE,
)


def without_telling(cell: str) -> str:
    """`Third person limited (Ada)` and `Ada, 1st person` are Ada."""
    rest = _TELLING.sub("", cell)
    if rest == cell:
        return cell
    rest = rest.replace("()", "").strip(" -–—:,;/")
    return rest[1:-1] if rest.startswith("(") and rest.endswith(")") else rest


def add_viewpoints(table: list[SceneRow], vouched: Mapping[str, str]) -> None:
    cells = [row.text("pov") for row in table if "pov" in row]
    if not cells:
        return
    typed = read_names(cells, True, vouched, Summary())
    cast = list(dict.fromkeys(name.value for row in table for name in row.names))
    everybody = _spellings(cast)
    for rows in by_scene(table).values():
        present = _spellings([name.value for row in rows for name in row.names])
        for row in rows:
            added: list[Text] = []
            for _, name in typed.get(row.text("pov"), ()):
                short = without_asides(name).casefold()
                if name.casefold() in present or short in present:
                    continue
                known = name if name in vouched else everybody.get(name.casefold()) or everybody.get(short)
                if known or not _MANNER_OF_TELLING.search(short):
                    added.append(row["pov"].text(known or without_asides(name)))
                    present[short] = present[added[-1].value.casefold()] = name
            row.names = [*added, *row.names]


def _spellings(names: list[str]) -> dict[str, str]:
    """Each name in lower case, and each word that is part of only one."""
    words: dict[str, str] = {}
    for name in names:
        for word in name.casefold().replace(",", " ").split():
            words[word] = name if words.get(word, name) == name else ""
    return {word: name for word, name in words.items() if name} | {name.casefold(): name for name in names}
