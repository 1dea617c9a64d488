"""The characters that a file declares, and the other spellings that `also` gives them."""

from storygen.read import values
from storygen.read.known_names import KnownNames
from storygen.read.nodes import Text
from storygen.read.raw_document import Declaration, RawDocument, declarations
from storygen.read.report import Report, line_of, quote

CHARACTER_KEYS = ("name", "color", "group", "from", "until", "also")


def read_cast(raw: RawDocument, report: Report) -> KnownNames:
    declared = declarations(raw, "characters", CHARACTER_KEYS, report, "a character")
    spellings = _spellings(declared, report)
    for other, (line, _) in spellings.items():
        # What a source says of the other spelling holds where nothing else is said.
        if merged := declared.pop(other, None):
            kept = {key: node for key, node in merged.details.items() if key != "name"}
            declared[line].details = kept | declared[line].details
    cast = KnownNames("character", declared, raw.closes("characters") and bool(declared), report)
    cast.spellings = spellings
    return cast


def vouched_names(raw: RawDocument, report: Report) -> dict[str, str]:
    """Each name that the YAML file lists, and whose it is. A source must take these as they stand."""
    cast = read_cast(raw, report)
    return {line: line for line in cast.declared} | {
        other: line for other, (line, _) in cast.spellings.items()
    }


def _spellings(declared: dict[str, Declaration], report: Report) -> dict[str, tuple[str, Text]]:
    # Where a source has ids beside its names, as a play has, either will do.
    ids = {
        name.value.strip(): line
        for line, declaration in declared.items()
        if not declaration.own and isinstance(name := declaration.details.get("name"), Text)
    }
    found: dict[str, tuple[str, Text]] = {}
    for line, declaration in declared.items():
        node = declaration.details.get("also")
        for name in [] if values.is_blank(node) else values.names(node, report):
            other = name.value if name.value in declared else ids.get(name.value, name.value)
            if other == line:
                continue
            if other in declared and declared[other].own:
                report.error(
                    name,
                    f"{quote(other)} is a character of its own on {line_of(declared[other].key, name)}; "
                    f"remove that entry to make it a spelling of {quote(line)}",
                )
            elif (taken := found.setdefault(other, (line, name)))[0] != line:
                report.error(
                    name,
                    f"{quote(other)} is already a spelling of {quote(taken[0])} on "
                    f"{line_of(taken[1], name)}; keep one",
                )
    return found
