import base64
import re
from xml.etree import ElementTree

import pytest
import uharfbuzz as hb

from storygen.draw.toolkit.font import font_faces
from storygen.draw.toolkit.text import TextStyle

STYLE = TextStyle("label", 10)


@pytest.mark.parametrize("text", ["The quick brown fox jumps", "孫悟空と三蔵法師の旅", "Wwwwwwwwwwwwwwww"])
@pytest.mark.parametrize("room", [0, 9, 30, 55, 80, 500])
def test_shortened_text_fits_and_is_a_beginning(text, room):
    short = STYLE.shorten(text, room)
    assert STYLE.width(short) <= room
    assert text.startswith(short.removesuffix("…"))
    assert (short == text) == (STYLE.width(text) <= room)


def test_wrapping_breaks_at_spaces_or_else_anywhere_and_cuts_the_last_line():
    assert STYLE.wrap("one two\nthree  four", STYLE.width("three four"), 3) == ["one two", "three four"]
    assert STYLE.wrap("孫悟空と三", 22, 3) == ["孫悟", "空と", "三"]
    assert STYLE.wrap("one two three four", STYLE.width("one two"), 2)[1].endswith("…")
    assert STYLE.wrap("", 50, 2) == []


def test_width_follows_the_letters_and_the_weight():
    assert STYLE.width("iii") < STYLE.width("WWW") < TextStyle("bold", 10, bold=True).width("WWW")
    assert STYLE.width("é") == STYLE.width("e\u0301") == STYLE.width("e")
    assert STYLE.width("孫悟") >= 20


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("</text><b>&\"'", "</text><b>&\"'"),
        ("a\x00b\ud800", "a\ufffdb\ufffd"),
        ("(שלום) 2", "\u202b(שלום) 2\u202c"),
        ("Zoë שלום", "Zoë שלום"),
    ],
)
def test_a_label_is_well_formed_and_in_reading_order(typed, shown):
    assert ElementTree.fromstring(STYLE.draw(typed, 0, 0).as_str()).text == shown


def test_embedded_fonts_hold_just_the_letters_asked_for():
    faces = [hb.Face(base64.b64decode(data)) for data in re.findall(r"base64,([^)]+)", font_faces("aЖ孫"))]
    assert [set(map(chr, face.unicodes)) for face in faces] == [{"a", "Ж"}] * 2
