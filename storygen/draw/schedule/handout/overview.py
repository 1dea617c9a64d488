"""The sheets that open a large handout: a whole day each, to scale, with the pages that hold its detail."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import svg

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.schedule.captions import Wording, on_page
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.handout.cutting import time_frames
from storygen.draw.schedule.handout.excerpt import Excerpt
from storygen.draw.schedule.handout.overview_painter import (
    BRIEF,
    BriefPainter,
    brief_legend,
    end_tag,
    start_tag,
)
from storygen.draw.schedule.handout.plan_pages import Band, PlanPages
from storygen.draw.schedule.handout.sections import station_key
from storygen.draw.schedule.legend import reading_note
from storygen.draw.schedule.line_labels import TAG_OFFSET
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.ruler import Ruler
from storygen.draw.schedule.signs import path
from storygen.draw.schedule.style import SMALL, SPACE
from storygen.draw.schedule.time_axis import TimeAxis
from storygen.draw.toolkit.geometry import number
from storygen.draw.wording.clock import day_name, names_days, quiet_hour
from storygen.draw.wording.layouts import count_of_trips, count_of_units
from storygen.model.schedule import HOUR
from storygen.words.translation import N_, _, from_to, ngettext

CSS = BRIEF.css + (
    ".figure .box.brief{fill-opacity:1}.figure .bracket{fill:none;stroke:var(--muted);stroke-width:.8}"
)

_SCALE = 0.61  # points per pixel, which keeps the smallest text above 6 points
_LEAST_ROW, _WIDEST_ROW = 26.5, 44
_HEADROOM, _BRACKET = 24, 15
_AREA_OF_A_TRIP = 3600  # square pixels; groups share a sheet only while each trip has this much
_FULLEST = 0.93  # of the height of a sheet that groups share
_SPARE_ROWS = 1.25  # lines bend less with some


@dataclass(frozen=True, slots=True)
class _Part:
    """The groups of units that share a sheet, and their days."""

    bands: Sequence[Band]
    sheets: Sequence[Sequence[Frame]]


class Overview:
    def __init__(self, chart: ScheduleChart, detail: PlanPages, sheet: Sheet) -> None:
        self._chart, self._detail, self._sheet = chart, detail, sheet
        self._schedule, self._ruler = chart.schedule, Ruler(chart.schedule)
        self._wording = wording = Wording(chart.facts)
        units = chart.unit_colours
        self._left = TAG_OFFSET + SPACE + max(start_tag(wording, unit).inline_width for unit in units)
        self._right = (
            TAG_OFFSET + SPACE + max(end_tag(wording, unit, "100–100").inline_width for unit in units)
        )
        self._width, self._height = sheet.width / _SCALE - self._left - self._right, sheet.height / _SCALE
        self._parts = [self._part(bands) for bands in self._shared_sheets()]
        self.count = sum(len(part.sheets) for part in self._parts)

    def pages(self) -> list[Page]:
        facts, sheet = self._chart.facts, self._sheet
        painter = BriefPainter(self._wording, self._chart.unit_colours)
        pages = []
        for part in self._parts:
            for frames in part.sheets:
                content: list[svg.Element] = []
                y = float(sheet.top)
                for frame in frames:
                    corner = svg.Translate(round(sheet.left + self._left * _SCALE, 1), round(y, 1))
                    strip = self._strip(part, frame, painter)
                    content.append(
                        svg.G(class_=["overview"], transform=[corner, svg.Scale(_SCALE)], elements=strip)
                    )
                    y += sheet.height / len(frames)
                trips = [self._schedule.trips[box.trip] for frame in frames for box in frame.boxes]
                key = station_key(facts, {code for trip in trips for code in (trip.origin, trip.destination)})
                content += sheet.footer(brief_legend(facts), self._note(frames, painter), key)
                folios = [self._folios(band, frame) for band in part.bands for frame in frames]
                shown = sorted({folio for each in folios for folio in each})
                onward = (
                    ngettext(
                        "Detail on page {pages}", "Detail on pages {pages}", len(shown), pages=_span(shown)
                    )
                    + " →"
                )
                pages.append(Page(self._subject(part, frames), onward, content, sheet.bottom))
        return pages

    def _note(self, frames: Sequence[Frame], painter: BriefPainter) -> str:
        boxes, trips = [box for frame in frames for box in frame.boxes], self._schedule.trips
        notes = [reading_note(self._chart.facts, to_scale=True)]
        if any(len(box.courses) < len(trips[box.trip].units) for box in boxes):
            notes.append(_("+1 counts partners on other sheets."))
        if any(box.trip in painter.unnumbered for box in boxes):
            notes.append(_("The detail has the numbers that find no room here."))
        return " ".join(filter(None, notes))

    def _head(self, bands: int) -> float:
        return self._ruler.height + bands * _BRACKET

    def _room(self, bands: int) -> float:
        return self._height - self._head(bands) - 2 * _HEADROOM

    def _rows(self, bands: Sequence[Band]) -> int:
        own = {unit for band in bands for unit in band.units}
        return max(len(own.intersection(rows)) for rows in self._detail.whole.rows)

    def _shared_sheets(self) -> Iterator[list[Band]]:
        days = max(1, round(self._hours() / 24))
        shared: list[Band] = []
        for band in self._detail.bands:
            both = [*shared, band]
            room = self._room(len(both))
            trips = len({trip for each in both for trip in each.plan.runs}) / days
            crowded = trips * _AREA_OF_A_TRIP > room * self._width
            if shared and (crowded or self._rows(both) * _LEAST_ROW > _FULLEST * room):
                yield shared
                shared = []
            shared.append(band)
        yield shared

    def _hours(self) -> float:
        trips = self._schedule.trips
        return (max(t.arrival.elapsed for t in trips) - min(t.departure.elapsed for t in trips)) / HOUR

    def _part(self, bands: Sequence[Band]) -> _Part:
        room, needed = self._room(len(bands)), self._rows(bands)
        rows = max(needed, min(int(room / _LEAST_ROW) + 1, round(needed * _SPARE_ROWS)))
        free = {index for index, trip in enumerate(self._schedule.trips) if trip.free}
        excerpt = Excerpt(
            self._detail.whole, [unit for band in bands for unit in band.units], free, rows, False
        )
        depth, around = max(excerpt.depth, 1), self._height - room

        def frames(row: float) -> list[Frame]:
            axis = TimeAxis(
                excerpt.plan(row), self._wording, lambda natural: min(natural, 10 + 0.1 * natural)
            )
            start, end = axis.span(self._width / 24)
            hour = self._width / (36.5 if end - start <= 36 * HOUR else 24.5)
            return list(time_frames(axis, self._width, hour, quiet_hour(self._schedule)))

        stacked = max(1, int(self._height / (depth * _LEAST_ROW + around)))
        stacked = min(stacked, len(frames(_LEAST_ROW))) if stacked > 1 else 1
        days = frames(min((self._height / stacked - around) / depth, _WIDEST_ROW))
        sheets = [days[first : first + stacked] for first in range(0, len(days), stacked)]
        return _Part(bands, sheets)

    def _strip(self, part: _Part, frame: Frame, painter: BriefPainter) -> list[svg.Element]:
        bounds = Rect(-self._left, -_HEADROOM, self._width + self._right, frame.height + _HEADROOM)
        pages: dict[str, list[int]] = {}
        for box in frame.boxes:
            for line in box.courses:
                pages.setdefault(line, []).extend(self._detail.folios[line, box.trip])
        spans = {unit: _span(folios) for unit, folios in pages.items()}
        body = self._ruler.grid(frame, bounds) + painter.paint_briefly(frame, bounds, spans)
        brackets = [
            element
            for row, band in enumerate(part.bands)
            for element in self._brackets(band, frame, (row + 0.5) * _BRACKET, len(part.bands) > 1)
        ]
        above = len(part.bands) * _BRACKET
        return [
            *brackets,
            svg.G(transform=[svg.Translate(0, above)], elements=self._ruler.axis(frame, bounds)),
            svg.G(transform=[svg.Translate(0, self._head(len(part.bands)) + _HEADROOM)], elements=body),
        ]

    def _folios(self, band: Band, frame: Frame) -> dict[int, float]:
        """The pages with a group's detail, each with the x of the first trip that departs on it."""
        lefts: dict[int, float] = {}
        for box in frame.boxes:
            for unit in box.courses.keys() & set(band.units):
                folio = self._detail.folios[unit, box.trip][0 if box.departs else -1]
                lefts[folio] = min(lefts.get(folio, box.left), box.left)
        return dict(sorted(lefts.items(), key=lambda item: item[::-1]))

    def _brackets(self, band: Band, frame: Frame, y: float, named: bool) -> Iterator[svg.Element]:
        lefts = self._folios(band, frame)
        group = self._detail.bands.index(band) + 1
        fullest = N_("Group {group}: page {page}") if named else N_("page {page}")
        rights = [*list(lefts.values())[1:], frame.width] if lefts else []
        for (folio, left), right in zip(lefts.items(), rights, strict=True):
            texts = (_(fullest, group=group, page=folio), on_page(folio), str(folio))
            text = next((text for text in texts if SMALL.width(text) + 4 * SPACE < right - left), "")
            middle, half = (left + right) / 2, SMALL.width(text) / 2 + SPACE * bool(text)
            outline = (
                f"M{number(left + 1)} {number(y + 4)}v-4H{number(middle - half)}"
                f"M{number(middle + half)} {number(y)}H{number(right - 1)}v4"
            )
            yield path(outline, "bracket")
            if text:
                yield SMALL.draw(text, middle, y, "middle")

    def _subject(self, part: _Part, frames: Sequence[Frame]) -> str:
        units = {track.line for frame in frames for track in frame.tracks}
        trips = {box.trip for frame in frames for box in frame.boxes}
        words = [_("Overview")]
        if names_days(self._schedule):
            days = (day_name(self._schedule, frame.axis.days[0][1]) for frame in (frames[0], frames[-1]))
            words.append(from_to(*days))
        if len(self._parts) > 1:
            numbers = [self._detail.bands.index(band) + 1 for band in part.bands]
            words.append(
                ngettext(
                    "Unit group {group} of {groups}",
                    "Unit groups {group} of {groups}",
                    len(numbers),
                    group=_span(numbers),
                    groups=len(self._detail.bands),
                )
            )
        words += [count_of_units(len(units)), count_of_trips(len(trips)), self._detail.types(units)]
        return " · ".join(filter(None, words))


def _span(numbers: Sequence[int]) -> str:
    return "–".join(map(str, sorted({min(numbers), max(numbers)})))
