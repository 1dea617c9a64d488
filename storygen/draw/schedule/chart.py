"""A schedule as the chart of an SVG file or a page."""

from datetime import timedelta
from functools import cached_property, partial
from itertools import groupby

from storygen.draw.schedule import style
from storygen.draw.schedule.captions import BRIEF_BOX, Wording, reading_note
from storygen.draw.schedule.compact_axis import CompactAxis
from storygen.draw.schedule.days import split_by_day
from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.labels import TAG_OFFSET, OtherPages
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.plan import Plan, placed_plan
from storygen.draw.schedule.ruler import shown_times
from storygen.draw.schedule.style import SMALL
from storygen.draw.schedule.time_axis import TimeAxis, hour_width
from storygen.draw.toolkit.chart import Event, Figure, Line, Mark
from storygen.draw.toolkit.elements import placed
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.identities import identities, slug
from storygen.draw.toolkit.palette import colour_of_name
from storygen.draw.toolkit.stylesheet import line_styles
from storygen.draw.toolkit.tables import dotted
from storygen.draw.wording.clock import day_and_time, names_days
from storygen.draw.wording.layouts import count_of_trips, count_of_units
from storygen.draw.wording.trips import (
    distance,
    finding_text,
    kilometres,
    kind_name,
    next_duty,
    on_days,
    spare_text,
    station_with_codes,
)
from storygen.model.facts import Facts, Jump
from storygen.model.layout import Layout, Placement
from storygen.model.names import natural_order
from storygen.model.rules import Finding
from storygen.model.schedule import DAY, Schedule, Trip, Unit
from storygen.words.translation import _, ngettext

_EDGE = 16
_HEADROOM = 26  # above the first row and below the last
_TIME_ROW = 46  # leaves a lane between boxes for the labels that true times crowd out
_KEY_MEASURE = 1100  # the key to the stations' short forms wraps here
_BEND_BUDGET = 56  # pixels per layer
_BEND_CAPS = (640, 480, 320, 240, 160, 120, 96, 80, 64)  # the widest that keeps to the budget is used


