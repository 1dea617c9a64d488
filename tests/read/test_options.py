import pytest

from storygen.model.options import LayoutOptions, Spacing
from storygen.read.colors import css_color
from storygen.read.config import SiteConfig, read_config


def options(folder, layout):
    return folder.load(f"scenes: [[a]]\nlayout: {{{layout}}}").options


def test_every_option(folder):
    layout = (
        "objectives: [Loose, centred], spacing: {together: 0.5, apart: 2}, Min-Radius: 3, effort: best, "
        "straight_trips: no, axis: time, paper: a4, break_after: 12, max_height: 7.5"
    )
    assert options(folder, layout) == LayoutOptions(
        ("loose", "centered"), Spacing(0.5, 2), 3, "best", False, "time", "A4", 12, 7.5
    )


def test_a_file_overrides_its_site_key_by_key(folder):
    folder.write("storygen.yaml", "layout: {spacing: {together: 2, apart: 3}, paper: letter}")
    assert options(folder, "spacing: {apart: 5}") == LayoutOptions(spacing=Spacing(2, 5), paper="letter")


def test_a_file_keeps_changes_or_lifts_the_height_limit_of_its_site(folder):
    folder.write("storygen.yaml", "layout: {max_height: 9}")
    layouts = ("effort: draft", "max_height: ", "max_height: 4", "max_height: off")
    assert [options(folder, layout).max_height for layout in layouts] == [9, 9, 4, None]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("spacing: {apart: 0}", "write a positive number"),
        ("spacing: -1", "write a positive number"),
        ("min_radius: nan", "write a positive number"),
        ("min_radius: wide", "is not a number"),
        ("objectives: []", "name at least one"),
        ("objectives: [count, count]", "listed twice"),
        ("objective: count", 'did you mean "objectives"?'),
        *((f"break_after: {typed}", "such as 20, or off") for typed in ("0", "-3", "2.5", "on", "²")),
        *((f"max_height: {typed}", "such as 20, or off") for typed in ("tall", "on", "20 rows")),
        *((f"max_height: {typed}", "write a positive number") for typed in ("0", "-3", "nan", "inf")),
        ("paper: A2", "write A3, A4, letter or tabloid"),
    ],
)
def test_errors(folder, layout, message):
    assert message in folder.error(f"scenes: [[a]]\nlayout: {{{layout}}}")


def test_the_site_settings_are_optional(folder):
    assert read_config(folder.path / "none.yaml", "none.yaml") == SiteConfig()
    assert read_config(folder.write("s.yaml", "# nothing yet"), "s.yaml") == SiteConfig()
    assert read_config(folder.write("s.yaml", "Title: Mine"), "s.yaml") == SiteConfig("Mine")


@pytest.mark.parametrize(
    "typed", ["crimson", "Crimson", "#DC143C", "dc143c", "rgb(220, 20, 60)", "hsl(348 83.3% 47.1%)"]
)
def test_colours(typed):
    assert css_color(typed) == "#dc143c"


@pytest.mark.parametrize("typed", ["transparent", "#dc143c80", "rgb(", "url(x)", 'red" onload="x'])
def test_what_is_no_opaque_colour(typed):
    assert css_color(typed) == ""
