"""What is said of two plans, held against the edits that were made to the file."""

import copy
import random
from pathlib import Path

import pytest

from tests.versions import as_file, clock, compared, listed, plan

COAST = (Path(__file__).parents[3] / "content/rail/coast.yaml").read_text("utf-8")
SAME = "The two plans are the same."
WEEK = "Duty,Days,Train,From,Dep,To,Arr\n1,Mon-Fri,10,Ash,06:00,Birch,07:00\n1,Sat,30,Ash,09:00,Birch,10:00\n"
TEXTS = {"line": "Line", "note": "Note", "activity": "Activity"}


def edit_trip(rng, trip):
    """Makes one edit, and returns its label and both values."""
    key = rng.choice(["dep", "arr", "unknown", "train", "from", "to", "kind", "km", "free", "order", *TEXTS])
    was = copy.deepcopy(trip)
    if key in ("dep", "arr"):
        trip[key] += rng.choice([-9, 1, 14])
        return f"{key.title()}.", clock(was[key]), clock(trip[key])
    if key == "unknown":
        trip["unknown"] = True
        return "Arr.", clock(was["arr"]), "?"
    if key == "free":
        trip["composition"] = "free"
        return "Free composition", "", "Yes"
    if key == "order" and trip["units"][1:]:
        trip["units"].reverse()
        return "Order", " + ".join(was["units"]), " + ".join(trip["units"])
    if key in ("kind", "order"):
        trip["kind"] = "empty"
        return "Kind", "Service", "Empty"
    trip[key] = rng.choice([0, 7.125]) if key == "km" else f"{was.get(key, '')}x"
    return (TEXTS | {"km": "Kilometres"}).get(key, key.title()), str(was.get(key, "")), str(trip[key])


def swap_work(rng, trips, units):
    """Two duties exchange all their trips from some time on."""
    (one, other), start = rng.sample(units, 2), rng.randrange(300, 1200)
    for trip in (trip for trip in trips if trip["dep"] >= start):
        trip["units"] = [{one: other, other: one}.get(unit, unit) for unit in trip["units"]]


def written(trips, days, **keys):
    data = as_file(trips)
    for trip in data["trips"]:
        trip.update({"arr": "unknown"} if trip.pop("unknown", False) else {})
        trip.update({"days": trip.get("days", days)} if days else {})
    return data | keys


@pytest.mark.parametrize("days", ["", "Mon-Sun"], ids=["day", "week"])
@pytest.mark.parametrize("seed", range(25))
def test_by_names_seeded_edits_are_listed_exactly_and_no_edit_is_the_same(tmp_path, seed, days):
    rng, units = random.Random(seed), [f"u{n}" for n in range(4)]
    olds = plan(rng, len(units))
    for trip in olds:
        trip["units"] += ["tail"] * (trip["units"] == ["u0"])
        trip.update({"km": rng.randint(10, 60)} if seed % 2 else {})
    fleet = {unit: {"next": rng.choice(["", unit])} for unit in (*units, "tail")}
    news, new_fleet, keys, expected = copy.deepcopy(olds), copy.deepcopy(fleet), {}, set()
    chance = rng.choice([0, 0.3, 0.7])
    if rng.random() < chance:
        swap_work(rng, news, units[1:])
    for old, new in zip(olds, news, strict=True):
        if old["units"] != new["units"]:
            expected.add((new["train"], "Units", *(" + ".join(trip["units"]) for trip in (old, new))))
        elif rng.random() < chance / 2:
            edit = edit_trip(rng, new)
            expected.add((new["train"], *edit))
    if rng.random() < chance and news[0] == olds[0]:
        gone = news.pop(0)
        expected.add((gone["train"], "Removed", f"u0 + tail · Arr. {clock(gone['arr'])}", ""))
    for key, label, value in (("type", "Type", "EMU"), ("next", "Next duty", "u0")):
        if rng.random() < chance:
            unit = rng.choice(units[1:])
            expected.add((unit, label, fleet[unit].get(key, ""), value))
            new_fleet[unit][key] = value
    for key, value, *edit in (
        ("stations", {"A": "Ash"}, "Names of stations: A", "", "Ash"),
        ("valid", "May", "Validity", "", "May"),
        ("title", "New", "Title", "Before", "New"),
        ("rules", as_file([])["rules"] | {"max_units": 3}, "Rules: max_units", "", "3"),
    ):
        if rng.random() < chance / 2:
            keys[key] = value
            expected.add(("", *edit))
    rng.shuffle(news)
    before, after = written(olds, days, units=fleet), written(news, days, units=new_fleet, **keys)
    found = compared(tmp_path, before, after, "names")
    entries = [entry for entry in found.ledger.entries if entry.of != "Finding"]
    assert sorted(("".join(e.place[1:2]), *e.difference[:3]) for e in entries) == sorted(expected)
    assert (found.headline == SAME, found.differs) == (not expected, bool(expected))
    told = {*(table.name for table in found.lists["duties"].tables), ""}
    told |= {row.cells[1] for row in found.lists["duties"].rows}
    assert told >= {name for name, label, *_values in expected if label != "Kilometres"}


