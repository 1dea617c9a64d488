"""What the labels of trips and lines say, from the fullest form down."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from storygen.draw.schedule.short_names import short_names
from storygen.draw.schedule.style import INSET, SMALL, SPACE, TRAIN, UNIT
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import TextStyle, one_line
from storygen.draw.wording.clock import hours_minutes
from storygen.draw.wording.trips import distance, kilometres, next_duty
from storygen.model.facts import Facts
from storygen.model.schedule import UNKNOWN, Schedule, Trip
from storygen.words.translation import N_, _

WARNING_WIDTH = 15
_LONGEST_TRAIN, _LONGEST_DETAIL = 320, 120
_LONGEST_UNITS = (150, 210, 280)  # the first that keeps all names apart
_SHORTEST_STATION = 28
BRIEF_BOX = 2 * (_SHORTEST_STATION + INSET) + SPACE + 1  # holds two station codes
_KIND_WORDS = {"service": (), "empty": (N_("empty"),), "maintenance": (N_("maintenance"), N_("maint."))}

Cells = tuple[str, str, str]  # left, middle and right


class Caption(NamedTuple):
    """A box's text: one row above its lines, with the train number in the middle, and one below."""

    upper: Cells
    lower: Cells

    @property
    def width(self) -> float:
        return max(_row_width(self.upper, TRAIN), _row_width(self.lower, SMALL))


class Tag(NamedTuple):
    """What stands at one end of a line."""

    name: str
    detail: str
    warns: bool = False

    @property
    def width(self) -> float:
        return max(UNIT.width(self.name), SMALL.width(self.detail)) + self.warns * WARNING_WIDTH

    @property
    def inline_width(self) -> float:
        return UNIT.width(self.name) + SPACE + SMALL.width(self.detail) + self.warns * WARNING_WIDTH


def _row_width(row: Cells, middle: TextStyle) -> float:
    widths = [style.width(text) for text, style in zip(row, (SMALL, middle, SMALL), strict=True) if text]
    return sum(widths) + SPACE * (len(widths) - 1) + 2 * INSET if widths else 0


def abridged(style: TextStyle, text: str, room: float) -> str:
    """Cut in the middle, since long ids mostly differ at the end."""
    text = one_line(text)
    if style.width(text) <= room:
        return text
    tail = text[-4:]
    return style.shorten(text[:-4] + "…", room - style.width(tail)) + tail


