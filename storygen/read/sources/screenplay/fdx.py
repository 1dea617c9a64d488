"""Final Draft's FDX: a list of paragraphs, each with its type."""

import re
from collections.abc import Iterator

from storygen.read.raw_document import RawDocument
from storygen.read.sources.screenplay.script import Paragraph, read_script
from storygen.read.sources.source import Source
from storygen.read.speakers import without_asides
from storygen.read.xml_nodes import Element, parse_xml

_SECTION = re.compile(r"new act|act break|cold opening|teaser/act one|(sequence)|outline (\d)")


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
    return read_script(title, list(_paragraphs(body)), source)


def _paragraphs(holder: Element) -> Iterator[Paragraph]:
    for element in holder.children("paragraph", "dualdialogue"):
        kind, text = element.get("type").casefold(), element.text(_text(element))
        if element.tag == "dualdialogue":
            yield from _paragraphs(element)
            continue
        for dual in element.children("dualdialogue"):
            yield from _paragraphs(dual)
        if kind == "scene heading":
            yield Paragraph("heading", text, element.get("number"))
            yield from (Paragraph("synopsis", element.text(line)) for line in _synopses(element) if line)
        elif not text.value:
            continue
        elif kind == "character":
            # Final Draft shows a name in capitals however it was typed. Keep only a mix such as McCLANE.
            name = without_asides(text.value)
            yield Paragraph(
                "cue", text.text(text.value.upper()) if name.istitle() or name.islower() else text
            )
        elif section := _SECTION.fullmatch(kind):
            yield Paragraph("section", text, depth=2 if section[1] else int(section[2] or 1))
        elif kind in ("summary", "synopsis", "outline body"):
            yield Paragraph("synopsis", text)
        elif kind == "transition" or element.get("alignment") == "Center":
            yield Paragraph("transition", text)
        elif kind in ("action", "general", "shot", "cast list", ""):
            yield Paragraph("action", text)


def _synopses(heading: Element) -> Iterator[str]:
    for properties in heading.children("sceneproperties"):
        yield properties.get("title")
        for summary in properties.children("summary"):
            yield from map(_text, summary.children("paragraph"))


def _text(paragraph: Element) -> str:
    """Each change of style begins a new <Text>, also within a word."""
    runs = (part for run in paragraph.children("text") for part in run.content if isinstance(part, str))
    return " ".join("".join(runs).split())
