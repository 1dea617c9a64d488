"""Fountain, by the specification at fountain.io/syntax."""

import re
from collections.abc import Iterator

from storygen.read import limits
from storygen.read.nodes import Node, Origin, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report
from storygen.read.sizes import check_values
from storygen.read.sources.screenplay.headings import PREFIX
from storygen.read.sources.screenplay.script import Paragraph, read_script
from storygen.read.sources.source import Source
from storygen.read.speakers import without_asides

# Stands where a note or the boneyard was, so that its lines keep their numbers but are not blank.
_GONE = "\0"
_HIDDEN = re.compile(r"/\*.*?(?:\*/|(?P<open>\Z))|\[\[(?:(?!\[\[|\]\]|\n\n).)*+\]\]", re.DOTALL)
_TITLE_KEY = re.compile(r"([^\W\d][\w ]{0,30})[:：](.*)")
_FORCED_HEADING = re.compile(r"\.[^\W_]")
_SCENE_NUMBER = re.compile(r"#([\w.-]{1,20})#$")
_EMPHASIS = re.compile(r"\\([*_])|\*+|(?<![^\W_])_|_(?![^\W_])")
_NO_CUE = re.compile(
    r".*(?:[:：!?！？。…]|--|\.\.\.)|(?:FADE|CUT|DISSOLVE|WIPE|IRIS|(?:SMASH|MATCH|JUMP|HARD) CUT)"
    r"(?: (?:IN|OUT|TO|UP|BACK)\b.*)?\.?|(?:CLOSE|ANGLE|TIGHT|WIDE) ON .*|(?:SUPER|TITLE|INSERT) ?[:-].*"
    r"|(?:BACK TO|INTERCUT|END OF|MONTAGE|SERIES OF SHOTS|(?:END |BEGIN )?FLASHBACK)\b.*|THE END\.?"
    r"|(?:MOMENTS )?LATER|OVER BLACK\.?|TEASER|COLD OPEN|ACT (?:\d+|[IVX]+|ONE|TWO|THREE|FOUR|FIVE|SIX)"
    r"|.*: .*|.* [^\W\d]{4,}\."  # a caption, or a sentence in capitals
)
_LONGEST_CUE = 60
_LONGEST_CASELESS_CUE = 16  # in a script without capitals, only its shortness tells a cue from action


def recognises(origin: Origin) -> bool:
    """Whether a text has a scene heading, and a speech under a name that is no row of a table."""
    sample = Origin(origin.name, origin.text[: limits.MB // 10])
    found = list(_paragraphs(list(_lines(sample, Report()))))
    cues = [p.text.value for p in found if p.kind == "cue"]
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
    if not first or (first[1].isupper() and first[1] not in ("TITLE", "AUTHOR", "CREDIT")):  # FADE IN:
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
    after_blank, in_speech = True, False
    for index, line in enumerate(lines):
        text = line.value.strip()
        if not text:
            if not (in_speech and line.value == keeps_going):
                after_blank, in_speech = True, False
            continue
        if in_speech:
            continue
        below = lines[index + 1].value if index + 1 < len(lines) else ""
        paragraph = _paragraph(line.text(text), after_blank, below, keeps_going)
        in_speech = paragraph is not None and paragraph.kind == "cue"
        after_blank = paragraph is None or paragraph.kind != "action"
        if paragraph:
            yield paragraph


def _paragraph(line: Text, after_blank: bool, below: str, keeps_going: str | None) -> Paragraph | None:
    text, mark = line.value, line.value[0]
    if mark == "!":
        return Paragraph("action", line.text(text[1:]))
    if mark == "@":
        return Paragraph("cue", line.text(name)) if (name := _plain(text[1:])) else None
    if mark == "#":
        return Paragraph(
            "section", line.text(_plain(text.lstrip("#"))), depth=len(text) - len(text.lstrip("#"))
        )
    if mark == "=":
        return Paragraph("synopsis", line.text(_plain(text[1:]))) if text.strip("=") else None
    if mark in ">~":  # also centred text and lyrics, which put nobody in a scene
        return Paragraph("transition", line.text(text[1:]))
    plain = _plain(text) if len(text) <= limits.NAME_LENGTH else ""
    if heading := _heading(line.text(plain), after_blank, not below.strip()):
        return heading
    name = without_asides(plain).rstrip("^ ")
    if after_blank and _is_in_capitals(name):
        if _NO_CUE.fullmatch(name):
            return Paragraph("transition" if name.endswith(":") else "action", line.text(plain))
        if (below.strip() or below == keeps_going) and _is_name(name):
            return Paragraph("cue", line.text(plain))
    return Paragraph("action", line)


def _heading(line: Text, after_blank: bool, before_blank: bool) -> Paragraph | None:
    """The specification wants a blank line on both sides, but one in capitals is plain enough without."""
    text, number = line.value, ""
    if found := _SCENE_NUMBER.search(text):
        text, number = text[: found.start()], found[1]
    if after_blank and _FORCED_HEADING.match(text):
        return Paragraph("heading", line.text(text[1:]), number)
    prefix = PREFIX.match(text)
    if prefix and (
        _is_in_capitals(without_asides(text)) or (after_blank and before_blank and prefix["english"])
    ):
        return Paragraph("heading", line.text(text), number)
    return None


def _is_in_capitals(text: str) -> bool:
    text = text.replace("ß", "")
    return text == text.upper()


def _is_name(name: str) -> bool:
    """A script without capitals, such as Japanese, gives a name away only by its shortness."""
    if not any(map(str.isalpha, name)) or name[0] in "(（":
        return False
    if name == name.lower():
        return len(name) <= _LONGEST_CASELESS_CUE and not re.search(r"[.,、，،]", name)
    return len(name) <= _LONGEST_CUE


def _plain(text: str) -> str:
    return " ".join(_EMPHASIS.sub(r"\1", text).split())
