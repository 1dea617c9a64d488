"""The `overview:` block."""

from collections.abc import Iterator

from storygen.model.options import OverviewOptions
from storygen.model.story import Story
from storygen.read import limits, values
from storygen.read.nodes import Node, Sequence, Text
from storygen.read.report import Report, quote
from storygen.read.yaml_writer import Bare, Value

OVERVIEW_KEYS = ("cast", "columns", "callouts")


def read_overview(node: Node | None, story: Story, report: Report) -> OverviewOptions:
    if isinstance(node, Text) and not values.is_blank(node):
        return OverviewOptions(enabled=values.truth(node, report, default=True))
    given = values.fields(node, OVERVIEW_KEYS, report, "`overview`")
    callouts = given.get("callouts")
    called = dict.fromkeys(_callouts(callouts, story, report)) if callouts else {}
    return OverviewOptions(
        cast=_cast(given.get("cast"), story, report),
        columns=_count(given.get("columns"), "columns", limits.OVERVIEW_COLUMNS, report),
        callouts=tuple(dict.fromkeys(scene for scene, _ in called)) if callouts else None,
        named_meetings=tuple((scene, meeting) for scene, meeting in called if meeting is not None),
    )


def _count(node: Node | None, what: str, most: int, report: Report) -> int | None:
    typed = values.text(node, report)
    if not node or not typed:
        return None
    if typed.isdecimal() and len(typed) < 10 and 1 <= int(typed) <= most:
        return int(typed)
    report.error(node, f"{quote(typed)} is no number of {what} for one screen; write one from 1 to {most}")
    return None


def _cast(node: Node | None, story: Story, report: Report) -> tuple[str, ...] | int | None:
    if not node or values.is_blank(node):
        return None
    if isinstance(node, Text) and node.value.strip().lstrip("-").isdecimal():
        return _count(node, "characters", limits.OVERVIEW_CAST, report)
    known = {character.name: character.id for character in story.characters}
    known |= {character.id: character.id for character in story.characters}
    in_scenes = {line for scene in story.scenes for meeting in scene.meetings for line in meeting.members}
    chosen: dict[str, None] = {}
    for name in values.names(node, report, known):
        if name.value not in known:
            report.error(name, f"unknown character {quote(name.value)}{report.suggest(name.value, known)}")
        elif known[name.value] not in in_scenes:
            report.error(
                name, f"{quote(name.value)} is in no scene, so an overview has nothing to show of them"
            )
        else:
            chosen[known[name.value]] = None
    if len(chosen) > limits.OVERVIEW_CAST:
        report.error(
            node, f"{len(chosen)} characters do not fit one screen; list up to {limits.OVERVIEW_CAST}"
        )
    return tuple(chosen) or None


def _callouts(node: Node, story: Story, report: Report) -> Iterator[tuple[int, int | None]]:
    """A scene is named by its id, or else its title, its own number or its position. With each comes the
    meeting, if it was a meeting's title that named it."""
    names: list[dict[str, list[int]]] = [{}, {}, {}, {}]
    for index, scene in enumerate(story.scenes):
        titles = {scene.title, *(meeting.title for meeting in scene.meetings)}
        for known, own in zip(names, ([scene.id], titles, [scene.number], [str(index + 1)]), strict=True):
            for name in filter(None, own):
                known.setdefault(name, []).append(index)
    for item in node.items if isinstance(node, Sequence) else [node]:
        name = values.text(item, report)
        found = next((known[name] for known in names if name in known), [])
        if len(found) == 1:
            scene = story.scenes[found[0]]
            meetings = (at for at, meeting in enumerate(scene.meetings) if meeting.title == name != scene.id)
            yield found[0], next(meetings, None)
        elif found:
            places = f"scenes {found[0] + 1} and {found[1] + 1}"
            report.error(item, f"{quote(name)} could mean {places}; give the one that you mean an `id`")
        elif name and name.casefold() != "none":
            advice = report.suggest(name, [*names[0], *names[1]], "give a scene's id, title or number")
            report.error(item, f"no scene is called {quote(name)}{advice}")


def overview_keys(options: OverviewOptions, callouts: list[Value]) -> Value:
    """As `import` writes the block. `callouts` are the ids of their scenes, or meetings' titles."""
    if not options.enabled:
        return Bare("false")
    if options == OverviewOptions():
        return ""
    return {
        "cast": [*options.cast] if isinstance(options.cast, tuple) else Bare(str(options.cast or "")),
        "columns": Bare(str(options.columns or "")),
        "callouts": "none" if options.callouts == () else callouts,
    }
