"""iStoryline: characters spend spans of time in sessions. Each stretch between two times is a scene."""

import math
from collections import Counter
from dataclasses import dataclass

from storygen.read import values
from storygen.read.nodes import Fields, Keys, Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, quote
from storygen.read.sizes import check_steps, check_unfolding
from storygen.read.sources.istoryline_files import Entry, from_json, from_xml
from storygen.read.sources.json_values import foreign_color, required
from storygen.read.sources.presence import absent_by_step
from storygen.read.sources.source import Source


@dataclass(slots=True)
class _Span:
    """The time that one character spends in one session."""

    name: Node
    start: float
    end: float
    session: str


def read(source: Source) -> RawDocument:
    report, top = source.report, Node(source.origin)
    is_xml = source.origin.text.lstrip().startswith("<")
    script = from_xml(source.origin, report) if is_xml else from_json(source.json, report)
    starts = (span.fields.get("start") for entry in script.characters for span in entry.spans)
    steps = len({start.value for start in starts if isinstance(start, Text)})
    check_steps("story", len(script.characters), steps, top, report)
    cast: Keys = {}
    spans: dict[str, list[_Span]] = {}
    for entry in script.characters:
        name = values.name(required(entry.fields, "Name", entry.place, report), report)
        if name in cast:
            report.warn(entry.place, f"there are two characters named {quote(name)}; they are drawn as one")
        cast.setdefault(
            name, entry.place.mapping({"color": foreign_color(entry.fields.get("color"), report)})
        )
        spans.setdefault(name, []).extend(
            span for each in entry.spans if (span := _read_span(each, name, report))
        )
        if not entry.spans:
            report.warn(entry.place, f"{quote(name)} has no span, so has no line")
    locations, declared = _read_locations(script.locations, report)
    scenes = _scenes(spans, locations, top, report)
    sourced: Fields = {
        "characters": top.mapping(cast),
        "locations": top.mapping(declared),
        "scenes": top.sequence(scenes),
    }
    return RawDocument("story", top, sourced=sourced)


def _read_span(entry: Entry, name: str, report: Report) -> _Span | None:
    start, end = (
        _number(required(entry.fields, key, entry.place, report), report) for key in ("Start", "End")
    )
    session = _session(required(entry.fields, "Session", entry.place, report), report)
    if start is None or end is None:
        return None
    if not session:
        report.error(entry.place, "this span's Session is empty; give it a number")
    if end <= start:
        report.warn(entry.place, f"this span of {quote(name)} does not end after it starts, so is left out")
        return None
    return _Span(entry.place.text(name), start, end, session)


def _number(node: Node, report: Report) -> float | None:
    typed = values.text(node, report)
    try:
        if math.isfinite(number := float(typed)):
            return number
    except ValueError:
        pass
    report.error(node, f"{quote(typed)} is not a number; Start and End take one such as 12")
    return None


def _session(node: Node, report: Report) -> str:
    typed = values.text(node, report)
    return (typed.removesuffix(".0").lstrip("0") or "0") if typed else ""


def _read_locations(entries: list[Entry], report: Report) -> tuple[dict[str, str], dict[str, Node]]:
    """The location of each session, where the last to list it wins, and the details of each location."""
    uses = Counter(values.name(entry.fields.get("name"), report) for entry in entries)
    locations: dict[str, str] = {}
    colors: dict[str, str] = {}
    parents: dict[str, str] = {}
    names: dict[Node, str] = {}
    for entry in entries:
        if values.text(entry.fields.get("visible"), report).casefold() == "false":
            continue
        name = values.name(entry.fields.get("name"), report)
        if uses[name] > 1 and entry.parent:  # two castles may each have a "Gate"
            name = f"{values.name(entry.parent.fields.get('name'), report)}: {name}"
        names[entry.place] = name
        parents.setdefault(name, names.get(entry.parent.place, "") if entry.parent else "")
        colors[name] = foreign_color(entry.fields.get("color"), report) if name else ""
        for session in values.names(entry.fields.get("sessions"), report):
            locations[_session(session, report)] = name
    return locations, {
        name: place.mapping({"color": colors[name], "within": parents[name]})
        for place, name in names.items()
        if name
    }


def _scenes(
    spans: dict[str, list[_Span]], locations: dict[str, str], top: Node, report: Report
) -> list[Node]:
    times = sorted({time for own in spans.values() for span in own for time in (span.start, span.end)})
    check_steps("story", len(spans), len(times) - 1, top, report)
    index = {time: step for step, time in enumerate(times)}
    check_unfolding(sum(index[s.end] - index[s.start] for own in spans.values() for s in own), top, report)
    sessions: list[dict[str, list[Node]]] = [{} for _ in times[1:]]
    present: dict[str, list[int]] = {}
    for name, own in spans.items():
        at: dict[int, _Span] = {}
        for span in own:
            steps = range(index[span.start], index[span.end])
            if other := next((at[t] for t in steps if t in at and at[t].session != span.session), None):
                report.warn(
                    span.name,
                    f"{quote(name)} is in two sessions at once (the other is on line {other.name.line}); "
                    "this one counts, as in iStoryline",
                )
            at.update(dict.fromkeys(steps, span))
        for step, span in at.items():
            sessions[step].setdefault(span.session, []).append(span.name)
        present[name] = sorted(at)

    absent = absent_by_step(present, top, report)
    scenes: list[Node] = []
    for step, groups in enumerate(sessions):
        meetings = [
            names[0].mapping({"with": names[0].sequence(names), "location": locations.get(session)})
            for session, names in groups.items()
        ]
        if meetings:
            keys = {"meetings": top.sequence(meetings), "absent": top.sequence(absent.get(step, []))}
            scenes.append(meetings[0].mapping(keys))
    return scenes