class ScheduleChart:
    hues_show_groups = False

    def __init__(self, layout: Layout, facts: Facts | None = None) -> None:
        assert isinstance(layout.document, Schedule)
        self._ordering, self.schedule = layout.ordering, layout.document
        self.facts = facts or Facts(self.schedule)
        self._couplings = {
            trip: [*found] for trip, found in groupby(self.facts.couplings, lambda each: each.trip)
        }
        self._findings = {
            trip: [*found] for trip, found in groupby(self.facts.findings, lambda each: each.trip)
        }
        self._slices = split_by_day(self.schedule, layout.ordering.layers)
        self._units = sorted(self.schedule.units, key=lambda unit: natural_order(unit.id))
        self._with_day = names_days(self.schedule)
        self.unit_colours = {unit.id: colour_of_name(unit.id) for unit in self._units}
        self._wording = Wording(self.facts)
        self.short = self._wording.short
        self._key = " · ".join(f"{short} = {code}" for code, short in self.short.items() if short != code)
        if spares := ", ".join(map(spare_text, self.facts.spares)):
            self._key = dotted(_("Spare: {units}", units=spares), self._key)
        self.size = [
            count_of_units(len(self._units) + len(self.facts.standing_by)),
            count_of_trips(len(self.schedule.trips)),
        ]
        if self.facts.findings:
            self.size.append(ngettext("{n} finding", "{n} findings", len(self.facts.findings)))
        self.styles = style.STYLES + line_styles(self.unit_colours.values())
        self.measures: dict[str, object] = {}

    @cached_property
    def lines(self) -> list[Line]:
        return [self._line(unit) for unit in self._units]

    @cached_property
    def marks(self) -> list[Mark]:
        numbers = {unit.id: number for number, unit in enumerate(self._units)}
        return [self._mark(index, numbers) for index in self.facts.marks]

    @cached_property
    def events(self) -> list[Event]:
        trips = (self.schedule.trips[index] for index in self.facts.marks)
        ids = identities([(slug(trip.label), self._start_slug(trip)) for trip in trips])
        return [Event(name, mark) for mark, name in enumerate(ids)]

    def figure(self, placement: Placement) -> Figure:
        frame = self._frame(placement)
        starts = (track.path.left - self._wording.start(track.line).width for track in frame.tracks)
        ends = (track.path.right + self._wording.end(track.line).width for track in frame.tracks)
        bounds = Box(
            min(-_EDGE, min(starts) - TAG_OFFSET - 1),
            -_HEADROOM,
            max(frame.width + _EDGE, max(ends) + TAG_OFFSET + 1),
            frame.height + _HEADROOM,
        )
        axis, body, _unnumbered = Painter(self._wording, self.unit_colours).paint(frame, bounds, OtherPages())
        dx = round(_EDGE - bounds.left)
        key = SMALL.wrap(self._key, min(bounds.right - bounds.left, _KEY_MEASURE), len(self._key))
        body += [
            SMALL.draw(text, bounds.left, bounds.bottom + (row + 0.5) * SMALL.height, classes="muted")
            for row, text in enumerate(key)
        ]
        return Figure(
            width=round(dx + bounds.right + _EDGE),
            height=frame.height + 2 * _HEADROOM + SMALL.height * len(key),
            body=[placed(body, (dx, _HEADROOM))],
            axis=axis.moved(dx),
            anchors=[x + dx for x in frame.anchors],
            note=reading_note(self.schedule, frame.clock.to_scale),
            clock=[(time, x + dx) for x, time in shown_times(frame.clock)],
        )

    def plan(self, placement: Placement, row: float) -> Plan:
        return placed_plan(self._ordering, self._slices, placement, self.schedule.options.spacing, row)

    def _frame(self, placement: Placement) -> Frame:
        options = self.schedule.options
        plan = self.plan(placement, _TIME_ROW if options.axis == "time" else style.ROW)
        bend_width = partial(min, _widest_bend(plan))
        if options.axis == "time":
            axis = TimeAxis(plan, self._wording, bend_width)
            hour = hour_width(self._wording, 0.92, len(plan.rows), BRIEF_BOX)
            return axis.frame(*axis.span(hour), hour)
        compact = CompactAxis(plan, self._wording, bend_width)
        return compact.frame(compact.columns(range(len(plan.rows))))

    def _line(self, unit: Unit) -> Line:
        duty = self.facts.duties[unit.id]
        first, last = self.schedule.trips[duty[0]], self.schedule.trips[duty[-1]]
        elsewhere = self.facts.stranded.get(unit.id)
        warning = (
            _("{duty} starts at {station}", duty=elsewhere.next_duty, station=self._station(elsewhere.origin))
            if elsewhere
            else ""
        )
        facts = (
            (_("Starts"), self._departure(first)),
            (_("Ends"), self._arrival(last)),
            (_("Trips"), str(len(duty))),
            (_("Next duty"), next_duty(unit)),
            (_("Warning"), warning),
        )
        given = tuple(fact for fact in facts if fact[1])
        return Line(unit.id, unit.id, self.unit_colours[unit.id], unit.type, given)

    def _mark(self, index: int, numbers: dict[str, int]) -> Mark:
        trip = self.schedule.trips[index]
        facts = [(_("Departs"), self._departure(trip)), (_("Arrives"), self._arrival(trip))]
        if trip.kind != "service":
            facts.append((_("Kind"), trip.activity or kind_name(trip.kind)))
        if trip.line:
            facts.append((_("Line"), trip.line))
        if trip.km is not None:
            facts.append((_("Distance"), distance(kilometres(trip.km))))
        for coupling in self._couplings.get(index, ()):
            *others, last = (" + ".join(units) for _trip, units in coupling.parts)
            parts = _("{others} and {last}", others=", ".join(others), last=last)
            where = _("{units} at {station}", units=parts, station=coupling.station)
            facts.append((_("Couple") if coupling.joins else _("Uncouple"), on_days(where, coupling.days)))
        facts += ((_("Warning"), self._warning(finding)) for finding in self._findings.get(index, ()))
        places = tuple(dict.fromkeys(map(self._station, (trip.origin, trip.destination))))
        stops = dict.fromkeys(map(self.facts.station, (trip.origin, trip.destination)))
        title = f"{trip.label} {' – '.join(stops)}".strip()
        return Mark(title, tuple(numbers[unit] for unit in trip.units), tuple(facts), trip.note, places)

    def _warning(self, finding: Finding | Jump) -> str:
        units = " + ".join(finding.units)
        if isinstance(finding, Jump) and not finding.next_duty:
            return _("{unit} arrived at {station}", unit=units, station=self._station(finding.destination))
        return _("{unit} {finding}", unit=units, finding=finding_text(finding))

    def _start_slug(self, trip: Trip) -> str:
        """The same in every language, and when a plan with dates gets an earlier day."""
        day, second = divmod(trip.departure.written, DAY)
        date = self.schedule.first_day + timedelta(day) if self.schedule.first_day else day or ""
        return slug(f"{date} {second // 3600:02}{second // 60 % 60:02} {trip.origin}")

    def _station(self, code: str) -> str:
        return station_with_codes(self.facts, code)

    def _departure(self, trip: Trip) -> str:
        return f"{trip.origin} {day_and_time(self.schedule, trip.departure.written, self._with_day)}"

    def _arrival(self, trip: Trip) -> str:
        if trip.open_ended:
            return _("{station} (time not given)", station=trip.destination)
        return f"{trip.destination} {day_and_time(self.schedule, trip.arrival.written, self._with_day)}"


def _widest_bend(plan: Plan) -> float:
    """Arcs stay circular while there is room. Where most gaps have a long fall, that would stretch every
    box to the width of a screen, so the widest are squeezed."""
    widths = [next(iter(gap.values())).dx for gap in plan.bends if gap]
    budget = _BEND_BUDGET * max(len(plan.rows), 50)
    fitting = (cap for cap in _BEND_CAPS if sum(min(width, cap) for width in widths) <= budget)
    return next(fitting, _BEND_CAPS[-1])
