"""Placing an overview's lines, with free rows between its parties and room for its names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from storygen.model.layout import Placement
from storygen.model.options import LayoutOptions
from storygen.model.overview import AREA
from storygen.model.storyline import Group, Ordering
from storygen.solve import pipeline
from storygen.solve.overview.parties import LETTERS_ACROSS, Evidence

MOST_ROWS, _USUAL_ROWS = 41, 25  # heights that leave each row room for a small name, and for a large one
_PLAY = 3  # rows beyond the fullest column, which spare many wiggles
_NAME_LETTERS = 16  # the room that is kept for a character's name, which the search does not know
_LEVEL = 12  # the weight that keeps a name's room level with its line
_SPACER = 2 * AREA

Layers = list[list[Group]]


class _Room(NamedTuple):
    """A line that is drawn out, unseen, beyond one of its ends."""

    line: str
    step: int  # of that end
    way: int
    length: int


def place(ordering: Ordering, evidence: Sequence[Evidence], options: LayoutOptions) -> Placement:
    """Parties keep a free row between them, but an idle line may run right beside one. So whoever drops out
    at the edge of a party need not bend. The picture is no taller than it needs to be."""
    layers = [list(layer) for layer in ordering.layers]
    kept = [set(row) for row in ordering.lines()]
    for line, step, way, length in sorted(_rooms(ordering, evidence), key=lambda it: it.line[0] == AREA):
        for near in range(step, step + way * length, way):
            if not 0 <= near + way < len(layers) or not _extend(layers, line, near, way, kept):
                break
    spaced = replace(ordering, layers=tuple(map(_spaced, range(len(layers)), layers, kept)))
    rows = spaced.lines()
    height = min(max(_USUAL_ROWS, max(map(len, rows), default=0) - 1 + _PLAY), MOST_ROWS)
    found = pipeline.place(spaced, "linear", replace(options, max_height=height))
    ys = [
        [y for line, y in zip(row, heights, strict=True) if line in own]
        for row, heights, own in zip(rows, found.y, kept, strict=True)
    ]
    top, bottom = (end(chain.from_iterable(ys), default=0) for end in (min, max))
    gaps = (
        replace(gap, radii=tuple(each for each in gap.radii if each[0] in before and each[0] in after))
        for gap, (before, after) in zip(found.gaps, pairwise(kept), strict=True)
    )
    y = tuple(tuple(each - top for each in row) for row in ys)
    return replace(found, y=y, metrics=replace(found.metrics, height=bottom - top), gaps=tuple(gaps))


def _rooms(ordering: Ordering, evidence: Sequence[Evidence]) -> Iterator[_Room]:
    """Before a line begins, after it dies, and on both sides of an area that is shorter than its name."""
    rows = [set[str](), *map(set, ordering.lines()), set[str]()]
    places = [
        {},
        *({line: it.place for it in shown.parties for line in it.members} for shown in evidence),
        {},
    ]
    letters = LETTERS_ACROSS / max(len(evidence), 1)
    length = max(1, round(_NAME_LETTERS / letters))
    for step, (layer, shown) in enumerate(zip(ordering.layers, evidence, strict=True)):
        before, after = rows[step], rows[step + 2]
        for group in layer:
            for line in group.members:
                if line[0] != AREA and line not in before:
                    yield _Room(line, step, -1, length)
                if line in shown.dying and line not in after:
                    yield _Room(line, step, 1, length)
                if (
                    line[0] == AREA
                    and line not in before | after
                    and len(places[step + 1][group.members[-1]]) > letters
                ):
                    # Where its people go on to another place, that one's name needs the row.
                    free = (way for way in (-1, 1) if not any(map(places[step + 1 + way].get, group.members)))
                    yield from (_Room(line, step, way, 1) for way in free)


def _extend(layers: Layers, line: str, near: int, way: int, kept: Sequence[set[str]]) -> bool:
    """Takes a line one column further, unless that is full or the line would cross one or meet itself."""
    far, beyond = near + way, near + 2 * way
    here, there = _lines(layers[near]), _lines(layers[far])
    if line in there or (0 <= beyond < len(layers) and line in _lines(layers[beyond])):
        return False
    at, rank = here.index(line), {other: place for place, other in enumerate(there)}
    least = max((rank[other] + 1 for other in here[:at] if other in rank), default=0)
    most = min((rank[other] for other in here[at:] if other in rank), default=len(there))
    if least > most or len(_lines(_spaced(far, layers[far], kept[far]))) > MOST_ROWS - _PLAY:
        return False

    starts = list(accumulate((len(group.members) for group in layers[far]), initial=0))
    own = next(group.members for group in layers[near] if line in group.members)
    if between := [index for index, start in enumerate(starts) if least <= start <= most]:
        follows = any(other in rank for other in own[: own.index(line)])
        layers[far].insert(between[0 if follows else -1], Group((line,), meeting=False))
    elif line[0] == AREA:
        return False
    else:
        index = sum(start < least for start in starts) - 1
        group, cut = layers[far][index], least - starts[index]
        layers[far][index] = replace(group, members=(*group.members[:cut], line, *group.members[cut:]))
    earlier = layers[min(near, far)]
    earlier[:] = (
        replace(it, weights=(*it.weights, (line, _LEVEL))) if line in it.members else it for it in earlier
    )
    return True


def _spaced(step: int, layer: Sequence[Group], kept: set[str]) -> tuple[Group, ...]:
    spaced = list(layer[:1])
    for above, group in pairwise(layer):
        if all(it.meeting or (it.members[0][0] == AREA and it.members[0] in kept) for it in (above, group)):
            spaced.append(Group((f"{_SPACER}{step}.{len(spaced)}",), meeting=False))
        spaced.append(group)
    return tuple(spaced)


def _lines(layer: Sequence[Group]) -> list[str]:
    return [line for group in layer for line in group.members]
