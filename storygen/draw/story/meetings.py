"""The marks of meetings, their captions, and the guides that tie them to the axis."""

from collections.abc import Iterator
from math import inf

import svg

from storygen.draw.story.coordinates import Coordinates
from storygen.draw.story.meeting_spans import MeetingSpan
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import BAND, BAND_ALONE, CAPTION, SCENE
from storygen.draw.toolkit.elements import Elements, Path, group, joined_path
from storygen.draw.toolkit.geometry import Box, LinePath, band_outline, number, short
from storygen.draw.toolkit.labels import Placer, Spot, clearing
from storygen.draw.toolkit.legend import SAMPLE, Key, Keyed
from storygen.draw.toolkit.occupancy import Occupancy
from storygen.words.translation import _

_LONGEST_CAPTION = 260
_CAPTION_AIR = 6  # or two would read as one
_CAPTION_DUE = 420  # a company that stays in one place is told so again after this distance
_ACROSS = LinePath(6, SAMPLE.middle, (), 6 + SCENE)
_SAMPLE = band_outline(_ACROSS, _ACROSS, BAND, SCENE / 2)


def draw_guides(plot: Plot, coords: Coordinates) -> Elements:
    guides = []
    for step in plot.headings.flags:
        tops = [coords.rows[step][each.members[0]] for each in plot.ordering.layers[step] if each.meeting]
        guides.append(
            f"M{number(coords.lefts[step] + SCENE / 2)} 0V{number(max(tops, default=coords.height))}"
        )
    return joined_path(guides, "guide")


def draw_meetings(plot: Plot, coords: Coordinates) -> Iterator[svg.Element]:
    for span, mark in zip(plot.spans, plot.numbers, strict=True):
        if not span.members:
            continue
        place, alone = span.meeting.location, len(span.members) == 1
        classes = ["meeting", *([plot.tints[place].name] if place else [])]
        keys = [
            Key(
                place or _("In a scene together"),
                ((_SAMPLE, " ".join(classes)),),
                6 if place else 4,
                bool(place),
            )
        ]
        if plot.story.scenes[span.first].flashback:
            classes.append("flashback")
            keys.append(Key(_("Flashback"), ((_SAMPLE, "meeting flashback"),), 5))
        elif alone and span.first < span.last:
            classes.append("alone")
        margin, data = BAND_ALONE if alone else BAND, None if mark is None else {"mark": mark}
        corner = min(margin, SCENE / 2)
        top, bottom = _edge(coords, span, span.members[0]), _edge(coords, span, span.members[-1])
        shape: svg.Element
        if top.bends or bottom.bends:
            shape = Path(class_=" ".join(classes), data=data, d=band_outline(top, bottom, margin, corner))
        else:
            y, height = short(top.y - margin), short(bottom.y - top.y + 2 * margin)
            shape = svg.Rect(
                x=top.left,
                y=y,
                width=top.right - top.left,
                height=height,
                rx=corner,
                class_=classes,
                data=data,
            )
        yield Keyed(elements=[shape], keys=keys)


def _edge(coords: Coordinates, span: MeetingSpan, line: str) -> LinePath:
    bends = [gap[line] for gap in coords.bends[span.first + 1 : span.last + 1] if line in gap]
    return LinePath(
        coords.lefts[span.first], coords.rows[span.first][line], bends, coords.lefts[span.last] + SCENE
    )


def draw_captions(plot: Plot, coords: Coordinates, placer: Placer) -> Iterator[svg.Element]:
    """A meeting's location, and its title if the axis has another, above or below it where there is room."""
    told: dict[str, float] = {}
    beside_marks = Occupancy()
    for span in plot.spans:
        for box in _places(coords, span, SCENE)[:2]:
            beside_marks.add(box)

    def spots(span: MeetingSpan, text: str) -> Iterator[Spot]:
        """Where it would also reach over another mark, nobody could tell which is meant."""
        left = coords.lefts[span.first]
        for box in _places(coords, span, CAPTION.width(text) + 4):
            wings = box._replace(right=left - 1), box._replace(left=left + SCENE + 1)
            if not any(wing.width > 0 and beside_marks.meets(wing) for wing in wings):
                yield Spot(box)

    for span, mark in zip(plot.spans, plot.numbers, strict=True):
        left = coords.lefts[span.first]
        for text in _captions(plot, span):
            if left - told.get(text, -inf) >= _CAPTION_DUE and (found := placer.place(spots(span, text))):
                placer.take(found.grown(_CAPTION_AIR))
                told[text] = left
                yield group([*clearing([found]), CAPTION.draw_in(text, found, "middle", "muted")], mark=mark)
                break


def _captions(plot: Plot, span: MeetingSpan) -> list[str]:
    """The fullest first."""
    meeting, scene = span.meeting, plot.story.scenes[span.first]
    title = meeting.title if scene.title not in ("", meeting.title) else ""
    texts = [f"{title} · {meeting.location}" if title and meeting.location else "", title, meeting.location]
    return [CAPTION.shorten(text, _LONGEST_CAPTION) for text in texts if text]


def _places(coords: Coordinates, span: MeetingSpan, width: float) -> list[Box]:
    """Below and above its mark, the best first."""
    if not span.members:
        return []
    row, left = coords.rows[span.first], coords.lefts[span.first]
    above, below = row[span.members[0]] - BAND - 1 - CAPTION.height, row[span.members[-1]] + BAND + 1
    starts = (left + (SCENE - width) / 2, left, left + SCENE - width)
    return [
        Box(x, top, x + width, top + CAPTION.height)
        for x in (starts if span.first == span.last else (left, *starts))
        for top in (below, above)
    ]
