"""The key `language`, and the catalogues in a site's folder `locales`."""

from pathlib import Path

from storygen.model.language import Language
from storygen.read import limits, values
from storygen.read.decoding import read_text
from storygen.read.nodes import Node, Origin
from storygen.read.report import Report, listing, quote
from storygen.words.codes import CATALOGUE, base_of, lineage, shipped, shipped_codes, standard_form

Catalogues = tuple[tuple[str, str], ...]  # each a language's code and the text of its .po file


def read_language(node: Node | None, default: Language, catalogues: Catalogues, report: Report) -> Language:
    typed = values.text(node, report)
    if not node or not typed:
        return default
    if not (code := known_code(typed)):
        report.error(node, f"{quote(typed)} is not the code of a language{_advice(typed)}")
        return default
    language = language_of(code, catalogues)
    if base_of(code) != "en" and not language.catalogues and not shipped(code).is_file():
        report.warn(
            node,
            f"storygen has no words in {quote(code)}, so only dates and numbers follow it; "
            f"add them as locales/{base_of(code)}/{CATALOGUE}",
        )
    return language


def language_of(code: str, catalogues: Catalogues) -> Language:
    return Language(code, tuple(text for each in lineage(code) for own, text in catalogues if own == each))


def read_catalogues(folder: Path, display: str, report: Report) -> Catalogues:
    found = []
    for path in sorted(folder.glob(f"*/{CATALOGUE}")):
        typed = path.parents[1].name
        place = Node(Origin(f"{display}/{typed}/{CATALOGUE}"))
        if code := known_code(typed):
            found.append((code, _read_catalogue(path, code, place, report)))
        else:
            report.warn(place, f"this is not read, as {quote(typed)} is no language's code{_advice(typed)}")
    for path in sorted([*folder.glob("*.po"), *folder.glob("*/*.po")]):
        place = Node(Origin(f"{display}/{path.relative_to(folder).as_posix()}"))
        report.note(place, f"this is not read; a catalogue's place is like {display}/de/{CATALOGUE}")
    return tuple(found)


def _read_catalogue(path: Path, code: str, place: Node, report: Report) -> str:
    from storygen.words.catalogue import locale_of
    from storygen.words.po_file import CatalogueError, check

    origin = read_text(path, place.origin.name, limits.YAML_BYTES, report)
    try:
        check(origin.text, locale_of(code))
    except CatalogueError as error:
        for line, cause in error.faults:
            report.error(Node(origin, line), cause)
    return origin.text


def known_code(typed: str) -> str:
    """The code in its standard form, or nothing."""
    code = standard_form(typed)
    if code in ("", "en"):  # which spares an English site the import of Babel
        return code
    from storygen.words.catalogue import is_language

    return code if is_language(code) else ""


def _advice(typed: str) -> str:
    from storygen.words.catalogue import code_named

    if meant := code_named(typed):
        return f"; did you mean {quote(meant)}?"
    return f"; write one such as {listing(['en', *shipped_codes(), 'de-CH'])}"
