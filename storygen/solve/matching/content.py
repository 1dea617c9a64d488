"""What counts when two versions are compared: every field of the model that is not named here.

A field that is added to the model is therefore compared from the start.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from functools import cache
from typing import Any

from storygen.model.comparison import Edit
from storygen.model.document import BaseDocument
from storygen.model.fingerprint import Fingerprint
from storygen.model.rules import Finding
from storygen.model.schedule import Schedule
from storygen.model.story import Scene, Story

NOT_CONTENT: dict[type, tuple[str, ...]] = {
    # How it is shown, which a comparison names if it differs, and how it was read.
    BaseDocument: ("options", "language", "draft", "warnings", "notes", "reading"),
    Story: ("overview",),
    Schedule: ("days", "week"),  # only a day type has them
    Scene: ("when",),  # it follows from `time`
    Fingerprint: ("words",),  # they tell how much has changed, and the digest whether
    Finding: ("phrase", "brief", "advisory"),  # they follow from its rule and its trips
}


@cache
def content_fields(kind: type) -> tuple[str, ...]:
    others = {name for owner, names in NOT_CONTENT.items() if issubclass(kind, owner) for name in names}
    return tuple(each.name for each in fields(kind) if each.name not in others)


def content(value: object, *apart: str) -> dict[str, Any]:
    """By field, but for those that the caller compares in a way of its own."""
    kind: type = type(value)
    return {name: getattr(value, name) for name in content_fields(kind) if name not in apart}


def edits(before: Mapping[str, Any], after: Mapping[str, Any], subject: str = "") -> Iterator[Edit]:
    """What one side lacks is the same as blank."""
    for name in {**before, **after}:
        old, new = before.get(name), after.get(name)
        if old != new and (is_given(old) or is_given(new)):
            yield Edit(name, old, new, subject)


def edits_by_subject(field: str, before: Iterable[Any], after: Iterable[Any]) -> Iterator[Edit]:
    """Of a field that holds pairs, such as a station's code and its name."""
    return (Edit(field, old, new, subject) for subject, old, new, _ in edits(dict(before), dict(after)))


def heading_edits(before: Any, after: Any, *apart: str) -> Iterator[Edit]:
    """Of two documents. Titles that only follow from the names of their files are no difference."""
    titles = () if before.reading.is_titled or after.reading.is_titled else ("title",)
    old, new = (content(each, *apart, *titles) | {"tags": (*sorted(each.tags),)} for each in (before, after))
    return edits(old, new)


def is_given(value: object) -> bool:
    """A distance of 0 is given."""
    return value is not False and value not in (None, "", (), frozenset())
