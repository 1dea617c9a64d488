"""Who matters most in a story."""

from collections import Counter, defaultdict

from storygen.model.story import Story

LEADS = 5
_IDLE, _DEATH = 0.1, 0.5  # what these add to a presence, where a scene for two adds 0.7

Ranking = tuple[tuple[str, int], ...]  # characters, each with the number of their scenes


def rank_characters(story: Story) -> Ranking:
    """Those with the most scenes lead. After them, a scene counts for less the more people share it."""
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
    ranked = counts.most_common()
    return (*ranked[:LEADS], *sorted(ranked[LEADS:], key=lambda pair: -presence[pair[0]]))
