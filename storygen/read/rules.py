"""The `rules:` block, of a schedule or of a site."""

import re
from dataclasses import fields, replace
from typing import Any

from storygen.model.rules import Limit, Rules
from storygen.read import values
from storygen.read.nodes import Fields, Mapping, Node, Text
from storygen.read.report import Report, quote

RULE_KEYS = tuple(field.name for field in fields(Rules))
LIMIT_KEYS = ("default", "stations", "types", "activities")
CHOICES = {"overlaps": ("error", "warn"), "jumps": ("warn", "allow")}
_MINUTES = ("minutes", r"m|mins?\.?|minutes?")
_MEASURES = {
    "turnaround": _MINUTES,
    "coupling": _MINUTES,
    "uncoupling": _MINUTES,
    "max_units": ("units", "units?"),
    "maintenance_km": ("kilometres", "km"),
    "maintenance_hours": ("hours", "h|hours?"),
}
_OFF = ("off", "none", "false", "no")


def rule_nodes(node: Node | None, report: Report) -> Fields:
    return values.fields(node, RULE_KEYS, report, "`rules`")


def read_rules(given: Fields, defaults: Rules, report: Report) -> Rules:
    """A rule that is given replaces the whole of its default."""
    read: dict[str, Any] = {}
    for key, node in given.items():
        if values.is_blank(node):
            continue
        if key not in CHOICES:
            read[key] = _limit(key, node, report)
        elif word := values.choice(node, CHOICES[key], report, f"way to treat {key}"):
            read[key] = word
    return replace(defaults, **read)


def named_in(node: Node, part: str, report: Report) -> list[Text]:
    """The stations or types that a rule names."""
    listed = node.get(part) if isinstance(node, Mapping) else None
    return [name for name, _ in values.entries(listed, report, "")] if isinstance(listed, Mapping) else []


def _limit(key: str, node: Node, report: Report) -> Limit:
    if isinstance(node, Text):
        return Limit() if node.value.casefold() in _OFF else Limit(_number(key, node, report))
    # Maintenance is due wherever the unit is.
    unknown = "stations" if key.startswith("maintenance") else "activities"
    known = [part for part in LIMIT_KEYS if part != unknown]
    given = values.fields(node, known, report, f"`{key}`")

    def listed(part: str) -> tuple[tuple[str, float], ...]:
        entries = values.entries(given.get(part), report, f"`{part}: {{NAME: 5}}`")
        return tuple((name.value, _number(key, value, report)) for name, value in entries)

    default = _number(key, given["default"], report) if "default" in given else None
    activities = tuple(name.value for name in values.names(given.get("activities"), report))
    limit = Limit(default, listed("stations"), listed("types"), activities)
    if activities and not limit:
        report.error(node, f"`{key}` names activities but no limit; add one, as in `default: 5000`")
    return limit


def _number(key: str, node: Node, report: Report) -> float:
    measure, suffix = _MEASURES[key]
    typed = values.text(node, report)
    digits = "[1-9][0-9]{0,8}" if key == "max_units" else r"[0-9]{1,9}(?:\.[0-9]{1,9}|,[0-9]{1,2})?"
    if number := re.fullmatch(f"({digits}) ?(?:{suffix})?", typed, re.IGNORECASE):
        return float(number[1].replace(",", "."))
    if isinstance(node, Text):
        report.error(node, f"`{key}` takes a number of {measure}, such as 5, and not {quote(typed)}")
    return 0
