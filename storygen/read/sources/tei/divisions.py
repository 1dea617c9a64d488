"""A play's text as passages, each with what happens in it and the divisions around it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from storygen.read.nodes import Text
from storygen.read.sources.tei.cast import Cast
from storygen.read.sources.tei.text import ASIDE, edge_of, joined, parts_of, text_of
from storygen.read.xml_nodes import Element

_DIVISIONS = {"div", *(f"div{level}" for level in range(8)), "prologue", "epilogue"}
_ACTS = ("act", "akt", "acte", "acto", "atto", "aufzug", "jornada", "bedrijf")
_SCENES = (
    *("scene", "scène", "scena", "szene", "auftritt", "escena", "cena", "toneel", "tooneel", "явление"),
    *("episode", "choral", "stasimon", "parodos", "exodos"),
)
_VERSE = re.compile(
    r"(?:anti)?strophe|(?:ep|mes|pro)ode|ephymn\w*|anapa?ests?|lyric|trochees|iambics?|song|stanza"
)
_SILENT = {*ASIDE, "teiheader", "castlist", "speaker", "head"}


class Event(NamedTuple):
    """Some speak, come or go."""

    kind: Literal["speech", "entrance", "exit"]
    names: list[Text]
    spoken: list[str]  # in pieces, for `joined`


@dataclass(slots=True)
class Passage:
    """All of a division, or the part of it before, between or after the scenes that it holds."""

    divisions: tuple[Element, ...]  # from the outermost
    events: list[Event] = field(default_factory=list)
    directions: dict[int, list[str]] = field(default_factory=dict)  # unspoken text, by the events before it
    chapter: str = ""
    title: str = ""


def find_passages(root: Element, cast: Cast) -> tuple[list[Passage], list[str]]:
    """Those in which somebody speaks, and the text of all others."""
    passages, stands_alone = [Passage(())], _SceneFinder(root).stands_alone

    def walk(element: Element, around: tuple[Element, ...], speakers: list[Text]) -> None:
        for part in parts_of(element):
            events = passages[-1].events
            if isinstance(part, str):
                # A speech goes on after an entrance in the middle of it.
                if speakers and events and events[-1].names is speakers:
                    events[-1].spoken.append(part)
                elif speakers and not part.isspace():
                    events.append(Event("speech", speakers, [part]))
                elif not speakers:
                    passages[-1].directions.setdefault(len(events), []).append(part)
            elif part.tag in _SILENT:
                if part.tag == "note" and speakers and events:  # it may stand in the place of a space
                    events[-1].spoken.append(" ")
            elif part.tag == "sp":
                own = cast.speakers(part)
                if not _opens_with_a_move(part):
                    events.append(Event("speech", own, []))
                walk(part, around, own)
            elif part.tag in _DIVISIONS and not speakers and stands_alone(part, around):
                passages.append(Passage((*around, part)))
                walk(part, (*around, part), [])
                passages.append(Passage(around))
            elif part.tag == "milestone" and part.get("unit").casefold() in _SCENES:
                passages.append(Passage(around))
            else:
                said = events[-1].spoken if speakers and events else []
                said.append(edge := edge_of(part))
                is_direction = part.tag in ("stage", "move")
                if is_direction and (kind := _move(part)):
                    events.append(Event(kind, cast.pointed_at(part), []))
                walk(part, around, [] if is_direction else speakers)
                said.append(edge)

    walk(root, (), [])
    spoken = [s for s in passages if any(event.kind == "speech" and event.names for event in s.events)]
    _label(spoken)
    kept = set(map(id, spoken))
    return spoken, [joined(text) for s in passages if id(s) not in kept for text in s.directions.values()]


def _scene_types(root: Element) -> set[str]:
    """The usual ones, and any that the header cites as scenes."""
    types = set(_SCENES)
    pending = list(root.children("teiheader"))
    while pending:
        for cited in (inner := pending.pop().find("citestructure")):
            if cited.get("unit").casefold() in _SCENES:
                types.update(re.findall(r"type ?= ?['\"](\w+)", cited.get("match").casefold())[-1:])
        pending += inner
    return types


class _SceneFinder:
    """Which divisions the edition calls scenes, by their types or their headings."""

    def __init__(self, root: Element) -> None:
        self._types = _scene_types(root)
        self._known: dict[Element, bool] = {}

    def stands_alone(self, division: Element, around: tuple[Element, ...]) -> bool:
        """A scene is not divided further, unless into scenes. Nor does a change of metre begin one."""
        is_part = around and (self._is_scene(around[-1]) or _VERSE.fullmatch(_kind(division)))
        return not is_part or self._holds_scenes(division)

    def _holds_scenes(self, division: Element) -> bool:
        return self._is_scene(division) or any(map(self._holds_scenes, division.children(*_DIVISIONS)))

    def _is_scene(self, division: Element) -> bool:
        if division not in self._known:
            called = [kind] if (kind := _kind(division)) else re.findall(r"\w+", _head(division).casefold())
            self._known[division] = not self._types.isdisjoint(called[:2])
        return self._known[division]


def _kind(division: Element) -> str:
    kind = division.get("type").casefold()
    return division.get("subtype").casefold() if kind in ("", "textpart") else kind


def _move(element: Element) -> Literal["entrance", "exit"] | None:
    if not element.get("who"):
        return None
    kinds = set(element.get("type").casefold().split())
    if kinds & {"entrance", "enter", "entry"}:
        return "entrance"
    return "exit" if kinds & {"exit", "exeunt"} else None


def _opens_with_a_move(speech: Element) -> bool:
    """And has words after it, which are then spoken before another company."""
    for first in speech.content:
        if isinstance(first, Element) and first.tag != "speaker":
            return _move(first) == "entrance" and bool(text_of(speech, "stage", *_SILENT))
    return False


def _label(passages: list[Passage]) -> None:
    """Acts are chapters. In a play without any, the outermost divisions are, if they hold others."""
    heads = {division: _head(division) for division in {each for s in passages for each in s.divisions}}
    has_chapters = any(len(s.divisions) > 1 or any(map(_is_act, s.divisions)) for s in passages)
    paths = [_to_the_act(s.divisions) if has_chapters else () for s in passages]
    names: dict[Element, str] = {}
    counts: Counter[tuple[tuple[Element, ...], str]] = Counter()
    for path in dict.fromkeys(whole[: n + 1] for whole in paths for n in range(len(whole))):
        division = path[-1]
        kind = _kind(division).capitalize() or ("Part" if "div" in division.tag else division.tag.title())
        counts[path[:-1], kind] += 1
        is_counted = _is_act(division) or kind in ("Part", "Scene")
        number = division.get("n") or (str(counts[path[:-1], kind]) if is_counted else "")
        names[division] = heads[division] or f"{kind} {number}".strip()
    uses = Counter(names[path[-1]] for path in dict.fromkeys(paths) if path)
    for passage, path in zip(passages, paths, strict=True):
        if path:  # each part of a trilogy has its own first act
            passage.chapter = ", ".join(names[d] for d in (path if uses[names[path[-1]]] > 1 else path[-1:]))
        # A scene that is divided further gives its heading to its first part.
        titles = [heads.pop(division, "") for division in passage.divisions[len(path) :]]
        passage.title = next(filter(None, reversed(titles)), "")


def _to_the_act(divisions: tuple[Element, ...]) -> tuple[Element, ...]:
    return divisions[: next((n for n, division in enumerate(divisions, 1) if _is_act(division)), 1)]


def _is_act(division: Element) -> bool:
    return _kind(division) in _ACTS


def _head(division: Element) -> str:
    return next((text_of(head).rstrip(" .:") for head in division.children("head")), "")
