"""The text of a .po file as a checked catalogue."""

import gettext
import io
import re
from collections.abc import Iterator

from babel import Locale
from babel.messages import Catalog, Message
from babel.messages.pofile import PoFileError, PoFileParser

from storygen.words.codes import shipped
from storygen.words.placeholders import PLACEHOLDER

# Babel would take a line with a quote missing, and drop a letter in its place.
_LINE = re.compile(r'#.*|(?:(?:msgctxt|msgid|msgid_plural|msgstr(?:\[[0-9]\])?) +)?"(?:[^"\\]|\\.)*"|')
# The folder says which language it is and the file is decoded already, so these could only do harm.
_IDLE_HEADER = re.compile(r'^"(?:Language|Content-Type|PO-Revision-Date|POT-Creation-Date):.*"$', re.M)
_OLD_COMMENT = re.compile(
    r"^[ \t]*#~\|.*", re.M
)  # `msgmerge --previous` writes these, and Babel refuses them
_PLURAL_EXAMPLE = '"Plural-Forms: nplurals=2; plural=(n != 1);\\n"'
_COUNTS_TRIED = 200  # plural rules repeat after 100


class CatalogueError(Exception):
    def __init__(self, *faults: tuple[int, str]) -> None:
        super().__init__(*faults)
        self.faults = faults  # each a line and a cause


def parse(text: str, locale: Locale) -> Catalog:
    catalog = blank(locale)
    text = _OLD_COMMENT.sub("", _IDLE_HEADER.sub('""', text))
    PoFileParser(catalog, abort_invalid=True).parse(io.StringIO(text))
    return catalog


def blank(locale: Locale) -> Catalog:
    """With the plurals of our own catalogue, if there is one. Babel's differ from version to version."""
    catalog, own = Catalog(locale=locale, fuzzy=False), shipped(locale.language)
    if own.is_file() and (rule := re.search(r"Plural-Forms: (.*;)", own.read_text("utf-8"))):
        catalog.mime_headers = [("Plural-Forms", rule[1])]
    return catalog


def forms_of(words: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    return (words,) if isinstance(words, str) else tuple(words or ())


def placeholders(*texts: str) -> set[str]:
    return {match[0] for text in texts for match in PLACEHOLDER.finditer(text)}


def check(text: str, locale: Locale) -> None:
    """Raises CatalogueError."""
    lines = [line.strip() for line in text.split("\n")]
    _check_syntax(lines)
    header = next((number for number, line in enumerate(lines, 1) if "plural-forms:" in line.lower()), 1)
    bad_plurals = header, f"the rule for plurals cannot be used; write one like {_PLURAL_EXAMPLE}"
    try:
        catalog = parse(text, locale)
        plural = gettext.c2py(catalog.plural_expr)
        if not all(0 <= plural(count) < catalog.num_plurals for count in range(_COUNTS_TRIED)):
            raise CatalogueError(bad_plurals)
    except PoFileError as error:
        cause = str(error).rpartition(" on ")[0]
        if "num_plurals" in cause:
            cause = f"this has more forms than the {error.catalog.num_plurals} that `Plural-Forms` allows"
        raise CatalogueError((error.lineno + 1, cause)) from None
    except (ValueError, ArithmeticError, RecursionError, SyntaxError):
        raise CatalogueError(bad_plurals) from None
    faults = [
        (_translation_line(lines, message), cause)
        for message in catalog
        if message.id and not message.fuzzy
        for cause in dict.fromkeys(_faults(message))
    ]
    if faults:
        raise CatalogueError(*faults)


def _check_syntax(lines: list[str]) -> None:
    follows = {
        "msgctxt": ("", "msgstr"),
        "msgid": ("", "msgstr", "msgctxt"),
        "msgid_plural": ("msgid",),
        "msgstr": ("msgid", "msgid_plural", "msgstr"),
    }
    unfinished = "this entry has no `msgstr`; add one, or remove the entry"
    last, last_line = "", 1
    for number, line in enumerate(lines, 1):
        if not _LINE.fullmatch(line):
            advice = 'write `msgid "..."` or `msgstr "..."`, with \\" for a quote inside the text'
            raise CatalogueError((number, f"this is not a line of a .po file; {advice}"))
        if keyword := re.match(r"msg\w+", line):
            if last not in follows[keyword[0]] or (last == "msgstr" and line.startswith("msgstr ")):
                stray = number, f"this `{keyword[0]}` has no `msgid` of its own before it"
                raise CatalogueError(stray if last in ("", "msgstr") else (last_line, unfinished))
            last, last_line = keyword[0], number
    if last not in ("", "msgstr"):
        raise CatalogueError((last_line, unfinished))


def _translation_line(lines: list[str], message: Message) -> int:
    start = message.lineno or 1
    return next((at for at, line in enumerate(lines[start:], start + 1) if line.startswith("msgstr")), start)


def _faults(message: Message) -> Iterator[str]:
    originals, forms = forms_of(message.id), forms_of(message.string)
    known = placeholders(*originals)
    offer = f"it has {', '.join(sorted(known))}" if known else "it has none"
    for form in forms:
        for unknown in sorted(placeholders(form) - known):
            yield f"the original has no placeholder {unknown}; {offer}"
        if _has_stray_brace(form) and not any(map(_has_stray_brace, originals)):
            yield (
                "a placeholder must be a plain name in braces, such as {name}; " + f"of the original, {offer}"
            )
    if any(forms) and not all(forms):
        yield f"this needs all {len(forms)} forms; fill them in, or give another rule as `Plural-Forms`"


def _has_stray_brace(text: str) -> bool:
    return bool(re.search("[{}]", PLACEHOLDER.sub("", text)))
