"""A screenplay's paragraphs as scenes, whichever format they came in."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from storygen.model.document import EMPTY_SCENES
from storygen.model.fingerprint import fingerprint_if_wanted
from storygen.read import values
from storygen.read.nodes import Fields, Mapping, Node, Text, first_of_each
from storygen.read.raw_document import RawDocument
from storygen.read.report import quote
from storygen.read.sizes import check_steps
from storygen.read.sources.places import Place, Places
from storygen.read.sources.screenplay.cues import Cues, bare_name
from storygen.read.sources.screenplay.headings import is_heading, read_headings
from storygen.read.sources.screenplay.mentions import Mentions
from storygen.read.sources.screenplay.nesting import from_the_outside, runs_inside_out
from storygen.read.sources.screenplay.paragraphs import Paragraph
from storygen.read.sources.source import Source
from storygen.read.speakers import count_spoken, is_voice_over
from storygen.read.summary import Summary

_MANNER = re.compile(r"\((?!CONT|MORE)[^()]*\)", re.IGNORECASE)  # of a cue, such as (V.O.)
_BEGINS_FLASHBACK = re.compile(r"\W*(?:(?:BEGIN|START) )?FLASH ?BACK(?: TO| BEGINS| SEQUENCE)?\W*")
_ENDS_FLASHBACK = re.compile(
    r"\W*(?:END (?:OF )?FLASH ?BACK(?: SEQUENCE)?|FLASH ?BACK ENDS|BACK TO (?:THE )?PRESENT(?: DAY)?)\W*"
)


@dataclass(slots=True)
class _Scene:
    """A scene, while its paragraphs are gathered."""

    start: Node
    chapter: str
    number: str = ""
    place: Place = ()
    time: str = ""
    flashback: bool = False
    heading: str = ""
    passages: list[tuple[str, str]] = field(default_factory=list)  # all its text, each with its speaker
    synopses: list[str] = field(default_factory=list)
    cues: list[Paragraph] = field(default_factory=list)
    action: list[Text] = field(default_factory=list)
    company: dict[str, Text] = field(default_factory=dict)
    words: dict[str, int] = field(default_factory=dict)


def read_script(title: str, paragraphs: list[Paragraph], source: Source) -> RawDocument:
    report, top = source.report, Node(source.origin)
    cues = Cues(list(_with_mistyped_headings(paragraphs, source)), source)
    scenes = _scenes(cues.sifted(), top, report.summary)
    speakers = cues.speakers([scene.cues for scene in scenes])
    cast = first_of_each(name for names in speakers.values() for name in names)
    check_steps("story", len(cast), sum(bool(scene.cues) for scene in scenes), top, report)
    _add_speakers(scenes, speakers, source)
    if values.truth(source.options.get("mentions"), report, default=True):
        cast = cast or ({} if source.vouched else cues.introduced())
        _add_mentioned(scenes, Mentions({line: line for line in cast} | source.vouched))
    for scene in scenes:
        if not scene.company and scene.start is not top:
            report.summary.add(EMPTY_SCENES, f"line {scene.start.line}", scene.start)
    others = fingerprint_if_wanted(p for s in scenes if not s.company for p in (("", s.heading), *s.passages))
    scenes = [scene for scene in scenes if scene.company]
    if not scenes:
        report.stop(
            top,
            "nobody speaks in this screenplay; a speech is a name in capitals (in Fountain, or with @ "
            "before it) on a line of its own, with the dialogue straight under it. For a film without "
            "dialogue, name this file as a `source` and list its `characters`",
        )
    _turn_places(scenes, source)
    places = Places(scene.place for scene in scenes)
    numbers = Counter(scene.number for scene in scenes)
    sourced: Fields = {
        "title": top.text(title),
        "characters": Mapping(top.origin, pairs=[(name, top.mapping({})) for name in cast.values()]),
        "locations": places.declared(top),
        "scenes": top.sequence([_node(scene, places, numbers) for scene in scenes]),
    }
    return RawDocument("story", top, sourced=sourced, other_text=others)


def _with_mistyped_headings(paragraphs: list[Paragraph], source: Source) -> Iterator[Paragraph]:
    for paragraph in paragraphs:
        text = paragraph.text
        if paragraph.kind == "cue" and is_heading(text.value) and not source.spells_out(text.value):
            source.report.summary.add("Doubted, and read as scene headings", quote(text.value), text)
            yield from (Paragraph("heading", text), Paragraph("action", text.text(paragraph.speech)))
        else:
            yield paragraph


def _add_speakers(scenes: list[_Scene], speakers: dict[str, list[Text]], source: Source) -> None:
    """Who speaks only in voice-over may be left out of a scene. The words of anyone in it all count."""
    with_voices = values.truth(source.options.get("voice_overs"), source.report, default=True)
    for scene in scenes:
        for cue in scene.cues:
            count = count_spoken(cue.speech)
            for name in speakers[cue.text.value]:
                scene.words[name.value] = scene.words.get(name.value, 0) + count
                if not with_voices and is_voice_over(cue.text.value):
                    source.report.summary.add("Left out by `voice_overs`", quote(name.value))
                elif name.value not in scene.company:
                    scene.company[name.value] = cue.text.text(name.value)


def _add_mentioned(scenes: list[_Scene], mentions: Mentions) -> None:
    for scene in scenes:
        for action in scene.action:
            for line in mentions.find(action.value):
                if line not in scene.company:
                    scene.company[line] = action.text(line)


def _turn_places(scenes: list[_Scene], source: Source) -> None:
    places = {scene.place: scene.start for scene in reversed(scenes)}
    option = source.options.get("inside_out")
    inside_out = values.truth(option, source.report, default=runs_inside_out(places))
    turned = from_the_outside(places, inside_out, without_exception=option is not None)
    for scene in scenes:
        if turned[scene.place] != scene.place and option is None:
            remark = "Doubted, and read from the inside out unless `inside_out` is false"
            source.report.summary.add(remark, quote(" - ".join(scene.place)), scene.start)
        scene.place = turned[scene.place]


def _node(scene: _Scene, places: Places, numbers: Counter[str]) -> Node:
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
            "with": scene.start.sequence(scene.company.values()),
            "words": scene.start.counted(scene.words, fingerprint_if_wanted(scene.passages, scene.heading)),
        }
    )


def _scenes(paragraphs: list[Paragraph], top: Node, summary: Summary) -> list[_Scene]:
    depths = Counter(p.depth for p in paragraphs if p.kind == "section")
    # A lone section at the top is the name of the whole.
    chapter_depth = min(depths, key=lambda depth: (depths[depth] == 1, depth), default=0)
    texts = [p.text.value.upper() for p in paragraphs if p.kind == "heading"]
    cast = {bare_name(p.text.value).upper() for p in paragraphs if p.kind == "cue"}
    has_headings, headings = bool(texts), iter(read_headings(texts, cast, summary))
    scenes, chapter, in_section_head = [_Scene(top, "")], "", False
    flashback_from: int | None = None
    for paragraph in paragraphs:
        kind, text, scene = paragraph.kind, paragraph.text, scenes[-1]
        if kind == "cue":
            manner = " ".join(_MANNER.findall(text.value))
            scene.passages.append(
                (bare_name(text.value).upper() or text.value, f"{manner} {paragraph.speech}")
            )
        elif kind in ("action", "transition"):
            scene.passages.append(("", text.value))
        if kind == "heading":
            heading = next(headings)
            place = heading.place or (scene.place if not heading.flashback else ())  # as after LATER
            flashback = heading.flashback or flashback_from == len(scenes)
            scenes.append(_Scene(text, chapter, paragraph.number.rstrip("."), place, heading.time, flashback))
            scenes[-1].heading, in_section_head = text.value, False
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
            scene.cues.append(paragraph)
        elif _BEGINS_FLASHBACK.fullmatch(text.value[:60]):
            flashback_from = len(scenes)
        elif _ENDS_FLASHBACK.fullmatch(text.value[:60]):
            for earlier in scenes[flashback_from or len(scenes) :]:
                earlier.flashback = True
            flashback_from = None
        elif kind == "action" and (scene.start is not top or scene.cues):
            scene.action.append(text)
    return scenes
