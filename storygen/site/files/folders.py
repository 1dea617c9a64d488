"""Where a site's parts are, and which arrangements of them are refused."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from storygen.model.diagnostics import BuildError
from storygen.read.site_root import (
    CONFIG_NAME,
    LOCALES_NAME,
    PathLike,
    is_under_version_control,
    real,
    site_around,
)


@dataclass(frozen=True, slots=True)
class Folders:
    """Absolute paths, with symbolic links resolved."""

    root: Path
    content: Path
    output: Path
    cache: Path
    content_display: str  # the content folder as messages show it
    named: tuple[Path, Path, Path, Path]  # the same four, with their links
    confined: bool  # no link may lead out of the site
    content_is_named: bool

    @classmethod
    def of(
        cls,
        site: PathLike = ".",
        content: PathLike | None = None,
        output: PathLike | None = None,
        cache: PathLike | None = None,
        confined: bool = False,
    ) -> Self:
        root = real(site)
        if not root.is_dir():
            raise BuildError(f"the site {os.fspath(site)} is not a folder")
        top = Path(site).absolute()
        named = (
            top,
            top / "content" if content is None else Path(content).absolute(),
            top / "public" if output is None else Path(output).absolute(),
            top / ".storygen" if cache is None else Path(cache).absolute(),
        )
        shown = "content" if content is None else _shown(real(content), root, Path(content))
        return cls(
            root, real(named[1]), real(named[2]), real(named[3]), shown, named, confined, content is not None
        )

    def renewed(self) -> Self:
        """With the links followed again, since one may have been pointed elsewhere."""
        root, content, output, cache = map(real, self.named)
        return replace(self, root=root, content=content, output=output, cache=cache)

    def refusal(self, path: Path) -> str:
        """Why nothing may be published from this input, if there is a reason."""
        if is_under_version_control(path, self.root):
            return "this leads into a folder of version control, from which nothing is published; remove it"
        allowed = (self.root, self.content) if self.content_is_named else (self.root,)
        if self.confined and not any(map(real(path).is_relative_to, allowed)):
            return (
                "this leads out of the site by a link, which --confine refuses; copy the file into the site"
            )
        return ""

    @property
    def config(self) -> Path:
        return self.root / CONFIG_NAME

    @property
    def templates(self) -> Path:
        return self.root / "templates"

    @property
    def site_src(self) -> Path:
        return self.root / "site_src"

    @property
    def locales(self) -> Path:
        return self.root / LOCALES_NAME

    @property
    def written(self) -> tuple[Path, Path]:
        """The folders that a build writes to, which no link may turn into inputs."""
        return self.output, self.cache

    @property
    def source_root(self) -> Path:
        """The folder that a `source` may not leave."""
        return self.root if self.content.is_relative_to(self.root) else site_around(self.content)

    def display(self, path: Path) -> str:
        return _shown(path, self.root, path)

    def refuse_overlap(self) -> None:
        """Raise unless the output and the cache are clear of the inputs and of each other."""
        inputs = [
            ("the content folder", self.content),
            *((f"{name}/", real(self.root / name)) for name in ("content", "templates", "site_src")),
            *((f"the built-in {name}/", real(builtin_theme() / name)) for name in ("templates", "site_src")),
        ]
        for role, folder, others in (
            ("output", self.output, inputs),
            ("cache", self.cache, [*inputs, ("the output folder", self.output)]),
        ):
            for name, other in others:
                if relation := overlap(folder, other):
                    raise BuildError(
                        f"the {role} folder {self.display(folder)} {relation} {name}, so a build would mix "
                        f"what it writes with other files; choose another with --{role}"
                    )
            if folder.exists() and not folder.is_dir():
                raise BuildError(f"the {role} folder {self.display(folder)} is a file; move it away")


def overlap(one: Path, other: Path) -> str:
    """How `one` stands to `other`: "is", "lies in", "holds", or nothing if they are apart."""
    if _same(one, other):
        return "is"
    if any(_same(parent, other) for parent in one.parents):
        return "lies in"
    return "holds" if any(_same(one, parent) for parent in other.parents) else ""


def _same(one: Path, other: Path) -> bool:
    # Asking the file system also catches another letter case, and a second mount of one folder.
    try:
        return one == other or (one.samefile(other) and one.stat().st_ino != 0)
    except OSError:
        return False


def _shown(path: Path, root: Path, fallback: Path) -> str:
    return (path.relative_to(root) if path.is_relative_to(root) else fallback).as_posix()


def builtin_theme() -> Path:
    """The folder that holds templates/ and site_src/: inside the package, or the root of a checkout."""
    package = Path(__file__).resolve().parents[2]
    return package / "theme" if (package / "theme").is_dir() else package.parent