def test_two_duties_that_swap_their_afternoons_keep_their_names_and_their_mornings(tmp_path):
    def swapped(units):
        runs = ("1 A 6:00 B", "3 C 6:00 B", "2 B 8:00 A", "5 A 10:00 B", "4 B 8:10 C", "7 C 10:00 B")
        rows = (
            f"{run.replace(' ', ',')},{run.split()[2][:-2]}55,{u}" for run, u in zip(runs, units, strict=True)
        )
        return "\n".join(["Train,From,Dep,To,Arr,Unit", *rows])

    found = compared(tmp_path, swapped("xyxxyy"), swapped("xyyyxx"), suffix=".csv")
    assert [(e.place[1], e.difference.label) for e in found.ledger.entries] == [(n, "Units") for n in "2457"]
    found = compared(tmp_path, swapped("xyxxyy"), swapped("xyyyxx"), "work", ".csv")
    assert listed(found)[0] == "Trip 1 06:00 A – B · Units x → x"
    assert "Was run by x (now y)" in [row.cells[-1] for row in found.lists["duties"].rows]


@pytest.mark.parametrize(
    ("old", "new", "headline", "entry"),
    [
        ("EMU-2, next: 0761", "EMU-2", "1 duty with other details.", "Duty 0761 · Next duty 0761 → –"),
        ("train: 713,", "train: 713, line: S1,", "1 trip changed otherwise.", "Line – → S1"),
        ("train: 713,", "train: 713, activity: Tour,", "1 trip changed otherwise.", "Activity – → Tour"),
        ("train: 713,", "train: 713, km: 12.5,", "Changed: kilometres.", "Kilometres – → 12.5"),
        ("train: 711,", "train: 711, composition: free,", "changed otherwise.", "Free composition – → Yes"),
        ("arr: 23:00", "arr: unknown", "1 trip retimed.", "Arr. 23:00 → ?"),
        ("  Dp: Depot", "  Dp: Yard", "Changed: names of stations.", "Names of stations: Dp Depot → Yard"),
        (
            "units:\n",
            "units:\n  0770: {type: EMU-2}\n",
            "Changed: units without a trip.",
            "0770 – → Type EMU-2",
        ),
        ("units:\n", "units:\n  0770: {spare: Dp}\n", "1 new duty.", "Duty 0770 · Spare at – → Dp"),
        (
            "turnaround: 8 ",
            "turnaround: 20 ",
            "8 broken rules more. Also changed: rules.",
            "turnaround 8 → 20",
        ),
        ("09:30, to: Dp, arr: 14:30", "11:00, to: Dp, arr: 15:30", "1 trip retimed.", "Dep. 09:30 → 11:00"),
        ("dep: 09:30, to: Dp, arr: 14:30", "dep: 12:00, to: Dp, arr: 15:45", "1 trip retimed.", "→ 12:00"),
    ],
)
def test_an_edit_to_the_coast_line(tmp_path, old, new, headline, entry):
    found = compared(tmp_path, COAST, COAST.replace(old, new))
    assert headline in found.headline
    assert any(entry in text for text in listed(found))


def test_trips_that_go_to_another_duty_are_the_only_ones_listed(tmp_path):
    moved = ("train: 713", "train: 714", "train: 717")
    lines = (
        line.replace("0761", "0764") if any(t in line for t in moved) else line for line in COAST.split("\n")
    )
    found = compared(tmp_path, COAST, "\n".join(lines))
    assert "2 of 4 duties differ. 3 trips with other units." in found.headline
    assert [entry.place[1] for entry in found.ledger.entries if entry.of == "Trip"] == ["713", "714", "717"]


def test_a_renumbered_duty_is_pointed_out_when_duties_go_by_their_names(tmp_path):
    rows = compared(tmp_path, COAST, COAST.replace("0764", "0767")).lists["duties"].rows
    assert [row.cells[-1].rpartition(" · ")[2] for row in rows if row.cells[0] == "All day"] == [
        "All its work goes to 0767",
        "All the work of 0764",
    ]


