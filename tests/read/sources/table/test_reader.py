import csv
import datetime
import io

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from storygen.model.schedule import Unit
from tests.read.files import TEXT_SAMPLES, casts, compositions, sample, times, untitled, warning

TABLES = [name for name in TEXT_SAMPLES if name.endswith(".csv") and name != "matrix.csv"]
HEADER = "unit,from,dep,to,arr"


def rows_of(name):
    return list(csv.reader(io.StringIO(sample(name))))


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_workbook(*sheets):
    book = Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Plan {number + 1}") if number else book.active
        for row in rows:
            sheet.append(row)
    return book


ARRANGED = {
    "semicolons": lambda rows: as_csv(rows, delimiter=";"),
    "tabs": lambda rows: as_csv(rows, delimiter="\t"),
    "hint": lambda rows: "sep=|\n" + as_csv(rows, delimiter="|"),
    "all quoted": lambda rows: as_csv(rows, quoting=csv.QUOTE_ALL),
    "capitals": lambda rows: as_csv([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "title": lambda rows: "Plan for Monday, second draft\n\n" + as_csv(rows, delimiter=";"),
    "empty rows": lambda rows: as_csv([each for row in rows for each in (row, [], [""] * len(row))]),
    "formatted rows": lambda rows: as_csv(rows) + ",,,\n" * 150_000,
    "empty columns": lambda rows: as_csv([["", *row, "", ""] for row in rows]),
    "formatted columns": lambda rows: as_csv([[*row, *[""] * 16_000] for row in rows]),
    "padded": lambda rows: as_csv([[f" {cell}\u00a0" for cell in row] for row in rows]),
    "reversed columns": lambda rows: as_csv([row[::-1] for row in rows]),
    "header again": lambda rows: as_csv([*rows[:2], rows[0], *rows[2:]]),
    "workbook": lambda rows: as_workbook([["Read me"]], [["A title"], [], *rows]),
}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("way", ARRANGED)
def test_same_result(folder, name, way):
    arranged = folder.load(ARRANGED[way](rows_of(name)), name)
    assert (arranged, arranged.warnings) == (folder.load(sample(name), name), ())


@pytest.mark.parametrize("name", TABLES)
def test_a_row_of_totals_is_left_out_with_a_warning(folder, name):
    rows = rows_of(name)
    total = ["Total", "3"] if "dep" in rows[0] else ["Total"]
    document = folder.load(as_csv([*rows, total]), name)
    assert document == folder.load(sample(name), name)
    assert warning(document).startswith(f"{len(rows) + 1}:1 this row")


def test_a_row_per_unit_and_trip(folder):
    schedule = folder.load(sample("trips.csv"), "t.csv")
    assert compositions(schedule) == ["0758+0755", "0758", "0758", "0755"]
    assert schedule.units == (Unit("0755", "EMU-4"), Unit("0758", "EMU-6"))
    assert [(t.train, t.kind, t.note, t.free) for t in schedule.trips[:2]] == [
        ("560", "service", "", False),
        ("", "maintenance", "Wash, then check", False),
    ]


def test_unit_rows_without_trip_or_position_form_free_compositions(folder):
    rows = f"{HEADER},train\na,X,6:00,Y,7:00,1\nb,X,6:00,Y,7:00,2\nc,X,06:00,Y,07:00,1\n"
    schedule = folder.load(rows, "t.csv")
    assert (compositions(schedule), {trip.free for trip in schedule.trips}) == (["a+c", "b"], {True})


@pytest.mark.parametrize(
    ("header", "there", "back"),
    [
        ("units", "a+b", "b+a"),
        ("units", '"a, b"', "b;a"),
        ("units", "a b", "b a"),
        ("units", "a/b", "b/a"),
        ("units", "\"['a', 'b']\"", '"[b, a]"'),
        ("Unit 1,Unit 2,Unit 3", "a,b,", ",b,a"),
    ],
)
def test_a_row_per_trip(folder, header, there, back):
    schedule = folder.load(
        f"from,dep,to,arr,{header}\nX,6:00,Y,7:00,{there}\nY,8:00,X,9:00,{back}\n", "t.csv"
    )
    assert (compositions(schedule), schedule.trips[0].free) == (["a+b", "b+a"], False)


def test_a_named_unit_column_outranks_a_column_called_composition(folder):
    rows = "from,dep,to,arr,Composition,Position,Id\nX,6:00,Y,7:00,2xA,2,a\nX,6:00,Y,7:00,2xA,1,b\n"
    assert compositions(folder.load(rows, "t.csv", "columns: {unit: Id}")) == ["b+a"]


def test_a_space_may_be_part_of_a_name(folder):
    rows = "units,from,dep,to,arr\nICE 401,X,6:00,Y,7:00\nICE 402,X,8:00,Y,9:00\n"
    assert compositions(folder.load(rows, "t.csv")) == ["ICE 401", "ICE 402"]


def test_columns_and_kinds(folder):
    rows = "Wagen;Start;Zeit 1;Ziel;Zeit 2;Art\na;X;6:00;Y;7:00;LEER\na;;;Y;9:00;Ende\n"
    columns = "columns: {unit: wagen, from: Start, dep: Zeit 1, to: Ziel, arr: Zeit 2, kind: Art}"
    schedule = folder.load(rows, "t.csv", f"{columns}, kinds: {{leer: empty, Ende: skip}}")
    assert [(trip.origin, trip.kind) for trip in schedule.trips] == [("X", "empty")]
    assert "write `kinds: {Ende: service}`" in folder.error(
        rows, "t.csv", f"{columns}, kinds: {{leer: empty}}"
    )


@pytest.mark.parametrize(
    ("dep", "arr", "options", "expected"),
    [
        ("378", "1450", "times: minutes", "06:18-24:10"),
        ("618", "700", "times: clock", "06:18-07:00"),
        ("0618", "700", "", "06:18-07:00"),
        ("6.18", "7.3", "", "06:18-07:30"),
        ("6.18", "7", "", "06:18-07:00"),
        ("0.2625", "1.0", "", "06:18-24:00"),
        ("46377.2625", "46378", "", "06:18-24:00"),
        ('"=""0618"""', "0700", "", "06:18-07:00"),
    ],
)
def test_times_that_are_numbers(folder, dep, arr, options, expected):
    assert times(folder.load(f"{HEADER}\na,X,{dep},Y,{arr}\n", "t.csv", options)) == [expected]


@pytest.mark.parametrize(
    ("header", "first", "second", "options"),
    [
        ("date", "21.12.2026", "22.12.2026", ""),
        ("date", "46377", "46378", ""),
        ("date", "03/04/2026", "04/04/2026", "dates: day_first"),
        ("date", "04/03/2026", "04/04/2026", "dates: month_first"),
        ("Day", "1", "2", ""),
        ("Day", "Fri", "Saturday", ""),
        ("Dep date,Arr date", "21.12.2026,21.12.2026", "22.12.2026,22.12.2026", ""),
    ],
)
def test_a_column_of_days(folder, header, first, second, options):
    rows = f"{HEADER},{header}\na,X,6:00,Y,7:00,{first}\na,Y,5:00,X,6:30,{second}\n"
    assert times(folder.load(rows, "t.csv", options)) == ["06:00-07:00", "29:00-30:30"]


def test_an_arrival_may_have_a_date_of_its_own(folder):
    rows = f"{HEADER},Start date,End date\na,X,6:00,X,7:00,2026-12-21,2026-12-23\n"
    assert times(folder.load(rows, "t.csv")) == ["06:00-55:00"]


def test_days_that_cannot_be_read_draw_a_warning(folder):
    rows = f"{HEADER},day\na,X,6:00,Y,7:00,School\na,Y,8:00,X,9:00,Market\n"
    assert "all trips run on one day" in warning(folder.load(rows, "t.csv"))
    assert folder.load(rows, "t.csv", 'columns: {day: ""}').warnings == ()


@pytest.mark.parametrize(
    ("header", "cells", "trains"),
    [
        ("train", ["560.0", ""], ["560", ""]),
        ("trip", ["560.0", ""], ["560", ""]),
        ("train", ["1.0", "1.10"], ["1.0", "1.10"]),
        ("trip", ["2026-12-21-560-85-X-Y", "2026-12-21-561-85-X-Y"], ["560", "561"]),
    ],
)
def test_train_numbers(folder, header, cells, trains):
    rows = f"{HEADER},{header}\na,X,6:00,Y,7:00,{cells[0]}\nb,X,8:00,Y,9:00,{cells[1]}\n"
    assert [trip.train for trip in folder.load(rows, "t.csv").trips] == trains


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("unit,from,dep,to,Arival\na,X,6:00,Y,7:00", "", "write `columns: {arr: Arival}`"),
        (f"{HEADER}\na,X,6:00,Y,7:00", "columns: {unit: Unti}", 'has no column "Unti"'),
        (f"{HEADER},dep\na,X,6:00,Y,7:00,1", "", 'two columns have the header "dep"'),
        (f"{HEADER}\na,X,378,Y,420", "", '2:5 "378" may count minutes'),
        (f"{HEADER}\na,X,6.25,Y,7.5", "", '"7.5" is not a time'),
        (f"{HEADER},date\na,X,6:00,Y,7:00,03/04/2026", "", '2:17 "03/04/2026" may be 3 April'),
        (f"{HEADER}\na,X,6:00,Y,7:00,x", "", "2:1 this row has 6 cells"),
        (f'{HEADER}\na,"X,6:00,Y,7:00\nb', "", "2:1 a cell that begins on this line"),
        (f"{HEADER}\n,X,6:00,Y,7:00", "", "has no unit"),
        ("from,dep,to,arr,units\nX,6:00,Y,7:00,[]", "", "has no unit"),
        (f"{HEADER},position\na,X,6:00,Y,7:00,1\nb,X,6:00,Y,7:00,1", "", "is taken on line 2"),
        (f"{HEADER}\na,X,6:00,Y,7:00\n\na,Y,6:30,X,8:00", "", "on line 4 and X to Y (06:00-07:00) on line 2"),
        (f"{HEADER},train\na,X,6:00,Y,7:00,#REF!", "", "the spreadsheet error #REF!"),
        ("one,two\n1,2", "", "no row looks like a header"),
        (HEADER, "", "no rows under its header"),
        ("character,place\nAnna,X", "", "the column `scene` is missing"),
        ("scene,with\n1,Anna", "times: minutes", "is for a table of trips"),
    ],
)
def test_errors(folder, rows, options, message):
    assert message in " ".join(
        f"{e.position.line}:{e.position.column} {e.message}" for e in folder.errors(rows, "t.csv", options)
    )


