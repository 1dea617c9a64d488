"""Reads a table's first rows with other columns, so that advice is tried before it is given."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from storygen.model.diagnostics import ContentError
from storygen.read import nodes
from storygen.read.config import SiteConfig
from storygen.read.document import check_raw
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report
from storygen.read.sources.source import Source
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.grid import Grid, GridRow

_ROWS = 120
_ROWS_AN_ERROR = 10  # a table may have so few faults of its own, whatever its columns
_OF_ALL_ROWS = ("only", "skip", "sheet", "day")
_ASKS_FOR_OPTION = re.compile(r"`(?:times|dates|kinds|day|rows):")


class Outcome(NamedTuple):
    """The less, the better."""

    fails: bool
    errors: int
    warnings: int
    is_open: bool  # the table asks for a further option, so may have faults that have not shown


@dataclass(slots=True)
class Trial:
    source: Source
    read: Callable[[list[Grid], Source], RawDocument]

    def outcome(self, header: Header, columns: Mapping[str, str]) -> Outcome:
        """With these `columns` beside those that the source names."""
        source, report, top = self.source, Report(), header.place
        rows = [GridRow(row.line, [*row.cells]) for row in header.grid.rows[: header.row + 1 + _ROWS]]
        grid = replace(header.grid, rows=rows, origin=replace(header.grid.origin))
        options = {key: node for key, node in source.options.items() if key not in _OF_ALL_ROWS}
        given, tried = options.get("columns"), top.mapping(columns)
        tried.pairs += given.pairs if isinstance(given, nodes.Mapping) else []
        raw = None
        try:
            raw = self.read([grid], replace(source, report=report, options=options | {"columns": tried}))
            raw.own = {"day_starts": source.day_starts} if source.day_starts else {}
            return Outcome(False, 0, len(check_raw(raw, source.path, SiteConfig(), report).warnings), False)
        except ContentError as refusal:
            errors = [found for found in refusal.diagnostics if found.severity == "error"]
            faults = sum(not _ASKS_FOR_OPTION.search(error.message) for error in errors)
            allowed = len(rows) // _ROWS_AN_ERROR if raw else 0
            return Outcome(
                faults > allowed, faults, len(refusal.diagnostics) - len(errors), faults < len(errors)
            )