def test_findings_are_listed_as_they_come_and_go(tmp_path):
    stricter = COAST.replace("turnaround: 8 ", "turnaround: 20 ")
    for pair, word in (((COAST, stricter), "New"), ((stricter, COAST), "Resolved")):
        assert [row.cells[3] for row in compared(tmp_path, *pair).findings.rows] == [word] * 8
    assert compared(tmp_path, stricter, stricter).headline == SAME


def test_what_only_one_plan_gives_throughout_takes_one_line(tmp_path):
    found = compared(tmp_path, COAST, COAST.replace("- {train", "- {km: 9, line: S, train"))
    assert [row.cells for row in found.others.rows] == [
        (label, "–", "Given for 20 trips") for label in ("Line", "Kilometres")
    ]
    assert (found.board.changed, len(found.ledger.entries)) == (False, 40)


def test_what_was_not_read_or_not_compared_is_named(tmp_path):
    table = "Unit,From,Dep,To,Arr,Flag\nx,A,6:00,B,7:00,{}\n"
    found = compared(tmp_path, table.format("R"), table.format("Q"), suffix=".csv")
    assert found.headline == "No change was found, but not everything was compared."
    assert found.omissions == ['Not read in either file: the columns "Flag".']
    assert compared(tmp_path, table.format("R"), table.format("R"), suffix=".csv").headline == SAME
    found = compared(tmp_path, COAST, COAST.replace("paper: A4", "paper: A3"))
    assert (found.differs, found.omissions) == (False, ["Not compared: the settings that differ (layout)."])


@pytest.mark.parametrize(
    ("old", "new", "entries"),
    [
        ("09:00,Birch,10:00", "11:00,Birch,12:00", ["Sat 30 Dep.", "Sat 30 Arr."]),
        ("Mon-Fri", "Mon-Thu", ["Fri 10 Removed", "Fri 1 Withdrawn"]),
        ("1,Sat,30,Ash,09:00,Birch,10:00\n", "", ["Sat 30 Removed", "Sat 1 Withdrawn"]),
        ("1,Sat,", "1,Sat-Sun,", ["Sun 30 Added", "Sun 1 New duty"]),
        ("1,Mon-Fri,", "1,Mon,10,Ash,06:00,Birch,07:00\n1,Tue-Fri,", []),
    ],
)
def test_a_table_is_compared_in_all_its_day_types(tmp_path, old, new, entries):
    found = compared(tmp_path, WEEK, WEEK.replace(old, new), suffix=".csv")
    assert [" ".join((*e.place[:2], e.difference.label)) for e in found.ledger.entries] == entries
    assert (found.headline == SAME) == (not entries)


def test_a_next_duty_that_changes_on_one_day_of_a_type_is_listed_for_that_day(tmp_path):
    def week(following):
        trips = [
            {"from": "A", "dep": "6:00", "to": "A", "arr": "7:00", "units": [u], "days": "Mon-Sun"}
            for u in "xy"
        ]
        return {"trips": trips, "units": {"x": {"next": following}, "y": {}}}

    found = compared(tmp_path, week("x"), week({"Mon-Thu": "x", "Fri": "y", "Sat-Sun": "x"}))
    assert listed(found) == ["Duty Fri x · Next duty x → y"]


def test_a_finding_that_comes_on_days_of_several_types_counts_once(tmp_path):
    def week(turnaround):
        runs = (("6:00", "7:00", "Mon-Sat"), ("7:10", "8:00", "Mon-Sat"), ("20:00", "21:00", "Sat"))
        trips = [
            {"from": "A", "dep": a, "to": "A", "arr": b, "units": ["x"], "days": on} for a, b, on in runs
        ]
        return {"trips": trips, "rules": {"turnaround": turnaround}}

    found = compared(tmp_path, week(5), week(15))
    assert found.headline == "1 broken rule more. Also changed: rules."
    assert [row.cells[:2] for row in found.findings.rows] == [("Mon–Sat", "07:10")]


def test_a_quiet_day_whose_rows_all_run_on_the_busiest_too_is_compared(tmp_path):
    table = WEEK.replace(",Sat,", ",{},")
    found = compared(tmp_path, table.format("Mon-Sun"), table.format("Mon-Sat"), suffix=".csv")
    assert listed(found)[0].startswith("Trip Sun 30 09:00 Ash – Birch · Removed")


