"""Sizes, type and colours of a schedule's drawing, in pixels."""

from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.text import TextStyle

ROW = 32  # the least distance between lines: room for a row of text on each side of each
SLOT = 7.6  # from a line to the middle of the text above or below it
PAD = 14  # from a box's outer lines to its edge
SLIM_PAD = 4  # the same for a box too narrow to hold its train number
BRIEF_PAD = 6.5  # and for every box of a drawing in brief
INSET = 4  # from a box's side to its text
SPACE = 5  # between two labels
TAB = 2.5  # from a unit's name to the outline around it
SIGN = 5.5  # the radius of a coupling sign

SMALL = TextStyle("fact", 10)
TRAIN = TextStyle("train", 11, bold=True)
BRIEF_TRAIN = TextStyle("brief-train", 10, bold=True)
UNIT = TextStyle("unit", 11.5, bold=True)

_COLOURS = (
    Colour("service", "#dde5ed", "#303844"),
    Colour("maintenance", "#cfc19b", "#5c5238"),
    Colour("outline", "#7b8591", "#778190"),
)

# The kinds differ in outline, shade and bar, so a photocopy keeps them apart.
_CSS = "".join(style.css for style in (SMALL, TRAIN, BRIEF_TRAIN, UNIT)) + (
    ".figure .box{stroke:var(--outline);stroke-width:.8;fill:var(--service);fill-opacity:.62}"
    ".figure .box.empty{fill:var(--paper);stroke:var(--muted);stroke-dasharray:3 2}"
    ".figure .box.maintenance{fill:var(--maintenance);stroke:var(--ink);stroke-width:1.2}"
    ".figure .box.brief{fill-opacity:1}"
    ".figure .run{fill:none;stroke:currentColor;stroke-width:3.6}"
    ".figure .run.empty{stroke-width:3;stroke-dasharray:5 3.5}"
    ".figure .run.maintenance{stroke-width:3.4;stroke-dasharray:.1 5.5;stroke-linecap:round}"
    ".figure .run.guest{color:var(--outline);stroke-width:1.4}"
    ".figure .tab{fill:var(--paper);stroke:currentColor;stroke-width:.7}"
    ".figure .tab.guest{color:var(--outline)}"
    ".figure .erased{fill:none;stroke:var(--paper);stroke-width:3}"
    ".figure .open-end{fill:none;stroke:var(--paper);stroke-width:4}"
    ".figure .solid{fill:var(--ink);stroke:var(--paper);stroke-width:1}"
    ".figure .hollow{fill:var(--paper);stroke:var(--ink);stroke-width:1.2}"
    ".figure .alert{fill:var(--warning);stroke:var(--paper);stroke-width:1;stroke-linejoin:round}"
    ".figure .reversed{fill:none;stroke:var(--paper);stroke-width:1.5}"
)
STYLES = Styles(_CSS, _COLOURS)
