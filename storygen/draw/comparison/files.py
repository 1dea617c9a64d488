"""The board for the page, as a file that stands alone, and as the gallery's thumbnail."""

from typing import Any

import svg
from markupsafe import Markup

from storygen.draw.comparison.differences import Board, Differences
from storygen.draw.comparison.painter import COLOURS, CSS, Painter, keys_of, names_width, stacked
from storygen.draw.toolkit.figure import HEADLINE, SMALL_PRINT, STANDFIRST, Sheet, markup
from storygen.draw.toolkit.geometry import number, short
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour
from storygen.draw.toolkit.stylesheet import OwnStyles, page_css, plain_css
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.thumbnail import HEIGHT, WIDTH, thumbnail_file

_MARGIN = 20
_THUMBNAIL_ROWS = 14


def _whole(board: Board) -> Painter:
    return Painter(board, board.breaks[0], board.breaks[-1], board.scale)


def board_values(board: Board) -> dict[str, Any]:
    """For templates/comparison.html, where each row is an SVG of its own so that it can be hidden."""
    painter = _whole(board)
    rows = [
        {"track": track, "height": painter.height(track), "body": Markup(markup(painter.row(track)))}
        for track in board.lines
    ]
    return {
        "css": Markup(page_css(OwnStyles(CSS, COLOURS))),
        "width": short(painter.width),
        "names_width": round(names_width(board.lines)),
        "axis_height": painter.axis_height,
        "axis": Markup(markup(painter.axis())),
        "grid": Markup(painter.grid(1).as_str()),
        "rows": rows,
        "legend": [{"label": key.label, "sample": Markup(markup(key.sample))} for key in keys_of(board)],
        "note": board.note,
        "lanes": board.lanes,
    }


def board_file(title: str, sides: str, differences: Differences) -> str:
    board, painter = differences.board, _whole(differences.board)
    indent = round(names_width(board.lines))
    sheet = Sheet(indent + painter.width + 2 * _MARGIN if differences.differs else 0)
    sheet.write(HEADLINE, title, 16)
    sheet.write(STANDFIRST, differences.headline, 2)
    if differences.differs:
        figures = ("{} {} → {}".format(*row.cells) for row in differences.figures.rows if row.cells[-1])
        sheet.write(SMALL_PRINT, dotted(sides, *figures), 4, "muted")
        sheet.legend(keys_of(board))
        sheet.write(SMALL_PRINT, board.note, 4, "muted")
        sheet.y += 10
        elements, height = stacked(painter, board.lines, indent)
        sheet.insert(svg.G(transform=[svg.Translate(_MARGIN, 0)], elements=elements).as_str(), height)
    return sheet.file(title, differences.headline, plain_css(CSS, COLOURS))


def board_thumbnail(board: Board) -> str:
    tracks = sorted(board.lines, key=lambda track: not track.changed)[:_THUMBNAIL_ROWS]
    tracks = [track for track in board.lines if track in tracks]
    pitch = min((HEIGHT - 2 * _MARGIN) / max(len(tracks), 1), 52)
    start, scale = board.breaks[0], (WIDTH - 4 * _MARGIN) / (board.breaks[-1] - board.breaks[0])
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
            left, length = 2 * _MARGIN + (item.start - start) * scale, (item.end - item.start) * scale
            outlines[item.status] += f"M{left:.0f} {y}h{max(length, 2):.0f}"
    paths: list[svg.Element] = [
        svg.Path(class_=[colours[status].name], stroke_width=round(pitch / 2), extra={"d": outline})
        for status, outline in outlines.items()
        if outline
    ]
    return thumbnail_file(
        svg.ViewBoxSpec(0, 0, WIDTH, HEIGHT), paths, colours.values(), "path{stroke-linecap:butt}"
    )
