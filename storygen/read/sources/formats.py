"""Which format a source has, and its reader. A reader is imported only when it is needed.

To add a format, write a module with `read(source) -> Draft`, and list it in _FORMATS.
"""

import re
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from storygen.read import values
from storygen.read.nodes import Mapping, Node
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, listing
from storygen.read.sources.books import book_format
from storygen.read.sources.leaving_out import leave_out
from storygen.read.sources.source import Source
from storygen.read.xml_nodes import root_tag


@dataclass(frozen=True, slots=True)
class _Format:
    """A format's reader, its options, and the signs by which it is recognised."""

    module: str
    title: str  # as in "read as ..."
    options: tuple[str, ...] = ()
    # How a file is known to have this format:
    suffixes: tuple[str, ...] = ()
    xml_roots: tuple[str, ...] = ()
    json_keys: tuple[str, ...] = ()
    by_text: bool = False  # the module has `recognises(origin) -> bool`

    def load(self) -> ModuleType:
        return import_module(f"storygen.read.sources.{self.module}")


_OF_SCREENPLAYS = ("mentions", "voice_overs", "inside_out")
_FORMATS = {
    "table": _Format(
        "table.reader",
        "a table",
        ("columns", "kinds", "times", "dates", "sheet", "rows", "sort", "only", "skip", "day", "coupled"),
    ),
    "graphbase": _Format("graphbase", "a GraphBase book", ("chapters",)),
    "master": _Format("master", "a master file"),
    "istoryline": _Format("istoryline", "iStoryline", json_keys=("story",)),
    "narrative": _Format("narrative", "d3-layout-narrative", json_keys=("scenes",)),
    "rssched": _Format("rssched", "RSSched", json_keys=("schedule", "fleet")),
    "gtfs": _Format("gtfs.reader", "GTFS", ("date", "day", "routes", "coupled")),
    "tei": _Format("tei.reader", "a play in TEI", ("divide",), xml_roots=("tei", "tei.2", "teicorpus")),
    "fountain": _Format(
        "screenplay.fountain", "Fountain", _OF_SCREENPLAYS, suffixes=(".fountain", ".spmd"), by_text=True
    ),
    "fdx": _Format("screenplay.fdx", "Final Draft", _OF_SCREENPLAYS, xml_roots=("finaldraft",)),
}
FORMATS = tuple(_FORMATS)
_NOT_READ = {
    "publicationdelivery": "NeTEx",
    "railml": "railML",
    "transxchange": "TransXChange",
    "siri": "SIRI",
}
_OF_EVERY_FORMAT = ("file", "format", "encoding", "leave_out")
SOURCE_KEYS = (*_OF_EVERY_FORMAT, *dict.fromkeys(key for each in _FORMATS.values() for key in each.options))


def source_options(node: Node, report: Report) -> dict[str, Node]:
    if not isinstance(node, Mapping):
        return {"file": node}
    options = values.fields(node, SOURCE_KEYS, report, "`source`")
    if "file" not in options:
        report.stop(node, "`source` needs a `file`, as in `file: trips.csv`")
    return options


def read_source(source: Source) -> RawDocument:
    report = source.report
    name = values.choice(source.options.get("format"), FORMATS, report, "format") or _recognise(source)
    for key, node in source.options.items():
        if key not in (*_OF_EVERY_FORMAT, *_FORMATS[name].options):
            owners = listing(other for other, each in _FORMATS.items() if key in each.options)
            report.error(
                node,
                f"`{key}` is an option of the format {owners}, but {source.display} is "
                f"read as {name}; remove it, or set `format`",
            )
    report.summary.format, report.summary.file = _FORMATS[name].title, source.display
    raw: RawDocument = _FORMATS[name].load().read(source)
    if "leave_out" in source.options:
        leave_out(raw, source.options["leave_out"], report)
    if report.summary.unread and not source.is_folder():
        report.summary.digest = source.digest()
    return raw


def _recognise(source: Source) -> str:
    if source.is_folder():
        return "gtfs"
    if source.is_zip():
        return _zip_format(source)
    if source.is_compound():
        return "table"
    suffix = source.path.suffix.lower()
    if suffix in (".yaml", ".yml"):
        source.stop(f"a source cannot be another YAML file; its formats are {listing(FORMATS, 'and')}")
    if named := [name for name, each in _FORMATS.items() if suffix in each.suffixes]:
        return named[0]
    text = source.origin.text
    if re.match(r"\s*<[?!\w]", text):
        root = root_tag(source.origin)
        if root in _NOT_READ:
            source.stop(
                f"{source.display} is {_NOT_READ[root]}, which is not read; a schedule may be a table "
                "(CSV, xlsx, xls or ods), a GTFS feed or the output of RSSched"
            )
        return next((name for name, each in _FORMATS.items() if root in each.xml_roots), "istoryline")
    if re.match(r'\s*(\{|\[\s*[\[{"\]])', text) or suffix == ".json":
        return _json_format(source)
    if text.startswith("%PDF-"):
        source.stop(f"{source.display} is a PDF; export a screenplay as Fountain or FDX, or a table as CSV")
    if book := book_format(source.origin):
        return book
    others = (name for name, each in _FORMATS.items() if each.by_text and suffix not in (".csv", ".tsv"))
    return next((name for name in others if _FORMATS[name].load().recognises(source.origin)), "table")


def _zip_format(source: Source) -> str:
    from storygen.read.sources.archive import open_archive

    with open_archive(source) as archive:
        members = {member.rpartition("/")[2].lower() for member in archive.namelist()}
    if "workbook.xml" in members or {"content.xml", "mimetype"} <= members:
        return "table"
    if not members & {"trips.txt", "stop_times.txt", "agency.txt"}:
        source.stop(
            f"{source.display} is neither a workbook nor a GTFS feed; save a table as xlsx, ods or CSV"
        )
    return "gtfs"


def _json_format(source: Source) -> str:
    top = source.json
    found = [
        n for n, each in _FORMATS.items() if isinstance(top, Mapping) and any(map(top.get, each.json_keys))
    ]
    if not found:
        source.report.stop(
            top,
            'this JSON is in no known format: expected the key "Story" (iStoryline), "scenes" '
            '(d3-layout-narrative) or "schedule" (the output of RSSched)',
        )
    return found[-1]  # "story" is the most common word, so counts last
