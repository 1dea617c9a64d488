"""A week's page shows one day type at a time."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import storygen
from storygen.kinds.registry import solved_of
from storygen.read.config import SiteConfig
from storygen.site.pages.rendering import render_document
from storygen.site.pages.theme import Theme
from tests.browser.reader import SHOWN

WEEK = Path(__file__).resolve().parents[2] / "content/rail/moorland-week.yaml"


@pytest.fixture(scope="module")
def pages(gallery, tmp_path_factory):
    """The week as one file, and as a long page that loads everything later."""
    root = tmp_path_factory.mktemp("weeks")
    shutil.copytree(gallery / "theme", root / "theme")
    shutil.copy(gallery / "custom.css", root)
    solved = solved_of(
        storygen.layout(storygen.load(WEEK), effort="draft", objectives=["centered", "linear"])
    )
    for name, most in (("short", 10**7), ("long", 70_000)):
        (root / name).mkdir()
        (root / name / "thumbnail.svg").write_text(solved.svg(), encoding="utf-8")
        with pytest.MonkeyPatch.context() as patch:
            for module in ("parts", "day_types"):
                patch.setattr(f"storygen.site.pages.{module}.MOST_BYTES", most)
            for file, data in render_document(solved, name, SiteConfig(), Theme(root / "none")).files.items():
                (root / name / file).write_bytes(data)
    assert (root / "long/sat-index.js").exists() and not (root / "short/sat-index.js").exists()
    return f"{root.as_uri()}/"


@pytest.mark.parametrize(
    "path", ["short/index.html", "long/index.html", "short/embed.html", "long/embed.html"]
)
def test_the_switch_shows_a_day_type_under_the_same_objective(visit, pages, path):
    page = visit(f"{path}#objective=linear", base=pages).page
    expect(page.locator(f"{SHOWN} [data-character]")).to_have_count(3)
    page.get_by_role("link", name="Sun", exact=True).first.click()
    expect(page.locator(".day-types [aria-current]").first).to_have_text("Sun")
    expect(page.locator(f"{SHOWN}[data-objective=linear] [data-character]")).to_have_count(2)
    assert page.evaluate("storygen.lines.map((line) => line.id)") == ["71", "72"]
    assert page.locator(".explorer").count() == 1
    assert page.locator("#rotation").count() == ("index" in path)


def test_a_duty_of_the_rotation_leads_to_its_drawing(visit, pages):
    reader = visit("short/index.html", base=pages)
    reader.page.locator(".rotation a text", has_text="63").first.click()
    expect(reader.page.locator("#selection")).to_contain_text("63")
    expect(reader.page.locator(".duty summary b")).to_have_text(["61", "62", "63"])
    expect(reader.page.locator(".downloads a[href='sat-linear.svg']")).to_be_visible()


def test_without_scripts_the_day_types_follow_each_other(visit, pages):
    page = visit("short/index.html", base=pages, scripts=False).page
    expect(page.locator(".duty summary b")).to_have_text(["1", "2", "3", "61", "62", "63", "71", "72"])
