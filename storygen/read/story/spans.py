"""From which scene to which each line runs, and what depends on that."""

from collections.abc import Collection

from storygen.read import values
from storygen.read.known_names import KnownNames
from storygen.read.nodes import Node
from storygen.read.report import Report, line_of, quote
from storygen.read.sizes import check_unfolding
from storygen.read.story.scenes import RawScene

Span = tuple[int, int]  # the first and the last scene; the character is present in both


def find_spans(scenes: list[RawScene], cast: KnownNames, report: Report) -> dict[str, Span]:
    spans: dict[str, Span] = {}
    deaths: dict[str, int] = {}
    for step, scene in enumerate(scenes):
        for line in (*scene.members, *(line for line in scene.dies if line not in scene.members)):
            if line in deaths and (line in scene.dies or not scene.flashback):
                name = scene.dies.get(line) or scene.members[line][1]
                death = scenes[deaths[line]]
                advice = (
                    "keep one `dies`"
                    if scene.flashback
                    else "if this scene looks back, give it `flashback: true`; for one who returns write "
                    "`absent` instead of `dies`, and give a ghost its own id"
                )
                report.error(
                    name,
                    f"{quote(line)} is in {scene} but died in {death}, on {line_of(death.dies[line], name)}; "
                    + advice,
                )
            spans[line] = (spans[line][0] if line in spans else step), step
        for line in scene.dies:
            deaths.setdefault(line, step)
    _extend(spans, deaths, scenes, cast, report)
    return spans


def _extend(
    spans: dict[str, Span], deaths: dict[str, int], scenes: list[RawScene], cast: KnownNames, report: Report
) -> None:
    steps = _steps_by_id(scenes, report)
    for line, declaration in cast.declared.items():
        from_node, until_node = declaration.details.get("from"), declaration.details.get("until")
        start, end = _step(from_node, steps, report), _step(until_node, steps, report)
        if start is not None and end is not None and start > end:
            report.error(
                until_node or declaration.key,
                f"the line of {quote(line)} would run from {scenes[start]} back to {scenes[end]}; "
                "swap `from` and `until`",
            )
            continue
        if line in spans:
            first, last = spans[line]
        elif start is not None and end is not None:
            first, last = start, end
        else:
            continue
        if from_node and start is not None:
            if start > first:
                report.warn(from_node, f"`from` has no effect: {quote(line)} is already in {scenes[first]}")
            first = min(first, start)
        if until_node and end is not None:
            if end < last:
                report.warn(until_node, f"`until` has no effect: {quote(line)} is still in {scenes[last]}")
            elif line not in deaths:
                last = end
            elif last < end < len(scenes) - 1:
                report.warn(
                    until_node, f"`until` has no effect: {quote(line)} dies in {scenes[deaths[line]]}"
                )
        present = [step for step in (first, last) if line not in scenes[step].absent]
        if len(present) < 2:
            present = [step for step in range(first, last + 1) if line not in scenes[step].absent]
        if present:
            spans[line] = present[0], present[-1]


def _steps_by_id(scenes: list[RawScene], report: Report) -> dict[str, int]:
    steps: dict[str, int] = {}
    for step, scene in enumerate(scenes):
        if scene.id and steps.setdefault(scene.id, step) != step:
            here, other = scene.labels["id"], scenes[steps[scene.id]].labels["id"]
            report.error(here, f"the id {quote(scene.id)} is taken on {line_of(other, here)}; choose another")
    return {"start": 0, "end": len(scenes) - 1} | steps


def _step(node: Node | None, steps: dict[str, int], report: Report) -> int | None:
    word = values.name(node, report)
    if not node or not word:
        return None
    if word not in steps and word.casefold() in ("start", "end"):
        word = word.casefold()
    if word not in steps:
        advice = report.suggest(word, steps, "write start, end or the `id` of a scene")
        report.error(node, f"no scene has the id {quote(word)}{advice}")
    return steps.get(word)


def dead_by_step(
    scenes: list[RawScene], spans: dict[str, Span], report: Report
) -> dict[int, dict[str, None]]:
    """Those who have died, and whose line is broken until a later flashback shows them."""
    deaths = {line: step for step, scene in enumerate(scenes) for line in scene.dies if line in spans}
    if deaths:
        check_unfolding(sum(spans[line][1] - step for line, step in deaths.items()), scenes[0].place, report)
    dead: dict[int, dict[str, None]] = {}
    for line, death in deaths.items():
        for step in range(death + 1, spans[line][1]):
            if line not in scenes[step].members:
                dead.setdefault(step, {})[line] = None
    return dead


def absences(
    scene: RawScene, spans: dict[str, Span], dead: Collection[str], cast: KnownNames, report: Report
) -> tuple[str, ...]:
    """Those whose line breaks in this scene."""
    breaks = []
    for line, name in scene.absent.items():
        if line in dead:
            continue
        details = cast.declared[line].details if line in cast.declared else {}
        if line in spans and spans[line][0] < scene.number - 1 < spans[line][1]:
            breaks.append(line)
        elif line not in spans and line not in cast.declared:
            advice = report.suggest(line, spans)
            report.error(name, f"{quote(line)} is absent from {scene} but is in no scene at all{advice}")
        elif not (line in scene.members or line in scene.dies or "from" in details or "until" in details):
            report.warn(name, f"`absent` has no effect: the line of {quote(line)} does not reach {scene}")
    return (*breaks, *dead)


def check_order_is_present(
    scene: RawScene, spans: dict[str, Span], dead: Collection[str], report: Report
) -> None:
    step = scene.number - 1
    for line, name in scene.order.items():
        if line not in spans:
            why = "is in no scene" + report.suggest(line, spans)
        elif line in scene.absent:
            why = "is absent from it; remove the name from one of the two"
        elif line in dead:
            why = "has died; remove the name"
        elif step < spans[line][0]:
            why = (
                f"only enters in scene {spans[line][0] + 1}; remove the name, or extend the line with `from`"
            )
        elif step > spans[line][1]:
            why = f"left in scene {spans[line][1] + 1}; remove the name, or extend the line with `until`"
        else:
            continue
        report.error(name, f"`order` of {scene} names {quote(line)}, who {why}")
