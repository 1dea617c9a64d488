"""Content that is suddenly gone is more likely on a share that is away than deleted."""

import os
from collections.abc import Collection

from storygen.model.diagnostics import BuildError, Diagnostic
from storygen.site.files.discovery import Content
from storygen.site.files.folders import Folders
from storygen.site.files.names import ancestors
from storygen.site.report import file_error

_ADVICE = "so nothing is removed; if that is meant, add --allow-empty"


def vanished(folders: Folders, content: Content, published: Collection[str]) -> dict[str, list[Diagnostic]]:
    """The pages of each linked folder that has no documents left. Raises BuildError if the site has none."""
    present = {entry.address for entry in content.entries} | content.refused.keys()
    if published and not present:
        raise BuildError(
            f"{folders.content_display} holds no documents, but the output has {len(published):,}, {_ADVICE}"
        )
    if not (missing := [address for address in published if address not in present]):
        return {}
    in_use = {folder for address in present for folder in ancestors(address)}
    message = f"this linked folder is missing or empty, but the output has its pages, {_ADVICE}"
    return {
        address: [file_error(f"{folders.content_display}/{folder}", message)]
        for address in missing
        for folder in ancestors(address)
        if folder not in in_use and os.path.islink(folders.content / folder)  # noqa: PTH114 (it never raises)
    }
