"""The `layout:` block."""

from dataclasses import fields
from typing import get_args

from storygen.model.options import EFFORTS, OBJECTIVES, Axis, LayoutOptions, Objective, Paper, Spacing
from storygen.read import limits, values
from storygen.read.nodes import Node, Text
from storygen.read.report import Report, quote

LAYOUT_KEYS = tuple(field.name for field in fields(LayoutOptions))
SPACING_KEYS = ("together", "apart")


def read_options(node: Node | None, defaults: LayoutOptions, report: Report) -> LayoutOptions:
    given = values.fields(node, LAYOUT_KEYS, report, "`layout`")
    if not given:
        return defaults
    return LayoutOptions(
        objectives=_objectives(given.get("objectives"), report) or defaults.objectives,
        spacing=_spacing(given.get("spacing"), defaults.spacing, report),
        min_radius=_length(given.get("min_radius"), report) or defaults.min_radius,
        effort=values.choice(given.get("effort"), EFFORTS, report, "effort") or defaults.effort,
        straight_trips=values.truth(given.get("straight_trips"), report, defaults.straight_trips),
        axis=values.choice(given.get("axis"), get_args(Axis), report, "axis") or defaults.axis,
        paper=values.choice(given.get("paper"), get_args(Paper), report, "paper size") or defaults.paper,
        break_after=_break_after(given.get("break_after"), defaults.break_after, report),
        max_height=_max_height(given.get("max_height"), defaults.max_height, report),
    )


def _max_height(node: Node | None, default: float | None, report: Report) -> float | None:
    if isinstance(node, Text) and values.TRUTHS.get(node.value.casefold()) is False:
        return None
    return _length(node, report, "20, or off") or default


def _break_after(node: Node | None, default: int | None, report: Report) -> int | None:
    typed = values.text(node, report)
    if not node or not typed:
        return default
    if values.TRUTHS.get(typed.casefold()) is False:
        return 0
    if typed.isdecimal() and len(typed) < 10 and int(typed):
        return int(typed)
    report.error(node, f"{quote(typed)} is not a number of scenes; write a whole number such as 20, or off")
    return default


def _objectives(node: Node | None, report: Report) -> tuple[Objective, ...]:
    chosen: list[Objective] = []
    errors = report.errors
    for word in values.names(node, report):
        if word.value.casefold() == "centred":
            word = word.text("centered")
        objective = values.choice(word, OBJECTIVES, report, "objective")
        if objective in chosen:
            report.error(word, f"the objective {quote(word.value)} is listed twice; keep one")
        elif objective:
            chosen.append(objective)
    if node and not chosen and report.errors == errors:
        report.error(node, "`objectives` is empty; name at least one, as in [linear]")
    return tuple(chosen)


def _spacing(node: Node | None, default: Spacing, report: Report) -> Spacing:
    if isinstance(node, Text) and not values.is_blank(node):
        both = _length(node, report)
        return Spacing(both, both) if both else default
    given = values.fields(node, SPACING_KEYS, report, "`spacing`")
    return Spacing(
        _length(given.get("together"), report) or default.together,
        _length(given.get("apart"), report) or default.apart,
    )


def _length(node: Node | None, report: Report, example: str = "2 or 1.5") -> float | None:
    typed = values.text(node, report)
    if not node or not typed:
        return None
    try:
        number = float(typed)
    except ValueError:
        report.error(node, f"{quote(typed)} is not a number; write one such as {example}")
        return None
    if not limits.LEAST_LENGTH <= number <= limits.GREATEST_LENGTH:
        report.error(
            node,
            f"{quote(typed)} is out of range; write a positive number "
            f"from {limits.LEAST_LENGTH} to {limits.GREATEST_LENGTH:,}",
        )
        return None
    return int(number) if number.is_integer() else number  # 1 and 1.0 must give the same bytes
