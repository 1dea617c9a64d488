"""The pages of a handout that hold the drawing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from math import ceil
from statistics import median

import svg

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.schedule.captions import BRIEF_BOX, Wording
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.compact_axis import CompactAxis
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.handout.cutting import bend_width, compact_frames, time_frames
from storygen.draw.schedule.handout.excerpt import Excerpt
from storygen.draw.schedule.handout.groups import unit_groups
from storygen.draw.schedule.handout.sections import station_key
from storygen.draw.schedule.labels import Neighbours
from storygen.draw.schedule.legend import guest_key, reading_note
from storygen.draw.schedule.line_labels import TAG_OFFSET
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.plan import Plan
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.ruler import Ruler
from storygen.draw.schedule.style import INSET, ROW, SMALL, TRAIN
from storygen.draw.schedule.time_axis import TimeAxis, hour_width
from storygen.draw.wording.clock import names_days, period, quiet_hour
from storygen.model.layout import Placement
from storygen.model.names import natural_order
from storygen.words.translation import _, ngettext

_SMALL_PLAN = 100  # trips; a plan with fewer gets no overview, and is fitted to few pages

# Points per pixel. The drawing's smallest text has 10 pixels.
_SMALLEST, _COMFORTABLE, _LARGEST = 0.64, 0.76, 1.15
_HEADROOM, _SPARE = 20, 20
_TIME_ROW = 36  # true times push more labels out of their boxes
_WIDEST_ROW = 1.75 * ROW
_FULLEST = 0.88  # the share of a page's rows that a group may need; lines bend less with some to spare
_FEW_PAGES = 6  # a plan this short is worth more paper for larger type


@dataclass(frozen=True, slots=True, eq=False)
class Band:
    """A group of units and its run of pages."""

    units: Sequence[str]
    plan: Plan
    frames: Sequence[Frame]
    stacked: int  # how many frames stand on a page, one below the other


@dataclass(frozen=True, slots=True)
class Cut:
    """The drawing at one scale."""

    scale: float
    bands: Sequence[Band]

    def sheets(self) -> list[tuple[Band, range]]:
        """Each page's band, and which of its frames the page holds."""
        return [
            (band, range(first, min(first + band.stacked, len(band.frames))))
            for band in self.bands
            for first in range(0, len(band.frames), band.stacked)
        ]


