"""The examples in the pages on building, played from top to bottom as a reader would."""

import doctest
import inspect
import json
import re
import shlex
from pathlib import Path

import click
import pytest
import yaml
from click.testing import CliRunner

import storygen
from storygen.cli import main
from tests.site.sites import SCHEDULE, STORY

DOCS = Path(__file__).resolve().parents[1] / "docs"
README = DOCS.with_name("README.md")
PAGES = ("tutorial", "commands", "python-api", "output", "overview", "comparisons", "publishing")
BLOCK = re.compile(r"(?P<prose>.*?)^```(?P<language>\w+)\n(?P<code>.*?)^```$", re.DOTALL | re.MULTILINE)


def page(name):
    return (DOCS / "guide" / f"{name}.md").read_text(encoding="utf-8")


def rounded(text):
    return json.loads(text, parse_float=lambda number: round(float(number), 6))


class Reader:
    """A `console` or `pycon` block is run. A file is saved, or if JSON compared, under the name before it."""

    def __init__(self, change_folder):
        self.change_folder, self.names = change_folder, {}

    def follow(self, prose, language, code):
        for old, new, name in re.findall(r"Change `(.+?)` to `(.+?)` in `(.+?)`", prose):
            Path(name).write_text(Path(name).read_text().replace(old, new))
        if language in ("yaml", "csv", "json", "fountain"):
            path = Path(re.findall(r"`([\w./-]+\.(?:ya?ml|csv|json|fountain))`", prose)[-1])
            if language == "json":
                assert rounded(path.read_bytes()) == rounded(code)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(code, encoding="utf-8")
        elif language != "text":
            getattr(self, language)(code)

    def console(self, code):
        for step in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
            command, _, expected = step.partition("\n")
            program, *arguments = shlex.split(command)
            if program == "cd":
                self.change_folder(*arguments)
                continue
            assert program == "storygen"
            result = CliRunner().invoke(main, arguments, catch_exceptions=False)
            shown = result.output.replace("\\", "/")
            assert doctest.OutputChecker().check_output(expected, shown, doctest.ELLIPSIS), shown
            assert result.exit_code == (": error: " in expected)

    def pycon(self, code):
        session = doctest.DocTestParser().get_doctest(code, self.names, "page", None, 0)
        outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session, clear_globs=False)
        assert (outcome.failed, outcome.attempted) == (0, code.count(">>> "))
        self.names = session.globs

    def sh(self, code):
        """These would run for ever, or need a server. Their options must exist."""
        for program, name, *arguments in (shlex.split(line, comments=True) for line in code.splitlines()):
            if program == "storygen":
                command = main.commands[name]
                assert command.make_parser(click.Context(command)).parse_args(arguments)[1] == []


@pytest.mark.parametrize("name", PAGES)
def test_the_examples_do_what_the_page_says(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    reader, blocks = Reader(monkeypatch.chdir), list(BLOCK.finditer(page(name)))
    assert 2 * len(blocks) == page(name).count("```") > 0
    for block in blocks:
        reader.follow(**block.groupdict())
    for path in re.findall(r"`(public/[\w/]+\.\w+)`", page(name)):
        assert Path(path).is_file()


@pytest.mark.parametrize("path", [README, *sorted(DOCS.rglob("*.md"))], ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", path.read_text(encoding="utf-8")):
        linked = (path.parent / target if target else path).read_bytes().decode(errors="replace")
        headings = re.findall(r"^#+ (.+)", linked, re.MULTILINE)
        assert anchor in ["", *(re.sub(r"[^\w-]", "", title.lower().replace(" ", "-")) for title in headings)]


def test_the_readme_lists_every_page_and_its_files_build(tmp_path, monkeypatch):
    text = README.read_text(encoding="utf-8")
    pages = [path.relative_to(README.parent).as_posix() for path in DOCS.rglob("*.md")]
    assert [name for name in pages if f"({name})" not in text] == []
    monkeypatch.chdir(tmp_path)
    reader = Reader(monkeypatch.chdir)
    for block in BLOCK.finditer(text):
        reader.follow(**block.groupdict())
    report = storygen.build(strict=True)
    assert (report.ok, report.built) == (True, ("lunch", "shuttle"))


@pytest.mark.parametrize("name", main.commands)
def test_each_command_has_its_options_described(name):
    section = page("commands").partition(f"\n## {name}\n")[2].partition("\n## ")[0]
    options = [flag for option in main.commands[name].params for flag in option.opts if flag[0] == "-"]
    assert section
    assert [flag for flag in options if f"`{flag}" not in section] == []


def test_the_gitlab_job_builds_with_the_cache_and_publishes_the_output(tmp_path, monkeypatch):
    (code,) = [block["code"] for block in BLOCK.finditer(page("publishing")) if block["language"] == "yaml"]
    job = yaml.safe_load(code)["pages"]
    monkeypatch.chdir(tmp_path)
    Path("content").mkdir()
    Reader(None).console(f"$ {job['script'][-1]}\n...")
    assert Path(*job["cache"]["paths"]).is_dir()
    assert Path(*job["artifacts"]["paths"], "index.html").is_file()


@pytest.mark.parametrize("name", storygen.__all__)
def test_each_public_name_is_described_with_its_signature(name):
    public, signature = getattr(storygen, name), ""
    if not inspect.isclass(public):
        parameters = inspect.signature(public).parameters.values()
        signature = inspect.Signature([one.replace(annotation=one.empty) for one in parameters])
    assert f"`storygen.{name}{signature}`" in page("python-api")


def test_the_described_attributes_exist(tmp_path):
    (tmp_path / "content").mkdir()
    for name, text in {"story.yaml": STORY, "rail.yaml": SCHEDULE, "content/bad.yaml": "scenes: ["}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "both.yaml").write_text("compare: {before: rail.yaml, after: rail.yaml}")
    story, schedule = (storygen.load(tmp_path / name) for name in ("story.yaml", "rail.yaml"))
    layout, report = storygen.layout(story, effort="draft", objectives="centered"), storygen.build(tmp_path)
    (placement,), scene, (error, *_) = layout.placements, story.scenes[0], report.diagnostics
    samples = {
        "Any document": schedule,
        "Its `options`": story.options,
        "A story": story,
        "A character": story.characters[0],
        "A scene": scene,
        "A meeting": scene.meetings[0],
        "A schedule": schedule,
        "A week": (week := storygen.load(README.with_name("content") / "rail/moorland-week.yaml")),
        "A spare": week.spares[0],
        "A departure or an arrival": schedule.trips[0].departure,
        "A unit": schedule.units[0],
        "A trip": schedule.trips[0],
        "A comparison": storygen.load(tmp_path / "both.yaml"),
        "A layout": layout,
        "Its `ordering`": layout.ordering,
        "A group": layout.ordering.layers[0][0],
        "A placement": placement,
        "Its `metrics`": placement.metrics,
        "A gap": placement.gaps[0],
        "A report": report,
        "A diagnostic": error,
        "Its `position`": error.position,
    }
    rows = dict(re.findall(r"^\| ((?:A|Its|Any) .+?) \| (.+) \|$", page("python-api"), re.MULTILINE))
    assert rows.keys() == samples.keys()
    for owner, cell in rows.items():
        assert [name for name in re.findall(r"`(\w+)`", cell) if not hasattr(samples[owner], name)] == []
