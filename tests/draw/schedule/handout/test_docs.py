"""The examples of docs/guide/handouts.md."""

import io
import re
import shlex
from pathlib import Path

from click.testing import CliRunner
from pypdf import PdfReader

from storygen.cli import main
from storygen.draw.schedule import figures, tables
from tests.draw.schedule.rosters import read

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
    found = tables.schedule_tables(read(block("yaml")))
    assert f"`{found.duties[1].summary}`" in PAGE
    rows = [
        (station.name, each.time, each.action, each.train, each.units)
        for station in found.stations
        for each in station.changes
    ]
    assert len(rows) == 2
    assert all(f"| {' | '.join(row)} |" in PAGE for row in rows)


def test_the_page_lists_every_field_that_a_template_gets():
    for kind in (
        tables.Tables,
        tables.Duty,
        tables.Leg,
        tables.Station,
        tables.Change,
        tables.Fault,
        figures.Figures,
        figures.Fleet,
        figures.Usage,
        figures.Balance,
    ):
        assert [name for name in dir(kind) if not name.startswith("_") and f"`{name}`" not in PAGE] == []
