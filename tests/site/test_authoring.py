"""Drafts, embedding, introductions, and what a site's `url` adds."""

import html
import re
import struct
from xml.etree import ElementTree

import pytest

from storygen.site.building.builder import Builder
from storygen.site.commands.checking import check_site
from storygen.site.files.folders import Folders
from storygen.site.preview.view import Preview
from tests.site.sites import QUICK, STORY, messages, tree

DRAFT = STORY + "draft: true\n"


def test_a_draft_is_neither_solved_nor_published(built):
    built.write("content/a.yaml", DRAFT + "layout: {spacing: 2}")
    report = built.build(strict=True)
    assert (report.ok, report.built, report.unchanged, built.stages) == (
        True,
        (),
        ("more/b",),
        ["read", "draw_index"],
    )
    assert not any(b"Three friends" in data for data in tree(built.public).values() if data)
    built.build()
    assert built.stages == []


def test_the_preview_shows_a_draft_marked_and_writes_what_a_build_does(built):
    built.write("content/a.yaml", DRAFT)
    built.build()
    folders = Folders.of(built.root)
    builder, preview = Builder(folders, built.workers, previewed=True), Preview(folders)
    for make in (lambda: builder.sketch(preview), builder.publish):
        preview.show(make())
        assert b"Draft: only the preview" in preview.read(preview.view(), "a/index.html")
        assert b">Draft</b>" in preview.read(preview.view(), "index.html")
    assert preview.read(preview.view(), "a/overview.pdf").startswith(b"%PDF")
    assert tree(built.public) == built.clean_build()
    built.build()
    assert not (built.public / "a").exists()


@pytest.mark.parametrize("typo", ["titel: x", "tags: [a", "source: nowhere.csv"])
def test_a_draft_is_taken_down_even_if_it_has_an_error(site, typo):
    site.write("storygen.yaml", QUICK + "url: https://example.org/")
    site.build()
    site.write("content/a.yaml", f"{STORY}{typo}\ndraft: true\n")
    for _ in range(2):
        report = site.build()
        assert (report.ok, report.failed) == (False, ("a",))
        assert not (site.public / "a").exists()
        assert not any(b"Three friends" in data for data in tree(site.public).values() if data)
        assert b"/a/" not in (site.public / "sitemap.xml").read_bytes()


@pytest.mark.parametrize(
    ("name", "text"), [("content/a.yaml", DRAFT + "["), ("templates/page.html", "{{ x }}")]
)
def test_a_preview_takes_a_failing_draft_down_but_still_shows_its_last_page(built, name, text):
    built.write("content/a.yaml", DRAFT)
    folders = Folders.of(built.root)
    builder, preview = Builder(folders, built.workers, previewed=True), Preview(folders)
    preview.show(builder.sketch(preview))
    built.write(name, text)
    preview.show(builder.publish())
    assert not (built.public / "a").exists()
    assert b"Draft: only the preview" in preview.read(preview.view(), "a/index.html")
    assert preview.view().errors
    for make in (builder.publish, lambda: builder.sketch(preview)):
        preview.show(make())
        assert b">Draft</b>" in preview.read(preview.view(), "index.html")
    assert b"Draft" not in (built.public / "index.html").read_bytes()
    (built.root / "content/a.yaml").unlink()
    preview.show(builder.publish())
    assert b">Draft</b>" not in preview.read(preview.view(), "index.html")


def test_the_embedded_page_is_the_drawing_alone(built):
    page = (built.public / "a/embed.html").read_text(encoding="utf-8")
    assert 'data-character="ann"' in page
    assert [words for words in ("Downloads", "Scene by scene", "<footer") if words in page] == []


