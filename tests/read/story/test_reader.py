import itertools

import pytest

from storygen.model.story import Character, Meeting, Scene
from tests.read.files import casts, placed, sample, spans, warning


def test_every_key(folder):
    story = folder.load(sample("story.yaml"))
    assert (story.title, story.tags, story.warnings) == ("Le café", ("short", "test"), ())
    assert story.description == "An afternoon, and what came of it."
    assert story.location_colors == (("Café", "#ffeecc"),)
    assert story.characters == (
        Character("zoe", "Zoé Müller", 0, 4, "#dc143c", "Guests"),
        Character("rene", "René", 0, 4, "", "Guests"),
        Character("NO", "The Norwegian", 1, 4),
        Character("0755", "The waiter", 2, 4),
    )
    first = Meeting(("zoe", "rene"), location="Café")
    street = Meeting(("NO", "rene"), location="Street", order=("rene", "NO"))
    assert story.scenes == (
        Scene(
            (first,),
            title="Coffee for two",
            chapter="Morning",
            location="Café",
            note="They say little.",
            words=(("zoe", 12), ("rene", 3)),
        ),
        Scene((Meeting(("zoe", "NO")),)),
        Scene((street, Meeting(("zoe",))), id="rain", time="12:30"),
        Scene((Meeting(("zoe", "rene")),), absent=("NO",), order=("0755", "zoe", "rene")),
        Scene((Meeting(("0755", "zoe", "NO")),), dies=("NO",)),
    )


def test_names_are_text_as_typed(folder):
    names = ["NO", "null", "0755", "1.10", "12:30", "1e3", "0x1F", "2026-12-21", "yes", "1_000", "1.1"]
    assert list(spans(folder.load(f"scenes: [[{', '.join(names)}]]"))) == names


def test_the_title_comes_from_the_file_name(folder):
    assert folder.load("scenes: [[a]]", "the-long_way.yml").title == "The long way"


@pytest.mark.parametrize(
    "scene",
    [
        "[Anna, Kitty]",
        "Anna, Kitty",
        "with: Anna, Kitty",
        "with: Anna; Kitty,",
        "WITH: [Anna, Kitty]",
        "with:\n  - Anna\n  - Kitty",
        "meetings: [[Anna, Kitty]]",
        "{with: [Anna, Kitty], dies: null, absent: ~, order: , note: }",
    ],
)
def test_ways_to_write_one_meeting(folder, scene):
    story = folder.load(f"scenes:\n- {scene}")
    assert (story.scenes, story.warnings) == ((Scene((Meeting(("Anna", "Kitty")),)),), ())


def test_a_declared_name_may_hold_a_comma_or_be_null(folder):
    story = folder.load('characters: ["Smith, Jr", null]\nscenes:\n- with: Smith, Jr\n  dies: null')
    assert (casts(story), story.scenes[0].dies) == (["Smith, Jr"], ("null",))


@pytest.mark.parametrize("cast", ["[a, b]", "a, b", "{a: , b: }", "[{id: a}, {b: b}]"])
def test_ways_to_list_the_cast(folder, cast):
    assert "unknown character" in folder.error(f"characters: {cast}\nscenes: [[a, b, c]]")


@pytest.mark.parametrize(
    ("details", "span"),
    [("", (2, 2)), ("from: start", (0, 2)), ("until: End", (2, 4)), ("from: one, until: three", (1, 3))],
)
def test_from_and_until_extend_a_line(folder, details, span):
    scenes = "[[a], {id: one, with: [a]}, [b], {id: three, with: [a]}, [a]]"
    assert spans(folder.load(f"characters: {{a: A, b: {{{details}}}}}\nscenes: {scenes}"))["b"] == span


def test_a_death_ends_a_line_even_outside_a_meeting(folder):
    story = folder.load("characters: {a: {until: end}, b: B}\nscenes: [[a, b], {with: [b], dies: [a]}, [b]]")
    assert (spans(story)["a"], story.warnings) == ((0, 1), ())


def test_all_errors_come_at_once_with_their_lines(folder):
    text = (
        "titel: Anna\n"
        "characters: {anna: {color: crimsen}, kitty: Kitty Levin}\n"
        "scenes:\n"
        "  - with: [anna, kity]\n"
        "    locaton: Moscow\n"
        "  - [Kitty Levin, vronsky]\n"
        "layout: {effort: fast}\n"
    )
    errors = folder.errors(text)
    assert list(map(placed, errors)) == [
        '1:1 unknown key "titel" in a story; did you mean "title"?',
        '2:28 "crimsen" is not a colour; did you mean "crimson"?',
        '4:18 unknown character "kity"; did you mean "kitty"?',
        '5:5 unknown key "locaton" in a scene; did you mean "location"?',
        '6:6 unknown character "Kitty Levin"; did you mean "kitty"?',
        '6:19 unknown character "vronsky"; add it to `characters`',
        '7:18 unknown effort "fast"; write draft, normal or best',
    ]
    assert all(error.excerpt == text.split("\n")[error.position.line - 1] for error in errors)
    assert str(errors[0]).startswith(f"{(folder.path / 'a.yaml').as_posix()}:1:1: error: unknown key")


