"""Choosing the richest overview that is true and calm, by laying out a few and judging the results."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from storygen.model.options import Effort, LayoutOptions
from storygen.model.overview import AREA, LEAST_SHOWN, Column, Overview
from storygen.model.ranking import LEADS
from storygen.model.storyline import Ordering
from storygen.solve import pipeline
from storygen.solve.ordering.budgets import BUDGETS, Work
from storygen.solve.ordering.search import order_within
from storygen.solve.overview.condensing import COLUMNS, ROOMY, Condenser
from storygen.solve.overview.guesses import Wait, waits, with_guesses
from storygen.solve.overview.heights import MOST_ROWS, place
from storygen.solve.overview.layers import in_the_order_of, layer_columns, with_names_on_top
from storygen.solve.overview.outline import Outline
from storygen.solve.overview.parties import Evidence, truth
from storygen.solve.overview.threads import side_by_side
from storygen.solve.overview.turning_points import turning_points


class Detail(NamedTuple):
    cast: int
    patience: int = 4  # columns for which an idle line is drawn


USUAL_CAST = 10  # fewer are drawn only if so many would be false or tangled
_RICH = (30, 28, 25, 22, 19, 16, 14, 12)
_PLAIN = (Detail(USUAL_CAST), Detail(USUAL_CAST, 2), Detail(USUAL_CAST, 1), Detail(USUAL_CAST, 0))
_THIN = tuple(Detail(cast, 1) for cast in range(USUAL_CAST - 1, 1, -1))
_SHORT_STORY = 24  # scenes; it is shown with everybody, if that is calm
_FEW_REGIONS = 3
_FEW_MERGES = 2  # merging no more scenes than this gains nothing
_WALK_ON = 0.06  # of the scenes of the first lead; with fewer, or with just one, a character adds only noise
_LESSER_LEAD = 0.2  # likewise, for being drawn as a lead
_WEIGHTY_CALLOUTS = 10  # so many shape the columns; the rest are shown where the columns happen to have them

_MOST_CROSSINGS = 40
_MOST_CLUTTER, _MOST_WHEN_DENSE = 145, 136  # the second where a column has over two scenes to explain
_RETURN = 2  # the clutter of a line that comes back, since it needs its name again
_LINE = 1.7  # and that of a line as such
_DETOUR = 7  # rows, there and back

# Nobody asks whether a summary has the fewest crossings, and a proof would take most of the time. Wiggles get
# less work than usual too, since the rows that are added for names undo the finest of it.
_FINISH = replace(BUDGETS["normal"], proofs=None, wiggle=Work(100, 30_000, 60_000_000, 1000))


def find_overview(outline: Outline, threads: int = 1, last: Overview | None = None) -> Overview:
    """Given the `last` one from before an edit, it keeps to that one's cast, columns and order if it can."""
    search = _Search(outline, threads)
    if last and (resumed := search.resume(last)):
        return resumed
    trial = cache(search.trial)
    rich, plain = _ladder(outline)

    def is_calm(detail: Detail) -> bool:
        return search.can_show(detail) and _is_calm(trial(detail).overview)

    def is_sound(detail: Detail) -> bool:
        return search.can_show(detail) and _is_sound(trial(detail).overview)

    # Many stories allow the richest, so that is tried first.
    step = 0 if not rich or is_calm(rich[0]) else bisect_left(rich, True, lo=1, key=is_calm)
    if step < len(rich):
        return search.finish(trial(rich[step]))
    # Where the author's columns cannot show the meetings, leaving the picture sooner would not help.
    last_resort = (
        plain[-1] if search.can_show(plain[-1]) else next(it for it in plain if it.cast == plain[-1].cast)
    )
    detail = next(filter(is_sound, plain), last_resort)
    return replace(search.finish(trial(detail)), thinned=detail.cast < plain[0].cast)


