"""Fonts for the characters that our own typeface lacks. A PDF or a PNG has no browser to find them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass, replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

import svg
import typst
import uharfbuzz as hb

from storygen.draw.toolkit.elements import Text
from storygen.draw.toolkit.font import FONT_FILES, REGULAR
from storygen.draw.toolkit.text import escape
from storygen.model.diagnostics import Diagnostic, Position
from storygen.model.layout import Document

# Plain sans-serif families of Linux, Windows and macOS, by the start of their names. Any other comes after.
_PREFERRED = (
    "Noto Sans",
    "Source Han Sans",
    "Segoe UI",
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
    "PingFang",
    "Hiragino Sans",
    "Arial",
    "DejaVu Sans",
)
_HAIR_SPACE = "\u200a"
# An emoji may be several characters, which only one font can join: 👩 and 🚀 to an astronaut, or # to a key.
_PICTURE = "[\u00a9\u00ae\u203c-\u2bff\U0001f000-\U0001faff]"
_MODIFIERS = "[\ufe0f\u20e3\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]"
_SEQUENCE = re.compile(f"{_PICTURE}(?:{_MODIFIERS}|\u200d{_PICTURE})+|[0-9#*]\ufe0f?\u20e3")
_SIGN = re.compile(f"{_SEQUENCE.pattern}|.", re.DOTALL)


class _Face(NamedTuple):
    family: str
    path: str
    number: int  # within a collection of fonts


@cache
def _characters(path: str, index: int = 0) -> frozenset[int]:
    return frozenset(hb.Face(hb.Blob.from_file_path(path), index).unicodes)


@cache
def _installed() -> list[_Face]:
    """Upright faces of ordinary width, the likeliest first."""

    def rank(font: typst.FontInfo) -> tuple[object, ...]:
        preferred = (place for place, name in enumerate(_PREFERRED) if font.family.startswith(name))
        style = font.style != "normal", abs(font.stretch - 1), abs(font.weight - REGULAR)
        return next(preferred, len(_PREFERRED)), "Mono" in font.family, font.family, style, font.path

    fonts = sorted(typst.Fonts(include_embedded_fonts=False).fonts(), key=rank)
    faces: dict[str, _Face] = {}
    for font in fonts:
        # LastResort has a placeholder for every character.
        if font.path and "LastResort" not in font.family.replace(" ", ""):
            faces.setdefault(font.family, _Face(font.family, font.path, font.index))
    return list(faces.values())


def _is_foreign(character: str) -> bool:
    invisible = unicodedata.category(character) in ("Cc", "Cf", "Cs") or "\ufe00" <= character <= "\ufe0f"
    return not invisible and ord(character) not in _characters(str(FONT_FILES[REGULAR]))


def _script(character: str) -> str:
    """Chinese and Japanese mix several scripts in a word, and should get one font for them."""
    wide = unicodedata.east_asian_width(character) in "WF"
    return "wide" if wide else unicodedata.name(character, "").partition(" ")[0]


class Fallbacks:
    """The installed font for each character of `texts` that needs one."""

    def __init__(self, texts: Iterable[str]) -> None:
        texts = list(texts)
        foreign = sorted(filter(_is_foreign, set().union(*texts)), key=lambda each: (_script(each), each))
        self._faces: dict[str, _Face] = {}  # by character, or by emoji sequence
        for sequence in {found for text in texts for found in _SEQUENCE.findall(text)}:
            self._choose_emoji(sequence)
        for _, characters in groupby(foreign, _script):
            self._choose({ord(character) for character in characters})
        self.missing = "".join(character for character in foreign if character not in self._faces)

    def _choose_emoji(self, sequence: str) -> None:
        wanted = set(map(ord, sequence)) - {0xFE0F}
        for face in _installed():
            if "Emoji" in face.family and wanted <= _characters(face.path, face.number):
                self._faces.setdefault(sequence, face)

    def _choose(self, wanted: set[int]) -> None:
        # Chinese characters are shaped differently in each country; other letters tell which is meant.
        names = {unicodedata.name(chr(code), "")[:6] for code in wanted}
        region = "JP" if names & {"HIRAGA", "KATAKA"} else "KR" if "HANGUL" in names else "SC"
        faces = sorted(_installed(), key=lambda face: not face.family.endswith(f"Sans CJK {region}"))
        whole = (face for face in faces if wanted <= _characters(face.path, face.number))
        for face in [found] if (found := next(whole, None)) else faces:
            for code in wanted & _characters(face.path, face.number):
                self._faces.setdefault(chr(code), face)

    def fonts(self) -> Iterator[bytes]:
        """Our own fonts, and the fallbacks cut down to their characters.

        Given a whole fallback, the renderer would set Latin letters in it too, wider than measured.
        """
        yield from (file.read_bytes() for file in FONT_FILES.values())
        for face in sorted(set(self._faces.values())):
            request = hb.SubsetInput()
            signs = "".join(sign for sign, chosen in self._faces.items() if chosen == face)
            request.unicode_set.update(set(map(ord, signs)))
            request.unicode_set.update({ord(" "), ord(_HAIR_SPACE)})
            yield hb.subset(hb.Face(hb.Blob.from_file_path(face.path), face.number), request).blob.data

    def applied(self, element: svg.Element) -> svg.Element:
        """With each run of foreign characters set in its font."""
        if not self._faces:
            return element
        if not isinstance(element, Text):
            return (
                replace(element, elements=[*map(self.applied, element.elements)])
                if element.elements
                else element
            )
        signs = _SIGN.findall(element.words)
        text = [each for sign in signs for each in ([sign] if sign in self._faces else sign)]
        runs = [(face, "".join(run)) for face, run in groupby(text, self._faces.get)]
        # The renderer forms ligatures and conjuncts properly only in the font that a label starts with.
        shaped = [self._faces[s] for s in text if s in self._faces and (s[1:] or _script(s) != "wide")]
        spans = [_span(*run) for run in [*((face, _HAIR_SPACE) for face in shaped[:1]), *runs]]
        return replace(element, text="".join(spans))


def _span(face: _Face | None, text: str) -> str:
    text = escape(text)
    return svg.TSpan(font_family=f"'{escape(face.family)}'", text=text).as_str() if face else text


def font_warnings(document: Document, file: str) -> tuple[Diagnostic, ...]:
    """A warning if a PDF or PNG of `document` could show empty boxes on this machine."""
    missing = Fallbacks(text for text in _texts(document) if not text.isascii()).missing
    if not missing:
        return ()
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing[:5])
    more = f" and {len(missing) - 5} more" if len(missing) > 5 else ""
    message = (
        f"no installed font has {named}{more}, so a PDF or PNG shows empty boxes there; "
        "install a font for that script, such as Noto Sans, and build with --force"
    )
    return (Diagnostic("warning", Position(file), message),)


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from _texts(item)
    elif is_dataclass(value):
        yield from _texts(tuple(getattr(value, field.name) for field in fields(value) if field.compare))
