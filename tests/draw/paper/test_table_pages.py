import random

import pytest

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.paper.table_pages import CSS, TablePages
from storygen.draw.toolkit.elements import markup
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from tests.draw.schedule.reading import Picture

SHEET = Sheet("A4")
COLUMNS = (Column("Day", "group"), Column("Train", "key"), Column("Unused"), Column("Remarks", "text"))


def printed(tables, whole=True, drawings=2, free_from=SHEET.bottom):
    before = [Page("", "", [], free_from)] * drawings
    pages = TablePages([Section("Duties", COLUMNS, tables, whole)], SHEET).after(before)
    root = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}"><style>{}</style>{}</svg>'
    return [Picture(root.format(*SHEET.size, CSS, markup(page.content))) for page in pages]


def table(name, length):
    return Table([Row(("Mon", f"{name}-{row}", "", "")) for row in range(length)], name, foot="totals")


@pytest.mark.parametrize("seed", range(20))
def test_nothing_is_lost_or_overprinted(seed):
    dice, words = random.Random(seed), (f"w{number}x" for number in range(10**6))

    def text(*lengths):
        return " ".join(next(words) for _ in range(dice.choice(lengths)))

    rows = [
        [Row(("", text(1), "", text(0, 0, 3, 60)), text(0, 0, 0, 9)) for _ in range(dice.choice((1, 8, 70)))]
        for _ in range(6)
    ]
    pages = printed(
        [Table(each, "t", foot=text(2)) for each in rows], seed % 2 == 0, 1, dice.randint(100, 540)
    )
    shown = [word for page in pages for text in page.texts() for word in text.split() if word.endswith("x")]
    assert shown
    assert sorted(shown) == sorted(f"w{number}x" for number in range(int(next(words)[1:-1])))
    assert all(label.bottom <= SHEET.bottom for label in pages[0].labels)
    for page in pages:
        assert page.overlaps() == []
        assert page.cut_off(20) == []


def test_a_table_that_fits_a_column_is_not_split():
    pages = printed([table(f"t{number}", 25) for number in range(9)])
    assert [text for page in pages for text in page.texts("caption")] == [f"t{number}" for number in range(9)]


def test_a_longer_table_repeats_its_caption_headings_and_day():
    *_, page = printed([table("t", 60)])
    assert page.texts("caption") == ["t", "t (continued)"] + ["t (continued)"] * (
        page.texts().count("Day") - 2
    )
    assert page.texts().count("Mon") == page.texts().count("Day")
    assert "Unused" not in page.texts()


def test_the_tables_start_in_what_the_drawing_leaves_blank():
    assert [bool(page.labels) for page in printed([table("t", 3)], free_from=300)] == [False, True]
    assert [bool(page.labels) for page in printed([table("t", 3)], free_from=520)] == [False, False, True]


def test_a_list_of_units_wraps_between_their_numbers():
    coaches = [f"61 85 20-90 2{number:02}-1" for number in range(30)]
    pages = printed([Table([Row(("Mon", "467", "", ", ".join(coaches)))], "a")])
    lines = [text for page in pages for text in page.texts("cell") if "-" in text]
    assert len(lines) > 1
    assert [coach for line in lines for coach in line.removesuffix(",").split(", ")] == coaches
