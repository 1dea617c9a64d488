"""Choosing the richest overview that stays calm, by laying out a few and judging the results."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from storygen.model.options import Effort, LayoutOptions, Spacing
from storygen.model.overview import AREA, Column, Overview
from storygen.model.storyline import Ordering
from storygen.solve import pipeline
from storygen.solve.overview.areas import layer_columns, with_chief_places, with_names_on_top
from storygen.solve.overview.columns import cut, recut
from storygen.solve.overview.outline import LEADS, Outline
from storygen.solve.overview.threads import side_by_side
from storygen.solve.overview.turning_points import turning_points
from storygen.solve.overview.whereabouts import find_parties


class Detail(NamedTuple):
    cast: int
    columns: int


# From the richest to one that fits whatever the story.
_LADDER = (
    *(Detail(30, 32), Detail(26, 30), Detail(22, 30), Detail(19, 28), Detail(16, 28), Detail(14, 26)),
    *(Detail(12, 26), Detail(10, 24), Detail(8, 22), Detail(7, 18), Detail(6, 14), Detail(LEADS, 8)),
)
_FITS_A_SCREEN = Detail(30, 24)  # a story within this is shown whole, if its height allows
_WALK_ON = 0.07  # of the scenes of the first lead; with fewer, or with just one, a character adds only noise
_WEIGHTY_CALLOUTS = 10  # so many shape the columns; the rest are shown where the columns happen to have them

MOST_ROWS = 41  # the height that leaves each row room for a name
_AIRY, _AIRY_ROWS = (4, 3), 31  # distances between parties, and the height up to which they are used
_MOST_CLUTTER = 100


def find_overview(outline: Outline, threads: int = 1, last: Overview | None = None) -> Overview:
    """Given the `last` one from before an edit, it keeps to that one's cast, columns and order if it can."""
    scenes, options = len(outline.beats), outline.options
    order, callouts = side_by_side(outline), turning_points(outline)
    weighty = frozenset(callouts if options.callouts else callouts[:_WEIGHTY_CALLOUTS])
    whole = Detail(len(outline.ranking), scenes)

    def laid_out(cast: tuple[str, ...], columns: list[list[int]], start: Ordering | None = None) -> Overview:
        parties = with_chief_places(find_parties(outline, columns, cast, weighty))
        tight = _options(_least_apart(parties), "draft")
        ordering = _ordered(parties, tight, threads, start)
        return Overview(cast, parties, callouts, ordering, pipeline.place(ordering, "linear", tight))

    @cache
    def trial(detail: Detail) -> Overview:
        cast = _cast(outline, detail.cast)
        told = range(scenes) if detail.columns >= scenes else order
        return laid_out(cast, cut(outline, told, cast, weighty, detail.columns))

    ladder, resumed = _ladder(outline), None
    if last and _suits(last, outline):
        resumed = laid_out(last.cast, recut(order, last.columns), last.ordering)
    if resumed and _is_low(resumed):
        chosen = resumed
    elif _as_asked(outline, whole) == whole and scenes <= _FITS_A_SCREEN.columns and _is_low(trial(whole)):
        chosen = trial(whole)
    else:
        step = bisect_left(ladder, True, hi=len(ladder) - 1, key=lambda detail: _is_calm(trial(detail)))
        chosen = trial(ladder[step])
    return _finished(chosen, "draft" if outline.effort == "draft" else "normal", threads)


def _suits(last: Overview, outline: Outline) -> bool:
    """Whether a condensed overview has an amount of detail, and a cast, that could still be chosen."""
    scenes, kept = len(outline.beats), sum(len(column.scenes) for column in last.columns[:-1])
    return (
        (len(last.cast), len(last.columns)) in _ladder(outline)
        and len(last.columns) <= kept < scenes < kept + 2 * len(last.columns[-1].scenes)
        and set(last.cast) <= set(_cast(outline, len(last.cast) + LEADS))
    )


def _finished(chosen: Overview, effort: Effort, threads: int) -> Overview:
    """With more air between the parties if the height allows, and with the effort's search."""
    for apart in _AIRY:
        options = _options(apart, effort)
        if pipeline.place(chosen.ordering, "linear", options).metrics.height <= _AIRY_ROWS:
            break
    else:
        options = _options(_least_apart(chosen.columns), effort)
    searched = [] if effort == "draft" else [_ordered(chosen.columns, options, threads)]
    found = (
        replace(chosen, ordering=each, placement=pipeline.place(each, "linear", options))
        for each in (*searched, chosen.ordering)
    )
    return next(filter(_is_low, found), chosen)


def _ladder(outline: Outline) -> list[Detail]:
    least = max(2, _WALK_ON * outline.ranking[0][1]) if outline.ranking else 0
    worthy = max(LEADS, sum(scenes >= least for _, scenes in outline.ranking))
    scenes = len(outline.beats)

    def suited(columns: int) -> int:
        """Merging just a few scenes gains nothing. In a long story, a column of one or two is an accident."""
        return scenes if scenes <= 1.15 * columns else min(columns, scenes // 4) if scenes > 100 else columns

    steps = (Detail(min(cast, worthy), suited(columns)) for cast, columns in _LADDER)
    return list(dict.fromkeys(_as_asked(outline, step) for step in steps))


def _as_asked(outline: Outline, detail: Detail) -> Detail:
    cast, columns = outline.options.cast, outline.options.columns
    return Detail(
        len(cast) if isinstance(cast, tuple) else min(cast or detail.cast, len(outline.ranking)),
        min(columns or detail.columns, len(outline.beats)),
    )


def _cast(outline: Outline, size: int) -> tuple[str, ...]:
    asked = outline.options.cast
    if isinstance(asked, tuple):
        return tuple(line for line, _ in outline.ranking if line in asked)
    return tuple(line for line, _ in outline.ranking[:size])


def _least_apart(columns: Sequence[Column]) -> float:
    """A place's name adds a row of its own."""
    return 2 if any(party.place for column in columns for party in column.parties) else 2.5


def _options(apart: float, effort: Effort) -> LayoutOptions:
    return LayoutOptions(("linear",), Spacing(1, apart), effort=effort)


def _ordered(
    columns: Sequence[Column], options: LayoutOptions, threads: int, last: Ordering | None = None
) -> Ordering:
    if last:
        return with_names_on_top(pipeline.reorder(layer_columns(columns), options, last, threads))
    # Nobody asks whether the crossings of a summary are the fewest, and a proof would take most of the time.
    return with_names_on_top(pipeline.order(layer_columns(columns), options, threads, prove=False))


def _is_low(overview: Overview) -> bool:
    return overview.placement.metrics.height <= MOST_ROWS


def _is_calm(overview: Overview) -> bool:
    """The reader of a saga will put up with more than the reader of a play."""
    scenes = sum(len(column.scenes) for column in overview.columns)
    return _is_low(overview) and clutter(overview) <= _MOST_CLUTTER * max(1, scenes / 200) ** 0.2


def clutter(overview: Overview) -> float:
    """What the eye has to work at: crossings, bends, lines that come back, and areas that begin."""
    layers = zip(overview.ordering.lines(), overview.placement.y, strict=True)
    rows = [dict(zip(lines, ys, strict=True)) for lines, ys in layers]
    bundles, starts = 0, 0.0
    for before, after in pairwise([{}, *rows]):
        # Lines that bend side by side are read as one.
        bundles += len(
            {after[line] - y for line, y in before.items() if line in after and line[0] != AREA} - {0}
        )
        starts += sum(0.5 if line[0] == AREA else 1 for line in after if line not in before)
    return overview.ordering.crossings + bundles + starts - len(overview.cast)
