"""The examples of docs/guide/gallery.md and docs/guide/theming.md."""

import json
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import storygen
from storygen.draw.wording.layouts import OBJECTIVE_WORDS
from tests.browser.reader import SHOWN

ROOT = Path(__file__).resolve().parents[2]
GALLERY, THEMING = ((ROOT / f"docs/guide/{name}.md").read_text("utf-8") for name in ("gallery", "theming"))
[LINK] = re.findall(r"```text\n(.+)\n```", GALLERY)


@pytest.fixture(scope="module")
def themed(browser, tmp_path_factory):
    """A site with the story that the manual links to, and the files that it shows."""
    site, story = tmp_path_factory.mktemp("themed"), f"content/{LINK.partition('/index.html')[0]}.yaml"
    (site / story).parent.mkdir(parents=True)
    shutil.copy(ROOT / story, site / story)
    for source, name in re.findall(r"```\w+\n((?:/\*|{#) (\S+) .+?)```", THEMING, re.DOTALL):
        (site / name).parent.mkdir(exist_ok=True)
        (site / name).write_text(source, encoding="utf-8")
    assert storygen.build(site, effort="draft", jobs=1).ok
    return f"{(site / 'public').as_uri()}/"


def test_the_typed_link_opens_its_view(visit, themed):
    reader = visit(LINK, base=themed)
    expect(reader.page.locator(SHOWN)).to_have_attribute("data-objective", "count")
    reader.expect_forward("hamlet", "ophelia")


def test_the_manual_names_the_objectives_and_the_keys_of_the_address():
    guide = (ROOT / "docs/guide/storylines.md").read_text("utf-8")
    labels = dict(re.findall(r"^\| `(\w+)` \| ([\w ]+) \|", guide, re.MULTILINE))
    assert labels == {name: label for name, (label, _) in OBJECTIVE_WORDS.items()}
    script = (ROOT / "site_src" / "theme" / "address.js").read_text("utf-8")
    keys = re.findall(r"^\| `(\w+)` \|", GALLERY, re.MULTILINE)
    read = json.loads(re.search(r"const KEYS = (.+);", script)[1])
    written = re.findall(r'\["(\w+)", ', script)
    assert set(keys) == {"view", *read} == {"mark", *written}


@pytest.mark.parametrize(
    ("scheme", "accent", "blue"),
    [("light", "rgb(163, 25, 91)", "rgb(0, 95, 153)"), ("dark", "rgb(255, 143, 194)", "rgb(124, 192, 251)")],
)
def test_the_sites_own_styles_and_templates_take_effect(visit, themed, scheme, accent, blue):
    page = visit(LINK, base=themed, color_scheme=scheme).page
    expect(page.locator("h1")).to_have_css("font-family", "Georgia, serif")
    expect(page.locator("footer a")).to_have_css("color", accent)
    expect(page.locator(f"{SHOWN} .line.blue-1 .stroke").first).to_have_css("stroke", blue)
    expect(page.locator("footer")).to_have_text("Storylines, by the drama club")
    expect(page.get_by_text("Hamlet is drawn in 4 ways.")).to_be_visible()
    expect(page.locator(".metrics")).to_have_count(0)
