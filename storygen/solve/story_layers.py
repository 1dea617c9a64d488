"""A story's scenes as layers."""

from collections.abc import Iterator
from itertools import pairwise

from storygen.model.story import Story
from storygen.model.storyline import Group, Layer, Storyline


def idle_spells(story: Story, least: int) -> Iterator[tuple[str, range]]:
    """Each run of `least` or more scenes that a line passes without its character being in any."""
    appearances: dict[str, list[int]] = {character.id: [] for character in story.characters}
    for step, scene in enumerate(story.scenes):
        for line in {line for meeting in scene.meetings for line in meeting.members}.union(scene.dies):
            appearances[line].append(step)
    for character in story.characters:
        # Of someone who is in no scene at all, nothing would be left.
        if steps := appearances[character.id]:
            for before, after in pairwise([character.first - 1, *steps, character.last + 1]):
                if after - before > least:
                    yield character.id, range(before + 1, after)


def mean_lines(story: Story, least: int) -> tuple[float, float]:
    """How many lines pass the average scene, and how many of them `break_after: least` would take away."""
    scenes = story.scenes
    absent = [set(scene.absent) for scene in scenes]
    lines = sum(character.last - character.first + 1 for character in story.characters)
    lines -= sum(map(len, absent))
    idle = sum(line not in absent[step] for line, steps in idle_spells(story, least) for step in steps)
    return lines / len(scenes), idle / len(scenes)


def layer_story(story: Story) -> Storyline:
    entering: dict[int, list[str]] = {}
    for character in story.characters:
        entering.setdefault(character.first, []).append(character.id)
    last = {character.id: character.last for character in story.characters}
    turning: dict[int, set[str]] = {}  # the lines that break off at a step, or go on
    least = story.options.break_after
    for line, steps in idle_spells(story, least) if least else ():
        if steps.stop > last[line]:
            last[line] = steps.start - 1
        elif line in entering.get(steps.start, ()):
            entering[steps.start].remove(line)
            entering.setdefault(steps.stop, []).append(line)
        else:
            for step in (steps.start, steps.stop):
                turning.setdefault(step, set()).add(line)
    alone = {line: Group((line,), meeting=False) for line in last}

    layers = []
    present: list[str] = []
    broken: set[str] = set()
    for step, scene in enumerate(story.scenes):
        # Sorted, so that the order of the cast list has no bearing on the layout.
        present = [line for line in present if last[line] >= step] + sorted(entering.get(step, ()))
        broken ^= turning.get(step, set())
        meetings = [Group(meeting.members, meeting=True) for meeting in scene.meetings if meeting.members]
        taken = {line for group in meetings for line in group.members}.union(scene.absent, broken)
        groups = (*meetings, *(alone[line] for line in present if line not in taken))
        shown = set(present) - broken if scene.order else set()
        ordered = tuple(line for line in scene.order if line in shown)
        orders = (ordered, *(meeting.order for meeting in scene.meetings))
        layers.append(Layer(groups, tuple(order for order in orders if len(order) > 1)))
    return Storyline(tuple(layers))
