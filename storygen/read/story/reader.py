"""A raw document as a story."""

from collections import defaultdict
from dataclasses import replace

from storygen.model.story import Character, Scene, Story
from storygen.read import sizes, values
from storygen.read.colors import read_color
from storygen.read.known_names import KnownNames
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, quote
from storygen.read.story.cast import read_cast
from storygen.read.story.doubles import point_out_doubles
from storygen.read.story.instants import find_instants
from storygen.read.story.locations import with_locations
from storygen.read.story.overview import read_overview
from storygen.read.story.scenes import RawScene, read_scene
from storygen.read.story.spans import Span, absences, check_order_is_present, dead_by_step, find_spans


def read_story(raw: RawDocument, report: Report) -> Story:
    """The story without its heading and options. It is whole only if no error was reported."""
    errors = 0 if raw.sourced else report.errors  # a source's errors leave scenes out too
    cast = read_cast(raw, report)
    raw_scenes = _read_scenes(raw, cast, report)
    spans = find_spans(raw_scenes, cast, report) if raw_scenes else {}
    scenes = _finish_scenes(raw_scenes, spans, cast, report)
    steps: defaultdict[str, set[int]] = defaultdict(set)
    for step, scene in enumerate(raw_scenes):
        for line in scene.members:
            steps[line].add(step)
    cast.warn_of_lookalikes(cast.declared, steps.__getitem__)
    cast.warn_of_joined_names()
    if report.errors == errors:  # else a misspelt name would bring these on
        cast.warn_of_unused(set(spans), "scene")
        if not spans:
            report.error(
                raw.get("scenes") or raw.place,
                "no scene has a character in it; write at least one, as in `scenes: [[Anna, Kitty]]`",
            )
    for name in cast.declared:
        if name not in spans and cast.declared[name].own:
            report.summary.add("Characters not used", quote(name))
    story = Story("", _characters(cast, spans, report), tuple(scenes), other_text=raw.other_text)
    if not report.errors:
        point_out_doubles(story, steps, cast, report)
    if report.errors == errors:
        story = replace(story, overview=read_overview(raw.get("overview"), story, report))
    return with_locations(story, raw, [scene.place for scene in raw_scenes], report)


def _read_scenes(raw: RawDocument, cast: KnownNames, report: Report) -> list[RawScene]:
    nodes = raw.steps("scenes", report)
    named = sizes.distinct_names(nodes, ("with", "meetings", "dies"), cast.pattern)
    unmet = sum("from" in d.details and "until" in d.details for d in cast.declared.values())
    sizes.check_steps("story", max(named, unmet), len(nodes), raw.get("scenes") or raw.place, report)
    return [read_scene(node, number, cast, report) for number, node in enumerate(nodes, 1)]


def _finish_scenes(
    raw_scenes: list[RawScene], spans: dict[str, Span], cast: KnownNames, report: Report
) -> list[Scene]:
    dead = dead_by_step(raw_scenes, spans, report)
    times = [scene.time(report) for scene in raw_scenes]
    instants = find_instants(times, report)
    scenes = []
    for step, scene in enumerate(raw_scenes):
        check_order_is_present(scene, spans, dead.get(step, ()), report)
        absent = absences(scene, spans, dead.get(step, ()), cast, report)
        scenes.append(scene.finish(absent, times[step][0].value, instants[step], report))
    return scenes


def _characters(cast: KnownNames, spans: dict[str, Span], report: Report) -> tuple[Character, ...]:
    characters, also = [], dict[str, tuple[str, ...]]()
    for line, spelling in cast.spellings.values():
        also[line] = (*also.get(line, ()), spelling.value)
    for line in dict.fromkeys([*cast.declared, *spans]):
        details = cast.declared[line].details if line in cast.declared else {}
        name = values.name(details.get("name"), report) or line
        color = read_color(details.get("color"), report)
        group = values.name(details.get("group"), report)
        if line in spans:
            characters.append(Character(line, name, *spans[line], color, group, also.get(line, ())))
    return tuple(characters)
