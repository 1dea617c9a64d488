"""`documents` in storygen.yaml."""

import pytest

from storygen.model.diagnostics import Position
from storygen.read.patterns import Pattern
from storygen.site.commands.checking import check_site
from storygen.site.files.folders import Folders
from tests.site.sites import QUICK, tree

SCRIPT = "Draft: second\n\nINT. MILL\n\nADA\nA secret line.\n\nADA'S POV\nFog.\n"


@pytest.mark.parametrize(
    ("pattern", "named"),
    [
        ("*.xml", "a.xml"),
        ("p/*.xml", "p/a.xml p/é[1].xml"),
        ("p/?.*", "p/a.xml p/a.XML"),
        ("**/a.xml", "a.xml p/a.xml p/q/a.xml"),
        ("p/q/**", "p/q/a.xml"),
        ("p/é[1].xml", "p/é[1].xml"),
        ("p", ""),
    ],
)
def test_what_a_pattern_names(pattern, named):
    files = ("a.xml", "p/a.xml", "p/a.XML", "p/q/a.xml", "p/é[1].xml", "pp/a.xml.bak")
    assert [file for file in files if Pattern(pattern, Position("")).names(file)] == named.split()


def test_just_the_named_files_are_published_and_their_notes_fail_nothing(built):
    for name in (
        "plays/mill.fountain",
        "plays/.old.fountain",
        "plays/b.txt",
        "plays/in/c.fountain",
        "d.fountain",
    ):
        built.write(f"content/{name}", SCRIPT)
    built.write("storygen.yaml", f"{QUICK}documents: [plays/*.fountain]")
    report = built.build(strict=True)
    assert (report.ok, report.built, report.unchanged) == (True, ("plays/mill",), ("a", "more/b"))
    (note,) = report.diagnostics
    assert str(note).startswith("content/plays/mill.fountain:8:1: note: left out as directions")
    assert built.build().diagnostics == (note,)
    assert check_site(Folders.of(built.root)) == (3, (note,))
    assert not any(b"secret" in data for data in tree(built.public).values() if data)

    built.write("content/plays/mill.fountain", "Draft: third\n\nNobody speaks.")
    assert built.build().failed == ("plays/mill",)
    assert "ADA" in built.page("plays/mill")
    built.write("storygen.yaml", QUICK)
    assert built.build().ok
    assert not (built.public / "plays").exists()


def test_a_yaml_file_takes_the_place_of_its_source(site):
    site.write("storygen.yaml", f"{QUICK}documents: '*.fountain'")
    site.write("content/mill.fountain", SCRIPT)
    site.write("content/mill.yaml", "source: mill.fountain\ndraft: true")
    assert site.build().ok
    assert not (site.public / "mill").exists()
    site.write("content/mill.yaml", "scenes: [[a]]")
    assert "have one address" in site.build().diagnostics[0].message


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        (
            "content/*.yaml",
            'warning: "content/*.yaml" under `documents` names no file; it counts from content/',
        ),
        ("../*.xml", 'error: "../*.xml" names no files below content/'),
        ("/plays/*.xml", 'error: "/plays/*.xml" names no files below content/'),
    ],
)
def test_faults(site, pattern, message):
    site.write("storygen.yaml", f"documents: [{pattern}]")
    (found,) = check_site(Folders.of(site.root))[1]
    assert str(found).startswith(f"storygen.yaml:1:13: {message}")
