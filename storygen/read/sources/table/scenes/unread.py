"""Notes on columns of an outline whose values show that they matter, but which are not read."""

import re

from storygen.model.names import natural_order
from storygen.read.report import Report, quote
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.evidence import NAME_BREAK, mostly
from storygen.read.sources.table.headers import header_form
from storygen.read.sources.table.scenes.links import without_links
from storygen.read.sources.table.scenes.rows import SceneRow
from storygen.read.yaml_writer import flow

_SAMPLE = 200  # rows by which an unread column is judged
_ORDER = re.compile("(?:reading|story|scene|sort)?order|seq(?:uence)?|position|#")


def note_unread_names(header: Header, rows: list[SceneRow], report: Report) -> None:
    titles = header.titles
    present = {row.place.line: {name.value for name in row.names} for row in rows}
    cast = set().union(*present.values())
    for index, title in enumerate(titles):
        if not title or index in header.read:
            continue
        named = [
            (row.line, name)
            for row in header.body[:_SAMPLE]
            for part in NAME_BREAK.split(without_links(row.cell(index)))
            if (name := part.strip()) and row.line in present
        ]
        adds = any(name in cast and name not in present[line] for line, name in named)
        if adds and mostly(cast.__contains__, [name for _, name in named]):
            read = [titles[i] for i in (header.columns["with"], *header.more_names)]
            report.note(
                header.place,
                f"the column {quote(title)} names characters, and is not read; if they are in the scene, "
                f"write `columns: {{with: {flow([*read, title])}}}` in the source, and if not, "
                f"`columns: {{with: {flow([*read] if read[1:] else read[0])}}}`",
            )
            return


def note_unused_order(header: Header, report: Report) -> None:
    for index, title in enumerate(header.titles):
        if not _ORDER.fullmatch(header_form(title)) and index != header.columns.get("scene"):
            continue
        cells = header.grid.cells(header.row, index)
        is_numbering = len(set(cells)) == len(cells) and all(cell[0].isdigit() for cell in cells)
        if is_numbering and cells != sorted(cells, key=natural_order):
            report.note(
                header.place,
                "the scenes are taken in the order of the rows, which is not that of the column "
                f"{quote(title)}; to follow the column, write `sort: {flow(title)}` in the source",
            )
            return
