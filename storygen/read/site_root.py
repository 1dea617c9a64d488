"""Finding the site that a file lies in."""

import os
from pathlib import Path

CONFIG_NAME = "storygen.yaml"
LOCALES_NAME = "locales"
_VERSION_CONTROL = {".git", ".hg", ".svn", ".bzr", ".jj", ".pijul", ".sl", "_darcs"}

PathLike = str | os.PathLike[str]


def is_yaml(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml"))


def real(path: PathLike) -> Path:
    """Like Path.resolve, but a loop of links is left for the first use to report."""
    return Path(os.path.realpath(path))


def site_around(folder: Path) -> Path:
    """The root of the site that a folder belongs to, or else the folder itself."""
    for candidate in (folder, *folder.parents):
        if candidate.name == "content":
            return candidate.parent
        if (candidate / CONFIG_NAME).is_file():
            return candidate
    return folder


def locate(path: Path) -> tuple[Path, Path]:
    """The file's absolute path, and the root of its site."""
    folder = real(path.parent)
    return folder / path.name, site_around(folder)


def is_under_version_control(path: Path, root: Path) -> bool:
    """Whether the way from the site to this file, wherever links lead, enters a folder such as .git."""
    above = real(root).parts
    parts = real(path).parts
    shared = next(
        (place for place, (a, b) in enumerate(zip(parts, above, strict=False)) if a != b), len(above)
    )
    return any(part.lower() in _VERSION_CONTROL for part in parts[shared:])
