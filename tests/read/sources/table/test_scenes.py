"""Transcripts, outlines, breakdowns and matrices."""

import random
import re

import pytest

from storygen.site.commands.single import import_file
from tests.read.files import casts, note, sample, warning
from tests.read.sources.table.test_reader import as_csv, as_workbook, rows_of


def load(folder, rows, options=None):
    """Rows are divided by ` / `."""
    return folder.load(rows.replace(" / ", "\n"), "t.csv", options)


def members(story):
    return [list(scene.meetings[0].members) for scene in story.scenes]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("speaker,season,episode,scene / a,1,1,1 / b,1,1,1 / a,2,1,1 / c,2,1,2", ["a b", "a", "c"]),
        ("Season,Episode,Scene,Cast / 1,1,1,a / 1,1,2,b / 2,1,1,c / 2,1,2,a", ["a", "b", "c", "a"]),
        (
            "speaker,season,episode,scene / a,2,1,1 / a,1,1,1 / a,1,2,1 / b,1,1,1 / b,2,1,1",
            ["a b", "a", "a b"],
        ),
        ("Staffel;Folge;Szene;Figur / 1;1;1;a / ;;;b / ;2;1;a / 2;1;1;c", ["a b", "a", "c"]),
        ("Scene,Part,Character / 1,Lead,a / 1,Maid,b / 2,Lead,a", ["a b", "a"]),
        (
            "Scene,Speaker / 1,[stage direction] / 1,a / 1,All / 2,NA / 2,#ALL# / 3,(Exit) / 3,Nan",
            ["a", "Nan"],
        ),
        (
            "Scene,Speaker / 1,a / 1,a (CONT'D) / 1,b ^ / 2,b (V.O.) / 2,a (softly) / 3,a and b (together)",
            ["a b", "b a", "a b"],
        ),
        ("scene,place,character / 1,Hall,a / 1,Hall,b / 1,Yard,a / 1,Yard,c", ["a b", "a c"]),
        ("scene,with / 1,a;b / 1,c / 1,a", ["a b|c", "a"]),
        ("Scene,Participant / 1,a / 1,b / 2,a", ["a b", "a"]),
        ("Title,Character / One,a;b / Two,a", ["a b", "a"]),
        ("Title,POV / One,a / Two,b", ["a", "b"]),
        (
            "Title,POV,Cast / One,ada,Ada Vale / Two,Vale,b / Three,Omniscient,b",
            ["Ada Vale", "Ada Vale b", "b"],
        ),
        ("Title,Characters,Cast / One,812,a;b / Two,640,a", ["a b", "a"]),
        ("Scene,Cast / 1,4 / 2,7", ["4", "7"]),
        ("| Title | Cast | / |---|:---:| / | One | a, b |", ["a b"]),
        ("Title,Narrative Position,Cast / x,Scene 1.10,c / y,,d / z,Scene 1.9,b", ["b", "c", "d"]),
        ("Type,Label,Participant / Event,One,a / Character,a, / Location,Hall, / Event,Two,b", ["a", "b"]),
    ],
)
def test_who_meets(folder, rows, expected):
    story = load(folder, rows)
    assert (casts(story), story.warnings) == (expected, ())
    is_dropping = "Character,a" in rows or "stage direction" in rows
    assert {found.message[:11] for found in story.notes} == ({"left out as"} if is_dropping else set())


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["Ada|Tom", "Ada + Tom, C++"], [["Ada", "Tom"], ["Ada", "Tom", "C++"]]),
        (["Vale, Ada; Ross, Tom", "Ross, Cy"], [["Vale, Ada", "Ross, Tom"], ["Ross, Cy"]]),
        (["Ada, Tom; Cy", "Ada, Cy", "Tom"], [["Ada", "Tom", "Cy"], ["Ada", "Cy"], ["Tom"]]),
        (["[[Ada]], [[Folk/Tom.md|Tommy]]", "[[Vale, Cy]]"], [["Ada", "Tom"], ["Vale, Cy"]]),
        (["Ada (POV), Tom (wet, cold), and Cy"], [["Ada", "Tom", "Cy"]]),
        (["Ada and Tom", "Ada", "Tom, R&D"], [["Ada", "Tom"], ["Ada"], ["Tom", "R&D"]]),
        (["Ada, Ada (young)", "Guard (2), Tom (Jr.)"], [["Ada", "Ada (young)"], ["Guard (2)", "Tom (Jr.)"]]),
        (["Ada\nTom, Cy"], [["Ada", "Tom", "Cy"]]),
    ],
)
def test_lists_of_names(folder, cells, expected):
    story = folder.load(as_csv([["Scene", "Cast"], *enumerate(cells, 1)]), "t.csv")
    assert (members(story), story.warnings) == (expected, ())


