"""Renews storygen.pot from the code, the templates and the scripts, and merges it into each catalogue."""

import ast
import io
import re
from pathlib import Path

from babel import Locale
from babel.messages import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import write_po

from storygen.words.codes import TEMPLATE, shipped, shipped_codes
from storygen.words.po_file import blank, forms_of, parse

ROOT = Path(__file__).resolve().parents[1]

_GETTEXT = {"_": None, "N_": None, "ngettext": (1, 2), "pgettext": ((1, "c"), 2)}
_SOURCES = (
    ("storygen/**/*.py", "python", _GETTEXT),
    ("templates/*.html", "jinja2.ext:babel_extract", _GETTEXT),
    ("site_src/theme/*.js", "javascript", {"say": None, "phrase": None, "count": (1, 2)}),
)
_OPTIONS = {"silent": "false", "parse_template_string": True, "jsx": False}
_COMMENT = "# The words that storygen puts on pages, drawings and handouts."
_UNWANTED_HEADER = re.compile(
    r'^"(?:Project-Id|Report-Msgid|POT-Creation|PO-Revision|Last-Tr|Language-Team|Generated-By).*\n', re.M
)


def _python(path: Path) -> bytes:
    """Each marked call on a line of its own. Whether Babel looks into an f-string depends on the Python."""
    code = path.read_text("utf-8")
    calls = (
        ast.unparse(ast.Call(node.func, node.args, []))
        for node in ast.walk(ast.parse(code if "words.translation" in code else ""))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _GETTEXT
    )
    return "\n".join([*calls, ""]).encode()


def extracted() -> Catalog:
    found: dict[tuple[str, tuple[str, ...]], set[str]] = {}
    for pattern, method, keywords in _SOURCES:
        for path in ROOT.glob(pattern):
            code = _python(path) if method == "python" else path.read_bytes()
            for _line, words, _comments, context in extract(method, io.BytesIO(code), keywords, (), _OPTIONS):
                key = context or "", forms_of(words)
                found.setdefault(key, set()).add(path.relative_to(ROOT).as_posix())
    catalog = Catalog(header_comment=_COMMENT, fuzzy=False)
    # By file, so that a translator finds together what the reader sees together.
    for (context, words), files in sorted(found.items(), key=lambda item: (min(item[1]), item[0])):
        locations = [(file, 0) for file in sorted(files)]
        catalog.add(words if words[1:] else words[0], locations=locations, context=context or None)
    return catalog


def merged(template: Catalog, code: str, text: str) -> Catalog:
    """Only an exact match keeps its translation, so that a test finds every message that has changed."""
    old = parse(text, Locale(code))
    new = blank(Locale(code))
    new.header_comment = old.header_comment
    for message in template:
        if message.id:
            known = old.get(message.id, message.context)
            fits = known is not None and known.pluralizable == message.pluralizable
            new.add(message.id, known.string if fits else None, message.locations, context=message.context)
    return new


def as_text(catalog: Catalog) -> str:
    for message in catalog:
        message.flags.clear()  # which of them Babel adds depends on its version
    file = io.BytesIO()
    write_po(file, catalog, width=10_000, include_lineno=False)
    return _UNWANTED_HEADER.sub("", file.getvalue().decode()).rstrip() + "\n"


def renewed() -> dict[Path, str]:
    template = extracted()
    files = {TEMPLATE: as_text(template)}
    for code in shipped_codes():
        files[shipped(code)] = as_text(merged(template, code, shipped(code).read_text("utf-8")))
    return files


def main() -> None:
    for path, text in renewed().items():
        path.write_text(text, encoding="utf-8", newline="\n")
        messages = [message for message in parse(text, Locale("en")) if message.id]
        lacking = sum(not all(forms_of(message.string)) for message in messages)
        state = f"{len(messages)} messages" if path == TEMPLATE else f"{lacking} to translate"
        print(f"{path.relative_to(ROOT).as_posix()}: {state}")


if __name__ == "__main__":
    main()
