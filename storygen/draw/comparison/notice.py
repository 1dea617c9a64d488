"""The change notice: the answer, what is compared, the figures, the changed lines and the lists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from storygen.draw.comparison.differences import Board, BoardLine, Differences
from storygen.draw.comparison.painter import STYLES, Painter, names_width, stacked
from storygen.draw.paper import table_pages
from storygen.draw.paper.sheet import LEAD, NOTE, PLAIN, Page, Sheet
from storygen.draw.paper.table_pages import TablePages
from storygen.draw.toolkit.elements import Elements, path, placed
from storygen.draw.toolkit.geometry import number
from storygen.draw.toolkit.legend import legend_of
from storygen.draw.toolkit.picture import Picture
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.tables import Section
from storygen.draw.wording.prose import plain_text
from storygen.model.layout import Document
from storygen.words.translation import _

_ZOOMS = (1.4, 1.2, 1)  # of the tables; the drawing grows with them
_FEW_LINES = 20  # changed ones; more never fit one page, so no larger type is tried
_LEAST_LINES = 4  # that are worth an axis at the foot of a page
_POINTS = 0.68  # for each pixel of the drawing, which keeps its text above 7 points
_MOST_PAGES = 4  # where most duties differ
_MOST_ROWS = 500  # by duty; with their drawing and the list by station, more never fit those pages
_SIGNATURE, _SIGNATURE_LINE = 170, 20  # points: the width of the place to sign, and the height of each line


def notice_pages(document: Document, sides: str, validity: str, differences: Differences) -> list[Picture]:
    """In larger type, if it then still fits one page."""
    sheet = Sheet(document.options.paper)
    notice = _Notice(plain_text(document.description), sides, differences, sheet)
    zooms = _ZOOMS if sum(line.changed for line in differences.board.lines) < _FEW_LINES else _ZOOMS[-1:]
    if differences.leads and len(differences.lists["duties"].rows) > _MOST_ROWS:
        pages = notice.short()
    else:
        for zoom in zooms:
            if len(pages := notice.whole(zoom)) == 1:
                break
        if differences.leads and len(pages) > _MOST_PAGES:
            pages = notice.short()
    return sheet.bound(pages, document, validity, STYLES + Styles(table_pages.CSS))


class _Notice:
    def __init__(self, description: str, sides: str, differences: Differences, sheet: Sheet) -> None:
        self._description, self._sides, self._differences, self._sheet = (
            description,
            sides,
            differences,
            sheet,
        )

    def whole(self, zoom: float) -> list[Page]:
        found = self._differences
        leads = [lead.full for lead in found.leads.values()]
        pages = self._tables([*self._first_sections(), found.findings, *leads], self._opening(zoom), zoom)
        if found.board.changed:
            _draw_board(pages, found.board, self._sheet, _POINTS * zoom)
        return self._tables([*found.lists.values(), found.renamed], pages, zoom)

    def short(self) -> list[Page]:
        """Lists are given in brief, the last first, and then left to the workbook, until all fits."""
        found = self._differences
        leads = [lead for lead in found.leads.values() if lead.full.tables]
        wanted = [section for section in (*self._first_sections(), found.findings) if section.tables]
        tries = [
            [*wanted, *(lead.full for lead in leads[:full]), *(lead.brief for lead in leads[full:])]
            for full in range(len(leads), -1, -1)
        ]
        while len(tries[-1]) > 1:  # the longest goes, so that many findings do not drive out the trains
            longest = max(tries[-1][1:], key=lambda section: sum(len("".join(r.cells)) for r in section.rows))
            tries.append([section for section in tries[-1] if section is not longest])
        every = [*tries[0], *found.lists.values(), found.renamed]
        for sections in tries:
            shown = {section.title for section in sections}
            rest = ", ".join(each.title for each in every if each.tables and each.title not in shown)
            opening = self._opening(1, _("The rest is in the workbook, changes.xlsx: {list}.", list=rest))
            if (
                len(opening) + TablePages(sections, self._sheet).extent(opening[-1].free_from)[0]
                <= _MOST_PAGES
            ):
                break
        return self._tables(sections, opening, 1)

    def _first_sections(self) -> list[Section]:
        found = self._differences
        return [found.versions, *[found.figures] * found.differs, found.others]

    def _tables(self, sections: Sequence[Section], pages: list[Page], zoom: float) -> list[Page]:
        return TablePages([section for section in sections if section.tables], self._sheet, zoom).after(pages)

    def _opening(self, zoom: float, *more: str) -> list[Page]:
        """The answer in words, and beside it the place to sign. A long description runs on."""
        sheet, found = self._sheet, self._differences
        width, signature = sheet.width / zoom - _SIGNATURE - 24, Elements()
        for row, label in enumerate((_("Checked by"), _("Date")), 1):
            left, foot = sheet.width / zoom - _SIGNATURE, row * _SIGNATURE_LINE - 4
            start = left + NOTE.width(label) + 4
            rule = path(f"M{number(start)} {foot}H{number(left + _SIGNATURE)}", "page-rule")
            signature += [NOTE.draw(label, left, foot - 3, classes="muted"), rule]
        paragraphs = [
            *self._description.split("\n"),
            *found.remarks,
            *more,
            " ".join(found.omissions),
        ]
        parts, y = [signature], 0.0
        for style, text in ((LEAD, found.headline), *((PLAIN, text) for text in paragraphs)):
            for line in style.wrap(text, width, len(text) + 1):
                if (y + style.height) * zoom > sheet.height:
                    parts.append([])
                    y = 0
                parts[-1].append(style.draw(line, 0, y + 0.8 * style.height))
                y += style.height
            y += bool(text)
        bottom = sheet.top + (max(y, 2 * _SIGNATURE_LINE) + 2) * zoom
        return [
            Page(self._sides, "", [placed(part, (sheet.left, sheet.top), zoom)], bottom) for part in parts
        ]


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
