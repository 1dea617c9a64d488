"""Plans with two columns for one role, with a crew's events, and with kinds under any header."""

import random
import re

import pytest

from tests.read.files import compositions, note, times
from tests.read.sources.table.test_reader import as_csv
from tests.read.sources.table.test_scenes import load

ENDS = "From,Dep,To,Arr"
SHUTTLE = ("X,6:00,Y,6:30", "Y,7:00,X,7:30", "X,8:00,Y,8:30", "Y,9:00,X,9:30")


def plan(folder, options=None, trips=SHUTTLE, **columns):
    cells = zip(trips, *(each.split(",") for each in columns.values()), strict=True)
    return load(folder, " / ".join(map(",".join, [(ENDS, *columns), *cells])), options)


def kinds(schedule):
    return "".join(trip.kind[0] for trip in schedule.trips)


@pytest.mark.parametrize(
    ("columns", "expected", "rival"),
    [
        ({"Duty": "d,d,e,e", "Block": "v,v,v,v"}, "vvvv", "Duty"),
        ({"Duty": "d,d,d,d", "Vehicle_Block_Id": "v,v,w,w"}, "vvww", "Duty"),
        ({"Duty": "d,d,d,d", "Block": "1,1,2,2"}, "dddd", "Block"),
        ({"Duty": "d,d,d,d", "Vehicle": "v,w,v,w"}, "dddd", "Vehicle"),
        ({"Duty": "d,d,e,e", "Block": "v,v,v,v", "Next_duty": "e,e,d,d"}, "ddee", "Block"),
        ({"Unit": "u,u,v,v", "Diagram": "d,d,d,d"}, "uuvv", "Diagram"),
    ],
)
def test_the_values_decide_between_two_columns_of_units(folder, columns, expected, rival):
    schedule = plan(folder, **columns)
    assert ("".join(compositions(schedule)), schedule.warnings) == (expected, ())
    assert f'is read as `unit`, and not "{rival}"' in note(schedule)
    for option in re.findall("`(columns: .*?)`", note(schedule)):
        assert plan(folder, option, **columns).notes == ()


def test_a_rival_with_which_the_plan_fails_is_named_but_not_advised(folder):
    trips = (*SHUTTLE[:2], "X,6:10,Y,6:40", "Y,7:10,X,7:40")
    schedule = plan(folder, trips=trips, Vehicle="12m,12m,12m,12m", Block="a,a,b,b")
    assert sorted(compositions(schedule)) == [*"aabb"]
    assert re.findall("`(columns: .*?)`", note(schedule)) == ["columns: {unit: Block}"]


@pytest.mark.parametrize("seed", range(10))
def test_an_export_of_duties_and_blocks_gives_the_vehicles(folder, seed):
    chance, rows, expected = random.Random(seed), [], []
    buses = range(chance.randint(2, 5))
    drivers = chance.sample(buses, len(buses))
    for bus in buses:
        place, relief = "Depot", chance.randint(2, 5)
        for leg in range(8):
            duty, hour = f"D{bus}" if leg < relief else f"L{drivers[bus]}", f"{6 + 2 * leg}:{bus}"
            if leg in (0, relief):
                rows.append(
                    [duty, chance.choice(["", f"V{bus}"]), "Sign-on", place, f"{hour}0", place, f"{hour}1"]
                )
                rows.append([duty, "", "Inspection", place, f"{hour}1", place, f"{hour}2"])
                rows.append([duty, "", "taxi", "Depot", f"{hour}1", "Z", f"{hour}2"])
            goal, kind = (
                chance.choice([p for p in "XYZ" if p != place]),
                chance.choice(["service", "empty"][not leg :]),
            )
            word = {"service": "revenue", "empty": "deadhead"}[kind]
            rows.append([duty, f"V{bus}", word, place, f"{hour}3", goal, f"{hour}9"])
            expected.append((f"V{bus}", place, goal, kind))
            place = goal
    header = ["Duty", "Block", chance.choice(["Event Type", "What", "Remarks"]), *ENDS.split(",")]
    schedule = folder.load(as_csv([header, *sorted(rows, key=lambda row: row[0])]), "t.csv")
    assert sorted((*t.units, t.origin, t.destination, t.kind) for t in schedule.trips) == sorted(expected)
    assert schedule.warnings == ()


@pytest.mark.parametrize(
    ("columns", "options", "expected"),
    [
        ({"Purpose": "pull-out,revenue,revenue,pull-in"}, None, "esse"),
        ({"Type": "Dead,Revenue,Revenue,Dead"}, None, "esse"),
        ({"Gruppe": "IC,IC,ECS,RE"}, None, "sses"),
        ({"Gruppe": "IC,IC,M,RE"}, "kinds: {M: empty}", "sses"),
        ({"Activity": "a,b,c,d", "Purpose": "empty,service,service,service"}, None, "esss"),
        ({"Purpose": "pull-out,revenue,revenue,pull-in"}, 'columns: {kind: ""}', "ssss"),
        ({"Then": "cleaning,layover,layover,fuel"}, None, "ssss"),
        ({"Via": "Empty Quarter,Park,Mill,Mill"}, None, "ssss"),
        ({"Via": "Park,Race Course,Park,Race Course"}, None, "ssss"),
        ({"Remarks": ",empty,,"}, None, "ssss"),
        ({"Type": "Taxi,Taxi,Taxi,Taxi"}, None, "ssss"),
        ({"Category": "ECS,Relief,IC,IC"}, None, "esss"),
    ],
)
def test_a_column_of_kinds_is_told_by_its_values(folder, columns, options, expected):
    assert kinds(plan(folder, options, Unit="u,u,u,u", **columns)) == expected