def test_a_row_per_scene(folder):
    story = folder.load(sample("scenes.csv"), "t.csv")
    assert casts(story) == ["Zoé René", "René Otto", "Zoé René Otto"]
    last = story.scenes[-1]
    labels = (last.id, last.title, last.chapter, last.location, last.time, last.note)
    assert labels == ("3", "Farewell", "Evening", "Station", "dusk", "Rain.")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (sample("appearances.csv"), ["Zoé René", "René Otto|Zoé", "Otto Zoé"]),
        ("character,scene\na,2\na,10\nb,1\nb,2\n", ["b", "a b", "a"]),
        ("scene,character\nDawn,a\n,b\nDusk,a\n", ["a b", "a"]),
        ("act,scene,character\n1,1,a\n1,2,b\n2,1,c\n", ["a", "b", "c"]),
        ("act,scene,character\nOne\n,1,a\n,,b\nTwo\n,1,a\n", ["a b", "a"]),
        ("scene,with\n1,a;b\n1,c\n2,a\n", ["a b|c", "a"]),
        ("with\na,b\na;c\n", ["a b", "a c"]),
        ('with,,\n"a, b",,\n', ["a b"]),
        ("Scene,Character 1,Character 2\n1,a,b\n2,b\n", ["a b", "b"]),
    ],
)
def test_tables_of_scenes(folder, rows, expected):
    story = folder.load(rows, "t.csv")
    assert (casts(story), story.warnings) == (expected, ())


