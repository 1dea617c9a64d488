"""Authors' Markdown, as HTML and as plain text. Raw HTML stays text.

A description takes only those signs as Markdown that plain text hardly holds by chance: emphasis, code,
links, paragraphs, and lists of several lines. "1. May", "#5", "2*3*4" and a Windows path stay as typed.
"""

import posixpath
import re
from collections.abc import Callable, Container, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import SplitResult, quote, unquote, urlsplit

from markupsafe import Markup

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_ANY_SIGN = re.compile(r"[*_`\[\n]")
_LIST_ITEM = re.compile(r"^(?:[-*+]|\d{1,3}[.)]) ", re.MULTILINE)
_CODE = re.compile(r"(`+[^`]+`+)")
# A backslash that escapes nothing of ours, and a star within a word.
_BY_CHANCE = re.compile(r"\\(?![*`\[\]])|(?<=[^\s*_(\[“‘\"'\\])\*(?=[^\s*_.,;:!?)\]”’\"'-])")
_CONTENT_FILE = re.compile(r"(.*[^/])\.ya?ml", re.IGNORECASE)
_ADDRESSES = {"href", "src"}
_TOP_HEADING = 3  # an introduction stands under its section's heading


@cache
def _parser(whole: bool, lists: bool = True) -> "MarkdownIt":
    from markdown_it import MarkdownIt

    if whole:
        return MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    return MarkdownIt("zero").enable(
        ["emphasis", "backticks", "link", "escape", "newline", *["list"] * lists]
    )


def _tokens_of(description: str) -> list["Token"]:
    parts = _CODE.split(description)
    parts[::2] = [_BY_CHANCE.sub(r"\\\g<0>", part) for part in parts[::2]]
    return _parser(False, len(_LIST_ITEM.findall(description)) > 1).parse("".join(parts))


def description_html(description: str) -> Markup:
    if not _ANY_SIGN.search(description):  # which spares most pages the import
        return Markup("<p>{}</p>").format(description) if description else Markup()
    return _rendered(_tokens_of(description))


def plain_text(description: str) -> str:
    """Without the signs of Markdown, and with a line for each paragraph."""
    if not _ANY_SIGN.search(description):
        return description
    paragraphs = (token.children or () for token in _tokens_of(description) if token.type == "inline")
    return "\n".join("".join("\n" if "break" in t.type else t.content for t in each) for each in paragraphs)


class Link(NamedTuple):
    """From an introduction to something of its own site."""

    line: int
    written: str
    path: str  # from the top of the site
    to_content: bool  # it names a content file, and `path` is that file's page

    @property
    def address(self) -> str:
        """Of the document whose page or file it would be."""
        return posixpath.dirname(self.path)


def links_of(text: str, folder: str, address_of: Callable[[str], str]) -> Iterator[Link]:
    line = 1
    for token in _all_of(_parser(True).parse(text)):
        line = token.map[0] + 1 if token.map else line + token.type.endswith("break")
        for written in (str(token.attrs[attribute]) for attribute in _ADDRESSES & token.attrs.keys()):
            if parts := _relative(written):
                path = unquote(urlsplit(_from_top(written, folder, address_of)).path)
                yield Link(line, unquote(written), path, bool(_CONTENT_FILE.fullmatch(parts.path)))


def introduction_html(
    text: str, folder: str, address_of: Callable[[str], str] = str, pages: Container[str] | None = None
) -> Markup:
    """For the index. Links count from `folder`, and one to a content file leads to its page.

    `address_of` gives the name under which a part of such a file's path is published. If it is not among
    the addresses of the `pages`, the link's words stand as plain text.
    """
    tokens, dead = _parser(True).parse(text), False
    links = () if pages is None else links_of(text, folder, address_of)
    pageless = {each.written for each in links if each.to_content and each.address not in (pages or ())}
    for token in _all_of(tokens):
        if token.type == "link_open":
            dead = unquote(str(token.attrs["href"])) in pageless
        token.hidden |= dead and token.type in ("link_open", "link_close")
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) + _TOP_HEADING - 1 - (not folder), 6)}"
        for attribute in _ADDRESSES & token.attrs.keys():
            token.attrs[attribute] = _from_top(str(token.attrs[attribute]), folder, address_of)
    return _rendered(tokens)


def _relative(link: str) -> SplitResult | None:
    try:
        parts = urlsplit(link)
    except ValueError:
        return None
    return None if parts.scheme or parts.netloc or parts.path[:1] in ("", "/") else parts


def _from_top(link: str, folder: str, address_of: Callable[[str], str]) -> str:
    if not (parts := _relative(link)):
        return link
    path = posixpath.join(quote(folder), parts.path)
    if content := _CONTENT_FILE.fullmatch(path):
        names = posixpath.normpath(content[1]).split("/")
        path = "".join(f"{name if name == '..' else quote(address_of(unquote(name)))}/" for name in names)
    first, slash, rest = posixpath.normpath(path + "index.html" * path.endswith("/")).partition("/")
    # Without its `./`, a name with a colon would be read as a scheme.
    return parts._replace(path=first.replace(":", "%3A") + slash + rest).geturl()


def _all_of(tokens: Sequence["Token"]) -> Iterator["Token"]:
    for token in tokens:
        yield token
        yield from _all_of(token.children or ())


def _rendered(tokens: Sequence["Token"]) -> Markup:
    """Every address is checked here, since nothing changes it afterwards."""
    parser = _parser(True)
    for token in _all_of(tokens):
        for attribute in _ADDRESSES & token.attrs.keys():
            if not parser.validateLink(str(token.attrs[attribute])):
                del token.attrs[attribute]
    return Markup(parser.renderer.render(tokens, parser.options, {}).strip())
