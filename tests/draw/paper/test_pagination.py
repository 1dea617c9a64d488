from typing import NamedTuple

import pytest

from storygen.draw.paper.pagination import Pagination
from storygen.draw.paper.sheet import Sheet

SHEET = Sheet("A4")


class Strip(NamedTuple):
    height: float


def paginated(*series, first_folio=1):
    """Heights are shares of a page, at half a point to the pixel."""
    strips = [[Strip(2 * share * SHEET.height) for share in shares] for shares in series]
    return Pagination(strips, SHEET, 0.5, 20, first_folio)


def test_each_series_starts_a_page_and_fills_it_before_the_next():
    pagination = paginated([0.4, 0.4, 0.4], [1.2, 0.1], [1 / 7] * 7, [0.25], first_folio=3)
    counts = {folio: len(strips) for folio, strips in pagination.pages.items()}
    assert counts == {3: 2, 4: 1, 5: 1, 6: 1, 7: 7, 8: 1}
    assert pagination.least_filled == pytest.approx(0.1)
    assert pagination.free_from == pytest.approx(SHEET.top + SHEET.height / 4)


def test_strips_stand_one_below_the_other():
    page = paginated([0.25, 0.5]).page(1, [[], []], "strip", ("Monday", ""), [])
    corners = [(strip.transform[0].x, strip.transform[0].y) for strip in page.content]
    assert corners == [(SHEET.left + 10, round(SHEET.top + share * SHEET.height, 1)) for share in (0, 0.25)]
    assert page.free_from == pytest.approx(SHEET.top + 0.75 * SHEET.height)
