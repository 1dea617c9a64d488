"""Who may be named: the characters of a story or the units of a schedule."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator

from storygen.read import values
from storygen.read.nodes import Node, Text
from storygen.read.raw_document import Declaration
from storygen.read.report import Report, line_of, quote

_JOINT = re.compile(",? and |^and | ?[&+/,|] ?")
_PUNCTUATION = re.compile(r"""[-\s.'"`‘’‚“”„«»‐‑–—]+(?!\d)|(?<!\d)[-\s.]+|^0+(?=\d)""")
_SHORTEST_TYPO = 3  # in shorter names, one letter is the whole difference
_TYPO_BUDGET = 5_000_000  # letters in all near forms; enough for 20,000 ordinary names


class KnownNames:
    """Those who are listed and those who have been named so far. If `closed`, the list has them all."""

    def __init__(
        self,
        noun: str,
        declared: dict[str, Declaration],
        closed: bool,
        report: Report,
        pattern: re.Pattern[str] = values.NAME_IN_LIST,
    ) -> None:
        self.pattern = pattern
        self.noun = noun
        self.declared = declared
        self.closed = closed
        self.report = report
        self.named: dict[str, Text] = {}  # where each was first named
        self.spellings: dict[str, tuple[str, Text]] = {}  # whose each other spelling is, and where it says so
        self.doubted: set[str] = set()  # those of which a warning has said that they may be another
        self._advice: dict[str, str] = {}
        self._by_full_name = {
            name.value.casefold(): line
            for line, declaration in declared.items()
            if isinstance(name := declaration.details.get("name"), Text)
        }

    def read(self, node: Node | None) -> list[Text]:
        """The names in a list, less those that are refused."""
        accepted = []
        for name in self._respelt(node) if self.spellings else self._typed(node):
            if self.closed and name.value not in self.declared:
                self.report.error(name, f"unknown {self.noun} {quote(name.value)}{self._suggest(name.value)}")
            else:
                self.named.setdefault(name.value, name)
                accepted.append(name)
        return accepted

    def _typed(self, node: Node | None) -> list[Text]:
        return values.names(node, self.report, self.declared, self.pattern)

    def _respelt(self, node: Node | None) -> list[Text]:
        """Two spellings of one name in a list are that name once."""
        names, typed_as = [], dict[str, str]()
        for name in [node] if isinstance(node, Text) and node.value in self.spellings else self._typed(node):
            line = self.line_of(name.value)
            if typed_as.setdefault(line, name.value) == name.value:
                names.append(name.text(line))
        return names

    def line_of(self, spelling: str) -> str:
        return self.spellings[spelling][0] if spelling in self.spellings else spelling

    def is_own(self, line: str) -> bool:
        """Whether the YAML file itself lists it."""
        return line in self.declared and self.declared[line].own

    def has_other_spellings(self, line: str) -> bool:
        return line in self.declared and "also" in self.declared[line].details

    def knows(self, node: Node | None) -> bool:
        return isinstance(node, Text) and (node.value in self.declared or node.value in self.named)

    def warn_of_unused(self, used: set[str], event: str) -> None:
        undeclared = [name for name in self.named if name not in self.declared or not self.declared[name].own]
        for name, declaration in self.declared.items():
            if declaration.own and name not in used:
                advice = self.report.suggest(name, undeclared)
                self.report.warn(
                    declaration.key, f"the {self.noun} {quote(name)} is in no {event}, so has no line{advice}"
                )

    def warn_of_lookalikes(
        self, listed: Collection[str], steps: Callable[[str], set[int]] | None = None
    ) -> None:
        """Of unlisted names that differ only in case or in punctuation.

        Given the `steps` that a name is in, also of those that differ by one letter and share none.
        """
        if all(name in listed for name in self.named):
            return
        typos = steps and sum(len(name) ** 2 for name in self.named) <= _TYPO_BUDGET
        seen: dict[tuple[str, str], Text] = {}
        for name in sorted(self.named.values(), key=lambda name: name.value not in listed):
            folded = name.value.casefold()
            forms = list(_near_forms(folded)) if typos else []
            bare = ("bare", _PUNCTUATION.sub("", folded) or folded)
            other = seen.get(("whole", folded)) or seen.get(bare)
            how = "only in case" if ("whole", folded) in seen else "only in punctuation, spaces or zeros"
            if not other and steps:
                near = (seen[form] for form, _ in forms if form in seen)
                other = next((each for each in near if steps(each.value).isdisjoint(steps(name.value))), None)
                how = "by one letter"
            if other and name.value not in listed:
                self.doubted.add(name.value)
                self.report.warn(
                    name,
                    f"{quote(name.value)} differs {how} from {quote(other.value)} on {line_of(other, name)}; "
                    f"spell them alike or, if they are two, list both under `{self.noun}s`",
                )
            for form in [("whole", folded), bare, *(left for _, left in forms)]:
                seen.setdefault(form, name)

    def warn_of_joined_names(self, joint: re.Pattern[str] = _JOINT) -> None:
        joined = {
            n: parts
            for n in self.named.values()
            if n.value not in self.declared and (parts := _parts(n, joint))
        }
        leading = {parts[0] for parts in joined.values()}
        following = {part for parts in joined.values() for part in parts[1:]}
        # Bennet in "Bennet, Jane" and "Bennet, Lydia" is nobody: it neither stands alone nor changes sides.
        known = self.named.keys() | (leading & following)
        for name, parts in joined.items():
            if not known.isdisjoint(parts):
                self.report.warn(
                    name,
                    f"{quote(name.value)} is read as one name; write [{', '.join(parts)}] or, "
                    f"if it is one, list it under `{self.noun}s`",
                )

    def _suggest(self, name: str) -> str:
        if name not in self._advice:
            if meant := self._by_full_name.get(name.casefold()):
                self._advice[name] = f"; did you mean {quote(meant)}?"
            else:
                self._advice[name] = self.report.suggest(name, self.declared, f"add it to `{self.noun}s`")
        return self._advice[name]


def _parts(name: Text, joint: re.Pattern[str]) -> list[str]:
    """The names that this one may stand for."""
    if joint.search(name.value):
        return list(filter(None, joint.split(name.value)))
    # YAML joins names that stand on lines of their own without a comma or a dash.
    if " " in name.value and (typed := name.origin.line(name.line)[name.column - 1 :].strip()):
        rest = name.value.removeprefix(f"{typed} ")
        if rest != name.value:
            return [typed.lstrip("- "), rest.lstrip("- ")]
    return []


def typo_pairs(names: Collection[str]) -> Iterator[tuple[str, str]]:
    """An earlier name, and a later one that is one letter from it."""
    if sum(len(name) ** 2 for name in names) > _TYPO_BUDGET:
        return
    seen: dict[tuple[str, str], str] = {}
    for name in names:
        forms = list(_near_forms(name.casefold()))
        if other := next((seen[form] for form, _ in forms if form in seen), None):
            yield other, name
        for _, form in forms:
            seen.setdefault(form, name)


def _near_forms(name: str) -> Iterator[tuple[tuple[str, str], tuple[str, str]]]:
    """Pairs of (a form to look up, a form to leave). Names one letter apart meet in one, in linear time."""
    yield ("shortened", name), ("whole", name)
    if len(name) < _SHORTEST_TYPO:
        return
    for i, letter in enumerate(name):
        # Digits tell Guard 1 from Guard 2, and a Chinese character is a whole word.
        if letter.isalpha() and unicodedata.east_asian_width(letter) != "W":
            head, tail = name[:i], name[i + 1 :]
            yield ("blanked", f"{head}\0{tail}"), ("blanked", f"{head}\0{tail}")
            yield ("whole", head + tail), ("shortened", head + tail)
            if tail[:1].isalpha():
                yield ("whole", head + tail[0] + letter + tail[1:]), ("whole", name)
