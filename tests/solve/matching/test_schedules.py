import random
from itertools import permutations

import pytest

import storygen
from storygen.solve.matching.assignment import heaviest_matching
from storygen.solve.matching.schedules import match_schedules
from tests.sagas import loaded
from tests.versions import as_file, edited_plan, plan


@pytest.fixture
def match(tmp_path):
    def match(before, after, by="work"):
        found = match_schedules(*(loaded(tmp_path, data) for data in (before, after)), by)
        return {(s.before, s.after): [*s.changes] for s in found.steps}, {
            (p.before, p.after) for p in found.pairs
        }

    return match


def trips(*rows, **keys):
    """Each row is "TRAIN FROM DEP TO ARR UNIT...", with - for no train."""
    names = ("train", "from", "dep", "to", "arr")
    split = [[cell.strip("-") for cell in row.split()] for row in rows]
    return {"trips": [dict(zip(names, row, strict=False), units=row[5:]) for row in split], **keys}


@pytest.mark.parametrize("numbered", [True, False])
@pytest.mark.parametrize("seed", range(25))
def test_random_edits_are_found_again_exactly(match, seed, numbered):
    rng = random.Random(seed)
    before = plan(rng, numbered=numbered)
    after, expected, names = edited_plan(rng, before)
    assert match(as_file(before), as_file(after)) == (expected, set(names.items()))


@pytest.mark.parametrize("seed", range(30))
def test_the_assignment_is_as_heavy_as_brute_force_finds(seed):
    rng = random.Random(seed)
    weights = {(rng.randrange(5), rng.randrange(5)): rng.randint(1, 9) for _ in range(rng.randint(0, 12))}
    found = heaviest_matching(weights)
    best = max(sum(weights.get(pair, 0) for pair in enumerate(order)) for order in permutations(range(5)))
    assert (sum(weights[pair] for pair in found.items()), len(set(found.values()))) == (best, len(found))


def test_equal_names_break_a_tie_but_never_outweigh_a_trip(match):
    work = "1 A 6:00 B 7:00", "2 A 6:10 B 6:20", "3 B 8:00 A 8:05", "4 B 8:10 A 11:00"
    before, swapped, crossed = (
        trips(*map("{} {}".format, work, units)) for units in ("xyxy", "xyyx", "yxyx")
    )
    changes, units = match(before, swapped)
    assert (units, [*changes.values()]) == ({("x", "x"), ("y", "y")}, [[], [], ["units"], ["units"]])
    changes, units = match(before, crossed)
    assert (units, any(changes.values())) == ({("x", "y"), ("y", "x")}, False)


def test_twins_that_are_renamed_keep_their_places_in_the_train(match):
    assert match(trips("1 A 6:00 B 7:00 a b"), trips("1 A 6:00 B 7:00 z y")) == (
        {(0, 0): []},
        {("a", "z"), ("b", "y")},
    )


def test_equal_trips_of_different_units_stay_with_their_duties(match):
    rows = "- A 6:00 B 7:00 x", "- A 6:00 B 7:00 y", "- B 8:00 C 9:00 x", "- B 8:00 D 9:00 y"
    renamed = (row.replace("x", "q").replace("y", "p") for row in rows[::-1])
    assert match(trips(*rows), trips(*renamed))[0] == {(0, 3): [], (1, 2): [], (2, 1): [], (3, 0): []}


@pytest.mark.parametrize(
    ("after", "changes"),
    [
        ("1 A 14:00 C 16:00 x y", ["time"]),
        ("1 A 6:00 C 8:01 x y", ["time"]),
        ("7 A 6:00 C 8:00 x y", ["train"]),
        ("7 A 6:02 C 8:02 x y", ["time", "train"]),
        ("1 B 7:00 C 8:00 x y", ["time", "stations"]),
        ("1 B 6:30 D 7:30 x y", ["time", "stations"]),
        ("1 A 6:00 C 8:00 x", ["units"]),
        ("1 A 6:00 C 8:00 y x", ["order"]),
        ("7 A 6:40 C 8:40 x y", None),
        ("7 A 6:00 B 7:00 x y", None),
    ],
)
def test_what_is_still_the_same_trip(match, after, changes):
    expected = {(0, 0): changes} if changes else {(0, None): ["removed"], (None, 0): ["added"]}
    assert match(trips("1 A 6:00 C 8:00 x y"), trips(after), "names")[0] == expected


@pytest.mark.parametrize(("unit", "is_retimed"), [("x", True), ("y", False)])
def test_a_unit_s_maintenance_that_moves_by_hours_is_retimed(match, unit, is_retimed):
    before, after = trips("- D 9:30 D 10:30 x"), trips(f"- D 11:00 D 12:00 {unit}")
    for each in (before, after):
        each["trips"][0]["kind"] = "maintenance"
    assert (match(before, after, "names")[0] == {(0, 0): ["time"]}) == is_retimed


