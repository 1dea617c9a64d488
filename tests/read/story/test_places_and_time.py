import datetime

import pytest

from storygen.site.commands.single import import_file
from tests.read.files import note, placed, spans, warning

RETURN = """
scenes:
  - {with: [Ada, Ross], dies: [Ross]}
  - [Ada]
  - {with: [Ada, Ross], flashback: yes, plots: "Wreck, Debt", number: 2A}
  - [Ada]
  - {with: [Ross], flashback: true, plot: Wreck}
  - [Ada]
"""


def load_and_import(folder, text):
    story = folder.load(text)
    assert folder.load(import_file(folder.path / "a.yaml")[0], "again.yaml") == story
    return story


def dated(folder, *times, key="time"):
    return load_and_import(folder, "scenes:\n" + "".join(f'- {{with: a, {key}: "{t}"}}\n' for t in times))


def test_a_place_within_a_place(folder):
    story = load_and_import(
        folder,
        "locations: {Town: red, Hall: {within: House, color: blue}, House: {within: Town}}\n"
        "scenes: [{location: Hall, with: a}]",
    )
    assert story.location_parents == (("Hall", "House"), ("House", "Town"))
    assert (story.location_colors, story.warnings) == ((("Town", "#ff0000"), ("Hall", "#0000ff")), ())


def test_places_that_look_alike(folder):
    scenes = "scenes:\n- {location: Hall, with: a}\n- {location: HALL., with: a}"
    assert note(folder.load(scenes)).startswith('3:3 the location "HALL." looks like "Hall"')
    assert folder.load(f"locations: [Hall, HALL.]\n{scenes}").notes == ()


def test_a_place_in_another_letter_case_is_the_same(folder):
    scenes = "scenes:\n- {location: Hall, with: a}\n- {meetings: [{location: HALL, with: a}]}"

    def places(story):
        return [scene.meetings[0].location for scene in story.scenes]

    assert places(folder.load(scenes)) == ["Hall", "Hall"]
    assert places(folder.load(f"locations: [Hall, HALL]\n{scenes}")) == ["Hall", "HALL"]
    table = folder.load("With,Location,Sublocation\na,Inn,Bar\nb,INN,bar\nc,inn,", "t.csv")
    assert (places(table), table.location_parents) == (["Bar", "Bar", "Inn"], (("Bar", "Inn"),))
    folder.write("s.fountain", "INT. INN - BAR\n\nADA\nHi.")
    story = folder.load("source: s.fountain\nlocations: {Bar: red, Inn: {within: Town}}")
    assert story.location_parents == (("Bar", "Inn"), ("Inn", "Town"))
    assert (story.location_colors, story.warnings) == ((("Bar", "#ff0000"),), ())


def test_only_the_inner_of_two_unused_places_is_warned_of(folder):
    story = folder.load("locations: {House: red, Hall: {within: House}}\nscenes: [[a]]")
    assert 'no scene has the location "Hall"' in warning(story)
    assert story.location_parents == ()


@pytest.mark.parametrize(
    ("places", "message"),
    [
        ("{A: {within: A}}", '1:25 a location cannot lie within itself ("A" within "A")'),
        ("{C: {within: A}, A: {within: B}, B: {within: A}}", '("A" within "B" within "A")'),
        (str({f"p{n}": {"within": f"p{n + 1}"} for n in range(32)}), "deeper than the limit"),
    ],
)
def test_places_in_a_circle(folder, places, message):
    assert message in folder.error(f"locations: {places}\nscenes: [{{location: A, with: a}}]")


def test_the_dead_show_only_in_flashbacks(folder):
    story = load_and_import(folder, RETURN)
    assert spans(story)["Ross"] == (0, 4)
    assert [scene.absent for scene in story.scenes] == [(), ("Ross",), (), ("Ross",), (), ()]
    assert [scene.dies for scene in story.scenes if scene.dies] == [story.scenes[0].dies]
    assert [(s.number, s.plots) for s in story.scenes if s.flashback] == [
        ("2A", ("Wreck", "Debt")),
        ("", ("Wreck",)),
    ]
    assert story.warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("flashback: true", "flashback: no", "give it `flashback: true`"),
        ("flashback: true", "flashback: true, dies: Ross", "keep one `dies`"),
        ("- [Ada]", "- {with: Ada, flashback: 1890}", 'unknown truth value "1890"'),
        ("- [Ada]", "- {with: Ada, order: [Ross, Ada]}", "who has died"),
    ],
)
def test_faults_around_a_flashback(folder, old, new, message):
    assert message in folder.error(RETURN.replace(old, new, 1))


@pytest.mark.parametrize(
    "typed",
    ["1911-05-01T18:30", "1.5.1911 18:30", "Monday, 1 May 1911, 6:30 pm", "1 de mayo de 1911, 18:30"],
)
def test_a_time_that_is_a_date(folder, typed):
    (scene,) = dated(folder, typed).scenes
    assert scene.when == datetime.datetime(1911, 5, 1, 18, 30, tzinfo=datetime.UTC).timestamp()
    assert scene.time == typed


@pytest.mark.parametrize(
    ("key", "times"),
    [
        ("date", ["44 BC", "0079-08-24", "800", "1911", "1911-04", "May 1911", "2. Mai 1911"]),
        ("time", ["Day 2", "Day 2, 9 am", "Day 10"]),
        ("time", ["03/04/1911", "02/05/1911", "13/05/1911"]),
        ("date", ["31.12.98", "1.1.02"]),
    ],
)
def test_dates_sort(folder, key, times):
    instants = [scene.when for scene in dated(folder, *times, key=key).scenes]
    assert instants == sorted(set(instants))


def test_a_date_and_a_time_are_joined(folder):
    story = load_and_import(folder, "scenes: [{with: a, date: 1970-01-02, time: 06:00}]")
    assert (story.scenes[0].time, story.scenes[0].when) == ("1970-01-02 06:00", 30 * 3600)


@pytest.mark.parametrize("key", ["date", "time"])
def test_an_invented_calendar_is_only_text(folder, key):
    story = dated(folder, "3 Frostfall 812", "1420-02-30", "dusk", "12 May", key=key)
    assert ({scene.when for scene in story.scenes}, story.warnings, story.notes) == ({None}, (), ())


def test_day_and_month_are_not_guessed(folder):
    story = dated(folder, "1911-01-01", "03/04/1911")
    assert ({scene.when for scene in story.scenes}, story.warnings) == ({None}, ())
    assert placed(story.notes[0]).startswith('3:19 "03/04/1911" may be 3 April 1911 or 4 March 1911')