def test_a_crews_events_are_named_and_may_be_kept(folder):
    columns = {"Unit": "u,u", "Activity": "service,relief"}
    schedule = plan(folder, trips=(SHUTTLE[0], "Y,6:30,Y,6:35"), **columns)
    assert kinds(schedule) == "s" and note(schedule).endswith("""left out as a crew's events: "relief\"""")
    assert (
        kinds(plan(folder, "kinds: {relief: maintenance}", (SHUTTLE[0], "Y,6:30,Y,6:35"), **columns)) == "sm"
    )


def test_a_duty_may_be_named_on_its_sign_on_alone(folder):
    schedule = plan(folder, trips=("X,5:50,X,6:00", *SHUTTLE[:2]), Duty="d,,", Kind="sign on,service,service")
    assert compositions(schedule) == ["d", "d"]


def test_trips_without_a_line_are_empty_if_they_go_where_no_line_does(folder):
    trips, columns = ("D,5:00,X,5:30", *SHUTTLE[:2], "X,8:00,D,8:30"), {"Unit": "u,u,u,u", "Route": ",7,7,"}
    assert kinds(plan(folder, None, trips, **columns)) == "esse"
    assert kinds(plan(folder, 'columns: {empty: ""}', trips, **columns)) == "ssss"
    schedule = plan(folder, **columns)
    assert kinds(schedule) == "ssss" and "are read as services" in note(schedule)


def test_a_category_that_nobody_rides_is_pointed_out(folder):
    columns = {"Unit": "u,u,u,u", "Category": "M,IC,IC,M", "Demand": "0,0,80,0"}
    options = re.findall("`(.*?)`", note(plan(folder, **columns)))
    results = [plan(folder, option, **columns) for option in options]
    assert [kinds(each) for each in results] == ["esse", "ssss"] and results[1].notes == ()


NIGHT = ("X,23:20,Y,23:50", "Y,00:05,X,00:35")


@pytest.mark.parametrize(
    "columns",
    [
        {"Day_Offset": "0,1"},
        {"Day_Offset": "-1,0"},
        {"a": "2026-03-02 23:50,2026-03-03 00:35", "b": "2026-03-02 23:20,2026-03-03 00:05"},
    ],
)
def test_other_columns_may_say_which_trips_are_past_midnight(folder, columns):
    schedule = plan(folder, None, NIGHT, Unit="u,u", **columns)
    assert (times(schedule), schedule.warnings) == (["23:20-23:50", "24:05-24:35"], ())


def test_plain_times_stay_where_the_day_has_a_start(folder):
    twins = {"a": "2026-03-02 23:50,2026-03-03 00:35", "b": "2026-03-02 23:20,2026-03-03 00:05"}
    assert plan(folder, None, NIGHT, Unit="u,u", **twins).first_day
    assert folder.load("source: t.csv\nday_starts: 03:00").first_day is None


def test_dated_times_that_differ_are_no_twins(folder):
    late = {"a": "2026-03-02 23:50,2026-03-03 00:35", "b": "2026-03-02 23:20,2026-03-03 00:07"}
    assert plan(folder, None, NIGHT, Unit="u,u", **late).first_day is None


@pytest.mark.parametrize(
    ("dep", "arr", "expected"),
    [(28860, 29580, "08:01-08:13"), (28800, 36000, "08:00-10:00"), (481, 493, "08:01-08:13")],
)
def test_the_unit_that_is_advised_for_bare_numbers_gives_a_plausible_plan(folder, dep, arr, expected):
    rows = f"Unit,{ENDS}\nu,X,{dep},Y,{arr}"
    (option,) = re.findall("`(times: .*?)`", folder.error(rows, "t.csv"))
    assert (times(schedule := folder.load(rows, "t.csv", option)), schedule.notes) == ([expected], ())
    assert bool(folder.load(rows, "t.csv", "times: minutes").notes) == (dep > 1440)


def test_missing_columns_are_advised_only_as_they_read_best(folder):
    trips = ("u,P,6:00,Q,6:30", "u,Q,7:00,P,7:30", "v,P,6:10,Q,6:40")
    errors = folder.errors("Unit kind,Unit key,b,Dep,a,Arr" + "".join(f"\nEMU,{t}" for t in trips), "t.csv")
    options = [re.findall("`columns: {(.*?)}`", error.message)[0] for error in errors]
    assert options == ["unit: Unit key", "from: b", "to: a"]
    clash = f"Unit kind,{ENDS}\nEMU,X,6:00,Y,7:00\nEMU,Y,6:10,X,6:40"
    assert "{unit: THEIR HEADER}" in folder.error(clash, "t.csv")
