"""layout.json, with a line for each layer so that it can be read and compared."""

import json
from collections.abc import Iterable
from dataclasses import asdict

from storygen.model.layout import Layout, Placement
from storygen.model.storyline import Group

FORMAT = 1

_text = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode


def layout_json(
    layout: Layout, kind: str, labels: list[str], lists: dict[str, list[dict[str, object]]]
) -> bytes:
    """`labels` names each layer, and `lists` holds the keys that only this kind of document has."""
    document, ordering = layout.document, layout.ordering
    groups = {group: _group(group) for group in {group for layer in ordering.layers for group in layer}}
    layers = (
        f'{{"label":{_text(label)},"groups":[{",".join(groups[group] for group in layer)}]}}'
        for label, layer in zip(labels, ordering.layers, strict=True)
    )
    fields = {
        "format": _text(FORMAT),
        "kind": _text(kind),
        "title": _text(document.title),
        "spacing": _text({name: _plain(value) for name, value in asdict(document.options.spacing).items()}),
        "min_radius": _text(_plain(document.options.min_radius)),
        "layers": _array(layers),
        "crossings": _text({"value": ordering.crossings, "bound": ordering.bound}),
        "layouts": _object({placement.objective: _placement(placement) for placement in layout.placements}),
    }
    fields |= {name: _array(map(_text, items)) for name, items in lists.items()}
    return (_object(fields) + "\n").encode("utf-8", "backslashreplace")


def _group(group: Group) -> str:
    trip = {} if group.trip is None else {"trip": group.trip}
    return _text({"members": group.members, "meeting": group.meeting, **trip})


def _placement(placement: Placement) -> str:
    gaps = (
        {
            "dx": _plain(gap.dx),
            "radii": {line: [_plain(first), _plain(second)] for line, first, second in gap.radii},
        }
        for gap in placement.gaps
    )
    return _object(
        {
            "y": _array(_text([_plain(y) for y in layer]) for layer in placement.y),
            "metrics": _text({name: _plain(value) for name, value in asdict(placement.metrics).items()}),
            "bound": _text(_plain(placement.bound)),
            "optimal": _text(placement.optimal),
            **({} if placement.max_height is None else {"max_height": _text(_plain(placement.max_height))}),
            "gaps": _array(map(_text, gaps)),
        }
    )


def _plain(number: float) -> float:
    """2 for 2.0, so that a whole number reads the same however it was computed."""
    whole = int(number)
    return whole if whole == number else number


def _array(items: Iterable[str]) -> str:
    return "[\n" + ",\n".join(items) + "\n]"


def _object(fields: dict[str, str]) -> str:
    return "{\n" + ",\n".join(f'"{name}":{value}' for name, value in fields.items()) + "\n}"
