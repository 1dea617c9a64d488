"""The lines of an overview: solid where a scene shows the character, and pale where none does."""

from collections.abc import Iterator, Mapping
from itertools import groupby

import svg

from storygen.draw.overview.grid import Grid, Segment
from storygen.draw.toolkit.elements import group, joined_path, path
from storygen.draw.toolkit.legend import DEATH, ENTRANCE, Key, Sign, sample_line
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import escape
from storygen.words.translation import N_, _

TAIL = 9  # of a line that fades out or comes back
_FADING = Sign(N_("Out of the story for a while"), (("h3m3 0h1.2m3 0h.1", "fading"),), rank=2, line=(10, 0))
_RETURN = "h-3m-3 0h-1.2m-3 0h-.1"


def draw_lines(
    grid: Grid, index: Mapping[str, int], colours: Mapping[str, Colour], deaths: Mapping[str, int]
) -> Iterator[svg.Element]:
    """The leads lie on top. `deaths` has the column of each."""
    by_line = {line: [*found] for line, found in groupby(grid.segments, lambda segment: segment.line)}
    guesses = any(party.place and party.guessed for area in grid.areas for party in area.parties)
    pale = Key(_("In none: our guess") if guesses else _("In no scene"), (sample_line("stroke guess"),), -1)
    for line in reversed(grid.overview.cast):
        segments = by_line.get(line, [])
        if not segments:
            continue
        stroke = path("".join(grid.path(each).outline for each in segments), "stroke", character=escape(line))
        idle = any(not grid.is_seen(line, t) for each in segments for t in range(each.first, each.last + 1))
        seen = joined_path(
            (grid.path(part).outline for each in segments for part in _seen(grid, each)), "seen"
        )
        elements = [
            *(pale.on([stroke]) if idle else [stroke]),
            *Key(_("In a scene"), (sample_line("seen"),), -2).on(seen),
            *_ends(grid, segments, deaths.get(line)),
        ]
        chief = "chief" * (line in grid.overview.leads)
        yield group(elements, "line", "guess", colours[line].name, chief, line=index[line])


def _seen(grid: Grid, segment: Segment) -> Iterator[Segment]:
    steps = range(segment.first, segment.last + 1)
    for seen, part in groupby(steps, lambda step: grid.is_seen(segment.line, step)):
        if seen:
            first, *rest = part
            yield Segment(segment.line, first, max(rest, default=first))


def _ends(grid: Grid, segments: list[Segment], death: int | None) -> Iterator[svg.Element]:
    """A line may go on after its cross, in a flashback."""
    for segment in segments:
        line = grid.path(segment)
        start, end = (line.left, line.y), (line.right, line.end_y)
        yield from (
            ENTRANCE.at(start)
            if segment is segments[0]
            else [path(f"M{line.left} {line.y}{_RETURN}", "fading")]
        )
        if death is not None and segment.first <= death <= segment.last:
            yield from DEATH.at((grid.rights[death], grid.rows[death][segment.line]))
        elif segment is not segments[-1]:
            yield from _FADING.at(end)
