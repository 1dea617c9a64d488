"""A story's scenes as its page knows them: each with an identity, and with the mark of each meeting."""

import hashlib
from collections.abc import Iterator

from storygen.draw.story.plot import Plot
from storygen.draw.toolkit.chart import Event
from storygen.draw.toolkit.identities import identities, slug
from storygen.draw.wording.scenes import chapter_names, scene_number
from storygen.model.story import Scene

_DIGITS = 6  # of a digest; two scenes that share one by chance are counted, like two that are alike


def scene_events(plot: Plot) -> Iterator[Event]:
    story = plot.story
    ids = identities([*map(_name_and_detail, story.scenes, chapter_names(story))])
    for step, scene in enumerate(story.scenes):
        yield Event(
            ids[step],
            plot.leading_mark(step),
            tuple(plot.marks.get((step, frozenset(meeting.members))) for meeting in scene.meetings),
            scene.title,
            scene_number(story, step),
            tuple(plot.index[line] for line in scene.dies if line in plot.index),
        )


def _name_and_detail(scene: Scene, chapter: str) -> tuple[str, str]:
    if scene.id:
        return scene.id, ""
    meetings = sorted((sorted(meeting.members), meeting.location) for meeting in scene.meetings)
    content = ascii((chapter, scene.time, scene.location, meetings))
    return slug(scene.title), hashlib.sha256(content.encode()).hexdigest()[:_DIGITS]