def test_a_label_that_recurs_is_no_reason_to_match_distant_trips(match):
    same = "14 A 10:00 B 11:00 y"
    changes, _ = match(trips(same, "14 A 6:00 B 7:00 x"), trips(same, "14 A 15:00 B 16:00 x"))
    assert changes == {(0, 0): [], (1, None): ["removed"], (None, 1): ["added"]}


def test_plans_for_different_dates_meet_on_their_days(match):
    def dated(*departures):
        runs = (
            {"from": "A", "dep": time, "to": "A", "arr": time[:-2] + "30", "units": ["x"]}
            for time in departures
        )
        return {"trips": [*runs]}

    before = dated("2026-10-05 06:00", "2026-10-05 09:00")
    after = dated("2026-12-13 23:00", "2026-12-14 06:00", "2026-12-14 09:00")
    assert match(before, after)[0] == {(None, 0): ["added"], (0, 1): [], (1, 2): []}
    week = [f"2026-10-{day:02} 06:00" for day in range(1, 9)]
    assert match(dated(*week[:-1]), dated(*week[1:]))[0][0, None] == ["removed"]


def test_a_station_is_the_same_by_its_name_and_kilometres_of_one_plan_change_no_trip(match):
    rich = trips("1 Al 6:00 Bi 7:00 x", stations={"Al": "Alder", "Bi": "Birch"}, units={"x": "EMU"})
    rich["trips"][0]["km"] = 12
    plain = trips("1 Alder 6:00 Birch 7:00 x")
    assert match(rich, plain)[0] == match(plain, rich)[0] == {(0, 0): []}


def test_another_stand_of_one_station_is_a_change(match):
    stands = {"stations": {"A1": "Ash", "A2": "Ash"}}
    found = match(trips("1 A1 6:00 B 7:00 x", **stands), trips("1 A2 6:00 B 7:00 x", **stands))
    assert found[0] == {(0, 0): ["stations"]}


def test_a_duty_keeps_its_name_but_not_its_work_when_its_type_changes(match):
    before = trips("1 A 6:00 B 7:00 x", "2 C 6:00 D 7:00 old", units={"x": "short", "old": "short"})
    after = trips("1 A 6:00 B 7:00 x", "3 E 9:00 F 10:00 new", units={"x": "long", "new": "short"})
    changes, units = match(before, after, "names")
    assert (changes[0, 0], units) == (["type"], {("x", "x"), ("old", None), (None, "new")})
    changes, units = match(before, after, "work")
    assert (changes[0, 0], {("x", None), (None, "x")} <= units) == (["units"], True)


def test_a_place_in_the_train_counts_before_a_name_unless_the_composition_is_free(match):
    for keys, pairs in (({}, {("1", "2"), ("2", "3")}), ({"composition": "free"}, {("1", "3"), ("2", "2")})):
        assert match(trips("1 A 6:00 B 7:00 1 2", **keys), trips("1 A 6:00 B 7:00 2 3", **keys))[1] == pairs


@pytest.mark.parametrize(("units", "expected"), [("abcd", "names"), ("abcz", "names"), ("abdc", "work")])
def test_it_is_by_names_if_more_than_half_of_the_new_duties_keep_a_trip(tmp_path, units, expected):
    plans = (
        trips(*(f"{n} A {n}:00 B {n}:30 {u}" for n, u in enumerate(each, 6))) for each in ("abcd", units)
    )
    assert match_schedules(*(loaded(tmp_path, plan) for plan in plans)).match == expected


@pytest.mark.parametrize("seed", range(15))
def test_by_work_as_many_trips_stay_in_their_duty_as_brute_force_finds_within_types(match, seed):
    rng = random.Random(seed)
    runs = [[rng.choice("abcd") for _ in range(9)] for _side in range(2)]
    types = [{unit: rng.choice("ST") for unit in sorted({*each})} for each in runs]
    before, after = (
        trips(*(f"{n} A {n}:00 A {n}:30 {unit}" for n, unit in enumerate(each, 6)), units=kinds)
        for each, kinds in zip(runs, types, strict=True)
    )
    changes, pairs = match(before, after)
    assert all(types[0][old] == types[1][new] for old, new in pairs if old and new)
    assert [*changes.values()].count([]) == max(
        sum(order["abcd".index(a)] == b and types[0][a] == types[1][b] for a, b in zip(*runs, strict=True))
        for order in permutations("abcd")
    )


def test_the_real_pair_lists_every_trip_and_unit_once(real_inputs):
    plans = [storygen.load(real_inputs / f"schedules/dsb-plan-{name}.yaml") for name in "ab"]
    found = match_schedules(*plans)
    for side, schedule in zip(("before", "after"), plans, strict=True):
        indices = [getattr(step, side) for step in found.steps if getattr(step, side) is not None]
        assert sorted(indices) == list(range(len(schedule.trips)))
        assert sorted(filter(None, (getattr(pair, side) for pair in found.pairs))) == sorted(
            u.id for u in schedule.units
        )