def test_a_listed_name_is_taken_as_it_stands(folder):
    folder.write("t.csv", 'Scene,Cast\n1,"All, A+B, Ada (young)"\n2,Ada')
    story = folder.load("source: t.csv\ncharacters: [All, A+B, Ada (young), Ada]")
    assert members(story) == [["All", "A+B", "Ada (young)"], ["Ada"]]


@pytest.mark.parametrize(
    ("rows", "ids", "chapters"),
    [
        ("Season,Episode,Scene,Cast / 1,1,1,a / 1,2,1,a", ["1.1", "2.1"], ["1", "2"]),
        ("Act,Chapter,Scene,Cast / 1,1,1,a / 2,2,2,a", ["1", "2"], ["1", "2"]),
        (
            "Book,Part,Scene,Cast / 1,A,1,a / 2,A,1,a / 1,B,1,a",
            ["A.1.1", "A.2.1", "B.1.1"],
            ["A, 1", "A, 2", "B, 1"],
        ),
        ("Act,Chapter,Cast / 1,1,a / 1,2,a / 2,2,a", [""] * 3, ["1", "2", "2"]),
        ("Part,Scene,Speaker / 1,1,a / 2,1,b / 1,2,a", ["1", "2"], ["", ""]),
        ("Season,Chapter,Cast / Spring,1,a / Summer,1,a", ["", ""], ["1", "1"]),
        ("Scene,Cast / ACT ONE / 1,a / ACT TWO / 2,a", ["1", "2"], ["ACT ONE", "ACT TWO"]),
        ("H,Title,Cast / H1,Book, / H2,May, / H3,x,a / H3,y,a / H2,June,a", [""] * 3, ["May", "", "June"]),
    ],
)
def test_levels(folder, rows, ids, chapters):
    scenes = load(folder, rows).scenes
    assert ([s.id for s in scenes], [s.chapter for s in scenes]) == (ids, chapters)


def test_an_outline(folder):
    story = folder.load(sample("outline.csv"), "t.csv")
    assert casts(story) == ["Zoé René Otto", "Otto Zoé René"]
    assert [(s.location, s.time, s.plots, s.flashback) for s in story.scenes] == [
        ("Café: Kitchen", "1911-05-01 06:00", ("Debt",), False),
        ("Station: Kitchen", "1910-01-02 18:00", ("Debt", "Feud"), True),
    ]
    assert story.location_parents == (("Café: Kitchen", "Café"), ("Station: Kitchen", "Station"))
    assert story.scenes[1].when < story.scenes[0].when


def test_counted_days_and_linked_places(folder):
    story = load(folder, "Date,Day,Time,Place,Cast / ,2,06:00,[[Inn]] [[Pier]],a / ,1,07:00,[[Pier]],a")
    assert [(s.time, s.location) for s in story.scenes] == [("Day 2 06:00", "Inn"), ("Day 1 07:00", "Pier")]
    assert story.scenes[1].when < story.scenes[0].when


def test_a_breakdown(folder):
    story = load(
        folder, "Scene #,Set,D/N,Cast / 1,INN - BAR,Day,a / 2A,Pier,Night,b / 3,OMITTED,, / 9,Pier,Day,a"
    )
    assert [(s.number, s.location, s.time) for s in story.scenes] == [
        ("1", "BAR", "Day"),
        ("2A", "Pier", "Night"),
        ("9", "Pier", "Day"),
    ]
    assert (story.location_parents, story.warnings) == ((("BAR", "INN"),), ())


@pytest.mark.parametrize("cells", [["Yes", "Yes", "Yes"], ["A", "R", "A"], ["Action", "Sequel", "-"]])
def test_a_scene_column_that_numbers_nothing(folder, cells):
    rows = as_csv([["Scene", "Cast"], *zip(cells, "abc", strict=True)])
    story = load(folder, rows)
    assert (casts(story), story.warnings) == (["a", "b", "c"], ())
    assert 'the column "Scene" does not number' in note(story)


