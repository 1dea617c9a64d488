import io
import os
import pickle
import struct
import subprocess
import sys
import zlib
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

import storygen
from storygen.draw.paper.fallback_fonts import font_warnings
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import EXAMPLES, laid_out, with_options
from tests.rendering import render_pdf, render_png

COAST = EXAMPLES / "coast.yaml"
STORY = """
title: A picnic
scenes: [[Ada, Bo], [Bo, Cy], {with: [Ada, Cy], title: The storm}]
"""


def opened(data):
    return PdfReader(io.BytesIO(data))


def text_of(pdf):
    return "\n".join(page.extract_text() for page in pdf.pages)


def resources(holder, kind):
    """All of a page's fonts or external objects, with those of the forms in it."""
    found = holder.get("/Resources", {})
    yield from (each.get_object() for each in found.get(kind, {}).values())
    for each in found.get("/XObject", {}).values():
        yield from resources(each.get_object(), kind)


def png_size(data):
    assert data.startswith(b"\x89PNG\r\n\x1a\n")
    return struct.unpack(">II", data[16:24])


@cache
def coast():
    return render_pdf(laid_out(COAST))


def one_trip(text):
    quoted = "'" + text.replace("'", "''") + "'"
    trip = f"{{train: {quoted}, from: X, dep: '6:00', to: Y, arr: '7:00', units: [{quoted}], note: {quoted}}}"
    return laid_out(f"title: {quoted}\nvalid: {quoted}\nstations: {{X: {quoted}}}\ntrips: [{trip}]")


def assert_has_every_train(layout):
    """In the drawing, which ends where the tables begin, and again in the tables."""
    drawing, tables = text_of(opened(render_pdf(layout))).split("\nUnits\n", 1)
    trains = {trip.train for trip in layout.document.trips} - {""}
    assert trains <= set(drawing.split())
    assert trains <= set(tables.split())


@pytest.mark.parametrize(
    ("name", "axis"), [("coast", "compact"), ("coast", "time"), ("valley-day", "compact")]
)
def test_every_train_number_is_in_the_text(name, axis):
    assert_has_every_train(with_options(laid_out(EXAMPLES / f"{name}.yaml"), axis=axis))


@pytest.mark.parametrize("name", ["rssched", "sbb-2-days"])
def test_every_train_number_of_a_real_roster_is_in_the_text(real_inputs, name):
    assert_has_every_train(laid_out(real_inputs / "schedules" / f"{name}.yaml"))


def test_fonts_are_embedded_and_nothing_is_a_bitmap():
    for page in opened(coast()).pages:
        fonts = list(resources(page, "/Font"))
        assert len(fonts) == 2
        for font in fonts:
            assert "/ToUnicode" in font
            assert "/FontFile2" in font["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        assert all(each["/Subtype"] == "/Form" for each in resources(page, "/XObject"))


def test_no_text_is_under_six_points():
    sizes = []

    def visit(text, page_matrix, text_matrix, font, size):
        if text.strip():
            sizes.append(abs(size * page_matrix[0] * text_matrix[0]))

    for page in opened(render_pdf(with_options(laid_out(EXAMPLES / "valley-day.yaml"), paper="A4"))).pages[
        :3
    ]:
        page.extract_text(visitor_text=visit)
    assert 6 <= min(sizes) < 8


@pytest.mark.parametrize(
    ("paper", "millimetres"),
    [("A3", (420, 297)), ("A4", (297, 210)), ("letter", (279.4, 215.9)), ("tabloid", (431.8, 279.4))],
)
def test_every_page_is_landscape_at_the_paper_size(paper, millimetres):
    for page in opened(render_pdf(with_options(laid_out(COAST), paper=paper))).pages:
        size = [float(side) * 25.4 / 72 for side in (page.mediabox.width, page.mediabox.height)]
        assert size == pytest.approx(millimetres, abs=0.05)


def test_the_file_has_a_title_and_bookmarks_and_no_date():
    pdf = opened(coast())
    assert pdf.metadata.title == "Coast line, Monday"
    assert pdf.metadata.creation_date is None
    assert [pdf.get_destination_page_number(each) for each in pdf.outline] == list(range(len(pdf.pages)))


def test_another_process_writes_the_same_bytes():
    layout = with_options(laid_out(EXAMPLES / "valley-day.yaml"), paper="A4")
    program = "import pickle, sys; from tests.rendering import render_pdf\n"
    program += "sys.stdout.buffer.write(render_pdf(pickle.load(sys.stdin.buffer)))"
    environment = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "LC_ALL": "C"}
    other = subprocess.run(
        [sys.executable, "-c", program],
        input=pickle.dumps(layout),
        env=environment,
        capture_output=True,
        check=True,
    )
    assert other.stdout == render_pdf(layout)


