import html
import re
from random import Random
from urllib.parse import urlsplit

import pytest

from storygen.draw.wording import prose
from storygen.draw.wording.prose import description_html, introduction_html, plain_text


@pytest.mark.parametrize(
    "text",
    [
        "1. May, the *first day",
        "1848. A year_to_remember",
        "# 5 and [6]",
        "- so they say_",
        "2*3*4 and 5 * 6 * 7",
        "unit_1 and unit_2",
        "data/*x*/ and *.csv or *.xls",
        r"\\server\plans\_old\.x [sic]",
        "a < b &amp; <b>c</b> <https://example.org>_",
        "> 5 units [see below]: x",
        "Heading\n===\n---",
        "Valid until\n1. May",
        "[x](javascript:alert(1))",
    ],
)
def test_plain_text_looks_the_same(text):
    assert plain_text(text) == text
    shown = description_html(text).removeprefix("<p>").removesuffix("</p>")
    assert ("<" in shown, html.unescape(str(shown))) == (False, text)


@pytest.mark.parametrize(
    ("text", "markup", "plain"),
    [
        ("*a* __b__ `c\\*`", "<p><em>a</em> <strong>b</strong> <code>c\\*</code></p>", "a b c\\*"),
        ("a\n\nb", "<p>a</p>\n<p>b</p>", "a\nb"),
        ("- a\n- b", "<ul>\n<li>a</li>\n<li>b</li>\n</ul>", "a\nb"),
        (r"\*a\*", "<p>*a*</p>", "*a*"),
    ],
)
def test_markdown(text, markup, plain):
    assert (description_html(text), plain_text(text)) == (markup, plain)


def test_an_introduction_s_links_count_from_its_folder():
    shown = introduction_html("![](map.png) [a](https://example.org/x.yaml) [b](#top) [c](/root)", "a b")
    assert [part.partition('"')[0] for part in str(shown).replace("src", "href").split('href="')[1:]] == [
        "a%20b/map.png",
        "https://example.org/x.yaml",
        "#top",
        "/root",
    ]


def addresses(markup):
    return [html.unescape(found) for found in re.findall(r'(?:href|src)="([^"]*)"', markup)]


def test_no_relative_link_turns_into_one_with_a_scheme_or_a_host():
    random = Random(1)
    steps = ["./", "../", "a/", "a/../", ".//", "%2e/", "a/..//"]
    ends = ["javascript:alert(1)", "JavaScript:x.yaml", "data:text/html,x/", "vbscript&#58;x", "example.org"]
    for _ in range(300):
        link = "".join(random.choices(steps, k=random.randint(1, 3))) + random.choice(ends)
        text = f"[q]({link}) ![q]({link}) [r]\n\n[r]: {link}"
        found = addresses(introduction_html(text, random.choice(["", "a", "javascript:a"])))
        assert [urlsplit(address)[:2] for address in found] == [("", "")] * 3, link


def test_an_address_is_checked_after_its_last_change(monkeypatch):
    monkeypatch.setattr(prose, "_from_top", lambda link, *rest: link.removeprefix("./"))
    assert addresses(introduction_html("[q](./javascript:x) ![q](./file:x) [q](./fine)", "")) == ["fine"]