def test_tables_below_the_scenes(folder):
    story = load(folder, "Title,Cast / One,a /  / -- People -- / Name,Role,Age / a,Lead,31")
    assert casts(story) == ["a"]
    assert warning(story).startswith("4:1 another table begins here")


def test_rows_without_anything_to_read_draw_one_warning(folder):
    story = load(folder, "speaker,scene,topic / a,1,x / b,, / ,,y / ,,y / ,,z")
    assert casts(story) == ["a b"]
    assert warning(story).startswith("4:1 this row and 2 more like it are left out")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (sample("matrix.csv"), ["Zoé René", "René Otto", "Zoé Otto"]),
        ("a,b,Scene / x,x,1 / ,x,2", ["a b", "b"]),
        ("Title,Words,a,b,Total / One,812,✓,✓,2 / Two,90,,✓,1 / Total,,1,2,3", ["a b", "b"]),
        ("Scene,a,b / Dawn,12,3 / Dusk,0,40", ["a b", "b"]),
        ("Title,a,b / Dawn,TRUE,TRUE / Dusk,FALSE,TRUE", ["a b", "b"]),
        ("Character,Dawn,Dusk / a,1,0 / b,1,1", ["a b", "b"]),
        ("Role,Actor,Sc 1,Sc 2 / a,JO,x, / b,AL,x,x", ["a b", "b"]),
        ("Cast,1,2 / a,x, / b,x,x", ["a b", "b"]),
        ("My play / ,Sc 1,Sc 2 / Location,Hall,Yard / a,x, / b,x,x", ["a b", "b"]),
        ("Act,1,2 / Scene,1,1 / a,x, / b,x,x", ["a b", "b"]),
    ],
)
def test_matrices(folder, rows, expected):
    story = load(folder, rows)
    assert (casts(story), story.warnings) == (expected, ())


def test_a_matrix_in_a_workbook(folder):
    assert folder.load(as_workbook(rows_of("matrix.csv")), "t.xlsx") == load(folder, sample("matrix.csv"))


def test_a_matrix_as_a_spreadsheet_may_leave_it(folder):
    assert [scene.id for scene in load(folder, "Scene,a,b / 1.0,x,x / 2.0,,x").scenes] == ["1", "2"]
    assert "spreadsheet error #REF!" in folder.error("Scene,a,b\n1,x,x\n2,x,x\n3,x,#REF!", "t.csv")
    assert 'no column "Plaec"' in folder.error(sample("matrix.csv"), "t.csv", "columns: {location: Plaec}")


def test_a_list_of_scenes_with_marked_columns_is_no_matrix(folder):
    assert casts(load(folder, "Cast,Done,Funny / a,x, / b,x,x")) == ["a", "b"]


def test_a_matrix_that_could_run_either_way(folder):
    rows = ",p,q\na,x,\nb,x,x"
    assert "`rows: scenes` or `rows: characters`" in folder.error(rows, "t.csv")
    assert casts(load(folder, rows, "rows: scenes")) == ["p", "p q"]
    assert casts(load(folder, rows, "rows: characters")) == ["a b", "b"]


PLAN = "No,Day of story,State,Cast / 10,02/03/1911,done,a / 9,03/02/1911,Cut,b / 2,01/04/1911,,c"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("sort: No", "cba"),
        ("sort: [State, No]", "bac"),
        ("sort: Day of story, dates: day_first", "bac"),
        ("sort: Day of story, dates: month_first", "cab"),
        ("skip: {state: cut}", "ac"),
        ('only: {State: [Done, ""]}, skip: {with: c}', "a"),
    ],
)
def test_sorting_and_choosing_rows(folder, options, expected):
    story = load(folder, PLAN, options)
    assert (casts(story), story.warnings) == ([*expected], ())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("sort: Stat", 'has no column "Stat"; did you mean "State"?'),
        ("sort: Day of story", "may put the day or the month first"),
        ("only: {State: new}", "`only` leaves no row"),
    ],
)
def test_options_that_cannot_work(folder, options, message):
    assert message in folder.error(PLAN.replace(" / ", "\n"), "t.csv", options)


