"""The measures, type sizes and CSS of an overview."""

from storygen.draw.toolkit.text import TextStyle
from storygen.draw.toolkit.tints import Shade

WIDTH, HEIGHT = 1380, 800  # of the whole file; the width leaves a window of 1400 room for its scroll bar
BODY_HEIGHT = 540  # unless the rows would be too low for names
MARGIN = 16
LEAST_ROW, ROW, MOST_ROW = 13.8, 21, 26  # the least has room for a name
HALO = 7  # an area reaches this far beyond its lines

TINT = Shade("area", lightness=(0.935, 0.31), chroma=0.04, deeper=0.05)

NAME = TextStyle("lead-name", 12, bold=True)
SMALL_NAME = TextStyle("small-name", 10.5, bold=True)
PLACE = TextStyle("area-name", 11.5, bold=True)
SPOT = TextStyle("spot-name", 10.5)
CALLOUT = TextStyle("callout-title", 11)

CSS = "".join(style.css for style in (NAME, SMALL_NAME, PLACE, SPOT, CALLOUT)) + (
    ".figure .guess .stroke,.figure .guess.stroke{stroke-width:1.4;stroke-opacity:.42}"
    ".figure .seen{fill:none;stroke:currentColor;stroke-width:2;stroke-linecap:round}"
    ".figure .chief .seen{stroke-width:3.6}"
    ".figure .chief .stroke{stroke-width:2.2;stroke-opacity:.6}"
    ".figure .fading{fill:none;stroke:currentColor;stroke-width:1.6;stroke-linecap:round;stroke-opacity:.3}"
    f".figure .area{{stroke:currentColor;stroke-width:{2 * HALO};stroke-linejoin:round}}"
    ".figure .company{fill:var(--meeting);color:var(--meeting)}"
    ".figure .recalled{fill:none;stroke:var(--muted);stroke-dasharray:3 2.4;pointer-events:none}"
    ".figure .on-company{stroke:var(--meeting)}"
    ".figure .leader.own{stroke:currentColor;stroke-width:1}"
    ".figure .clearing.slim{stroke-width:5}"
    ".figure .turn{fill:var(--paper);stroke:var(--ink);stroke-width:1.1}"
)
