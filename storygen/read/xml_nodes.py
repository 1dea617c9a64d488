"""XML, read safely: no entity is expanded, nothing outside the file is fetched, and nesting has a limit."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from storygen.read import limits
from storygen.read.nodes import Node, Origin
from storygen.read.report import Report
from storygen.read.sizes import check_values

_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]++:)?([\w.-]+)", re.DOTALL)


@dataclass(slots=True, eq=False)
class Element(Node):
    """An XML element that knows where it stands."""

    tag: str = ""  # in lower case and without its prefix, as are the names of the attributes
    attributes: dict[str, str] = field(default_factory=dict)
    content: list["Element | str"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def children(self, *tags: str) -> Iterator["Element"]:
        return (part for part in self.content if isinstance(part, Element) and (not tags or part.tag in tags))

    def find(self, *tags: str) -> list["Element"]:
        """At any depth, but not one within another."""
        found = []
        for part in self.content:
            if not isinstance(part, str):
                found += [part] if part.tag in tags else part.find(*tags)
        return found


def root_tag(origin: Origin) -> str:
    return next((found[1] for found in _ROOT.finditer(origin.text) if found[1]), "").casefold()


def parse_xml(origin: Origin, report: Report) -> Element:
    check_values(origin, "<=", report)
    stack = [Element(origin)]

    def start(element: Element) -> None:
        stack[-1].content.append(element)
        stack.append(element)

    stream_xml(origin, report, start, stack.pop, lambda text: stack[-1].content.append(text))
    return next(stack[0].children())


def stream_xml(
    origin: Origin,
    report: Report,
    start: Callable[[Element], object],
    end: Callable[[], object],
    text: Callable[[str], object] | None = None,
) -> None:
    """Calls `start` with each element, which has no content yet, and `end` where it closes."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.specified_attributes = True  # a long default in a DTD would be copied to every element
    depth = 0

    def on_start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        plain = {_local(key): value for key, value in attributes.items()} if attributes else attributes
        element = Element(
            origin, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1, _local(tag), plain
        )
        if depth > limits.NESTING:
            report.stop(element, limits.TOO_DEEP)
        start(element)

    def on_end(_: str) -> None:
        nonlocal depth
        depth -= 1
        end()

    def refuse_entity(*_: object) -> None:
        report.stop(
            Node(origin, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1),
            "entities are not expanded (the limit is none); write their text out, and remove <!ENTITY>",
        )

    parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = refuse_entity
    try:
        # expat takes nothing before the declaration, where people leave blank lines.
        parser.Parse(re.sub(r"\A(\s+)(<\?xml[^>\n]*>)", r"\2\1", origin.text), True)
    except expat.ExpatError as error:
        report.stop(
            Node(origin, error.lineno, error.offset + 1),
            f"this is not valid XML ({expat.ErrorString(error.code)}); close every tag, put values in "
            "straight quotes, and write & as &amp; and < as &lt;",
        )


@lru_cache(maxsize=1024)  # a large file repeats few names very often
def _local(name: str) -> str:
    return name.rpartition(":")[2].casefold()
