"""A story as the keys of a YAML file."""

from storygen.model.story import Meeting, Scene, Story
from storygen.read.story.instants import is_date
from storygen.read.story.overview import overview_keys
from storygen.read.yaml_writer import Bare, Value, shortened


def story_keys(story: Story) -> dict[str, Value]:
    ids = [scene.id for scene in story.scenes]
    taken = set(ids)

    def refer_to(step: int) -> str:
        word = {len(ids) - 1: "end", 0: "start"}.get(step)
        if word and word not in taken:
            return word
        return id_of(step)

    def id_of(step: int) -> str:
        if not ids[step]:
            ids[step] = f"scene-{step + 1}"
            while ids[step] in taken:
                ids[step] += "a"
        return ids[step]

    characters: dict[str, Value] = {}
    for character in story.characters:
        keys: dict[str, Value] = {
            "name": "" if character.name == character.id else character.name,
            "color": character.color,
            "group": character.group,
        }
        for key, step in (("from", character.first), ("until", character.last)):
            scene = story.scenes[step]
            if character.id not in scene.dies and not any(character.id in m.members for m in scene.meetings):
                keys[key] = refer_to(step)
        characters[character.id] = shortened(keys, "name")
    callouts: list[Value] = []
    for step in story.overview.callouts or ():
        named = (meeting for scene, meeting in story.overview.named_meetings if scene == step)
        callouts += [story.scenes[step].meetings[meeting].title for meeting in named] or [id_of(step)]
    overview = overview_keys(story.overview, callouts)
    dead = {line: step for step, scene in enumerate(story.scenes) for line in scene.dies}
    scenes = [
        # That the dead are absent until a flashback goes without saying.
        _scene(scene, ids[step], [line for line in scene.absent if dead.get(line, step) >= step])
        for step, scene in enumerate(story.scenes)
    ]
    return {"characters": characters, "locations": _locations(story), "overview": overview, "scenes": scenes}


def _locations(story: Story) -> Value:
    colors, parents = dict(story.location_colors), dict(story.location_parents)
    return {
        location: shortened({"color": colors.get(location, ""), "within": parents.get(location, "")}, "color")
        for location in colors | parents
    }


def _scene(scene: Scene, name: str, absent: list[Value]) -> Value:
    meetings = [_meeting(meeting, scene) for meeting in scene.meetings]
    alone = len(meetings) == 1 and isinstance(meetings[0], list)
    keys: dict[str, Value] = {
        "id": name,
        "number": scene.number,
        "title": scene.title,
        "chapter": scene.chapter,
        "time" if scene.when is None or is_date(scene.time) else "date": scene.time,
        "flashback": Bare("true") if scene.flashback else "",
        "location": scene.location,
        "plots": [*scene.plots],
        "with": meetings[0] if alone else [],
        "meetings": [] if alone else meetings,
        "words": {line: Bare(count) for line, count in scene.words},
        "absent": absent,
        "dies": [*scene.dies],
        "order": [*scene.order],
        "note": scene.note,
    }
    return shortened(keys, "with")


def _meeting(meeting: Meeting, scene: Scene) -> Value:
    keys: dict[str, Value] = {
        "with": [*meeting.members],
        "title": meeting.title,
        "location": "" if meeting.location == scene.location else meeting.location,
        "order": [*meeting.order],
        "note": meeting.note,
    }
    return shortened(keys, "with")
