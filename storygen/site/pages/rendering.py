"""A document's page, and the gallery's index."""

import string
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from markupsafe import Markup

from storygen.draw.toolkit.font import font_faces
from storygen.draw.wording.prose import description_html, introduction_html, plain_text
from storygen.kinds.kind import THUMBNAIL, Solved
from storygen.read.config import SiteConfig
from storygen.site.files.names import EMBED, INDEX, PREVIEW, ancestors, parent, portable
from storygen.site.pages.day_types import Rendered, one_page
from storygen.site.pages.parts import Parts
from storygen.site.pages.sitemap import page_url
from storygen.site.pages.theme import Theme
from storygen.site.pages.translating import language_values

if TYPE_CHECKING:
    from storygen.draw.toolkit.chart import View

_SCRIPT_TEXT = string.printable + "·×–…’"  # what scripts and styles add to a page's text
_FONTS = "/*<fonts>*/"  # no author's text can hold this, since its brackets would be escaped


@dataclass(frozen=True, slots=True)
class RenderedPage:
    files: dict[str, bytes]  # the page and its parts, named relative to the document's folder
    card: dict[str, object]  # plain JSON data for render_index


def _section_title(folder: str) -> str:
    words = (part.replace("-", " ").replace("_", " ") for part in folder.split("/"))
    return " / ".join(part[:1].upper() + part[1:] for part in words)


def _section_id(folder: str) -> str:
    return f"section-{quote(folder, safe='').replace('%', '_')}"


def _described(description: str) -> dict[str, str]:
    return {"description": plain_text(description), "description_html": description_html(description)}


def _render(theme: Theme, name: str, site: SiteConfig, **variables: object) -> bytes:
    about = {"title": site.title, "url": site.url, **_described(site.description)}
    return theme.render(name, site=about, font_css=Markup(_FONTS), **variables | language_values())


def _with_fonts(page: bytes, text: bytes) -> bytes:
    """With a font that has just the letters of `text`."""
    letters = _SCRIPT_TEXT + text.translate(None, bytes(range(128))).decode()
    return page.replace(_FONTS.encode(), font_faces(letters).encode())


def _files(
    theme: Theme, name: str, file: str, site: SiteConfig, shown: list[dict[str, Any]]
) -> dict[str, bytes]:
    """A page and its parts, given the variables of the document or of each of its day types."""
    pages = []
    for variables in shown:
        internal = variables["internal"] | {"part": (parts := Parts())}
        days = internal["week"]["day_types"][internal["day_type"]]["keys"] if internal["week"] else ()
        pages.append(Rendered(_render(theme, name, site, **variables | {"internal": internal}), parts, days))
    text = b"".join(each.parts.whole(each.page) for each in pages)
    pages[0] = pages[0]._replace(page=_with_fonts(pages[0].page, text))
    return one_page(pages, file, f"{shown[0]['root']}theme/week.js")


def _merged(*values: dict[str, Any]) -> dict[str, Any]:
    """A mapping adds to the one of its name."""
    variables: dict[str, Any] = {}
    for name, value in (pair for each in values for pair in each.items()):
        variables[name] = variables[name] | value if isinstance(variables.get(name), dict) else value
    return variables


def render_document(
    solved: Solved,
    address: str,
    site: SiteConfig,
    theme: Theme,
    views: Sequence["View"] = (),
    missing: Collection[str] = (),
) -> RenderedPage:
    """`address` is its folder under the output, like "rail/coast". No link leads to a `missing` file."""
    # Imported here: a build that only renews the index draws nothing.
    from storygen.site.pages.values import layout_values

    document, kind, folder = solved.layout.document, solved.kind, parent(address)
    summary = {
        "address": address,
        "kind": kind.name,
        "title": document.title,
        "description": plain_text(document.description),
        "draft": document.draft,
        "tags": list(document.tags),
        "size": kind.size(solved),
    }
    variables: dict[str, Any] = {
        "root": "../" * (address.count("/") + 1),
        "page": {
            **summary,
            **_described(document.description),
            "revision": document.revision,
            "url": site.url and page_url(site.url, address),
            "valid": "",
            "section": {"title": _section_title(folder), "id": _section_id(folder)} if folder else None,
            "crossings": "",
        },
        "internal": {
            "downloads": [(output.name, output.label) for output in kind.outputs() if output.label],
            "missing": missing,
            "week": None,
        },
    }
    own = kind.page_values(solved)
    shown = [
        _merged(
            variables,
            layout_values(day, day.views()),
            day.kind.page_values(day),
            own,
            {"internal": {"day_type": n}},
        )
        for n, day in enumerate(solved.day_types)
    ] or [_merged(variables, layout_values(solved, views) if solved.layout.placements else {}, own)]
    page, embedded = (
        _files(theme, kind.template, INDEX, site, shown),
        _files(theme, EMBED, EMBED, site, shown),
    )
    card = {**summary, "language": document.language.code, "names": list(dict.fromkeys(kind.names(solved)))}
    card |= kind.card_values()
    return RenderedPage(embedded | page, card | ({"missing": sorted(missing)} if missing else {}))


def _has(card: dict[str, object], name: str) -> bool:
    return not (isinstance(missing := card.get("missing"), list) and name in missing)


def render_index(
    cards: Iterable[dict[str, object]],
    site: SiteConfig,
    theme: Theme,
    introductions: Mapping[str, str] | None = None,
) -> bytes:
    """`introductions` has the Markdown of each folder's index.md."""

    def linked(card: dict[str, object]) -> dict[str, object]:
        address = quote(str(card["address"]))
        thumbnail = f"{address}/{THUMBNAIL}" if _has(card, THUMBNAIL) else ""
        unsaid = {"draft": False, "valid": "", "findings": None}  # by other kinds, and by earlier releases
        return {**unsaid, **card, "url": f"{address}/index.html", "thumbnail": thumbnail}

    members: dict[str, list[dict[str, object]]] = {}
    for card in sorted(cards, key=lambda card: (str(card["title"]).casefold(), card["address"])):
        members.setdefault(parent(str(card["address"])), []).append(linked(card))
    pages = {str(card["address"]) for each in members.values() for card in each}
    texts = {
        name: introduction_html(text, name, portable, pages) for name, text in (introductions or {}).items()
    }
    # A folder that holds only folders is a section if it has an introduction.
    above = {name for each in members for name in ancestors(each) if name in texts}
    sections = [
        {
            "title": _section_title(name),
            "id": _section_id(name),
            "introduction": texts.get(name, "") if name else "",
            "cards": members.get(name, []),
        }
        for name in sorted({*members, *above}, key=lambda name: (name.casefold().split("/"), name))
    ]
    first = next((card for name in sorted(members) for card in members[name] if _has(card, PREVIEW)), None)
    picture = site.url and first and page_url(site.url, str(first["address"])) + PREVIEW
    variables = {"sections": sections, "introduction": texts.get("", ""), "internal": {"picture": picture}}
    page = _render(theme, INDEX, site, root="", **variables)
    return _with_fonts(page, page)