def test_rows_of_trips_can_be_left_out_too(folder):
    rows = "unit,from,dep,to,arr,Plan / a,X,6:00,Y,7:00,old / b,X,6:00,Y,7:00,new"
    assert [trip.units for trip in load(folder, rows, "only: {Plan: new}").trips] == [("b",)]


def test_the_order_of_dates_survives_an_import(folder):
    story = load(folder, "Date,Cast / 03/04/1911,a / 02/05/1911,a", "dates: month_first")
    assert [scene.time for scene in story.scenes] == ["1911-03-04", "1911-02-05"]
    assert folder.load(import_file(folder.path / "a.yaml").text) == story


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("episode,episode name,voice / 1,Dawn,a / 1,Dawn,b / 1,Dawn,a / 2,Dusk,c", ["a b", "c"]),
        ("speaker,take / a,1 / b,1 / c,2", ["a b", "c"]),
        ("scene,words,folk / 1,300,a;b / 2,200,a", ["a b", "a"]),
        ("scene,voice / 1,a / 1,b / 2,a", ["a b", "a"]),
    ],
)
def test_the_option_that_an_error_suggests_works(folder, rows, expected):
    error = folder.error(rows.replace(" / ", "\n"), "t.csv")
    assert casts(load(folder, rows, re.search("`(columns: .*?)`", error)[1])) == expected


def test_a_column_of_counts_is_not_suggested_for_names(folder):
    assert "{with: THEIR HEADER}" in folder.error("scene,number_characters\nDawn,2\nDusk,3", "t.csv")


def test_an_error_says_why_a_column_with_the_right_header_is_not_read(folder):
    assert 'the values under "Scene" are of another kind' in folder.error(
        "Scene,Speaker\nYes,a\nYes,b", "t.csv"
    )


@pytest.mark.parametrize(
    "rows",
    [
        "Title,Cast,Observer / One,a,b / Two,b,",
        "Title,Cast,Main location / One,a,Hall",
        "Order,Cast / 2,a / 1,b",
        "unit,from,dep,to,arr,Who / u,X,6:00,Y,7:00,Ada",
    ],
)
def test_each_option_that_a_note_suggests_settles_it(folder, rows):
    document = load(folder, rows)
    options = re.findall("`((?:columns|sort): .*?)`", note(document))
    results = [load(folder, rows, option) for option in options]
    assert document.warnings == ()
    assert [result.notes for result in results] == [()] * len(options)
    plain = load(folder, rows, "")
    assert any(result != plain for result in results)


def test_a_fault_in_a_column_that_was_only_guessed_refuses_nothing(folder):
    story = load(folder, "Scene,Cast,POV,Plot,Plot / 1,a,#N/A,He waits for a boat.,x")
    assert (casts(story), story.scenes[0].plots, story.warnings) == (["a"], (), ())


@pytest.mark.parametrize("seed", range(25))
def test_every_shape_of_table_gives_the_same_scenes(folder, seed):
    chance = random.Random(seed)
    cast = ["Ada Vale", "Bruno", "Cécile", "Дмитрий", "Eve", "O'Hara"]
    scenes = [
        (season, episode, scene, chance.sample(cast, chance.randint(2, 4)))
        for season in range(1, chance.randint(2, 4))
        for episode in range(1, chance.randint(2, 4))
        for scene in range(1, chance.randint(3, 12))
    ]
    levels = ["Season", "Episode", "Scene"]
    speeches = [[*key, name + chance.choice(["", " (V.O.)"])] for *key, names in scenes for name in names * 2]
    matrix = [[*levels, *cast], *([*key, *("x" * (n in names) for n in cast)] for *key, names in scenes)]
    between = chance.choice([", ", "; ", "|", " + "])
    for rows in (
        [[*levels, "Cast"], *([*key, between.join(names)] for *key, names in scenes)],
        [[*levels, "Speaker"], *speeches],
        [[*levels, "Speaker"], *sorted(speeches, key=lambda row: row[-1])],
        matrix,
        list(zip(*matrix, strict=True)),
    ):
        story = folder.load(as_csv(rows, delimiter=chance.choice(",;\t")), "t.csv")
        assert list(map(set, members(story))) == [set(names) for *_, names in scenes], rows[0]
