"""A screenplay's paragraphs as scenes, whichever format they came in."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from storygen.read import values
from storygen.read.nodes import Fields, Mapping, Node, Text, first_of_each
from storygen.read.raw_document import RawDocument
from storygen.read.report import quote
from storygen.read.sizes import check_steps
from storygen.read.sources.places import Place, Places
from storygen.read.sources.screenplay.headings import read_headings
from storygen.read.sources.screenplay.mentions import Mentions
from storygen.read.sources.source import Source
from storygen.read.speakers import is_nobody, joint_speakers, without_asides, without_extension

_VOICE = re.compile(r"['’]S? VOICE$", re.IGNORECASE)
_BEGINS_FLASHBACK = re.compile(r"\W*(?:(?:BEGIN|START) )?FLASH ?BACK(?: TO| BEGINS| SEQUENCE)?\W*")
_ENDS_FLASHBACK = re.compile(
    r"\W*(?:END (?:OF )?FLASH ?BACK(?: SEQUENCE)?|FLASH ?BACK ENDS|BACK TO (?:THE )?PRESENT(?: DAY)?)\W*"
)


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One element of a screenplay, such as a scene heading or a speaker's cue."""

    kind: Literal["heading", "cue", "action", "transition", "section", "synopsis"]
    text: Text
    number: str = ""  # of a heading
    depth: int = 1  # of a section


@dataclass(slots=True)
class _Scene:
    """A scene, while its paragraphs are gathered."""

    start: Node
    chapter: str
    number: str = ""
    place: Place = ()
    time: str = ""
    flashback: bool = False
    synopses: list[str] = field(default_factory=list)
    cues: list[Text] = field(default_factory=list)
    action: list[Text] = field(default_factory=list)


def read_script(title: str, paragraphs: list[Paragraph], source: Source) -> RawDocument:
    report, top = source.report, Node(source.origin)
    scenes = _scenes(paragraphs, top)
    speakers = _speakers([cue for scene in scenes for cue in scene.cues], source)
    cast = first_of_each(name for names in speakers.values() for name in names)
    if not cast:
        report.stop(
            top,
            "nobody speaks in this screenplay; a speech is a name in capitals (in Fountain, or with @ "
            "before it) on a line of its own, with the dialogue straight under it",
        )
    check_steps("story", len(cast), sum(bool(scene.cues) for scene in scenes), top, report)
    spellings = {line: line for line in cast} | {
        k: line for k, line in source.vouched.items() if line in cast
    }
    wanted = values.truth(source.options.get("mentions"), report, default=True)
    mentions = Mentions(spellings)
    companies = []
    for scene in scenes:
        company = {name.value: cue.text(name.value) for cue in scene.cues for name in speakers[cue.value]}
        for action in scene.action if wanted else ():
            for line in mentions.find(action.value):
                company.setdefault(line, action.text(line))
        if company:
            companies.append((scene, company))
        elif scene.start is not top:
            report.summary.add("Left out as scenes without a character", f"line {scene.start.line}")
    places = Places(scene.place for scene, _ in companies)
    numbers = Counter(scene.number for scene, _ in companies)
    sourced: Fields = {
        "title": top.text(title),
        "characters": Mapping(top.origin, pairs=[(name, top.mapping({})) for name in cast.values()]),
        "locations": places.declared(top),
        "scenes": top.sequence([_node(scene, company, places, numbers) for scene, company in companies]),
    }
    return RawDocument("story", top, sourced=sourced)


def _node(scene: _Scene, company: dict[str, Text], places: Places, numbers: Counter[str]) -> Node:
    return scene.start.mapping(
        {
            "id": scene.number if numbers[scene.number] == 1 else "",
            "number": scene.number,
            "title": "".join(scene.synopses[:1]),
            "note": "\n".join(scene.synopses[1:]),
            "chapter": scene.chapter,
            "location": places.names[scene.place],
            "time": scene.time,
            "flashback": "true" if scene.flashback else "",
            "with": scene.start.sequence(company.values()),
        }
    )


def _scenes(paragraphs: list[Paragraph], top: Node) -> list[_Scene]:
    depths = Counter(p.depth for p in paragraphs if p.kind == "section")
    # A lone section at the top is the name of the whole.
    chapter_depth = min(depths, key=lambda depth: (depths[depth] == 1, depth), default=0)
    has_headings = any(p.kind == "heading" for p in paragraphs)
    headings = iter(read_headings([p.text.value.upper() for p in paragraphs if p.kind == "heading"]))
    scenes, chapter, in_section_head = [_Scene(top, "")], "", False
    flashback_from: int | None = None
    for paragraph in paragraphs:
        kind, text, scene = paragraph.kind, paragraph.text, scenes[-1]
        if kind == "heading":
            heading = next(headings)
            place = heading.place or (scene.place if not heading.flashback else ())  # as after LATER
            flashback = heading.flashback or flashback_from == len(scenes)
            scenes.append(_Scene(text, chapter, paragraph.number.rstrip("."), place, heading.time, flashback))
            in_section_head = False
        elif kind == "section":
            chapter = text.value if paragraph.depth == chapter_depth else chapter
            in_section_head = has_headings
            if not has_headings:  # a stage play has only sections
                scenes.append(
                    _Scene(text, chapter, synopses=[text.value] * (paragraph.depth > chapter_depth))
                )
        elif kind == "synopsis":
            scene.synopses += [] if in_section_head else [text.value]
        elif kind == "cue":
            scene.cues.append(text)
        elif _BEGINS_FLASHBACK.fullmatch(text.value[:60]):
            flashback_from = len(scenes)
        elif _ENDS_FLASHBACK.fullmatch(text.value[:60]):
            for earlier in scenes[flashback_from or len(scenes) :]:
                earlier.flashback = True
            flashback_from = None
        elif kind == "action" and (scene.start is not top or scene.cues):
            scene.action.append(text)
    return scenes


def _speakers(cues: list[Text], source: Source) -> dict[str, list[Text]]:
    """For each distinct cue, those who speak. Letter case makes no new character."""
    first = first_of_each(cues)
    spelt = {name.casefold(): line for name, line in source.vouched.items()}
    bare = {
        cue: cue if cue.casefold() in spelt else without_extension(without_asides(without_extension(cue)))
        for cue in first
    }
    vouched = set(spelt)
    known = {*bare.values(), *source.vouched}
    found: dict[str, list[Text]] = {}
    for typed, name in bare.items():
        if name.casefold() not in vouched and (owner := _VOICE.sub("", name)) in known:
            name = owner
        names = [name] if name.casefold() in vouched else joint_speakers(name, known)
        if is_nobody(name) and name.casefold() not in vouched:
            source.report.summary.add("Left out as no characters", quote(name))
            names = []
        found[typed] = [first[typed].text(spelt.setdefault(each.casefold(), each)) for each in names]
    return found
