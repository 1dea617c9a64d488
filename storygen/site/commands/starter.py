"""`storygen new`: a starter site."""

import json
from pathlib import Path
from urllib.parse import urlsplit

from storygen.model.diagnostics import BuildError
from storygen.site.files.atomic import status, write_atomically
from storygen.site.report import cause

STARTER = Path(__file__).parents[1] / "starter_site"
_SCHEMAS = Path(__file__).parents[2] / "schemas"

# Hidden names are given here, since packaging and git would act on them inside the package.
_COPIES = {
    "storygen.yaml": STARTER / "storygen.yaml",
    "content/picnic.yaml": STARTER / "content" / "picnic.yaml",
    "content/harbour-shuttle.yaml": STARTER / "content" / "harbour-shuttle.yaml",
    ".github/workflows/pages.yml": STARTER / "pages.yml",
    ".vscode/settings.json": STARTER / "vscode-settings.json",
    "schemas/content.schema.json": _SCHEMAS / "content.schema.json",
    "schemas/site.schema.json": _SCHEMAS / "site.schema.json",
}
_REQUIREMENTS = """\
# Where CI gets storygen: one line, with a git address or the path of a wheel that you commit.
#   storygen @ git+https://YOUR-HOST/storygen.git@COMMIT
#   ./vendor/storygen-VERSION-py3-none-any.whl
"""


def create_site(folder: Path, origin: str) -> list[str]:
    """Write the starter's files and return their names. `origin` is a requirement for CI, or empty."""
    files = {name: source.read_bytes() for name, source in _COPIES.items()}
    files[".gitignore"] = b"/public/\n/.storygen/\n"
    files["requirements.txt"] = (_REQUIREMENTS + (f"{origin}\n" if origin else "")).encode()
    try:
        if taken := [name for name in files if status(folder / name)]:
            raise BuildError(
                f"{folder} already has {', '.join(taken)}; nothing was written, choose a new folder"
            )
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, data)
    except OSError as error:
        raise BuildError(f"cannot write to {folder}: {cause(error)}") from error
    return sorted(files)


def installed_from() -> str:
    from importlib import metadata

    try:
        return requirement_from(metadata.distribution("storygen").read_text("direct_url.json"))
    except metadata.PackageNotFoundError:
        return ""


def requirement_from(direct_url: str | None) -> str:
    """A requirement that installs the same storygen on another machine, from pip's record of this one.

    Never the bare name, which a package index may give to someone else's code.
    """
    record = json.loads(direct_url or "{}")
    url = urlsplit(record.get("url", ""))
    if url.scheme in ("", "file") or url.query:  # a query may hold a token
        return ""
    if url.username != "git" or url.password:
        url = url._replace(netloc=url.netloc.rpartition("@")[2])
    if vcs := record.get("vcs_info"):
        return f"storygen @ {vcs['vcs']}+{url.geturl()}@{vcs['commit_id']}"
    return f"storygen @ {url.geturl()}"
