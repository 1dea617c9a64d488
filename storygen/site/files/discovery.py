"""Finding a site's inputs, and giving each document its address."""

import contextlib
import os
import posixpath
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from storygen.model.diagnostics import BuildError, Diagnostic
from storygen.read.patterns import Pattern
from storygen.read.site_root import is_yaml, real, site_around
from storygen.site.files.folders import Folders, builtin_theme, overlap
from storygen.site.files.names import folded, portable
from storygen.site.report import cause, file_error

# Hidden files, and what editors, office programs and file managers leave beside the real ones.
_LITTER = re.compile(
    r"\..*|.*~|#.*#|~\$.*|.*\.(sw[a-p]|tmp|crswap|kate-swp)|.*___jb_\w+|thumbs\.db|desktop\.ini"
    r"|__pycache__|__macosx",
    re.IGNORECASE | re.DOTALL,
)
_VIMS_PROBE = "4913"  # a file; a folder of that name may well be a unit's
INTRODUCTION = "index.md"
_HIDDEN_BUT_WANTED = {".htaccess", ".nojekyll", ".well-known"}


@dataclass(frozen=True, slots=True)
class Entry:
    """A content file."""

    path: Path
    display: str  # as messages show it
    address: str  # its folder in the output, such as "rail/coast"


def walk(folder: Path, avoid: tuple[Path, ...] = ()) -> Iterator[tuple[str, Path]]:
    """Each file below `folder` with its relative name, in a fixed order. A missing folder has none.

    Links are followed, except in a circle or into `avoid`.
    """

    def below(current: Path, prefix: str, trail: tuple[Path, ...]) -> Iterator[tuple[str, Path]]:
        try:
            with os.scandir(current) as listing:
                children = sorted(listing, key=lambda child: child.name)
        except (FileNotFoundError, NotADirectoryError):
            return
        for child in children:
            if _LITTER.fullmatch(child.name) and child.name not in _HIDDEN_BUT_WANTED:
                continue
            path = current / child.name
            if not (path.is_dir() if child.is_symlink() else child.is_dir()):
                if child.name != _VIMS_PROBE:
                    yield prefix + child.name, path
                continue
            target = real(path)
            circle = any(visited.is_relative_to(target) for visited in trail)
            if not circle and not (child.is_symlink() and any(overlap(target, other) for other in avoid)):
                yield from below(path, f"{prefix}{child.name}/", (*trail, target))

    return below(folder, "", (real(folder),))


def content_files(folders: Folders, patterns: Sequence[Pattern]) -> Iterator[tuple[str, Path]]:
    """The documents and the introductions."""
    for name, path in walk(folders.content, folders.written):
        if is_yaml(name) or path.name.lower() == INTRODUCTION or any(each.names(name) for each in patterns):
            yield name, path


class Asset(NamedTuple):
    """A file of site_src/, which is published as it is."""

    path: Path
    display: str  # as messages show it
    name: str  # in the output


def find_assets(folders: Folders) -> tuple[list[Asset], list[Diagnostic]]:
    """The files of site_src/ over the built-in ones, and the errors of those that are refused."""
    with _reading():
        assets = dict(walk(builtin_theme() / "site_src", folders.written))
        own = dict(walk(folders.site_src, folders.written))
    refusals = {name: reason for name, path in own.items() if (reason := folders.refusal(path))}
    assets |= {name: path for name, path in own.items() if name not in refusals}
    found = [Asset(path, f"site_src/{name}", portable(name)) for name, path in assets.items()]
    return found, [file_error(f"site_src/{name}", reason) for name, reason in refusals.items()]


def refused_settings(folders: Folders) -> list[Diagnostic]:
    """The errors of the files that bear on every page."""
    with _reading():
        files = [
            folders.config,
            *(path for tree in (folders.templates, folders.locales) for _, path in walk(tree)),
        ]
    reasons = ((path, folders.refusal(path)) for path in files)
    return [file_error(folders.display(path), reason) for path, reason in reasons if reason]


@contextlib.contextmanager
def _reading() -> Iterator[None]:
    """Going on past an unreadable folder would take its files for deleted."""
    try:
        yield
    except OSError as error:
        raise BuildError(f"cannot read {error.filename}: {cause(error)}") from error


def require_content(folders: Folders) -> None:
    if not folders.content.is_dir():
        site = site_around(folders.root)
        if site != folders.root and folders.root.is_relative_to(site / "content"):
            raise BuildError(f"{folders.root} is part of a site's content; name the site itself, {site}")
        raise BuildError(
            f"there is no folder {folders.content}; put stories there, or run `storygen new DIR`"
        )


@dataclass(frozen=True, slots=True)
class Content:
    """What the content folder holds."""

    entries: list[Entry]  # in order of address
    refused: dict[str, list[Diagnostic]]  # the errors of other addresses, such as one that two files share
    introductions: list[Entry]  # the address of each is its section's folder
    warnings: list[Diagnostic]


def find_content(folders: Folders, patterns: Sequence[Pattern]) -> Content:
    rivals: dict[str, list[Entry]] = {}
    content = Content([], {}, [], [])
    plain_folders: dict[Path, bool] = {}  # following every file's links would slow a build with no change
    with _reading():
        files = dict(content_files(folders, patterns))
        for name, path in files.items():
            introduces = path.name.lower() == INTRODUCTION
            address = (
                portable(name).rpartition("/")[0] if introduces else portable(posixpath.splitext(name)[0])
            )
            entry = Entry(path, f"{folders.content_display}/{name}", address)
            if path.parent not in plain_folders:
                plain_folders[path.parent] = not folders.refusal(path.parent)
            if (path.is_symlink() or not plain_folders[path.parent]) and (reason := folders.refusal(path)):
                content.refused[name if introduces else address] = [file_error(entry.display, reason)]
            elif introduces:
                content.introductions.append(entry)
            else:
                rivals.setdefault(folded(address), []).append(entry)

    content.warnings.extend(_unused(each, folders) for each in patterns if not any(map(each.names, files)))
    for group in rivals.values():
        group[:] = [entry for entry in group if not any(_stands_for(other, entry) for other in group)]
    for first, *others in rivals.values():
        for other in others:
            content.refused.setdefault(first.address, [])
            content.refused.setdefault(other.address, []).append(_clash(first, other))
    entries = (group[0] for group in rivals.values() if len(group) == 1)
    content.entries.extend(sorted(entries, key=lambda entry: entry.address))
    return content


def _stands_for(entry: Entry, source: Entry) -> bool:
    """A YAML file speaks for the source of the same name that it mentions, so it may also hold it back."""
    if is_yaml(source.path.name) or not is_yaml(entry.path.name) or not entry.path.is_file():
        return False
    from storygen.read.decoding import marked_encoding

    with contextlib.suppress(OSError):
        data = entry.path.read_bytes()
        return folded(source.path.name) in folded(data.decode(marked_encoding(data) or "utf-8", "replace"))
    return False


def _unused(pattern: Pattern, folders: Folders) -> Diagnostic:
    advice = f"it counts from {folders.content_display}/, and letter case matters, as in plays/*.xml"
    return Diagnostic(
        "warning", pattern.position, f'"{pattern.text}" under `documents` names no file; {advice}'
    )


def _clash(first: Entry, other: Entry) -> Diagnostic:
    where = "" if first.address == other.address else " on systems that ignore letter case"
    return file_error(
        other.display,
        f"{first.display} and {other.display} have one address, {first.address}/{where}; rename one of them",
    )
