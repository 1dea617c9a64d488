"""The JSON that d3-layout-narrative is fed with."""

import re

from storygen.read import values
from storygen.read.nodes import Fields, Mapping, Node, Sequence, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, listing, quote
from storygen.read.sizes import check_steps
from storygen.read.sources.json_values import foreign_color, members, required
from storygen.read.sources.source import Source

_LABELS = ("title", "chapter", "location")
_CAST_KEYS = ("characters", "character_ids", "characterids", "cast", "with")
_NUMBER = re.compile(r"-?[0-9]{1,18}(?:\.[0-9]+)?")
_LONGEST_TITLE = 80  # letters; a longer text is a note


def read(source: Source) -> RawDocument:
    report, top = source.report, source.json
    given = members(top, report, '"characters" and "scenes"')
    cast, by_index = _read_cast(required(given, "characters", top, report), report)
    seen: set[str] = set()
    nodes = values.items(required(given, "scenes", top, report), report, "scenes")
    check_steps("story", len(cast), len(nodes), top, report)
    entries = _by_start([(node, _scene_keys(node, report)) for node in nodes])
    ids = _ways_to_name(cast, by_index, [keys["characters"] for _, keys in entries])
    scenes = [scene for node, keys in entries if (scene := _read_scene(node, keys, ids, seen, report))]
    if unseen := [name for name in cast if name not in seen]:
        names = listing(map(quote, unseen), "and", 5)
        report.warn(cast[unseen[0]], f"those who are in no scene have no line: {names}")
    return RawDocument(
        "story", top, sourced={"characters": top.mapping(cast), "scenes": top.sequence(scenes)}
    )


def _read_cast(node: Node, report: Report) -> tuple[dict[str, Node], dict[str, str]]:
    """The characters, and the id at each index."""
    cast: dict[str, Node] = {}
    by_index: dict[str, str] = {}
    for index, entry in enumerate(values.items(node, report, "characters")):
        given = {"id": entry} if isinstance(entry, Text) else members(entry, report, "a character")
        name = values.name(given.get("id") or given.get("name"), report)
        if not name:
            report.warn(entry, "this character has no id, so is left out")
        elif name in cast:
            report.warn(
                entry, f"the id {quote(name)} is taken on line {cast[name].line}, so this one is left out"
            )
        else:
            by_index[str(index)] = name
            color = foreign_color(given.get("color"), report)
            cast[name] = entry.mapping(
                {"name": given.get("name"), "group": given.get("affiliation"), "color": color}
            )
    return cast, by_index


def _ways_to_name(cast: dict[str, Node], by_index: dict[str, str], lists: list[Node]) -> dict[str, str]:
    """The library takes an index into the cast. Where ids are numbers too, the way that fits counts."""
    by_id = {name: name for name in cast}
    if not any(map(str.isdigit, cast)):
        return by_index | by_id
    entries = [entry for each in lists if isinstance(each, Sequence) for entry in each.items]
    used = {entry.value for entry in entries if isinstance(entry, Text)}
    are_indices = all(isinstance(entry, Text) for entry in entries) and used <= by_index.keys()
    return by_index if are_indices and not used <= by_id.keys() else by_id


def _scene_keys(node: Node, report: Report) -> Fields:
    """A list of ids or, as the library itself takes it, an object with `characters`."""
    given = members(node, report, "a scene") if isinstance(node, Mapping) else {"characters": node}
    key = next((key for key in _CAST_KEYS if key in given), None)
    if not key:
        found = listing(map(quote, given), "and")
        report.stop(
            node, f'"characters" is missing from this scene, whose keys are {found}; add it, or rename one'
        )
    return given | {"characters": given[key]}


def _by_start(scenes: list[tuple[Node, Fields]]) -> list[tuple[Node, Fields]]:
    """As in the library, a scene without `start` begins when the durations of those before it are over."""

    def number(node: Node | None, default: float) -> float:
        return float(node.value) if isinstance(node, Text) and _NUMBER.fullmatch(node.value) else default

    starts, elapsed = {}, 1.0
    for node, keys in scenes:
        starts[node] = number(keys.get("start"), elapsed)
        elapsed += max(number(keys.get("duration"), 1), 0)
    return sorted(scenes, key=lambda scene: starts[scene[0]])


def _read_scene(
    node: Node, given: Fields, ids: dict[str, str], seen: set[str], report: Report
) -> Node | None:
    listed = given["characters"]
    present: list[Node] = []
    for entry in values.items(listed, report, "ids"):
        name = values.name(
            (entry.get("id") or entry.get("name")) if isinstance(entry, Mapping) else entry, report
        )
        if name in ids:
            present.append(entry.text(ids[name]))
            seen.add(ids[name])
        elif name:
            advice = report.suggest(name, ids, 'add it to "characters"')
            report.warn(entry, f"the id {quote(name)} is not declared, so is left out{advice}")
        else:
            report.warn(entry, "this id is empty, so is left out")
    if not present:
        if isinstance(listed, Sequence) or values.is_blank(listed):
            report.warn(node, "this scene has no character, so is left out")
        return None
    labels = {key: label for key in _LABELS if isinstance(label := given.get(key), Text)}
    if isinstance(told := given.get("description"), Text):
        labels["note" if "title" in labels or len(told.value) > _LONGEST_TITLE else "title"] = told
    return node.mapping({"with": node.sequence(present), **labels})
