"""An overview tells no lies, judged by its overview.json and the story alone."""

import json
import random
from collections import defaultdict
from itertools import combinations, pairwise
from pathlib import Path
from statistics import fmean

import pytest

import storygen
from storygen.kinds.overview_json import overview_json
from tests.sagas import as_draft, loaded, overview_of, saga


def record_of(story):
    return json.loads(overview_json(story, overview_of(story)))


def meetings_by_column(story, record):
    """Each as its members, and its location with all that hold it."""
    parents = dict(story.location_parents)

    def way_up(place):
        return {place} | way_up(parents.get(place)) if place else set()

    return [
        [(set(it.members), way_up(it.location)) for n in column["scenes"] for it in story.scenes[n].meetings]
        for column in record["columns"]
    ]


def shares(story, record):
    """Of the meetings that are shown, and of the pairs shown together that are false."""
    shown, false = [], []
    for column, meetings in zip(record["columns"], meetings_by_column(story, record), strict=True):
        for a, b in combinations(record["cast"], 2):
            group = next((it for it in column["groups"] if {a, b} <= set(it["members"])), None)
            times = sum({a, b} <= members for members, _ in meetings)
            shown += [bool(group)] * times
            if group and not {a, b} & set(group["guessed"]):
                false.append(not times and not group["place"])  # `assert_true_to` holds them to the place
    return fmean(shown or [1]), fmean(false or [0])


def assert_true_to(story, record):
    columns, meetings = record["columns"], meetings_by_column(story, record)
    column_of = {scene: step for step, column in enumerate(columns) for scene in column["scenes"]}
    assert sorted(scene for column in columns for scene in column["scenes"]) == list(range(len(story.scenes)))
    own = defaultdict(list)
    for index, scene in enumerate(story.scenes):
        for line in (line for meeting in scene.meetings for line in meeting.members):
            own[line].append(column_of[index])
    assert all(steps == sorted(steps) for steps in own.values())
    if any(scene.time or len(scene.meetings) > 1 for scene in story.scenes):
        assert list(column_of) == list(range(len(story.scenes)))

    def places(line, step):
        return set().union(*(way for members, way in meetings[step] if line in members))

    dead = set()
    for step, column in enumerate(columns):
        drawn = [line for group in column["groups"] for line in group["members"]]
        assert len(drawn) == len(set(drawn))
        assert {line for line in record["cast"] if step in own[line]} <= set(drawn)
        for group, line in ((it, member) for it in column["groups"] for member in it["members"]):
            claimed = {group["place"], group["spot"]} - {None}
            assert (line in group["guessed"]) == (step not in own[line])
            if step in own[line]:
                assert claimed <= places(line, step), (step, line)
            elif claimed:
                before, after = max(t for t in own[line] if t < step), min(t for t in own[line] if t > step)
                assert claimed <= places(line, before) & places(line, after), (step, line)
            assert step in own[line] or (line not in dead and (claimed or group["members"] == [line]))
        dead.update(line for index in column["scenes"] for line in story.scenes[index].dies)

    shown = {line for column in columns for group in column["groups"] for line in group["members"]}
    assert (set(record["cast"]), record["left_out"]) == (shown, len(story.characters) - len(shown))
    most = sorted(map(len, own.values()), reverse=True)[: min(5, len(shown))]
    assert sorted((len(own[line]) for line in shown), reverse=True)[:5] == most

    rows = [[line for group in column["groups"] for line in group["members"]] for column in columns]
    pairs = [set(combinations(row, 2)) for row in rows]
    crossings = sum((b, a) in after for before, after in pairwise(pairs) for a, b in before)
    assert crossings == record["crossings"] <= 40
    meetings_shown, false = shares(story, record)
    assert meetings_shown >= 0.9
    assert false <= 0.05


