"""Overriding the theme, and docs/guide/theming.md as the true list of what a theme can use."""

import base64
import re
from dataclasses import replace
from pathlib import Path

import pytest
import uharfbuzz as hb

from storygen.draw.toolkit.palette import BASE_COLOURS
from storygen.kinds.registry import solved_of
from storygen.model.diagnostics import ContentError
from storygen.model.layout import Metrics
from storygen.read.config import SiteConfig
from storygen.site.pages.rendering import render_document, render_index
from storygen.site.pages.theme import Theme
from tests.draw.stories import laid_out

ROOT = Path(__file__).resolve().parents[2]
MANUAL = (ROOT / "docs/guide/theming.md").read_text(encoding="utf-8")
STORY = {
    "scenes": [
        {"with": ["a", "b"], "location": "Inn"},
        {"with": ["a"], "absent": ["b"]},
        {"with": ["a"], "absent": ["b"]},
        {"with": ["a", "b"], "dies": ["a"]},
    ]
}
SCHEDULE = {"trips": [{"from": "A", "dep": "6:00", "to": "B", "arr": "7:00", "units": ["1"]}]}


class Recorder(Theme):
    def render(self, name, **variables):
        self.variables = variables
        return super().render(name, **variables)


def variables_of(layout):
    solved = solved_of(layout)
    render_document(solved, "tales/one", SiteConfig(), theme := Recorder(None), solved.views())
    return theme.variables


def page_with(folder, **templates):
    (folder / "templates").mkdir()
    for name, source in templates.items():
        data = source if isinstance(source, bytes) else source.encode()
        (folder / "templates" / f"{name}.html").write_bytes(data)
    page = render_document(
        solved_of(laid_out(folder, STORY)), "one", SiteConfig(), Theme(folder / "templates")
    )
    return page.files["index.html"].decode()


def table(heading):
    """The names in backticks of each cell, for each row under a heading of the manual."""
    section = MANUAL.partition(f"# {heading}\n")[2].partition("\n#")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("| `")]
    return [[re.findall("`(.+?)`", cell) for cell in row] for row in rows]


def documented(*headings):
    rows = [row for heading in headings for row in table(heading)]
    return {path for [name], fields, _ in rows for path in (name, *(f"{name}.{it}" for it in fields))}


def paths(variables, prefix=""):
    for key, value in variables.items():
        yield prefix + key
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, dict) and key not in ("internal", "tables"):
                yield from paths(item, f"{prefix}{key}.")


@pytest.mark.parametrize("which", ["the index", "a story's or schedule's page"])
def test_the_manual_lists_exactly_the_template_variables(tmp_path, which):
    theme, given = Recorder(None), set()
    for data in (STORY, SCHEDULE):
        card = render_document(solved_of(laid_out(tmp_path, data)), "tales/one", SiteConfig(), theme).card
        if which == "the index":
            render_index([card], SiteConfig(), theme)
        given.update(paths(theme.variables))
    assert {path.replace("[]", "") for path in documented("On every page", f"On {which}")} == given


def test_the_manual_lists_exactly_the_templates_and_their_blocks():
    built_in = {
        file.name: re.findall(r"{%-? block (\w+)", file.read_text(encoding="utf-8"))
        for file in (ROOT / "templates").iterdir()
    }
    private = {
        name: []
        for name in re.findall("`(.+?)`", re.search(r"The templates (.+?) are private", MANUAL, re.DOTALL)[1])
    }
    assert {name: blocks for [name], _, blocks in table("Templates")} | private == built_in


def test_the_manuals_css_variables_are_set_and_used_and_none_of_the_base_is_missing(tmp_path):
    base = (ROOT / "site_src" / "theme" / "base.css").read_text(encoding="utf-8")
    css = "".join(file.read_text(encoding="utf-8") for file in ROOT.glob("site_src/theme/*.css"))
    css += variables_of(laid_out(tmp_path, STORY))["internal"]["css"]
    listed = {name for names, _ in table("Colours and fonts") for name in names}
    assert [name for name in listed if f"{name}:" not in css or f"var({name})" not in css] == []
    assert {*re.findall(r"(--[\w-]+):", base), *(f"--{name}" for name in BASE_COLOURS)} <= listed


