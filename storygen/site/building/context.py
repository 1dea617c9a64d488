"""What all documents of one build have in common."""

from dataclasses import dataclass, replace
from typing import Self

from storygen.model.diagnostics import ContentError
from storygen.model.language import Language
from storygen.model.options import Effort
from storygen.read.config import SiteConfig, read_config
from storygen.read.site_root import CONFIG_NAME
from storygen.site.cache.fingerprints import key_of, page_version, solver_version, tree_digest
from storygen.site.cache.store import Cache
from storygen.site.files.discovery import Entry, refused_settings
from storygen.site.files.folders import Folders, builtin_theme


@dataclass(frozen=True, slots=True)
class Context:
    """The folders, cache and settings of one build. Workers get a copy with each call."""

    folders: Folders
    cache: Cache
    config: SiteConfig
    effort: Effort | None  # overrides every document's own
    force: bool  # ignore what the cache holds
    sketch: bool  # for a preview: no PDFs, and whatever is not solved yet at the least effort
    previewed: bool  # documents with `draft: true` are made too, though not for the output
    solvers: str
    templates: str
    grounds: dict[str, str]  # a digest of each thing that bears on all pages, by its name in the log

    @classmethod
    def of(
        cls, folders: Folders, effort: Effort | None, force: bool, sketch: bool, previewed: bool = False
    ) -> Self:
        """Raises ContentError if storygen.yaml is broken."""
        if refusals := refused_settings(folders):
            raise ContentError(refusals)
        config = read_config(folders.config, CONFIG_NAME)
        templates = templates_digest(folders)
        code = config.language.code
        reach = folders.content.relative_to(folders.source_root).as_posix()
        grounds = {
            "the version of storygen or of a library": page_version(),
            "a template": templates,
            CONFIG_NAME: key_of(
                replace(config, warnings=(), catalogues=(), documents=(), language=Language(code))
            ),
            "a catalogue": key_of(config.catalogues),
            "--confine": key_of(folders.confined and folders.templates.is_dir()),
            "--effort": key_of(effort),
            "--content": key_of(reach),
        }
        cache = Cache.open(folders.cache)
        return cls(
            folders, cache, config, effort, force, sketch, previewed, solver_version(), templates, grounds
        )

    def page_key(self, entry: Entry, *, sketch: bool) -> str:
        return key_of(self.grounds, entry.display, entry.address, sketch)


def templates_digest(folders: Folders) -> str:
    return tree_digest(builtin_theme() / "templates", folders.templates)
