"""A language's messages: those that storygen ships, and over them those of the site."""

import datetime
import gettext
from collections.abc import Callable
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError, dates, localedata, numbers
from babel.messages import Catalog

from storygen.model.language import Language
from storygen.words.codes import TEMPLATE, base_of, shipped, shipped_codes
from storygen.words.po_file import forms_of, parse

_COUNTS_LISTED = 200  # whose plural forms scripts are given; the rules repeat after 100


def is_language(code: str) -> bool:
    base, *more = code.split("-")
    english = Locale("en")
    return localedata.exists(base) and all(p in english.territories or p in english.scripts for p in more)


def code_named(name: str) -> str:
    """The code of "German" or "Deutsch", or nothing."""
    for code in ("en", *shipped_codes()):
        for found, known in Locale(code).languages.items():
            if known.casefold() == name.casefold() and localedata.exists(found):
                return str(found).replace("_", "-")
    return ""


def locale_of(code: str) -> Locale:
    """A region without conventions of its own for the language has those of the language."""
    try:
        return Locale.parse(code, sep="-")
    except (UnknownLocaleError, ValueError):
        return Locale(base_of(code))


def _printable(text: str) -> str:
    """Our font lacks the narrow space that French puts between thousands."""
    return text.replace("\u202f", "\xa0")


class Catalogue:
    """Translates messages, numbers and dates for one language."""

    def __init__(self, language: Language) -> None:
        self.code = language.code
        self._locale = locale = locale_of(language.code)
        self._messages: dict[tuple[str, str], tuple[tuple[str, ...], Callable[[int], int]]] = {}
        own = shipped(language.code).read_text("utf-8") if shipped(language.code).is_file() else ""
        if locale.language == "de" and locale.territory in ("CH", "LI"):
            own = own.replace("ß", "ss")
        for text in (own, *language.catalogues):
            self._add(parse(text, locale))
        group = _printable(numbers.get_group_symbol(locale))
        self.separators = str.maketrans({",": group, ".": numbers.get_decimal_symbol(locale)})

    def _add(self, catalog: Catalog) -> None:
        plural = gettext.c2py(catalog.plural_expr)
        for message in catalog:
            source, forms = forms_of(message.id)[0], tuple(map(_printable, forms_of(message.string)))
            if source and forms and all(forms) and not message.fuzzy:
                self._messages[message.context or "", source] = forms, plural

    def form(self, context: str, message: str, count: int | None = None) -> str:
        """Empty if no catalogue has the message."""
        if (context, message) not in self._messages:
            return ""
        forms, plural = self._messages[context, message]
        return forms[0 if count is None else min(plural(count), len(forms) - 1)]

    def date(self, date: datetime.date, skeleton: str) -> str:
        moment = datetime.datetime.combine(date, datetime.time())
        return _printable(dates.format_skeleton(skeleton, moment, locale=self._locale))

    def long_date(self, date: datetime.date) -> str:
        return _printable(dates.format_date(date, "long", self._locale))

    def weekday(self, weekday: int) -> str:
        return str(dates.get_day_names("abbreviated", "stand-alone", self._locale)[weekday])

    def for_scripts(self) -> dict[str, object]:
        """What site_src/theme/fold.js reads. `forms` has the plural form of each count up to 199."""
        messages, forms = {}, ""
        for message, has_plural in _script_messages():
            if ("", message) not in self._messages:
                continue
            messages[message], plural = self._messages["", message]
            if has_plural:
                forms = forms or "".join(str(plural(count)) for count in range(_COUNTS_LISTED))
        return {"messages": messages, "forms": forms}


@cache
def _script_messages() -> list[tuple[str, bool]]:
    return [
        (message.id, False) if isinstance(message.id, str) else (message.id[0], True)
        for message in parse(TEMPLATE.read_text("utf-8"), Locale("en"))
        if any(file.endswith(".js") for file, _line in message.locations)
    ]


@lru_cache(maxsize=16)
def catalogue_of(language: Language) -> Catalogue:
    return Catalogue(language)
