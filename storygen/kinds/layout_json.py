"""layout.json, with a line for each layer so that it can be read and compared."""

from dataclasses import asdict

from storygen.kinds.json_lines import array, text
from storygen.model.layout import Layout, Placement
from storygen.model.storyline import Group

FORMAT = 1


def layout_json(
    layout: Layout, kind: str, labels: list[str], lists: dict[str, list[dict[str, object]]]
) -> bytes:
    """`labels` names each layer, and `lists` holds the keys that only this kind of document has."""
    document, ordering = layout.document, layout.ordering
    groups = {group: _group(group) for group in {group for layer in ordering.layers for group in layer}}
    layers = (
        f'{{"label":{text(label)},"groups":[{",".join(groups[group] for group in layer)}]}}'
        for label, layer in zip(labels, ordering.layers, strict=True)
    )
    fields = {
        "format": text(FORMAT),
        "kind": text(kind),
        "title": text(document.title),
        "spacing": text({name: _plain(value) for name, value in asdict(document.options.spacing).items()}),
        "min_radius": text(_plain(document.options.min_radius)),
        "layers": array(layers),
        "crossings": text({"value": ordering.crossings, "bound": ordering.bound}),
        "layouts": _object({placement.objective: _placement(placement) for placement in layout.placements}),
    }
    fields |= {name: array(map(text, items)) for name, items in lists.items()}
    return (_object(fields) + "\n").encode("utf-8", "backslashreplace")


def _group(group: Group) -> str:
    trip = {} if group.trip is None else {"trip": group.trip}
    return text({"members": group.members, "meeting": group.meeting, **trip})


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
            "y": array(text([_plain(y) for y in layer]) for layer in placement.y),
            "metrics": text({name: _plain(value) for name, value in asdict(placement.metrics).items()}),
            "bound": text(_plain(placement.bound)),
            "optimal": text(placement.optimal),
            **({} if placement.max_height is None else {"max_height": text(_plain(placement.max_height))}),
            "gaps": array(map(text, gaps)),
        }
    )


def _plain(number: float) -> float:
    """2 for 2.0, so that a whole number reads the same however it was computed."""
    whole = int(number)
    return whole if whole == number else number


def _object(fields: dict[str, str]) -> str:
    return "{\n" + ",\n".join(f'"{name}":{value}' for name, value in fields.items()) + "\n}"
