import html
import re
from itertools import pairwise

import pytest

from storygen.model.facts import Facts
from storygen.site.pages.theme import Theme
from tests.draw.schedule.rosters import EXAMPLES, random_schedule, read, tables_of, tables_page

COAST = (EXAMPLES / "coast.yaml").read_text(encoding="utf-8")


def changes(text):
    stations = tables_of(read(text))["stations"]
    return [
        (each["name"], row["time"], row["action"], row["train"], row["units"])
        for each in stations
        for row in each["changes"]
    ]


def test_a_duty_lists_its_trips_and_totals():
    duty = tables_of(read(COAST))["duties"][1]
    assert (duty["unit"], duty["type"], duty["next"]) == ("0758", "EMU-4", "0755")
    assert (duty["origin"], duty["start"], duty["destination"], duty["end"]) == (
        "Dp",
        "05:50",
        "Nh",
        "00:47+1",
    )
    assert [leg["train"] for leg in duty["legs"]] == [
        "9001",
        "560",
        "561",
        "9002",
        "",
        "9003",
        "564",
        "565",
        "566",
        "567",
    ]
    assert (
        duty["summary"] == "10 trips: service 5:42, empty 0:45, maintenance 5:00, standing 7:30, total 18:57"
    )
    assert [leg["remarks"] for leg in duty["legs"][:3]] == [
        "Empty",
        "Front, with 0755 · Morning peak",
        "Rear, with 0755",
    ]


def test_couplings_are_listed_by_station_and_time():
    assert changes(COAST) == [
        ("Central", "07:25", "Couple", "711", "0761 (off 710 at 07:10); 0764 (start of duty)"),
        ("Central", "08:50", "Uncouple", "712", "0764 (on to 715 at 17:25); 0761 (on to 713 at 10:25)"),
        ("Central", "17:25", "Couple", "715", "0761 (off 714 at 12:15); 0764 (off 712 at 08:50)"),
        ("Central", "18:50", "Uncouple", "716", "0764 (end of duty); 0761 (on to 717 at 22:25)"),
        ("North Harbour", "06:18", "Couple", "560", "0758 (off 9001 at 06:05); 0755 (start of duty)"),
        (
            "North Harbour",
            "08:27",
            "Uncouple",
            "561",
            "0755 (on to 562 at 09:18); 0758 (on to 9002 at 08:35)",
        ),
        ("North Harbour", "16:18", "Couple", "564", "0758 (off 9003 at 16:05); 0755 (off 563 at 13:27)"),
        (
            "North Harbour",
            "18:27",
            "Uncouple",
            "565",
            "0755 (on to 9004 at 21:35); 0758 (on to 566 at 21:18)",
        ),
    ]


SHARED_SLOT = """
trips:
  - {train: 1, from: X, dep: 06:00, to: D, arr: 07:00, units: [a]}
  - {train: 2, from: Y, dep: 06:00, to: D, arr: 07:30, units: [b]}
  - {from: D, dep: 08:00, to: D, arr: 12:00, units: [a, b], kind: maintenance}
"""


def test_units_that_only_share_a_maintenance_slot_are_not_coupled():
    assert changes(SHARED_SLOT) == []


def test_units_that_leave_a_shared_slot_as_one_train_are():
    (change,) = changes(SHARED_SLOT + "  - {train: 3, from: D, dep: 13:00, to: X, arr: 14:00, units: [a, b]}")
    assert change[:4] == ("D", "13:00", "Couple", "3")


@pytest.mark.parametrize("seed", range(30))
def test_totals_and_couplings_of_random_schedules(seed):
    schedule = random_schedule(seed, 9, 45)
    trips, duties = schedule.trips, schedule.duties()
    for duty in tables_of(schedule)["duties"]:
        minutes = {name: 60 * int(time[:-3]) + int(time[-2:]) for name, time in duty["totals"].items()}
        own = [trips[index] for index in duties[duty["unit"]]]
        assert 60 * minutes["standing"] == sum(
            b.departure.elapsed - a.arrival.elapsed for a, b in pairwise(own)
        )
        for kind in ("service", "empty", "maintenance"):
            times = (trip.arrival.elapsed - trip.departure.elapsed for trip in own if trip.kind == kind)
            assert 60 * minutes[kind] == sum(times)
        assert minutes.pop("total") == sum(minutes.values())

    found = {(each.trip, each.joins) for each in Facts(schedule).couplings}
    for index, trip in enumerate(trips):
        for joins, step in ((True, -1), (False, 1)):
            padded = ([None, *duties[unit], None] for unit in trip.units)
            neighbours = {duty[duty.index(index) + step] for duty in padded}
            if all(other is None or trips[other].kind != "maintenance" for other in (index, *neighbours)):
                assert ((index, joins) in found) == (len(neighbours) > 1)


def test_totals_count_true_time_across_a_clock_change():
    night = (
        'trips: [{from: X, dep: "2026-10-24T23:00+02:00", to: Y, arr: "2026-10-25T06:00+01:00", units: [a]}]'
    )
    (duty,) = tables_of(read(night))["duties"]
    assert duty["totals"]["service"] == "8:00"
    assert (duty["legs"][0]["day"], duty["legs"][0]["departure"], duty["legs"][0]["arrival"]) == (
        "Sat 24 Oct",
        "23:00",
        "06:00+1",
    )


