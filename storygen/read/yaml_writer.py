"""YAML as a person would type it: an entry to a line, and quotes only where some reader needs them."""

import json
import re

Value = str | list["Value"] | dict[str, "Value"]

_WIDTH = 110  # letters in a line
_PLAIN = re.compile(r"\w(?:[^:#,\[\]{}?\"\n\\]|(?<=\d):(?=\d))*(?<! )")
# We read these as text, but editors and other programs would not.
_NOT_TEXT = re.compile(
    r"true|false|yes|no|on|off|null|0[\d_]+|0[xob]\w+|\d[\d_]*(\.[\d_]*|_[\d_]*|\.?\d*e[-+]?\d+)", re.I
)
_ONE_TO_A_LINE = ("characters", "locations", "stations", "units", "trips")


class Bare(str):
    """A number or a truth value that is meant as one, so takes no quotes."""


def write_yaml(keys: dict[str, Value]) -> str:
    """Keys with empty values are left out, except for the names in the lists of _ONE_TO_A_LINE."""
    lines: list[str] = []
    for key, value in _filled(keys).items():
        if key in _ONE_TO_A_LINE and isinstance(value, dict):
            lines += [
                "",
                f"{key}:",
                *(f"  {flow(name)}: {flow(v) if v else '{}'}" for name, v in value.items()),
            ]
        elif key in _ONE_TO_A_LINE and isinstance(value, list):
            lines += ["", f"{key}:", *(f"  - {flow(item)}" for item in value)]
        elif key == "scenes" and isinstance(value, list):
            lines += ["", f"{key}:", *(line for scene in value for line in _item(scene, "  "))]
        else:
            lines += _entry(key, value, "")
    return "\n".join(lines) + "\n"


def _entry(key: str, value: Value, indent: str) -> list[str]:
    if isinstance(value, list) and key == "meetings":
        return [f"{indent}{key}:", *(f"{indent}  - {flow(item)}" for item in value)]
    if isinstance(value, str) and "\n" in value:
        return [f"{indent}{key}: |-", *(f"{indent}  {line}".rstrip() for line in value.split("\n"))]
    return [f"{indent}{key}: {flow(value)}"]


def _item(value: Value, indent: str) -> list[str]:
    line = f"{indent}- {flow(value)}"
    if not isinstance(value, dict) or not (value.get("meetings") or len(line) > _WIDTH or "\\n" in line):
        return [line]
    first, *rest = (line for key, part in _filled(value).items() for line in _entry(key, part, indent + "  "))
    return [f"{indent}- {first.lstrip()}", *rest]


def flow(value: Value) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{flow(key)}: {flow(part)}' for key, part in _filled(value).items())}}}"
    if _PLAIN.fullmatch(value) and (isinstance(value, Bare) or not _NOT_TEXT.fullmatch(value)):
        return value
    return json.dumps(value, ensure_ascii=False)


def _filled(keys: dict[str, Value]) -> dict[str, Value]:
    return {key: value for key, value in keys.items() if value}


def shortened(keys: dict[str, Value], main: str) -> Value:
    """The value of `main` alone, where a mapping with no other key may be written as that."""
    filled = _filled(keys)
    return keys[main] if filled.keys() <= {main} else filled
