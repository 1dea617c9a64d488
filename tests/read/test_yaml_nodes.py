import pytest

from tests.read.files import casts, warning


def test_anchors_and_merge_keys(folder):
    plain = folder.load("scenes: [{with: [a, b], location: L}, {with: [a], location: L, title: T}, [a, b]]")
    anchored = (
        "defaults: &home {location: L, with: &both [a, b]}\n"
        "x-more: &titled {title: T, location: Not this}\n"
        "scenes: [*home, {<<: [*home, *titled], with: [a]}, *both]"
    )
    assert folder.load(anchored) == plain


def test_a_merge_key_in_quotes_is_a_name(folder):
    assert casts(folder.load('characters: {"<<": Back}\nscenes: [["<<"]]')) == ["<<"]


@pytest.mark.parametrize("text", ["---\nscenes: [[a]]\n...\n", "scenes:\n\t\n\t# c\n  - [a]\t\n---\n"])
def test_markers_and_harmless_tabs(folder, text):
    assert casts(folder.load(text)) == ["a"]


@pytest.mark.parametrize(
    ("text", "start", "advice"),
    [
        ("scenes:\n\t- [a]", "2:1 YAML does not allow a tab", "write spaces"),
        ("scenes:\n  - with: [a]\n    with: [b]", '3:5 the key "with" is repeated (first on line 2)', "keep"),
        ("scenes: [[a]]\nScenes: [[b]]", '2:1 the key "Scenes" is repeated', "keep one"),
        ("characters: {a: A, a: B}\nscenes: [[a]]", '1:20 the key "a" is repeated', "keep one"),
        ("title: Part 1: Dawn\nscenes: [[a]]", "1:14 YAML reads this colon", "in quotes"),
        ("scenes:\n  - [a, b\n  - [c]", "2:5 the list that opens with [ on line 2", "closing ]"),
        ('title: "Dawn\nscenes: [[a]]', "1:8 the text in quotes", "closing quote"),
        ("title: “A: B”\nscenes: [[a]]", "1:10 YAML does not take curly quotes", "straight"),
        ("characters:\n  a: {color: #c00}\nscenes: [[a]]", "2:14 YAML reads #c00 as a comment", '"#c00"'),
        ("scenes:\n  - with:[a]\n", "2:5 write a space after the colon", "with: [a]"),
        ("scenes:\n    - [a]\n  - [b]", "3:3 this line does not fit", "indent"),
        ("scenes: [*bth]", '1:10 no anchor "bth"', "in quotes"),
        ("scenes: &a [*a]", '1:13 no anchor "a" is complete', "in quotes"),
        ("scenes: [[a]]\n---\nscenes: [[b]]", "3:1 a file holds one document", "move"),
        ("<<<<<<< HEAD\ntitle: A\n=======\n", "2:6 the file holds an unfinished merge", "keep one side"),
        ("scenes: [[!!python/name:os.system a, !x b]]", "1:38 YAML reads !x as a tag", "in quotes"),
        ("- [a]", "1:1 expected keys at the top", "`scenes:`"),
        ("", "1:1 the file needs `scenes`", "`source`"),
    ],
)
def test_a_fault_is_told_with_its_place_cause_and_cure(folder, text, start, advice):
    message = folder.error(text)
    assert message.startswith(start)
    assert advice in message


TYPED = """\
characters: {otter: Otter, mole: Mole}
scenes:
  - [otter, mole]
  # a comment

  - with: [otter, mole]
    note: |
      Rain: all day
  - {with: [otter, mole], title: Tea}
  - with: [mole, otter]
    title: “Home”
  - [mole, otter]
"""


def test_a_half_typed_list_is_told_on_its_own_line(folder):
    lines, tried = TYPED.splitlines(), 0
    for number, line in enumerate(lines, 1):
        for typed in (line[:end] for end in range(len(line))):
            if sum(map(typed.count, "[{")) > sum(map(typed.count, "]}")):
                error = folder.error("\n".join([*lines[: number - 1], typed, *lines[number:], ""]))
                assert error.startswith(f"{number}:") and f"on line {number} needs" in error, typed
                tried += 1
    assert tried > 100


def test_a_fault_within_a_closed_list_of_several_lines_keeps_its_place(folder):
    assert folder.error("scenes: [\n  [a],\n  @b,\n]\n").startswith("3:3 ")


@pytest.mark.parametrize("line", ["title: Track #9", "locations:\n  L: #c00"])
def test_text_that_is_lost_to_a_comment_draws_a_warning(folder, line):
    assert "as a comment" in warning(folder.load(f"{line}\nscenes: [{{with: [a], location: L}}]"))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("```yaml\nscenes: [[a]]\n```\n", 1),
        ("Here is the story:\n\n```yaml\nscenes: [[a]]\n```\n", 3),
        ("scenes:\n  - [a]\n```\n", 3),
        ("~~~\nscenes: [[a]]\n~~~\n", 1),
    ],
)
def test_a_markdown_fence_is_named(folder, text, line):
    error = folder.error(text)
    assert error.startswith(f"{line}:1 ") and "Markdown code fence" in error


def test_an_emoji_as_json_writes_it(folder):
    story = folder.load(r'{"title": "Cake \ud83c\udf70", "scenes": [["\\ud83c\\udf70", x\ud83c\udf70]]}')
    assert story.title == "Cake 🍰"
    assert story.scenes[0].meetings[0].members == (r"\ud83c\udf70", r"x\ud83c\udf70")
    assert "half of one" in folder.error(r'scenes: [["\ud83c"]]')