@pytest.mark.parametrize("mac", [False, True])
def test_time_and_date_cells(folder, mac):
    rows = rows_of("days.csv")
    for row in rows[1:]:
        row[0], row[1] = datetime.date.fromisoformat(row[0]), int(row[1])
        row[3], row[5] = map(datetime.time.fromisoformat, (row[3], row[5]))
    rows[2][3] = datetime.datetime.combine(rows[2][0], rows[2][3])
    rows[3][5] = datetime.timedelta(hours=26, minutes=47)
    book = as_workbook(rows)
    if mac:
        book.epoch = CALENDAR_MAC_1904
    assert folder.load(book, "days.xlsx") == folder.load(sample("days.csv"), "days.csv")


def test_a_cell_is_read_as_it_is_shown(folder):
    book = as_workbook([HEADER.split(","), [755, "X", 6.3, "Y", 25.5 / 24]])
    for cell, shown in {"A2": "0000", "C2": "0.00", "E2": "h:mm"}.items():
        book.active[cell].number_format = shown
    schedule = folder.load(book, "t.xlsx")
    assert (compositions(schedule), times(schedule)) == (["0755"], ["06:30-25:30"])


def test_sheets(folder):
    book = as_workbook(rows_of("days.csv"), rows_of("stamps.csv"))
    assert "choose one with the source's `sheet`" in warning(folder.load(book, "t.xlsx"))
    second = untitled(folder.load(sample("stamps.csv"), "t.csv"))
    assert all(untitled(folder.load(book, "t.xlsx", f"sheet: {name}")) == second for name in ("plan 2", 2))
    assert 'did you mean "Plan 2"?' in folder.error(book, "t.xlsx", "sheet: Plan2")