def test_a_url_adds_a_sitemap_previews_and_a_whole_snippet(site):
    site.write("storygen.yaml", QUICK + "url: https://example.org/a&b")
    site.write("content/ü x.yaml", STORY.replace("Three friends", 'A "quote" <b>'))
    site.write("content/hidden.yaml", DRAFT)
    assert site.build().ok
    base = "https://example.org/a%26b/"
    listed = [url[0].text for url in ElementTree.parse(site.public / "sitemap.xml").getroot()]
    assert listed == [base, f"{base}a/", f"{base}more/b/", f"{base}%C3%BC%20x/"]
    for page, address in (("", "%C3%BC%20x"), ("more/b", "more/b")):
        assert f'property="og:image" content="{base}{address}/preview.png"' in site.page(page)
    assert struct.unpack(">II", (site.public / "a/preview.png").read_bytes()[16:24]) == (1200, 630)
    snippet = ElementTree.fromstring(
        html.unescape(re.search(r'id="snippet" readonly [^>]*?value="(.*?)"', site.page("ü x"))[1])
    )
    assert (snippet.get("src"), snippet.get("title")) == (f"{base}%C3%BC%20x/embed.html", 'A "quote" <b>')

    site.write("site_src/sitemap.xml", "mine")
    assert (site.build().ok, (site.public / "sitemap.xml").read_text()) == (True, "mine")
    site.write("storygen.yaml", QUICK)
    site.build()
    assert not (site.public / "a/preview.png").exists()


@pytest.mark.parametrize(
    "url", ["example.org", "/plans", "javascript:x", "https://a.org/?x", "https://me:pw@a.org", "http://["]
)
def test_a_url_that_cannot_be_published_is_an_error(site, url):
    site.write("storygen.yaml", f"url: '{url}'")
    assert messages(site.build()).startswith("storygen.yaml:1:6: error")


def test_each_section_may_have_an_introduction(built):
    built.write("content/index.md", "# Welcome\n\n<script>x</script> *all*")
    text = "---\r\ntitle: x\r\n---\r\n# Café\r\nSee [b](b.yaml#pin=Di) and [up](../a/)."
    (built.root / "content/more/index.md").write_bytes(text.encode("utf-16"))
    assert (built.build(strict=True).ok, built.stages) == (True, ["draw_index"])
    for markup in (
        "<h2>Welcome</h2>",
        "&lt;script&gt;x&lt;/script&gt; <em>all</em>",
        '<h3>Café</h3>\n<p>See <a href="more/b/index.html#pin=Di">b</a> and <a href="a/index.html">up</a>',
    ):
        assert markup in built.page("")
    assert "title: x" not in built.page("")
    (built.root / "content/index.md").write_bytes(b"\0\1\2\3binary")
    assert messages(built.build()).startswith("content/index.md:1:")


def test_a_description_is_markdown_on_the_page_and_plain_text_elsewhere(site):
    site.write("content/a.yaml", STORY + "description: A **bold** [link](https://example.org) <i>")
    site.build()
    assert 'A <strong>bold</strong> <a href="https://example.org">link</a> &lt;i&gt;' in site.page("a")
    for name in ("index.html", "a/centered.svg"):
        assert "A bold link &lt;i&gt;" in (site.public / name).read_text(encoding="utf-8")


def test_a_link_to_a_draft_or_to_nothing_gets_a_note_and_is_not_published(built):
    built.write("content/a.yaml", DRAFT)
    text = "---\ntitle: x\n---\n[b](b.yaml) and\n[*one*](../a.yaml#pin=Ann)\n\n[two](../a/) [three](c.yaml)"
    built.write("content/more/index.md", text)
    report = built.build(strict=True)
    assert report.ok
    for found in (report.diagnostics, check_site(Folders.of(built.root))[1]):
        notes = [(str(each.position), each.severity, "is a draft" in each.message) for each in found]
        assert notes == [(f"content/more/index.md:{n}:1", "note", d) for n, d in ((5, 1), (7, 1), (7, 0))]
    assert '<a href="more/b/index.html">b</a> and\n<em>one</em>' in built.page("")
    built.write("content/a.yaml", STORY)
    assert '"c.yaml"' in str(*built.build().diagnostics)
    assert '<a href="a/index.html#pin=Ann"><em>one</em></a>' in built.page("")
