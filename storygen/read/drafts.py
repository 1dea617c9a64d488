"""Whether a broken file has a `draft` that is not plainly false, so that no typo keeps it published."""

import re
from pathlib import Path

from storygen.model.diagnostics import ContentError
from storygen.read import limits, values
from storygen.read.decoding import marked_encoding
from storygen.read.nodes import Mapping, Origin
from storygen.read.report import Report
from storygen.read.site_root import is_yaml
from storygen.read.unicode import key_form, normalise, printable
from storygen.read.yaml_nodes import parse_yaml

# A line that begins with a key: its indent, the key, and its value if that is one word.
_KEY_LINE = re.compile(
    r"""^( *)["']?(\w[\w -]*)["']?[ \t]*:(?:[ \t]*["']?(\w+)["']?[ \t,]*(?:#|$))?""", re.MULTILINE
)


def says_draft(path: Path) -> bool:
    try:
        if not is_yaml(path.name) or not path.is_file():  # opening a named pipe would wait for ever
            return False
        with path.open("rb") as file:
            data = file.read(limits.YAML_BYTES)
    except OSError:
        return False
    text = printable(normalise(data.decode(marked_encoding(data) or "utf-8", "replace")))
    if "draft" not in text.casefold():
        return False
    try:
        top = parse_yaml(Origin(path.name, text), Report()).root
        pairs = top.pairs if isinstance(top, Mapping) else []
        return any(
            values.truth(value, Report(), default=True)
            for key, value in pairs
            if key_form(key.value) == "draft"
        )
    except ContentError:
        # The keys at the top level are those that stand as far left as the first.
        lines = _KEY_LINE.findall(text)
        top_level = ((key, word) for indent, key, word in lines if len(indent) <= len(lines[0][0]))
        return any(
            values.TRUTHS.get(word.casefold(), True) for key, word in top_level if key_form(key) == "draft"
        )
