"""Names in the output folder, which must mean the same on every system."""

import re
import sys
import unicodedata
from collections.abc import Collection, Iterable

from storygen.model.diagnostics import Diagnostic
from storygen.site.report import file_error

INDEX = "index.html"
EMBED = "embed.html"
PREVIEW = "preview.png"
OWN_PREFIX = ".storygen"  # of the manifest, the lock and the preview's routes

# Windows and its network shares refuse these, or read them as a separator, a drive or a stream.
_UNPORTABLE = re.compile(r'[<>:"|?*\\\x00-\x1f\ud800-\udfff]')
_UNSAFE_PART = re.compile(r"(?:^|/)(?:/|$)|[. ](?:/|$)")
# To Windows these are devices, in any folder and with any suffix. Other systems publish them as they are.
_DEVICE = re.compile(
    r"(?<![^/])(?:aux|con|conin\$|conout\$|nul|prn|(?:com|lpt)[0-9¹²³])(?= *(?:[./]|$))", re.IGNORECASE
)
_HAS_DEVICES = sys.platform == "win32"


def portable(relative: str) -> str:
    """The name under which a relative path with forward slashes is published."""
    name = _UNPORTABLE.sub("-", unicodedata.normalize("NFC", relative))
    return without_devices("/".join(part.rstrip(". ") or "-" for part in name.split("/")))


def without_devices(name: str) -> str:
    return _DEVICE.sub(r"\g<0>-", name) if _HAS_DEVICES else name


def is_safe(name: str) -> bool:
    """Whether `name` stays below the output folder, and is none of the build's own files."""
    return not (_UNPORTABLE.search(name) or _UNSAFE_PART.search(name) or name.lower().startswith(OWN_PREFIX))


def folded(name: str) -> str:
    """Equal for names that some file system takes for one."""
    return unicodedata.normalize("NFD", name).casefold()


def parent(name: str) -> str:
    return name.rpartition("/")[0]


def ancestors(name: str) -> Iterable[str]:
    """The folders above `name`, innermost first."""
    while name := parent(name):
        yield name


class Claims:
    """Who writes which file, so that no two things are published in one place."""

    def __init__(self) -> None:
        self._files = {INDEX: "the gallery's index"}
        self._folders: dict[str, str] = {}

    def claim(self, owner: str, names: Collection[str]) -> Diagnostic | None:
        """Take all of the names for the file `owner`; or take none, and return the reason."""
        for name in names:
            if not is_safe(name):
                return file_error(owner, f"{owner} cannot be published as {name}; rename it")
        wanted = {folded(name): name for name in names}
        one_in_each_folder = {parent(name): name for name in names}.values()
        folders = {folded(above): f"{above}/" for name in one_in_each_folder for above in ancestors(name)}
        for keys, holders in ((wanted, self._files), (wanted, self._folders), (folders, self._files)):
            for key, name in keys.items():
                if key in holders:
                    clash = f"{owner} would be published as {name}, which collides with {holders[key]}"
                    return file_error(owner, f"{clash}; rename it")
        self._files.update(dict.fromkeys(wanted, owner))
        self._folders.update(dict.fromkeys(folders, owner))
        return None
