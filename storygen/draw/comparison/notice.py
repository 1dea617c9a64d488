"""The change notice: the answer in figures, the lines that have changed, and the lists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from storygen.draw.comparison.differences import Board, BoardLine, Differences
from storygen.draw.comparison.painter import STYLES, Painter, names_width, stacked
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import LEAD, Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.toolkit.elements import placed
from storygen.draw.toolkit.legend import legend_of
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Table
from storygen.model.layout import Document
from storygen.words.translation import _

_ZOOMS = (1.4, 1.2, 1)  # of the tables; the drawing grows with them
_FEW_LINES = 20  # changed ones; more never fit one page, so no larger type is tried
_LEAST_LINES = 4  # that are worth an axis at the foot of a page
_FIGURES = 5  # to a table, so that they stand side by side
_POINTS = 0.68  # for each pixel of the drawing, which keeps its text above 7 points


def notice_pages(document: Document, sides: str, validity: str, differences: Differences) -> list[Picture]:
    """In larger type, if it then still fits one page."""
    sheet = Sheet(document.options.paper)
    zooms = _ZOOMS if sum(line.changed for line in differences.board.lines) < _FEW_LINES else _ZOOMS[-1:]
    for zoom in zooms:
        if len(pages := _pages(sides, differences, sheet, zoom)) == 1:
            break
    return sheet.bound(pages, document, validity, STYLES + Styles(table_pages.CSS))


def _pages(sides: str, differences: Differences, sheet: Sheet, zoom: float) -> list[Page]:
    lines = LEAD.wrap(differences.headline, sheet.width / zoom, 3)
    texts = (LEAD.draw(line, 0, (row + 0.8) * LEAD.height) for row, line in enumerate(lines))
    answer = placed(texts, (sheet.left, sheet.top), zoom)
    pages = [Page(sides, "", [answer], sheet.top + (len(lines) + 0.6) * LEAD.height * zoom)]
    sections = [differences.renamed]
    if differences.differs:
        rows = differences.figures.rows
        tables = [Table(rows[first : first + _FIGURES]) for first in range(0, len(rows), _FIGURES)]
        pages = TablePages([replace(differences.figures, tables=tables)], sheet, zoom).after(pages)
        _draw_board(pages, differences.board, sheet, _POINTS * zoom)
        sections[:0] = differences.lists.values()
    return TablePages([section for section in sections if section.tables], sheet, zoom).after(pages)


def _painters(board: Board, width: float) -> Iterator[Painter]:
    """As much of the axis as fits, but at least from one break to the next."""
    start = board.breaks[0]
    for place, end in enumerate(board.breaks[1:], 2):
        if place == len(board.breaks) or (board.breaks[place] - start) * board.scale > width:
            yield Painter(board, start, end, min(width / (end - start), 1.5 * board.scale))
            start = end


def _draw_board(pages: list[Page], board: Board, sheet: Sheet, scale: float) -> None:
    """From where the last page is blank. Each part of the axis has only the lines that change in it."""
    indent = round(names_width([line for line in board.lines if line.changed]))
    for painter in _painters(board, sheet.width / scale - indent):
        left = [line for line in board.lines if any(item.step is not None for item in painter.items(line))]
        while left:
            count = _fitting(painter, left, (sheet.bottom - pages[-1].free_from) / scale)
            if count < min(len(left), _LEAST_LINES):
                pages.append(Page(_("The changes, drawn"), "", [], sheet.top))
                count = _fitting(painter, left, sheet.height / scale)
            page = pages[-1]
            elements, height = stacked(painter, left[:count], indent)
            content = [*page.content, placed(elements, (sheet.left, page.free_from), scale)]
            pages[-1] = replace(page, content=content, free_from=page.free_from + height * scale + 8)
            left = left[count:]
    note = f"{board.note} {_('Rows without a change are left out.')}"
    for place, page in enumerate(pages):
        if keys := legend_of(page.content):
            pages[place] = replace(page, content=[*page.content, *sheet.footer(keys, note, ())])


def _fitting(painter: Painter, lines: Sequence[BoardLine], room: float) -> int:
    room -= painter.axis.height
    for count, line in enumerate(lines):
        if (room := room - painter.height(line)) < 0:
            return count
    return len(lines)
