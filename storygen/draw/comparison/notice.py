"""The change notice: the answer in figures, the rows that have changed, and the lists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import svg

from storygen.draw.comparison.account import Account, Board, Listing, Track, told
from storygen.draw.comparison.painter import COLOURS, CSS, Painter, keys_of, names_width, stacked
from storygen.draw.paper import sheet as paper
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import LEAD, Page, Sheet
from storygen.draw.paper.table_grid import Column, Row, Section, Table
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.schedule import style
from storygen.draw.schedule.handout.booklet import Leaf, bound
from storygen.draw.schedule.handout.sections import numbers
from storygen.draw.toolkit.stylesheet import plain_css
from storygen.model.layout import Document
from storygen.words.translation import _

_ZOOMS = (1.4, 1.2, 1)  # of the tables; the drawing grows with them
_FIGURES = 5  # to a table, so that they stand side by side
_POINTS = 0.68  # for each pixel of the drawing, which keeps its text above 7 points


def notice_pages(document: Document, sides: str, validity: str, account: Account) -> list[Leaf]:
    """In larger type, if it then still fits one page."""
    sheet = Sheet(document.options.paper)
    zooms = _ZOOMS if sum(track.changed for track in account.board.tracks) < 20 else _ZOOMS[-1:]
    for zoom in zooms:
        if len(pages := _pages(sides, account, sheet, zoom)) == 1:
            break
    css = plain_css(paper.CSS + table_pages.CSS + CSS, (*style.COLOURS, *COLOURS))
    return bound(pages, document, validity, sheet, css)


def _pages(sides: str, account: Account, sheet: Sheet, zoom: float) -> list[Page]:
    lines = LEAD.wrap(account.headline, sheet.width / zoom, 3)
    texts: list[svg.Element] = [
        LEAD.draw(line, 0, (row + 0.8) * LEAD.height) for row, line in enumerate(lines)
    ]
    answer = svg.G(transform=[svg.Translate(sheet.left, sheet.top), svg.Scale(zoom)], elements=texts)
    pages = [Page(sides, "", [answer], sheet.top + (len(lines) + 0.6) * LEAD.height * zoom)]
    sections = []
    if account.differs:
        columns = (Column("", "key"), *numbers(_("Before"), _("After"), _("Difference")))
        rows = [Row(each) for each in account.figures]
        tables = [Table("", "", rows[first : first + _FIGURES]) for first in range(0, len(rows), _FIGURES)]
        figures = Section(_("Figures"), columns, tables)
        pages = TablePages([figures], sheet, zoom).after(pages)
        _draw_board(pages, account.board, sheet, _POINTS * zoom)
        sections = [_section(listing) for listing in account.listings if listing.groups]
    if account.renamed:
        columns = (Column(_("Before"), "key"), Column(_("After"), "key"))
        sections.append(
            Section(account.words.renamed, columns, [Table("", "", [*map(Row, account.renamed)])])
        )
    return TablePages(sections, sheet, zoom).after(pages)


def _section(listing: Listing) -> Section:
    *plain, last = listing.columns
    columns = [
        *(Column(name, "key" if name == _("Change") else "plain") for name in plain),
        Column(last, "text"),
    ]
    tables = [
        Table(group.name, told(group.name, group.remark), [Row(entry.cells) for entry in group.entries])
        for group in listing.groups
    ]
    return Section(listing.title, columns, tables)


def _stretches(board: Board, width: float) -> Iterator[Painter]:
    """As much of the axis as fits, but at least from one break to the next."""
    start = board.breaks[0]
    for place, end in enumerate(board.breaks[1:], 2):
        if place == len(board.breaks) or (board.breaks[place] - start) * board.scale > width:
            yield Painter(board, start, end, min(width / (end - start), 1.5 * board.scale))
            start = end


def _draw_board(pages: list[Page], board: Board, sheet: Sheet, scale: float) -> None:
    """From where the last page is blank. Rows without a change in a stretch are left out of it."""
    indent = round(names_width([track for track in board.tracks if track.changed]))
    footer = sheet.footer(keys_of(board), f"{board.note} {_('Rows without a change are left out.')}", ())
    has_footer = False
    for painter in _stretches(board, sheet.width / scale - indent):
        left = [
            track for track in board.tracks if any(item.step is not None for item in painter.items(track))
        ]
        while left:
            count = _fitting(painter, left, (sheet.bottom - pages[-1].free_from) / scale)
            if count < min(len(left), 4):
                pages.append(Page(_("The changes, drawn"), "", [], sheet.top))
                has_footer, count = False, _fitting(painter, left, sheet.height / scale)
            page = pages[-1]
            elements, height = stacked(painter, left[:count], indent)
            corner = svg.Translate(sheet.left, round(page.free_from, 1))
            content = [
                *page.content,
                svg.G(transform=[corner, svg.Scale(round(scale, 3))], elements=elements),
            ]
            content += () if has_footer else footer
            pages[-1] = replace(page, content=content, free_from=page.free_from + height * scale + 8)
            has_footer, left = True, left[count:]


def _fitting(painter: Painter, tracks: Sequence[Track], room: float) -> int:
    room -= painter.axis_height
    for count, track in enumerate(tracks):
        if (room := room - painter.height(track)) < 0:
            return count
    return len(tracks)
