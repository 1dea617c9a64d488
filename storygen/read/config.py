"""storygen.yaml."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from storygen.model.diagnostics import Diagnostic, Position
from storygen.model.language import ENGLISH, Language
from storygen.model.options import LayoutOptions
from storygen.model.rules import NO_RULES, Rules
from storygen.read.patterns import Pattern, read_patterns
from storygen.read.site_root import LOCALES_NAME
from storygen.words.translation import N_, _, in_language

SITE_KEYS = ("title", "description", "url", "language", "documents", "layout", "rules")


@dataclass(frozen=True, slots=True)
class SiteConfig:
    title: str = N_("Storylines")
    description: str = ""
    options: LayoutOptions = field(default_factory=LayoutOptions)
    rules: Rules = NO_RULES
    warnings: tuple[Diagnostic, ...] = field(default=(), compare=False)
    url: str = ""  # where the site is published, ending in a slash
    language: Language = ENGLISH
    catalogues: tuple[tuple[str, str], ...] = ()  # all in locales/: a language's code and a .po file's text
    documents: tuple[Pattern, ...] = ()  # of the files that need no YAML file of their own


def read_config(path: Path, display: str) -> SiteConfig:
    """The defaults if there is no such file. Raises ContentError."""
    defaults = _with_catalogues(path.with_name(LOCALES_NAME), Path(display).with_name(LOCALES_NAME))
    if not os.path.lexists(path):
        if not os.path.lexists(path.with_suffix(".yml")):
            return defaults
        place = Position(str(Path(display).with_suffix(".yml")), 1, 1)
        unread = Diagnostic("warning", place, f"this is not read; rename it {path.name}")
        return replace(defaults, warnings=(unread, *defaults.warnings))
    # Imported here: a build with nothing to do needs SiteConfig, but no parser.
    from storygen.read import values
    from storygen.read.language import read_language
    from storygen.read.options import read_options
    from storygen.read.report import Report
    from storygen.read.rules import read_rules, rule_nodes
    from storygen.read.url import read_url
    from storygen.read.yaml_nodes import read_top_level

    report = Report()
    top = read_top_level(path, display, SITE_KEYS, report, "`title: My gallery`")
    given = values.fields(top, SITE_KEYS, report, "the site's settings")
    language = read_language(given.get("language"), defaults.language, defaults.catalogues, report)
    return SiteConfig(
        title=values.text(given.get("title"), report) or _default_title(language),
        url=read_url(given.get("url"), report),
        language=language,
        catalogues=defaults.catalogues,
        description=values.paragraphs(given.get("description"), report),
        documents=read_patterns(given.get("documents"), report),
        options=read_options(given.get("layout"), defaults.options, report),
        rules=read_rules(rule_nodes(given.get("rules"), report), NO_RULES, report),
        warnings=report.finish() + defaults.warnings,
    )


def _with_catalogues(folder: Path, display: Path) -> SiteConfig:
    if not os.path.isdir(folder):  # noqa: PTH112 (Path.is_dir raises where there is no permission)
        return SiteConfig()
    from storygen.read.language import language_of, read_catalogues
    from storygen.read.report import Report

    report = Report()
    catalogues = read_catalogues(folder, display.as_posix(), report)
    warnings, english = report.finish() + report.notes, language_of(ENGLISH.code, catalogues)
    return SiteConfig(_default_title(english), warnings=warnings, language=english, catalogues=catalogues)


def _default_title(language: Language) -> str:
    with in_language(language):
        return _(SiteConfig().title)
