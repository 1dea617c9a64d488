"""Looking things up in another program's JSON, whose other keys are none of our business."""

from storygen.read import values
from storygen.read.colors import css_color
from storygen.read.nodes import Fields, Mapping, Node
from storygen.read.report import Report, quote


def members(node: Node, report: Report, what: str) -> Fields:
    """An object's values by lower-case key."""
    if not isinstance(node, Mapping):
        report.stop(node, f"expected {what} here, as an object in {{ }}")
    return {key.value.casefold(): value for key, value in values.entries(node, report, "")}


def required(given: Fields, key: str, place: Node, report: Report) -> Node:
    if key.casefold() not in given:
        report.stop(place, f"{quote(key)} is missing here; add it, or export the file again")
    return given[key.casefold()]


def foreign_color(node: Node | None, report: Report) -> str:
    """Another program's colour is not worth refusing a file for."""
    typed = values.text(node, report)
    color = css_color(typed) if typed else ""
    if node and typed and not color:
        report.warn(node, f"{quote(typed)} is not an opaque CSS colour, so one is taken from the palette")
    return color
