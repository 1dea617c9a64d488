"""What GraphBase books and NarratiViz master files share: a cast, a blank line, then a line per step."""

import re
import unicodedata
from dataclasses import dataclass

from storygen.read import limits, values
from storygen.read.nodes import Keys, Mapping, Node, Origin, Text
from storygen.read.report import Report, quote
from storygen.read.sizes import check_steps, check_values, distinct_parts

_CAST_LINE = re.compile(r"\s*([^\s,;:]+)\s+([^,]*)")
_GROUP = re.compile(r"[^;]+")
_CODE = re.compile(r"[^,;\s]+")
_TEX_ACCENT = re.compile(r"""\\(?:([`'^"~=.])|([cvuH])(?=[ {])) ?(?:\{\\?([A-Za-z])\}|\\?([A-Za-z]))""")
_ACCENTS = dict(
    zip("`'^\"~=.cvuH", "\u0300\u0301\u0302\u0308\u0303\u0304\u0307\u0327\u030c\u0306\u030b", strict=True)
)


@dataclass(slots=True)
class Step:
    """A line after the cast."""

    parts: list[Text]  # between its colons
    comment: Text | None  # on the line above


@dataclass(slots=True)
class Book:
    """The cast and the steps of a file in either format."""

    names: dict[str, Text]  # by code
    steps: list[Step]
    report: Report

    def groups(self, part: Text) -> list[list[Text]]:
        """`A,B;C` as lists of declared codes."""
        groups = []
        for group in values.split(part, _GROUP):
            codes = values.split(group, _CODE)
            for code in codes:
                if code.value not in self.names:
                    advice = self.report.suggest(code.value, self.names, "add a line for it to the cast")
                    self.report.error(code, f"unknown character {quote(code.value)}{advice}")
            groups.append([code for code in codes if code.value in self.names])
        return groups

    def check_size(self, parts: list[Text], steps: int, place: Node) -> None:
        """`parts` hold the groups of all steps."""
        check_steps("story", distinct_parts((part.value for part in parts), _CODE), steps, place, self.report)

    def cast(self, place: Node, more: dict[str, Keys]) -> Mapping:
        """The `characters` of a story, with `more` keys for some."""
        return place.mapping(
            {code: name.mapping({"name": name, **more.get(code, {})}) for code, name in self.names.items()}
        )


def book_format(origin: Origin) -> str:
    """Which of the two a text is, or an empty string: its first step must begin with a code of its cast."""
    codes = set()
    for line in origin.text[: limits.MB].split("\n"):
        if line.lstrip().startswith("*") or not line.strip():
            continue
        step = re.fullmatch(r"[^:]*+:\s*+([^\s,;:]++)[^:]*+(:[^:]*+)?", line)
        if step and step[1] in codes:
            return "master" if step[2] else "graphbase"
        if (entry := _CAST_LINE.match(line)) and entry[1].isalnum():
            codes.add(entry[1])
        elif ":" in line or not codes:
            break
    return "graphbase" if "Stanford GraphBase" in origin.text[:200] else ""


def read_book(origin: Origin, report: Report) -> Book:
    book = Book({}, [], report)
    if origin.text.count("\n") > limits.ENTRIES:
        report.stop(Node(origin), f"the file has more than the limit of {limits.ENTRIES:,} lines; split it")
    check_values(origin, ",;:", report, limits.TABLE_VALUES)
    in_cast = True
    comment = None
    for number, line in enumerate(origin.lines, 1):
        whole = Text(origin, number, 1, line)
        if line.lstrip().startswith("*"):
            comment = whole.text(line.lstrip()[1:])
            continue
        if not line.strip():
            in_cast = in_cast and not book.names
        elif in_cast:
            _add_character(book, whole, report)
        else:
            book.steps.append(Step(_between_colons(whole), comment))
        comment = None
    if not book.steps:
        report.stop(Node(origin), "expected the cast, a blank line, and then lines such as 1:AA,BB;CC")
    return book


def _add_character(book: Book, line: Text, report: Report) -> None:
    entry = _CAST_LINE.match(line.value + " ")
    if not entry:
        report.stop(line, "expected a character, as in `AN Anna, wife of AL`; a blank line must end the cast")
    if entry[1] in book.names:
        report.error(
            line, f"the code {quote(entry[1])} is taken on line {book.names[entry[1]].line}; choose another"
        )
    book.names.setdefault(entry[1], line.text(_without_tex(entry[2].strip())))


def _between_colons(line: Text) -> list[Text]:
    parts, column = [], 1
    for part in line.value.split(":", 3):
        parts.append(Text(line.origin, line.line, column, part))
        column += len(part) + 1
    return parts


def _without_tex(name: str) -> str:
    accented = _TEX_ACCENT.sub(lambda m: (m[3] or m[4]) + _ACCENTS[m[1] or m[2]], name)
    return unicodedata.normalize("NFC", accented)
