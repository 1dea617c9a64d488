import inspect
import subprocess
import sys

import pytest

import storygen
from tests.site.sites import BROKEN_STORY, QUICK, SCHEDULE, STORY, Site, python


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path, None)
    site.write("storygen.yaml", QUICK)
    site.write("content/deep/a.yaml", STORY)
    return site


@pytest.fixture
def document(site):
    return storygen.load(str(site.root / "content/deep/a.yaml"))


def test_load_takes_the_defaults_of_the_site_around_the_file(document):
    assert (document.title, document.options.objectives) == ("Three friends", ("centered",))


@pytest.mark.parametrize("name", ["bad.yaml", "missing.yaml", "deep"])
def test_load_raises_one_error_for_any_bad_file(site, name):
    site.write("content/bad.yaml", BROKEN_STORY)
    with pytest.raises(storygen.ContentError, match=name):
        storygen.load(site.root / "content" / name)


def test_options_override_the_documents_own(document):
    layout = storygen.layout(document, objectives=["loose", "centered"], spacing=(1, 3), min_radius=2)
    assert [placement.objective for placement in layout.placements] == ["loose", "centered"]
    assert layout.placements[1].metrics.height == 4
    assert storygen.render_svg(layout) == storygen.render_svg(layout, "loose")
    assert 'data-character="ann"' in storygen.render_svg(layout, objective="centered")
    with pytest.raises(ValueError, match="one of loose, centered"):
        storygen.render_svg(layout, "linear")


@pytest.mark.parametrize(
    ("spacing", "height"), [(2, 4), (2.0, 4), ([1, 3], 4), ({"apart": 0.5}, 1.5), ({"together": 3}, 4)]
)
def test_spacing_may_be_given_as_in_a_file(document, spacing, height):
    assert storygen.layout(document, spacing=spacing).placements[0].metrics.height == height


def test_a_schedules_options_can_be_overridden_too(site):
    document = storygen.load(site.write("content/rail.yaml", SCHEDULE))
    layout = storygen.layout(document, axis="time", straight_trips=False)
    assert layout.document.options.straight_trips is False
    assert storygen.render_svg(layout) != storygen.render_svg(storygen.layout(document, straight_trips=False))


@pytest.mark.parametrize(
    "options",
    [
        *({"objectives": bad} for bad in ("pretty", [])),
        *({"spacing": bad} for bad in ((1, 0), (1, 2, 3), "12", {"appart": 2}, float("nan"))),
        *({"jobs": bad} for bad in (0, 1.5)),
        {"effort": "huge"},
        {"min_radius": 1e300},
        {"max_height": 0},
        {"axis": "true"},
    ],
)
def test_a_bad_option_is_a_value_error(document, options):
    with pytest.raises(ValueError, match="must be"):
        storygen.layout(document, **options)


def test_a_wrong_argument_says_what_is_expected(document):
    with pytest.raises(TypeError, match=r"storygen\.load"):
        storygen.layout("a.yaml")
    with pytest.raises(TypeError, match=r"storygen\.layout"):
        storygen.render_svg(document)


def test_layout_is_a_plain_function():
    assert inspect.isfunction(storygen.layout)


def test_layout_shows_its_signature():
    assert "objectives" in inspect.signature(storygen.layout).parameters


def test_importing_is_light():
    modules = python("import storygen, sys; print(*sys.modules)").stdout.split()
    assert "storygen.api" in modules
    assert not {"numpy", "scipy", "ortools", "llvmlite", "jinja2", "rich", "yaml", "click"} & set(modules)


def test_build_is_silent_and_safe_in_a_script_with_no_main_guard(site):
    site.write("content/bad.yaml", BROKEN_STORY)
    site.write("yaml.py", "raise SystemExit('the current folder is not for imports')")
    script = site.write(
        "tools/script.py", "import storygen\nr = storygen.build(jobs=2)\nprint(r.ok, r.built, r.failed)"
    )
    result = subprocess.run([sys.executable, script], cwd=site.root, capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("False ('deep/a',) ('bad',)\n", "")


def test_build_raises_if_it_cannot_begin(tmp_path):
    with pytest.raises(storygen.BuildError, match="not a folder"):
        storygen.build(tmp_path / "nowhere")
