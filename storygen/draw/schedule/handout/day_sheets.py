"""The sheets that open a large handout: a whole day each, to scale, with the pages that hold its detail."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import svg

from storygen.draw.paper.pagination import Pagination
from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.schedule.captions import Wording, on_page, reading_note
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.handout.cutting import LONGEST_DAY, bend_width, time_frames
from storygen.draw.schedule.handout.strips import (
    Folios,
    Strip,
    footer,
    group_plan,
    groups_named,
    span_of,
    types_named,
    under_axis,
)
from storygen.draw.schedule.labels import TAG_OFFSET, OtherPages
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.ruler import Ruler
from storygen.draw.schedule.style import SMALL, SPACE
from storygen.draw.schedule.time_axis import TimeAxis
from storygen.draw.toolkit.elements import Elements, path, placed
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.tables import dotted
from storygen.draw.wording.clock import day_name, names_days, quiet_hour
from storygen.draw.wording.layouts import count_of_trips, count_of_units
from storygen.model.paging import DayRoom, GroupLayout
from storygen.model.schedule import DAY, HOUR, Schedule
from storygen.words.translation import N_, _, from_to, ngettext

CSS = ".figure .bracket{fill:none;stroke:var(--muted);stroke-width:.8}"

_SCALE = 0.61  # points per pixel, which keeps the smallest text above 6 points
_LARGER = (1.1, 1, 0.9, 0.8, 0.7)  # for a few units, whose day is cut into strips that fill one sheet
_LEAST_ROW, _WIDEST_ROW = 26.5, 44  # pixels
_HEADROOM, _BRACKET = 24, 15  # pixels above and below the rows, and for each group's page numbers
_AREA_OF_A_TRIP = 4000  # square pixels of the sheet that keep a trip's number legible
_LEAST_BEND = 10  # pixels


def day_room(schedule: Schedule, sheet: Sheet) -> DayRoom:
    trips = schedule.trips
    length = max(trip.arrival.elapsed for trip in trips) - min(trip.departure.elapsed for trip in trips)
    row_area = _LEAST_ROW * sheet.width / _SCALE * max(1, round(length / DAY))
    height = sheet.height / _SCALE - Ruler(schedule).height - 2 * _HEADROOM
    return DayRoom(height / _LEAST_ROW, _BRACKET / _LEAST_ROW, row_area / _AREA_OF_A_TRIP)


class DaySheets:
    """A reader knows them as the overview. `groups` are the units of each group in the detail."""

    def __init__(
        self, chart: ScheduleChart, days: Sequence[GroupLayout], groups: Sequence[Sequence[str]], sheet: Sheet
    ) -> None:
        self._chart, self._schedule, self._groups, self._sheet = chart, chart.schedule, groups, sheet
        self._ruler, self._wording = Ruler(chart.schedule), Wording(chart.facts)
        starts = (self._wording.brief_start(unit) for unit in chart.unit_colours)
        ends = (self._wording.brief_end(unit, "100–100") for unit in chart.unit_colours)
        self._left, self._right = (
            TAG_OFFSET + SPACE + max(tag.inline_width for tag in tags) for tags in (starts, ends)
        )
        larger = (scale for scale in _LARGER if len(days) == 1 and self._fits(days[0], scale))
        self._scale = next(larger, _SCALE)
        self.cut = Pagination([self._strips(layout) for layout in days], sheet, self._scale, self._left)

    def pages(self, detail: Folios) -> Iterator[Page]:
        chart = self._chart
        painter = Painter(self._wording, chart.unit_colours, "brief")
        for folio, strips in self.cut.pages.items():
            drawn, unnumbered = zip(*(self._drawn(strip, painter, detail) for strip in strips), strict=True)
            below = footer(chart, self._sheet, strips, drawn, self._note(strips, any(unnumbered)))
            shown = {page for strip in strips for lefts in self._lefts(strip, detail) for page in lefts}
            span = span_of(shown)
            onward = ngettext("Detail on page {pages}", "Detail on pages {pages}", len(shown), pages=span)
            yield self.cut.page(folio, drawn, "day-strip", (self._subject(strips), f"{onward} →"), below)

    def _fits(self, layout: GroupLayout, scale: float) -> bool:
        """Whether all its strips stand on one sheet."""
        stacked = self._stacked(layout, scale)
        return stacked > 1 and len(self._frames(layout, _LEAST_ROW, scale)) <= stacked

    def _stacked(self, layout: GroupLayout, scale: float) -> int:
        """How many strips a sheet holds."""
        return max(1, int(self._sheet.height / scale / (_depth(layout) * _LEAST_ROW + self._around(layout))))

    def _groups_in(self, layout: GroupLayout) -> list[int]:
        return [group for group, units in enumerate(self._groups, 1) if set(units) & set(layout.units)]

    def _around(self, layout: GroupLayout) -> float:
        return self._ruler.height + len(self._groups_in(layout)) * _BRACKET + 2 * _HEADROOM

    def _strips(self, layout: GroupLayout) -> list[Strip]:
        """As many days share a sheet as fit it, and their rows spread to fill it."""
        scale, stacked = self._scale, self._stacked(layout, self._scale)
        stacked = min(stacked, len(self._frames(layout, _LEAST_ROW, scale))) if stacked > 1 else 1
        height = self._sheet.height / scale / stacked
        row = min((height - self._around(layout)) / _depth(layout), _WIDEST_ROW)
        return [Strip(self._groups_in(layout), frame, height) for frame in self._frames(layout, row, scale)]

    def _frames(self, layout: GroupLayout, row: float, scale: float) -> list[Frame]:
        """In the smallest type each holds a day. In larger type, an hour has no fewer pixels than there."""
        width, widest = (self._sheet.width / each - self._left - self._right for each in (scale, _SCALE))
        narrow = partial(bend_width, least=_LEAST_BEND)
        axis = TimeAxis(group_plan(layout, row), self._wording, narrow, spreads=True)
        start, end = axis.span(widest / 24)
        hours = LONGEST_DAY if end - start <= LONGEST_DAY * HOUR else 24
        hours = hours if scale == _SCALE else min(hours, (end - start) // HOUR)
        return list(time_frames(axis, max(width, 1), widest / (hours + 0.5), quiet_hour(self._schedule)))

    def _drawn(self, strip: Strip, painter: Painter, detail: Folios) -> tuple[Elements, set[int]]:
        """With the trips whose numbers have found no room."""
        frame = strip.frame
        bounds = Box(-self._left, -_HEADROOM, frame.width + self._right, frame.height + _HEADROOM)
        pages: dict[str, list[int]] = {}
        for box in frame.boxes:
            for line in box.lines:
                pages.setdefault(line, []).extend(detail[line, box.trip])
        details = {unit: span_of(each) for unit, each in pages.items()}
        painting = painter.paint(frame, bounds, OtherPages(details=details))
        ruled = placed(under_axis(painting, bounds), (0, len(strip.groups) * _BRACKET))
        return [*self._brackets(strip, detail), ruled], painting.unnumbered

    def _lefts(self, strip: Strip, detail: Folios) -> Iterator[dict[int, float]]:
        """For each group, the pages with its detail, each with the x of the first trip that departs on it."""
        for group in strip.groups:
            lefts: dict[int, float] = {}
            for box in strip.frame.boxes:
                for unit in box.lines.keys() & self._groups[group - 1]:
                    folio = detail[unit, box.trip][0 if box.departs else -1]
                    lefts[folio] = min(lefts.get(folio, box.left), box.left)
            yield dict(sorted(lefts.items(), key=lambda item: item[::-1]))

    def _brackets(self, strip: Strip, detail: Folios) -> Iterator[svg.Element]:
        fullest = N_("Group {group}: page {page}") if len(strip.groups) > 1 else N_("page {page}")
        for row, (group, lefts) in enumerate(zip(strip.groups, self._lefts(strip, detail), strict=True)):
            for folio, sides in zip(lefts, pairwise([*lefts.values(), strip.frame.width]), strict=True):
                texts = (_(fullest, group=group, page=folio), on_page(folio), str(folio))
                yield from _bracket(texts, *sides, (row + 0.5) * _BRACKET)

    def _note(self, strips: Sequence[Strip], unnumbered: bool) -> str:
        boxes, trips = [box for strip in strips for box in strip.frame.boxes], self._schedule.trips
        notes = [reading_note(self._schedule, to_scale=True)]
        if any(len(box.lines) < len(trips[box.trip].units) for box in boxes):
            notes.append(_("+1 counts partners on other sheets."))
        if unnumbered:
            notes.append(_("The detail has the numbers that find no room here."))
        return " ".join(filter(None, notes))

    def _subject(self, strips: Sequence[Strip]) -> str:
        schedule = self._schedule
        units = {track.line for strip in strips for track in strip.frame.tracks}
        trips = {box.trip for strip in strips for box in strip.frame.boxes}
        days = (day_name(schedule, strip.frame.clock.days[0][1]) for strip in (strips[0], strips[-1]))
        words = [_("Overview"), from_to(*days) if names_days(schedule) else ""]
        words += [groups_named(strips[0], len(self._groups)), count_of_units(len(units))]
        return dotted(*words, count_of_trips(len(trips)), types_named(schedule, units))


def _depth(layout: GroupLayout) -> float:
    return max(1, *map(max, layout.rows))


def _bracket(texts: Sequence[str], left: float, right: float, y: float) -> Iterator[svg.Element]:
    """With the first of the texts that has room in its middle."""
    text = next((text for text in texts if SMALL.width(text) + 4 * SPACE < right - left), "")
    middle, half = (left + right) / 2, SMALL.width(text) / 2 + SPACE * bool(text)
    first = f"M{number(left + 1)} {number(y + 4)}v-4H{number(middle - half)}"
    yield path(f"{first}M{number(middle + half)} {number(y)}H{number(right - 1)}v4", "bracket")
    if text:
        yield SMALL.draw(text, middle, y, "middle")
