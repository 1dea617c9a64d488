"""Who is in which scenes of a story, and with whom."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from storygen.model.story import Story


class Appearances:
    """To be in a scene is to be in one of its meetings. Characters are ids, and scenes count from 0."""

    def __init__(self, story: Story) -> None:
        self.steps: dict[str, list[int]] = {character.id: [] for character in story.characters}
        self.words: Counter[str] = Counter()
        self._meetings = [meeting.members for scene in story.scenes for meeting in scene.meetings]
        for step, scene in enumerate(story.scenes):
            self.words.update(dict(scene.words))
            for meeting in scene.meetings:
                for line in meeting.members:
                    self.steps[line].append(step)

    def longest_absence(self, line: str) -> range:
        """The most scenes in a row that lie between two of a character's own. Of equals, the first."""
        gaps = (range(before + 1, after) for before, after in pairwise(self.steps[line]))
        return max(gaps, key=len, default=range(0))

    def shared(self, one: str, other: str) -> int:
        """The number of scenes in which two are in the same meeting."""
        return (self._meeting_bits[one] & self._meeting_bits[other]).bit_count()

    def pairs(self) -> Iterator[tuple[str, str, int]]:
        """Each two who meet, in the order of the cast, with the scenes that they share."""
        lines = list(self.steps)
        for line, bits in self._later_company.items():
            while bits:
                lowest = bits & -bits
                other, bits = lines[lowest.bit_length() - 1], bits ^ lowest
                yield line, other, self.shared(line, other)

    def count_pairs(self) -> int:
        return sum(bits.bit_count() for bits in self._later_company.values())

    # Sets are the bits of a number, so that a crowd which meets again and again costs no work for each pair.

    @cached_property
    def _meeting_bits(self) -> dict[str, int]:
        bits = dict.fromkeys(self.steps, 0)
        for index, members in enumerate(self._meetings):
            for line in members:
                bits[line] |= 1 << index
        return bits

    @cached_property
    def _later_company(self) -> dict[str, int]:
        """Whom each character meets, of those after them in the cast."""
        place = {line: index for index, line in enumerate(self.steps)}
        bits = dict.fromkeys(self.steps, 0)
        for members in set(self._meetings):
            company = sum(1 << place[line] for line in members)
            for line in members:
                bits[line] |= company
        return {line: bits[line] >> index + 1 << index + 1 for line, index in place.items()}