def _ladder(outline: Outline) -> tuple[list[Detail], list[Detail]]:
    """The details that must be calm, and those that need only be sound. The richest come first."""
    asked, ranking, scenes = outline.options.cast, outline.ranking, len(outline.beats)
    if asked:
        size = len(asked) if isinstance(asked, tuple) else asked
        return [], [detail._replace(cast=size) for detail in _PLAIN[:-1]]
    least = max(2, _WALK_ON * ranking[0][1]) if ranking else 0
    worthy = sum(count >= least for _, count in ranking)
    whole = [Detail(len(ranking), scenes)] if scenes <= _SHORT_STORY and len(ranking) <= _RICH[0] else []
    rich = (Detail(min(size, worthy)) for size in _RICH if worthy > USUAL_CAST)
    # With columns of the author's choice, fewer lines would only hide that those are too few.
    plain = _PLAIN[:-1] if outline.options.columns else _PLAIN + _THIN
    fitted = (detail._replace(cast=min(detail.cast, len(ranking))) for detail in plain)
    return list(dict.fromkeys([*whole, *rich])), list(dict.fromkeys(fitted))


@dataclass(frozen=True, slots=True)
class _Trial:
    overview: Overview
    seen: list[Evidence]
    waiting: list[Wait]


class _Search:
    def __init__(self, outline: Outline, threads: int) -> None:
        self._outline, self._threads = outline, threads
        self._callouts = callouts = turning_points(outline)
        weighty = callouts if outline.options.callouts else callouts[:_WEIGHTY_CALLOUTS]
        self._condenser = Condenser(outline, side_by_side(outline), {callout.scene for callout in weighty})
        self._seen: dict[tuple[str, ...], list[Evidence]] = {}
        scenes, asked = len(outline.beats), outline.options.columns
        # Journeys between regions take more columns, and so does a story whose single scenes all matter.
        counts = COLUMNS[len(outline.regions) > _FEW_REGIONS or scenes <= 2 * COLUMNS[0] :]
        self._counts = (
            [asked] if asked else [scenes if scenes <= count + _FEW_MERGES else count for count in counts]
        )

    def can_show(self, detail: Detail) -> bool:
        """Whether enough of its meetings are shown, which is known without a layout."""
        return truth(self._outline, self._condensed(self._cast(detail.cast))).shown >= LEAST_SHOWN

    def trial(self, detail: Detail) -> _Trial:
        seen = self._condensed(cast := self._cast(detail.cast))
        return self._laid_out(cast, seen, waits(self._outline, seen, self._leads(cast), detail.patience))

    def _condensed(self, cast: tuple[str, ...]) -> list[Evidence]:
        if cast not in self._seen:
            first, *more = self._counts
            counts = [
                first,
                *(count for count in more if count <= ROOMY + _FEW_MERGES or len(cast) <= USUAL_CAST),
            ]
            self._seen[cast] = self._condenser.condense(cast, counts)
        return self._seen[cast]

    def finish(self, trial: _Trial) -> Overview:
        """With the effort's search, unless that happens to be worse."""
        if self._outline.effort == "draft":
            return trial.overview
        searched = self._laid_out(trial.overview.cast, trial.seen, trial.waiting, "normal").overview
        most = max(_MOST_CROSSINGS, trial.overview.ordering.crossings)
        return searched if searched.ordering.crossings <= most and _is_low(searched) else trial.overview

    def resume(self, last: Overview) -> Overview | None:
        """None if its cast or number of columns would no longer be chosen, or if it has become unsound."""
        scenes, count, cast = len(self._outline.beats), len(last.columns), last.cast
        cuts = list(accumulate(len(column.scenes) for column in last.columns))
        sizes = {len(self._cast(detail.cast)) for details in _ladder(self._outline) for detail in details}
        if not (count < scenes and count in self._counts and len(cast) in sizes and not last.thinned):
            return None
        if not set(cast) <= set(self._cast(len(cast) + LEADS)) or abs(scenes - cuts[-1]) > scenes / count:
            return None
        # The cuts behind an edit have moved by as many scenes as it has added.
        seen = self._condenser.condense(cast, [count], {*cuts, *(cut + scenes - cuts[-1] for cut in cuts)})
        drawn = [set(row) for row in last.ordering.lines()]
        possible = waits(self._outline, seen, self._leads(cast), _PLAIN[0].patience)
        waiting = [wait for wait in possible if any(wait.line in drawn[step] for step in wait.steps)]
        resumed = self._laid_out(cast, seen, waiting, last=last.ordering).overview
        return resumed if _is_sound(resumed) or not _is_sound(last) else None

    def _cast(self, size: int) -> tuple[str, ...]:
        asked, ranking = self._outline.options.cast, self._outline.ranking
        if isinstance(asked, tuple):
            return tuple(line for line, _ in ranking if line in asked)
        return tuple(line for line, _ in ranking[: asked or size])

    def _leads(self, cast: Sequence[str]) -> tuple[str, ...]:
        scenes = dict(self._outline.ranking)
        return tuple(line for line in cast[:LEADS] if scenes[line] >= _LESSER_LEAD * scenes[cast[0]])

    def _laid_out(
        self,
        cast: tuple[str, ...],
        seen: list[Evidence],
        waiting: list[Wait],
        effort: Effort = "draft",
        last: Ordering | None = None,
    ) -> _Trial:
        outline, leads = self._outline, self._leads(cast)
        evidence = with_guesses(outline, seen, waiting)
        storyline, options = layer_columns(evidence, leads, outline.regions), LayoutOptions(effort=effort)
        if last:
            ordering = pipeline.reorder(storyline, options, last, self._threads)
        elif effort == "draft":
            ordering = pipeline.order(storyline, options, self._threads)
        else:
            ordering = order_within([_FINISH], storyline, options, self._threads)
        ordering = with_names_on_top(ordering)
        while True:
            columns = tuple(Column(tuple(shown.scenes), tuple(shown.parties)) for shown in evidence)
            placement = place(ordering, evidence, options)
            shown = truth(outline, evidence).shown
            overview = Overview(cast, leads, columns, self._callouts, ordering, placement, shown)
            rows = _rows(overview)
            straight = [wait for wait in waiting if not _wanders(wait, rows, wait.line in leads)]
            if last or straight == waiting:
                return _Trial(overview, seen, waiting)
            evidence = with_guesses(outline, seen, waiting := straight)
            ordering = in_the_order_of(ordering, layer_columns(evidence, leads, outline.regions))


