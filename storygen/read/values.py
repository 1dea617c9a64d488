"""Nodes as the text, names, lists and mappings that a key calls for.

Each function reports what does not fit and returns an empty value, so that reading goes on.
"""

import re
from collections.abc import Collection
from typing import TypeVar

from storygen.read import limits
from storygen.read.decoding import warn_of_control
from storygen.read.nodes import Fields, Mapping, Node, Sequence, Text
from storygen.read.report import Report, line_of, listing, quote
from storygen.read.unicode import UNPRINTABLE, key_form, normalise, printable

Word = TypeVar("Word", bound=str)

NAME_IN_LIST = re.compile(r"[^,;\n，、]+")
UNIT_IN_LIST = re.compile(r"[^,;\n，、+|]+")
_NOTHING = ("", "~", "null")
# Words that people reach for, and our key for them.
_OTHER_WORDS = {
    "actors": "with", "arrival": "arr", "cast": "characters", "characters": "with", "colour": "color",
    "comment": "note", "death": "dies", "departure": "dep", "description": "note", "destination": "to",
    "name": "title", "origin": "from", "place": "location", "to": "until", "type": "kind",
    "when": "time", "where": "location", "who": "with", "in": "within", "parent": "within",
    "alias": "also", "aliases": "also", "aka": "also", "thread": "plots", "threads": "plots",
}  # fmt: skip
_SPELLINGS = {"colour": "color", "unit": "units", "plot": "plots"}
TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def is_blank(node: Node | None) -> bool:
    """Whether nothing stands where a list or mapping could."""
    return node is None or (isinstance(node, Text) and node.value in _NOTHING)


def paragraphs(node: Node | None, report: Report) -> str:
    """Text that keeps its line breaks."""
    if node is None:
        return ""
    if not isinstance(node, Text):
        found = "list" if isinstance(node, Sequence) else "mapping"
        report.error(node, f"expected text, not a {found}; put text that holds : [ or {{ in quotes")
        return ""
    value = normalise(node.value)
    if not value.isprintable() and (control := UNPRINTABLE.search(value)):
        warn_of_control(control[0], node, report)
        value = printable(value)
    if "\n" in value:
        return "\n".join(" ".join(line.split()) for line in value.split("\n")).strip()
    return " ".join(value.split())


def text(node: Node | None, report: Report) -> str:
    """Text on one line."""
    if node is None:
        return ""
    if type(node) is Text and node.value.isascii() and node.value.isprintable():
        return node.value if node.value.isalnum() else " ".join(node.value.split())
    return paragraphs(node, report).replace("\n\n", " ").replace("\n", " ")


def name(node: Node | None, report: Report) -> str:
    value = text(node, report)
    if node and len(value) > limits.NAME_LENGTH:
        report.error(node, f"this name is longer than the limit of {limits.NAME_LENGTH} letters")
    return value[: limits.NAME_LENGTH]


def names(
    node: Node | None, report: Report, declared: Collection[str] = (), pattern: re.Pattern[str] = NAME_IN_LIST
) -> list[Text]:
    """A list of names, or one text with commas between them. A declared name may hold a comma."""
    parts: list[Node]
    if isinstance(node, Text):
        whole = text(node, report)
        parts = [node] if whole in declared else [] if whole == "~" else [*split(node, pattern)]
    elif isinstance(node, Mapping):
        report.error(node, "expected a list of names, as in [Anna, Kitty]")
        return []
    else:
        parts = node.items if isinstance(node, Sequence) else []
    found = []
    for part in parts:
        if value := name(part, report):
            found.append(part if type(part) is Text and part.value == value else part.text(value))
        elif isinstance(part, Text):
            report.error(part, "this name is empty; write one or remove the entry")
    return found


def split(node: Text, part: re.Pattern[str]) -> list[Text]:
    """The parts of a text that are not blank, each in its own column."""
    parts = []
    for match in part.finditer(node.value):
        if value := match[0].strip():
            indent = len(match[0]) - len(match[0].lstrip())
            parts.append(Text(node.origin, node.line, node.column + match.start() + indent, value))
    return parts


def items(node: Node | None, report: Report, expected: str) -> list[Node]:
    if isinstance(node, Sequence):
        return node.items
    if node and not is_blank(node):
        report.error(node, f"expected a list of {expected}")
    return []


def entries(node: Node | None, report: Report, example: str) -> list[tuple[Text, Node]]:
    """The entries of a mapping whose keys are the user's own names."""
    if not isinstance(node, Mapping):
        if node and not is_blank(node):
            report.error(node, f"expected a mapping, as in {example}")
        return []
    found: dict[str, tuple[Text, Node]] = {}
    for key, value in node.pairs:
        word = name(key, report)
        if not word:
            report.error(key, "this name is empty; write one or remove the entry")
        elif word in found:
            _repeated(key, found[word][0], report)
        else:
            found[word] = key.text(word), value
    return list(found.values())


def fields(node: Node | None, known: Collection[str], report: Report, owner: str) -> Fields:
    """The values of a mapping whose keys are ours."""
    if not isinstance(node, Mapping):
        if node and not is_blank(node):
            report.error(node, f"expected the keys of {owner} here: {listing(known)}")
        return {}
    found: Fields = {}
    keys: dict[str, Text] = {}
    for key, value in node.pairs:
        word = key.value
        if word not in known:
            word = key_form(word)
            word = word if word in known else _SPELLINGS.get(word, word)
        if word not in known:
            report.error(
                key, f"unknown key {quote(key.value)} in {owner}{_advice(key, value, known, report)}"
            )
        elif word in found:
            _repeated(key, keys[word], report)
        else:
            found[word], keys[word] = value, key
    return found


def choice(node: Node | None, known: Collection[Word], report: Report, what: str) -> Word | None:
    value = text(node, report)
    if not node or not value:
        return None
    for word in known:
        if word.casefold() == value.casefold():
            return word
    advice = report.suggest(value, known, f"write {listing(known)}")
    report.error(node, f"unknown {what} {quote(value)}{advice}")
    return None


def truth(node: Node | None, report: Report, default: bool = False) -> bool:
    word = choice(node, TRUTHS, report, "truth value")
    return TRUTHS[word] if word else default


def _repeated(key: Text, first: Text, report: Report) -> None:
    report.error(
        key,
        f"the key {quote(key.value)} is repeated (first on {line_of(first, key)}); "
        "keep one, or put `- ` before it if it begins a new item",
    )


def _advice(key: Text, value: Node, known: Collection[str], report: Report) -> str:
    word = key_form(key.value)
    if word.partition(":")[0] in known:
        return f"; write a space after the colon: `{key.value.replace(':', ': ', 1)[:60]}`"
    if _OTHER_WORDS.get(word) in known:
        return f'; did you mean "{_OTHER_WORDS[word]}"?'
    if isinstance(value, Text) and not value.value and ":" not in _after(key):
        return "; inside { }, put text that holds a comma in quotes, and several names in [ ]"
    return report.suggest(word, known, f"its keys are {listing(known, 'and')}")


def _after(key: Text) -> str:
    end = key.column - 1 + len(key.value)
    return key.origin.line(key.line)[end : end + 3]
