"""Tables with a row for each speech: who speaks, in which scene, and how many words."""

import random
from collections import Counter

import pytest

from tests.read.files import casts, warning
from tests.read.sources.table.test_reader import as_csv
from tests.read.sources.table.test_scenes import load

SPEECHES = [
    (1, 1, "The flood", "Nell", "The cellar is full."),
    (1, 1, "The flood", "Orrin", "Fetch a bucket!"),
    (1, 1, "The flood", "Nell", "You fetch it."),
    (1, 2, "Dry spell", "Tavi", "Not a drop."),
    (1, 2, "Dry spell", "Orrin", "No."),
    (2, 1, "New pump", "Nell", "It hums."),
]
WORDS = [{"Nell": 7, "Orrin": 3}, {"Tavi": 3, "Orrin": 1}, {"Nell": 2}]


def words(story):
    return [dict(scene.words) for scene in story.scenes]


@pytest.mark.parametrize(
    "header",
    [
        "season,episode,episode_name,actor,text",
        "Season,Episode,Episode Title,Name,Sentence",
        "season,episode,title,author,quote",
        "book_num,chapter_num,chapter,character,full_text",
        "film,chapter,,raw_character_text,spoken_words",
        "season,,episode_title,speaker,dialogue",
        ",,movie,char,dialog",
        ",,film,actor,utterance",
        ",,scene_name,who,line",
        "act,scene_index,,Player,PlayerLine",
    ],
)
def test_the_smallest_division_gives_the_scenes(folder, header):
    kept = [index for index, title in enumerate(header.split(",")) if title]
    story = folder.load(as_csv([[row[i] for i in kept] for row in (header.split(","), *SPEECHES)]), "t.csv")
    assert (words(story), story.warnings) == (WORDS, ())


def test_an_episode_keeps_its_title_and_a_note_says_that_it_is_a_scene(folder):
    story = folder.load(as_csv([["season", "episode", "episode name", "name", "line"], *SPEECHES]), "t.csv")
    assert [scene.title for scene in story.scenes] == ["The flood", "Dry spell", "New pump"]
    assert ['each value under "episode" is one' in note.message for note in story.notes] == [True]


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("Scene,Speaker,Line / 1,a,One (softly) two [exit] / 1,b,... / 1,All,No", None, [{"a": 2}]),
        ("Scene,Speaker,Line / 1,a,One / 1,b,Two / 1,a & b,Both do", None, [{"a": 3, "b": 3}]),
        ("Scene,Speaker,Line / 1,Ada,One / 1,ADA (V.O.),Two / 2,Ada,x", None, [{"Ada": 2}, {"Ada": 1}]),
        ("Scene,Place,Speaker,Line / 1,Hall,a,One / 1,Yard,b,Two more", None, [{"a": 1, "b": 2}]),
        ("Scene,Place,Speaker,Line / 1,Hall,a,One / 1,Yard,b,Two more", "leave_out: a", [{"b": 2}]),
        ("Scene,Speaker,Line / 1,a,One / 1,,The door shuts. / ,,It rains.", None, [{"a": 1}]),
        ("Scene,Speaker,Line,Text / 1,a,1,One two / 1,b,2,Three", None, [{"a": 2, "b": 1}]),
        ("Scene,Speaker,Line / 1,a,1 / 1,b,2", None, [{}]),
        ("Scene,Speaker,Line / 1,a,One", 'columns: {speech: ""}', [{}]),
        ("Scene,Speaker,Worte / 1,a,Ja doch", "columns: {speech: Worte}", [{"a": 2}]),
        ("Scene,Cast,Text / 1,a,She waits.", None, [{}]),
        ("ActSceneLine,Player / 1.1.1,a / 1.1.2,b / 1.2.1,a / 1.2.2,b", None, [{}, {}]),
        ("Scene,Speaker,Line / 1,O'Hare,One / 1,O’Hare,Two", None, [{"O'Hare": 2}]),
        ("Scene,Speaker,Line / 1,a,<font color=red>One</font> two<br>three", None, [{"a": 3}]),
        ("Scene,Speaker,Line / 1,Ada,One / 1,Ada [OC],Two / 1,Ada [2],x", None, [{"Ada": 2, "Ada [2]": 1}]),
    ],
)
def test_whose_words_count(folder, rows, options, expected):
    assert words(load(folder, rows, options)) == expected


