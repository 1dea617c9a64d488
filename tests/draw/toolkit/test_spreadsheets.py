import csv
import datetime
import io
import zipfile

from openpyxl import load_workbook

from storygen.draw.toolkit.spreadsheets import as_csv, as_xlsx
from storygen.draw.toolkit.tables import Column, Row, Section, Table, signed
from storygen.draw.wording.amounts import Amount, DateAndTime
from storygen.draw.wording.clock import clock_time, duration

TEXTS = ["=1+1", "0755", "#N/A", "-5", "@home", "'=quoted", "1E02", 'a,"b"\nc', "<&>東京"]
NUMBERS = [
    Amount("1,234.5", 1234.5),
    Amount("0", 0),
    duration(26 * 3600),
    clock_time(90630, 0),
    DateAndTime("Mon 06:18", datetime.date(2026, 12, 21).toordinal() * 86400 + 22680),
    signed(-60, duration(60)),
]


def section(cells, title="Cells"):
    return Section(title, [Column("Cell")], [Table([Row([cell]) for cell in cells])])


def book_of(*sheets):
    return load_workbook(io.BytesIO(as_xlsx("Plan\x01", sheets)))


def fields(table):
    return [*csv.reader(io.StringIO(as_csv(table).decode("utf-8-sig")))]


def test_text_stays_text():
    cells = book_of(section(TEXTS))["Cells"]["A"][1:]
    assert [(cell.value, cell.data_type, cell.number_format) for cell in cells] == [
        (text, "s", "@") for text in TEXTS
    ]
    safe = ["'=1+1", "0755", "#N/A", "'-5", "'@home", "''=quoted", *TEXTS[-3:]]
    assert [row[0] for row in fields(section(TEXTS))[1:]] == safe


def test_numbers_and_times_are_real():
    assert [cell.value for cell in book_of(section(NUMBERS))["Cells"]["A"][1:]] == [
        1234.5,
        0,
        datetime.timedelta(hours=26),
        datetime.timedelta(hours=25, minutes=10, seconds=30),
        datetime.datetime(2026, 12, 21, 6, 18),
        "−0:01",
    ]
    written = ["1234.5", "0", "26:00", "25:10:30", "2026-12-21 06:18", "'-00:01"]
    assert [row[0] for row in fields(section(NUMBERS))[1:]] == written


def test_a_sheet_has_a_frozen_header_and_filters_over_its_first_section():
    book = book_of([section("abc", "In/out: " + "x" * 40), section("d", "Below")], section([], "None"))
    assert book.sheetnames == ["In out  " + "x" * 23, "None"]
    assert [(sheet.freeze_panes, sheet.auto_filter.ref) for sheet in book] == [
        ("A2", "A1:A4"),
        ("A2", "A1:A1"),
    ]
    assert [cell.value for cell in book.active["A"]] == ["Cell", *"abc", None, "Below", "Cell", "d"]


def test_names_and_warnings_are_kept():
    table = Section("Duties", [Column("Train")], [Table([Row(["560"], "Late")], "0755")])
    assert fields(table) == [["Name", "Train", "Warning"], ["0755", "560", "Late"]]


def test_the_bytes_hold_no_clock():
    data = as_xlsx("Plan", [section([*TEXTS, "bell\x07"])])
    assert data == as_xlsx("Plan", [section([*TEXTS, "bell\x07"])])
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
    properties = load_workbook(io.BytesIO(data)).properties
    assert properties.created.year == properties.modified.year == 1980
