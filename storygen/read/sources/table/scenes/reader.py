"""A row per scene (or per meeting), or a row per character and scene."""

import re
from collections.abc import Collection

from storygen.read import limits, values
from storygen.read.nodes import Keys, Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, quote
from storygen.read.sources.places import Place, Places
from storygen.read.sources.screenplay.headings import read_heading
from storygen.read.sources.source import Source
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.date_order import day_first, unambiguous
from storygen.read.sources.table.evidence import NO, SCENE_NUMBER
from storygen.read.sources.table.headers import HEADERS, LEVELS
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.scenes.levels import place_in_levels
from storygen.read.sources.table.scenes.links import without_links
from storygen.read.sources.table.scenes.meetings import Group, steps_of
from storygen.read.sources.table.scenes.names import placed, read_names
from storygen.read.sources.table.scenes.order import gather, has_own_numbers
from storygen.read.sources.table.scenes.outline import scenes_and_headings
from storygen.read.sources.table.scenes.rows import SceneRow
from storygen.read.sources.table.scenes.transcripts import drop_line_numbers
from storygen.read.sources.table.scenes.viewpoints import add_viewpoints, without_telling
from storygen.read.speakers import count_spoken

_MIDNIGHT = re.compile(r"[ T]00:00(?::00)?$")
_PLOT = re.compile(r"[^,;|\n，、]+")


def read_rows(records: list[Record], header: Header, source: Source) -> list[SceneRow]:
    ours = header.names
    drop_line_numbers(records, header, source.report)
    for column in ("pov", "with") if header.form("with") in HEADERS["story"]["pov"] else ("pov",):
        for cell in filled(records, column):
            cell.value = cell.value if cell.value in source.vouched else without_telling(cell.value)
    cells = (record[ours].value for record in records if ours in record)
    viewpoints = (record["pov"].value for record in records if "pov" in record)
    scenes = (tuple(map(record.text, ("scene", *LEVELS))) for record in records if ours in record)
    names = read_names(cells, ours == "with", source.vouched, source.report.summary, viewpoints, scenes)
    rows = []
    for record in records:
        if (date := record.get("date")) and header.form("date").endswith("day") and date.value.isdigit():
            date.value = f"Day {date.value}"
        places = record.get("location")
        if places and (header.form("location") in ("locations", "places") or places.value.count("[[") > 1):
            places.value = re.split("[,;|]", without_links(places.value))[0].strip()  # a scene has one
        speech = record.pop("speech", None)
        if speech and ours not in record:
            source.report.summary.add("Left out as words without a speaker", f"line {speech.line}", speech)
        if record:
            own = placed(record[ours], names[record[ours].value]) if ours in record else []
            rows.append(row := SceneRow(record.place, record, own))
            row.words = count_spoken(speech.value) if speech else 0
    return rows


def read_scenes(rows: list[SceneRow], header: Header, source: Source, named: Collection[str]) -> RawDocument:
    top, by_character = header.place, "character" in header.columns
    report, is_sorted = source.report, "sort" in source.options
    order = day_first(source)
    for row in rows:
        _read_labels(row, order)
    rows = place_in_levels(scenes_and_headings(rows, is_sorted, report), by_character, named)
    add_viewpoints(rows, source.vouched)
    scenes = gather(rows, top, by_character, is_sorted, report)
    places = Places(row.location for own in scenes for row in own)
    numbered = has_own_numbers(scenes)
    labels = _SharedLabels(by_character)
    nodes = [node for own in scenes for node in _steps(own, labels, numbered, places, by_character)]
    labels.warn(report, header.unsure)
    return RawDocument(
        "story", top, sourced={"scenes": top.sequence(nodes), "locations": places.declared(top)}
    )


def _read_labels(row: SceneRow, puts_day_first: bool | None) -> None:
    for ours, cell in row.items():
        if ours not in ("with", "character", "pov", "note") and "[" in cell.value:
            cell.value = without_links(cell.value)
        if ours in ("date", "time"):
            cell.value = unambiguous(cell.value, puts_day_first)
    if "date" in row and "time" in row:
        row["date"].value = _MIDNIGHT.sub("", row["date"].value)
    outer: Place = (row.text("location"),)
    if "heading" in row:
        heading = read_heading(row.text("heading"))
        outer = outer if "location" in row else heading.place
        if heading.time:
            row.setdefault("time", row["heading"].text(heading.time))
        if heading.flashback:
            row.setdefault("flashback", row["heading"].text("yes"))
    if "sublocation" in row or any(outer):
        parts = (" ".join(part.split()) for part in (*outer, row.text("sublocation")))
        row.location = tuple(dict.fromkeys(filter(None, parts)))


class _SharedLabels:
    """A scene has one title and one time, whatever its rows say."""

    def __init__(self, by_character: bool) -> None:
        self.columns = ("title", "date", "time") if by_character else ("date", "time")
        self.clashes: dict[str, list[tuple[Text, Text]]] = {}

    def of(self, rows: list[SceneRow]) -> Keys:
        keys: Keys = {}
        for label in self.columns:
            if cells := filled(rows, label):
                keys[label] = cells[0]
                if other := next((cell for cell in cells if cell.value != cells[0].value), None):
                    self.clashes.setdefault(label, []).append((cells[0], other))
        return keys

    def warn(self, report: Report, unsure: Collection[str]) -> None:
        for label, ((first, other), *more) in self.clashes.items():
            (report.note if label in unsure else report.warn)(
                other,
                f"this scene already has the {label} {quote(first.value)} from line {first.line}, "
                f"so {quote(other.value)} is left out"
                + (f"; so it is in {len(more):,} more" if more else ""),
            )


def _steps(
    rows: list[SceneRow], labels: _SharedLabels, numbered: bool, places: Places, by_character: bool
) -> list[Node]:
    first, steps = rows[0], steps_of(rows, by_character)
    name = first["scene"].text(".".join(filter(None, first.key))) if "scene" in first else None
    nodes: list[Node] = []
    for groups in steps:
        own = rows if len(steps) == 1 else [row for group in groups for row in group.rows]
        place = own[0].place
        keys: Keys = {
            "id": None if nodes else name,
            "number": first.key[-1] if numbered else "",
            "chapter": next((row.chapter for row in rows if row.chapter), ""),
            **labels.of(own),
            **_threads(own),
        }
        meetings = [_meeting(group, places, by_character) for group in groups]
        if len(meetings) == 1:
            keys |= meetings[0]
        else:
            keys["meetings"] = place.sequence([place.mapping(meeting) for meeting in meetings])
        if not keys.get("title") and name and not SCENE_NUMBER.fullmatch(first.key[-1]) and not numbered:
            keys["title"] = first.key[-1]  # the scene has a name rather than a number
        nodes.append(place.mapping(keys))
    return nodes


def _threads(rows: list[SceneRow]) -> Keys:
    keys: Keys = {}
    if any(row.text("flashback").casefold() not in NO for row in rows if "flashback" in row):
        keys["flashback"] = "true"
    cells = filled(rows, "plots")
    if plots := [
        plot for cell in cells for plot in values.split(cell, _PLOT) if plot.value.casefold() not in NO
    ]:
        keys["plots"] = cells[0].sequence([plot.text(plot.value[: limits.NAME_LENGTH]) for plot in plots])
    return keys


def _meeting(group: Group, places: Places, by_character: bool) -> Keys:
    first = group.rows[0]
    keys: Keys = {
        "with": first.place.sequence(group.names),
        "location": places.names[group.location],
        "note": group.note(),
        "words": first.place.counted(words) if (words := group.words()) else None,
    }
    return keys if by_character else keys | {"title": first.get("title")}