def test_a_fault_in_a_workbook_shows_its_row_and_column(folder):
    (error,) = folder.errors(
        as_workbook([["Title"], HEADER.split(","), ["a", "X", "soon", "Y", "7:00"]]), "t.xlsx"
    )
    assert (error.position.line, error.position.column, error.excerpt) == (3, 3, "a | X | soon | Y | 7:00")


@pytest.mark.parametrize(
    ("header", "cells", "units"),
    [
        ("Unit,Unit 2", "a,b", "a+b"),
        ("Unit 2,Unit 1", "b,a", "a+b"),
        ("Unit 2,Unit 1", "b,", "b"),
        ("Unit 1,Unit 2,Unit 3", "a,-,N/A", "a"),
    ],
)
def test_numbered_columns_of_units(folder, header, cells, units):
    schedule = folder.load(f"from,dep,to,arr,{header}\nA,06:00,B,07:00,{cells}", "a.csv")
    assert compositions(schedule) == [units]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Scene,Character,Character 2\n1,Ann,Bob\n2,Cy,-", ["Ann Bob", "Cy"]),
        ("Scene,With,Place\n1,Ann,Sea\n2,-,Sky\n3,Ann,Sea", ["Ann", "", "Ann"]),
        ("Scene,Character\n1,Ann\n10,Ann\n2B,Bob\n2,Cy\n2A,Di", ["Ann", "Cy", "Di", "Bob", "Ann"]),
        ("Scene,Speaker,Line\n1,Ann,Hi\n1,Bob,Hello\n1,Ann,Bye", ["Ann Bob"]),
    ],
)
def test_casts_that_need_no_warning(folder, rows, expected):
    story = folder.load(rows, "a.csv")
    assert (casts(story), story.warnings) == (expected, ())


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Scene,Cast,,Place\n1,Ann,,Sea\n2,Ann,Bob,Sea", '3:1 "Bob" stands in a column without a header'),
        ("Scene,Character,With\n1,Ann,Bob", '1:1 the column "With" is read, and "Character" is not'),
        ("Scene,Role,Cast\n1,Hamlet,Ann", '1:1 the column "Cast" is read, and "Role" is not'),
        ("Scene,With\nKitchen,Ann\nGarden,Bob\nKitchen,Cy", '4:1 scene "Kitchen" of line 2 comes again'),
        (
            "Reel,Episode,Scene,Character\n1,1,1,Ann\n1,1,1,Bob\n1,2,1,Ann\n2,1,1,Cy",
            '5:1 scene "1" of line 2 comes again',
        ),
    ],
)
def test_names_are_not_lost_or_brought_together_in_silence(folder, rows, message):
    assert warning(folder.load(rows, "a.csv")).startswith(message)


