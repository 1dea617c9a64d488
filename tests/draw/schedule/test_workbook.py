import datetime
import io
from collections import Counter
from dataclasses import replace

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

import storygen
from storygen.cli import main
from storygen.kinds.extracts import spreadsheet
from storygen.model.language import Language
from storygen.read.schedule.weekdays import read_days
from tests.draw.schedule.plans import random_plan
from tests.draw.schedule.rosters import EXAMPLES, read

COAST = EXAMPLES / "coast.yaml"
SUFFIXES = (".xlsx", ".csv")


def assert_reads_back(plan, suffix, folder):
    (path := folder / f"plan{suffix}").write_bytes(spreadsheet(plan, suffix))
    again = storygen.load(path)
    used = {code for trip in plan.trips for code in (trip.origin, trip.destination)}
    used |= {spare.station for spare in plan.spares}
    assert (type(again), again.first_day) == (type(plan), plan.first_day)
    assert Counter(again.trips) == Counter(plan.trips)
    assert ({*again.units}, {*again.spares}) == ({*plan.units}, {*plan.spares})
    assert dict(again.stations) == {code: name for code, name in plan.stations if code in used}
    return again


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("seed", range(12))
def test_random_plans_read_back(seed, suffix, tmp_path):
    assert_reads_back(random_plan(seed), suffix, tmp_path)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    "times",
    [
        "dep: 2026-10-25 01:30+02:00, arr: 2026-10-25 02:10+01:00",
        "dep: 2026-12-21 00:00, arr: 2026-12-23 07:00:30",
        "dep: 00:00, arr: 73:00",
        "dep: 25:00, arr: unknown",
    ],
)
def test_every_kind_of_time_reads_back(times, suffix, tmp_path):
    assert_reads_back(read(f"trips: [{{from: X, to: Y, {times}, units: [a]}}]"), suffix, tmp_path)


@pytest.mark.parametrize("name", ["coast", "moorland-week"])
def test_a_sound_plan_reads_back_without_a_warning_in_any_language(name, tmp_path):
    plan = replace(storygen.load(EXAMPLES / f"{name}.yaml"), language=Language("de"))
    assert assert_reads_back(plan, ".xlsx", tmp_path).warnings == ()


def test_the_trips_may_get_a_title_and_other_capitals(tmp_path):
    plan = random_plan(1)
    header, rest = spreadsheet(plan, ".csv").decode("utf-8-sig").split("\n", 1)
    (tmp_path / "a.csv").write_bytes(f"Summer plan\n{header.upper()}\n{rest}".encode())
    assert storygen.load(tmp_path / "a.csv").trips == plan.trips


def test_a_train_that_is_retimed_in_one_of_its_rows_gets_a_warning(tmp_path):
    plan = read("trips: [{train: 7, from: X, dep: 06:00, to: Y, arr: 07:00, units: [a, b]}]")
    text = spreadsheet(plan, ".csv").replace(b"06:00", b"06:05", 1).replace(b"07:00", b"07:05", 1)
    (tmp_path / "a.csv").write_bytes(text)
    (warning,) = storygen.load(tmp_path / "a.csv").warnings
    assert "make the rows agree" in str(warning)


def test_a_real_plan_reads_back(real_inputs, tmp_path):
    assert_reads_back(storygen.load(real_inputs / "schedules" / "sbb-2-days.yaml"), ".xlsx", tmp_path)


def sheets_of(plan):
    book = load_workbook(io.BytesIO(spreadsheet(plan, ".xlsx")))
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)
    tables = {sheet.title: [*sheet.values][: int(sheet.auto_filter.ref.split(":")[1][1:])] for sheet in book}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}


def test_the_sheets_hold_real_times_and_numbers():
    def at(hours, minutes=0):
        return datetime.timedelta(hours=hours, minutes=minutes)

    sheets = sheets_of(
        read("""
stations: {X: Ash}
rules: {turnaround: 10}
units: {0755: {next: 0755}, b: {}}
trips:
  - {train: 1, from: X, dep: 06:00, to: Y, arr: 07:00, units: [0755, b], km: 50.5, note: =1+1}
  - {train: 2, from: Y, dep: 07:05, to: X, arr: 25:00, units: [0755], km: 10, track: {to: 3}}
""")
    )
    wanted = {
        "Trips": {"Unit": "0755", "Note": "=1+1", "Departure": at(6), "km": 50.5, "From name": "Ash"},
        "Duties": {"Unit": "0755", "Ends": at(25), "Trips": 2, "Service": at(18, 55), "km": 60.5},
        "Stays": {"Station": "Ash", "Arrives": at(25), "Departs": at(30), "Stay": at(5), "Track in": "3"},
        "Couplings": {"Station": "Y", "Time": at(7), "Action": "Uncouple", "Train": "1"},
        "Findings": {"Time": at(7, 5), "Finding": "Short turn", "Units": "0755"},
        "Figures": {"Units": 2, "Trips": 2, "Service": at(19, 55), "km": 111},
    }
    assert [*sheets] == [*wanted]
    for name, cells in wanted.items():
        assert any(cells.items() <= row.items() for row in sheets[name]), name


def test_the_further_figures_have_no_gaps():
    plan = read("trips: [{days: Mon-Fri, from: X, dep: 06:00, to: X, arr: 06:30, units: [a]}]")
    rows = [[*row] for row in load_workbook(io.BytesIO(spreadsheet(plan, ".xlsx")))["Figures"].values]
    below = {row[0]: rows[place + 1 : place + 3] for place, row in enumerate(rows)}
    headings, cells = below["Units at the start and the end (Mon–Fri)"]
    assert (headings[:4], cells[:4]) == (["Station", "Start", "End", "Difference"], ["X", 1, 1, 0])
    assert "Day" not in below["Units running at once, by hour (Mon–Fri)"][0]


def test_a_closed_weeks_stays_and_runs_fill_every_units_week():
    plan = storygen.load(EXAMPLES / "moorland-week.yaml")
    sheets = sheets_of(plan)
    standing = sum(
        row["Stay"].total_seconds()
        * len(row["Units"].split(" + "))
        * len(read_days([row["Days"]])[row["Days"]])
        for row in sheets["Stays"]
    )
    runs = (trip for trip in plan.trips if trip.kind != "maintenance")
    running = sum((t.arrival.elapsed - t.departure.elapsed) * len(t.units) * len(t.days) for t in runs)
    assert standing + running == sheets["Figures"][-1]["Units"] * 7 * 86400


def test_the_command(tmp_path):
    def draw(source, output, *options):
        return CliRunner().invoke(main, ["draw", str(source), "-o", str(tmp_path / output), *options])

    assert [draw(COAST, name).exit_code for name in ("a.xlsx", "b.xlsx", "a.csv")] == [0, 0, 0]
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    assert (tmp_path / "a.csv").read_text("utf-8-sig").startswith("Trip,Unit,Position,")
    assert "is the input" in draw(tmp_path / "a.csv", "a.csv").output
    assert (
        "only a schedule can be written as .csv"
        in draw(EXAMPLES.parent / "red-riding-hood.yaml", "c.csv").output
    )
    assert draw(COAST, "c.xlsx", "--objective", "linear").exit_code == 2
