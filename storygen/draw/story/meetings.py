"""The marks of meetings, their captions, and the rules that tie them to the axis."""

from collections.abc import Iterator
from itertools import islice

import svg

from storygen.draw.story.plot import Plot
from storygen.draw.story.runs import Run
from storygen.draw.story.space import Box, Space
from storygen.draw.story.spread import Spread
from storygen.draw.story.style import BAND, BAND_ALONE, CAPTION, SCENE
from storygen.draw.toolkit.geometry import Bend, band_path, number, path, short

_LONGEST_CAPTION = 260
_CAPTION_AIR = 6  # or two would read as one
_CAPTION_DUE = 420  # a company that stays in one place is told so again after this distance


def draw_rules(plot: Plot, spread: Spread) -> Iterator[svg.Element]:
    if borders := "".join(f"M{number(x)} 0V{spread.height}" for step, x in spread.borders.items() if step):
        yield path(borders, "chapter-rule")
    guides = ""
    for step in plot.headings.flags:
        tops = [spread.rows[step][group.members[0]] for group in plot.ordering.layers[step] if group.meeting]
        guides += f"M{number(spread.lefts[step] + SCENE / 2)} 0V{number(max(tops, default=spread.height))}"
    if guides:
        yield path(guides, "guide")


def draw_meetings(plot: Plot, spread: Spread) -> Iterator[svg.Element]:
    for position, run in enumerate(plot.runs):
        if not run.members:
            continue
        tint = plot.tints.get(run.meeting.location)
        alone = len(run.members) == 1
        classes = ["meeting", *([tint.name] if tint else [])]
        if plot.story.scenes[run.first].flashback:
            classes.append("flashback")
        elif alone and run.first < run.last:
            classes.append("alone")
        margin, data = BAND_ALONE if alone else BAND, {"mark": position}
        corner = min(margin, SCENE / 2)
        left, right = spread.lefts[run.first], spread.lefts[run.last] + SCENE
        top, bottom = _edge(spread, run, run.members[0]), _edge(spread, run, run.members[-1])
        if top[1] or bottom[1]:
            yield svg.Path(
                class_=classes, data=data, extra={"d": band_path(left, right, top, bottom, margin, corner)}
            )
        else:
            y, height = short(top[0] - margin), short(bottom[0] - top[0] + 2 * margin)
            yield svg.Rect(
                x=left, y=y, width=right - left, height=height, rx=corner, class_=classes, data=data
            )


def _edge(spread: Spread, run: Run, line: str) -> tuple[float, list[Bend]]:
    gaps = spread.bends[run.first + 1 : run.last + 1]
    return spread.rows[run.first][line], [bends[line] for bends in gaps if line in bends]


def draw_captions(plot: Plot, spread: Spread, space: Space, width: float) -> Iterator[svg.Element]:
    """A meeting's location, and its title if the axis has another, above or below it where there is room."""
    told: dict[str, float] = {}
    beside_marks = Space()
    for run in plot.runs:
        for box in _places(spread, run, SCENE)[:2]:
            beside_marks.take(box)

    def has_room(run: Run, box: Box) -> bool:
        # Where it would also reach over another mark, nobody could tell which is meant.
        left = spread.lefts[run.first]
        wings = box._replace(right=left - 1), box._replace(left=left + SCENE + 1)
        return (
            0 <= box.left <= box.right <= width
            and space.has_no_line(box)
            and space.has_no_label(box)
            and all(beside_marks.has_no_label(wing) for wing in wings if wing.left < wing.right)
        )

    for position, run in enumerate(plot.runs):
        left = spread.lefts[run.first]
        choices = (
            (text, box)
            for text in _captions(plot, run)
            if left - told.get(text, -_CAPTION_DUE) >= _CAPTION_DUE
            for box in _places(spread, run, CAPTION.width(text) + 4)
            if has_room(run, box)
        )
        for text, box in islice(choices, 1):
            space.take(box._replace(left=box.left - _CAPTION_AIR, right=box.right + _CAPTION_AIR))
            told[text] = left
            x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
            clearing = path(f"M{number(box.left)} {number(y)}H{number(box.right)}", "clearing")
            label = CAPTION.draw(text, x, y, "middle", "muted")
            yield svg.G(data={"mark": position}, elements=[clearing, label])


def _captions(plot: Plot, run: Run) -> list[str]:
    """The fullest first."""
    meeting, scene = run.meeting, plot.story.scenes[run.first]
    title = meeting.title if scene.title not in ("", meeting.title) else ""
    texts = [f"{title} · {meeting.location}" if title and meeting.location else "", title, meeting.location]
    return [CAPTION.shorten(text, _LONGEST_CAPTION) for text in texts if text]


def _places(spread: Spread, run: Run, width: float) -> list[Box]:
    """Below and above its mark, the best first."""
    if not run.members:
        return []
    row, left = spread.rows[run.first], spread.lefts[run.first]
    above, below = row[run.members[0]] - BAND - 1 - CAPTION.height, row[run.members[-1]] + BAND + 1
    starts = (left + (SCENE - width) / 2, left, left + SCENE - width)
    return [
        Box(x, top, x + width, top + CAPTION.height)
        for x in (starts if run.first == run.last else (left, *starts))
        for top in (below, above)
    ]
