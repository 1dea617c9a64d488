"""Tables as planners keep them."""

import pytest

from storygen.read.schedule.weekdays import read_days
from storygen.site.commands.single import import_file
from storygen.words.translation import days_in_words
from tests.read.files import compositions, times, warning

HEADER = "unit,from,dep,to,arr"


def courses(schedule):
    return [f"{'+'.join(t.units)} {t.origin} {t.destination}" for t in schedule.trips]


@pytest.mark.parametrize(
    "header",
    [
        "Bus;Line;Start location;Start time;End location;End time;Distance",
        "rotation_id;route;departure_name;departure_time;arrival_name;arrival_time;km",
        "Block;Route No.;Start;Departure;End;Arrival;Distance (km)",
        "Umlauf;Linie;Start;Abfahrt;Ziel;Ankunft;Kilometer",
        "Umlauf-Nr.;Linie;Von;Zeit;Nach;Zeit;Entfernung",
        "Fahrzeug;Linie;Abfahrtsort;Von;Ankunftsort;Bis;km",
        "omloop nummer;buslijn;startlocatie;starttijd;eindlocatie;eindtijd;afstand",
        "Omloop;Lijn;Van;Vertrek;Naar;Aankomst;km",
        "Roulement;Ligne;Gare de départ;Heure de départ;Gare d'arrivée;Heure d'arrivée;Distance",
        "Rame;Ligne;Origine;Départ;Destination;Arrivée;Km",
    ],
)
def test_usual_headers(folder, header):
    schedule = folder.load(
        f"Plan\n{header}\n1;14;Oxbow;06:00;Zeal;06:30;11,5\n1;27;Zeal;07:00;Oxbow;07:30;8\n", "t.csv"
    )
    assert (courses(schedule), times(schedule)) == (
        ["1 Oxbow Zeal", "1 Zeal Oxbow"],
        ["06:00-06:30", "07:00-07:30"],
    )
    assert ([(trip.line, trip.km) for trip in schedule.trips], schedule.warnings) == (
        [("14", 11.5), ("27", 8)],
        (),
    )
    imported = import_file(folder.path / "t.csv")
    assert f'"{header.split(";")[2]}" -> from' in imported.summary[1]
    assert folder.load(imported.text).trips == schedule.trips


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Distance", ("far", "near")),
        ("Category", ("IC", "RE")),
        ("Days", ("1", "2")),
        ("Empty", ("40%", "5%")),
    ],
)
def test_a_column_whose_values_belie_its_header_changes_nothing(folder, header, cells):
    rows = "{}\na,X,6:00,Y,7:00{}\na,Y,8:00,X,9:00{}\n"
    schedule = folder.load(rows.format(f"{HEADER},{header}", *(f",{cell}" for cell in cells)), "t.csv")
    assert (schedule, schedule.warnings) == (folder.load(rows.format(HEADER, "", ""), "t.csv"), ())


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("ECS,Deadhead,material trip,Leerfahrt,materiaalrit,Haut-le-pied,pull-out,Not in service", "empty"),
        ("Charging,fuelling,Cleaning,Innenreinigung,opladen,Nettoyage", "maintenance"),
        ("service trip,Linienfahrt,dienst rit,Course", "service"),
        ("idle,Layover,Abstellung,stilstand,attente", None),
    ],
)
def test_usual_words_for_kinds(folder, words, kind):
    rows = "".join(f"u{n},X,6:0{n},X,7:00,{word}\n" for n, word in enumerate(words.split(",")))
    trips = folder.load(f"{HEADER},Activity\nz,X,5:00,Y,6:00,\n{rows}", "t.csv").trips[1:]
    expected = [(kind, word * (kind == "maintenance")) for word in words.split(",") if kind]
    assert [(trip.kind, trip.activity) for trip in trips] == expected


def test_a_row_that_moves_is_not_standing(folder):
    assert 'unknown kind "idle"' in folder.error(f"{HEADER},Activity\na,X,6:00,Y,7:00,idle\n", "t.csv")


@pytest.mark.parametrize(
    ("header", "cells", "options"),
    [
        ("Category", "ECS IC", ""),
        ("Category", "M IC", "kinds: {M: empty}"),
        ("Empty trip", "1 0", ""),
        ("Linie", "Leerfahrt 5", ""),
    ],
)
def test_empty_runs_in_other_columns(folder, header, cells, options):
    rows = "{},{}\na,X,6:00,Y,7:00,{}\na,Y,8:00,X,9:00,{}\n".format(HEADER, header, *cells.split())
    assert [trip.kind for trip in folder.load(rows, "t.csv", options).trips] == ["empty", "service"]


