"""Who matters most in a story."""

from collections import Counter, defaultdict

from storygen.model.story import Story

LEADS = 5
_IDLE, _DEATH = 0.1, 0.5  # what these add to a presence, where a scene for two adds 0.7

Ranking = tuple[tuple[str, int], ...]  # characters, each with the number of their scenes


def rank_characters(story: Story) -> Ranking:
    """Those with the most scenes and words lead. After them, a scene counts for less the more share it."""
    counts: Counter[str] = Counter()
    presence: defaultdict[str, float] = defaultdict(float)
    for scene in story.scenes:
        for members in (meeting.members for meeting in scene.meetings):
            counts.update(members)
            idle = len(members) == 1 and len(scene.meetings) > 2  # in a step that accounts for everybody
            for line in members:
                presence[line] += _IDLE if idle else max(len(members), 2) ** -0.5
        for line in scene.dies:
            counts[line] += 0
            presence[line] += _DEATH
    speech = _speech(story)
    ranked = sorted(counts.items(), key=lambda pair: -pair[1] - speech.get(pair[0], 0))
    others = sorted(ranked[LEADS:], key=lambda pair: -presence[pair[0]] - speech.get(pair[0], 0))
    return (*ranked[:LEADS], *others)


def _speech(story: Story) -> dict[str, float]:
    """Each one's words, in scenes. All words weigh as much as all appearances in the scenes with counts."""
    words: Counter[str] = Counter()
    appearances = 0
    for scene in story.scenes:
        if scene.words:
            words.update(dict(scene.words))
            appearances += sum(len(meeting.members) for meeting in scene.meetings)
    total = words.total()
    return {line: appearances * count / total for line, count in words.items()}