@pytest.mark.parametrize(
    "typed",
    [
        '#panic("x")',
        "*a* _b_ $c$ @d <e>",
        "\\u{41} // `r` ]",
        "</text><g/>&amp;",
        "<b>&\"'",
        "]]> {{7*7}}",
        "var(--ink)",
    ],
)
def test_markup_stays_text(typed):
    layout = one_trip(typed)
    pdf = opened(render_pdf(layout))
    assert pdf.metadata.title == typed
    assert f"Valid {typed}" in text_of(pdf)
    assert text_of(pdf).count(typed) >= 8
    assert Picture(storygen.render_svg(layout)).texts("train") == [typed]


@pytest.mark.parametrize(
    "typed", ["Łódź Ærø", "Москва", "のぞみ1号 東京", "서울 7", "חיפה 12", "محطة الإسكندرية"]
)
def test_other_scripts_lose_no_letter(typed):
    layout = one_trip(typed)
    if font_warnings(layout.document, "roster.yaml"):
        pytest.skip("no installed font has this script")
    text = text_of(opened(render_pdf(layout)))
    assert set(typed) <= set(text)
    assert "\0" not in text, "that is the box for a missing letter"


def test_a_character_that_no_font_has_is_warned_of():
    (warning,) = font_warnings(one_trip("a \U0010fffd").document, "roster.yaml")
    assert "no installed font has \U0010fffd (U+10FFFD)" in warning.message
    assert "\0" in text_of(opened(render_pdf(one_trip("a \U0010fffd"))))


def test_a_story_is_one_page_of_its_own_size():
    layout = laid_out(STORY)
    picture, (page,) = Picture(storygen.render_svg(layout)), opened(render_pdf(layout)).pages
    assert (page.mediabox.width, page.mediabox.height) == (0.75 * picture.width, 0.75 * picture.height)
    assert all(text in page.extract_text() for text in ("A picnic", "Ada", "Bo", "Cy", "The storm"))


@pytest.mark.parametrize("source", [STORY, COAST], ids=["story", "schedule"])
def test_a_png_is_the_drawing_at_twice_its_size(source):
    layout = laid_out(source)
    picture, png = Picture(storygen.render_svg(layout)), render_png(layout)
    assert png_size(png) == (2 * picture.width, 2 * picture.height)
    assert len(png) > 5 * len(zlib.compress(bytes(4 * 4 * int(picture.width * picture.height)))), (
        "it is blank"
    )
    assert png == render_png(layout)


def test_a_very_long_drawing_is_scaled_to_what_viewers_open():
    scenes = ", ".join(f"{{with: [a, b], title: Scene {n} with a rather long title}}" for n in range(1500))
    layout = laid_out(f"scenes: [{scenes}]")
    assert Picture(storygen.render_svg(layout)).width > 20000
    assert opened(render_pdf(layout)).pages[0].mediabox.width == pytest.approx(14400)
    assert png_size(render_png(layout))[0] in (31999, 32000)


@pytest.mark.parametrize("render", [render_pdf, render_png])
@pytest.mark.parametrize("source", [STORY, COAST], ids=["story", "schedule"])
def test_the_first_objective_is_the_one_that_is_printed(source, render):
    layout = laid_out(source, ("linear", "centered"))
    first, second = (replace(layout, placements=(placement,)) for placement in layout.placements)
    assert render(layout) == render(first) != render(second)
