"""Tables that flow through the columns of as many pages as they need."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import svg

from storygen.draw.paper import table_grid
from storygen.draw.paper.sheet import MARGIN, Page, Sheet
from storygen.draw.paper.table_grid import GUTTER, LINE, Grid, TextLine
from storygen.draw.toolkit.tables import Section, Table, dotted
from storygen.draw.toolkit.text import TextStyle
from storygen.words.translation import _, from_to

_SECTION = TextStyle("section", 12, bold=True)
CSS = _SECTION.css + table_grid.CSS

_SECTION_HEIGHT = 24
_SHORT = 12  # no table of so few lines is split, and no section starts in less room
_FIRST_LINES = 4  # of a table that is split, which stay with its head
_BESIDE = 1.5 * GUTTER  # between two sections


@dataclass(slots=True)
class _Stack:
    """What one column of a page holds."""

    lines: list[TextLine] = field(default_factory=list)
    names: list[str] = field(default_factory=list)  # of its tables


class _Flow:
    """A section's tables, dealt into columns. Those of a whole page have `full` lines."""

    def __init__(self, section: Section, width: float, full: int) -> None:
        self.grid, self._full = Grid(section, width), full
        self._tables = [(table, self.grid.body(table)) for table in section.tables]
        self._kept_whole = full if section.whole else _SHORT
        sizes = [len(self.grid.head(table, False)) + len(body) for table, body in self._tables]
        self.least = max(size if size <= self._kept_whole else _SHORT for size in sizes)

    def columns(self, room: int) -> list[_Stack]:
        """With `room` lines on the first page. The last takes the least height, and leaves the rest free."""
        columns = self._dealt([room])
        last = (len(columns) - 1) // self.grid.across
        heights = [room, *[self._full] * last]
        left_over = [len(column.lines) for column in columns[last * self.grid.across :]]
        for height in range(max(self.least, sum(left_over) // self.grid.across), max(left_over)):
            if len(lower := self._dealt([*heights[:-1], height])) <= len(heights) * self.grid.across:
                return lower
        return columns

    def _dealt(self, heights: Sequence[int]) -> list[_Stack]:
        columns = [_Stack()]

        def free() -> int:
            page = (len(columns) - 1) // self.grid.across
            return (heights[page] if page < len(heights) else self._full) - len(columns[-1].lines)

        def begin(table: Table, lines: list[TextLine]) -> None:
            columns[-1].lines += [TextLine("blank"), *lines] if columns[-1].lines else lines
            columns[-1].names.append(table.name)

        for table, body in self._tables:
            head = self.grid.head(table, False)
            size = len(head) + len(body)
            if columns[-1].lines and free() <= (
                size if size <= self._kept_whole else len(head) + _FIRST_LINES
            ):
                columns.append(_Stack())
            begin(table, head)
            for index, line in enumerate(body):
                # A row stays with its further lines and its warning, and the last with the totals.
                rest = [each.kind for each in body[index + 1 : index + _SHORT // 2]]
                if free() < (1 + [*rest, "row"].index("row") if line.kind == "row" else 1):
                    columns.append(_Stack())
                    begin(table, self.grid.head(table, True))
                columns[-1].lines.append(line)
        return columns


@dataclass(frozen=True, slots=True)
class _Block:
    """As much of a section as stands on one page."""

    page: int  # 0 is the last page of the drawing
    left: float
    top: float
    title: str
    subject: str
    grid: Grid
    columns: Sequence[_Stack]

    @property
    def lines(self) -> int:
        return max(len(column.lines) for column in self.columns)

    @property
    def right(self) -> float:
        return self.left + (len(self.columns) - 1) * self.grid.pitch + self.grid.width


class TablePages:
    """Sections one below the other, and short ones side by side. Lengths are points before the `zoom`."""

    def __init__(self, sections: Sequence[Section], sheet: Sheet, zoom: float = 1) -> None:
        self._sections, self._sheet, self._zoom = sections, sheet, zoom
        self._width, self._top = sheet.width / zoom, sheet.top / zoom
        self._foot = (sheet.size[1] - MARGIN) / zoom
        self._full = int((self._foot - self._top - _SECTION_HEIGHT) / LINE)
        self._flows: dict[tuple[int, float], _Flow] = {}

    @property
    def is_unbroken(self) -> bool:
        """Whether every column has the width that it needs."""
        return all(self._flow(place, 0).grid.needed <= self._width for place in range(len(self._sections)))

    def extent(self, free_from: float) -> tuple[int, float]:
        """How many pages the tables add to a drawing that ends at this y, and how full the emptiest is."""
        ends = {0: free_from / self._zoom}
        for block in self._blocks(free_from):
            ends[block.page] = max(ends.get(block.page, 0), block.top + _SECTION_HEIGHT + block.lines * LINE)
        return max(ends), (min(ends.values()) - self._top) / (self._foot - self._top)

    def after(self, drawings: Sequence[Page]) -> list[Page]:
        """The tables start in what the last page of the drawing leaves blank."""
        pages, sheet = list(drawings), self._sheet
        for block in self._blocks(pages[-1].free_from if pages else sheet.bottom):
            if len(pages) < len(drawings) + block.page:
                pages.append(Page("", "", [], sheet.top))
            title = _SECTION.shorten(block.title, self._width - block.left)
            content: list[svg.Element] = [_SECTION.draw(title, block.left, block.top + _SECTION_HEIGHT / 2)]
            for place, column in enumerate(block.columns):
                left = block.left + place * block.grid.pitch
                content += block.grid.draw(column.lines, left, block.top + _SECTION_HEIGHT)
            zoomed = svg.G(transform=[svg.Translate(sheet.left, 0), svg.Scale(self._zoom)], elements=content)
            subject = dotted(pages[-1].subject, block.subject * bool(block.page))
            foot = (block.top + _SECTION_HEIGHT + (block.lines + 1) * LINE) * self._zoom
            content = [*pages[-1].content, zoomed]
            pages[-1] = replace(
                pages[-1], subject=subject, content=content, free_from=max(pages[-1].free_from, foot)
            )
        return pages

    def _flow(self, place: int, left: float) -> _Flow:
        if (place, left) not in self._flows:
            self._flows[place, left] = _Flow(self._sections[place], self._width - left, self._full)
        return self._flows[place, left]

    def _blocks(self, free_from: float) -> Iterator[_Block]:
        page, y, bottom = 0, free_from / self._zoom, self._sheet.bottom / self._zoom
        shelf: list[_Block] = []
        for place, section in enumerate(self._sections):
            if shelf and (block := self._beside(shelf, place, bottom)):
                shelf.append(block)
                y = max(y, block.top + _SECTION_HEIGHT + (block.lines + 1) * LINE)
                yield block
                continue
            flow = self._flow(place, 0)
            room, across = int((bottom - y - _SECTION_HEIGHT) / LINE), flow.grid.across
            fresh = room < flow.least
            columns = flow.columns(self._full if fresh else room)
            for start in range(0, len(columns), across):
                if fresh or start:
                    page, y, bottom = page + 1, self._top, self._foot
                shown = columns[start : start + across]
                names = from_to(shown[0].names[0], shown[-1].names[-1])
                subject = (
                    _("{label}: {text}", label=section.title, text=names)
                    if names and len(columns) > across
                    else section.title
                )
                title = section.title + (" " + _("(continued)")) * (start > 0)
                shelf = [_Block(page, 0, y, title, subject, flow.grid, shown)]
                y += _SECTION_HEIGHT + (shelf[0].lines + 1) * LINE
                yield shelf[0]

    def _beside(self, shelf: Sequence[_Block], place: int, bottom: float) -> _Block | None:
        """The whole of a section, if it has room to the right of these and is not much taller."""
        last, title = shelf[-1], self._sections[place].title
        left = round(max(last.right, last.left + _SECTION.width(last.title)) + _BESIDE)
        if max(self._flow(place, 0).grid.needed, _SECTION.width(title)) > self._width - left:
            return None
        flow = self._flow(place, left)
        room = min(
            int((bottom - last.top - _SECTION_HEIGHT) / LINE), max(b.lines for b in shelf) + _SHORT // 2
        )
        if room < flow.least or len(columns := flow.columns(room)) > flow.grid.across:
            return None
        return _Block(last.page, left, last.top, title, title, flow.grid, columns)
