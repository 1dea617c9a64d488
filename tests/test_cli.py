import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from storygen.cli import main
from tests.site.sites import BROKEN_STORY, QUICK, SCHEDULE, STORY, WARNED_SCHEDULE, Site, python, tree


@pytest.fixture
def site(tmp_path, monkeypatch):
    site = Site(tmp_path / "site", None)
    site.write("storygen.yaml", QUICK)
    site.write("content/a.yaml", STORY)
    monkeypatch.chdir(site.root)
    return site


def run(command):
    return CliRunner().invoke(main, command, catch_exceptions=False)


def test_a_broken_file_does_not_stop_the_others(site):
    site.write("content/bad.yaml", BROKEN_STORY)
    result = run("build")
    assert result.exit_code == 1
    message, excerpt = result.stderr.splitlines()
    assert message.startswith("content/bad.yaml:3:11: error: ")
    assert excerpt.strip() == "- [ann, zed]"
    assert "[2/2] a: " in result.stdout
    assert "public: 1 built, 1 failed; 1 error, 0 warnings" in result.stdout
    assert "\x1b" not in result.output
    assert "Three friends" in site.page("a")


def test_the_bytes_do_not_depend_on_jobs_hash_seeds_or_the_console(site, tmp_path):
    (site.root / "storygen.yaml").unlink()
    site.write("content/物語.yaml", SCHEDULE)
    for jobs in ("1", "3"):
        folders = ["--output", tmp_path / jobs, "--cache", tmp_path / f"cache-{jobs}"]
        environment = os.environ | {"PYTHONHASHSEED": jobs, "PYTHONIOENCODING": "cp1252"}
        command = [sys.executable, "-m", "storygen", "build", "--jobs", jobs, "--effort", "draft", *folders]
        assert subprocess.run(command, env=environment, capture_output=True).returncode == 0
    assert "物語/handout.pdf" in tree(tmp_path / "1")
    assert tree(tmp_path / "1") == tree(tmp_path / "3")


def test_redirected_output_is_utf_8_whatever_the_code_page(site):
    site.write("物語.yaml", WARNED_SCHEDULE)
    site.write("less.yaml", SCHEDULE.rpartition("  - ")[0])
    command = [sys.executable, "-m", "storygen", "compare", "物語.yaml", "less.yaml"]
    result = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)
    assert "−1".encode() in result.stdout
    assert "物語.yaml".encode() in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_live_display(site):
    code = "import pty, sys; pty.spawn([sys.executable, '-m', 'storygen', 'build'])"
    environment = {name: value for name, value in os.environ.items() if name != "CI"} | {"TERM": "xterm"}
    shown = python(code, env=environment, stdin=subprocess.DEVNULL).stdout
    assert "\x1b[?25l" in shown  # the cursor is hidden for the display,
    assert "\x1b[?25h" in shown  # and comes back
    assert "public: 1 built" in shown


@pytest.mark.parametrize(
    "command",
    [
        "frobnicate",
        "build nowhere",
        "build --content nowhere",
        "build --effort huge",
        "build --jobs 0",
        "build --poll",
        "serve --port 70000",
        "check nowhere.yaml",
        "draw content/a.yaml",
        "draw content/a.yaml -o a.gif",
        "draw content/a.yaml -o a.svg --objective pretty",
        "import content/a.yaml -o a.csv",
        "new",
    ],
)
def test_wrong_usage_is_status_2(site, command):
    before = tree(site.root)
    assert run(command).exit_code == 2
    assert tree(site.root) == before


@pytest.mark.parametrize(
    "command",
    [
        "build --output content",
        "build --output storygen.yaml/x",
        "build --watch --output content",
        "serve --port 0 --output content",
        "build content",
        "draw content/a.yaml -o storygen.yaml/a.svg",
        "new .",
    ],
)
def test_a_refusal_is_status_1_and_one_line(site, command):
    result = run(command)
    assert result.exit_code == 1
    assert result.stderr.startswith("storygen: error: ")
    assert result.stderr.count("\n") == 1


def test_check_reports_everything_and_writes_nothing(site):
    site.write("storygen.yaml", "titel: x")
    site.write("content/bad.yaml", BROKEN_STORY)
    site.write("content/rail.yaml", WARNED_SCHEDULE)
    site.write("content/a.yml", STORY)
    before = tree(site.root)
    result = run("check")
    assert result.exit_code == 1
    places = [line.partition(":")[0] for line in result.stderr.splitlines() if not line.startswith(" ")]
    assert places == ["storygen.yaml", "content/a.yml", "content/bad.yaml", "content/rail.yaml"]
    assert tree(site.root) == before


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("templates/footer.html", "\n{% if %}"),
        ("site_src/a/centered.svg", "<svg/>"),
        ("site_src/index.html", "mine"),
        ("content/index.html.yaml", STORY),
    ],
)
def test_check_finds_what_a_build_finds_in_the_theme_and_the_addresses(site, name, text):
    site.write(name, text)
    checked, built = run("check"), run("build --jobs 1")
    assert (checked.exit_code, checked.stderr) == (1, built.stderr)
    assert name in checked.stderr


