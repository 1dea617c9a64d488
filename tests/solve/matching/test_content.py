"""Nothing is passed over: each field of the model is either named as no content, or listed if it differs."""

import datetime
import typing
from dataclasses import fields, is_dataclass, replace

import pytest

from storygen.kinds.registry import kind_of
from storygen.model.fingerprint import Fingerprint
from storygen.model.schedule import Schedule, Unit, Week
from storygen.model.story import Story
from storygen.read.comparison import compare
from storygen.solve.matching.content import NOT_CONTENT, content_fields
from tests.sagas import loaded


def classes_in(hint):
    if is_dataclass(hint):
        yield hint
        hints = typing.get_type_hints(hint)
        for name in content_fields(hint):
            yield from classes_in(hints[name])
    for part in typing.get_args(hint):
        yield from classes_in(part)


PLAN = {
    "title": "Plan",
    "units": {"x": {}, "y": {}, "s": {"spare": "A"}},
    "rules": {"turnaround": 20},
    "trips": [
        {"train": 1, "from": "A", "dep": "6:00", "to": "B", "arr": "7:00", "units": ["x", "y"]},
        {"train": 2, "from": "B", "dep": "7:10", "to": "A", "arr": "8:00", "units": ["x"]},
        {"train": 3, "from": "B", "dep": "9:00", "to": "A", "arr": "9:30", "units": ["y"]},
    ],
}
STORY = {"title": "Tale", "scenes": [["a", "c"], {"meetings": [["a", "b"], ["d"]]}, ["a", "b", "c"]]}
# Texts, truths and numbers need no entry. Any other new field fails here until it is given another value.
OTHER = {
    "tags": ("new",),
    "stations": (("A", "Ash"),),
    "first_day": datetime.date(2027, 1, 4),
    "unused": (Unit("z"),),
    "days": (5,),
    "other_text": Fingerprint.of([("", "The end")]),
    "Unit.next_by_day": ("y", *[""] * 6),
    "Trip.units": ("y", "x"),
    "Trip.kind": "empty",
    "Finding.units": ("y",),
    "Limit.stations": (("A", 3),),
    "Limit.types": (("T", 3),),
    "Limit.activities": ("exam",),
    "location_colors": (("Inn", "#102030"),),
    "location_parents": (("Inn", "Town"),),
    "Character.also": ("Ann",),
    "Meeting.members": ("a",),
    **dict.fromkeys(("Meeting.order", "Scene.order", "Scene.dies", "Scene.plots"), ("a",)),
    "Scene.absent": ("c",),
    "Scene.words": (("a", 4),),
    "Character.last": 1,
}
# A field that holds further values of the model is tried through theirs.
FIELDS = [
    (kind, name)
    for kind in dict.fromkeys(classes_in(Schedule | Week | Story))
    for name in content_fields(kind)
    if name in OTHER or not any(classes_in(typing.get_type_hints(kind)[name]))
]


@pytest.fixture(scope="module")
def documents(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fields")
    week = PLAN | {"trips": [trip | {"days": "Mon-Sat"} for trip in PLAN["trips"]]}
    story = loaded(folder, STORY)
    scenes = (replace(s, fingerprint=Fingerprint.of([("", f"Part {n}")])) for n, s in enumerate(story.scenes))
    return (
        loaded(folder, week),
        loaded(folder, PLAN),
        replace(story, scenes=tuple(scenes), other_text=Fingerprint.of([])),
    )


def other_value(owner, name):
    value = getattr(owner, name)
    for key in (f"{type(owner).__name__}.{name}", name):
        if key in OTHER:
            return OTHER[key]
    if isinstance(value, bool):
        return not value
    if isinstance(value, str | bytes):
        return value + (b"z" if isinstance(value, bytes) else "z")
    assert value is None or isinstance(value, int | float), f"{name} needs another value in OTHER"
    return (value or 0) + 1


def edited(value, kind, name):
    """Copies of it, each with that field changed in one place."""
    if type(value) is kind:
        yield replace(value, **{name: other_value(value, name)})
    elif is_dataclass(value):
        for each in content_fields(type(value)):
            yield from (replace(value, **{each: new}) for new in edited(getattr(value, each), kind, name))
    elif isinstance(value, tuple):
        for place, item in enumerate(value):
            yield from ((*value[:place], new, *value[place + 1 :]) for new in edited(item, kind, name))


def renamed(value, old, new):
    if is_dataclass(value):
        parts = {name: renamed(getattr(value, name), old, new) for name in content_fields(type(value))}
        return replace(value, **parts)
    return (
        tuple(renamed(each, old, new) for each in value)
        if isinstance(value, tuple)
        else new
        if value == old
        else value
    )


def versions(documents, kind, name):
    week, plan, story = documents
    if name == "id" and kind.__name__ in ("Unit", "Character"):
        before, old = (plan, "x") if kind is Unit else (story, "a")
        return before, renamed(before, old, "q")
    for before in (week, plan, story) if "day" in name else (plan, week, story):
        if found := [*edited(before, kind, name)]:
            return before, found[len(found) // 2 if kind.__name__ == "Scene" else 0]
    raise AssertionError(f"no sample has a {kind.__name__}")


@pytest.mark.parametrize(("kind", "name"), FIELDS, ids=[f"{kind.__name__}.{name}" for kind, name in FIELDS])
def test_a_change_to_any_field_is_listed_in_words(documents, kind, name):
    before, after = versions(documents, kind, name)
    for pair in ((before, after), (after, before)):
        found = kind_of(compare(*pair, None, AssertionError))
        assert found.differences.headline not in (
            "The two plans are the same.",
            "The two drafts are the same.",
        )
        assert found.differences.ledger.entries
        for entry in found.differences.ledger.entries:
            label, was, now, told = entry.difference
            assert told or was != now
            assert label[0].isupper(), f"{label} needs a word in draw/comparison/values.py"


def test_only_real_fields_are_named_as_no_content():
    for kind, names in NOT_CONTENT.items():
        assert set(names) <= {each.name for each in fields(kind)}
