"""The board for the page, as a file that stands alone, and as the gallery's thumbnail."""

from itertools import chain
from typing import Any

from markupsafe import Markup

from storygen.draw.comparison.differences import Board, Differences
from storygen.draw.comparison.painter import COLOURS, STYLES, Painter, names_width, stacked
from storygen.draw.toolkit.elements import markup
from storygen.draw.toolkit.geometry import number, short
from storygen.draw.toolkit.legend import legend_of, legend_values
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour
from storygen.draw.toolkit.picture import HEADLINE, MARGIN, STANDFIRST, Composer, Picture
from storygen.draw.toolkit.stylesheet import file_css, page_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.toolkit.thumbnail import HEIGHT, WIDTH, stroked_thumbnail

_THUMBNAIL_ROWS = 14
_DOT = 8  # pixels more beside the names, for the dot of a change to a line itself


def _whole(board: Board) -> Painter:
    return Painter(board, board.breaks[0], board.breaks[-1], board.scale)


def board_values(board: Board) -> dict[str, Any]:
    """For templates/comparison.html, where each row is an SVG of its own so that it can be hidden."""
    painter = _whole(board)
    bodies = [[*painter.row(line)] for line in board.lines]
    rows = [
        {"track": track, "height": painter.height(track), "body": Markup(markup(body))}
        for track, body in zip(board.lines, bodies, strict=True)
    ]
    return {
        "css": Markup(page_css(STYLES)),
        "width": short(painter.width),
        "names_width": round(names_width(board.lines)) + _DOT * any(line.own for line in board.lines),
        "axis_height": painter.axis.height,
        "axis": Markup(markup(painter.axis.draw())),
        "grid": Markup(markup(painter.axis.grid(0, 1))),
        "rows": rows,
        "legend": legend_values(legend_of(chain(*bodies))),
        "note": board.note,
        "lanes": board.lanes,
    }


def board_picture(title: str, sides: str, differences: Differences) -> Picture:
    board, painter = differences.board, _whole(differences.board)
    indent = round(names_width(board.lines))
    page = Composer(indent + painter.width + 2 * MARGIN if board.changed else 0)
    page.write(HEADLINE, title, 16)
    page.write(STANDFIRST, differences.headline, 2)
    if differences.differs:
        figures = (
            "{} {} {} → {}".format(table.name, *row.cells).strip()
            for table in differences.figures.tables
            for row in table.rows
            if row.cells[-1]
        )
        page.write(SMALL_PRINT, dotted(sides, *figures), 4, "muted")
    page.write(SMALL_PRINT, " ".join([*differences.remarks, *differences.omissions]), 4, "muted")
    if board.changed:
        elements, height = stacked(painter, board.lines, indent)
        page.legend(legend_of(elements))
        page.write(SMALL_PRINT, board.note, 4, "muted")
        page.y += 10
        page.insert(elements, height, MARGIN)
    return page.picture(title, differences.headline, file_css(STYLES))


def board_thumbnail(board: Board) -> Picture:
    tracks = sorted(board.lines, key=lambda track: not track.changed)[:_THUMBNAIL_ROWS]
    tracks = [track for track in board.lines if track in tracks]
    pitch = min((HEIGHT - 2 * MARGIN) / max(len(tracks), 1), 52)
    start, scale = board.breaks[0], (WIDTH - 4 * MARGIN) / (board.breaks[-1] - board.breaks[0])
    added, _changed, moved, _fill = COLOURS
    colours = {
        "same": Colour("same", *BASE_COLOURS["rule"]),
        "removed": Colour("removed", *BASE_COLOURS["warning"]),
        "changed": Colour("changed", "#e8a317", "#f0b84a"),
        "joined": moved,
        "added": added,
    }
    outlines = dict.fromkeys(colours, "")
    for row, track in enumerate(tracks):
        y = number(HEIGHT / 2 + (row - (len(tracks) - 1) / 2) * pitch)
        for item in (item for item in track.items if item.status in outlines):
            left, length = 2 * MARGIN + (item.start - start) * scale, (item.end - item.start) * scale
            outlines[item.status] += f"M{left:.0f} {y}h{max(length, 2):.0f}"
    strokes = [(colours[status], outline, round(pitch / 2)) for status, outline in outlines.items()]
    return stroked_thumbnail(strokes, "path{stroke-linecap:butt}")
