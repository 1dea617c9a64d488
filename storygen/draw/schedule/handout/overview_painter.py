"""A frame in brief: low boxes that hold a train number, and one line of text at each end of a duty."""

from collections.abc import Iterator, Mapping

import svg

from storygen.draw.schedule.captions import Tag, Wording, on_page
from storygen.draw.schedule.frame import Box, Frame
from storygen.draw.schedule.labels import mark_warnings
from storygen.draw.schedule.legend import KIND_KEYS, standing_key, warning_keys
from storygen.draw.schedule.lettering import Lettering, extent
from storygen.draw.schedule.line_labels import repeat_name, write_inline_tag
from storygen.draw.schedule.painter import Painter
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import path
from storygen.draw.schedule.style import SMALL, SPACE
from storygen.draw.schedule.trip_labels import write_beside
from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Key
from storygen.draw.toolkit.geometry import band_path
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import Anchor, TextStyle
from storygen.model.facts import Facts
from storygen.words.translation import _

BRIEF = TextStyle("brief-train", 10, bold=True)
_PAD, _INSET = 6.5, 2.5
_REACH = 150  # how far beyond the ends of a line its numbers may stand, in all


def start_tag(wording: Wording, unit: str) -> Tag:
    first = wording.facts.schedule.trips[wording.facts.duties[unit][0]]
    return Tag(wording.name(unit), wording.short[first.origin])


def end_tag(wording: Wording, unit: str, pages: str) -> Tag:
    return Tag(wording.name(unit), pages and on_page(pages), unit in wording.facts.stranded)


def brief_legend(facts: Facts) -> list[Key]:
    box = f"M1 3H{KEY_WIDTH - 1}V{KEY_HEIGHT - 3}H1Z"
    kinds = {trip.kind for trip in facts.schedule.trips}
    keys = [
        Key(_(label), [path(box, f"box {kind} brief")]) for kind, label in KIND_KEYS.items() if kind in kinds
    ]
    return [*keys, standing_key(), *warning_keys(facts)]


class BriefPainter(Painter):
    def __init__(self, wording: Wording, colours: Mapping[str, Colour]) -> None:
        super().__init__(wording, colours)
        self.unnumbered: set[int] = set()  # the trips whose numbers have found no room

    def paint_briefly(self, frame: Frame, bounds: Rect, pages: Mapping[str, str]) -> list[svg.Element]:
        """`pages` tells where each unit's detail is."""
        wording = self._wording
        lettering = Lettering(frame, {box.trip for box in frame.boxes}, bounds, _PAD)
        names = mark_warnings(lettering, frame, wording, self._inks)
        texts = {box.trip: self._number_inside(lettering, box) for box in frame.boxes}
        for track in frame.tracks:
            unit, ink = track.line, self._inks[track.line]
            start = start_tag(wording, unit) if track.starts else Tag(wording.name(unit), "")
            end = end_tag(wording, unit, pages.get(unit, ""))
            end = end._replace(warns=end.warns and track.ends)
            names += write_inline_tag(lettering, start, (track.left, track.y), -1, ink)
            names += write_inline_tag(lettering, end, (track.right, track.last_y), 1, ink)
        crowded = self._crowded(frame)
        for box in sorted(frame.boxes, key=lambda box: not crowded.isdisjoint(box.courses)):
            if (label := self._label(box)) and not texts[box.trip]:
                if crowded.isdisjoint(box.courses) or lettering.is_free(_above(box, label)):
                    texts[box.trip] = [write_beside(lettering, box, label, BRIEF)]
                else:
                    self.unnumbered.add(box.trip)
        for box in frame.boxes:
            texts[box.trip] += self._stations(lettering, box)
        for track in frame.tracks:
            names += repeat_name(lettering, track, [], wording.name(track.line), self._inks[track.line])

        elements = [self._line(track) for track in sorted(frame.tracks, key=lambda track: len(track.bends))]
        elements += [path("".join(lettering.plates), "plate")] if lettering.plates else []
        for box in sorted(frame.boxes, key=lambda box: -len(box.stretches)):
            inside = [self._low_box(box), *texts[box.trip]]
            elements.append(svg.G(data={"mark": self._marks[box.trip]}, elements=inside))
        elements += self._bars([box for box in frame.boxes if len(box.courses) > 1], {})
        return elements + names + ([path("".join(lettering.leaders), "leader")] if lettering.leaders else [])

    def _label(self, box: Box) -> str:
        elsewhere = len(self._trips[box.trip].units) - len(box.courses)
        return f"{self._wording.train(box.trip)} {f'+{elsewhere}' if elsewhere else ''}".strip()

    def _crowded(self, frame: Frame) -> set[str]:
        """The lines that are shorter than their numbers laid end to end. Pointers would bury those."""
        spare = {track.line: track.right - track.left + _REACH for track in frame.tracks}
        for box in frame.boxes:
            spare[next(iter(box.courses))] -= BRIEF.width(self._label(box)) + SPACE
        return {line for line, room in spare.items() if room < 0}

    def _low_box(self, box: Box) -> svg.Element:
        outline = band_path(box.left, max(box.right, box.left + 1), box.top, box.bottom, _PAD, 0)
        return path(outline, f"box {self._trips[box.trip].kind} brief")

    def _number_inside(self, lettering: Lettering, box: Box) -> list[svg.Element]:
        trip, face = self._trips[box.trip], box.face
        word = trip.activity or trip.note if trip.kind == "maintenance" else ""
        style, text = (BRIEF, label) if (label := self._label(box)) else (SMALL, word)
        x, y = (face.left + face.right) / 2, _text_row(box)
        rect = extent(style, text, x, y, "middle")
        if not text or rect.left < face.left + 1 or not lettering.labels.is_free(rect):
            return []
        lettering.labels.take(rect)
        return [style.draw(text, x, y, "middle")]

    def _stations(self, lettering: Lettering, box: Box) -> Iterator[svg.Element]:
        """Both where they have room, or else the destination."""
        trip, face, short = self._trips[box.trip], box.face, self._wording.short
        ends: list[tuple[str, float, Anchor]] = [(short[trip.destination], face.right - _INSET, "end")]
        if trip.kind != "maintenance" or trip.origin != trip.destination:
            ends.append((short[trip.origin], face.left + _INSET, "start"))
        for text, x, anchor in ends:
            rect = extent(SMALL, text, x, _text_row(box), anchor)
            spaced = Rect(rect.left - SPACE / 2, rect.top + 1, rect.right + SPACE / 2, rect.bottom - 1)
            if rect.left < face.left + 1 or rect.right > face.right or not lettering.labels.is_free(spaced):
                return
            lettering.labels.take(rect)
            yield SMALL.draw(text, x, _text_row(box), anchor, "muted" * (trip.kind != "maintenance"))


def _above(box: Box, label: str) -> Rect:
    face = box.face
    return extent(
        BRIEF, label, (face.left + face.right) / 2, face.top - _PAD - BRIEF.height / 2 - 0.1, "middle"
    )


def _text_row(box: Box) -> float:
    """On a lone unit's line, which its box hides, or else between the first two."""
    rows = list(box.face.rows.values())[:2]
    return sum(rows) / len(rows)