def _wanders(wait: Wait, rows: Sequence[dict[str, float]], is_lead: bool) -> bool:
    """An idle line that the layout pushes about, or sends a long way round, had better leave the picture."""
    start, *ys, end = (rows[step][wait.line] for step in range(wait.steps.start - 1, wait.steps.stop + 1))
    detour = abs(ys[0] - start) + abs(end - ys[0]) - abs(end - start)
    return not wait.place and (len(set(ys)) > 1 or (detour > _DETOUR and not is_lead))


def _rows(overview: Overview) -> list[dict[str, float]]:
    layers = zip(overview.ordering.lines(), overview.placement.y, strict=True)
    return [dict(zip(lines, ys, strict=True)) for lines, ys in layers]


def _is_low(overview: Overview) -> bool:
    return overview.placement.metrics.height <= MOST_ROWS


def _is_sound(overview: Overview) -> bool:
    return (
        overview.shown >= LEAST_SHOWN and overview.ordering.crossings <= _MOST_CROSSINGS and _is_low(overview)
    )


def _is_calm(overview: Overview) -> bool:
    is_dense = sum(len(column.scenes) for column in overview.columns) > 2 * len(overview.columns)
    return _is_sound(overview) and clutter(overview) <= (_MOST_WHEN_DENSE if is_dense else _MOST_CLUTTER)


def clutter(overview: Overview) -> float:
    """What the eye has to work at: lines, their crossings, bends and returns, and areas that begin."""
    bundles, starts = 0, 0.0
    for before, after in pairwise([{}, *_rows(overview)]):
        # Lines that bend side by side are read as one.
        bundles += len(
            {after[line] - y for line, y in before.items() if line in after and line[0] != AREA} - {0}
        )
        starts += sum(0.5 if line[0] == AREA else _RETURN for line in after if line not in before)
    return overview.ordering.crossings + bundles + starts - (_RETURN - _LINE) * len(overview.cast)
