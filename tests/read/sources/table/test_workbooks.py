import datetime
import io
import zipfile

import pytest
import xlwt
from openpyxl import Workbook

from tests.read.files import compositions, times, warning

HEADER = ["unit", "from", "dep", "to", "arr"]
THERE, BACK = ["X", "6:00", "Y", "7:00"], ["Y", "8:00", "X", "9:00"]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def parts(book):
    book.save(data := io.BytesIO())
    with zipfile.ZipFile(data) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_sheets_name_their_duties(folder):
    book = workbook(Notes=[["Read me"]], D1=[HEADER[1:], THERE, BACK], D2=[["Title"], HEADER[1:], BACK])
    schedule = folder.load(book, "t.xlsx")
    assert (compositions(schedule), schedule.warnings) == (["D1", "D1+D2"], ())
    assert compositions(folder.load(book, "t.xlsx", "sheet: D2")) == ["D2"]


def test_sheets_of_different_units_are_one_plan(folder):
    book = workbook(North=[HEADER, ["a", *THERE]], South=[HEADER, ["b", *BACK]])
    assert compositions(folder.load(book, "t.xlsx")) == ["a", "b"]
    book["South"]["C2"] = "soon"
    assert folder.errors(book, "t.xlsx")[0].position.file.endswith("t.xlsx[South]")


@pytest.mark.parametrize("option", ["all", "[Early, Late]"])
def test_sheets_of_the_same_units_are_read_together_on_request(folder, option):
    book = workbook(Early=[HEADER, ["a", *THERE]], Late=[HEADER, ["a", *BACK]])
    assert "or write `sheet: all`" in warning(folder.load(book, "t.xlsx"))
    assert len(folder.load(book, "t.xlsx", f"sheet: {option}").trips) == 2


def test_sheets_may_be_day_types(folder):
    book = workbook(Weekdays=[HEADER, ["a", *THERE]], Saturday=[HEADER, ["b", *BACK]])
    assert "2 day types" in warning(folder.load(book, "t.xlsx"))
    assert compositions(folder.load(book, "t.xlsx", "day: Sat")) == ["b"]


def test_cells_are_read_as_they_are_shown(folder):
    book = workbook(
        S=[[*HEADER, "day"], [7, "Ox_x000A_bow", *THERE[1:], 2], [7, "U_x005F_x0031_", *BACK[1:], 3]]
    )
    for cell, shape in {"A2": '"ET "000', "A3": r"\V\T\ 000", "F2": "dddd", "F3": "ddd"}.items():
        book["S"][cell].number_format = shape
    schedule = folder.load(book, "t.xlsx")
    assert [(trip.units, trip.origin) for trip in schedule.trips] == [
        (("ET 007",), "Ox bow"),
        (("VT 007",), "U_x0031_"),
    ]
    assert times(schedule) == ["06:00-07:00", "32:00-33:00"]


def test_a_formula_without_a_value_is_reported_if_its_column_is_read(folder):
    book = workbook(S=[[*HEADER, "kind", "cost"], ["a", *THERE, '="empty"', "=1+1"]])
    assert warning(folder.load(book, "t.xlsx")).startswith("2:6 the formula in F2 has no saved value")


def test_strict_open_xml(folder):
    usual, strict = b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
    files = {
        name: part.replace(usual, strict) for name, part in parts(workbook(S=[HEADER, ["a", *THERE]])).items()
    }
    assert times(folder.load(files, "t.xlsx")) == ["06:00-07:00"]


def test_xls(folder):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate([HEADER, [None, *THERE], [None, *BACK[:3]]]):
        for column, cell in enumerate(cells):
            if cell:
                sheet.write(row, column, cell)
    sheet.write_merge(1, 2, 0, 0, 755, xlwt.easyxf(num_format_str="0000"))
    sheet.write(2, 4, datetime.time(9, 30), xlwt.easyxf(num_format_str="h:mm"))
    schedule = folder.load(book, "t.xls")
    assert (compositions(schedule), times(schedule)) == (["0755"] * 2, ["06:00-07:00", "08:00-09:30"])


def ods(*rows):
    lines = "".join(f"<table:table-row>{row}</table:table-row>" for row in (cells(*HEADER), *rows))
    padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    return {
        "mimetype": "",
        "content.xml": f'<d><table:table table:name="S">{lines}{padding}</table:table></d>',
    }


def cells(*texts, attributes=""):
    return "".join(
        f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>" for text in texts
    )


