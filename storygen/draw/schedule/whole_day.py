"""What a large plan's page opens on: its layout in brief and to scale, with a day as wide as a screen."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from storygen.draw.schedule.captions import Wording, reading_note
from storygen.draw.schedule.chart import ScheduleChart
from storygen.draw.schedule.frame import Clock, Frame, Level, Track, TripBox
from storygen.draw.schedule.labels import TAG_OFFSET, OtherPages
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.style import BRIEF_PAD, SPACE
from storygen.draw.schedule.time_axis import TimeAxis
from storygen.draw.toolkit.chart import Figure, View
from storygen.draw.toolkit.elements import placed
from storygen.draw.toolkit.geometry import Box, LinePath
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.wording.clock import names_days
from storygen.model.layout import Placement
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, HOUR
from storygen.words.translation import _

_WIDTH, _HEIGHT = 1260, 470  # what a laptop's first screen has room for
_LEAST_ROW, _WIDEST_ROW = 2 * BRIEF_PAD + 2, 30
_HEADROOM = 16  # above the first row and below the last
_LONGEST_WHOLE = 60 * HOUR  # a longer plan shows a day at a time
_WIDEST_LAYER = 60  # pixels on average, which keeps a sparse plan of many weeks short
_WIDEST_BEND = 16
_MOST_ROWS = 64  # in a taller layout, lines that fall past several screens would bury the trips
_OWN_ROW = 17  # pixels; each unit then keeps to a row


def whole_day(chart: ScheduleChart, placement: Placement) -> View:
    """It takes no search of its own, so neither a build nor the preview waits for it."""
    wording, schedule, units = Wording(chart.facts), chart.schedule, chart.unit_colours
    rows = max(chart.plan(placement, _WIDEST_ROW).height / _WIDEST_ROW, 1)
    plan = chart.plan(placement, min(max(int(_HEIGHT / rows), _LEAST_ROW), _WIDEST_ROW))
    left = TAG_OFFSET + SPACE + max(wording.brief_start(unit).inline_width for unit in units)
    right = TAG_OFFSET + max(wording.brief_end(unit, "").inline_width for unit in units)

    axis, room = TimeAxis(plan, wording, partial(min, _WIDEST_BEND)), _WIDTH - left - right
    start, end = axis.span(room / 24)
    days = (end - start) / DAY if end - start > _LONGEST_WHOLE else 1
    width = max(room, min(room * days, _WIDEST_LAYER * len(plan.rows)))
    frame = axis.frame(start, end, width * HOUR / (end - start))
    bounds = Box(-left, -_HEADROOM, frame.width + right, frame.height + _HEADROOM)
    painter, note = Painter(wording, units, "tight"), reading_note(schedule, to_scale=True)
    if rows <= _MOST_ROWS:
        ruler, body, _unnumbered = painter.paint(frame, bounds, OtherPages())
    else:
        bounds = bounds._replace(bottom=(len(units) - 1) * _OWN_ROW + _HEADROOM)
        ruler, body, _unnumbered = painter.paint(replace(frame, boxes=[], tracks=[]), bounds, OtherPages())
        for y, row in _own_rows(frame, chart):
            strip = bounds._replace(top=y - _OWN_ROW / 2, bottom=y + _OWN_ROW / 2)
            body += painter.paint(row, strip, OtherPages()).body
        note = _("Each unit has a row of its own, and +1 counts its partners in a train.")
    dx = round(left)
    figure = Figure(
        width=round(bounds.width),
        height=round(bounds.height),
        body=[placed(body, (dx, _HEADROOM))],
        axis=ruler.moved(dx),
        anchors=[x + dx for x in frame.anchors],
        note=note,
        clock=[(time, x + dx) for x, time in frame.clock.times],
    )
    several_days = names_days(schedule) and end - start > DAY
    return View(
        "overview",
        _("All days") if several_days else _("Whole day"),
        _("Every unit and trip, with time to scale."),
        figure.written(),
        Styles(""),  # the chart's own will do, but not its legend
    )


def _own_rows(frame: Frame, chart: ScheduleChart) -> Iterator[tuple[float, Frame]]:
    """Each unit alone on a level line, by type and name, with the y of that line."""
    sides = {box.trip: (box.left, box.right) for box in frame.boxes}
    units = sorted(chart.schedule.units, key=lambda unit: (natural_order(unit.type), natural_order(unit.id)))
    for row, unit in enumerate(unit.id for unit in units):
        y, boxes = row * _OWN_ROW, []
        for trip in chart.facts.duties[unit]:
            left, right = sides[trip]
            line, level = LinePath(left, y, [], right), Level(left, right, {unit: y})
            boxes.append(TripBox(trip, left, right, True, True, {unit: line}, line, line, [level]))
        track = Track(unit, LinePath(boxes[0].left, y, [], boxes[-1].right), True, True)
        yield y, replace(frame, boxes=boxes, tracks=[track], clock=Clock([], [], to_scale=True))
