"""The catalogues that storygen ships."""

import datetime
import re

import pytest
from babel import Locale

from storygen.draw.toolkit.font import FONT_FILES
from storygen.model.language import Language
from storygen.words import translation as words
from storygen.words.codes import TEMPLATE, shipped, shipped_codes
from storygen.words.placeholders import PLACEHOLDER
from storygen.words.po_file import check, forms_of, parse, placeholders
from tools.messages import ROOT, renewed


def test_the_template_and_the_catalogues_are_current():
    stale = [path for path, text in renewed().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run `python3 run.py messages`"


def test_no_message_of_a_script_escapes_the_extractor():
    scripts = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("site_src/theme/*.js"))
    said = set(re.findall(r'\b(?:say|phrase|count)\("([^"]+)"', scripts))
    template = parse(TEMPLATE.read_text(encoding="utf-8"), Locale("en"))
    known = {forms_of(m.id)[0] for m in template if any(file.endswith(".js") for file, _ in m.locations)}
    assert said == known


@pytest.mark.parametrize("code", shipped_codes())
def test_a_catalogue_is_complete_and_keeps_every_placeholder(code):
    text = shipped(code).read_text(encoding="utf-8")
    check(text, Locale(code))
    for message in parse(text, Locale(code)):
        for form in forms_of(message.string) if message.id else ():
            assert form, message.id
            assert placeholders(form) == placeholders(*forms_of(message.id)), message.id
            assert not re.search("[{}]", PLACEHOLDER.sub("", form)), message.id


def test_our_font_has_the_letters_of_every_translation():
    import uharfbuzz

    letters = {letter for code in shipped_codes() for letter in shipped(code).read_text(encoding="utf-8")}
    for path in FONT_FILES.values():
        assert set(map(ord, letters - {"\n"})) <= set(uharfbuzz.Face(path.read_bytes()).unicodes)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", "0 trips | 1 trip | 1,200 trips | 1,234.5 | Mon 4 Jan | 4 January 2027"),
        ("de", "0 Fahrten | 1 Fahrt | 1.200 Fahrten | 1.234,5 | Mo., 4. Jan. | 4. Januar 2027"),
        ("fr", "0 course | 1 course | 1\xa0200 courses | 1\xa0234,5 | lun. 4 janv. | 4 janvier 2027"),
        ("nl", "0 ritten | 1 rit | 1.200 ritten | 1.234,5 | ma 4 jan | 4 januari 2027"),
    ],
)
def test_plurals_numbers_and_dates(code, expected):
    date = datetime.date(2027, 1, 4)
    with words.in_language(Language(code)):
        said = [words.ngettext("{n} trip", "{n} trips", count) for count in (0, 1, 1200)]
        said += [words.numeral(1234.5, 1), words.day_in_words(date), words.date_in_full(date)]
    assert (
        " | ".join(said).replace("jan. |", "jan |") == expected
    )  # older Babels end Dutch months with a stop
    assert words._("Duties") == "Duties"


def test_swiss_german_has_no_sharp_s():
    with words.in_language(Language("de-CH")):
        assert words._("Close the details") == "Details schliessen"


def test_an_obsolete_entry_may_keep_its_previous_original():
    text = 'msgid "Unit"\nmsgstr "Zug"\n\n#, fuzzy\n#~| msgid "Older"\n#~ msgid "Old"\n#~ msgstr "Alt"\n'
    check(text, Locale("de"))
    assert parse(text, Locale("de"))["Unit"].string == "Zug"
