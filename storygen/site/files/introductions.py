"""The index.md of each section."""

import re
from collections.abc import Sequence

from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.site.files.discovery import Entry

_FRONT_MATTER = re.compile(r"\A---\n\w[\w-]*:.*?\n---(\n|\Z)", re.DOTALL)  # as other site generators have it


def read_introductions(entries: Sequence[Entry]) -> tuple[dict[str, str], list[Diagnostic]]:
    """The Markdown by section, and the errors of the files that cannot be read."""
    if not entries:
        return {}, []
    from storygen.read import limits
    from storygen.read.decoding import read_text
    from storygen.read.report import Report

    texts, found = {}, list[Diagnostic]()
    for entry in entries:
        report = Report()
        try:
            text = read_text(entry.path, entry.display, limits.MB, report).text
            found += report.finish()
        except ContentError as error:
            found += error.diagnostics
        else:
            texts[entry.address] = _FRONT_MATTER.sub("", text)
    return texts, found
