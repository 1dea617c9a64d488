"""The measures, type sizes and CSS of a story's drawing."""

from storygen.draw.toolkit.legend import DEATH, ENTRANCE
from storygen.draw.toolkit.text import TextStyle
from storygen.draw.toolkit.tints import Shade

ROW = 19  # between neighbouring lines
SCENE = 13  # the width of a layer; odd, so that a hairline through its middle is sharp
BAND = 7.5  # a meeting's mark reaches this far beyond its outer lines
BAND_ALONE = 5.5  # and this far where it holds one line
STUB = 7  # a line starts and ends this far outside its first and last layer
SIGN = 5  # and the sign at its end reaches this much further
NAME_GAP = 7  # between a name and the start of its line
CLEARANCE = ROW / 2 - 0.2  # above and below a bend or a mark, so that those a row apart pass each other
MARGIN = 20  # left and right
HEADROOM = 34  # above and below the lines, enough for a caption
FLAG_WIDTHS = (76, 96, 120, 160, 220, 320)  # a title is wrapped to the first that keeps its words whole
FLAG_ROWS = 3

TINT = Shade("place", lightness=(0.905, 0.37), chroma=0.054, deeper=0.04)

NAME = TextStyle("name", 12, bold=True)
REPEAT = TextStyle("repeat", 11, bold=True)
CAPTION = TextStyle("caption", 10.5)
POINTER = TextStyle("pointer", 10.5)
TEXT_STYLES = (NAME, REPEAT, CAPTION, POINTER)

CSS = "".join(style.css for style in TEXT_STYLES) + (
    ".figure .lead .stroke{stroke-width:3.2}"
    ".figure .lead .casing{stroke-width:7}"
    ".figure .meeting{fill:var(--meeting);stroke:var(--ink);stroke-opacity:.36;stroke-width:.8}"
    ".figure .alone{stroke:none}"
    ".figure .flashback{stroke:var(--ink);stroke-opacity:.85;stroke-width:1.2;stroke-dasharray:3 2.4}"
    ".figure .on-meeting{stroke:var(--meeting)}"
    ".figure .absence{fill:var(--paper);stroke:currentColor;stroke-width:1.6}"
    ".figure .onward{fill:currentColor}"
    ".figure .bridge{fill:none;stroke:currentColor;stroke-width:2.4;stroke-linecap:round}"
    ".figure.raised .bridge{display:inline;stroke-dasharray:0 6}"
    ".figure .guide{fill:none;stroke:var(--muted);stroke-opacity:.55;stroke-dasharray:1 3}"
)

# For site_src/theme/cut.js, which draws a part of the story again.
MEASURES: dict[str, object] = {
    "row": ROW,
    "scene": SCENE,
    "band": BAND,
    "stub": STUB,
    "margin": MARGIN,
    "headroom": HEADROOM,
    "nameGap": NAME_GAP,
    "flagWidth": FLAG_WIDTHS[1],
    "flagRows": FLAG_ROWS,
    "name": NAME.measures,
    "entrance": ENTRANCE.shapes,
    "death": DEATH.shapes,
}
