import io

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

import storygen
from storygen.cli import main
from storygen.draw.schedule.handout.single_sheets import station_sheet, unit_sheet
from storygen.model.facts import Facts
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import EXAMPLES, random_schedule

COAST = EXAMPLES / "coast.yaml"


def test_a_unit_has_its_own_trains_and_couplings():
    (leaf,) = unit_sheet(Facts(storygen.load(COAST)), "0764")
    sheet = Picture(str(leaf.as_element()))
    assert (round(sheet.width), round(sheet.height)) == (595, 842)
    assert sheet.texts("strong")[:4] == ["711", "712", "715", "716"]
    assert "Couple to 0761 before departure" in " ".join(sheet.texts())
    assert "Lighthouse Point" in sheet.texts()


@pytest.mark.parametrize("name", ["Dp", "depot"])
def test_a_station_has_its_arrivals_and_departures_in_order(name):
    (leaf,) = station_sheet(Facts(storygen.load(COAST)), name)
    sheet = Picture(str(leaf.as_element()))
    assert sheet.texts("strong") == [
        "9001",
        "9002",
        "9003",
        "9004",
        "Starting here: 1 unit. Ending here: 1 unit.",
    ]
    assert "Empty · on to maintenance at 09:30" in sheet.texts()


@pytest.mark.parametrize("seed", range(4))
def test_nothing_is_overprinted(seed):
    schedule = random_schedule(seed, 9, 45)
    for leaf in (
        *unit_sheet(Facts(schedule), schedule.units[0].id),
        *station_sheet(Facts(schedule), schedule.trips[0].origin),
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
