"""YAML as nodes. The parser's events keep what loading loses: raw text, repeated keys and positions."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from storygen.read import limits
from storygen.read.decoding import read_text
from storygen.read.nodes import Mapping, Node, Origin, Sequence, Text
from storygen.read.report import Report, quote
from storygen.read.sizes import check_values
from storygen.read.unicode import key_form
from storygen.read.yaml_errors import LOADER, explain, explain_fence

VALUE_MARKS = (",", ";", ": ", "\n", "[", "{")

_TAB_BEFORE_NOTHING = re.compile(r"^ *\t[ \t]*+(?=#|$)", re.MULTILINE)  # harmless, but YAML refuses it
_IN_QUOTES = re.compile(r'(?:^|(?<=[\s\[{,:]))"(?:[^"\\\n]|\\.)*+"')
_SURROGATE_PAIR = re.compile(r"\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})|\\\\")
_LOST_AFTER_TEXT = re.compile(r" +(#\d\S*)")
_LOST_VALUE = re.compile(r" *(#\w\S*)")


@dataclass(frozen=True, slots=True)
class YamlFile:
    root: Node
    anchor_holders: frozenset[Node]  # the top-level values in which an anchor is defined


@dataclass(frozen=True, slots=True)
class _Anchor:
    """A value that an alias may repeat, with the size that it then adds."""

    node: Node
    values: int
    letters: int
    depth: int


def parse_yaml(origin: Origin, report: Report) -> YamlFile:
    check_values(origin, VALUE_MARKS, report)
    try:
        return _Composer(origin, report).compose()
    except yaml.YAMLError as error:
        report.stop(*explain(error, origin))


def _joined_surrogates(quoted: re.Match[str]) -> str:
    """JSON writes an emoji as two escapes, which YAML takes only as one. What follows keeps its column."""

    def join(pair: re.Match[str]) -> str:
        if not pair[1]:
            return pair[0]
        return f"\\U{ord(bytes.fromhex(pair[1] + pair[2]).decode('utf-16-be')):08x}"

    return _SURROGATE_PAIR.sub(join, quoted[0]).ljust(len(quoted[0]))


class _Composer:
    """Builds nodes from the parser's events, within the size limits."""

    def __init__(self, origin: Origin, report: Report) -> None:
        self.origin = origin
        self.report = report
        text = _TAB_BEFORE_NOTHING.sub(lambda blank: " " * len(blank[0]), origin.text)
        if "\\ud" in text or "\\uD" in text:
            text = _IN_QUOTES.sub(_joined_surrogates, text)
        self.next_event: Any = LOADER(text).get_event
        self.has_comments = "#" in origin.text
        self.anchors: dict[str, _Anchor] = {}
        self.holders: set[Node] = set()
        self.merge_keys: set[Text] = set()  # in quotes, << is a name like any other
        self.defined = 0
        self.values = self.letters = 0  # so far, with aliases unfolded
        self.aliased_values = self.aliased_letters = 0
        self.deepest = 0

    def compose(self) -> YamlFile:
        root: Node | None = None
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, 0)
                if isinstance(node, Text) and not node.value:
                    continue
                if root:
                    self.report.stop(node, "a file holds one document; move what follows `---` to its own")
                root = node
        return YamlFile(root or Text(self.origin), frozenset(self.holders))

    def node(self, event: Any, depth: int) -> Node:
        mark, kind = event.start_mark, type(event)
        if kind is yaml.AliasEvent:
            return self.alias(event.anchor, Node(self.origin, mark.line + 1, mark.column + 1), depth)
        values, letters, deepest, defined = self.values, self.letters, self.deepest, self.defined
        self.deepest = depth
        node: Node
        if kind is yaml.ScalarEvent:
            node = self.scalar(event)
        else:
            self.values += 1
            node = Sequence(self.origin, mark.line + 1, mark.column + 1)
            self.read_items(node, depth + 1)
            if kind is yaml.MappingStartEvent:
                node = self.mapping(node)
        if event.tag and not event.tag.startswith("tag:yaml.org,2002:"):
            self.report.error(node, f"YAML reads {event.tag} as a tag; put text that begins with ! in quotes")
        if event.anchor:
            self.defined += 1
            self.anchors[event.anchor] = _Anchor(
                node, self.values - values, self.letters - letters, self.deepest - depth
            )
        if depth == 1 and self.defined > defined:
            self.holders.add(node)
        if deepest > self.deepest:
            self.deepest = deepest
        return node

    def scalar(self, event: Any) -> Text:
        mark = event.start_mark
        node = Text(self.origin, mark.line + 1, mark.column + 1, event.value)
        self.values += 1
        self.letters += len(node.value)
        if not event.style:
            if node.value == "<<":
                self.merge_keys.add(node)
            if self.has_comments:
                self.check_comment(node, event.end_mark)
        return node

    def read_items(self, node: Sequence, depth: int) -> None:
        self.check_depth(node, depth)
        self.deepest = depth
        for event in iter(self.next_event, None):
            if type(event) is yaml.ScalarEvent and not (event.anchor or event.tag):
                node.items.append(self.scalar(event))
            elif isinstance(event, yaml.CollectionEndEvent):
                return
            else:
                node.items.append(self.node(event, depth))

    def mapping(self, flat: Sequence) -> Mapping:
        pairs: list[tuple[Text, Node]] = []
        merged: list[tuple[Text, Node]] = []
        for key, value in zip(flat.items[::2], flat.items[1::2], strict=True):
            if not isinstance(key, Text):
                self.report.error(key, "a key must be text; put text that begins with { or [ in quotes")
            elif key not in self.merge_keys:
                pairs.append((key, value))
            else:
                for other in value.items if isinstance(value, Sequence) else [value]:
                    if isinstance(other, Mapping):
                        merged += other.pairs
                    else:
                        self.report.error(key, "`<<` merges mappings only; write `<<: *name`")
        if merged:
            taken = {key.value.casefold() for key, _ in pairs}
            inherited: dict[str, tuple[Text, Node]] = {}
            for pair in merged:
                if pair[0].value.casefold() not in taken:
                    inherited.setdefault(pair[0].value, pair)
            pairs = [*inherited.values(), *pairs]
        return Mapping(self.origin, flat.line, flat.column, pairs)

    def alias(self, name: str, place: Node, depth: int) -> Node:
        anchor = self.anchors.get(name)
        if anchor is None:
            advice = self.report.suggest(name, self.anchors, "put text that begins with * in quotes")
            self.report.stop(place, f"no anchor {quote(name)} is complete before this alias{advice}")
        self.values += anchor.values
        self.letters += anchor.letters
        self.aliased_values += anchor.values
        self.aliased_letters += anchor.letters
        if self.aliased_values > limits.VALUES or self.aliased_letters > limits.EXPANDED_TEXT:
            self.report.stop(
                place,
                f"the aliases unfold to more than the limit of {limits.VALUES:,} values "
                f"or {limits.EXPANDED_TEXT // limits.MB} MB of text",
            )
        self.check_depth(place, depth + anchor.depth)
        self.deepest = max(self.deepest, depth + anchor.depth)
        return anchor.node

    def check_depth(self, place: Node, depth: int) -> None:
        if depth > limits.NESTING:
            self.report.stop(place, limits.TOO_DEEP)

    def check_comment(self, node: Text, end: Any) -> None:
        """`color: #c00` and `title: Track #9` lose their ends to a comment."""
        pattern = _LOST_AFTER_TEXT if node.value else _LOST_VALUE
        if lost := pattern.match(self.origin.line(end.line + 1), end.column):
            self.report.warn(
                node,
                f"YAML reads {lost[1][:40]} as a comment; write {quote(f'{node.value} {lost[1]}'.strip())} "
                "in quotes to keep it, or put a space after the #",
            )


def read_top_level(path: Path, display: str, known: Collection[str], report: Report, example: str) -> Mapping:
    """The file's keys, less those that only hold anchors or are meant for other programs."""
    file = parse_yaml(read_text(path, display, limits.YAML_BYTES, report), report)
    root = file.root
    if isinstance(root, Text) and not root.value:
        return root.mapping({})
    if not isinstance(root, Mapping):
        if fenced := explain_fence(root.origin):
            report.stop(*fenced)
        report.stop(root, f"expected keys at the top of the file, such as {example}")

    def is_aside(key: str, value: Node) -> bool:
        if key in known:
            return False
        return key.startswith(("x_", "$schema")) or (
            value in file.anchor_holders and not report.nearest(key, known)
        )

    root.pairs = [(key, value) for key, value in root.pairs if not is_aside(key_form(key.value), value)]
    return root