@pytest.mark.parametrize("seed", range(32))
def test_seeded_stories(tmp_path, seed):
    story = loaded(tmp_path, saga(seed))
    overview = overview_of(story)
    record = json.loads(overview_json(story, overview))
    assert_true_to(story, record)
    assert overview.shown == pytest.approx(shares(story, record)[0])
    assert overview.thinned == (len(record["cast"]) < min(10, len(story.characters)))

    layers = zip(overview.ordering.lines(), overview.placement.y, strict=True)
    rows = [dict(zip(*layer, strict=True)) for layer in layers]
    for line in overview.cast:
        course = whereabouts(record, line)
        for step, pair in enumerate(pairwise(course)):
            dies = any(line in story.scenes[scene].dies for scene in overview.columns[step + 1].scenes)
            assert pair != ("?", "?") or dies or rows[step][line] == rows[step + 1][line]
        pale = [it.endswith("?") for it in course if it is not None]
        assert line not in overview.leads or 2 * sum(pale) <= len(pale)


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("series/thrones-1.yaml", 28),
        ("stories/anna.yaml", 10),
        ("stories/star-wars.yaml", 10),
        ("novels/pride.yaml", 10),
        ("films/airplane.yaml", 10),
        ("films/dexter-101-pilot.yaml", 10),
        ("plays/hamlet.xml", 10),
    ],
)
def test_real_stories(real_inputs, name, lines):
    story = as_draft(storygen.load(real_inputs / name))
    assert_true_to(story, record := record_of(story))
    assert len(record["cast"]) >= lines


@pytest.mark.parametrize(
    ("name", "needed"),
    [
        ("plays/hamlet", "Ophelia, Laertes, The Ghost, Rosencrantz, Fortinbras"),
        ("plays/romeo-and-juliet", "Tybalt, Mercutio, Paris, Friar Laurence"),
        ("novels/pride-and-prejudice", "Mr Wickham, Mr Collins, Mr Bingley, Lydia, Mr Bennet"),
        ("novels/treasure-island", "Ben Gunn, Billy Bones, Blind Pew, Israel Hands"),
    ],
)
def test_the_examples_lose_nobody_who_matters(name, needed):
    story = as_draft(storygen.load(Path(__file__).parents[3] / "content" / f"{name}.yaml"))
    assert_true_to(story, record := record_of(story))
    assert set(needed.split(", ")) <= {it.name for it in story.characters if it.id in record["cast"]}


def whereabouts(record, line):
    """For each column, the place, with a question mark for a guess; None where the line is not."""
    groups = [[g for g in column["groups"] if line in g["members"]] for column in record["columns"]]
    return [f"{g[0]['place'] or ''}{'?' * (line in g[0]['guessed'])}" if g else None for g in groups]


def story_of(folder, *scenes, **more):
    return loaded(
        folder, {"scenes": [{"location": place, "with": people} for place, people in scenes], **more}
    )


@pytest.mark.parametrize(
    ("place", "guess"), [("Kent", "Kent?"), ("The hallway", "?"), ("Matt's car", "?"), ("COCKPIT B", "?")]
)
def test_people_wait_in_a_region_but_not_in_a_room_or_a_vehicle(tmp_path, place, guess):
    story = story_of(tmp_path, *[(place, "a, b"), ("Town", "c")] * 3)
    assert whereabouts(record_of(story), "a")[:3] == [place, guess, place]


def test_two_who_share_only_a_friend_are_not_together(tmp_path):
    for times in (1, 30):
        story = loaded(tmp_path, {"scenes": ["a, b", "b, c"] * times, "overview": {"columns": 1}})
        (column,) = record_of(story)["columns"]
        assert sorted(len(group["members"]) for group in column["groups"]) == [1, 2]
        assert {"a", "c"} not in [set(group["members"]) for group in column["groups"]]


def test_companions_stay_together_although_each_is_mostly_elsewhere(tmp_path):
    scenes = [("Flat", "a")] * 3 + [("Lab", "b")] * 3 + [("Street", "a, b")]
    (column,) = record_of(story_of(tmp_path, *scenes, overview={"columns": 1}))["columns"]
    assert [(set(group["members"]), group["place"]) for group in column["groups"]] == [({"a", "b"}, None)]


