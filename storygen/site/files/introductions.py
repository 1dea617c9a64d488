"""The index.md of each section."""

import re
from collections.abc import Collection, Iterator

from storygen.model.diagnostics import ContentError, Diagnostic, Position
from storygen.site.files.discovery import Content, Entry
from storygen.site.files.names import portable

_FRONT_MATTER = re.compile(r"\A---\n\w[\w-]*:.*?\n---(\n|\Z)", re.DOTALL)  # as other site generators have it
_NAMES_CONTENT = re.compile(r"\.ya?ml", re.IGNORECASE)


def read_introductions(content: Content, drafts: Collection[str]) -> tuple[dict[str, str], list[Diagnostic]]:
    """The Markdown by section, with the errors of files that cannot be read, and notes on dead links."""
    if not content.introductions:
        return {}, []
    from storygen.read import limits
    from storygen.read.decoding import read_text
    from storygen.read.report import Report

    texts, found = {}, list[Diagnostic]()
    for entry in content.introductions:
        report = Report()
        try:
            text = read_text(entry.path, entry.display, limits.MB, report).text
            found += report.finish()
        except ContentError as error:
            found += error.diagnostics
        else:
            texts[entry.address] = text = _FRONT_MATTER.sub(lambda top: "\n" * top[0].count("\n"), text)
            if drafts or _NAMES_CONTENT.search(text):  # which spares most builds the parser
                found += _dead_links(entry, text, content, drafts)
    return texts, found


def _dead_links(entry: Entry, text: str, content: Content, drafts: Collection[str]) -> Iterator[Diagnostic]:
    from storygen.draw.wording.prose import links_of

    known = {each.address for each in content.entries} | content.refused.keys()
    for link in links_of(text, entry.address, portable):
        if link.address in drafts or link.path in drafts:
            cause = "it is a draft; remove the link, or the draft's `draft: true`"
        elif link.to_content and link.address not in known:
            cause = "there is no such file; links count from the folder of this one"
        else:
            continue
        message = f'the link to "{link.written}" leads to no published page, since {cause}'
        yield Diagnostic("note", Position(entry.display, link.line), message)
