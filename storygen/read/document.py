"""A content file as a checked story, schedule or comparison."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.model.document import Reading
from storygen.model.fingerprint import taking_fingerprints
from storygen.model.language import Language
from storygen.model.layout import Document
from storygen.model.options import LayoutOptions
from storygen.model.schedule import Schedule, Week
from storygen.model.story import Story
from storygen.read import values
from storygen.read.config import SiteConfig, read_config
from storygen.read.language import read_language
from storygen.read.nodes import Fields, Mapping, Node, Origin
from storygen.read.options import read_options
from storygen.read.raw_document import Kind, RawDocument
from storygen.read.report import Report
from storygen.read.rules import read_rules, rule_nodes
from storygen.read.site_root import CONFIG_NAME, is_yaml, locate, real
from storygen.read.sizes import paused_collector
from storygen.read.story.cast import vouched_names
from storygen.read.story.reader import read_story
from storygen.read.unicode import key_form, normalise, printable
from storygen.read.yaml_nodes import read_top_level
from storygen.words.translation import _, in_language, sentence

_HEADING_KEYS = ("title", "description", "tags", "language", "draft", "layout")
KEYS: dict[Kind, tuple[str, ...]] = {
    "story": (*_HEADING_KEYS, "source", "characters", "locations", "overview", "scenes"),
    "schedule": (
        *(*_HEADING_KEYS, "source", "valid", "day_starts", "composition", "next"),
        *("stations", "units", "trips", "rules"),
    ),
    "comparison": (*_HEADING_KEYS, "compare", "rules"),
}
_EITHER = tuple(dict.fromkeys(key for keys in KEYS.values() for key in keys))

OnRead = Callable[[Path], None] | None


def read_document(
    path: Path, *, root: Path, site: SiteConfig, display: str, on_read: OnRead = None, every_day: bool = False
) -> Document:
    """Reads a YAML file, or any file that could be a `source`. Raises ContentError.

    `display` is the path as messages show it. A `source` may not leave `root`, and `on_read` hears of
    each file or folder beside `path` before it is read. With `every_day`, a table of day types is a week.
    """
    report = Report()
    with paused_collector():
        raw = read_raw(path, root, display, on_read, report, every_day)
        if raw.kind == "comparison":
            return _read_comparison(raw, path, root, site, on_read, report)
        return check_raw(raw, path, site, report)


def read_raw(
    path: Path, root: Path, display: str, on_read: OnRead, report: Report, every_day: bool = False
) -> RawDocument:
    if not is_yaml(path.name):
        from storygen.read.sources.formats import read_source
        from storygen.read.sources.source import Source

        place = Node(Origin(display))
        return read_source(
            Source(path, display, place, real(path).parent, on_read, report, every_day=every_day)
        )
    top = read_top_level(path, display, _EITHER, report, "`scenes:` for a story or `trips:` for a schedule")
    if top.get("compare"):
        raw = RawDocument("comparison", top)
    elif node := top.get("source"):
        raw = _read_source(node, top, path, root, on_read, report, every_day)
    else:
        raw = RawDocument(_kind(top, report), top)
    raw.own = _own_fields(top, raw.kind, report)
    return raw


def check_raw(raw: RawDocument, path: Path, site: SiteConfig, report: Report) -> Story | Schedule | Week:
    document: Story | Schedule | Week
    if raw.kind == "story":
        document = read_story(raw, report)
    else:
        from storygen.read.schedule.reader import read_schedule

        document = read_schedule(raw, site.rules, report)
    heading = _heading(raw, path, site, report)
    if raw.valid_in_words and "valid" not in raw.own:
        with in_language(heading["language"]):
            heading["valid"] = raw.valid_in_words()
    return replace(document, **heading)


def _language(raw: RawDocument, site: SiteConfig, report: Report) -> Language:
    return read_language(raw.get("language"), site.language, site.catalogues, report)


def _heading(raw: RawDocument, path: Path, site: SiteConfig, report: Report) -> dict[str, Any]:
    """What every kind of document has."""
    language = _language(raw, site, report)
    return {
        "language": language,
        "title": values.text(raw.get("title"), report) or _title_from(path, language),
        "description": values.paragraphs(raw.get("description"), report),
        "tags": tuple(dict.fromkeys(tag.value for tag in values.names(raw.get("tags"), report))),
        "draft": values.truth(raw.get("draft"), report),
        "options": read_options(raw.get("layout"), site.options, report),
        "warnings": report.finish(),
        "notes": report.notes + report.summary.notes(),
        "reading": Reading(
            report.summary.unread, report.summary.digest, not values.is_blank(raw.get("title"))
        ),
    }


@taking_fingerprints()
def _read_comparison(
    raw: RawDocument, path: Path, root: Path, site: SiteConfig, on_read: OnRead, report: Report
) -> Document:
    from storygen.read.comparison import SIDES, compare, in_all_day_types, read_block

    block = raw.own["compare"]
    site = replace(site, rules=read_rules(rule_nodes(raw.get("rules"), report), site.rules, report))
    site = replace(site, language=_language(raw, site, report))
    (nodes, match), sides, faults = read_block(block, report), [], list[Diagnostic]()
    read = partial(_read_side, beside=path, root=root, site=site, on_read=on_read)
    for name, node in nodes.items():
        try:
            sides.append(read(node))
        except ContentError as error:
            faults += error.diagnostics
            if all(fault.position.file != block.origin.name for fault in error.diagnostics):
                report.error(node, f"`{name}` cannot be compared until its own errors are corrected")
    if faults:
        raise ContentError(dict.fromkeys([*faults, *report.failure().diagnostics]))
    (before, after), notes = in_all_day_types(sides, lambda place: read(nodes[SIDES[place]], every_day=True))
    comparison = compare(before, after, match, lambda message: report.stop(block, message))
    for (name, node), side in zip(nodes.items(), (before, after), strict=True):
        if side.draft and not values.truth(raw.get("draft"), report):
            report.note(
                node,
                f"`{name}` is a draft, but this comparison is published and shows it; "
                "to keep it back, write `draft: true` here too",
            )
    heading = _heading(raw, path, site, report)
    heading["options"] = replace(heading["options"], objectives=())
    heading["warnings"] += comparison.warnings
    heading["notes"] += notes
    return replace(comparison, **heading)


def _read_side(
    node: Node, beside: Path, root: Path, site: SiteConfig, on_read: OnRead, every_day: bool = False
) -> Document:
    """A content file, or else whatever a `source` could name, with its options."""
    from storygen.read.sources.formats import source_options
    from storygen.read.sources.source import find_source

    report = Report()
    options = source_options(node, report)
    source = find_source(options["file"], beside, root, on_read, report)
    if not is_yaml(source.path.name):
        raw = _read_source(node, node.mapping({}), beside, root, on_read, report, every_day)
    elif len(options) > 1:
        report.stop(
            node, f"the options of a source belong in {source.display} itself; name just the file here"
        )
    else:
        raw = read_raw(source.path, root, source.display, on_read, report, every_day)
    if raw.kind == "comparison":
        what = "is this comparison itself" if source.path.samefile(beside) else "is a comparison too"
        report.stop(node, f"{source.display} {what}; name a schedule or a story")
    return check_raw(raw, source.path, site, report)


def _read_source(
    node: Node, top: Mapping, path: Path, root: Path, on_read: OnRead, report: Report, every_day: bool
) -> RawDocument:
    from storygen.read.sources.formats import SOURCE_KEYS, read_source, source_options
    from storygen.read.sources.source import find_source

    for key, _value in top.pairs:
        if (word := key_form(key.value)) in SOURCE_KEYS:
            report.error(
                key, f"`{word}` is an option of the source; write `source: {{file: FILE, {word}: ...}}`"
            )
    top.pairs = [pair for pair in top.pairs if key_form(pair[0].value) not in SOURCE_KEYS]
    try:
        options = source_options(node, report)
        source = find_source(options["file"], path, root, on_read, report)
        source.options, source.day_starts, source.every_day = options, top.get("day_starts"), every_day
        if cast := top.get("characters"):
            source.vouched = vouched_names(RawDocument("story", top, own={"characters": cast}), report)
        return read_source(source)
    except ContentError:
        # Whatever became of the source, the file's own faults are reported in the same run.
        given = values.fields(top, _EITHER, report, "a story or schedule")
        read_options(given.get("layout"), LayoutOptions(), report)
        raise report.failure() from None


def _own_fields(top: Mapping, kind: Kind, report: Report) -> Fields:
    pairs = []
    for key, value in top.pairs:
        if (word := key_form(key.value)) in _EITHER and word not in KEYS[kind]:
            other = next(other for other, keys in KEYS.items() if word in keys)
            report.error(key, f"`{word}` belongs in a {other}, and this file is a {kind}; remove it")
        else:
            pairs.append((key, value))
    return values.fields(replace(top, pairs=pairs), KEYS[kind], report, f"a {kind}")


def _kind(top: Mapping, report: Report) -> Kind:
    scenes, trips = top.get("scenes"), top.get("trips")
    if scenes and trips:
        report.stop(trips, "a file has either `scenes` or `trips`; move one of them to a file of its own")
    if not scenes and not trips:
        values.fields(top, _EITHER, report, "a story or schedule")
        report.stop(top, "the file needs `scenes` (a story), `trips` (a schedule) or a `source`")
    return "story" if scenes else "schedule"


def _title_from(path: Path, language: Language) -> str:
    words = " ".join(normalise(printable(path.stem)).replace("_", " ").replace("-", " ").split())
    with in_language(language):
        return sentence(words) or _("Untitled")


def load_file(path: Path, on_read: OnRead = None, every_day: bool = False) -> Document:
    """Read a file with the defaults of the site that it lies in. Raises ContentError."""
    file, root = locate(path)
    config_path = root / CONFIG_NAME
    here = real(".")
    config = read_config(
        config_path, str(config_path.relative_to(here) if root.is_relative_to(here) else config_path)
    )
    document = read_document(
        file, root=root, site=config, display=path.as_posix(), on_read=on_read, every_day=every_day
    )
    return replace(document, warnings=config.warnings + document.warnings)
