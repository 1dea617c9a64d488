"""A source, or a YAML file that names one, as plain YAML that reads as the same document."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.model.options import LayoutOptions
from storygen.model.story import Story
from storygen.read import limits
from storygen.read.config import SiteConfig, read_config
from storygen.read.document import check_raw, read_raw
from storygen.read.nodes import Mapping, Node, Origin, Sequence, Text
from storygen.read.report import Report
from storygen.read.schedule.writer import schedule_keys
from storygen.read.site_root import CONFIG_NAME
from storygen.read.sizes import paused_collector
from storygen.read.story.writer import story_keys
from storygen.read.unicode import key_form
from storygen.read.yaml_nodes import VALUE_MARKS
from storygen.read.yaml_writer import Bare, Value, write_yaml

_OF_NAMES = ("stations", "types")  # the keys under these are the author's own


class Imported(NamedTuple):
    """What `storygen import` writes and says."""

    text: str
    remarks: tuple[Diagnostic, ...]  # warnings and notes
    summary: list[str]  # what was understood, line by line


def import_yaml(path: Path, *, root: Path, display: str) -> Imported:
    """Raises ContentError."""
    report = Report()
    with paused_collector():
        raw = read_raw(path, root, display, None, report)
        if raw.kind == "comparison":
            report.stop(
                raw.place, "a comparison has nothing to import; import one of the files that it names"
            )
        document = check_raw(raw, path, replace(_site(root), options=LayoutOptions()), report)
    keys: dict[str, Value] = {
        "title": document.title,
        "description": document.description,
        "tags": [*document.tags],
        # As given, so that what the file leaves to the site's defaults stays left to them.
        "language": _as_given(raw.get("language")),
        "draft": _as_given(raw.get("draft")),
        "layout": _as_given(raw.get("layout")),
        "rules": _as_given(raw.get("rules")),
    }
    keys |= story_keys(document) if isinstance(document, Story) else schedule_keys(document)
    text = write_yaml(keys)
    if len(text.encode()) > limits.YAML_BYTES or sum(map(text.count, VALUE_MARKS)) > limits.VALUES:
        report.stop(
            Node(Origin(display)),
            f"as YAML this would pass the limit of {limits.YAML_BYTES // limits.MB} MB or "
            f"{limits.VALUES:,} values; name it as a `source` instead, or split it",
        )
    return Imported(text, document.warnings + report.notes, report.summary.describe(document))


def _site(root: Path) -> SiteConfig:
    """Its rules may allow what would else be refused. Broken settings are no reason to refuse an import."""
    try:
        return read_config(root / CONFIG_NAME, CONFIG_NAME)
    except ContentError:
        return SiteConfig()


def _as_given(node: Node | None, named: bool = False) -> Value:
    if isinstance(node, Mapping):
        return {
            key.value if named else key_form(key.value): _as_given(value, key_form(key.value) in _OF_NAMES)
            for key, value in node.pairs
        }
    if isinstance(node, Sequence):
        return [_as_given(item) for item in node.items]
    return Bare(" ".join(node.value.split())) if isinstance(node, Text) else ""
