"""Final Draft's FDX: a list of paragraphs, each with its type."""

import re
from collections.abc import Iterator
from functools import lru_cache

from storygen.read.raw_document import RawDocument
from storygen.read.report import quote
from storygen.read.sources.screenplay.headings import is_heading
from storygen.read.sources.screenplay.paragraphs import Paragraph
from storygen.read.sources.screenplay.script import read_script
from storygen.read.sources.source import Source
from storygen.read.speakers import without_asides
from storygen.read.summary import Summary
from storygen.read.xml_nodes import Element, parse_xml

_SECTION = re.compile(r"new act|act break|cold opening|teaser/act one|(sequence)|outline (\d)")
_SPOKEN = ("dialogue", "parenthetical", "lyrics", "singing")
_ACTION = ("action", "general", "shot", "cast list", "")
_NOT_THE_STORY = ("end of act", "note", "show/ep. title", "page #")


def read(source: Source) -> RawDocument:
    root = parse_xml(source.origin, source.report)
    body = next(root.children("content"), None)
    if body is None:
        source.report.stop(root, "this FDX file has no <Content>; save it again as a Final Draft document")
    lines = [
        line for page in root.children("titlepage") for c in page.children("content") for line in c.children()
    ]
    centred = [line for line in lines if line.get("alignment") == "Center"]
    title = next(filter(None, map(_text, centred + lines)), "")
    return read_script(title, list(_paragraphs(body, source.report.summary)), source)


def _elements(holder: Element, found: list[Element]) -> list[Element]:
    """Adds its paragraphs, with those of each dual dialogue."""
    for part in holder.content:
        if isinstance(part, Element) and part.tag in ("paragraph", "dualdialogue"):
            _elements(part, found)
            if part.tag == "paragraph":
                found.append(part)
    return found


def _paragraphs(body: Element, summary: Summary) -> Iterator[Paragraph]:
    speeches: list[tuple[Paragraph, list[str]]] = []
    in_speech = False
    for element in _elements(body, []):
        kind, words = element.get("type").casefold(), _text(element)
        if kind in _SPOKEN:
            if in_speech and words:
                speeches[-1][1].append(f"({words.strip('()')})" if kind == "parenthetical" else words)
            elif words and kind == "dialogue":
                summary.add("Left out as dialogue without a speaker", f"line {element.line}", element)
            continue
        text = element.text(words)
        in_speech = kind == "character" if words else in_speech
        if kind == "scene heading":
            yield Paragraph("heading", text, element.get("number"))
            yield from (Paragraph("synopsis", element.text(line)) for line in _synopses(element) if line)
        elif not words:
            continue
        elif kind == "character":
            text.value = _as_shown(words)
            speeches.append((Paragraph("cue", text, forced=True), []))
            yield speeches[-1][0]
        elif section := _SECTION.fullmatch(kind):
            yield Paragraph("section", text, depth=2 if section[1] else int(section[2] or 1))
        elif kind in ("summary", "synopsis", "outline body"):
            yield Paragraph("synopsis", text)
        elif kind == "transition" or element.get("alignment") == "Center":
            yield Paragraph("transition", text)
        elif is_heading(words):
            typed = f"{quote(words)} of the type {quote(element.get('type'))}"
            summary.add("Doubted, and read as scene headings", typed, element)
            yield Paragraph("heading", text, element.get("number"))
        elif kind in _ACTION:
            yield Paragraph("action", text)
        elif kind not in _NOT_THE_STORY:
            summary.add("Left out as paragraphs of an unknown type", quote(element.get("type")), element)
    for cue, lines in speeches:
        cue.speech = "\n".join(lines)


@lru_cache(maxsize=4096)
def _as_shown(cue: str) -> str:
    """Final Draft shows a name in capitals however it was typed. Keep only a mix such as McCLANE."""
    name = without_asides(cue)
    return cue.upper() if name.istitle() or name.islower() else cue


def _synopses(heading: Element) -> Iterator[str]:
    for properties in heading.children("sceneproperties"):
        yield properties.get("title")
        for summary in properties.children("summary"):
            yield from map(_text, summary.children("paragraph"))


def _text(paragraph: Element) -> str:
    """Each change of style begins a new <Text>, also within a word."""
    text = ""
    for run in paragraph.content:
        if isinstance(run, Element) and run.tag == "text":
            for part in run.content:
                if isinstance(part, str):
                    text += part
    return " ".join(text.split())
