"""The language in force, and the gettext functions that use it. Outside `in_language`, that is English.

Messages name their values in braces. A message is always plain text, whichever catalogue it comes from.
"""

import contextlib
import datetime
import re
from collections.abc import Container, Iterator
from contextvars import ContextVar
from typing import TYPE_CHECKING

from storygen.model.language import ENGLISH, Language
from storygen.model.phrase import Phrase
from storygen.words.placeholders import filled

if TYPE_CHECKING:
    from storygen.words.catalogue import Catalogue


_NOUNS_IN_CAPITALS = ("de", "gsw", "lb")
_CATALOGUE: ContextVar["Catalogue | None"] = ContextVar("catalogue", default=None)
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


@contextlib.contextmanager
def in_language(language: Language) -> Iterator[None]:
    catalogue = None
    if language != ENGLISH:  # which spares an English site the import of Babel
        from storygen.words.catalogue import catalogue_of

        catalogue = catalogue_of(language)
    token = _CATALOGUE.set(catalogue)
    try:
        yield
    finally:
        _CATALOGUE.reset(token)


def active_catalogue() -> "Catalogue | None":
    return _CATALOGUE.get()


def language_code() -> str:
    return catalogue.code if (catalogue := active_catalogue()) else ENGLISH.code


def translation(context: str, message: str, plural: str = "", count: int | None = None) -> str:
    """With its placeholders still in it."""
    catalogue = active_catalogue()
    found = catalogue.form(context, message, count) if catalogue else ""
    return found or (message if count in (None, 1) else plural)


def N_(message: str) -> str:
    """Marks a message that is translated later, with `_`."""
    return message


def _(message: str, /, **values: object) -> str:
    return pgettext("", message, **values)


def pgettext(context: str, message: str, /, **values: object) -> str:
    """For a word that has several meanings."""
    return filled(translation(context, message), values)


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """The count is the value `n`."""
    return filled(translation("", singular, plural, count), {"n": numeral(count), **values})


def in_words(phrase: Phrase) -> str:
    return phrase.worded(_, localised)


def from_to(first: str, last: str) -> str:
    return first if first == last else _("{first} to {last}", first=first, last=last)


def numeral(value: float, decimals: int = 0) -> str:
    return localised(f"{value:,.{decimals}f}")


def localised(number: str) -> str:
    """A number that is written the English way, with the language's separators."""
    return number.translate(catalogue.separators) if (catalogue := active_catalogue()) else number


def _with_own_dates() -> "Catalogue | None":
    """Babel's plain English is American. Ours keeps the day first, also where a site rewords it."""
    return None if language_code() == ENGLISH.code else active_catalogue()


def weekday_in_words(weekday: int) -> str:
    """Like "Mon", for 0."""
    return catalogue.weekday(weekday) if (catalogue := _with_own_dates()) else _WEEKDAYS[weekday]


def days_in_words(days: Container[int]) -> str:
    """Like "Mon–Fri, Sun"."""
    names = [weekday_in_words(day) for day in range(7)]
    runs = re.finditer("1+", "".join(str(int(day in days)) for day in range(7)))
    return ", ".join("–".join(dict.fromkeys((names[run.start()], names[run.end() - 1]))) for run in runs)


def day_in_words(date: datetime.date) -> str:
    """Like "Mon 4 Jan"."""
    if catalogue := _with_own_dates():
        return catalogue.date(date, "MMMEd")
    return f"{_WEEKDAYS[date.weekday()]} {date.day} {_MONTHS[date.month - 1][:3]}"


def date_in_words(date: datetime.date) -> str:
    """Like "4 Jan 2027"."""
    if catalogue := _with_own_dates():
        return catalogue.date(date, "yMMMd")
    return f"{date.day} {_MONTHS[date.month - 1][:3]} {date.year}"


def date_in_full(date: datetime.date) -> str:
    """Like "4 January 2027"."""
    if catalogue := _with_own_dates():
        return catalogue.long_date(date)
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def mid_sentence(text: str) -> str:
    """A sentence as it goes on after a colon."""
    return text if language_code().partition("-")[0] in _NOUNS_IN_CAPITALS else text[:1].lower() + text[1:]
