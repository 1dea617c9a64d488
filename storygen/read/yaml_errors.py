"""The YAML parser's complaints, as their cause and what to write."""

import re
from contextlib import suppress

import yaml

from storygen.read import limits
from storygen.read.nodes import Node, Origin

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

_BARE_COLOR = re.compile(r":\s+(#[0-9a-fA-F]{3,8})\b")
_CURLY_QUOTE = re.compile(r"[:,\[{-]\s*[“„‘]")
# Further in, a fence may be part of a note.
_FENCE = re.compile(r"^ ?(```|~~~)[`~]*+ *+[\w.-]*+ *+$|\A\s*+(?=```)", re.MULTILINE)
_UNCLOSED = {
    "flow sequence": "the list that opens with [ on line {} needs commas between items and a closing ]",
    "flow mapping": "the mapping that opens with {{ on line {} needs commas between entries and a closing }}",
    "quoted scalar": "the text in quotes that begins on line {} needs a closing quote, "
    "and a \\ in double quotes must be doubled",
}
_NEEDS_QUOTES = "; text that holds : , [ ] { } or ? needs quotes"
_BRACKETS = {"[": ("]", "flow sequence"), "{": ("}", "flow mapping")}


def explain_fence(origin: Origin) -> tuple[Node, str] | None:
    """YAML that was copied from a chat or a web page may have brought its Markdown along."""
    fence = _FENCE.search(origin.text)
    if not fence:
        return None
    return Node(origin, origin.text.count("\n", 0, fence.start()) + 1), (
        f"{fence[1] or '```'} is a Markdown code fence, which is no part of the YAML; "
        "delete the fences and any text outside them"
    )


def explain(error: yaml.YAMLError, origin: Origin) -> tuple[Node, str]:
    if not isinstance(error, yaml.MarkedYAMLError) or not error.problem_mark:
        return Node(origin), f"this is not valid YAML: {error}"
    problem, context = error.problem or "", error.context or ""
    mark, opening = error.problem_mark, error.context_mark or error.problem_mark
    place = Node(origin, mark.line + 1, mark.column + 1)
    start = Node(origin, opening.line + 1, opening.column + 1)
    line = origin.line(place.line)
    rest = line[mark.column :]

    if "nesting depth" in problem:  # libyaml looks ahead, so can meet its own limit before ours
        return place, limits.TOO_DEEP
    if fenced := explain_fence(origin):
        return fenced
    if rest.startswith("\t") or "\t" in line[: len(line) - len(line.lstrip())]:
        place.column = line.index("\t") + 1
        return place, "YAML does not allow a tab in indentation; write spaces instead"
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>")) or "\n<<<<<<< " in f"\n{origin.text}":
        return place, "the file holds an unfinished merge; keep one side and delete the <<<<<<< markers"
    if "flow" in context and (color := _BARE_COLOR.search(origin.line(start.line))):
        start.column = color.start(1) + 1
        return start, f'YAML reads {color[1]} as a comment; write "{color[1]}" in quotes'
    if "quoted" not in context and (unclosed := _explain_open_bracket(place)):
        return unclosed
    if _CURLY_QUOTE.search(line):
        return place, 'YAML does not take curly quotes for quotes; write straight ones: "..."'
    if "Unicode character escape" in problem:
        return place, "this \\u escape stands for no character, or for half of one; type the character itself"
    for kind, advice in _UNCLOSED.items():
        if kind in context:
            more = _NEEDS_QUOTES * ("flow" in kind)
            return (place if place.line == start.line else start), advice.format(start.line) + more
    if "simple key" in context:
        return start, "expected `key: value` here, with a space after the colon"
    if "mapping values" in problem:
        return place, (
            "YAML reads this colon as the end of a key; put text that holds a colon in quotes, "
            "or indent this line like its neighbours"
        )
    if rest[:1] in tuple("@`%*&!|>") or re.search("anchor|alias|tag|block scalar", context):
        return place, f"this is not valid YAML ({problem}); put text that begins with a symbol in quotes"
    if "block" in context and line[: mark.column].strip():
        return place, "more follows a closing quote or bracket; put the whole text in quotes"
    if "block" in context:
        return place, (
            f"this line does not fit the block that begins on line {start.line}; "
            "indent it like its neighbours, and begin each item of a list with `- `"
        )
    return place, f"this is not valid YAML: {problem}"


def _explain_open_bracket(place: Node) -> tuple[Node, str] | None:
    """The parser reads on after a half-typed list, and stumbles over a later line that is in order."""
    origin, opened = place.origin, list[Node]()
    earlier = origin.text.split("\n", place.line)[: place.line - 1]
    before = "\n".join([*earlier, origin.line(place.line)[: place.column - 1]])
    with suppress(yaml.YAMLError):
        for token in yaml.scan(before, Loader=LOADER):
            if isinstance(token, yaml.FlowSequenceStartToken | yaml.FlowMappingStartToken):
                opened.append(Node(origin, token.start_mark.line + 1, token.start_mark.column + 1))
            elif isinstance(token, yaml.FlowSequenceEndToken | yaml.FlowMappingEndToken):
                del opened[-1:]
    if not opened or (start := opened[-1]).line == place.line:
        return None
    bracket = origin.line(start.line)[start.column - 1 : start.column]
    closer, kind = _BRACKETS.get(bracket, ("", ""))
    if not kind or origin.text.count(bracket) <= origin.text.count(closer):
        return None  # it is closed further on, so the fault does lie within it
    return start, _UNCLOSED[kind].format(start.line) + _NEEDS_QUOTES