@dataclass
class Wording:
    """The texts of a schedule's labels."""

    facts: Facts
    pages: Mapping[tuple[str, int], int] = field(default_factory=dict)  # a handout's, by unit and trip

    def __post_init__(self) -> None:
        self._units = {unit.id: unit for unit in self.facts.schedule.units}
        self._unit_room = max(
            _LONGEST_UNITS, key=lambda room: len({abridged(UNIT, unit, room) for unit in self._units})
        )
        self.short = short_names(self.facts.codes)
        self._needs: dict[int, float] = {}

    def train(self, index: int) -> str:
        return abridged(TRAIN, self.facts.schedule.trips[index].label, _LONGEST_TRAIN)

    def caption(self, index: int, room: float, is_cut: bool = False) -> Caption | None:
        """The fullest that fits; None if nothing does. No axis shows both times of a trip that `is_cut`."""
        trip = self.facts.schedule.trips[index]
        captions = self._captions(trip, self.train(index), room)
        for caption in _with_times(trip, self.train(index), captions) if is_cut else captions:
            if caption.width <= room + 0.01:
                left, _middle, right = caption.lower
                rows = ((left, remark, right) for remark in _remarks(trip))
                lower = next(row for row in rows if not row[1] or _row_width(row, SMALL) <= room)
                return caption._replace(lower=lower)
        return None

    def need(self, index: int) -> float:
        """The width of a box that shows stations and times."""
        if index not in self._needs:
            trip = self.facts.schedule.trips[index]
            origin, destination = self._stations(trip)
            departs, _middle, arrives = _times(trip)
            said = _brief(trip.activity) or _brief(_line(trip))
            self._needs[index] = Caption(
                (origin, self.train(index), destination), (departs, said, arrives)
            ).width
        return self._needs[index]

    def _captions(self, trip: Trip, train: str, room: float) -> Iterator[Caption]:
        times, stays = _times(trip), self.stays(trip)
        origin, destination = map(self.facts.station, (trip.origin, trip.destination))
        yield Caption((origin, train, "" if stays else destination), times)
        yield Caption((trip.origin, train, "" if stays else trip.destination), times)
        origin, destination = self._stations(trip)
        yield Caption((origin, train, destination), times)
        if train:
            yield Caption(("", train, ""), (f"{times[0]} {origin}", "", f"{destination} {times[2]}".strip()))
        minutes = (times[0][-3:], "", times[2][-3:])
        if train:
            yield Caption((times[0], train, times[2]), (origin, "", destination))
            yield Caption((minutes[0], train, minutes[2]), (origin, "", destination))
            yield Caption(("", train, ""), (origin, "", destination))
        else:
            yield Caption((origin, "", destination), times)
            yield Caption((origin, "", destination), minutes)
            yield Caption((origin, "", destination), ("", "", ""))
        last = destination or origin
        yield (
            Caption(("", train, ""), ("", "", last))
            if train
            else Caption(("", "", last), (minutes[0], "", ""))
        )
        if train:
            yield Caption(("", train, ""), ("", "", ""))

    def stays(self, trip: Trip) -> bool:
        """Whether it is maintenance at one station."""
        return len(self.facts.calls(trip)) == 1

    def _stations(self, trip: Trip) -> tuple[str, str]:
        return self.short[trip.origin], "" if self.stays(trip) else self.short[trip.destination]

    def summaries(self, index: int) -> tuple[str, ...]:
        """One line for a box that holds no text."""
        trip = self.facts.schedule.trips[index]
        route = "–".join(filter(None, self._stations(trip)))
        departure = hours_minutes(trip.departure.written)
        said = (f"{trip.activity} {route}", trip.activity) if trip.activity else ()
        return *said, f"{departure} {route}", route, departure

    def times(self, index: int) -> str:
        return "–".join(_times(self.facts.schedule.trips[index])[::2])

    def name(self, unit: str) -> str:
        return abridged(UNIT, unit, self._unit_room)

    def guest(self, unit: str, trip: int) -> str:
        """Widths are settled before the pages are numbered, and so for three digits."""
        return f"{self.name(unit)} ({on_page(self.pages.get((unit, trip), 100))})"

    def start(self, unit: str) -> Tag:
        return self._first(unit, _brief(self._units[unit].type))

    def _first(self, unit: str, *details: str) -> Tag:
        """It carries the warning of the first trip, which would else stand in its place."""
        first = self.facts.duties[unit][0]
        tag = self._tag(unit, *details, self.short[self.facts.schedule.trips[first].origin])
        return tag._replace(warns=self.facts.warns(unit, first))

    def end(self, unit: str) -> Tag:
        trip = self.facts.schedule.trips[self.facts.duties[unit][-1]]
        following = next_duty(self._units[unit], self.name)
        tag = self._tag(
            unit,
            self.short[trip.destination],
            following and _("next {duty}", duty=following),
        )
        return tag._replace(warns=unit in self.facts.stranded)

    def brief_start(self, unit: str) -> Tag:
        return self._first(unit)

    def brief_end(self, unit: str, pages: str) -> Tag:
        return Tag(self.name(unit), pages and on_page(pages), self.end(unit).warns)

    def resumed(self, unit: str, whence: str) -> Tag:
        return self._tag(unit, _brief(self._units[unit].type), whence)

    def broken_off(self, unit: str, whither: str) -> Tag:
        return self._tag(unit, whither)

    def _tag(self, unit: str, *details: str) -> Tag:
        return Tag(self.name(unit), dotted(*details))


def _with_times(trip: Trip, train: str, captions: Iterable[Caption]) -> Iterator[Caption]:
    times = _times(trip)
    yield from (each for each in captions if any(row[0].startswith(times[0]) for row in each))
    yield Caption(("", train, ""), times)


def _brief(text: str) -> str:
    return SMALL.shorten(text, _LONGEST_DETAIL)


def _line(trip: Trip) -> str:
    """Unless the label or the note says it already."""
    said = trip.line in ("", trip.label) or f"{trip.note} ".startswith(f"{trip.line} ")
    return "" if said else _("line {line}", line=trip.line)


def _remarks(trip: Trip) -> Iterator[str]:
    """From the fullest form down to none."""
    words = (trip.activity, "") if trip.activity else (*map(_, _KIND_WORDS[trip.kind]), "")
    line = _line(trip)
    km = distance(kilometres(trip.km)) if trip.km else ""
    note = one_line(trip.note)
    for parts in ((line, km, note), (line, note), (note,), (line, km), (line,), (km,)):
        if any(parts):
            yield dotted(words[0], *parts)
    yield from words


def on_page(pages: int | str) -> str:
    return _("p. {page}", page=pages)


def _times(trip: Trip) -> Cells:
    return (
        hours_minutes(trip.departure.written),
        "",
        UNKNOWN if trip.open_ended else hours_minutes(trip.arrival.written),
    )


def reading_note(schedule: Schedule, to_scale: bool = False) -> str:
    """How to read the order of a composition, and the axis."""
    free = {trip.free for trip in schedule.trips if trip.kind != "maintenance" and len(trip.units) > 1}
    notes = [_("Front unit on top.")] if free == {False} else []
    if free == {False, True}:
        notes.append(_("Front unit on top, where the duty tables give a position."))
    elif free == {True}:
        notes.append(_("Units in a train are in no particular order."))
    if any(trip.open_ended for trip in schedule.trips):
        notes.append(_("? is not given in the plan."))
    if schedule.options.axis == "compact" and not to_scale:
        notes.append(_("Time is not to scale."))
    return " ".join(notes)
