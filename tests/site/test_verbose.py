"""What a build says through the logger "storygen"."""

import logging
import re
import shutil

import pytest
from click.testing import CliRunner

from storygen.cli import main
from tests.site.sites import OTHER_STORY, QUICK, SCHEDULE, STORY


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.INFO, "storygen")
    return caplog


def reasons(site, log, **options):
    log.clear()
    site.build(**options)
    return dict(re.findall(r"^(\S+): building, because (.+)$", "\n".join(log.messages), re.MULTILINE))


def test_each_rebuild_has_its_reason(site, log):
    def both(reason):
        return {"a": reason, "more/b": reason}

    assert reasons(site, log) == both("the cache is new")
    assert reasons(site, log) == {}
    site.write("content/a.yaml", STORY + "tags: [x]\n")
    assert reasons(site, log) == {"a": "content/a.yaml has changed"}
    site.write("templates/footer.html", "")
    assert reasons(site, log) == both("a template has changed")
    site.write("storygen.yaml", QUICK + "title: Other\n")
    assert reasons(site, log, effort="draft") == both("storygen.yaml and --effort have changed")
    assert reasons(site, log, effort="draft", force=True) == both("--force was given")
    site.write("content/c.yaml", OTHER_STORY)
    assert reasons(site, log, effort="draft") == {"c": "it is new, or its last build failed"}
    shutil.rmtree(site.cache / "storygen-cache/files")
    (site.public / "c/layout.json").unlink()
    assert reasons(site, log, effort="draft") == {
        "c": "its layout.json is in neither the output nor the cache"
    }


def test_each_stage_has_its_time(built, log):
    built.write("content/rail.yaml", SCHEDULE)
    built.build()
    stages = re.findall(r"^rail: (.+) took \d+\.\d\d s$", "\n".join(log.messages), re.MULTILINE)
    assert stages == [
        "reading",
        "ordering at draft",
        "placing centered",
        "drawing",
        "paging at draft",
        "printing handout.pdf",
        "printing stations.pdf",
        "printing plan.xlsx",
    ]


def test_a_new_title_prints_the_handout_without_paging_it_again(built, log):
    built.write("content/rail.yaml", SCHEDULE)
    built.build()
    built.write("content/rail.yaml", SCHEDULE + "title: New\n")
    log.clear()
    built.build()
    assert re.findall(r"^rail: (.+) took", "\n".join(log.messages), re.MULTILINE) == [
        "reading",
        "drawing",
        "printing handout.pdf",
        "printing stations.pdf",
        "printing plan.xlsx",
    ]


def test_the_traceback_of_a_failure_shows_with_the_flag_alone(site):
    site.write("templates/footer.html", "{{ 1 // 0 }}")
    plain, verbose = (
        CliRunner().invoke(main, ["build", str(site.root), *flag]) for flag in ([], ["--verbose"])
    )
    assert (plain.exit_code, verbose.exit_code) == (1, 1)
    assert "Traceback" not in plain.output
    assert re.search(r"(?s)a: drawing failed after .*Traceback.*theme\.py.*ZeroDivisionError", verbose.stderr)
    assert logging.getLogger("storygen").handlers == []