@pytest.mark.parametrize(
    ("header", "cell", "km"),
    [
        ("Distance (m)", "11.500", 11.5),
        ("Afstand", "11500", 11.5),
        ("Miles", "10", 16.093),
        ("km", "1.204,5", 1204.5),
        ("km", "11.500", 11.5),
        ("km", "1.250E+01", 12.5),
        ("km", "5e-1", 0.5),
        ("km", ".5", 0.5),
        ("Distance (ft)", "52,800", 16.093),
        ("km", "１２．５ｋｍ", 12.5),
        ("km", "12¹", None),
        ("km", "1e99", None),
        ("Distance", "2 Miles", 3.219),
        ("Länge [m]", "950", 0.95),
        ("Entfernung in m", "1\u202f250", 1.25),
        ("Distance (m)", "1.15e4", 11.5),
    ],
)
def test_distances(folder, header, cell, km):
    assert folder.load(f'{HEADER},{header}\na,X,6:00,Y,7:00,"{cell}"\n', "t.csv").trips[0].km == km


def test_a_distance_with_a_unit_of_its_own_keeps_it(folder):
    cells = ["950 m", "12.500 km", "10 mi", "3"]
    rows = "".join(f"{n},X,6:0{n},Y,7:00,{cell}\n" for n, cell in enumerate(cells))
    assert [trip.km for trip in folder.load(f"{HEADER},km\n{rows}", "t.csv").trips] == [0.95, 12.5, 16.093, 3]


@pytest.mark.parametrize(
    ("header", "first", "second", "options", "expected"),
    [
        ("unit,line", "a,12", "b,14", "", ["a", "b"]),
        ("unit,line", "a,12", "b,12", "", ["a+b"]),
        ("unit,line", "a,12", "b,12", "coupled: false", ["a", "b"]),
        ("unit,Ritnummer", "a,1", "b,2", "", ["a", "b"]),
        ("unit,train,line", "a,7,12", "b,7,14", "", ["a+b"]),
        ("Bus", "a", "b", "", ["a", "b"]),
    ],
)
def test_what_couples(folder, header, first, second, options, expected):
    rows = f"from,dep,to,arr,{header}\nX,6:00,Y,7:00,{first}\nX,6:00,Y,7:00,{second}\n"
    assert compositions(folder.load(rows, "t.csv", options)) == expected


def test_a_unit_that_runs_part_of_the_way_draws_a_warning(folder):
    schedule = folder.load(f"{HEADER},train\na,X,6:00,Z,7:30,11\nb,X,6:00,Y,6:40,11\n", "t.csv")
    assert warning(schedule).startswith('3:1 train "11" runs from "X" to "Y" here')


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Mon-Fri|Monday to Friday|weekdays|M-F|1-5|12345|1111100|MTWTF--", "Mon–Fri"),
        ("Mo–Fr|Montag bis Freitag|Mo.-Fr.", "Mon–Fri"),
        ("ma t/m vr|ma-vr", "Mon–Fri"),
        ("du lundi au vendredi|lun-ven", "Mon–Fri"),
        ("Sat, Sun|Sat/Sun|Saturdays and Sundays|weekend|Sat Sun", "Sat–Sun"),
        ("sa-di|samedi et dimanche", "Sat–Sun"),
        ("Fri-Mon|Mon, Fri-Sun", "Mon, Fri–Sun"),
        ("Mon-Fri except Wed|weekdays (not Weds)|MTThFO|WSX", "Mon–Tue, Thu–Fri"),
        ("täglich außer So|nicht So", "Mon–Sat"),
        ("Holiday|12.03.2027|8|To|Mon-Fri except holidays", ""),
    ],
)
def test_lists_and_ranges_of_days(words, expected):
    assert set(map(days_in_words, read_days(words.split("|")).values())) == {expected}


def test_british_codes_beside_each_other():
    codes = {"SX": "Mon–Fri", "MSX": "Tue–Fri", "TO": "Tue", "FO": "Fri", "SO": "Sat", "SuO": "Sun"}
    assert {code: days_in_words(days) for code, days in read_days(codes).items()} == codes


