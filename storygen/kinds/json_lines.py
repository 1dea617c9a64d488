"""JSON with a line for each item of a list, so that a file can be read and compared."""

import json
from collections.abc import Iterable

text = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode


def array(items: Iterable[str]) -> str:
    return "[\n" + ",\n".join(items) + "\n]"


def file(heading: dict[str, object], lists: dict[str, list[object]]) -> bytes:
    """An object with the heading's keys on its first line."""
    parts = "".join(f',"{name}":{array(map(text, items))}' for name, items in lists.items())
    return (text(heading).removesuffix("}") + parts + "}\n").encode("utf-8", "backslashreplace")
