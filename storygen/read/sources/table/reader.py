"""A table as trips or scenes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from storygen.model.document import OTHER_COLUMNS
from storygen.read import limits, values
from storygen.read.nodes import Node, Origin
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, listing, quote
from storygen.read.sizes import check_steps, distinct_parts
from storygen.read.sources.source import Source
from storygen.read.sources.table.advice import Advice
from storygen.read.sources.table.columns import HEADER_REACH, Columns, Header
from storygen.read.sources.table.delimited import read_delimited
from storygen.read.sources.table.grid import Grid
from storygen.read.sources.table.headers import SPEECHES, header_form
from storygen.read.sources.table.records import Record, drop_zero_decimals, records
from storygen.read.sources.table.scenes.matrix import read_matrix
from storygen.read.sources.table.scenes.reader import read_rows, read_scenes
from storygen.read.sources.table.scenes.roles import cut_other_tables, settle_roles
from storygen.read.sources.table.scenes.transcripts import settle_transcript
from storygen.read.sources.table.scenes.unread import note_unread_names, note_unused_order
from storygen.read.sources.table.selection import select_rows
from storygen.read.sources.table.trial import Trial
from storygen.read.sources.table.trips.days import mark_days
from storygen.read.sources.table.trips.kinds import named_kinds
from storygen.read.sources.table.trips.own_sheet import own_header
from storygen.read.sources.table.trips.reader import read_trips
from storygen.read.sources.table.trips.rivals import prefer_dated_times
from storygen.read.sources.table.trips.roles import known_headers, settle_trips
from storygen.read.sources.table.trips.sheets import are_days, sheets_of_one_plan

# Without its asides, which may differ in every row.
_BARE_NAME = re.compile(r"\([^()\n]*+\)|([^,;|，、(\n]+)")
_OF_TRIPS = ("kinds", "times", "day", "coupled")
_MOST_FORMULAS = 10  # that are named, of those without a value


def read(source: Source) -> RawDocument:
    return _read(_grids(source), source, Trial(source, _read))


def _read(grids: list[Grid], source: Source, trial: Trial | None = None) -> RawDocument:
    report = source.report
    columns = Columns(source.options.get("columns"), report)
    tables = _find_tables(grids, source, columns)
    header = tables[0]
    transcript = (
        None if header.is_nearly_a_plan or "rows" in source.options else _as_transcript(header, columns)
    )
    if transcript and header.kind == "schedule" and not columns.named:
        header = transcript
    if header.kind == "story":
        cut_other_tables(header, report)
    if len(tables) == 1 and not transcript and (matrix := read_matrix(header, columns, source)):
        _refuse_options(source, _OF_TRIPS, "trips", "scenes")
        return read_scenes(matrix, Header("story", header.grid, header.row, {}), source, columns.named)
    if header.kind == "schedule":
        _refuse_options(source, ("rows",), "scenes", "trips")
        return _read_plan(tables, columns, source, trial)
    header = settle_roles(header, columns, report)
    rows = _checked_records(header, columns, source, trial)
    _refuse_options(source, _OF_TRIPS, "trips", "scenes")
    scene_rows = read_rows(rows, header, source)
    raw = read_scenes(scene_rows, header, source, columns.named)
    _summarise(header, scene_rows, report)
    if "character" not in header.columns:
        if "with" not in columns.named:
            note_unread_names(header, scene_rows, report)
        if "sort" not in source.options and "position" not in header.columns:
            note_unused_order(header, report)
    return raw


def _as_transcript(header: Header, columns: Columns) -> Header | None:
    """A table of speakers and speeches is no plan and no matrix, whatever its other columns hold."""
    rows = enumerate(header.grid.rows[: HEADER_REACH if not header.columns else 0])
    row = next(
        (n for n, each in rows if not {*SPEECHES}.isdisjoint(map(header_form, each.cells))), header.row
    )
    other = columns.match(header.grid, row, "story")
    tried = replace(other, columns=dict(other.columns), unsure=set(other.unsure), passed_over={})
    settle_transcript(tried, columns, Report())
    return other if "speech" in tried.columns else None


def _read_plan(tables: list[Header], columns: Columns, source: Source, trial: Trial | None) -> RawDocument:
    rows: list[Record] = []
    by_day = are_days(tables)
    for header in tables:
        grid = header.grid
        if len(tables) > 1:
            grid.origin.name += f"[{grid.sheet}]"
            source.report.summary.add("Sheets", quote(grid.sheet))
        if not source.day_starts and not header.is_own and columns.named.keys().isdisjoint(("dep", "arr")):
            prefer_dated_times(header)
        own = _checked_records(header, columns, source, trial)
        _summarise(header, own, source.report)
        if "day" in source.options:
            mark_days(own, header)
        for record in own:
            if "unit" in header.waived and "dep" in record:
                record["unit"] = record.place.text(grid.sheet)
            if by_day:
                record.setdefault("day", record.place.text(grid.sheet))
        rows += own
    return read_trips(rows, tables[0], source, columns.named, by_day)


def _checked_records(header: Header, columns: Columns, source: Source, trial: Trial | None) -> list[Record]:
    report = source.report
    advice = Advice(header, columns, report, trial)
    if not advice.check_columns():
        raise report.failure()
    advice.note_doubts()
    _warn_of_unsaved_formulas(header, report)
    header.grid.fill_merged_cells(header.row, header.read)
    select_rows(header, source)
    _check_size(header, report)
    errors = report.errors
    rows = list(records(header, report))
    if not rows and report.errors > errors:
        raise report.failure()
    if not rows:
        report.stop(header.place, "the table has no rows under its header")
    if not header.is_own:
        drop_zero_decimals(rows)
    return rows


def _warn_of_unsaved_formulas(header: Header, report: Report) -> None:
    grid, read = header.grid, header.read
    guessed = {header.columns[ours] for ours in header.unsure & header.columns.keys()}
    cells = [(index, line) for index, line in grid.unsaved if index in read and line > header.place.line]
    for index, line in cells[:_MOST_FORMULAS]:
        name = (chr(64 + index // 26) if index > 25 else "") + chr(65 + index % 26)
        say = report.note if index in guessed else report.warn
        say(
            Node(grid.origin, line, index + 1),
            f"the formula in {name}{line} has no saved value, so the cell is read as empty; "
            "open the workbook in a spreadsheet program, and save it again",
        )


def _refuse_options(source: Source, keys: tuple[str, ...], meant: str, held: str) -> None:
    for key in keys:
        if key in source.options:
            message = f"`{key}` is for a table of {meant}, and this one holds {held}; remove it"
            source.report.error(source.options[key], message)


def _summarise(header: Header, rows: Sequence[Record], report: Report) -> None:
    """By what the records hold in the end, since their values may have overruled a header."""
    filled = {ours for record in rows for ours in record} | {"type", "position", "speech"}
    meanings = {index: ours for ours, index in header.columns.items() if ours in filled}
    meanings |= dict.fromkeys(header.more_names, header.names)
    for index, title in enumerate(header.titles):
        if index in meanings and (quote(title), meanings[index]) not in report.summary.columns:
            report.summary.columns.append((quote(title), meanings[index]))
        elif title and index not in meanings:
            report.summary.add(OTHER_COLUMNS, quote(title))


def _check_size(header: Header, report: Report) -> None:
    """Rows that differ in these columns are never one step, so this counts no more than there are."""

    def column(name: str) -> list[str]:
        index = header.columns.get(name, limits.TABLE_COLUMNS)
        return [row.cell(index) for row in header.body]

    if header.kind == "schedule":
        names = distinct_parts(column("unit") + column("units"), values.UNIT_IN_LIST)
        steps = len(set(zip(column("from"), column("dep"), column("date"), strict=True)))
    else:
        names = distinct_parts(set(column("character") + column("with")), _BARE_NAME)
        scenes = column("scene")
        steps = len(set(scenes) - {""}) + (0 if "character" in header.columns else scenes.count(""))
    check_steps(header.kind, names, steps, header.place, report)


def _grids(source: Source) -> list[Grid]:
    columns = Columns(source.options.get("columns"), Report())

    def known(grid: Grid) -> int:
        plain, planners = len(columns.find_header(grid).columns), known_headers(grid.rows)[0]
        return max(plain, planners) if planners > 2 else plain

    if source.is_zip() or source.is_compound():
        from storygen.read.sources.table.workbooks.reader import read_workbook

        return read_workbook(source)
    if "sheet" in source.options:
        source.report.warn(source.options["sheet"], f"{source.display} is no workbook, so has no sheets")
    return [read_delimited(source.origin, known, source.report)]


def _find_tables(grids: list[Grid], source: Source, columns: Columns) -> list[Header]:
    """One, or the sheets that make up one plan."""
    kinds = set(named_kinds(source))
    grids = [grid for grid in grids if grid.rows]
    # The other sheets of our own workbook only follow from its trips.
    own = [] if columns.named else [header for header in map(own_header, grids) if header]
    tables = own or [settle_trips(columns.find_header(grid), columns, kinds) for grid in grids]
    if not tables:
        source.report.stop(Node(Origin(source.display)), "the table is empty")
    if together := sheets_of_one_plan(tables, "sheet" in source.options):
        for header in tables:
            if header not in together and header.is_nearly_a_plan:
                lacking = listing(f"`{choice[0]}`" for choice in header.missing)
                source.report.warn(
                    source.named_at,
                    f"the sheet {quote(header.grid.sheet)} has no column {lacking}, so is left out",
                )
        return together

    def is_sure(header: Header) -> bool:
        needed = (header.names, "scene", "from", "dep", "to", "arr")
        return not header.missing and not header.waived and header.unsure.isdisjoint(needed)

    def merit(header: Header) -> tuple[bool, bool, int]:
        return is_sure(header), not header.missing, len(header.columns) - len(header.unsure)

    header = max(tables, key=merit)
    others = {h.grid.sheet: h for h in tables if h is not header and h.kind == header.kind and not h.missing}
    if others:
        say = source.report.warn if any(map(is_sure, others.values())) else source.report.note
        say(
            source.named_at,
            f"the sheet {quote(header.grid.sheet)} is read, and not {listing(map(quote, others))}; "
            "choose one with the source's `sheet`" + ", or write `sheet: all`" * (header.kind == "schedule"),
        )
    return [header]
