"""A play's cast list, and whom a speech or a stage direction means."""

import re
from collections import Counter

from storygen.read import limits
from storygen.read.nodes import Mapping, Node, Text, first_of_each
from storygen.read.report import quote
from storygen.read.sources.source import Source
from storygen.read.sources.tei.text import text_of
from storygen.read.speakers import is_a_person, is_nobody, joint_speakers
from storygen.read.xml_nodes import Element

_NAMES = ("persname", "name", "role")
_LIKE_AN_ID = re.compile(r"[a-z].*|.*[_.\d].*")  # Ione may well be an id and a name
_OF_AN_ID = re.compile(r"_[^_]*$|\.[^\W_]?\d*(?![^\W_])")  # the play's code and the numbers in GUARDS.X.1_Ham


class Cast:
    """A play's characters, by their ids and by the names that its text uses."""

    def __init__(self, root: Element, source: Source) -> None:
        self.source, self.report = source, source.report
        self.names: dict[str, Text] = {}  # by id
        found = root.find("person", "persongrp", "castitem", "role", "sp")
        self._items = [each for each in found if each.tag == "castitem"]
        roles = [each for each in found if each.tag == "role"]
        roles += [role for item in self._items for role in item.find("role")]
        for entry in (*(each for each in found if "person" in each.tag), *self._items, *roles):
            if line := entry.get("id"):
                self.names.setdefault(line, entry.text(_name(entry)))
        self._listed = bool(self.names)
        self._by_label = {name.value.casefold(): line for line, name in reversed(self.names.items())}
        self._by_label |= {line.casefold(): line for line in self.names}
        self._speeches: dict[str, list[Element]] = {}  # of one speaker alone
        self._pointed_at: dict[str, list[str]] = {}  # by the text of `who`
        speeches = [each for each in found if each.tag == "sp"]
        # Where the editors say who speaks, a speech without `who` is one that they give to nobody.
        self._has_who = 2 * sum(bool(speech.get("who")) for speech in speeches) > len(speeches)
        turns = [] if self._has_who else [label.casefold() for sp in speeches for label in _labels(sp)]
        self._labels = {*turns, *self._by_label}
        self._persons = {name for name in set(turns) if is_a_person(name, [turns], name in self._by_label)}

    def speakers(self, speech: Element) -> list[Text]:
        if found := self.pointed_at(speech):
            if not found[1:]:
                self._speeches.setdefault(found[0].value, []).append(speech)
            return found
        for label in _labels(speech) or [""]:
            parts = [label] if label.casefold() in self._by_label else self._joint(label)
            is_crowd = is_nobody(label) and label.casefold() not in self._persons
            is_stranger = not label or (self._has_who and parts[0].casefold() not in self._by_label)
            if is_stranger or (is_crowd and not self.source.spells_out(label)):
                what = quote(label) if label else f"line {speech.line}"
                self.report.summary.add("Left out as speeches of nobody in the cast", what, speech)
            else:
                found += [speech.text(self._named(part, speech)) for part in parts]
        return list(first_of_each(found).values())

    def pointed_at(self, element: Element) -> list[Text]:
        """`who` should be pointers such as #ada, but some editions write names."""
        who = element.get("who")
        if who not in self._pointed_at:
            self._pointed_at[who] = list(dict.fromkeys(self._lines(who, element)))
        return [element.text(line) for line in self._pointed_at[who]]

    def _lines(self, who: str, element: Element) -> list[str]:
        if "#" not in who and not all(word in self.names for word in who.split()):
            names = filter(None, (_tidy(name) for name in who.split(",")))
            return [self._named(name, element) for name in names]
        lines = list(filter(None, (word.rpartition("#")[2].rstrip(",;") for word in who.split())))
        for line in lines:
            if line not in self.names:
                if self._listed:
                    advice = self.report.suggest(line, self.names, "add a <person> with this xml:id")
                    self.report.warn(element, f"{quote(line)} is not in the play's cast list{advice}")
                labels = _labels(element) if len(lines) == 1 else []
                self.names[line] = element.text("".join(labels[:1]))
        return lines

    def declared(self, top: Node) -> Mapping:
        """As the `characters` of a story. Call it when all speeches have been seen."""
        names = {line: name.value for line, name in self.names.items()}
        names |= self._better_names(names) if self._listed else {}
        pairs: list[tuple[Text, Node]] = [
            (place.text(line), place.mapping({"name": names[line]})) for line, place in self.names.items()
        ]
        return Mapping(top.origin, pairs=pairs)

    def _better_names(self, names: dict[str, str]) -> dict[str, str]:
        """A name that is an id, or that several share, gives way to the role or the commonest <speaker>."""
        uses = Counter(names.values())
        roles = {item.get("sameas").rpartition("#")[2]: _name(item) for item in self._items}
        role_uses = Counter(roles.values())
        better = {}
        for line, name in names.items():
            is_id = name in ("", line) and _LIKE_AN_ID.fullmatch(line)
            if (is_id or (name and uses[name] > 1)) and not (name and self.source.leaves_out(name)):
                role = roles.get(line, "")
                is_own = role not in ("", name) and role_uses[role] == 1
                from_id = _unshouted(_OF_AN_ID.sub("", line).replace(".", " ")) if "_" in line else ""
                better[line] = role if is_own else self._commonest_label(line) or from_id or name or line
        on_stage = {line for lines in self._pointed_at.values() for line in lines}
        taken = Counter(names[line] for line in on_stage if line not in better)
        for line in sorted(better, key=lambda line: line not in self._speeches):
            taken[name := better[line]] += 1
            better[line] = f"{name} ({taken[name]})" if taken[name] > 1 else name
            if line in self._speeches and better[line] != (names[line] or line):
                self.report.summary.add("Names read otherwise than typed", f"{quote(line)} as {better[line]}")
        return better

    def _commonest_label(self, line: str) -> str:
        labels = Counter(label for speech in self._speeches.get(line, ()) for label in _labels(speech)[:1])
        return _unshouted(next((label for label, _ in labels.most_common() if not is_nobody(label)), ""))

    def _joint(self, label: str) -> list[str]:
        parts = joint_speakers(label.casefold(), self._labels)
        return [self._by_label.get(part, part.title()) for part in parts] if parts[1:] else [label]

    def _named(self, label: str, place: Node) -> str:
        line = self._by_label.setdefault(label.casefold(), label)
        self.names.setdefault(line, place.text(""))
        return line


def _name(entry: Element) -> str:
    name = next(entry.children(*_NAMES), entry if entry.tag in ("role", "castitem") else None)
    return _tidy(text_of(name, "roledesc")) if name else ""


def _labels(speech: Element) -> list[str]:
    return list(filter(None, (_tidy(text_of(label, "stage")) for label in speech.children("speaker"))))


def _unshouted(name: str) -> str:
    """FIRST OFFICER as First Officer, to go with the names of a cast list. HENRY IV keeps his number."""
    words = (word if re.fullmatch(r"[IVX]+\.?", word) else word.capitalize() for word in name.split())
    return " ".join(words) if name.isupper() else name


def _tidy(name: str) -> str:
    """Without the punctuation that sets a name off in print. An initial keeps its full stop."""
    name = name[: limits.NAME_LENGTH].rstrip(" ,:;")
    return name.removesuffix(".") if name[-3:-1].isalpha() else name
