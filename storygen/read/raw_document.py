"""A document before it is checked: what a YAML file says, or what a source gives in the same terms."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from storygen.model.fingerprint import Fingerprint
from storygen.read import values
from storygen.read.nodes import Fields, Mapping, Node, Sequence, Text
from storygen.read.report import Report
from storygen.read.unicode import key_form

Kind = Literal["story", "schedule", "comparison"]


@dataclass(slots=True)
class RawDocument:
    """The keys of a YAML file and of its source, as nodes."""

    kind: Kind
    place: Node
    own: Fields = field(default_factory=dict)  # the YAML file's keys
    sourced: Fields = field(default_factory=dict)  # the same keys, as its source fills them
    other_text: Fingerprint | None = None  # of what a script has outside its scenes
    day_first: bool | None = None  # in dates such as 03/04/2026, if the source's options say
    unlisted_runs: set[Node] = field(default_factory=set)  # units that reach their trip by a run left out
    within_areas: set[Node] = field(default_factory=set)  # units that change between a stop and its area
    valid_in_words: Callable[[], str] | None = None  # a source's days, in whichever language is spoken

    def get(self, key: str) -> Node | None:
        return self.own.get(key) or self.sourced.get(key)

    def both(self, key: str) -> list[Node]:
        """The source's value and then the file's own, which adds to it."""
        return [part[key] for part in (self.sourced, self.own) if key in part]

    def steps(self, key: str, report: Report) -> list[Node]:
        """The scenes or the trips."""
        expected = f"{key}, each beginning with `- `"
        return [item for node in self.both(key) for item in values.items(node, report, expected)]

    def closes(self, key: str) -> bool:
        """Whether the list under `key` names everybody. Beside a source it only adds details."""
        return key in self.own and not self.sourced


@dataclass(slots=True)
class Declaration:
    """A character, unit, place or station as it is listed, with its details."""

    key: Text
    details: Fields
    own: bool  # typed in the YAML file, so it is worth a warning if nothing uses it


def declarations(
    raw: RawDocument, key: str, known: tuple[str, ...], report: Report, owner: str
) -> dict[str, Declaration]:
    """Those declared under `key`. `id: text` is short for the first of the `known` keys."""
    declared: dict[str, Declaration] = {}
    for node in raw.both(key):
        own = node is raw.own.get(key)
        for name, value in values.entries(_as_mapping(node, report), report, f"`id: {{{known[0]}: ...}}`"):
            details = (
                {known[0]: value} if isinstance(value, Text) else values.fields(value, known, report, owner)
            )
            earlier = declared[name.value].details if name.value in declared else {}
            declared[name.value] = Declaration(name, earlier | details, own)
    return declared


def _as_mapping(node: Node, report: Report) -> Node:
    """Accepts `a, b` and lists of `a`, `{id: a, ...}` or `a: ...` too."""
    if isinstance(node, Mapping) or values.is_blank(node):
        return node
    mapping = node.mapping({})
    for item in node.items if isinstance(node, Sequence) else values.names(node, report):
        if isinstance(item, Text):
            mapping.pairs.append((item, item.text("")))
        elif isinstance(item, Mapping) and isinstance(name := item.get("id") or item.get("name"), Text):
            rest = [pair for pair in item.pairs if key_form(pair[0].value) != "id"]
            mapping.pairs.append((name, Mapping(item.origin, item.line, item.column, rest)))
        elif isinstance(item, Mapping) and len(item.pairs) == 1:
            mapping.pairs += item.pairs
        else:
            report.error(item, "expected an id here, or a mapping with `id`")
    return mapping
