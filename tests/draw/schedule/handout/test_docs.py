"""The examples of the pages on handouts, station sheets and Excel."""

import io
import re
import shlex
from pathlib import Path

from click.testing import CliRunner
from pypdf import PdfReader

from storygen.cli import main
from storygen.draw.schedule.full_names import in_full
from storygen.draw.schedule.handout.station_sheets import stay_table
from storygen.draw.schedule.stays import Stays
from tests.draw.schedule.rosters import read, tables_of

GUIDE = Path(__file__).resolve().parents[4] / "docs/guide"
PAGE = (GUIDE / "handouts.md").read_text(encoding="utf-8")


def block(language, page=PAGE):
    (text,) = re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)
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


def test_the_pages_on_stations_and_excel(tmp_path, monkeypatch):
    stations, excel = ((GUIDE / name).read_text(encoding="utf-8") for name in ("stations.md", "excel.md"))
    monkeypatch.chdir(tmp_path)
    Path("yard.yaml").write_text(block("yaml", stations), encoding="utf-8")
    for command in (block("sh", stations) + block("sh", excel)).splitlines():
        assert CliRunner().invoke(main, shlex.split(command)[1:]).exit_code == 0
    day_types = in_full(read(block("yaml", stations)))
    cells = stay_table(day_types[0].schedule, Stays(day_types).entries("Yard", (0,))).rows[-1].cells
    assert " | ".join(cells[place] for place in (1, 3, 4, 7, 8, 11, 12)) in stations


def field_names(value):
    if isinstance(value, dict):
        return {*value, *field_names([each for name, each in value.items() if name != "names"])}
    return {name for each in value for name in field_names(each)} if isinstance(value, list) else set()


def test_the_page_lists_every_field_that_a_template_gets():
    names = field_names(tables_of(read(block("yaml") + "rules: {turnaround: 20}")))
    assert {"rule", "legs", "counts", "action"} < names
    assert [name for name in names if f"`{name}`" not in PAGE] == []
