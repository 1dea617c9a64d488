import pytest

from storygen.model.ranking import LEADS, rank_characters
from tests.read.files import casts, warning


def test_words_follow_the_order_of_those_in_the_scene(folder):
    story = folder.load("scenes:\n- {with: [a, b, c], words: {c: 7, b: 0, a: 120}}")
    assert story.scenes[0].words == (("a", 120), ("c", 7))
    text = "scenes:\n- {meetings: [{with: [a], words: {a: 1}}, [b]], words: {b: 2}}"
    assert folder.load(text).scenes[0].words == (("a", 1), ("b", 2))


def test_other_spellings_add_up_and_those_left_out_take_their_words_along(folder):
    folder.write("s.fountain", "ADA\nOne two.\n\nMISS VALE\nThree.\n\nTOM\nFour.")
    story = folder.load("source: {file: s.fountain, leave_out: TOM}\ncharacters: {ADA: {also: MISS VALE}}")
    assert story.scenes[0].words == (("ADA", 3),)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("{Ann: many}", '2:25 `words` of scene 1 has no count for "Ann"'),
        ("{Ann: -1}", "write a whole number"),
        ("{Ann: [1]}", "write a whole number"),
        ("{Ann: 1,200}", "without a comma"),
        ("{Anne: 3}", '"Anne" has `words` in scene 1 but is not in it; did you mean "Ann"?'),
        ("120", "expected a mapping, as in `words: {Anna: 120}`"),
    ],
)
def test_faults(folder, words, message):
    assert message in folder.error(f"scenes:\n- {{with: [Ann], words: {words}}}")


def test_the_revision_follows_the_counts_and_not_their_order(folder):
    marks = [
        folder.load(f"scenes:\n- {{with: [a, b], words: {words}}}").revision
        for words in ("{a: 1, b: 2}", "{b: 2, a: 1}", "{a: 2, b: 1}", "{a: 0}")
    ]
    assert marks[0] == marks[1] != marks[2] != marks[3] == folder.load("scenes: [[a, b]]").revision
    assert marks[3] == "56F74F"  # as before there were counts


def test_words_help_to_choose_the_leads(folder):
    def leads(scenes):
        return "".join(line for line, _ in rank_characters(folder.load(f"scenes: [{scenes}]"))[:LEADS])

    assert leads("[a, b, c, d, e], " * 3 + "[f, a], " * 2) == "abcde"
    spoken = (
        "{with: [a, b, c, d, e], words: {b: 9, c: 5, d: 2}}, " * 3 + "{with: [f, a], words: {f: 90}}, " * 2
    )
    assert leads(spoken) == "fbacd"
    # A count in one scene says nothing of the others.
    assert leads("[a, b, c, d, e], " * 9 + "{with: [f], words: {f: 9000}}") == "abcde"


def test_two_who_share_a_scene_are_no_typo(folder):
    assert folder.load("scenes: [[Mr. Vale, Mrs. Vale], [Mr. Vale]]").warnings == ()
    assert "by one letter" in warning(folder.load("scenes: [[Mr. Vale], [Mrs. Vale]]"))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ('With\n"Bram, Cy, Allen"\nAll\n"Bram, everyone"', ["Bram Cy Allen", "Bram"]),
        ("Scene,Speaker\n1,Bram\n1,Cy\n1,Allen\n1,Cy\n1,Allen\n1,All", ["Bram Cy Allen"]),
        ("Scene,Speaker\n1,NELL\n2,NELL VOICE\n2,TOM VOICE OVER\n3,TOM*", ["NELL", "NELL TOM", "TOM"]),
    ],
)
def test_speakers_in_a_table(folder, table, expected):
    assert casts(folder.load(table, "t.csv")) == expected
