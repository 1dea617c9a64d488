"""The key `language`, and a site's own catalogues."""

import datetime
import re
import subprocess
import sys
from pathlib import Path

import pytest

import storygen
from storygen.read.importing import import_yaml
from storygen.words.codes import TEMPLATE
from storygen.words.translation import _, day_in_words, in_language, ngettext
from tests.read.files import feed_files

STORY = "scenes: [[Ann, Bob]]\n"
GERMAN = "locales/de/LC_MESSAGES/storygen.po"
UNITS = 'msgid "{n} unit"\nmsgid_plural "{n} units"\n'


def entry(original, translation):
    return f'msgid "{original}"\nmsgstr "{translation}"\n\n'


def spoken_by(folder, code):
    return in_language(folder.load(f"language: {code}\n{STORY}").language)


@pytest.mark.parametrize(
    ("typed", "code"),
    [("de", "de"), ("DE", "de"), ("de-CH", "de-CH"), ("de_ch", "de-CH"), ("nl-JP", "nl-JP")],
)
def test_codes_are_read_however_they_are_written(folder, typed, code):
    story = folder.load(f"language: {typed}\n{STORY}")
    assert (story.language.code, story.warnings) == (code, ())
    assert f'xml:lang="{code}"' in storygen.render_svg(storygen.layout(story, objectives="centered"))


def test_a_document_overrides_its_site(folder):
    folder.write("storygen.yaml", "language: fr")
    assert folder.load(STORY).language.code == "fr"
    assert folder.load(f"language: en\n{STORY}").language.code == "en"


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("German", 'mean "de"?'), ("français", 'mean "fr"?'), ("xx", "nl or de-CH"), ("de-XY", "nl or de-CH")],
)
def test_an_unknown_language_is_an_error(folder, typed, advice):
    error = folder.error(f"{STORY}language: {typed}")
    assert error.startswith(f'2:11 "{typed}" is not the code of a language') and error.endswith(advice)


def test_a_language_without_words_names_the_file_to_add(folder):
    (warning,) = folder.load(f"language: pt-BR\n{STORY}").warnings
    assert warning.message.endswith("add them as locales/pt/LC_MESSAGES/storygen.po")


def test_a_region_overrides_its_language_and_that_overrides_ours(folder):
    folder.write(GERMAN, entry("Unit", "Triebzug") + entry("Duties", "Dienste") + entry("Train", ""))
    folder.write(GERMAN.replace("/de/", "/de_CH/"), entry("Unit", "Komposition"))
    with spoken_by(folder, "de-CH"):
        assert [_("Unit"), _("Duties"), _("Train")] == ["Komposition", "Dienste", "Zug"]
    with spoken_by(folder, "de"):
        assert _("Unit") == "Triebzug"


def test_an_english_site_rewords_and_keeps_its_dates(folder):
    folder.write(GERMAN.replace("/de/", "/en/"), entry("Duties", "Diagrams"))
    with in_language(folder.load(STORY).language):
        assert (_("Duties"), day_in_words(datetime.date(2027, 1, 4))) == ("Diagrams", "Mon 4 Jan")


def test_a_copy_of_the_template_adds_a_language_with_its_own_plurals(folder):
    forms = "".join(f'msgstr[{n}] "{{n}} pojazd{end}"\n' for n, end in enumerate(("", "y", "ów")))
    text = TEMPLATE.read_text(encoding="utf-8").replace(UNITS + 'msgstr[0] ""\nmsgstr[1] ""\n', UNITS + forms)
    folder.write(GERMAN.replace("/de/", "/pl/"), text)
    with spoken_by(folder, "pl"):
        said = [ngettext("{n} unit", "{n} units", count) for count in (1, 22, 5)]
        assert [*said, _("Duties")] == ["1 pojazd", "22 pojazdy", "5 pojazdów", "Duties"]


