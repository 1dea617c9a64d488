"""What a story's drawings have in common under every objective."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise

from storygen.draw.story.headings import Headings
from storygen.draw.story.meeting_spans import MeetingSpan, find_spans
from storygen.draw.story.segments import Segment, find_segments
from storygen.draw.story.style import TINT
from storygen.draw.toolkit.palette import line_colours
from storygen.draw.toolkit.tints import place_tints
from storygen.model.ranking import LEADS, rank_characters
from storygen.model.story import Story
from storygen.model.storyline import Ordering

_COMPARED = 6  # a reader compares a mark's tint with so many before it


def crossing_lines(before: Sequence[str], after: Sequence[str]) -> set[str]:
    """The lines that cross another between two layers."""
    rank = {line: position for position, line in enumerate(after)}
    ranks = [rank[line] for line in before if line in rank]
    if ranks == sorted(ranks):
        return set()
    highest, lowest = accumulate(ranks, max), list(accumulate(reversed(ranks), min))[::-1]
    return {
        after[own] for own, high, low in zip(ranks, highest, lowest, strict=True) if not high == own == low
    }


class Plot:
    """The segments, marks, headings and colours of an ordered story."""

    def __init__(self, story: Story, ordering: Ordering) -> None:
        self.story = story
        self.ordering = ordering
        self.cast = {character.id: character for character in story.characters}
        self.index = {line: position for position, line in enumerate(self.cast)}
        self.segments, pointed_at = find_segments(story, ordering)
        self.headings = Headings(story, pointed_at)
        self.spans = find_spans(story, ordering)
        self.scene_counts = Counter(
            line for scene in story.scenes for meeting in scene.meetings for line in meeting.members
        )
        self.colours = line_colours(
            ordering,
            {c.id: c.group for c in story.characters},
            {c.id: c.color for c in story.characters},
            [line for line, _scenes in rank_characters(story)[:LEADS]],
        )
        self.marks = {  # by scene and company
            (step, frozenset(span.members)): number
            for number, span in enumerate(self.spans)
            for step in range(span.first, span.last + 1)
        }
        self.numbers: list[int | None] = [*range(len(self.spans))]  # by which the page knows each span's mark
        places = [span.meeting.location for span in self.spans if span.members and span.meeting.location]
        nearness: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for distance in range(_COMPARED, 0, -1):
            for one, other in zip(places, places[distance:], strict=False):
                nearness[one][other] = nearness[other][one] = 1 / distance
        self.tints = place_tints(TINT, Counter(places), nearness, dict(story.location_colors))

        # Each of these has an entry for every layer, about the gap to its left.
        layers = [[], *ordering.lines()]
        dead = [(), *(scene.dies for scene in story.scenes)]
        self.crossing = [
            crossing_lines([line for line in before if line not in gone], after)
            for (before, after), gone in zip(pairwise(layers), dead, strict=False)
        ]
        self.passing: list[list[MeetingSpan]] = [[] for _ in story.scenes]
        # These have one about the layer itself.
        self.opening: list[list[MeetingSpan]] = [[] for _ in story.scenes]
        self.closing: list[list[MeetingSpan]] = [[] for _ in story.scenes]
        self.entering: list[list[Segment]] = [[] for _ in story.scenes]  # top to bottom
        self.leaving: list[list[Segment]] = [[] for _ in story.scenes]
        for segment in self.segments:
            self.entering[segment.first].append(segment)
            self.leaving[segment.last].append(segment)
        for span in self.spans:
            self.opening[span.first].append(span)
            self.closing[span.last].append(span)
            for step in range(span.first + 1, span.last + 1):
                self.passing[step].append(span)

    def take_after(self, told: "Plot", told_at: Sequence[int]) -> None:
        """Adopt the colours and the marks' numbers of a plot that has each of these scenes at `told_at`."""
        self.colours, self.tints = told.colours, self.tints | told.tints
        self.numbers = [told.marks.get((told_at[span.first], frozenset(span.members))) for span in self.spans]

    def leading_mark(self, step: int) -> int | None:
        """The span that a scene's title belongs to: that of its first meeting without another title."""
        scene = self.story.scenes[step]
        meetings = sorted(
            scene.meetings, key=lambda it: it.title not in ("", scene.title) if scene.title else not it.title
        )
        companies = [(step, frozenset(meeting.members)) for meeting in meetings] or [(step, frozenset())]
        return next((self.marks[company] for company in companies if company in self.marks), None)

    def grounds(self, step: int) -> dict[str, str]:
        """For each line that reaches this layer on a mark, the name of the mark's colour."""
        grounds: dict[str, str] = {}
        for span in self.passing[step]:
            tint = self.tints.get(span.meeting.location)
            grounds.update(dict.fromkeys(span.members, tint.name if tint else "meeting"))
        return grounds