@pytest.mark.parametrize(
    ("composition", "positions"), [("", ["front", "2nd", "3rd", "rear"]), ("composition: free\n", [""] * 4)]
)
def test_units_are_in_natural_order_with_their_positions(composition, positions):
    text = composition + "trips: [{from: X, dep: '6:00', to: Y, arr: '7:00', units: [u8, u9, u10, u11]}]"
    duties = tables_of(read(text))["duties"]
    assert [duty["unit"] for duty in duties] == ["u8", "u9", "u10", "u11"]
    assert [duty["legs"][0]["position"] for duty in duties] == positions


def test_the_page_shows_the_tables_with_warnings_and_text_as_typed():
    typed = "</td><script>{{7*7}}&amp;"
    schedule = read(f"""
stations: {{Y: '{typed}'}}
units: {{'{typed}': {{type: '{typed}', next: b}}, b: {{}}}}
trips:
  - {{train: '{typed}', from: X, dep: 06:00, to: Y, arr: 07:00, units: ['{typed}', b], note: '{typed}'}}
  - {{train: 2, from: Z, dep: 08:00, to: X, arr: 09:00, units: [b]}}
""")
    page = tables_page(schedule)
    assert "<script" not in page
    text = html.unescape(re.sub("<[^>]*>", "", page))
    assert f"Front, with b · {typed}" in text
    assert f"{typed} (end of duty); b (on to 2 at 08:00, but at Z)" in text
    assert "2 trips: service 2:00, standing 1:00, total 3:00" in text
    assert "Arrived at Y, not at Z" in text
    assert "Ends at Y, but b starts at X" in text


@pytest.mark.parametrize(("units", "columns"), [("{a: {}}", 9), ("{a: {type: EMU, next: a}}", 11)])
def test_the_totals_have_no_column_that_would_be_empty(units, columns):
    schedule = read(f"units: {units}\ntrips: [{{from: X, dep: 06:00, to: X, arr: 07:00, units: [a]}}]")
    page = tables_page(schedule)
    head, row = re.findall("<tr>(.*?)</tr>", page.partition("duty-totals")[2], re.DOTALL)[:2]
    assert [len(re.findall("<t[hd]", cells)) for cells in (head, row)] == [columns, columns]


def test_two_codes_of_one_station_share_a_table():
    (station,) = tables_of(
        read("""
stations: {C1: Central, C2: Central}
trips:
  - {train: 1, from: X, dep: 6:00, to: C1, arr: 7:00, units: [a, b]}
  - {train: 2, from: C2, dep: 8:00, to: X, arr: 9:00, units: [a, c]}
""")
    )["stations"]
    assert (station["name"], station["code"], len(station["changes"])) == ("Central", "C1, C2", 2)


RELEASED = """
rules: {turnaround: 15}
stations: {X: Cross}
units: {a: {type: EMU, next: b}, b: {type: EMU}}
trips:
  - {train: 1, line: R, from: X, dep: 6:00, to: Y, arr: 7:00, units: [a, b], km: 50, note: Peak}
  - {from: Y, dep: 7:10, to: Z, arr: 7:30, units: [a], km: 4, kind: empty}
"""
# Every field that the first release documents, with the value that it gave for this plan.
PROMISED = {
    "tables": "names={'X': 'Cross'}",
    "tables.duties[0]": "unit=a|type=EMU|next=b|origin=X|start=06:00|destination=Z|end=07:30|km=54.0"
    "|summary=2 trips: service 1:00, empty 0:20, standing 0:10, total 1:30, 54.0 km"
    "|warning=Ends at Z, but b starts at X",
    "tables.duties[0].totals": "service=1:00|empty=0:20|maintenance=0:00|standing=0:10|total=1:30",
    "tables.duties[0].legs[0]": "day=|train=1|line=R|km=50.0|activity=|kind=service|origin=X|departure=06:00"
    "|destination=Y|arrival=07:00|partners=b|position=front|note=Peak|remarks=Front, with b · Peak|warning=",
    "tables.stations[0]": "code=Y|name=Y",
    "tables.stations[0].changes[0]": "time=07:00|action=Uncouple|train=1|mark=0"
    "|units=a (on to empty run to Z at 07:10); b (end of duty)",
    "tables.findings[1]": "time=07:30|rule=Jump|units=a|text=Ends at Z, but b starts at X|mark=1",
    "tables.figures": "hours=('06', '07')",
    "tables.figures.fleets[-1]": "type=EMU|units=2|peak=2|trips=2|service=2:00|empty=0:20|maintenance=0:00"
    "|service_km=100.0|empty_km=4.0|km=104.0|couplings=0|uncouplings=1",
    "tables.figures.usage[0]": "day=|type=EMU|counts=(2, 1)",
    "tables.figures.balances[0]": "station=Cross|type=EMU|start=2|end=0|difference=−2",
}


@pytest.mark.parametrize("confined", [False, True])
def test_a_site_s_template_gets_what_the_first_release_gave_it(tmp_path, confined):
    lines = (
        re.sub(r"(\w+)=[^|]*", rf"\1={{{{ {value}.\1 }}}}", fields) for value, fields in PROMISED.items()
    )
    (tmp_path / "schedule_figures.html").write_text("\n".join(lines), encoding="utf-8")
    (tmp_path / "table.html").write_text("A site may have given this name to anything.")
    page = tables_page(read(RELEASED), Theme(tmp_path, confined=confined))
    assert html.unescape(page.partition("<section")[0]).strip().splitlines() == [*PROMISED.values()]
