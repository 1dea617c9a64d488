"""What a story's drawings have in common under every objective."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from storygen.draw.story.headings import Headings
from storygen.draw.story.runs import Run, find_runs
from storygen.draw.story.stretches import Stretch, find_stretches
from storygen.draw.toolkit.palette import Colour, line_colours, location_tint
from storygen.model.story import Story
from storygen.model.storyline import Ordering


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
    def __init__(self, story: Story, ordering: Ordering) -> None:
        self.story = story
        self.ordering = ordering
        self.cast = {character.id: character for character in story.characters}
        self.index = {line: position for position, line in enumerate(self.cast)}
        self.stretches, pointed_at = find_stretches(story, ordering)
        self.headings = Headings(story, pointed_at)
        self.runs = find_runs(story, ordering)
        self.scene_counts = Counter(
            line for scene in story.scenes for meeting in scene.meetings for line in meeting.members
        )
        self.colours = line_colours(
            ordering, {c.id: c.group for c in story.characters}, {c.id: c.color for c in story.characters}
        )
        given = dict(story.location_colors)
        locations = Counter(run.meeting.location for run in self.runs if run.members and run.meeting.location)
        # The first tints are the furthest apart, so they go to the places that recur most.
        ranks = {location: rank for rank, (location, _) in enumerate(locations.most_common())}
        self.tints: dict[str, Colour] = {
            location: location_tint(ranks[location], given.get(location, "")) for location in locations
        }

        # Each of these has an entry for every layer, about the gap to its left.
        layers = [[], *ordering.lines()]
        dead = [(), *(scene.dies for scene in story.scenes)]
        self.crossing = [
            crossing_lines([line for line in before if line not in gone], after)
            for (before, after), gone in zip(pairwise(layers), dead, strict=False)
        ]
        self.passing: list[list[Run]] = [[] for _ in story.scenes]
        # These have one about the layer itself.
        self.opening: list[list[Run]] = [[] for _ in story.scenes]
        self.closing: list[list[Run]] = [[] for _ in story.scenes]
        self.entering: list[list[Stretch]] = [[] for _ in story.scenes]  # top to bottom
        self.leaving: list[list[Stretch]] = [[] for _ in story.scenes]
        for stretch in self.stretches:
            self.entering[stretch.first].append(stretch)
            self.leaving[stretch.last].append(stretch)
        for run in self.runs:
            self.opening[run.first].append(run)
            self.closing[run.last].append(run)
            for step in range(run.first + 1, run.last + 1):
                self.passing[step].append(run)

    def grounds(self, step: int) -> dict[str, str]:
        """For each line that reaches this layer on a mark, the class that strokes in the mark's colour."""
        grounds: dict[str, str] = {}
        for run in self.passing[step]:
            tint = self.tints.get(run.meeting.location)
            grounds.update(dict.fromkeys(run.members, f"on-{tint.name}" if tint else "on-meeting"))
        return grounds