def test_the_stylesheet_and_the_drawings_agree_on_the_base_colours():
    base = (ROOT / "site_src" / "theme" / "base.css").read_text(encoding="utf-8")
    for name in ("paper", "ink", "muted", "rule", "band"):
        assert tuple(re.findall(rf"--{name}: (#\w+)", base)) == BASE_COLOURS[name]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_template_replaces_its_namesake_alone_and_its_letters_join_the_font(tmp_path, encoding):
    page = page_with(tmp_path, footer="<footer>Łódź</footer>".encode(encoding))
    assert "\n<footer>Łódź</footer>" in page
    assert "colophon" not in page
    assert "Scene by scene" in page
    assert ord("Ł") in hb.Face(base64.b64decode(re.search(r"base64,([^)]+)", page)[1])).unicodes


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("\n{% if %}", "Expected an expression"),
        ("\n{{ page.titel }}", "titel"),
        ("\n{{ 1 / 0 }}", "ZeroDivisionError"),
        ("\n{% include 'nowhere.html' %}", "there is no template 'nowhere.html'"),
        ("\n{% include '../story.yaml' %}", "there is no template"),
        ("\n{% include 'footer.html' %}", "builtin/footer.html"),
        ("\ncafé".encode("cp1252"), "UTF-8"),
    ],
)
def test_a_fault_in_a_template_names_file_line_and_cause(tmp_path, source, message):
    with pytest.raises(ContentError, match=rf"templates/footer\.html:2\b.*{re.escape(message)}"):
        page_with(tmp_path, footer=source)


def test_check_finds_a_syntax_error_without_rendering(tmp_path):
    (tmp_path / "good.html").write_text("{{ not_known_yet }}")
    (tmp_path / "bad.html").write_text("{% for %}")
    Theme(tmp_path).check("good.html")
    with pytest.raises(ContentError, match=r"templates/bad\.html:1"):
        Theme(tmp_path).check("bad.html")


def test_the_text_version_tells_of_an_absence_where_it_starts_and_ends(tmp_path):
    [chapter] = variables_of(laid_out(tmp_path, STORY))["chapters"]
    told = [(scene["absent"], scene["back"], scene["dies"]) for scene in chapter["scenes"]]
    assert told == [([], [], []), (["b"], [], []), ([], [], []), ([], ["b"], ["a"])]


def test_metrics_are_set_against_the_best_and_optimal_only_where_proven(tmp_path):
    layout = laid_out(tmp_path, STORY, objectives=["linear", "count", "loose"])
    placements = [
        replace(placement, metrics=Metrics(count, linear, 0, 1), bound=bound, optimal=bound != 3)
        for placement, (count, linear, bound) in zip(
            layout.placements, [(8, 10, 10), (4, 15, 3), (2, 20, 2)], strict=True
        )
    ]
    objectives = variables_of(replace(layout, placements=tuple(placements)))["objectives"]
    count, linear, quadratic = (
        [tuple(each["metrics"][column][key] for key in ("ratio", "best", "optimal")) for each in objectives]
        for column in range(3)
    )
    assert count == [(2, False, False), (1, True, False), (0.5, False, True)]
    assert linear == [(1, True, True), (1.5, False, False), (2, False, False)]
    assert quadratic == [(None, True, False)] * 3


def test_a_new_theme_compiles_a_template_again_if_it_has_changed_or_is_confined(tmp_path):
    for word in ("old", "new"):
        (tmp_path / "t.html").write_text(word + "{{ call() }}")
        assert Theme(tmp_path).render("t.html", call=lambda: "!") == f"{word}!".encode()

    def unsafe():
        return "!"

    unsafe.unsafe_callable = True
    with pytest.raises(ContentError, match="not safely callable"):
        Theme(tmp_path, confined=True).render("t.html", call=unsafe)