class PlanPages:
    def __init__(self, chart: ScheduleChart, placement: Placement, sheet: Sheet) -> None:
        self._chart, self._sheet, self._ruler = chart, sheet, Ruler(chart.schedule)
        self._placement = placement
        self._schedule = chart.schedule
        self._wording, self._dawn = Wording(chart.facts), quiet_hour(chart.schedule)
        self._margins = self._room_for_tags()
        self._row = _TIME_ROW if self._schedule.options.axis == "time" else ROW
        self.whole = chart.plan(placement, self._row)

        numbers = (TRAIN.width(self._wording.train(index)) for index in range(len(self._schedule.trips)))
        least_box = min(median(numbers) + 2 * INSET, BRIEF_BOX)
        self._hour = hour_width(self._wording, 0.7, len(self.whole.rows), least_box)

        groups = [list(chart.unit_colours)]
        self._excerpts: list[Excerpt] = []
        self._tallest = self.whole.height
        if self._tallest > self._room(_SMALLEST)[1]:
            rows = int(self._room(_SMALLEST)[1] / self._row) + 1
            groups = unit_groups(self._schedule, self.whole.layers, int(rows * _FULLEST))
            free = {index for index, trip in enumerate(self._schedule.trips) if trip.free}
            self._excerpts = [Excerpt(self.whole, group, free, rows) for group in groups]
            self._tallest = self._row * max(excerpt.depth for excerpt in self._excerpts)
        self._groups = groups
        self._cuts: dict[float, Cut] = {}
        self._folios: dict[tuple[float, int], dict[tuple[str, int], list[int]]] = {}
        self.first_folio = 1
        self.is_small = len(self._schedule.trips) < _SMALL_PLAN and not self._excerpts
        self.cut = next(self.cuts()) if self.is_small else self._best_cut()

    @property
    def bands(self) -> Sequence[Band]:
        return self.cut.bands

    @property
    def count(self) -> int:
        return len(self.cut.sheets())

    @property
    def free_from(self) -> float:
        """Where the drawing ends on its last page."""
        band, places = self.cut.sheets()[-1]
        return self._sheet.top + len(places) * self._strip_height(band.plan) * self.cut.scale

    @property
    def least_filled(self) -> float:
        """The share of its height that the emptiest page before the last uses."""
        heights = (len(places) * self._strip_height(band.plan) for band, places in self.cut.sheets()[:-1])
        return min((height * self.cut.scale / self._sheet.height for height in heights), default=1)

    @property
    def folios(self) -> dict[tuple[str, int], list[int]]:
        """The pages of each unit's trip."""
        if (key := (self.cut.scale, self.first_folio)) not in self._folios:
            found = self._folios[key] = {}
            for folio, (band, places) in enumerate(self.cut.sheets(), self.first_folio):
                for box in (box for place in places for box in band.frames[place].boxes):
                    for line in box.courses:
                        found.setdefault((line, box.trip), []).append(folio)
        return self._folios[key]

    def pages_of(self) -> dict[str, str]:
        """On which pages each unit is drawn."""
        folios, duties = self.folios, self._chart.facts.duties
        ends = {unit: {folios[unit, duty[0]][0], folios[unit, duty[-1]][-1]} for unit, duty in duties.items()}
        return {unit: "–".join(map(str, sorted(both))) for unit, both in ends.items()}

    def types(self, units: Collection[str]) -> str:
        types = {unit.type for unit in self._schedule.units if unit.id in units and unit.type}
        return ", ".join(sorted(types, key=natural_order))

    def pages(self) -> list[Page]:
        chart, scale, sheet = self._chart, self.cut.scale, self._sheet
        first_pages = {leg: folios[0] for leg, folios in self.folios.items()}
        painter = Painter(Wording(chart.facts, first_pages), chart.unit_colours)
        pages: list[Page] = []
        for folio, (band, places) in enumerate(self.cut.sheets(), self.first_folio):
            content: list[svg.Element] = []
            y = float(sheet.top)
            for place in places:
                before = _("from p. {page}", page=folio - 1) if place == places[0] else _("from above")
                after = _("to p. {page}", page=folio + 1) if place == places[-1] else _("see below")
                around = Neighbours(before, after, band.plan.guests)
                content.append(self._strip(band.frames[place], y, painter, around))
                y += self._strip_height(band.plan) * scale
            frames = [band.frames[place] for place in places]
            trips = [self._schedule.trips[box.trip] for frame in frames for box in frame.boxes]
            key = station_key(
                chart.facts, {code for trip in trips for code in (trip.origin, trip.destination)}
            )
            legend = [*chart.legend, *([guest_key()] if band.plan.guests else [])]
            content += sheet.footer(legend, reading_note(chart.facts), key)
            onward = ["← " + _("Earlier on page {page}", page=folio - 1)] if places.start else []
            onward += (
                [_("Later on page {page}", page=folio + 1) + " →"] if places.stop < len(band.frames) else []
            )
            pages.append(Page(self._subject(band, frames), " · ".join(onward), content, y))
        return pages

    def _strip(self, frame: Frame, y: float, painter: Painter, around: Neighbours) -> svg.Element:
        scale, (left, right) = self.cut.scale, self._margins
        width, height = self._room(scale)
        spare = min(height - frame.height, _SPARE) / 2
        bounds = Rect(-left, -_HEADROOM - spare, width + right, frame.height + _HEADROOM + spare)
        body = self._ruler.grid(frame, bounds) + painter.paint(frame, bounds, around)
        below_axis = svg.Translate(0, round(self._ruler.height - bounds.top, 1))
        return svg.G(
            class_=["strip"],
            transform=[
                svg.Translate(round(self._sheet.left + left * scale, 1), round(y, 1)),
                svg.Scale(scale),
            ],
            elements=[*self._ruler.axis(frame, bounds), svg.G(transform=[below_axis], elements=body)],
        )

    def _strip_height(self, plan: Plan) -> float:
        return self._ruler.height + plan.height + 2 * _HEADROOM + _SPARE

    def _room_for_tags(self) -> tuple[float, float]:
        wording, units = self._wording, self._chart.unit_colours
        whence = max(_("from p. {page}", page=100), _("from above"), key=SMALL.width)
        whither = max(_("to p. {page}", page=100), _("see below"), key=SMALL.width)
        lefts = [wording.resumed(unit, whence) for unit in units]
        rights = [wording.broken_off(unit, whither) for unit in units]
        if self._schedule.options.axis == "time":  # a duty may start or end at the very edge
            lefts += map(wording.start, units)
            rights += map(wording.end, units)
        left, right = (TAG_OFFSET + 1 + max(tag.width for tag in tags) for tags in (lefts, rights))
        return left, right

    def _room(self, scale: float) -> tuple[float, float]:
        """For a frame, in pixels."""
        height = self._sheet.height / scale - self._ruler.height - 2 * _HEADROOM
        return self._sheet.width / scale - sum(self._margins), height

    def cuts(self, stride: int = 1) -> Iterator[Cut]:
        """From the smallest type up, while the drawing keeps to the height of a page."""
        tallest = self._sheet.height / (self._tallest + self._ruler.height + 2 * _HEADROOM)
        compact = self._schedule.options.axis == "compact"
        for step in range(0, ceil((_LARGEST - _SMALLEST) / 0.04) + 1, stride):
            scale = round(_SMALLEST + 0.04 * step, 2)
            if step and (scale > tallest or (not compact and self._room(scale)[0] < self._hour)):
                return
            if scale not in self._cuts:
                self._cuts[scale] = self._cut(scale)
            yield self._cuts[scale]

    def _best_cut(self) -> Cut:
        """The largest type that takes no more pages than the smallest does."""
        cuts = self.cuts()
        best = next(cuts)
        allowed, compact = len(best.sheets()), self._schedule.options.axis == "compact"
        for cut in cuts:
            count = len(cut.sheets())
            if cut.scale <= _COMFORTABLE and 1 < allowed < count <= _FEW_PAGES and compact:
                allowed = count
            if count > allowed:
                break
            best = cut
        return best

    def _cut(self, scale: float) -> Cut:
        width, height = self._room(scale)
        bands = []
        for units, excerpt in zip_longest(self._groups, self._excerpts):
            plan_at = excerpt.plan if excerpt else partial(self._chart.plan, self._placement)
            plan = plan_at(self._row)
            stacked = max(1, int(self._sheet.height / scale / self._strip_height(plan)))
            if stacked == 1 and not self.is_small:  # it has the page to itself, so may as well fill it
                plan = plan_at(
                    max(self._row, min(int(self._row * height / max(plan.height, 1)), _WIDEST_ROW))
                )
            if self._schedule.options.axis == "time":
                axis, hour = TimeAxis(plan, self._wording, bend_width), self._hour
                frames = list(time_frames(axis, width, hour, self._dawn))
                # A small plan gives up some of its boxes' text to stay on two pages.
                while self.is_small and len(frames) > 2 * stacked and hour > self._hour / 3:
                    frames = list(time_frames(axis, width, hour := hour * 0.85, self._dawn))
            else:
                compact = CompactAxis(plan, self._wording, bend_width)
                frames = compact_frames(compact, width, self._margins, self._dawn)
            bands.append(Band(units, plan, frames, stacked))
        return Cut(scale, bands)

    def _subject(self, band: Band, frames: Sequence[Frame]) -> str:
        trips, with_day = self._schedule.trips, names_days(self._schedule)
        boxes = [box for frame in frames for box in frame.boxes]
        moments = [trips[box.trip].departure for box in boxes if box.departs]
        moments += [trips[box.trip].arrival for box in boxes if box.arrives]
        written = [time for frame in frames for _, time in frame.axis.times]
        written += [] if frames[0].axis.to_scale else [moment.written for moment in moments]
        parts = [period(self._schedule, min(written), max(written), with_day)]
        if len(self.bands) > 1:
            parts = [
                ngettext(
                    "Unit group {group} of {groups}",
                    "Unit groups {group} of {groups}",
                    1,
                    group=self.bands.index(band) + 1,
                    groups=len(self.bands),
                ),
                *parts,
                self.types(band.units),
            ]
        return " · ".join(filter(None, parts))
