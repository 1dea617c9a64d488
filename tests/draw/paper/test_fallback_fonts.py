import re

import pytest

from storygen.draw.paper import fallback_fonts
from storygen.draw.paper.fallback_fonts import Fallbacks
from storygen.draw.toolkit.elements import Text


@pytest.mark.parametrize("emoji", ["🧑\u200d🍳", "🏃🏽\u200d♀\ufe0f", "7\ufe0f\u20e3"])
def test_an_emoji_of_several_characters_is_set_in_one_font(monkeypatch, emoji):
    fonts = {"Plain": frozenset(map(ord, "♀")), "Some Emoji": frozenset(map(ord, emoji))}
    monkeypatch.setattr(
        fallback_fonts, "_installed", lambda: [fallback_fonts._Face(name, name, 0) for name in fonts]
    )
    monkeypatch.setattr(
        fallback_fonts, "_characters", lambda path, _=0: fonts.get(path, frozenset(range(128)))
    )
    svg = Fallbacks([f"Cook {emoji}"]).applied(Text(text=f"Cook {emoji}")).as_str()
    assert re.findall("'(.*?)'\">(.*?)<", svg) == [("Some Emoji", "\u200a"), ("Some Emoji", emoji)]
