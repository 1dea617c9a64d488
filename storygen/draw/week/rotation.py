"""The rotation view: a straight row for each week of a cycle, to scale from Monday to Sunday."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple
from urllib.parse import urlencode

import svg

from storygen.draw.schedule import style
from storygen.draw.schedule.short_names import short_names
from storygen.draw.schedule.signs import standing_key, trip_key, warning_sign
from storygen.draw.schedule.style import SMALL, UNIT
from storygen.draw.toolkit.elements import Elements, joined_path, path, placed
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.legend import Key, sample_line
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.text import SMALL_PRINT, TextStyle, escape
from storygen.draw.week.figures import cycle_summary, totals_of
from storygen.draw.wording.trips import distance, summed_kilometres
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.rotation import Slot
from storygen.model.schedule import DAY, HOUR, TRIP_KINDS, UNKNOWN
from storygen.model.weekdays import WEEK, day_key
from storygen.words.translation import _, pgettext, weekday_in_words

_HEADING = TextStyle("cycle", 13, bold=True)
STYLES = style.STYLES + Styles(
    _HEADING.css + SMALL_PRINT.css + ".figure .work{stroke:var(--paper);stroke-width:.5;fill:var(--work)}"
    ".figure .work.empty{stroke:var(--work);stroke-width:.8;fill:var(--paper)}"
    ".figure .work.maintenance{stroke:var(--ink);stroke-width:1;fill:var(--maintenance)}"
    ".figure .idle{fill:none;stroke:var(--muted);stroke-width:1.2}"
    ".figure .idle.spare{stroke-width:2;stroke-dasharray:2 3}"
    ".figure .midnight{fill:none;stroke:var(--rule)}"
    ".figure .every-other-day{fill:var(--band)}",
    [Colour("work", "#46617f", "#8fa9c7")],
)

WIDTH = 1280  # pixels, of the whole view on a page
AXIS_HEIGHT = 32
_ROW, _LINE, _BAR = 44, 22, 10  # the height of a row, the y of its line, and the height of a trip
_CAPTION = 28
_LEFT, _RIGHT = 62, 70  # beside the rows, for their numbers and kilometres
_LEAST_BAR = 1.2
_SIGN = 7.5  # from the middle of a triangle to its tip and its sides
_ASIDE = (2, 12, 22)  # how far from its end of a duty a station may stand
_TICKS = (6, 12, 18)
_LATEST_END = DAY // 2  # so far into Monday, at most, is Sunday's work drawn


class Band(NamedTuple):
    """A row, under the caption of its cycle if it is the first. Its y starts at 0."""

    height: float
    elements: Elements


class RotationView:
    """On a page, each duty is `linked` to the drawing of its day."""

    def __init__(self, day_types: Sequence[Facts], width: float = WIDTH, linked: bool = False) -> None:
        self._facts, self._rotation, self._linked = day_types[0], day_types[0].rotation, linked
        self.width, trips = width, self._rotation.trips
        overrun = max((trip.arrival.elapsed - DAY for trip in trips if WEEK[-1] in trip.days), default=0)
        self._end = len(WEEK) * DAY + min(max(overrun, 0), _LATEST_END)
        self._scale = (width - _LEFT - _RIGHT) / self._end
        codes = {code for facts in day_types for code in facts.codes} | {*self._rotation.standing.values()}
        self._short = short_names(sorted(codes))
        self._stations: set[str] = set()  # the codes of those that are named so far
        self._sign = warning_sign(max(day_types, key=lambda facts: len(facts.broken)))
        self._warnings: dict[Slot, set[int]] = {}  # their times
        for facts in day_types:
            for finding in facts.findings:
                trip = facts.schedule.trips[finding.trip]
                time = trip.arrival if finding in facts.night_jumps else trip.departure
                days = finding.days or facts.days
                for slot in (Slot(day, unit) for day in days for unit in finding.units):
                    self._warnings.setdefault(slot, set()).add(time.elapsed)

    def names(self) -> list[tuple[str, str]]:
        """The short forms of the stations that have been drawn, each with what it stands for."""
        names = {self._short[code]: self._facts.station(code) for code in self._stations}
        return [(form, names[form]) for form in sorted(names, key=natural_order) if form != names[form]]

    def key(self) -> list[str]:
        return [" = ".join(pair) for pair in self.names()]

    def _x(self, day: int, seconds: float = 0) -> float:
        return _LEFT + min(day * DAY + seconds, self._end) * self._scale

    def axis(self) -> Elements:
        elements: Elements = [path(f"M0 {AXIS_HEIGHT - 0.5}H{number(self.width)}", "midnight")]
        for day in WEEK:
            elements.append(_HEADING.draw(weekday_in_words(day), self._x(day, DAY / 2), 9, "middle"))
            elements += [
                SMALL.draw(f"{hour:02}", self._x(day, hour * HOUR), AXIS_HEIGHT - 8, "middle", "muted")
                for hour in _TICKS
            ]
        return elements

    def bands(self, most_loose: float = inf) -> list[Band]:
        """The duties outside any cycle come last, unless they take more than `most_loose` rows."""
        rotation, bands = self._rotation, list[Band]()
        cycles = sorted(
            rotation.cycles, key=lambda each: (not each.closed, natural_order(each.slots[0].duty))
        )
        for count, cycle in enumerate((each for each in cycles if each.slots[1:]), 1):
            first = cycle.slots[0].day
            weeks = groupby(enumerate(cycle.slots, first), lambda each: each[0] // len(WEEK))
            rows = [(_("Week {number}", number=n + 1), [slot for _day, slot in slots]) for n, slots in weeks]
            name = (
                _("Cycle {number}", number=count) if cycle.closed else _("Open chain {number}", number=count)
            )
            bands += self._under(name, cycle_summary(rotation, cycle), rows)
        loose: dict[str, list[Slot]] = {}
        for slot in (each.slots[0] for each in cycles if not each.slots[1:]):
            loose.setdefault(slot.duty, []).append(slot)
        rows = [("", sorted(slots)) for slots in loose.values() if len(loose) <= most_loose]
        return [*bands, *self._under(_("Duties outside any cycle"), "", rows)]

    def _under(self, name: str, summary: str, rows: Iterable[tuple[str, list[Slot]]]) -> Iterator[Band]:
        for place, (label, slots) in enumerate(rows):
            elements = self._row(label, slots)
            if place:
                yield Band(_ROW, elements)
            else:
                x, y = _HEADING.width(name) + 10, _CAPTION - 11
                said = SMALL_PRINT.draw(SMALL_PRINT.shorten(summary, self.width - x), x, y + 0.4)
                yield Band(
                    _CAPTION + _ROW, [_HEADING.draw(name, 0, y), said, placed(elements, (0, _CAPTION))]
                )

    def _row(self, label: str, slots: list[Slot]) -> Elements:
        shaded = (Box(self._x(day), 0, self._x(day + 1), _ROW).outline for day in WEEK[::2])
        elements = joined_path(shaded, "every-other-day")
        elements += [SMALL.draw(SMALL.shorten(label, _LEFT - 6), 0, _LINE, classes="muted")] * bool(label)
        if km := summed_kilometres(totals_of(self._rotation, slots).distance()):
            elements.append(SMALL.draw(distance(km), self.width, _LINE, "end"))
        signs = [self._x(slot.day, time) for slot in slots for time in sorted(self._warnings.get(slot, ()))]
        elements += self._lines(slots) + self._bars(slots) + self._notes(slots, signs)
        elements += [self._name(slot) for slot in slots]
        return elements + self._sign.at(*((x, _LINE + _BAR / 2 + _SIGN) for x in signs))

    def _extent(self, slot: Slot) -> tuple[float, float]:
        """From its first departure to its last arrival. A spare takes its whole day."""
        rotation = self._rotation
        if not (duty := rotation.duties[slot]):
            return self._x(slot.day), self._x(slot.day + 1)
        first, last = rotation.trips[duty[0]].departure, rotation.trips[rotation.last_trip(slot)].arrival
        return self._x(slot.day, first.elapsed), self._x(slot.day, last.elapsed)

    def _lines(self, slots: list[Slot]) -> Elements:
        """A line runs through a night only if the plan says which duty follows."""
        rotation, outlines = self._rotation, dict[bool, list[str]]({False: [], True: []})
        for slot in slots:
            left, right = self._extent(slot)
            if slot in rotation.backward:
                left = min(left, self._x(slot.day))
            if rotation.onward.get(slot):
                right = max(right, self._x(slot.day + 1))
            outlines[slot in rotation.standing].append(f"M{number(left)} {_LINE}H{number(right)}")
        standing = standing_key()._replace(shapes=(sample_line("idle", inset=1),))
        spare = Key(pgettext("duty", "Spare"), (sample_line("idle spare", inset=1),), standing.rank)
        return standing.on(joined_path(outlines[False], "idle")) + spare.on(
            joined_path(outlines[True], "idle spare")
        )

    def _bars(self, slots: list[Slot]) -> Elements:
        trips = [(slot.day, self._rotation.trips[i]) for slot in slots for i in self._rotation.duties[slot]]
        elements: Elements = []
        for kind in TRIP_KINDS:
            spans = (
                (self._x(day, trip.departure.elapsed), self._x(day, trip.arrival.elapsed))
                for day, trip in trips
                if trip.kind == kind
            )
            top = _LINE - _BAR // 2
            bars = (
                f"M{number(a)} {top}h{number(max(b - a, _LEAST_BAR))}v{_BAR}H{number(a)}z" for a, b in spans
            )
            key = trip_key(kind, low=True)
            key = key._replace(shapes=((key.shapes[0][0], f"work {kind}"),))
            elements += key.on(joined_path(bars, "work", kind))
        return elements

    def _name(self, slot: Slot) -> svg.Element:
        """Above its line, within its own day."""
        first, last = self._x(slot.day) + 3, self._x(slot.day + 1) - 3
        name, y = UNIT.shorten(slot.duty, last - first), _LINE - _BAR / 2 - UNIT.height / 2
        if slot in self._rotation.standing:
            remark = pgettext("duty", "Spare")
        else:
            remark = (km := summed_kilometres(totals_of(self._rotation, [slot]).distance())) and distance(km)
        remark, indent = remark and f"· {remark}", UNIT.width(name) + 3
        remark = remark if indent + SMALL.width(remark) <= last - first else ""
        x = max(min(self._extent(slot)[0], last - indent - SMALL.width(remark)), first)
        texts: Elements = [UNIT.draw(name, x, y)]
        texts += [SMALL.draw(remark, x + indent, y + 0.5, classes="muted")] * bool(remark)
        if not self._linked or slot in self._rotation.standing:
            return svg.G(elements=texts)
        return svg.A(href=escape(f"?day={day_key(slot.day)}#{urlencode({'pin': slot.duty})}"), elements=texts)

    def _notes(self, slots: list[Slot], signs: Iterable[float]) -> Elements:
        """Below the line, between the `signs`: the station of each night, and maintenance if there is room.

        A station stands before (-1) or after (1) its duty, so that a short duty has room for both.
        """
        rotation, y = self._rotation, _LINE + _BAR / 2 + SMALL.height / 2 + 1.5
        room = DAY * self._scale / 2 - style.SPACE
        wanted: list[tuple[str, float, int, str]] = []  # the most needed first
        for place, slot in enumerate(slots):
            (left, right), start, end = self._extent(slot), rotation.starts_at(slot), rotation.ends_at(slot)
            before = slots[place - 1] if place and rotation.onward.get(slots[place - 1]) == slot else None
            if slot in rotation.standing:
                wanted.append((start, (left + right) / 2, 0, "muted"))
                continue
            if not before or self._facts.station(rotation.ends_at(before)) != self._facts.station(start):
                wanted.append((start, left, -1, "muted"))
            wanted += [(end, right, 1, "muted")] * (end != UNKNOWN)
        visits = ((s.day, rotation.trips[i]) for s in slots for i in rotation.duties[s])
        wanted += [
            (trip.activity, self._x(day, (trip.departure.elapsed + trip.arrival.elapsed) / 2), 0, "")
            for day, trip in visits
            if trip.kind == "maintenance" and trip.activity
        ]
        elements, taken = Elements(), [Box(x, y, x, y).grown(_SIGN - 2, 0) for x in signs]
        for words, x, side, classes in wanted:
            text = SMALL.shorten(self._short[words] if classes else words, room)
            half = SMALL.width(text) / 2
            shifts = [side * (half + aside) for aside in _ASIDE if side] + [0, half, -half]
            for box in (SMALL.box(text, x + shift, y, "middle") for shift in shifts):
                is_free = all(box.right + 4 <= other.left or other.right + 4 <= box.left for other in taken)
                if is_free and box.left >= 0 and box.right <= self.width:
                    taken.append(box)
                    elements.append(SMALL.draw_in(text, box, "middle", classes))
                    self._stations |= {words} if classes else set()
                    break
        return elements


def stacked(bands: Iterable[Band]) -> Band:
    elements, y = Elements(), 0.0
    for band in bands:
        elements.append(placed(band.elements, (0, y)))
        y += band.height
    return Band(y, elements)
