import io
import re

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

import storygen
from storygen.cli import main
from storygen.draw.schedule.handout.single_sheets import station_sheet, unit_sheet
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import EXAMPLES, random_schedule, read, tables_of

COAST = EXAMPLES / "coast.yaml"


def test_a_unit_has_its_own_trains_and_couplings():
    (leaf,) = unit_sheet(storygen.load(COAST), "0764")
    sheet = Picture(str(leaf.as_element()))
    assert (round(sheet.width), round(sheet.height)) == (595, 842)
    assert sheet.texts("strong")[:4] == ["711", "712", "715", "716"]
    assert "Couple to 0761 before departure" in " ".join(sheet.texts())
    assert "Lighthouse Point" in sheet.texts()


@pytest.mark.parametrize("name", ["Dp", "depot"])
def test_a_station_is_found_by_its_code_or_its_name(name):
    (leaf,) = station_sheet(storygen.load(COAST), name)
    assert Picture(str(leaf.as_element())).texts("page-title") == ["Depot"]


FAULTY = """
stations: {Aa: Ash, Bb: Birch, Cc: Cedar}
rules: {turnaround: 10, overlaps: warn, max_units: 1}
units: {u1: {next: u1}, u2: {}}
trips:
  - {train: 101, from: Aa, dep: 06:00, to: Bb, arr: 06:50, units: [u1], track: {from: 1, to: 2a}}
  - {train: 102, from: Bb, dep: 06:55, to: Aa, arr: 07:30, units: [u1, u2]}
  - {train: 103, from: Cc, dep: 08:00, to: Bb, arr: 09:00, units: [u1]}
  - {from: Bb, dep: 08:50, to: Cc, arr: 09:30, units: [u1]}
"""


def words(leaves):
    return " ".join(text for leaf in leaves for text in Picture(str(leaf.as_element())).texts())


def test_no_sheet_has_a_bare_code():
    unit = words(unit_sheet(read(FAULTY), "u1"))
    assert "arrived at Ash, not at Cedar" in unit
    assert "must turn at Birch in 5 min" in unit
    assert "Birch, track 2a" in unit
    stations = [words(station_sheet(read(FAULTY), name)) for name in ("Ash", "Birch", "Cedar")]
    assert not re.search(r"\b(Aa|Bb|Cc)\b", " ".join([unit, *stations]))


def test_the_table_of_couplings_says_where_a_unit_jumps_to():
    changes = [
        change["units"] for station in tables_of(read(FAULTY))["stations"] for change in station["changes"]
    ]
    assert "u1 (on to 103 at 08:00, but at Cc); u2 (end of duty)" in changes


def test_both_stations_of_a_jump_are_warned():
    ash, cedar = (words(station_sheet(read(FAULTY), name)) for name in ("Ash", "Cedar"))
    assert "Warning: goes on from Cedar (103, 08:00), but no trip takes it there" in ash
    assert "Warning: was last at Ash (102, 07:30), but no trip brings it here" in cedar
    allowed = words(station_sheet(read(FAULTY.replace("turnaround: 10", "jumps: allow")), "Ash"))
    assert "Goes on from Cedar (103, 08:00)" in allowed
    assert "no trip takes" not in allowed


def test_a_unit_of_a_week_has_a_sheet_for_each_day_type():
    week = read("""
units: {a: {next: a, spare: {Sun: X}}, b: {}}
trips:
  - {train: 1, days: Mon-Fri, from: X, dep: 06:00, to: X, arr: 07:00, units: [a]}
  - {train: 2, days: Sat, from: X, dep: 09:00, to: X, arr: 10:00, units: [a]}
  - {train: 3, days: Sun, from: X, dep: 09:00, to: X, arr: 10:00, units: [b]}
""")
    weekdays, saturday, sunday = (words([leaf]) for leaf in unit_sheet(week, "a"))
    assert (
        "On to 1 at 06:00 the next day, at X (Mon–Thu) · On to 2 at 09:00 the next day, at X (Fri)"
        in weekdays
    )
    assert "On to 1 at 06:00, 2 days later, at X" in saturday
    assert "Spare" in sunday


@pytest.mark.parametrize("seed", range(4))
def test_nothing_is_overprinted(seed):
    schedule = random_schedule(seed, 9, 45)
    for leaf in (
        *unit_sheet(schedule, schedule.units[0].id),
        *station_sheet(schedule, schedule.trips[0].origin),
    ):
        assert (Picture(str(leaf.as_element())).overlaps(), Picture(str(leaf.as_element())).cut_off(20)) == (
            [],
            [],
        )


def test_the_command(tmp_path):
    def draw(*options, output="a.pdf"):
        return CliRunner().invoke(main, ["draw", str(COAST), "-o", str(tmp_path / output), *options])

    assert draw("--unit", "0755").exit_code == 0
    (page,) = PdfReader(io.BytesIO((tmp_path / "a.pdf").read_bytes())).pages
    assert "Unit 0755" in page.extract_text()
    assert 'no station "Centrl"; did you mean "Central"?' in draw("--station", "Centrl").output
    assert draw("--unit", "0755", output="a.svg").exit_code == 2
    assert draw("--unit", "0755", "--station", "Ce").exit_code == 2
