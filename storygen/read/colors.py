"""CSS colours as #rrggbb."""

import math
import re

from storygen.read import values
from storygen.read.nodes import Node
from storygen.read.report import Report, quote

_LONGEST = 80  # letters; no colour needs more, and the parser is spared a long text


def read_color(node: Node | None, report: Report) -> str:
    typed = values.text(node, report)
    if not node or not typed:
        return ""
    if color := css_color(typed):
        return color
    from tinycss2.color3 import _COLOR_KEYWORDS

    advice = 'write an opaque CSS colour, such as crimson, "#dc143c" or "rgb(220, 20, 60)"'
    names = [name for name in _COLOR_KEYWORDS if name not in ("transparent", "currentcolor")]
    report.error(node, f"{quote(typed)} is not a colour{report.suggest(typed, names, advice)}")
    return ""


def css_color(typed: str) -> str:
    """The colour as #rrggbb, or an empty string if it is none or lets what is behind it show."""
    typed = typed.lower()
    if re.fullmatch("#?[0-9a-f]{6}", typed):
        return "#" + typed[-6:]
    if len(typed) > _LONGEST:
        return ""
    from tinycss2.color4 import Color, parse_color

    try:
        color = parse_color(typed if "(" in typed else typed.replace(" ", ""))
        if not isinstance(color, Color) or color.alpha != 1 or color.space not in ("srgb", "hsl", "hwb"):
            return ""
        channels = color.to("srgb").coordinates
        return "#" + "".join(f"{math.floor(min(max(c or 0, 0), 1) * 255 + 0.5):02x}" for c in channels)
    except (ValueError, ArithmeticError, IndexError):  # tinycss2 trips over empty or endless arguments
        return ""
