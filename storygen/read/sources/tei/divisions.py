"""A play's text as passages, each with what happens in it and the divisions around it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from storygen.read.nodes import Text
from storygen.read.sources.tei.cast import ASIDE, Cast
from storygen.read.xml_nodes import Element

Event = tuple[Literal["speech", "entrance", "exit"], list[Text]]
_DIVISION = re.compile("div[0-7]?|prologue|epilogue")
_ACTS = ("act", "akt", "acte", "acto", "atto", "aufzug", "jornada", "bedrijf")
_SILENT = (*ASIDE, "teiheader", "castlist", "speaker", "head")


@dataclass(slots=True)
class Passage:
    """All of a division, or the part of it before, between or after the divisions that it holds."""

    divisions: tuple[Element, ...]  # from the outermost
    events: list[Event] = field(default_factory=list)
    chapter: str = ""
    title: str = ""


def find_passages(root: Element, cast: Cast) -> list[Passage]:
    passages = [Passage(())]

    def walk(element: Element, around: tuple[Element, ...], speakers: list[Text]) -> None:
        for part in element.content:
            events = passages[-1].events
            if isinstance(part, str):
                # A speech goes on after an entrance in the middle of it.
                if speakers and events and events[-1][0] != "speech" and not part.isspace():
                    events.append(("speech", speakers))
            elif part.tag == "sp":
                own = cast.speakers(part)
                if not _opens_with_a_move(part):
                    events.append(("speech", own))
                walk(part, around, own)
            elif part.tag in ("stage", "move"):
                if kind := _move(part):
                    events.append((kind, cast.pointed_at(part)))
                walk(part, around, [])
            elif _DIVISION.fullmatch(part.tag) and not speakers:
                passages.append(Passage((*around, part)))
                walk(part, (*around, part), [])
                passages.append(Passage(around))
            elif part.tag not in _SILENT:
                walk(part, around, speakers)

    walk(root, (), [])
    spoken = [s for s in passages if any(kind == "speech" and names for kind, names in s.events)]
    _label(spoken)
    return spoken


def _move(element: Element) -> Literal["entrance", "exit"] | None:
    kinds = set(element.get("type").casefold().split()) if element.get("who") else set()
    if kinds & {"entrance", "enter", "entry"}:
        return "entrance"
    return "exit" if kinds & {"exit", "exeunt"} else None


def _opens_with_a_move(speech: Element) -> bool:
    """And has words after it, which are then spoken before another company."""
    first = next((child for child in speech.children() if child.tag != "speaker"), None)
    return bool(first and _move(first) == "entrance" and speech.words("stage", *_SILENT))


def _label(passages: list[Passage]) -> None:
    """Acts are chapters. In a play without any, the outermost divisions are, if they hold others."""
    heads = {division: _head(division) for s in passages for division in s.divisions}
    has_chapters = any(len(s.divisions) > 1 or any(map(_is_act, s.divisions)) for s in passages)
    paths = [_to_the_act(s.divisions) if has_chapters else () for s in passages]
    names: dict[Element, str] = {}
    counts: Counter[tuple[tuple[Element, ...], str]] = Counter()
    for path in dict.fromkeys(whole[: n + 1] for whole in paths for n in range(len(whole))):
        division = path[-1]
        kind = division.get("type").capitalize() or (
            "Part" if "div" in division.tag else division.tag.title()
        )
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
    return division.get("type").casefold() in _ACTS


def _head(division: Element) -> str:
    return next((head.words(*ASIDE).rstrip(" .:") for head in division.children("head")), "")
