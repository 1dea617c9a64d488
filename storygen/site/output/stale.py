"""The notice on a page whose source is broken. It has its own style, and so shows in any theme."""

import html
import re

from storygen.model.language import Language
from storygen.words.translation import _, in_language

_START = b'<p id="storygen-stale" '
_STYLE = "margin:.6rem 0;padding:.5rem .8rem;border:2px solid #b3261e;background:#fff1ef;color:#5c130e"
_BODY = re.compile(rb"<body\b[^>]*>", re.IGNORECASE)


def marked_stale(page: bytes, language: Language) -> bytes:
    if _START in page:
        return page
    with in_language(language):
        text = _("This page may be out of date. Its source is broken, so it shows the last good version.")
    notice = _START + f'role="alert" style="{_STYLE}">{html.escape(text)}</p>'.encode()
    place = body.end() if (body := _BODY.search(page)) else len(page)
    return page[:place] + notice + page[place:]