@pytest.mark.parametrize(
    ("scenes", "message"),
    [
        ("[{meetings: [[a, b], [a]]}]", '1:31 "a" is in two meetings at once in scene 1'),
        (
            "[[c], {title: T, with: [a, b], order: [a, c, b]}, [c]]",
            '`order` of scene 2 ("T") splits a meeting',
        ),
        ("[{with: [a], order: [a, a]}]", '`order` of scene 1 names "a" twice'),
        ("[{with: [a], order: [a, b]}, [b]]", '`order` of scene 1 names "b", who only enters in scene 2'),
        ("[[b], {with: [a], order: [a, b]}]", '`order` of scene 2 names "b", who left in scene 1'),
        ("[[b], {with: [a], absent: [b], order: [b]}, [b]]", '"b", who is absent from it'),
        ("[{meetings: [{with: [a], order: [b]}, [b]]}]", "who is not in that meeting"),
        ("[{order: [a, b], meetings: [{with: [a], order: [a]}, [b]]}]", "in two lists of `order` in scene 1"),
        ("[[a], {with: [a], absent: [a]}, [a]]", "is absent from scene 2 but is in a meeting there"),
        ("[{with: [a], dies: [a]}, [a]]", '"a" is in scene 2 but died in scene 1'),
        ("[{id: x, with: [a]}, {id: x, with: [a]}]", 'the id "x" is taken on line 1'),
        ("[[[a], [b]]]", "several meetings at one time go under `meetings:`"),
        ("[{meetings: [{title: T}, [a]]}]", "has nobody in it"),
        ("[{who: [a]}]", 'did you mean "with"?'),
        ("[{with: [a], title: One, two}]", "put text that holds a comma in quotes"),
        ("[]", "no scene has a character in it"),
        ("[[a]]\ncharacters: {a: {until: ned}}", 'no scene has the id "ned"; did you mean "end"?'),
        ("[[a], [a]]\ncharacters: {a: {from: end, until: start}}", "swap `from` and `until`"),
        ("[[a]]\nvalid: today", "`valid` belongs in a schedule"),
        ("[[a]]\ntrips: [x]", "either `scenes` or `trips`"),
    ],
)
def test_errors(folder, scenes, message):
    assert message in folder.error(f"scenes: {scenes}")


def test_an_order_is_refused_exactly_when_no_arrangement_meets_it(folder):
    arrangements = [
        text for text in map("".join, itertools.permutations("abcde")) if together(text, "ab", "cd")
    ]
    for order in itertools.permutations("abcde", 3):
        text = f"scenes: [{{meetings: [[a, b], [c, d], [e]], order: [{', '.join(order)}]}}]"
        if any(tuple(filter(order.__contains__, each)) == order for each in arrangements):
            assert folder.load(text).scenes[0].order == order
        else:
            assert "splits a meeting" in folder.error(text)


def together(arrangement, *pairs):
    return all(pair in arrangement or pair[::-1] in arrangement for pair in pairs)


@pytest.mark.parametrize(
    ("scenes", "message"),
    [
        ("[[Anna], [anna]]", '"anna" differs only in case from "Anna" on line 1'),
        ("[[Kitty], [Kity]]", "by one letter"),
        ("[[Kity], [Kitty]]", "by one letter"),
        ("[[Levin], [Lewin]]", "by one letter"),
        ("[[Levin], [Leivn]]", "by one letter"),
        ("[[Anna, Kitty], Anna and Kitty]", "is read as one name; write [Anna, Kitty]"),
        ("[[Anna], Anna|Kitty]", "is read as one name; write [Anna, Kitty]"),
        ("[[Kitty], 'Anna, Levin, and Kitty']", '"and Kitty" is read as one name; write [Kitty]'),
        ("[[Anna], [Anna\n  Kitty]]", '"Anna Kitty" is read as one name; write [Anna, Kitty]'),
        ("[[O'Brien], [O’Brien]]", "only in punctuation"),
        ("[[Mr. Darcy], [Mr Darcy]]", "only in punctuation"),
        ("[[Anna], [“Anna”]]", "only in punctuation"),
        ("[[755], [0755]]", "only in punctuation, spaces or zeros"),
        ("[[a, a]]", "is named twice"),
        ("[[a]]\ncharacters: [a, b]", 'the character "b" is in no scene'),
        ("[[a, b], {with: [a], absent: [b]}]", "`absent` has no effect"),
        ("[[a], [a]]\ncharacters: {a: {from: end}}", "`from` has no effect"),
        ("[{with: [a], location: Home}]\nlocations: {Hoem: red}", 'did you mean "Home"?'),
    ],
)
def test_warnings(folder, scenes, message):
    assert message in warning(folder.load(f"scenes: {scenes}"))


@pytest.mark.parametrize(
    "text",
    ["scenes: [[Guard 1, Guard 2, a, b, 关羽, 关平]]", "characters: [Mary, Marx]\nscenes: [[Mary, Marx]]"],
)
def test_names_that_are_meant_to_differ_draw_no_warning(folder, text):
    assert folder.load(text).warnings == ()


def test_names_that_only_resemble_a_slip_draw_no_warning(folder):
    names = "'Bennet, Jane', 'Bennet, Lydia', Mary, Mary Jane, 1.10, 11.0, 1.1, 1.01, 110, 1-10, '?', '.'"
    assert folder.load(f"scenes: [[{names}]]").warnings == ()


def test_dies_takes_names_and_no_truth_value(folder):
    assert folder.error("scenes:\n- {with: [a], dies: true}").startswith("2:21 `dies` takes names, not true")
    assert folder.load("scenes:\n- {with: [NO], dies: NO}").scenes[0].dies == ("NO",)
