"""Values that know where they stand. YAML and every source format are read into these."""

from collections import abc
from dataclasses import dataclass, field
from functools import cached_property

from storygen.model.fingerprint import Fingerprint


@dataclass(eq=False)
class Origin:
    """A file, as messages name and quote it."""

    name: str
    text: str = ""
    kept: dict[int, str] = field(default_factory=dict)  # some lines of a file that is not held as text

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def line(self, number: int) -> str:
        if self.text and 0 < number <= len(self.lines):
            return self.lines[number - 1]
        return self.kept.get(number, "")


@dataclass(slots=True, eq=False)
class Node:
    """A place in a file. Its subclasses add the value that stands there."""

    origin: Origin
    line: int = 1
    column: int = 1

    def text(self, value: str) -> "Text":
        """A value derived from this one, which messages place here too."""
        return Text(self.origin, self.line, self.column, value)

    def sequence(self, items: "abc.Iterable[Node]") -> "Sequence":
        return Sequence(self.origin, self.line, self.column, list(items))

    def counted(self, counts: dict[str, int], fingerprint: Fingerprint | None = None) -> "Counts":
        """The `words` of a scene or a meeting."""
        return Counts(self.origin, self.line, self.column, counts, fingerprint)

    def mapping(self, values: "abc.Mapping[str, Node | str | None]") -> "Mapping":
        """A mapping placed here, of those values that are given."""
        pairs = [
            (self.text(key), self.text(value) if isinstance(value, str) else value)
            for key, value in values.items()
            if value
        ]
        return Mapping(self.origin, self.line, self.column, pairs)


@dataclass(slots=True, eq=False)
class Text(Node):
    """A single value."""

    value: str = ""  # as typed: numbers, `NO` and `null` are text too


@dataclass(slots=True, eq=False)
class Sequence(Node):
    """A list of values."""

    items: list[Node] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Mapping(Node):
    """Keys with their values, in the file's order."""

    pairs: list[tuple[Text, Node]] = field(default_factory=list)  # repeated keys are kept

    def get(self, key: str) -> Node | None:
        """The value of a lower-case key, however the file capitalises it."""
        return next((value for name, value in self.pairs if name.value.strip().casefold() == key), None)


@dataclass(slots=True, eq=False)
class Counts(Node):
    """The words that a source has counted for each of a scene's members, so that they need no checking."""

    counts: dict[str, int] = field(default_factory=dict)
    fingerprint: Fingerprint | None = None  # of all the scene's words


Fields = dict[str, Node]
Keys = dict[str, Node | str | None]  # from which `Node.mapping` makes a mapping


def first_of_each(names: abc.Iterable[Text]) -> dict[str, Text]:
    """Each value once, where it first stands."""
    found: dict[str, Text] = {}
    for name in names:
        found.setdefault(name.value, name)
    return found
