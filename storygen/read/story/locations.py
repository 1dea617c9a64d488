"""What `locations` says of places: their colours, and which lies within which."""

import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import replace

from storygen.model.story import Story
from storygen.read import limits, values
from storygen.read.colors import read_color
from storygen.read.nodes import Node
from storygen.read.raw_document import Declaration, RawDocument, declarations
from storygen.read.report import Report, quote

LOCATION_KEYS = ("color", "within")


def with_locations(story: Story, raw: RawDocument, places: list[Node], report: Report) -> Story:
    """`places` says where each scene stands."""
    declared = declarations(raw, "locations", LOCATION_KEYS, report, "a location")
    if not declared and not any(s.location or any(m.location for m in s.meetings) for s in story.scenes):
        return story
    story, spelt = _in_one_letter_case(story, declared, places, report)
    declared = _respelt(declared, spelt)
    parents = _parents(declared, spelt, report)
    shown = (name for s in story.scenes for name in (s.location, *(m.location for m in s.meetings)))
    used = _with_surroundings(shown, parents)
    _note_lookalikes(story, {"", *(name for name, entry in declared.items() if entry.own)}, places, report)
    surroundings = set(parents.values())
    colors = []
    for location, declaration in declared.items():
        color = read_color(declaration.details.get("color"), report)
        if location in used and color:
            colors.append((location, color))
        elif location not in used and location not in surroundings and declaration.own:
            advice = report.suggest(location, used)
            report.warn(declaration.key, f"no scene has the location {quote(location)}{advice}")
    return replace(
        story,
        location_colors=tuple(colors),
        location_parents=tuple((location, parents[location]) for location in used if location in parents),
    )


def _in_one_letter_case(
    story: Story, declared: dict[str, Declaration], places: list[Node], report: Report
) -> tuple[Story, Callable[[str], str]]:
    """Each place as the YAML file lists it, or else as it is first spelt. Two that it lists stay two."""
    own = [name for name, declaration in declared.items() if declaration.own]
    first = {name.casefold(): name for name in reversed(own)}
    settled = {name: name for name in own}

    def spelt(name: str) -> str:
        if name not in settled:
            settled[name] = first.setdefault(name.casefold(), name)
        return settled[name]

    scenes = list(story.scenes)
    for step, (scene, place) in enumerate(zip(scenes, places, strict=True)):
        names = (scene.location, *[meeting.location for meeting in scene.meetings])
        if others := [name for name in names if spelt(name) != name]:
            report.summary.add("Places read in another letter case", quote(others[0]), place)
            meetings = tuple(replace(each, location=spelt(each.location)) for each in scene.meetings)
            scenes[step] = replace(scene, location=spelt(scene.location), meetings=meetings)
    return replace(story, scenes=tuple(scenes)), spelt


def _respelt(declared: dict[str, Declaration], spelt: Callable[[str], str]) -> dict[str, Declaration]:
    """What the YAML file says of a place adds to what its source says."""
    found: dict[str, Declaration] = {}
    for name, declaration in sorted(declared.items(), key=lambda item: spelt(item[0]) != item[0]):
        kept = found.setdefault(spelt(name), declaration)
        kept.details = declaration.details | kept.details
    return found


def _note_lookalikes(story: Story, vouched: set[str], places: list[Node], report: Report) -> None:
    seen: dict[str, str] = {}
    for scene, place in zip(story.scenes, places, strict=True):
        for name in (scene.location, *(meeting.location for meeting in scene.meetings)):
            if name in vouched:
                continue
            form = " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".").split())
            if (other := seen.setdefault(form, name)) != name:
                report.note(
                    place,
                    f"the location {quote(name)} looks like {quote(other)}; spell them alike or, "
                    "if they are two, list both under `locations`",
                )
            vouched.add(name)


def _parents(declared: dict[str, Declaration], spelt: Callable[[str], str], report: Report) -> dict[str, str]:
    """Without the links that close a circle or go too deep, which are errors."""
    parents = {
        location: spelt(parent)
        for location, declaration in declared.items()
        if (parent := values.text(declaration.details.get("within"), report))
        and (parent == location or spelt(parent) != location)
    }
    for location in list(parents):
        path = [location, parents[location]]
        while path[-1] in parents and path[-1] not in path[:-1] and len(path) <= limits.NESTING:
            path.append(parents[path[-1]])
        if path[-1] == location:
            circle = " within ".join(map(quote, path))
            fault = f"a location cannot lie within itself ({circle}); remove one `within`"
        elif len(path) > limits.NESTING:
            fault = limits.TOO_DEEP
        else:
            continue
        report.error(declared[location].details["within"], fault)
        del parents[location]
    return parents


def _with_surroundings(locations: Iterable[str], parents: dict[str, str]) -> dict[str, None]:
    found: dict[str, None] = {}
    for location in locations:
        while location and location not in found:
            found[location] = None
            location = parents.get(location, "")
    return found
