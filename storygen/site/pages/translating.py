"""The gettext functions of templates. A translation is text; only a value that is markup stays markup."""

from functools import partial

from markupsafe import Markup, escape

from storygen.words.placeholders import filled
from storygen.words.translation import active_catalogue, language_code, numeral, translation


def language_values() -> dict[str, object]:
    catalogue = active_catalogue()
    return {"language": language_code(), "script_messages": catalogue.for_scripts() if catalogue else None}


def pgettext(context: str, message: str, /, **values: object) -> str:
    return _filled(translation(context, message), values)


def npgettext(context: str, singular: str, plural: str, count: int, /, **values: object) -> str:
    """The count is the value `n`, and also `num`, as Jinja calls it."""
    counts = dict.fromkeys(("n", "num"), numeral(count))
    return _filled(translation(context, singular, plural, count), counts | values)


def _filled(message: str, values: dict[str, object]) -> str:
    message = message.replace("%%", "%")  # as `{% trans %}` writes a per cent sign
    if any(isinstance(value, Markup) for value in values.values()):
        return Markup(filled(str(escape(message)), {name: escape(value) for name, value in values.items()}))
    return filled(message, values)


gettext, ngettext = partial(pgettext, ""), partial(npgettext, "")
FUNCTIONS = {
    "_": gettext,
    "gettext": gettext,
    "pgettext": pgettext,
    "ngettext": ngettext,
    "npgettext": npgettext,
    "numeral": numeral,
}
