"""A story in words, scene by scene, as templates see it."""

from itertools import groupby
from typing import Any

from storygen.draw.wording.scenes import chapter_heading, chapter_names
from storygen.model.story import Story


def chapter_values(story: Story) -> list[dict[str, Any]]:
    names = {character.id: character.name for character in story.characters}
    away = [(), *(scene.absent for scene in story.scenes)]
    last = {character.id: character.last for character in story.characters}
    scenes = [
        {
            "number": step + 1,
            "title": scene.title,
            "time": scene.time,
            "note": scene.note,
            "location": "" if scene.meetings else scene.location,
            "meetings": [
                {
                    "title": "" if meeting.title == scene.title else meeting.title,
                    "location": meeting.location,
                    "note": "" if meeting.note == scene.note else meeting.note,
                    "names": [names[member] for member in meeting.members],
                }
                for meeting in scene.meetings
            ],
            "absent": [names[line] for line in scene.absent if line in names and line not in before],
            "back": [
                names[line] for line in before if last.get(line, -1) >= step and line not in scene.absent
            ],
            "dies": [names[line] for line in scene.dies if line in names],
        }
        for step, (scene, before) in enumerate(zip(story.scenes, away, strict=False))
    ]
    return [
        {"name": chapter_heading(chapter), "scenes": [scene for _, scene in pairs]}
        for chapter, pairs in groupby(
            zip(chapter_names(story), scenes, strict=True), key=lambda pair: pair[0]
        )
    ]
