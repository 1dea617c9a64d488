"""The cache's pruning, and the versions in its keys."""

import importlib.metadata
import os
import re
import shutil
import tomllib
from pathlib import Path

import pytest

import storygen
from storygen.site.cache import fingerprints
from storygen.site.cache import store as cache_module
from storygen.site.cache.store import Cache
from tests.site.sites import STORY

PACKAGE = Path(storygen.__file__).parent


def test_pruning_keeps_what_is_used_and_the_newest_of_the_rest(tmp_path, monkeypatch):
    monkeypatch.setitem(cache_module.SPARE_BYTES, "files", 25_000)
    cache = Cache.open(tmp_path)
    names = [cache.store_file(bytes([number]) * 10_000) for number in range(5)]
    for age, name in enumerate(names):
        os.utime(cache.home / "files" / name, (age, age))
    cache.prune("files", {names[0]})
    assert [cache.lists_file(name) for name in names] == [True, False, False, True, True]


def test_the_cache_does_not_grow_with_the_number_of_edits(built, monkeypatch):
    for shelf in cache_module.SPARE_BYTES:
        monkeypatch.setitem(cache_module.SPARE_BYTES, shelf, 0)
    size = len(list(built.cache.rglob("*")))
    built.write("content/a.yaml", STORY + "  - [ann, bob, cy]\n")
    built.build()
    assert len(list(built.cache.rglob("*"))) == size
    shutil.rmtree(built.public)
    built.build()
    assert built.stages == []


@pytest.fixture
def versions(tmp_path, monkeypatch):
    """The versions of a copy of the package, worked out anew at each call."""
    shutil.copytree(PACKAGE, tmp_path / "storygen", ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(fingerprints, "_PACKAGE", tmp_path / "storygen")
    monkeypatch.setattr(fingerprints, "solver_version", fingerprints.solver_version.__wrapped__)
    monkeypatch.syspath_prepend(tmp_path)
    return lambda: (fingerprints.solver_version(), fingerprints.page_version.__wrapped__())


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("storygen/solve/routing.py", [True, True]),
        ("storygen/draw/toolkit/picture.py", [False, True]),
        ("storygen/read/document.py", [False, True]),
        ("ortools-99.0.dist-info", [True, True]),
        ("Jinja2-99.0.dist-info", [False, True]),
        ("unrelated-1.0.dist-info", [False, False]),
    ],
)
def test_the_keys_follow_our_code_and_our_libraries(versions, tmp_path, name, changes):
    before = versions()
    (tmp_path / name).write_text("changed")
    assert [old != new for old, new in zip(before, versions(), strict=True)] == changes


def test_every_dependency_that_shapes_the_output_is_in_the_keys():
    project = tomllib.loads((PACKAGE.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    names = {re.sub(r"[-.]", "_", re.match(r"[\w.-]+", line)[0]).lower() for line in project["dependencies"]}
    keyed = fingerprints.SOLVERS + fingerprints.READERS_AND_WRITERS
    assert names - {"click", "rich", "watchdog"} <= set(keyed)
    assert ("ortools", importlib.metadata.version("ortools")) in fingerprints.installed_versions(keyed)
