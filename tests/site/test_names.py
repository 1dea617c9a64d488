"""Addresses, and names that collide."""

import os
import sys
import unicodedata
from urllib.parse import quote

import pytest

from storygen.read.config import SiteConfig
from storygen.site.files import names
from storygen.site.files.names import Claims, is_safe, portable
from storygen.site.pages.rendering import render_index
from storygen.site.pages.theme import Theme
from tests.site.sites import OTHER_STORY, STORY, messages, stamps


def needs_two_files(site, *paths):
    if len({site.write(name, STORY).stat().st_ino for name in paths}) < len(paths):
        pytest.skip("this file system takes the names for one")


@pytest.mark.parametrize("address", ["My Tales/Über uns", "物語/桃太郎", "قصة", "Part 1.2 (draft) #3 & 100%"])
def test_names_keep_their_spaces_capitals_and_script(site, address):
    site.write(f"content/{unicodedata.normalize('NFD', address)}.YAML", STORY)
    assert address in site.build().built
    assert "Three friends" in site.page(address)
    assert f"{quote(address)}/index.html" in site.page("")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("x.yaml", "x.yml"),
        ("X.yaml", "x.yaml"),
        ("Dir/x.yaml", "dir/x.yaml"),
        ("e\u0301.yaml", "\u00e9.yaml"),
    ],
)
def test_two_files_with_one_address_are_both_named(site, one, other):
    needs_two_files(site, f"content/{one}", f"content/{other}")
    report = site.build()
    assert (report.ok, report.built) == (False, ("a", "more/b"))
    assert f"content/{one} and content/{other} have one address" in messages(report)


def test_a_page_survives_a_rival_for_its_address(built):
    before = built.page("a")
    built.write("content/a.yml", OTHER_STORY)
    assert built.build().failed == ("a",)
    assert built.page("a") == before


@pytest.mark.parametrize(
    ("name", "rival"),
    [
        ("content/index.html.yaml", "the gallery's index"),
        ("content/custom.css.yaml", "site_src/custom.css"),
        ("content/a/Layout.json.yaml", "content/a.yaml"),
        ("site_src/index.html", "the gallery's index"),
        ("site_src/a/index.html", "content/a.yaml"),
    ],
)
def test_a_collision_with_another_output_names_both(site, name, rival):
    site.write(name, STORY)
    report = site.build()
    (error,) = report.diagnostics
    assert name in error.message
    assert rival in error.message
    assert "more/b" in report.built


def test_a_story_may_share_its_name_with_a_section(site):
    site.write("content/more.yaml", STORY)
    assert site.build().built == ("a", "more", "more/b")


def test_editors_files_are_not_content(site):
    for name in (".#a.yaml", "#a.yaml#", "a.yaml~", ".a.yaml.swp", "._a.yaml", ".drafts/x.yaml", "...yaml"):
        site.write(f"content/{name}", "[")
    assert site.build().ok


def test_a_name_that_is_not_unicode_builds(site):
    try:
        site.write(os.fsdecode(b"content/caf\xe9.yaml"), OTHER_STORY)
    except (OSError, UnicodeError):
        pytest.skip("this file system takes only Unicode names")
    assert "caf-" in site.build().built


@pytest.mark.parametrize(
    ("name", "published"),
    [("Who? Me", "Who- Me"), ("a\\..\\b", "a-..-b"), ("c:/etc. /x", "c-/etc/x"), ("../x", "-/x")],
)
def test_what_windows_refuses_in_a_name_is_replaced(name, published):
    assert portable(name) == published
    assert is_safe(published)
    assert not is_safe(name)


def test_a_refused_claim_takes_nothing():
    claims = Claims()
    assert claims.claim("first", ["a/b"]) is None
    assert "as A, which collides with first" in claims.claim("second", ["c", "A"]).message
    assert claims.claim("third", ["c", "a/d"]) is None


@pytest.mark.parametrize(
    ("name", "on_windows"),
    [
        ("aux", "aux-"),
        ("Con/NUL/x", "Con-/NUL-/x"),
        ("com1.v2/lpt².tar.gz", "com1-.v2/lpt²-.tar.gz"),
        ("prn .txt", "prn- .txt"),
        ("conout$", "conout$-"),
        ("faux/conan/com10/x.aux", "faux/conan/com10/x.aux"),
    ],
)
def test_a_device_s_name_is_changed_on_windows_alone(monkeypatch, name, on_windows):
    for has_devices, published in ((True, on_windows), (False, name)):
        monkeypatch.setattr(names, "_HAS_DEVICES", has_devices)
        assert {portable(name), portable(name + ". ."), portable(published)} == {published}


@pytest.mark.skipif(sys.platform == "win32", reason="plays both systems")
def test_windows_builds_into_another_system_s_output_and_opens_no_device(site, monkeypatch):
    site.write("content/aux/con.yaml", OTHER_STORY)
    assert "aux/con" in site.build().built
    monkeypatch.setattr(names, "_HAS_DEVICES", True)
    before = stamps(site.public / "aux")
    report = site.build(strict=True)
    assert (report.ok, report.built) == (True, ("aux-/con-",))
    assert "aux-/con-/index.html" in site.page("")
    assert stamps(site.public / "aux") == before


def test_an_introduction_links_to_the_published_name(monkeypatch):
    monkeypatch.setattr(names, "_HAS_DEVICES", True)
    card = {
        "kind": "story",
        "title": "",
        "description": "",
        "tags": [],
        "size": [],
        "language": "en",
        "names": [],
    }
    cards = [card | {"address": address} for address in ("nul-/aux-", "Who-")]
    index = render_index(cards, SiteConfig(), Theme(None), {"": "[a](nul/aux.yaml) [b](Who%3F.yaml#x)"})
    assert b'<a href="nul-/aux-/index.html">a</a> <a href="Who-/index.html#x">b</a>' in index
