"""iStoryline's XML and JSON, as one shape."""

import re
from dataclasses import dataclass, field
from sys import intern

from storygen.read import limits, values
from storygen.read.nodes import Fields, Node, Origin
from storygen.read.report import Report
from storygen.read.sizes import check_steps, check_values
from storygen.read.sources.json_values import members, required
from storygen.read.xml_nodes import Element, stream_xml


@dataclass(slots=True)
class Entry:
    """A character, a span or a location."""

    place: Node
    fields: Fields  # by lower-case name
    spans: list["Entry"] = field(default_factory=list)  # of a character
    parent: "Entry | None" = None  # of a location


@dataclass(slots=True)
class Script:
    """All that an iStoryline file holds."""

    characters: list[Entry] = field(default_factory=list)
    locations: list[Entry] = field(default_factory=list)


def from_json(top: Node, report: Report) -> Script:
    node = required(members(top, report, "the story"), "Story", top, report)
    story = members(node, report, "the story")
    script = Script()
    for name, spans in values.entries(required(story, "Characters", node, report), report, '{"Anna": [...]}'):
        entries = [
            Entry(span, members(span, report, "a span")) for span in values.items(spans, report, "spans")
        ]
        script.characters.append(Entry(name, {"name": name}, entries))
    for name, sessions in values.entries(story.get("locations"), report, '{"Forest": [1, 2]}'):
        # The JSON has lost `Visible`; "All" is the XML's invisible root.
        visible = name.text(str(name.value != "All"))
        script.locations.append(Entry(name, {"name": name, "sessions": sessions, "visible": visible}))
    return script


def from_xml(origin: Origin, report: Report) -> Script:
    check_values(origin, "<=,", report)
    starts = set(re.findall(r'Start="([^"]*)"', origin.text))
    check_steps("story", origin.text.count("<Character "), len(starts), Node(origin), report)
    script = Script()
    stack: list[tuple[str, Entry]] = []

    def start(element: Element) -> None:
        place, tag = Node(origin, element.line, element.column), element.tag
        # Interned, since a large file repeats few numbers very often.
        entry = Entry(place, {key: place.text(intern(value)) for key, value in element.attributes.items()})
        outer_tag, outer = stack[-1] if stack else ("", entry)
        if tag == "character":
            script.characters.append(entry)
        elif tag == "location":
            entry.parent = outer if outer_tag == "location" else None
            script.locations.append(entry)
        elif tag == "span" and (owner := next((e for t, e in stack[::-1] if t == "character"), None)):
            owner.spans.append(entry)
        elif outer_tag == "characters" or (outer_tag == "character" and "start" in entry.fields):
            report.warn(
                place,
                f"expected <{'Span' if outer_tag == 'character' else 'Character'}> here, so this is left out",
            )
        stack.append((tag, entry))
        if len(script.characters) + len(script.locations) > limits.ENTRIES:
            report.stop(
                place, f"there are more than the limit of {limits.ENTRIES:,} characters and locations"
            )

    stream_xml(origin, report, start, stack.pop)
    if not script.characters:
        report.stop(
            Node(origin),
            "this XML is no iStoryline story: expected <Character> elements that hold <Span>s "
            "(a play must begin with <TEI>, and a screenplay with <FinalDraft>)",
        )
    return script
