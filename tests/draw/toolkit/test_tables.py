from storygen.draw.toolkit.tables import Column, Row, Section, Table, signed, text_lines

SECTION = Section(
    "Figures",
    (Column("", "key"), Column("Unused"), Column("Difference", "number")),
    [Table([Row(("Units", "", signed(-2, "2")))]), Table([Row(("Kilometres", "", signed(0, "0")))])],
)


def test_a_terminal_gets_aligned_columns():
    assert [*text_lines(SECTION)] == [
        "            Unused  Difference",
        "Units                       −2",
        "Kilometres",
    ]


def test_only_columns_with_a_cell_are_filled():
    assert SECTION.filled(SECTION.rows) == [0, 2]
    assert SECTION.filled(SECTION.tables[1].rows) == [0]


def test_a_cell_keeps_its_number():
    assert SECTION.rows[0].cells[2].value == -2
