"""The pages of a handout that hold the drawing in full detail."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from statistics import median

from storygen.draw.paper.pagination import Pagination
from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.schedule.captions import BRIEF_BOX, Wording, reading_note
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.compact_axis import CompactAxis
from storygen.draw.schedule.handout.cutting import bend_width, compact_frames, time_frames
from storygen.draw.schedule.handout.strips import (
    Folios,
    Strip,
    footer,
    group_plan,
    groups_named,
    types_named,
    under_axis,
)
from storygen.draw.schedule.labels import TAG_OFFSET, OtherPages
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.plan import Plan
from storygen.draw.schedule.ruler import Ruler
from storygen.draw.schedule.style import INSET, ROW, SMALL, TRAIN
from storygen.draw.schedule.time_axis import TimeAxis, hour_width
from storygen.draw.toolkit.elements import Elements
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.tables import dotted
from storygen.draw.wording.clock import names_days, period, quiet_hour
from storygen.model.layout import Placement
from storygen.model.paging import GroupLayout
from storygen.model.schedule import Schedule
from storygen.words.translation import _

_SMALL_PLAN = 100  # trips; a plan with fewer gets no day sheet, and is fitted to few pages
# In points per pixel; the smallest text has 10 pixels.
_SCALES = [step / 100 for step in (*range(64, 117, 4), *range(124, 165, 8))]
_COMFORTABLE, _FEW_PAGES = 0.76, 6  # a plan this short is worth more paper for type of up to this scale
# A plan with so few rows may take two pages for type of this scale, and needs no overview of them.
_FEW_ROWS, _FEW_ROWS_PAGES, _LARGE = 8, 2, 0.84
_HEADROOM, _SPARE = 20, 20  # pixels above and below the rows, and between two strips
_ROWS = {"compact": ROW, "time": 36}  # in pixels; true times push more labels out of their boxes
_WIDEST_ROW = 1.75 * ROW  # for a strip that has a page to itself
_WITH_ALL_TEXT = 0.7  # the share of the trips whose boxes hold all their text on a time axis
# To stay on so many pages, a small plan gives up some of that: its hours shrink by steps, down to a share.
_SMALL_PAGES, _HOUR_STEP, _LEAST_HOUR = 2, 0.85, 1 / 3


def page_rows(schedule: Schedule, sheet: Sheet) -> int:
    """How many rows a page holds in the smallest type."""
    return int(_frame_height(schedule, sheet, _SCALES[0]) / _ROWS[schedule.options.axis]) + 1


def _frame_height(schedule: Schedule, sheet: Sheet, scale: float) -> float:
    return sheet.height / scale - Ruler(schedule).height - 2 * _HEADROOM


def folios_of(cut: Pagination[Strip]) -> Folios:
    found: dict[tuple[str, int], list[int]] = {}
    for folio, strips in cut.pages.items():
        for box in (box for strip in strips for box in strip.frame.boxes):
            for line in box.lines:
                found.setdefault((line, box.trip), []).append(folio)
    return found


class Detail:
    """The whole placement if it fits the height of a page, or else each group's layout.

    A *cut* is that drawing at one scale, cut into strips by time.
    """

    def __init__(
        self, chart: ScheduleChart, placement: Placement, groups: Sequence[GroupLayout], sheet: Sheet
    ) -> None:
        self._chart, self._schedule, self.sheet = chart, chart.schedule, sheet
        self._ruler, self._wording = Ruler(chart.schedule), Wording(chart.facts)
        self._dawn, self._to_scale = quiet_hour(chart.schedule), chart.schedule.options.axis == "time"
        self._row, self._margins = _ROWS[chart.schedule.options.axis], self._room_for_tags()

        whole = chart.plan(placement, self._row)
        numbers = (TRAIN.width(self._wording.train(index)) for index in range(len(self._schedule.trips)))
        least_box = min(median(numbers) + 2 * INSET, BRIEF_BOX)
        self._hour = hour_width(self._wording, _WITH_ALL_TEXT, len(whole.rows), least_box)

        fits = whole.height <= self._room(_SCALES[0])[1]
        self.is_small = fits and len(self._schedule.trips) < _SMALL_PLAN
        self._is_low = fits and max(map(len, whole.rows)) <= _FEW_ROWS
        self.groups = [tuple(chart.unit_colours)] if fits else [group.units for group in groups]
        self._plan_at: list[Callable[[float], Plan]] = (  # of each group, given the distance between rows
            [partial(chart.plan, placement)] if fits else [partial(group_plan, group) for group in groups]
        )
        self._plans = [whole] if fits else [plan_at(self._row) for plan_at in self._plan_at]

    def cuts(self, stride: int = 1) -> Iterator[Pagination[Strip]]:
        """From the smallest type up, while the drawing keeps to the height of a page."""
        tallest = max(plan.height for plan in self._plans)
        for scale in _SCALES[::stride]:
            width, height = self._room(scale)
            if scale > _SCALES[0] and (height < tallest or (self._to_scale and width < self._hour)):
                return
            series = [self._strips(group, scale) for group in range(len(self.groups))]
            yield Pagination(series, self.sheet, scale, self._margins[0])

    def best_cut(self) -> Pagination[Strip]:
        """The largest type that takes no more pages than the smallest does."""
        cuts = self.cuts()
        allowed = len(best := next(cuts))
        for cut in cuts:
            if cut.scale <= _COMFORTABLE and 1 < allowed < len(cut) <= _FEW_PAGES and not self._to_scale:
                allowed = len(cut)
            if self._is_low and cut.scale <= _LARGE and not self._to_scale:
                allowed = max(allowed, min(len(cut), _FEW_ROWS_PAGES))
            if len(cut) > allowed:
                break
            best = cut
        return best

    def needs_overview(self, cut: Pagination[Strip]) -> bool:
        return len(cut) > (_FEW_ROWS_PAGES if self._is_low and not self._to_scale else 1)

    def pages(self, cut: Pagination[Strip]) -> Iterator[Page]:
        chart = self._chart
        first_pages = {leg: folios[0] for leg, folios in folios_of(cut).items()}
        painter = Painter(Wording(chart.facts, first_pages), chart.unit_colours)
        for folio, strips in cut.pages.items():
            group = strips[0].groups[0] - 1
            guests, drawn = self._plans[group].guests, []
            for strip in strips:
                before = _("from p. {page}", page=folio - 1) if strip is strips[0] else _("from above")
                after = _("to p. {page}", page=folio + 1) if strip is strips[-1] else _("see below")
                drawn.append(self._drawn(strip, cut.scale, painter, OtherPages(before, after, guests)))
            earlier, later = strips[0] is not cut.series[group][0], strips[-1] is not cut.series[group][-1]
            onward = ["← " + _("Earlier on page {page}", page=folio - 1)] * earlier
            onward += [_("Later on page {page}", page=folio + 1) + " →"] * later
            below = footer(chart, self.sheet, strips, drawn, reading_note(self._schedule))
            yield cut.page(folio, drawn, "strip", (self._subject(strips), " · ".join(onward)), below)

    def _strips(self, group: int, scale: float) -> list[Strip]:
        (width, height), plan = self._room(scale), self._plans[group]
        around = self._ruler.height + 2 * _HEADROOM + _SPARE
        stacked = max(1, int(self.sheet.height / scale / (plan.height + around)))
        if stacked == 1 and not self.is_small:  # it has the page to itself, so may as well fill it
            filling = int(self._row * height / max(plan.height, 1))
            plan = self._plan_at[group](max(self._row, min(filling, _WIDEST_ROW)))
        if self._to_scale:
            axis, hour = TimeAxis(plan, self._wording, bend_width, spreads=True), self._hour
            frames = list(time_frames(axis, width, hour, self._dawn))
            while self.is_small and len(frames) > _SMALL_PAGES * stacked and hour > _LEAST_HOUR * self._hour:
                frames = list(time_frames(axis, width, hour := hour * _HOUR_STEP, self._dawn))
        else:
            compact = CompactAxis(plan, self._wording, bend_width)
            frames = compact_frames(compact, width, self._margins, self._dawn)
        return [Strip([group + 1], frame, plan.height + around) for frame in frames]

    def _drawn(self, strip: Strip, scale: float, painter: Painter, around: OtherPages) -> Elements:
        (left, right), (width, height), frame = self._margins, self._room(scale), strip.frame
        headroom = _HEADROOM + min(height - frame.height, _SPARE) / 2
        bounds = Box(-left, -headroom, width + right, frame.height + headroom)
        return under_axis(painter.paint(frame, bounds, around), bounds)

    def _room_for_tags(self) -> tuple[float, float]:
        """Left and right of a frame. Pages are not numbered yet, so it is for three digits."""
        wording, units = self._wording, self._chart.unit_colours
        whence = max(_("from p. {page}", page=100), _("from above"), key=SMALL.width)
        whither = max(_("to p. {page}", page=100), _("see below"), key=SMALL.width)
        lefts = [wording.resumed(unit, whence) for unit in units]
        rights = [wording.broken_off(unit, whither) for unit in units]
        if self._to_scale:  # a duty may start or end at the very edge
            lefts += map(wording.start, units)
            rights += map(wording.end, units)
        left, right = (TAG_OFFSET + 1 + max(tag.width for tag in tags) for tags in (lefts, rights))
        return left, right

    def _room(self, scale: float) -> tuple[float, float]:
        """For a frame, in pixels."""
        width = self.sheet.width / scale - sum(self._margins)
        return width, _frame_height(self._schedule, self.sheet, scale)

    def _subject(self, strips: Sequence[Strip]) -> str:
        schedule, frames = self._schedule, [strip.frame for strip in strips]
        written = [time for frame in frames for _, time in frame.clock.times]
        for box in () if self._to_scale else (box for frame in frames for box in frame.boxes):
            trip = schedule.trips[box.trip]
            written += [trip.departure.written] * box.departs + [trip.arrival.written] * box.arrives
        group = groups_named(strips[0], len(self.groups))
        hours = period(schedule, min(written), max(written), names_days(schedule))
        types = group and types_named(schedule, self.groups[strips[0].groups[0] - 1])
        return dotted(group, hours, types)
