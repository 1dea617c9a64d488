"""A play's cast list, and whom a speech or a stage direction means."""

from storygen.read import limits
from storygen.read.nodes import Mapping, Node, Text
from storygen.read.report import Report, quote
from storygen.read.speakers import is_nobody, joint_speakers
from storygen.read.xml_nodes import Element

ASIDE = ("note", "fw", "del", "rdg", "sic", "figure")  # an editor's additions, which are not the play
_NAMES = ("persname", "name", "role")


class Cast:
    """A play's characters, by their ids and by the names that its text uses."""

    def __init__(self, root: Element, report: Report) -> None:
        self.report = report
        self.names: dict[str, Text] = {}  # by id
        entries = [*root.find("person", "persongrp"), *root.find("castitem"), *root.find("role")]
        for entry in entries:
            if line := entry.get("id"):
                name = next(entry.children(*_NAMES), entry if entry.tag in ("role", "castitem") else None)
                self.names.setdefault(line, entry.text(_tidy(name.words(*ASIDE, "roledesc")) if name else ""))
        self._listed = bool(self.names)
        self._by_label = {name.value.casefold(): line for line, name in reversed(self.names.items())}
        self._by_label |= {line.casefold(): line for line in self.names}
        speeches = list(root.find("sp"))
        # Where the editors say who speaks, a speech without `who` is one that they give to nobody.
        self._has_who = 2 * sum(bool(speech.get("who")) for speech in speeches) > len(speeches)
        self._labels = set() if self._has_who else {_label(speech).casefold() for speech in speeches}
        self._labels |= self._by_label.keys()

    def speakers(self, speech: Element) -> list[Text]:
        if found := self.pointed_at(speech):
            return found
        label = _label(speech)
        parts = [label] if label.casefold() in self._by_label else self._joint(label)
        if not label or is_nobody(label) or (self._has_who and parts[0].casefold() not in self._by_label):
            what = quote(label) if label else f"line {speech.line}"
            self.report.summary.add("Left out as speeches of nobody in the cast", what)
            return []
        return [speech.text(self._named(part, speech)) for part in parts]

    def pointed_at(self, element: Element) -> list[Text]:
        """`who` should be pointers such as #ada, but some editions write names."""
        who = element.get("who")
        if "#" not in who and not all(word in self.names for word in who.split()):
            names = filter(None, (_tidy(name) for name in who.split(",")))
            return [element.text(self._named(name, element)) for name in names]
        lines = list(filter(None, (word.rpartition("#")[2].rstrip(",;") for word in who.split())))
        for line in lines:
            if line not in self.names:
                if self._listed:
                    advice = self.report.suggest(line, self.names, "add a <person> with this xml:id")
                    self.report.warn(element, f"{quote(line)} is not in the play's cast list{advice}")
                self.names[line] = element.text(_label(element) if len(lines) == 1 else "")
        return [element.text(line) for line in lines]

    def declared(self, top: Node) -> Mapping:
        """As the `characters` of a story."""
        pairs: list[tuple[Text, Node]] = [
            (name.text(line), name.mapping({"name": name if name.value else None}))
            for line, name in self.names.items()
        ]
        return Mapping(top.origin, pairs=pairs)

    def _joint(self, label: str) -> list[str]:
        parts = joint_speakers(label.casefold(), self._labels)
        return [self._by_label.get(part, part.title()) for part in parts] if parts[1:] else [label]

    def _named(self, label: str, place: Node) -> str:
        line = self._by_label.setdefault(label.casefold(), label)
        self.names.setdefault(line, place.text(""))
        return line


def _label(speech: Element) -> str:
    speaker = next(speech.children("speaker"), None)
    return _tidy(speaker.words(*ASIDE, "stage")) if speaker else ""


def _tidy(name: str) -> str:
    """Without the punctuation that sets a name off in print. An initial keeps its full stop."""
    name = name[: limits.NAME_LENGTH].rstrip(" ,:;")
    return name.removesuffix(".") if name[-3:-1].isalpha() else name
