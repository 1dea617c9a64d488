"""A station's stays as bars on a time axis, under the number of units that stand there in each hour."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from storygen.draw.schedule.captions import WARNING_WIDTH, abridged
from storygen.draw.schedule.signs import COUPLE, UNCOUPLE, WARNING
from storygen.draw.schedule.stays import Entry
from storygen.draw.schedule.style import BRIEF_TRAIN, SIGN, SMALL, SPACE
from storygen.draw.toolkit.axis import Axis, Band, Tick
from storygen.draw.toolkit.elements import Anchor, Elements, joined_path
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.legend import SAMPLE, Key, Sign
from storygen.draw.toolkit.text import TextStyle
from storygen.draw.wording.clock import clock_time, hours_minutes
from storygen.draw.wording.trips import on_days
from storygen.model.names import natural_order
from storygen.model.schedule import HOUR, UNKNOWN
from storygen.model.station_stays import Step
from storygen.words.translation import N_, _

CSS = ".figure .work{fill:var(--maintenance)}"

# Lengths are in pixels.
_LANE, _BAR, _COUNT_ROW, _BELOW = 19, 14, 15, 10  # heights
_THINNEST, _STUB = 1.5, 14  # a stay of no length, and the end of one whose time is not known
_RIGHT_MARGIN, _LONGEST_NAME, _LONGEST_TRAIN, _LONGEST_HEAD = 16, 260, 90, 220
_FEW_LANES = 12  # with more, the trains are left to the table
_WARNS = Sign(N_("Warning: see its row"), WARNING, rank=9)

_Text = tuple[TextStyle, str, float, Anchor]


class BarStrip(NamedTuple):
    elements: Elements
    height: float


class _Bar(NamedTuple):
    """With its signs and its text, all at their x."""

    track: str
    parts: dict[str, list[tuple[float, float]]]  # by kind of mark
    signs: list[tuple[Sign, float]]
    texts: list[_Text]
    left: float
    right: float


class StayBars:
    """For some hours. `counts` has the rows of figures by their headings, and `day` is that of the clock."""

    def __init__(
        self,
        entries: Sequence[Entry],
        hours: range,
        day: int,
        counts: Mapping[str, Sequence[int]],
        width: float,
    ) -> None:
        self._hours, self._day, self._counts, self._width = hours, day, counts, width
        heads = [*counts, *(_track_name(_track(entry)) for entry in entries)]
        self._left = min(max(map(SMALL.width, heads)), _LONGEST_HEAD) + 2 * SPACE
        self._right = width - _RIGHT_MARGIN
        full = _lanes([bar for entry in entries for bar in self._bar(entry, in_full=True)])
        if len(full) > _FEW_LANES:
            brief = _lanes([bar for entry in entries for bar in self._bar(entry, in_full=False)])
            full = min(full, brief, key=len)
        self._lanes = full

    def strips(self, day_name: str, most_height: float) -> Iterator[BarStrip]:
        """Several, if a page does not hold all the lanes."""
        hours = range(self._hours.start, self._hours.stop + 1)
        ticks = [Tick(self._x(hour * HOUR), hours_minutes(hour * HOUR)) for hour in hours]
        axis = Axis(
            0, self._width, [Band(0, day_name)] * bool(day_name), ticks, ruled=(self._left, self._right)
        )
        top = axis.height + len(self._counts) * _COUNT_ROW + SPACE
        most = max(1, int((most_height - top - _BELOW) / _LANE))
        for first in range(0, max(len(self._lanes), 1), most):
            lanes = self._lanes[first : first + most]
            bottom = top + len(lanes) * _LANE
            drawn = [*axis.grid(axis.height, bottom), *axis.draw(), *self._figures(axis.height)]
            yield BarStrip([*drawn, *self._drawn(lanes, top)], bottom + _BELOW)

    def _x(self, time: float) -> float:
        share = (time / HOUR - self._hours.start) / len(self._hours)
        return self._left + min(max(share, 0), 1) * (self._right - self._left)

    def _figures(self, top: float) -> Elements:
        texts = Elements()
        for row, (heading, counts) in enumerate(self._counts.items()):
            y = top + (row + 0.5) * _COUNT_ROW
            texts.append(SMALL.draw(SMALL.shorten(heading, _LONGEST_HEAD), 0, y))
            for hour, count in zip(self._hours, counts, strict=True):
                style = BRIEF_TRAIN if count else SMALL
                texts.append(
                    style.draw(str(count), self._x((hour + 0.5) * HOUR), y, "middle", "muted" * (not count))
                )
        return texts

    def _parts(self, entry: Entry, in_full: bool) -> dict[str, list[tuple[float, float]]]:
        """A night that the plan does not give runs to the edge, or in brief is a stub like a jump."""
        stay, first, last = entry.stay, self._hours.start * HOUR, self._hours.stop * HOUR
        times = [moment.written for moment in (stay.start, stay.end) if moment]
        untimed = stay.arriving.start.written if stay.arriving and stay.arriving.trip.open_ended else None
        start, end = (times[0], max(times)) if times else (untimed or 0,) * 2
        stub = _STUB * (last - first) / (self._right - self._left)
        unknown: list[tuple[float, float]] = [(untimed, start)] if untimed is not None else []
        if not stay.arrives and not (stay.before is None and stay.steps[0].place is None):
            unknown.append((first if in_full and stay.before is None else start - stub, start))
        if not stay.departs and not (stay.after is None and stay.steps[-1].place is None):
            unknown.append((end, last if in_full and stay.after is None else end + stub))
        unknown = [span for span in unknown if span[0] <= span[1]]
        work = [(step.start.written, step.end.written) for step in stay.within if step.place is not None]
        return {
            kind: [
                (self._x(a), max(self._x(b), self._x(a) + _THINNEST))
                for a, b in spans
                if a <= last and b >= first
            ]
            for kind, spans in (("unknown", unknown), ("stay", [(start, end)]), ("work", work))
        }

    def _bar(self, entry: Entry, in_full: bool) -> Iterator[_Bar]:
        """None if it lies outside these hours."""
        parts, stay = self._parts(entry, in_full), entry.stay
        if not (xs := [x for spans in parts.values() for span in spans for x in span]):
            return
        start, end = left, right = min(xs), max(xs)
        signs = []
        if entry.uncouples and start > self._left:
            signs.append((UNCOUPLE, (left := left - 2 * SIGN - 1) + SIGN))
        if entry.couples and end < self._right:
            signs.append((COUPLE, (right := right + 2 * SIGN + 1) - SIGN))
        if entry.warning and right + WARNING_WIDTH < self._width:
            signs.append((_WARNS, (right := right + WARNING_WIDTH + 1) - WARNING_WIDTH / 2))
        elif entry.warning:
            signs.append((_WARNS, (left := left - WARNING_WIDTH - 1) + WARNING_WIDTH / 2))
        name = on_days(abridged(BRIEF_TRAIN, " + ".join(entry.units), _LONGEST_NAME), entry.days)
        comes, goes = (
            self._train(step, departs) * in_full
            for step, departs in ((stay.arriving, False), (stay.departing, True))
        )
        texts = self._texts((comes, name, goes), (start, end), (left, right))
        boxes = [style.box(text, x, 0, anchor) for style, text, x, anchor in texts]
        left, right = min(left, *(box.left for box in boxes)), max(right, *(box.right for box in boxes))
        yield _Bar(_track(entry), parts, signs, texts, left, right)

    def _train(self, step: Step | None, departs: bool) -> str:
        if not step:
            return ""
        train = abridged(SMALL, step.trip.label, _LONGEST_TRAIN)
        if departs:
            return f"{clock_time(step.start.written, self._day)} {train}".strip()
        return (
            f"{train} {UNKNOWN if step.trip.open_ended else clock_time(step.end.written, self._day)}".strip()
        )

    def _texts(
        self, words: Sequence[str], bar: tuple[float, float], signed: tuple[float, float]
    ) -> list[_Text]:
        """The train in, the units and the train out: within the bar where they fit, or else beside it."""
        (comes, name, goes), (start, end), (left, right) = words, bar, signed
        before, named, after = (
            style.width(text) + SPACE * bool(text)
            for style, text in zip((SMALL, BRIEF_TRAIN, SMALL), words, strict=True)
        )
        room, inset = end - start - SPACE, SPACE / 2 + 1
        texts: list[_Text] = []
        if before + named + after <= room or (left - before < self._left and before + named <= room):
            texts.append((SMALL, comes, start + inset, "start"))
            start, room = start + before, room - before
        elif left - before >= self._left:
            texts.append((SMALL, comes, left - inset, "end"))
            left -= before
        if named + after <= room:
            texts.append((SMALL, goes, end - inset, "end"))
            end -= after
        elif right + after <= self._width:
            texts.append((SMALL, goes, right + inset, "start"))
            right += after
        if named <= room:
            texts.append((BRIEF_TRAIN, name, (start + end) / 2, "middle"))
        elif left - named >= self._left:
            texts.append((BRIEF_TRAIN, name, left - inset, "end"))
        else:
            texts.append((BRIEF_TRAIN, name, right + inset, "start"))
        return [text for text in texts if text[1]]

    def _drawn(self, lanes: Sequence[Sequence[_Bar]], top: float) -> Elements:
        outlines: dict[str, list[str]] = {"unknown": [], "stay": [], "work": []}
        rest, rules, track = Elements(), [], None
        for row, lane in enumerate(lanes):
            y = top + (row + 0.5) * _LANE
            if lane[0].track != track:
                track = lane[0].track
                rules.append(f"M0 {number(y - _LANE / 2 - 0.5)}H{number(self._right)}")
                rest += [SMALL.draw(SMALL.shorten(_track_name(track), _LONGEST_HEAD), 0, y)] * bool(track)
            for bar in lane:
                for kind, spans in bar.parts.items():
                    half = _BAR / 2 - (kind == "work")
                    outlines[kind] += (Box(a, y, b, y).grown(0, half).outline for a, b in spans)
                rest += (each for sign, x in bar.signs for each in sign.at((x, y)))
                rest += (style.draw(text, x, y, anchor) for style, text, x, anchor in bar.texts)
        sample = SAMPLE.grown(-1, -3).outline
        return [
            *joined_path(rules, "grid"),
            *Key(_("Not given in the plan"), ((sample, "box empty brief"),), 1).on(
                joined_path(outlines["unknown"], "box empty brief")
            ),
            *Key(_("Standing"), ((sample, "box brief"),)).on(joined_path(outlines["stay"], "box brief")),
            *Key(_("Maintenance"), ((sample, "work"),)).on(joined_path(outlines["work"], "work")),
            *rest,
        ]


def _track(entry: Entry) -> str:
    """Each in turn, if the unit has to be moved."""
    arriving, departing = entry.stay.arriving, entry.stay.departing
    within = (step.trip.origin_track for step in entry.stay.within)
    tracks = arriving and arriving.trip.destination_track, *within, departing and departing.trip.origin_track
    return " → ".join(track for track, _same in groupby(filter(None, tracks)))


def _track_name(track: str) -> str:
    return track and _("Track {track}", track=track)


def _lanes(bars: Sequence[_Bar]) -> list[list[_Bar]]:
    """As few as hold them, for each track."""
    lanes: dict[str, list[list[_Bar]]] = {}
    for bar in sorted(bars, key=lambda bar: (not bar.track, natural_order(bar.track), bar.left)):
        own = lanes.setdefault(bar.track, [])
        if free := next((lane for lane in own if lane[-1].right + 3 * SPACE <= bar.left), None):
            free.append(bar)
        else:
            own.append([bar])
    return [lane for own in lanes.values() for lane in own]
