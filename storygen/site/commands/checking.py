"""`storygen check`: what a build would object to, found without laying anything out."""

import os
from collections.abc import Iterator
from pathlib import Path

from storygen.kinds.registry import kind_of
from storygen.kinds.remarks import height_notes, printing_remarks
from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.model.layout import Document
from storygen.read.config import SiteConfig, read_config
from storygen.read.document import load_file, read_document
from storygen.read.drafts import says_draft
from storygen.read.site_root import CONFIG_NAME, locate, real
from storygen.site.files.discovery import (
    Entry,
    find_assets,
    find_content,
    refused_settings,
    require_content,
    walk,
)
from storygen.site.files.folders import Folders
from storygen.site.files.introductions import read_introductions
from storygen.site.files.names import EMBED, INDEX, Claims


def is_feed(folder: Path) -> bool:
    """Whether a folder is a GTFS feed, and so a source rather than a site."""
    names = {name.lower() for name in next(os.walk(folder), ("", [], []))[2]}
    return bool(names & {"trips.txt", "stop_times.txt"}) and not (folder / "content").is_dir()


def check_file(path: Path) -> tuple[Diagnostic, ...]:
    try:
        if path.name == CONFIG_NAME and locate(path)[1] == real(path.parent):
            return read_config(path, path.as_posix()).warnings
        return _warnings(load_file(path), path.as_posix())
    except ContentError as error:
        return error.diagnostics


def check_site(folders: Folders) -> tuple[int, tuple[Diagnostic, ...]]:
    """The number of documents, and all that is wrong with them, the settings and the theme."""
    require_content(folders)
    if refusals := refused_settings(folders):
        return 0, tuple(refusals)
    try:
        config = read_config(folders.config, CONFIG_NAME)
        found = list(config.warnings)
    except ContentError as error:
        config, found = SiteConfig(), list(error.diagnostics)
    content, (assets, refusals) = find_content(folders, config.documents), find_assets(folders)
    found += content.warnings
    found += [error for errors in content.refused.values() for error in errors]
    drafts = {entry.address for entry in content.entries if content.introductions and says_draft(entry.path)}
    found += [*refusals, *_template_errors(folders), *read_introductions(content, drafts)[1]]
    claims = Claims()
    found += filter(None, (claims.claim(asset.display, [asset.name]) for asset in assets))
    for entry in content.entries:
        found += _findings(entry, folders, config, claims)
    return len(content.entries), tuple(dict.fromkeys(found))  # a comparison repeats what its sides say


def _findings(entry: Entry, folders: Folders, config: SiteConfig, claims: Claims) -> Iterator[Diagnostic]:
    try:
        document = read_document(entry.path, root=folders.source_root, site=config, display=entry.display)
    except ContentError as error:
        yield from error.diagnostics
        return
    yield from _warnings(document, entry.display)
    names = [INDEX, EMBED, *(output.name for output in kind_of(document).outputs())]
    if refusal := claims.claim(entry.display, [f"{entry.address}/{name}" for name in names]):
        yield refusal


def _warnings(document: Document, display: str) -> tuple[Diagnostic, ...]:
    notes = document.notes + height_notes(document, display)
    return document.warnings + printing_remarks(document, display) + notes


def _template_errors(folders: Folders) -> Iterator[Diagnostic]:
    from storygen.site.pages.theme import Theme

    theme = Theme(folders.templates)
    for name, _ in walk(folders.templates):
        if name.endswith(".html"):
            try:
                theme.check(name)
            except ContentError as error:
                yield from error.diagnostics