def test_french_has_two_plural_forms_unless_the_file_says_otherwise(folder):
    folder.write(GERMAN.replace("/de/", "/fr/"), UNITS + 'msgstr[0] "{n} rame"\nmsgstr[1] "{n} rames"')
    with spoken_by(folder, "fr"):
        assert [ngettext("{n} unit", "{n} units", count) for count in (0, 2)] == ["0 rame", "2 rames"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_catalogue_as_windows_saves_it(folder, encoding):
    header = entry("", '"\n"Content-Type: text/plain; charset=CHARSET\\n"\n"PO-Revision-Date: today\\n')
    folder.write(GERMAN, (header + entry("Units", "Triebzüge")).replace("\n", "\r\n").encode(encoding))
    with spoken_by(folder, "de"):
        assert _("Units") == "Triebzüge"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('msgid "Unit"\nmsgstr "Zug\n', 2, "not a line of a .po file"),
        ('msgid "Unit"\nmsgstr "ein "Zug""\n', 2, "not a line of a .po file"),
        ('msgid "Unit"\n\nmsgid "Train"\nmsgstr "Zug"', 1, "has no `msgstr`"),
        ('\nmsgid "Unit"', 2, "has no `msgstr`"),
        ('msgstr "Zug"', 1, "has no `msgid`"),
        ('\n"Zug"', 2, "not in msgid"),
        (entry("Unit", "Zug") + entry("Day {number}", "Tag {nummer}"), 5, "{nummer}; it has {number}"),
        (entry("Day {number}", "Tag {number.real}"), 2, "a plain name in braces"),
        (entry("Day {number}", "Tag {number"), 2, "a plain name in braces"),
        (UNITS + 'msgstr[0] "Zug"', 3, "needs all 2 forms"),
        (UNITS + 'msgstr[0] "a"\nmsgstr[1] "b"\nmsgstr[2] "c"', 1, "more forms than the 2"),
        *(
            (entry("", f'"\n"Plural-Forms: nplurals={rule};\\n'), 3, "rule for plurals")
            for rule in ("2; plural=n +", "2; plural=n", "2; plural=1/n", "INTEGER; plural=EXPRESSION")
        ),
        (entry("Units", "Züge").encode() + b'msgid "\xff"', 4, "not valid UTF-8"),
    ],
)
def test_a_broken_catalogue_gets_file_line_and_cause(folder, text, line, cause):
    folder.write(GERMAN, text)
    (error,) = folder.errors(STORY)
    assert error.position.file.endswith(GERMAN)
    assert error.position.line == line
    assert cause in error.message


def test_a_catalogue_in_the_wrong_place_is_pointed_out(folder):
    folder.write("locales/de.po", "")
    folder.write(GERMAN.replace("/de/", "/german/"), "")
    wrong_name, wrong_place = folder.load(STORY).warnings
    assert wrong_name.message.endswith('did you mean "de"?')
    assert wrong_place.severity == "note" and wrong_place.message.endswith(GERMAN)


def test_the_days_that_a_source_is_valid_on_are_translated(folder):
    folder.write("storygen.yaml", "language: de")
    assert re.fullmatch(r"\d+\. \w+ \d{4}", folder.load(feed_files(), "feed.zip").valid)
    table = "day,unit,from,dep,to,arr\nMon-Fri,a,X,08:00,Y,09:00\n"
    assert re.fullmatch(r"Mo\.?–Fr\.?", folder.load(table, "trips.csv").valid)
    assert folder.load("source: feed.zip\nvalid: always").valid == "always"


def test_import_keeps_the_language_of_a_document_but_not_that_of_its_site(folder):
    folder.write("storygen.yaml", "language: fr")
    for text, expected in ((f"language: de-CH\n{STORY}", ["language: de-CH"]), (STORY, [])):
        imported = import_yaml(folder.write("a.yaml", text), root=folder.path, display="a.yaml")
        assert re.findall("language.*", imported.text) == expected


def test_english_needs_no_babel(folder):
    path = folder.write("a.yaml", f"language: en\n{STORY}")
    script = (
        "import sys, storygen, storygen.site.pages.rendering\n"
        "storygen.render_svg(storygen.layout(storygen.load(sys.argv[1]), objectives='centered'))\n"
        "sys.exit('babel' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, path], cwd=Path(__file__).parents[2]).returncode == 0