@pytest.mark.parametrize("header", ["ActSceneLine,Player,PlayerLine", "Scene,Speaker,Text"])
@pytest.mark.parametrize(
    ("numbers", "notes"),
    [
        ("1.1.1 1.1.2 1.1.3 1.2.1 1.2.2 2.1.1", 1),
        ("1.1.1 1.1.1 1.1.1 1.1.2 1.1.2 1.1.3", 0),
    ],
)
def test_lines_that_are_cited_one_by_one_are_no_scenes(folder, header, numbers, notes):
    rows = [(number, *speech[3:]) for number, speech in zip(numbers.split(), SPEECHES, strict=True)]
    story = folder.load(as_csv([header.split(","), *rows]), "t.csv")
    assert (words(story), sum("number lines" in note.message for note in story.notes)) == (WORDS, notes)


@pytest.mark.parametrize("seed", range(5))
def test_the_counts_are_those_of_the_file(folder, seed):
    chance, expected, rows = random.Random(seed), [], [["Episode", "Speaker", "Text"]]
    for episode in range(6):
        expected.append(Counter())
        for name in chance.choices(["Nell", "Orrin", "Tavi"], k=8):
            expected[-1][name] += (count := chance.randint(1, 30))
            speech = " ".join(chance.choices(["well,", "don't", "sea-wall", '"no"', "it\n"], k=count))
            rows.append([episode, name + chance.choice(["", " (V.O.)", "*"]), speech])
    assert words(folder.load(as_csv(rows), "t.csv")) == expected


def test_a_word_for_everybody_is_a_person_who_opens_scenes(folder):
    rows = "Scene,Speaker / 1,a / 1,b / 1,c / 1,Tutti / 2,Allen / 2,a"
    assert casts(load(folder, rows)) == ["a b c", "Allen a"]


def test_columns_that_look_like_marks_make_no_matrix_of_a_transcript(folder):
    rows = "id,book_num,chapter,character,text,writer / 1,1,Dawn,a,Hello.,A / 2,1,Dusk,b,Bye.,B"
    assert casts(load(folder, rows)) == ["a", "b"]


def test_everyday_headers_are_found_under_a_title(folder):
    assert casts(load(folder, "All lines / char,dialog,movie / a,Hi.,One / b,Ho.,Two")) == ["a", "b"]


def test_a_title_in_two_spellings_divides_no_episode(folder):
    assert casts(load(folder, "episode,episode name,speaker / 1,Dawn,a / 1,dawn,b / 1,dawn,c")) == ["a b c"]


def test_the_rival_of_the_speakers_is_named(folder):
    story = load(folder, "Scene,Character,Speaker / 1,a,Jo / 1,b,Jo")
    assert 'is read as `character`, and not "Speaker"' in story.notes[0].message
    assert casts(load(folder, "Scene,Character,Speaker / 1,,a / 1,,b")) == ["a b"]


def test_titles_of_episodes_are_not_suggested_as_characters(folder):
    assert "{with: THEIR HEADER}" in folder.error("episode,heading line\n1,Dawn\n1,Dawn\n2,Dusk", "t.csv")


@pytest.mark.parametrize(
    "told", ["Third Person Limited (Ada)", "Ada (first person)", "1st: Ada", "Ada - close third-person, past"]
)
def test_the_manner_of_telling_is_no_part_of_a_name(folder, told):
    assert casts(load(folder, f'Title,POV / One,"{told}" / Two,Third Man')) == ["Ada", "Third Man"]
    assert casts(load(folder, f'Title,POV,Cast / One,"{told}",b')) == ["Ada b"]


def test_a_table_of_other_things_is_told_by_its_words_and_its_values(folder):
    rows = "Title,Cast / One,a;b /  / {} / {}"
    story = load(folder, rows.format("Props", "Name,Condition / Ladder,Broken"))
    assert casts(story) == ["a b"] and "another table begins here" in warning(story)
    assert casts(load(folder, rows.format("Act Two", "Two,c / Three,d"))) == ["a b", "c", "d"]
    assert casts(load(folder, rows.format("Act Two", "Research,c / Three,a"))) == ["a b", "c", "a"]
