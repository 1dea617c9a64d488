"""The examples of docs/guide/handouts.md."""

import io
import re
import shlex
from pathlib import Path

from click.testing import CliRunner
from pypdf import PdfReader

from storygen.cli import main
from tests.draw.schedule.rosters import read, tables_of

PAGE = (Path(__file__).resolve().parents[4] / "docs/guide/handouts.md").read_text(encoding="utf-8")


def block(language):
    (text,) = re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)
    return text


def test_the_commands_draw_the_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shuttle.yaml").write_text(block("yaml"), encoding="utf-8")
    for command in block("sh").splitlines():
        assert CliRunner().invoke(main, shlex.split(command, comments=True)[1:]).exit_code == 0
    (page, *_) = PdfReader(io.BytesIO(Path("shuttle.pdf").read_bytes())).pages
    assert round(page.mediabox.width) == 842
    assert "Valid 14 Dec 2026 to 12 Jun 2027" in page.extract_text()
    assert Path("shuttle.png").read_bytes().startswith(b"\x89PNG")


def test_the_page_quotes_the_tables_of_its_example():
    found = tables_of(read(block("yaml")))
    assert f"`{found['duties'][1]['summary']}`" in PAGE
    rows = [
        (station["name"], each["time"], each["action"], each["train"], each["units"])
        for station in found["stations"]
        for each in station["changes"]
    ]
    assert len(rows) == 2
    assert all(f"| {' | '.join(row)} |" in PAGE for row in rows)


def field_names(value):
    if isinstance(value, dict):
        return {*value, *field_names([each for name, each in value.items() if name != "names"])}
    return {name for each in value for name in field_names(each)} if isinstance(value, list) else set()


def test_the_page_lists_every_field_that_a_template_gets():
    names = field_names(tables_of(read(block("yaml") + "rules: {turnaround: 20}")))
    assert {"rule", "legs", "counts", "action"} < names
    assert [name for name in names if f"`{name}`" not in PAGE] == []