def test_a_build_outlives_the_reader_of_its_log(site):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as log:
        result = subprocess.run(
            [sys.executable, "-m", "storygen", "build"], stdout=log, stderr=subprocess.PIPE
        )
    assert (result.returncode, result.stderr) == (0, b"")
    assert "Three friends" in site.page("a")


def test_check_takes_a_file_and_fails_on_warnings_only_if_strict(site):
    site.write("content/rail.yaml", WARNED_SCHEDULE)
    result = run("check content/rail.yaml")
    assert (result.exit_code, result.stdout) == (0, "Checked 1 file: 0 errors, 1 warning\n")
    assert result.stderr.startswith("content/rail.yaml:3:")
    assert [run(f"check --strict {path}").exit_code for path in ("content/rail.yaml", ".")] == [1, 1]
    assert [run(f"check --strict {path}").exit_code for path in ("content/a.yaml", "storygen.yaml")] == [0, 0]


def test_a_file_cannot_send_commands_to_the_terminal(site):
    site.write("content/bad.yaml", "scenes: [\x1b]0;title\x07")
    result = CliRunner().invoke(main, "check content/bad.yaml")
    assert result.exit_code == 1
    assert not {"\x1b", "\x07"} & set(result.output)


@pytest.mark.parametrize("text", [STORY, SCHEDULE], ids=["story", "schedule"])
@pytest.mark.parametrize(
    ("suffix", "mark"), [("svg", b"data-character="), ("PNG", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_draw_writes_each_format(site, text, suffix, mark):
    site.write("content/x.yaml", text)
    assert run(f"draw content/x.yaml -o new/x.{suffix}").exit_code == 0
    assert mark in Path(f"new/x.{suffix}").read_bytes()


def test_draw_gives_what_the_gallery_shows(site):
    site.write("storygen.yaml", "layout: {objectives: [centered, linear], spacing: {apart: 2}}")
    assert run("build --effort draft --jobs 1").exit_code == 0
    for options, name in (("", "layout.json"), ("", "centered.svg"), ("--objective linear", "linear.svg")):
        run(f"draw content/a.yaml --effort draft -o {name} {options}")
        assert Path(name).read_bytes() == (site.public / "a" / name).read_bytes()
    run("draw content/a.yaml -o loose.json --objective loose")
    assert list(json.loads(Path("loose.json").read_bytes())["layouts"]) == ["loose"]


def test_draw_leaves_the_old_drawing_if_the_file_is_broken(site):
    old = site.write("a.svg", "old")
    site.write("content/a.yaml", BROKEN_STORY)
    result = run("draw content/a.yaml -o a.svg")
    assert (result.exit_code, old.read_text()) == (1, "old")
    assert result.stderr.startswith("content/a.yaml:3:11: error: ")


@pytest.mark.parametrize("file", ["film.json", "film.yaml"])
def test_draw_does_not_replace_its_own_input(site, file):
    text = '{"characters": [{"id": "a", "name": "Ann"}], "scenes": [["a"]]}'
    source = site.write("film.json", text)
    site.write("film.yaml", "source: film.json")
    result = run(f"draw {file} -o content/../film.json")
    assert (result.exit_code, source.read_text()) == (1, text)
    assert "is the input" in result.stderr


def test_import_writes_yaml_that_draws_alike_and_spares_edits(site):
    site.write("table.csv", 'scene,with\n1,"Ann, Bob"\n2,"Bob, Cy"\n')
    assert [run("import table.csv -o table.yaml").exit_code for _ in range(2)] == [0, 0]
    run("draw table.csv -o source.json")
    run("draw table.yaml -o imported.json")
    assert Path("source.json").read_bytes() == Path("imported.json").read_bytes()

    edited = site.write("table.yaml", "my edits")
    assert (run("import table.csv -o table.yaml").exit_code, edited.read_text()) == (1, "my edits")
    assert run("import table.csv -o table.yaml --force").exit_code == 0
    assert "Bob" in edited.read_text()


def test_new_makes_a_site_that_passes_a_strict_check(site):
    assert run("new '../my site'").exit_code == 0
    assert run("check --strict '../my site'").stdout == "Checked 2 files: 0 errors, 0 warnings\n"


@pytest.mark.parametrize("command", ["build content", "check content"])
def test_the_content_folder_is_not_taken_for_a_site(site, command):
    result = run(command)
    assert result.exit_code == 1
    assert f"name the site itself, {site.root.resolve()}" in result.stderr


def test_settings_under_the_wrong_suffix_draw_a_warning(site):
    (site.root / "storygen.yaml").rename(site.root / "storygen.yml")
    assert run("check").stderr == "storygen.yml:1:1: warning: this is not read; rename it storygen.yaml\n"


def test_a_build_with_no_document_says_why(site):
    (site.root / "content/a.yaml").rename(site.root / "content/a.txt")
    assert "public: nothing built, as content holds no YAML file" in run("build").stdout
