"""The typeface of every drawing: its files, its widths, and subsets to embed."""

import base64
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

import font_source_sans_pro
import uharfbuzz as hb

FAMILY = "Source Sans Pro"
FONT_STACK = f'"{FAMILY}",sans-serif'
REGULAR, BOLD = 400, 600
_FOLDER = Path(font_source_sans_pro.font_directory)
FONT_FILES = {REGULAR: _FOLDER / "SourceSansPro-Regular.ttf", BOLD: _FOLDER / "SourceSansPro-Semibold.ttf"}

# Subsets keep these features only, so measuring switches the ligatures off as well.
_KEPT_FEATURES = (b"kern", b"mark", b"mkmk", b"ccmp")
_SHAPING = {"liga": False, "clig": False}


@cache
def _font(weight: int) -> Any:
    return hb.Font(hb.Face(FONT_FILES[weight].read_bytes()))


@cache
def _covered() -> frozenset[str]:
    return frozenset(map(chr, _font(REGULAR).face.unicodes))


def _fallback_width(character: str) -> float:
    """A width in em that the reader's own font for this script is unlikely to exceed."""
    category = unicodedata.category(character)
    if category in ("Mn", "Me", "Cf"):
        return 0
    if category == "So" or ord(character) >= 0x1F000:
        return 1.4  # emoji
    if unicodedata.east_asian_width(character) in "WF":
        return 1.02
    return {"R": 0.75, "AL": 0.9}.get(unicodedata.bidirectional(character), 1.15)


@lru_cache(maxsize=1 << 14)
def em_width(text: str, weight: int) -> float:
    font, width = _font(weight), 0.0
    for covered, run in groupby(text, _covered().__contains__):
        if covered:
            buffer = hb.Buffer()
            buffer.add_str("".join(run))
            buffer.guess_segment_properties()
            hb.shape(font, buffer, _SHAPING)
            width += sum(glyph.x_advance for glyph in buffer.glyph_positions) / font.face.upem
        else:
            width += sum(map(_fallback_width, run))
    return width


def font_faces(text: str) -> str:
    """CSS that embeds both weights, with the glyphs that `text` needs."""
    return _font_faces(_covered().intersection(text))


@lru_cache(maxsize=32)
def _font_faces(characters: frozenset[str]) -> str:
    request = hb.SubsetInput()
    request.unicode_set.update({ord(character) for character in characters})
    # Without its outline, a letter that none of the reader's fonts has would show as nothing at all.
    request.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    features = request.sets(hb.SubsetInputSets.LAYOUT_FEATURE_TAG)
    features.clear()
    features.update({int.from_bytes(tag) for tag in _KEPT_FEATURES})
    rules = []
    for weight in FONT_FILES:
        data = base64.b64encode(hb.subset(_font(weight).face, request).blob.data).decode()
        source = f"url(data:font/ttf;base64,{data})"
        rules.append(f'@font-face{{font-family:"{FAMILY}";font-weight:{weight};src:{source}}}')
    return "".join(rules)