def test_a_rounded_vehicle_number_is_refused(folder):
    error = folder.error(f"{HEADER}\n9.48004E+11,A,06:00,B,07:00\n", "a.csv")
    assert error.startswith("2:1 a spreadsheet has rounded this number to 9.48004E+11")


def test_a_type_column_may_hold_kinds(folder):
    schedule = folder.load(f"{HEADER},Type\na,A,06:00,B,07:00,Service\na,B,08:00,A,09:00,Empty", "a.csv")
    assert [trip.kind for trip in schedule.trips] == ["service", "empty"]
    assert schedule.units == (Unit("a"),)


def test_a_merged_cell_belongs_to_each_of_its_rows(folder):
    rows = [HEADER.split(","), ["a", "A", "06:00", "B", "07:00"], ["b"], [None, "B", "08:00", "A", "09:00"]]
    book = as_workbook(rows)
    for cells in ("B2:B3", "C2:C3", "D2:D3", "E2:E3", "A3:A4"):
        book.active.merge_cells(cells)
    schedule = folder.load(book, "a.xlsx")
    assert (compositions(schedule), schedule.warnings) == (["a+b", "b"], ())


@pytest.mark.parametrize(
    ("number", "shape", "shown"),
    [
        (511001, r"000\ 000", "511 001"),
        (12345, '00"-"0', "1234-5"),
        (12, "0000;@", "0012"),
        (7, "#,##0", "7"),
    ],
)
def test_a_number_is_shown_in_its_groups(folder, number, shape, shown):
    book = as_workbook([HEADER.split(","), [number, "A", 5, "B", 715]])
    book.active["A2"].number_format = shape
    book.active["C2"].number_format = book.active["E2"].number_format = r"00\:00"
    schedule = folder.load(book, "a.xlsx")
    assert (compositions(schedule), times(schedule)) == ([shown], ["00:05-07:15"])


@pytest.mark.parametrize("day", ["1899-12-30", "12/30/1899", "1900-01-01"])
def test_the_day_from_which_a_database_counts_is_no_date(folder, day):
    schedule = folder.load(f"{HEADER}\na,A,{day} 23:30:00,B,{day} 00:20:00", "a.csv")
    assert (times(schedule), schedule.first_day) == (["23:30-24:20"], None)


def test_a_header_may_have_a_remark(folder):
    assert times(folder.load("unit,from,Dep (hh:mm),to,arr\na,A,06:00,B,07:00", "a.csv")) == ["06:00-07:00"]


def test_a_refused_row_is_not_also_said_to_be_missing(folder):
    assert "3 cells but the header has 2" in folder.error("Scene,With\n1,Ann,Bob", "a.csv")


@pytest.mark.parametrize(
    "rows",
    [
        f"{HEADER},train\na,A,06:00,B,07:00,1.01E+02\na,B,08:00,A,09:00,1.02E+02",
        "Scene,With\n1.01E+02,Ann\n102,Ann",
        'Scene;With\n1;"Ann; 1E+02"',
    ],
)
def test_a_label_that_became_a_power_of_ten(folder, rows):
    assert "a spreadsheet has turned into a number" in warning(folder.load(rows, "a.csv"))
