from collections import Counter

import pytest
from coloraide import Color

from storygen.draw.overview import style as overview
from storygen.draw.story import style as story
from storygen.draw.toolkit.palette import BASE_COLOURS
from storygen.draw.toolkit.tints import place_tints

SHADES = pytest.mark.parametrize("shade", [story.TINT, overview.TINT])


def contrast_with_ink(tint):
    return min(
        Color(own).contrast(ink)
        for own, ink in zip((tint.light, tint.dark), BASE_COLOURS["ink"], strict=True)
    )


@SHADES
def test_tints_differ_and_leave_ink_legible(shade):
    places = Counter(map(str, range(60)))
    tints = place_tints(shade, places, {}, {"30": "#000000", "31": "#ff0000"}).values()
    assert len({tint.light for tint in tints}) == len(places)
    assert min(map(contrast_with_ink, tints)) >= 4.5


@SHADES
@pytest.mark.parametrize("pair", [("#000000", "#ffffff"), ("#00008b", "#0000ff"), ("#555555", "#aaaaaa")])
def test_an_authors_darker_colour_gives_a_darker_tint(shade, pair):
    tints = place_tints(shade, Counter("ab"), {}, dict(zip("ab", pair, strict=True))).values()
    for page in ("light", "dark"):
        darker, lighter = (Color(getattr(tint, page)).get("oklch.l") for tint in tints)
        assert lighter - darker > 0.025
    assert min(map(contrast_with_ink, tints)) >= 4.5


def test_neighbours_get_hues_far_apart():
    places = list("abcdefgh")
    nearness = {"h": {"a": 1, "b": 1}}
    tints = place_tints(story.TINT, Counter(places), nearness, {})
    hues = {place: Color(tint.light).get("oklch.h") for place, tint in tints.items()}
    assert all(abs((hues["h"] - hues[other] + 180) % 360 - 180) > 55 for other in "ab")
    assert [tint.name for tint in tints.values()][:2] == ["place-1", "place-2"]