@pytest.mark.parametrize("seed", range(6))
def test_order_holds_wherever_a_column_is_one_scene(tmp_path, seed):
    rng, scenes = random.Random(seed), [{"location": "Kent", "with": "a, b, c, d, e"}]
    for _ in range(9):
        order = rng.sample("abcde", 5)
        scenes.append({"location": "Kent", "with": order[1 : rng.randint(2, 4)], "order": order})
    story = loaded(tmp_path, {"scenes": [*scenes, scenes[0]]})
    assert_true_to(story, record := record_of(story))
    for scene, column in zip(scenes[1:], record["columns"][1:], strict=False):
        row = [line for group in column["groups"] for line in group["members"]]
        assert row == [line for line in scene["order"] if line in row]


def test_nobody_is_put_where_they_have_yet_to_arrive(tmp_path):
    scenes = [("Home", "a, b"), ("Wall", "c"), ("Wall", "a, c"), ("Wall", "a, c")]
    assert whereabouts(record_of(story_of(tmp_path, *scenes)), "a") == ["Home", "?", "Wall", "Wall"]


def test_two_parties_that_never_meet_share_a_place_but_no_group(tmp_path):
    record = record_of(story_of(tmp_path, *[("Ice", "a, b"), ("Ice", "c, d")] * 3))
    groups = {(frozenset(group["members"]), group["place"]) for group in record["columns"][2]["groups"]}
    assert groups == {(frozenset("ab"), "Ice"), (frozenset("cd"), "Ice")}


def test_a_flashback_puts_nobody_at_a_place(tmp_path):
    scenes = [{"location": "Home", "with": "a, b"} for _ in range(5)]
    scenes[2] = {"location": "School", "with": "a", "flashback": True}
    assert whereabouts(record_of(loaded(tmp_path, {"scenes": scenes})), "a")[1:4] == ["Home", "", "Home"]


def test_someone_long_unseen_fades_out(tmp_path):
    scenes = [("Home", "a, b, c, d, e, f")] * 30 + [("Home", "a, b, c, d, e")] * 150 + [("Inn", "a, f")] * 30
    found = whereabouts(record_of(story_of(tmp_path, *scenes)), "f")
    assert (found[0], found[len(found) // 2], found[-1]) == ("Home", None, "Inn")


def test_the_rooms_of_a_house_that_holds_the_whole_story_are_its_places(tmp_path):
    rooms = {room: {"within": "House"} for room in ("Hall", "Attic")}
    story = story_of(tmp_path, ("Hall", "a, b"), ("Attic", "a, b"), locations=rooms)
    assert whereabouts(record_of(story), "a") == ["Hall", "Attic"]


def test_a_small_story_is_its_own_overview(tmp_path):
    data = saga(5, scenes=12)
    record = record_of(loaded(tmp_path, data))
    assert [column["scenes"] for column in record["columns"]] == [[index] for index in range(12)]
    assert record["left_out"] == 0


def test_an_author_chooses_cast_columns_and_callouts(tmp_path):
    data = saga(3, scenes=160)
    cast = list(data["characters"])[-3:]
    story = loaded(tmp_path, data | {"overview": {"cast": cast, "columns": 9, "callouts": [7, 100]}})
    overview = overview_of(story)
    assert (set(overview.cast), len(overview.columns), [it.scene for it in overview.callouts]) == (
        set(cast),
        9,
        [6, 99],
    )


@pytest.mark.parametrize("seed", [2, 3])
def test_neither_threads_nor_wording_change_it(tmp_path, seed):
    data = saga(seed)
    first = overview_of(loaded(tmp_path, data))
    data["characters"] = {line: "Somebody " + line for line in data["characters"]}
    assert overview_of(loaded(tmp_path, data), threads=3) == first
