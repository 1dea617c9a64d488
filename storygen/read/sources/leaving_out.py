"""The source option `leave_out`, which takes names out of any source's scenes."""

from fnmatch import fnmatchcase

from storygen.read import values
from storygen.read.nodes import Mapping, Node, Sequence, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, quote

_LISTS = ("with", "absent", "dies", "order")


def leave_out(raw: RawDocument, option: Node, report: Report) -> None:
    if raw.kind != "story":
        report.error(option, "`leave_out` names characters, and this source is a schedule; remove it")
        return
    scenes, cast = raw.sourced["scenes"], raw.sourced.get("characters")
    assert isinstance(scenes, Sequence)
    names = {name.value: name.value for scene in scenes.items for name in _names(scene, _LISTS)}
    for key, details in cast.pairs if isinstance(cast, Mapping) else ():
        name = details.get("name") if isinstance(details, Mapping) else None
        names[key.value] = name.value if isinstance(name, Text) else key.value
    unwanted = _matching(values.names(option, report, names), names, report)
    if isinstance(cast, Mapping):
        cast.pairs = [pair for pair in cast.pairs if pair[0].value not in unwanted]
    kept: list[Node] = []
    chapter = None
    for scene in scenes.items:
        assert isinstance(scene, Mapping)
        had_names = bool(_names(scene, ("with",)))
        _remove(scene, unwanted)
        if had_names and not _names(scene, ("with", "order")):
            chapter = scene.get("chapter") or chapter
            report.summary.add("Left out as scenes with nobody else in them", f"line {scene.line}")
            continue
        if chapter and not scene.get("chapter"):
            scene.pairs.append((chapter.text("chapter"), chapter))
        chapter = None
        kept.append(scene)
    scenes.items = kept


def _matching(patterns: list[Text], names: dict[str, str], report: Report) -> set[str]:
    """A pattern is an id or a name, in any letter case, and * stands for any text."""
    folded: dict[str, list[str]] = {}
    for line, name in names.items():
        for spelling in {line.casefold(), name.casefold()}:
            folded.setdefault(spelling, []).append(line)
    found = set()
    for pattern in patterns:
        wanted = pattern.value.casefold()
        spellings = [s for s in folded if fits(s, wanted)] if "*" in wanted else [wanted]
        lines = [line for spelling in spellings for line in folded.get(spelling, ())]
        said = (subject.casefold() for subjects in report.summary.remarks.values() for subject in subjects)
        # The reader may have dropped it already, or taken it for another's name.
        if not lines and not any(fits(subject, f'"{wanted}"*') for subject in said):
            advice = report.suggest(pattern.value, names.values())
            report.warn(pattern, f"the source has no name {quote(pattern.value)} to leave out{advice}")
        for line in lines:
            report.summary.add("Left out by `leave_out`", quote(names[line]))
        found.update(lines)
    return found


def fits(name: str, pattern: str) -> bool:
    return fnmatchcase(name, pattern.replace("[", "[[]").replace("?", "[?]"))


def _names(node: Node, keys: tuple[str, ...]) -> list[Text]:
    """Of a scene and its meetings."""
    found = []
    for key, value in node.pairs if isinstance(node, Mapping) else ():
        for item in value.items if isinstance(value, Sequence) else ():
            if key.value == "meetings":
                found += _names(item, keys)
            elif key.value in keys and isinstance(item, Text):
                found.append(item)
    return found


def _remove(node: Node, unwanted: set[str]) -> None:
    for key, value in node.pairs if isinstance(node, Mapping) else ():
        if isinstance(value, Sequence) and key.value == "meetings":
            for meeting in value.items:
                _remove(meeting, unwanted)
            value.items = [meeting for meeting in value.items if _names(meeting, ("with",))]
        elif isinstance(value, Sequence) and key.value in _LISTS:
            value.items = [
                name for name in value.items if isinstance(name, Text) and name.value not in unwanted
            ]
