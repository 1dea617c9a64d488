"""What the GTFS reference asks of a reader beyond blocks and calendars."""

import random

import pytest
from click.testing import CliRunner

from storygen.cli import main
from tests.read.files import compositions, times, warning

STOPS = """stop_id,stop_name,stop_lat,stop_lon,stop_timezone
X,Oxbow,50,8
Y,Yarrow,50.1,8
Z,Zeal,50.2,8
Y1,Yarrow Quay - Bay 1,50.1,8.1
Y2,Yarrow Quay - Bay 2,50.1002,8.1
M,Mill Lane,50.101,8
C1,Chapel,51,8
C2,Chapel,51.3,8
L,Lisbon,39,-9,Europe/Lisbon
"""
CALENDAR = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"


def feed(*trips, links="", **files):
    """A trip is `ID BLOCK FROM DEP TO ARR`, then any of route, short name, pickup_type and service."""
    rows, calls = [], []
    for trip in trips:
        words = trip.split()
        words += ["rail", "-", "0", "all"][len(words) - 6 :]
        name, block, start, dep, end, arr, route, number, pickup, service = (w.strip("-") for w in words)
        rows.append(f"{name},{route},{service},{block},{number}\n")
        calls.append(f"{name},1,{start},{dep},{dep},{pickup}\n{name},2,{end},{arr},{arr},{pickup}\n")
    return {
        "agency.txt": "agency_timezone\nEurope/Berlin\n",
        "stops.txt": STOPS,
        "routes.txt": "route_id,route_short_name,route_type\nrail,R,2\nbus,B,3\n",
        "calendar.txt": f"{CALENDAR}all,1,1,1,1,1,1,1,20270104,99991231\n",
        "trips.txt": "trip_id,route_id,service_id,block_id,trip_short_name\n" + "".join(rows),
        "stop_times.txt": "trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type\n"
        + "".join(calls),
        "transfers.txt": "from_trip_id,to_trip_id,transfer_type\n"
        + "".join(f"{a},{b},4\n" for a, b in links.split()),
    } | {f"{name}.txt": text for name, text in files.items()}


IN = ("a p X 8:00 Y 8:30", "b q Z 8:00 Y 8:35")
OUT = ("c p Y 9:00 X 9:30", "d q Y 9:05 Z 9:35")


@pytest.mark.parametrize(
    ("trips", "links", "expected"),
    [
        ((*IN, *OUT), "ad bc", "p q q p"),
        ((*IN, *OUT, "e p X 10:00 Y 11:00"), "ad bc", "p q q p q"),
        ((*IN, OUT[0]), "ac bc", "p q p+q"),
        ((IN[0], *OUT), "ac ad", "p+q p q"),
        ((*IN, *OUT), "ac ad bc bd", "p q p q"),
        ((*IN, OUT[0], "e p X 10:00 Y 11:00", "f q X 10:00 Z 11:00"), "ac bc", "p q p+q p q"),
        ((*IN, OUT[0]), "bc", "p q q"),
        ((IN[0], OUT[0]), "ca", "p p"),
        ([trip.replace(" p ", " - ").replace(" q ", " - ") for trip in (IN[0], *OUT)], "ac ad", "a+d a d"),
    ],
)
def test_linked_trips_override_blocks(folder, trips, links, expected):
    schedule = folder.load(feed(*trips, links=links), "f.zip")
    assert (" ".join(compositions(schedule)), schedule.warnings) == (expected, ())