def test_days_that_cannot_be_read_as_a_week_are_named(tmp_path):
    busier = WEEK + "1,Mon-Fri,11,Birch,18:00,Ash,19:00\n"
    found = compared(tmp_path, busier, busier.replace("09:00", "nine"), suffix=".csv")
    assert found.omissions == ["Not read in either file: the trips of other days."]
    assert found.headline.endswith("compared. The other days have errors and were not compared.")


def shuttle(far, **keys):
    """Eight trips between Ash and another station, without numbers."""
    ways = [("Ash", far), (far, "Ash")] * 4
    trips = [
        {"from": start, "dep": f"{hour}:00", "to": end, "arr": f"{hour}:40", "units": ["x"]} | keys
        for hour, (start, end) in enumerate(ways, 10)
    ]
    return {"trips": trips}


@pytest.mark.parametrize("keys", [{}, {"days": "Mon-Fri"}], ids=["day", "week"])
def test_a_station_that_is_renamed_in_all_its_trips_takes_one_line(tmp_path, keys):
    before, after = shuttle("Birch", **keys), shuttle("Birch Road", **keys)
    found = compared(tmp_path, before, after)
    assert found.headline == "Changed: renamed or replaced stations."
    assert listed(found) == ["Renamed or replaced stations Birch → Birch Road"]
    after["trips"][0]["arr"] = "10:45"
    after["trips"][7]["from"] = after["trips"][6]["to"] = "Cedar"
    changes = [line.split(" · ")[-1] for line in listed(compared(tmp_path, before, after))]
    assert "Arr. 10:40 → 10:45" in changes
    assert {"To Birch → Cedar", "From Birch → Cedar"} < {*changes}


def test_a_renamed_station_has_one_list(tmp_path):
    after = shuttle("Birch Road")
    after["trips"].pop()
    after["trips"][0]["arr"] = "10:45"
    lists = compared(tmp_path, shuttle("Birch"), after).lists["stations"].tables
    assert [(each.name, len(each.rows)) for each in lists] == [("Ash", 2), ("Birch Road", 2)]


def test_a_trip_on_one_more_day_does_not_have_the_other_changes_told_twice(tmp_path):
    after = WEEK.replace("07:00", "07:05") + "2,Fri,20,Cedar,22:00,Elm,23:00\n"
    found = compared(tmp_path, WEEK, after, suffix=".csv")
    assert [line for line in listed(found) if "07:05" in line] == [
        "Trip Mon–Fri 10 06:00 Ash – Birch · Arr. 07:00 → 07:05"
    ]
    assert [[table.caption for table in each.tables] for each in found.lists.values()] == [
        ["1 · Mon–Fri", "2 · Fri · new duty"],
        ["Ash · Mon–Fri", "Birch · Mon–Fri", "Cedar · Fri", "Elm · Fri"],
    ]


def test_a_station_that_keeps_a_trip_is_not_renamed(tmp_path):
    before, after = shuttle("Birch"), shuttle("Cedar")
    after["trips"][:2] = before["trips"][:2]
    assert compared(tmp_path, before, after).headline.endswith("6 trips changed otherwise.")


@pytest.mark.parametrize("seed", range(8))
def test_by_work_a_renumbered_week_is_the_same_but_for_its_names(tmp_path, seed):
    rng, units = random.Random(seed), ["u0", "u1", "u2", "spare"]
    days = ("Mon-Fri", "Sat", "Mon-Sun", "Tue-Thu")
    trips = [trip | {"days": rng.choice(days)} for trip in plan(rng, 3)]
    following = dict(zip(units, rng.sample(units, 4), strict=True))

    def week(names):
        fleet = {names[unit]: {"next": names[following[unit]]} for unit in units}
        fleet[names["spare"]]["spare"] = "A"
        return as_file([trip | {"units": [names[trip["units"][0]]]} for trip in trips]) | {"units": fleet}

    before, after = (week(dict(zip(units, names, strict=True))) for names in (units, units[1:] + units[:1]))
    found = compared(tmp_path, before, after)
    assert found.headline == "The two plans are the same, but for the names of 4 duties."


def test_a_plan_without_days_counts_for_every_day_of_a_week(tmp_path):
    trip = {"train": 1, "from": "A", "dep": "6:00", "to": "B", "arr": "7:00", "units": ["x"]}
    week = {"trips": [trip | {"days": "Mon-Fri"}, trip | {"days": "Sat", "arr": "7:05"}]}
    assert listed(compared(tmp_path, {"trips": [trip]}, week)) == [
        "Trip Sat 1 06:00 A – B · Arr. 07:00 → 07:05",
        "Days – → Mon–Sat",
    ]
