"""Fountain, by the specification at fountain.io/syntax."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, pairwise, takewhile

from storygen.read import limits
from storygen.read.nodes import Node, Origin, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report
from storygen.read.sizes import check_values
from storygen.read.sources.screenplay.cues import bare_name, suspicion
from storygen.read.sources.screenplay.headings import PREFIX
from storygen.read.sources.screenplay.paragraphs import Kind, Paragraph
from storygen.read.sources.screenplay.script import read_script
from storygen.read.sources.screenplay.shots import CUTTING, SHOT
from storygen.read.sources.source import Source
from storygen.read.speakers import without_asides

# Stands where a note or the boneyard was, so that its lines keep their numbers but are not blank.
_GONE = "\0"
_HIDDEN = re.compile(r"/\*.*?(?:\*/|(?P<open>\Z))|\[\[(?:(?!\[\[|\]\]|\n\n).)*+\]\]", re.DOTALL)
_TITLE_KEY = re.compile(r"([^\W\d][\w ]{0,30})[:：](.*)")
_USUAL_KEY = re.compile(r" *(?:title|authors?|credit|source|draft date|contact)[:：]", re.IGNORECASE)
_FORCED_HEADING = re.compile(r"\.[^\W_]")
_SCENE_NUMBER = re.compile(r"#([\w.-]{1,20})#$")
_IN_THE_MARGINS = re.compile(
    r"([A-Z]?[0-9]{1,4}[A-Z]{0,2})\.? (.*?)(?: \1\.?)?"
)  # a shooting script's numbers
_EMPHASIS = re.compile(r"\\([*_])|\*+|(?<![^\W_])_|_(?![^\W_])")
# As in McCOY, d'ARC, Dr. LOWE and van DAM, which are as much in capitals as such names are ever typed.
_SMALL_IN_A_NAME = re.compile(
    r"\b(?:[A-Z][a-z]{1,3}|[dl]['’]|(?:[DMS]r|Mr?s|St|Prof)\.? |(?:(?:v[ao]n|de[lnr]?|d[aiu]|l[ae]) ){1,2})"
    r"(?=[A-ZÀ-Þ]{2})"
)
_LONGEST_CUE = 60
_LONGEST_CASELESS_CUE = 16  # in a script without capitals, only its shortness tells a cue from action


def recognises(origin: Origin) -> bool:
    """Whether a text has a scene heading, and a speech under a name that is no row of a table."""
    sample = Origin(origin.name, origin.text[: limits.MB // 10])
    found = list(_paragraphs(list(_lines(sample, Report()))))
    cues = [p.text.value for p in found if p.kind == "cue" and not suspicion(bare_name(p.text.value))]
    return any(p.kind == "heading" for p in found) and any(not re.search(r"[,;\t|]", cue) for cue in cues)


def read(source: Source) -> RawDocument:
    check_values(source.origin, "\n", source.report)
    lines = list(_lines(source.origin, source.report))
    title, start = _title_page(lines)
    return read_script(title, list(_paragraphs(lines[start:])), source)


def _lines(origin: Origin, report: Report) -> Iterator[Text]:
    """Without notes and the boneyard."""

    def hidden(found: re.Match[str]) -> str:
        if found["open"] is not None:
            place = Node(origin, origin.text.count("\n", 0, found.start()) + 1)
            report.warn(
                place, "this /* is never closed, so all that follows is left out; add */ or remove it"
            )
        return _GONE + f"\n{_GONE}" * found[0].count("\n")

    for number, line in enumerate(_HIDDEN.sub(hidden, origin.text).split("\n"), 1):
        if _GONE not in line or (line := line.replace(_GONE, "")).strip():
            yield Text(origin, number, 1, line)


def _title_page(lines: list[Text]) -> tuple[str, int]:
    """The title, and the index of the first line after the page."""
    start = next((index for index, line in enumerate(lines) if line.value.strip()), 0)
    first = _TITLE_KEY.match(lines[start].value.lstrip()) if lines else None
    page = takewhile(lambda line: line.value.strip(), islice(lines, start, None))
    # In capitals, it is a transition such as FADE IN: unless the page has one of the usual keys.
    is_keyed = any(_USUAL_KEY.match(line.value) for line in page)
    if not first or (first[1].isupper() and (not is_keyed or CUTTING.fullmatch(first[1]))):
        return "", 0
    key, title = "", list[str]()
    for index in range(start, len(lines)):
        value = lines[index].value
        if not value.strip() or PREFIX.match(value):
            return " ".join(title), index
        if (entry := _TITLE_KEY.match(value.lstrip())) and (
            index == start or not value.startswith(("   ", "\t"))
        ):
            key, value = entry[1].strip().casefold(), entry[2]
        if key == "title":
            title.append(_plain(value))
    return " ".join(title), len(lines)


def _paragraphs(lines: list[Text]) -> Iterator[Paragraph]:
    # Two spaces keep a speech going over a blank line, unless an editor has padded every line.
    keeps_going = "  " if any(not line.value for line in lines[:-1]) else None
    after_blank = True
    cue: Paragraph | None = None
    speech: list[str] = []
    end = Text(Origin(""))  # a blank line, which ends the last speech
    for line, following in pairwise([*lines, end, end]):
        text = line.value.strip()
        if cue:
            # Under what may be a direction, a heading or a mark begins something new without a blank line.
            is_new = text and not cue.forced and suspicion(bare_name(cue.text.value)) and _begins_anew(text)
            if (text or line.value == keeps_going) and not is_new:
                speech.append(text)
                continue
            cue.speech, cue, speech = "\n".join(speech), None, []
        if not text:
            after_blank = True
            continue
        below = following.value
        paragraph = _paragraph(line, text, after_blank, not below.strip(), below == keeps_going)
        after_blank = paragraph is None or paragraph.kind != "action"
        if paragraph:
            cue = paragraph if paragraph.kind == "cue" else None
            yield paragraph


def _begins_anew(text: str) -> bool:
    return text[0] in "!@#=>" or _unmarked(text[: limits.NAME_LENGTH], False, False, False)[0] == "heading"


def _paragraph(
    line: Text, text: str, after_blank: bool, before_blank: bool, goes_on: bool
) -> Paragraph | None:
    mark = text[0]
    if mark == "!":
        return Paragraph("action", line.text(text[1:]))
    if mark == "@":
        return Paragraph("cue", line.text(name), forced=True) if (name := _plain(text[1:])) else None
    if mark == "#":
        return Paragraph(
            "section", line.text(_plain(text.lstrip("#"))), depth=len(text) - len(text.lstrip("#"))
        )
    if mark == "=":
        return Paragraph("synopsis", line.text(_plain(text[1:]))) if text.strip("=") else None
    if mark in ">~":  # also centred text and lyrics, which put nobody in a scene
        return Paragraph("transition", line.text(text[1:]))
    if len(text) > limits.NAME_LENGTH:
        return Paragraph("action", line.text(text))
    kind, text, number = _unmarked(text, after_blank, before_blank, goes_on)
    return Paragraph(kind, line.text(text), number)


@lru_cache(maxsize=4096)
def _unmarked(typed: str, after_blank: bool, before_blank: bool, goes_on: bool) -> tuple[Kind, str, str]:
    """The kind of a line, its text, and a heading's number.

    The specification wants a blank line on both sides of a heading, but one in capitals is plain without.
    """
    plain = text = _plain(typed)
    number = ""
    if found := _SCENE_NUMBER.search(text):
        text, number = text[: found.start()], found[1]
    elif (found := _IN_THE_MARGINS.fullmatch(text)) and PREFIX.match(found[2]):
        number, text = found.groups()
    if after_blank and _FORCED_HEADING.match(text):
        return "heading", text[1:], number
    prefix = PREFIX.match(text)
    if prefix and (
        _is_in_capitals(without_asides(text)) or (after_blank and before_blank and prefix["english"])
    ):
        return "heading", text, number
    name = without_asides(plain).rstrip("^ ")
    if not (after_blank and _is_in_capitals(name)):
        return "action", typed, ""
    if name.endswith(":") and (
        before_blank or name.endswith(" TO:") or CUTTING.fullmatch(name[:-1]) or SHOT.fullmatch(name[:-1])
    ):
        return "transition", plain, ""
    return "cue" if (goes_on or not before_blank) and _is_name(name) else "action", plain, ""


def _is_in_capitals(text: str) -> bool:
    text = _SMALL_IN_A_NAME.sub("", text).replace("ß", "")
    return text == text.upper()


def _is_name(name: str) -> bool:
    """A script without capitals, such as Japanese, gives a name away only by its shortness."""
    if not any(map(str.isalpha, name)) or name[0] in "(（":
        return False
    if name == name.lower():
        return len(name) <= _LONGEST_CASELESS_CUE and not re.search(r"[.,、，،。！？!?…：]", name)
    return len(name) <= _LONGEST_CUE


def _plain(text: str) -> str:
    return " ".join(_EMPHASIS.sub(r"\1", text).split())
