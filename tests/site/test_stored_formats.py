"""What release 0.1 stored, which every later release must open or still write. Never renew these files."""

import json
import shutil
from pathlib import Path

import pytest

import storygen
from storygen.site.output.manifest import MANIFEST_NAME
from tests.rendering import layout_json
from tests.site.sites import BROKEN_STORY, tree

STORED = Path(__file__).with_name("release-0.1")


@pytest.fixture
def old(site):
    """A site whose output is from that release, in which a and gone/rail were built."""
    for name in json.loads((STORED / "manifest.json").read_bytes())["files"]:
        site.write(f"public/{name}", "from an earlier release")
    shutil.copy(STORED / "manifest.json", site.public / MANIFEST_NAME)
    return site


def test_an_old_output_folder_is_brought_up_to_date(old):
    report = old.build()
    assert (report.ok, report.diagnostics) == (True, ())
    assert tree(old.public) == old.clean_build()


def test_a_broken_file_keeps_its_old_page_and_card(old):
    old.write("content/a.yaml", BROKEN_STORY)
    assert old.build().failed == ("a",)
    assert old.page("a").startswith("from an earlier release<p ")
    assert "may be out of date" in old.page("a")
    assert "Three in a row" in old.page("")


@pytest.mark.parametrize(("name", "mark"), [("story", "E6C72B"), ("schedule", "721094")])
def test_an_old_printout_still_matches_its_page(name, mark):
    assert storygen.load(STORED / f"{name}.yaml").revision == mark


def assert_holds(new, old, items, path="layout.json"):
    """Keys may be added; none may go, or change its value. Lists are compared up to so many items."""
    if isinstance(old, dict):
        for key in old:
            assert_holds(new[key], old[key], items, f"{path}/{key}")
    elif isinstance(old, list):
        for place, pair in enumerate(zip(new[:items], old[:items], strict=True)):
            assert_holds(*pair, items, f"{path}/{place}")
    else:
        assert new == pytest.approx(old, abs=1e-5), path


# The story has just one layout. Into how many layers a schedule is packed is no part of the format.
@pytest.mark.parametrize(("kind", "items"), [("story", None), ("schedule", 1)])
def test_layout_json_keeps_every_key_and_its_meaning(kind, items):
    new = json.loads(layout_json(storygen.layout(storygen.load(STORED / f"{kind}.yaml"), effort="draft")))
    assert_holds(new, json.loads((STORED / f"{kind}.layout.json").read_bytes()), items)
