"""Whole sites in other languages."""

import html
import io
import json
import re

import pypdf
from babel import Locale
from babel.messages.pofile import write_po
from click.testing import CliRunner

import storygen
from storygen.cli import main
from storygen.kinds.extracts import overview_file, single_sheet
from storygen.words.codes import TEMPLATE
from storygen.words.placeholders import PLACEHOLDER
from storygen.words.po_file import forms_of, parse
from tests.site.sites import QUICK, SCHEDULE, messages, tree

GERMAN = "locales/de/LC_MESSAGES/storygen.po"

# The authors' words are all Cyrillic, so any Latin word in the output is ours.
STORY = """\
title: Сказка
characters: {а: {name: Аня, group: Дом}, б: Боря, в: Вера}
locations: {Кухня: {within: Изба}}
layout: {break_after: 2}
scenes:
  - {chapter: 1, title: Обед, location: Кухня, time: 2027-01-02, plot: Ссора, with: [а, б, в]}
  - {with: [а, б], time: 2027-01-03}
  - {with: [а], absent: [б], time: 2027-01-04}
  - {chapter: 2, with: [а, б], flashback: true, time: 2027-01-01}
  - {with: [а, б, в], dies: [в], time: 2027-01-05}
"""
PLAN = """\
title: План
layout: {paper: A4}
rules: {overlaps: warn, turnaround: 20, coupling: 20, uncoupling: 20, max_units: 2, maintenance_km: 50}
stations: {А: Анапа}
units: {1: {type: Э, next: 2}, 2: {type: Д}, 3: {}}
trips:
  - {from: Г, dep: 2027-01-04 05:00, to: А, arr: 2027-01-04 05:50, units: [1], kind: empty}
  - {train: 10, line: 7, from: А,
     dep: 2027-01-04 06:00, to: Б, arr: 2027-01-04 07:00, units: [1, 2, 3], km: 60}
  - {from: Б, dep: 2027-01-04 07:10, to: А, arr: 2027-01-04 08:00, units: [1]}
  - {train: 12, from: В, dep: 2027-01-04 06:50, to: А, arr: unknown, units: [2]}
  - {from: Б, dep: 2027-01-05 09:00, to: Б, arr: 2027-01-05 12:00, units: [3], kind: maintenance}
"""
NOT_OURS = "Optimizing Wiggle in Storylines SVG PDF CSV JSON XLSX layout json linear centered loose"


def latin_words(text):
    revision_marks = r"\b[0-9A-F]{4,}\b"
    return set(re.findall("[A-Za-z]{2,}", re.sub(revision_marks, "", text))) - set(NOT_OURS.split())


def pseudo_catalogue():
    """Every message with its letters blotted out."""

    def blotted(text):
        return re.sub(f"{PLACEHOLDER.pattern}|[A-Za-z]", lambda it: it[0] if it[0][1:] else "ж", text)

    catalog = parse(TEMPLATE.read_text(encoding="utf-8"), Locale("ru"))
    for message in catalog:
        if message.id:
            form = blotted(forms_of(message.id)[-1])
            message.string = (form,) * catalog.num_plurals if message.pluralizable else form
    file = io.BytesIO()
    write_po(file, catalog)
    return file.getvalue().decode()


def pdf_text(data):
    reader = pypdf.PdfReader(io.BytesIO(data))
    assert reader.trailer["/Root"]["/Lang"] == "ru"
    return " ".join([*(page.extract_text() for page in reader.pages), *(it.title for it in reader.outline)])


def strings(value):
    if isinstance(value, dict | list):
        return " ".join(map(strings, value.values() if isinstance(value, dict) else value))
    return value if isinstance(value, str) else ""


def markup_text(markup):
    """What is shown or read aloud, with the details that scripts show."""
    data = [json.loads(found) for found in re.findall(r'id="(?:chart|mark)-data">(.*?)</script>', markup)]
    facts = [[line[4] for line in it.get("lines", ())] + [it.get("marks"), it.get("overview")] for it in data]
    markup = re.sub(r"<(script|style)\b.*?</\1>", "", markup, flags=re.DOTALL)
    labels = re.findall(r' (?:aria-label|placeholder|title|alt|data-label)="([^"]*)"', markup)
    return html.unescape(" ".join([re.sub("<[^>]*>", " ", markup), *labels, strings(facts)]))


