"""The language of our own words on pages, drawings and handouts."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Language:
    """A language, with a site's own wording for it."""

    code: str = "en"  # as HTML's `lang` takes it, such as "de-CH"
    catalogues: tuple[str, ...] = ()  # the texts of the site's own .po files; a later one overrides


ENGLISH = Language()