@pytest.mark.parametrize("seed", range(30))
def test_any_links_give_shared_vehicles_and_no_clash(folder, seed):
    dice = random.Random(seed)
    names = "abcdefghijkl"
    trips = [
        f"{n} {dice.choice(('pqr'[i % 3],) * 3 + ('-',))} X {6 + i // 3}:0{i % 3} X {6 + i // 3}:30"
        for i, n in enumerate(names)
    ]
    pairs = {(first, dice.randrange(first // 3 * 3 + 3, 12)) for first in dice.choices(range(9), k=6)}
    links = " ".join(names[a] + names[b] for a, b in sorted(pairs))
    units = {trip.train: set(trip.units) for trip in folder.load(feed(*trips, links=links), "f.zip").trips}
    for before, after in links.split():
        # Where several trains meet several, the feed does not say which unit goes where.
        if (
            sum(link[0] == before for link in links.split()) == 1
            or sum(link[1] == after for link in links.split()) == 1
        ):
            assert units[before] & units[after]


@pytest.mark.parametrize(
    ("first", "second", "options", "expected"),
    [
        ("rail", "rail", "", ["p+q"]),
        ("rail 7", "rail 8", "", ["p", "q"]),
        ("rail", "rail", "coupled: false", ["p", "q"]),
        ("bus", "bus", "", ["p", "q"]),
        ("bus Fast", "bus Fast", "", ["p", "q"]),
        ("bus 7", "bus 7", "", ["p+q"]),
    ],
)
def test_twins(folder, first, second, options, expected):
    files = feed(f"a p X 8:00 Y 8:30 {first}", f"b q X 8:00 Y 8:30 {second}")
    assert compositions(folder.load(files, "f.zip", options)) == expected


def test_a_trip_that_nobody_may_board_is_empty(folder):
    schedule = folder.load(feed("a p X 8:00 Y 8:30 bus - 1", OUT[0]), "f.zip")
    assert [trip.kind for trip in schedule.trips] == ["empty", "service"]


@pytest.mark.parametrize(("arrives", "departs", "place"), [("Y1", "Y2", "Yarrow Quay"), ("Y", "M", "Yarrow")])
def test_stands_are_one_place(folder, arrives, departs, place):
    schedule = folder.load(feed(f"a p X 8:00 {arrives} 8:30", f"b p {departs} 9:00 X 9:30"), "f.zip")
    assert (schedule.trips[0].destination, schedule.trips[1].origin, schedule.warnings) == (place, place, ())


def test_far_stops_of_one_name_are_two_places(folder):
    schedule = folder.load(feed("a p X 8:00 C1 8:30", "b p C2 8:32 X 9:30"), "f.zip")
    assert 'departs from "Chapel (C2)" but arrived at "Chapel (C1)" on line 2; add' in warning(schedule)


def test_unlisted_empty_runs_draw_one_warning(folder):
    schedule = folder.load(feed(*(f"t{hour} p X {hour}:00 Y {hour}:30" for hour in range(6, 10))), "f.zip")
    assert "that the source does not list, like 2 more" in warning(schedule)


def test_a_word_for_many_trips_is_no_train_number(folder):
    schedule = folder.load(feed(f"{IN[0]} rail Fast", f"{OUT[0]} bus Fast", f"{IN[1]} rail Comet"), "f.zip")
    assert [trip.train for trip in schedule.trips] == ["R", "B", "Comet"]


def test_a_headsign_may_say_to(folder):
    files = feed(IN[0])
    files["trips.txt"] = "trip_id,route_id,service_id,block_id,trip_headsign\na,rail,all,p,to Yarrow\n"
    assert folder.load(files, "f.zip").trips[0].note == "R to Yarrow"


@pytest.mark.parametrize(
    ("trip", "date", "shown", "minutes"),
    [
        ("X 25:45 Y 26:15", "2027-03-27", "01:45-03:15", 30),
        ("X 26:45 Y 27:15", "2027-10-30", "02:45-02:15", 30),
        ("X 1:00 Y 8:00", "2027-03-28", "00:00-08:00", 420),
        ("X 8:00 L 12:00", "2027-01-04", "08:00-11:00", 240),
        ("X 23:50 Y 0:20", "2027-01-04", "23:50-24:20", 30),
    ],
)
def test_times_are_those_of_the_clock_at_the_stop(folder, trip, date, shown, minutes):
    schedule = folder.load(feed(f"a p {trip}"), "f.zip", f"date: {date}")
    (run,) = schedule.trips
    assert (times(schedule), run.arrival.elapsed - run.departure.elapsed) == ([shown], 60 * minutes)


def test_an_arrival_before_the_departure_is_an_error(folder):
    assert folder.error(feed("a p X 8:30 Y 8:29"), "f.zip").startswith(
        '3:1 trip "a" has its arrival at 8:29, before'
    )


def test_the_busiest_day_is_found_however_late(folder):
    removed = "".join(f"all,202701{day:02},2\n" for day in range(4, 25))
    dates = f"service_id,date,exception_type\n{removed}"
    assert folder.load(feed(IN[0], calendar_dates=dates), "f.zip").valid == "25 January 2027"
    files = feed(IN[0], f"{IN[1]} rail - 0 fair", calendar_dates=f"{dates}fair,20310505,1\n")
    assert folder.load(files, "f.zip").valid == "5 May 2031"


def test_trips_without_a_block_are_reported_whatever_their_service(folder):
    files = feed(IN[0], "b - Z 8:00 Y 9:00 rail - 0 more")
    files["calendar.txt"] += "more,1,1,1,1,1,1,1,20270104,20270131\n"
    assert warning(folder.load(files, "f.zip")).startswith("3:1 trips that have no block_id are left out: 1")


def test_work_on_other_routes_is_never_a_wait(folder):
    files = feed("o p Z 6:00 X 7:00 bus", IN[0], "m p Y 9:00 Y 10:00 bus", "z p Y 11:00 X 12:00")
    schedule = folder.load(files, "f.zip", "routes: R")
    assert [trip.train for trip in schedule.trips] == ["a", "m", "z"]
    assert 'runs the route "B" between 08:30 and 11:00' in warning(schedule)
    assert "trips left out: 1" in schedule.notes[0].message


@pytest.mark.parametrize(("later", "ends"), [((), [False]), (("z p X 11:00 Y 12:00",), [False, True, False])])
def test_a_trip_without_its_last_time(folder, later, ends):
    schedule = folder.load(feed(IN[0], "m p Y 9:00 X -", *later), "f.zip")
    assert [trip.open_ended for trip in schedule.trips] == ends
    assert warning(schedule).startswith('5:1 trip "m" has no arrival_time')


def test_one_column_of_times_will_do(folder):
    calls = "trip_id,stop_sequence,stop_id,arrival_time\na,1,X,8:00:00\na,2,Y,8:30:00\n"
    assert times(folder.load(feed(IN[0], stop_times=calls), "f.zip")) == ["08:00-08:30"]


def test_exact_frequencies_are_repeated(folder):
    periods = "trip_id,start_time,end_time,headway_secs,exact_times\na,6:00:00,7:00:00,1800,1\n"
    schedule = folder.load(feed("a p X 0:00 X 0:25", frequencies=periods), "f.zip")
    assert times(schedule) == ["06:00-06:25", "06:30-06:55"]


@pytest.mark.parametrize(
    "files",
    [
        {
            "deadheads": "deadhead_id,service_id,block_id\nin,all,p\n",
            "deadhead_times": "deadhead_id,location_sequence,stop_id,ops_location_id,arrival_time\n"
            "in,1,Y,,8:40:00\nin,2,,G,8:55:00\n",
            "ops_locations": "ops_location_id,ops_location_name\nG,Garage\n",
        },
        {
            "trips_supplement": "trip_id,route_id,service_id,block_id,TODS_trip_type\nin,x,all,p,pull-back\n",
            "stop_times_supplement": "trip_id,stop_sequence,stop_id,arrival_time\n"
            "in,1,Y,8:40:00\nin,2,G,8:55:00\n",
            "stops_supplement": "stop_id,stop_name\nG,Garage\n",
        },
    ],
)
def test_deadheads(folder, files):
    schedule = folder.load(feed(IN[0], **files), "f.zip")
    last = schedule.trips[-1]
    assert (last.kind, last.origin, last.destination, times(schedule)[-1]) == (
        "empty",
        "Yarrow",
        "Garage",
        "08:40-08:55",
    )


def test_a_supplement_changes_and_deletes_rows(folder):
    files = feed(*IN, trips_supplement="trip_id,block_id,TODS_delete\na,r,\nb,,1\n")
    assert compositions(folder.load(files, "f.zip")) == ["r"]


def test_a_folder_is_checked_as_a_feed(folder):
    for name, text in feed(*IN).items():
        folder.write(f"feed/{name}", text)
    assert "Checked 1 file: 0 errors" in CliRunner().invoke(main, ["check", str(folder.path / "feed")]).output


DAY_OF_TWO = ("a p X 8:00 Y 8:30", "b p Y 9:00 X 9:30", "c q X 10:00 Z 10:30 bus")


def test_what_refers_to_a_deleted_route_or_stop_is_ignored(folder):
    files = feed(*DAY_OF_TWO, routes_supplement="route_id,TODS_delete\nbus,1\n")
    files["stop_times.txt"] += "a,3,M,8:45,8:45,0\n"
    schedule = folder.load(files | {"stops_supplement.txt": "stop_id,TODS_delete\nM,1\n"}, "f.zip")
    assert (times(schedule), schedule.warnings) == (["08:00-08:30", "09:00-09:30"], ())
    moved = files | {"trips_supplement.txt": "trip_id,route_id\nc,rail\n"}
    assert compositions(folder.load(moved, "f.zip")) == ["p", "p", "q"]


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("20270104,all,p,v 20270104,,q,v", "", ["Bus 7"] * 3),
        ("20270104,all,p,w 20270105,all,q,w 20270104,other,q,w", "", ["w", "w", "q"]),
        ("20270104,all,p,q", "", ["q (vehicle)", "q (vehicle)", "q"]),
        ("20270105,all,p,v", "", ["p", "p", "q"]),
        ("20270104,all,p,v", "day: all", ["p", "p", "q"]),
    ],
)
def test_vehicles_that_are_assigned_to_blocks(folder, rows, options, expected):
    assignments = "date,service_id,block_id,vehicle_id\n" + rows.replace(" ", "\n")
    files = feed(*DAY_OF_TWO, vehicle_assignments=assignments, vehicles="vehicle_id,vehicle_label\nv,Bus 7")
    schedule = folder.load(files, "f.zip", f"date: 2027-01-04, {options}")
    assert (compositions(schedule), schedule.warnings) == (expected, ())
    assert any("is not used" in note.message for note in schedule.notes) == (expected[0] == "p")


@pytest.mark.parametrize(("members", "jumps"), [("g,Y", 0), ("g,Z", 2)])
def test_a_trip_on_demand_within_a_group_of_stops(folder, members, jumps):
    files = feed(
        *DAY_OF_TWO[:2],
        location_groups="location_group_id,location_group_name\ng,Valley",
        location_group_stops=f"location_group_id,stop_id\n{members}",
    )
    files["trips.txt"] += "f,rail,all,p,\n"
    header, calls = files["stop_times.txt"].split("\n", 1)
    more = "location_group_id,start_pickup_drop_off_window\nf,1,,,,2,g,8:40\nf,2,,,,1,g,8:40"
    schedule = folder.load(files | {"stop_times.txt": f"{header},{more}\n{calls}"}, "f.zip")
    assert sorted(trip.origin for trip in schedule.trips) == ["Oxbow", "Valley", "Yarrow"]
    assert len(schedule.warnings) == 1 + jumps


HEADWAYS = "trip_id,start_time,end_time,headway_secs,exact_times\n"


def test_linked_trips_that_repeat_go_on_in_pairs(folder):
    repeats = f"{HEADWAYS}a,6:00,7:30,1800,1\nb,6:30,8:00,3600,1"
    files = feed("a - X 6:00 Y 6:25", "b - Y 6:30 X 6:55", links="ab", frequencies=repeats)
    assert compositions(folder.load(files, "f.zip")) == ["a", "a (2)", "a (3)", "a", "a (3)"]


def test_a_feed_of_headways_alone_is_refused_as_a_feed(folder):
    files = feed("a p X 6:00 Y 6:25", frequencies=f"{HEADWAYS}a,6:00,9:00,600,0")
    assert "no trip of that day has both a vehicle and its times" in folder.error(files, "f.zip")