def test_no_english_word_of_ours_is_left(site):
    site.write(
        "storygen.yaml", "language: ru\nlayout: {effort: draft, objectives: [linear, centered, loose]}"
    )
    site.write("locales/ru/LC_MESSAGES/storygen.po", pseudo_catalogue())
    site.write("content/a.yaml", STORY)
    (site.root / "content/more/b.yaml").unlink()
    plan = site.write("content/b.yaml", PLAN)
    site.write("content/c.yaml", STORY.replace("Обед", "Ужин").replace("[а], absent: [б]", "[б, в]"))
    site.write("content/d.yaml", PLAN.replace("07:10", "07:20").replace("[1, 2, 3]", "[2, 3]"))
    site.write("content/e.yaml", "title: Правка\ncompare: {before: a.yaml, after: c.yaml}")
    site.write("content/f.yaml", "title: Правка\ncompare: {before: b.yaml, after: d.yaml}")
    report = site.build()
    assert report.ok, messages(report)

    schedule = storygen.load(plan)
    assert len({finding.rule for finding in schedule.findings}) == 6
    files = tree(site.public) | {
        "unit.pdf": single_sheet(schedule, "1", None),
        "station.pdf": single_sheet(schedule, None, "Б"),
        "overview.svg": overview_file(storygen.load(site.root / "content/a.yaml"), ".svg", 1),
    }
    texts = {name: pdf_text(data) for name, data in files.items() if name.endswith(".pdf")}
    for name, data in files.items():
        if name.endswith((".html", ".svg")) and not re.search("thumbnail|icon", name):
            assert b' lang="ru"' in data, name
            texts[name] = markup_text(data.decode())
    assert all("жж" in text for text in texts.values())
    left = {name: latin_words(text) for name, text in texts.items()}
    assert {name: words for name, words in left.items() if words} == {}


def test_a_language_or_a_catalogue_redraws_but_solves_nothing_and_changes_no_data(site):
    site.write("content/c.yaml", SCHEDULE)
    site.write("content/d.yaml", "compare: {before: a.yaml, after: more/b.yaml}")
    assert site.build().ok
    data = {name: content for name, content in tree(site.public).items() if name.endswith(".json")}
    data = {name: content for name, content in data.items() if "/" in name}
    for name, text, word in (
        ("storygen.yaml", f"{QUICK}language: de", "Umläufe"),
        (GERMAN, 'msgid "Duties"\nmsgstr "Dienste"', "Dienste"),
    ):
        site.write(name, text)
        assert site.build().ok
        assert f'<h2 id="duties">{word}</h2>' in site.page("c")
        assert not {"order", "place", "solve_stage"} & set(site.stages)
        assert data and data.items() <= tree(site.public).items()


def test_each_page_has_its_own_language_and_the_index_that_of_the_site(site):
    site.write("storygen.yaml", f"{QUICK}language: nl")
    site.edit("content/a.yaml", "title:", "language: fr\ntitle:")
    assert site.build().ok
    assert '<html lang="fr">' in site.page("a") and "Scène par scène" in site.page("a")
    assert '<html lang="nl">' in site.page("more/b") and "Scène voor scène" in site.page("more/b")
    assert '<html lang="nl">' in site.page("") and "<title>Verhaallijnen</title>" in site.page("")


def test_a_translation_is_text_in_our_templates_and_in_a_sites_own(site):
    site.write("storygen.yaml", f"{QUICK}language: de\ntitle: A & B")
    site.write(
        "templates/footer.html",
        "{% trans title=site.title %}100% {{ title }}{% endtrans %}|"
        "{% trans count=2 %}{{ count }} cat{% pluralize %}{{ count }} cats{% endtrans %}|"
        "{% trans %}5% new{% endtrans %}|{% include 'builtin/footer.html' %}",
    )
    credit = "Drawn with storygen, after {paper} by Dobler, Hegemann, Nöllenburg and Wolff (2025)."
    site.write(
        GERMAN,
        'msgid "100%% %(title)s"\nmsgstr "<u>%(title)s zu 100%%"\n'
        'msgid "%(count)s cat"\nmsgid_plural "%(count)s cats"\n'
        'msgstr[0] "Katze"\nmsgstr[1] "%(count)s Katzen"\n'
        f'msgid "{credit}"\nmsgstr "<u>{{paper}}"\n'
        + "".join(f'msgid "{word}"\nmsgstr "</script><u>"\n' for word in ("Enters", "Find", "Zoom")),
    )
    report = site.build()
    assert report.ok, messages(report)
    page = site.page("a")
    assert "&lt;u&gt;A &amp; B zu 100%|2 Katzen|5% new|" in page
    assert "&lt;u&gt;<cite>Optimizing" in page
    assert "<u>" not in page + (site.public / "a/centered.svg").read_text(encoding="utf-8")


def test_the_command_line_stays_english(site):
    site.write("storygen.yaml", f"{QUICK}language: de\nrules: {{max_units: 1}}")
    old, new = (
        site.write("content/c.yaml", SCHEDULE),
        site.write("content/d.yaml", SCHEDULE.replace("18", "20")),
    )
    drawing = site.root / "changes.svg"
    result = CliRunner().invoke(main, ["compare", str(old), str(new), "-o", str(drawing)])
    assert "1 trip retimed" in result.output and "form a train of 2" in result.output
    assert "1 Fahrt mit neuen Zeiten" in drawing.read_text(encoding="utf-8")