WEEK = f"""{HEADER},Days
a,X,6:00,Y,7:00,Mon-Fri
a,Y,8:00,X,9:00,Mon-Fri
a,X,10:00,X,11:00,Sat
b,X,12:00,X,13:00,daily
"""


def test_several_day_types_draw_a_warning(folder):
    schedule = folder.load(WEEK, "t.csv")
    assert (len(schedule.trips), schedule.valid) == (3, "Mon–Fri")
    assert warning(schedule).startswith('4:19 the plan has 3 day types, "Mon–Fri", "Sat" and "Sun"')


@pytest.mark.parametrize(
    ("day", "trips"), [("Sat", 2), ("Samstag", 2), ("Sun", 1), ("Wed", 3), ("Mon-Fri", 3)]
)
def test_a_day_is_chosen(folder, day, trips):
    schedule = folder.load(WEEK, "t.csv", f"day: {day}")
    assert (len(schedule.trips), schedule.warnings) == (trips, ())


@pytest.mark.parametrize(
    ("day", "message"), [("weekend", "more than one type"), ("Easter", "no day on which")]
)
def test_a_day_that_cannot_be_drawn(folder, day, message):
    assert message in folder.error(WEEK, "t.csv", f"day: {day}")


@pytest.mark.parametrize(
    ("first", "second"), [("Monday", "Tuesday"), ("Mo", "Di"), ("ma", "di"), ("lu", "ma")]
)
def test_days_of_departure_and_arrival(folder, first, second):
    rows = f"a,X,14:00,Y,15:00,{first},{first}\na,Y,6:00,X,7:00,{second},{second}\n"
    rows += f"b,X,8:00,X,9:00,{first},{second}\n"
    schedule = folder.load(f"{HEADER},Departure day,Arrival day\n{rows}", "t.csv")
    assert times(schedule) == ["14:00-15:00", "30:00-31:00", "08:00-33:00"]


def test_departures_only(folder):
    rows = "Unit,Headcode,From,Dep\na,2,Y,0:20\na,1,X,23:00\nb,1,X,23:00\nc,1,X,23:00\nb,3,Y,0:25\n"
    folder.write("t.csv", rows)
    schedule = folder.load("source: t.csv\nday_starts: 03:00")
    assert (courses(schedule), schedule.warnings) == (["a Y ?", "a+b+c X Y", "b Y ?"], ())
    assert all(trip.open_ended for trip in schedule.trips)
    text = import_file(folder.path / "a.yaml").text
    assert (text.count("arr: unknown"), folder.load(text)) == (3, schedule)


@pytest.mark.parametrize(
    "rows",
    [
        "a,X,6:00,Y,7:00\n,Y,8:00,X,9:00\nb,Y,6:30,Z,7:00\n,Z,8:00,Y,9:00",
        "a\n,X,6:00,Y,7:00\n,Y,8:00,X,9:00\nb\n,Y,6:30,Z,7:00\n,Z,8:00,Y,9:00",
    ],
)
def test_a_unit_that_is_named_once(folder, rows):
    schedule = folder.load(f"{HEADER}\n{rows}", "t.csv")
    assert (compositions(schedule), schedule.warnings) == (["a", "a", "b", "b"], ())


@pytest.mark.parametrize(
    ("dep", "arr", "options", "expected"),
    [
        ("0600", "0630H", "", "06:00-06:30:30"),
        ("0600h", "0630h", "", "06:00-06:30"),
        ("06:00½", "06:30½", "", "06:00:30-06:30:30"),
        ("6.5", "7.33", "times: hours", "06:30-07:20"),
        ("1.25", "1.5", "times: days", "30:00-36:00"),
    ],
)
def test_times(folder, dep, arr, options, expected):
    assert times(folder.load(f"{HEADER}\na,X,{dep},Y,{arr}\n", "t.csv", options)) == [expected]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (f"{HEADER}\na,X,6.5,Y,7.3333333", "write `times: hours`"),
        (f"{HEADER}\na,X,1.3333333,Y,2.5", "may count hours or days"),
        ("from,dep,to,arr,Composition\nX,6:00,Y,7:00,2xEMU4", "counts units of a type"),
        (f"{HEADER}\na,X,6:00,Y,7:00\na,Y,8:00,X,9:00\n,X,10:00,Y,11:00", "has no unit"),
        ("unit,from,dep\na,X,6:00\na,Y,6:00", "on two trips at once"),
    ],
)
def test_errors(folder, rows, message):
    assert message in folder.error(rows, "t.csv")
