"""Values of the model as JSON, and back. A cache may come from anywhere, so nothing is unpickled."""

from dataclasses import fields, is_dataclass
from typing import Any

from storygen.model.layout import Gap, Metrics, Placement
from storygen.model.overview import Callout, Column, Overview, Party
from storygen.model.paging import GroupLayout, Paging
from storygen.model.storyline import Group, Ordering

_CLASSES = {
    kind.__name__: kind
    for kind in (
        *(Gap, Group, Metrics, Ordering, Placement),
        *(Callout, Column, Overview, Party),
        *(GroupLayout, Paging),
    )
}


def encode(value: Any) -> Any:
    if is_dataclass(value):
        return {type(value).__name__: [encode(getattr(value, field.name)) for field in fields(value)]}
    return [encode(item) for item in value] if isinstance(value, tuple) else value


def decode(record: Any) -> Any:
    if isinstance(record, dict):
        ((name, parts),) = record.items()
        return _CLASSES[name](*map(decode, parts))
    return tuple(map(decode, record)) if isinstance(record, list) else record