def test_ods(folder):
    unit = cells("0755", attributes='office:value="755" table:number-rows-spanned="2"')
    noted = cells("Y").replace(
        "<text:p>", "<office:annotation><text:p>Why?</text:p></office:annotation><text:p>"
    )
    late = cells("01:30", attributes='office:time-value="PT25H30M00S"')
    blanks = '<table:table-cell table:number-columns-repeated="16000"/>'
    book = ods(unit + cells(*THERE) + blanks, f"<table:covered-table-cell/>{noted}{cells('8:00', 'X')}{late}")
    schedule = folder.load(book, "t.ods")
    assert (compositions(schedule), times(schedule)) == (["0755"] * 2, ["06:00-07:00", "08:00-25:30"])
    assert schedule.warnings == ()


def test_repeated_cells_of_an_ods_file_keep_to_the_limits(folder):
    book = ods(cells("a", attributes='table:number-columns-repeated="999999999"'))
    assert "more than the limit of 500 cells" in folder.error(book, "t.ods")


def ods_cell(folder, attributes, text, inside=""):
    """As the note of a trip."""
    cell = f"<table:table-cell {attributes}>{inside}<text:p>{text}</text:p></table:table-cell>"
    book = ods(cells("a", *THERE) + cell)
    book["content.xml"] = book["content.xml"].replace(cells("arr"), cells("arr", "note"))
    return folder.load(book, "t.ods").trips[0].note


@pytest.mark.parametrize(
    ("kind", "value", "text", "expected"),
    [
        ("value", "1200", "1,200", "1200"),
        ("value", "1200", "1.200,00 km", "1200 km"),
        ("value", "1.2", "1.200", "1.2"),
        ("value", "12.4", "12", "12.4"),
        ("value", "12.4", "km 12", "km 12.4"),
        ("value", "-3.5", "(4)", "-3.5"),
        ("value", "6.3", "6,30", "6,30"),
        ("value", "7", "ET 007", "ET 007"),
        ("value", "7", "A1-007", "A1-007"),
        ("value", "618", "06:18", "06:18"),
        ("value", "511001", "511 001", "511 001"),
        ("value", "511001", "###", "511001"),
        ("value", "511001", "5.11E+05", "511001"),
        ("value", "0.4", "40%", "40%"),
        ("boolean-value", "true", "WAAR", "TRUE"),
        ("boolean-value", "false", "ONWAAR", "FALSE"),
        ("time-value", "PT6H18M", "", "06:18"),
        ("time-value", "P1DT1H10M0S", "", "25:10"),
        ("time-value", "PT1113390H18M00S", "06:18", "2027-01-04 06:18"),
        ("date-value", "1851-03-04", "04/03/1851", "1851-03-04"),
        ("date-value", "1900-01-02", "02.01.00", "1900-01-02"),
        ("date-value", "1900-06-05T14:00:00", "05/06/1900 14:00", "1900-06-05 14:00"),
        ("date-value", "1923-01-09+01:00", "", "1923-01-09"),
        ("date-value", "-0044-03-15", "15/03/-44", "-0044-03-15"),
        ("date-value", "1899-12-31T01:10:00", "31/12/1899 01:10", "25:10"),
        ("string-value", "stored", "Mr stored", "stored"),
    ],
)
def test_an_ods_cell_is_read_by_its_value(folder, kind, value, text, expected):
    assert ods_cell(folder, f'office:{kind}="{value}"', text) == expected


@pytest.mark.parametrize("shape", ["custom-shape", "rect", "g"])
def test_a_drawing_is_no_part_of_its_cell(folder, shape):
    assert ods_cell(folder, "", "own", f"<draw:{shape}><text:p>Draft</text:p></draw:{shape}>") == "own"


@pytest.mark.parametrize(
    ("value", "shape", "expected"),
    [
        (datetime.date(1851, 3, 4), "yyyy-mm-dd", "1851-03-04"),
        (datetime.date(1851, 3, 4), "dd/mm", "1851-03-04"),
        (datetime.date(1900, 1, 5), "yyyy-mm-dd", "1900-01-05"),
        (datetime.datetime(1900, 6, 5, 14), "yyyy-mm-dd hh:mm", "1900-06-05 14:00"),
        (datetime.datetime(2027, 1, 4, 6, 18), "[h]:mm", "2027-01-04 06:18"),
        (1.25, "dd/mm/yyyy hh:mm", "30:00"),
        (40.25, "h:mm", "966:00"),
    ],
)
def test_dates_of_any_century_are_told_from_times_past_midnight(folder, value, shape, expected):
    book = workbook(S=[[*HEADER, "note"], ["a", *THERE, value]])
    book["S"]["F2"].number_format = shape
    assert folder.load(book, "t.xlsx").trips[0].note == expected
