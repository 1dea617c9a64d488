"""Strips of a drawing, one below the other on as many sheets as they need."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from storygen.draw.paper.sheet import Page, Sheet
from storygen.draw.toolkit.elements import Elements, placed

_DUST = 1e-6  # points; strips that were sized to fill a sheet exactly must fit it


class HasHeight(Protocol):
    @property
    def height(self) -> float: ...


Strip = TypeVar("Strip", bound=HasHeight)


@dataclass(frozen=True, eq=False)
class Pagination(Generic[Strip]):
    """Which strips stand on which page. That is known before any is drawn, so they can name each other."""

    series: Sequence[Sequence[Strip]]  # each starts a page
    sheet: Sheet
    scale: float  # points per pixel of a strip
    indent: float  # pixels from the margin to a strip's x = 0
    first_folio: int = 1

    @cached_property
    def pages(self) -> dict[int, list[Strip]]:
        """By their numbers. A strip that is too tall for a page has one to itself."""
        pages: list[list[Strip]] = []
        for strips in self.series:
            for place, strip in enumerate(strips):
                if not place or self._height([*pages[-1], strip]) > self.sheet.height + _DUST:
                    pages.append([])
                pages[-1].append(strip)
        return dict(enumerate(pages, self.first_folio))

    def __len__(self) -> int:
        return len(self.pages)

    @property
    def free_from(self) -> float:
        """The y at which the strips end on the last page."""
        return self.sheet.top + self._height(self.pages[max(self.pages)])

    @property
    def least_filled(self) -> float:
        """The share of its height that the emptiest page before the last uses."""
        *earlier, _last = self.pages.values()
        return min((self._height(strips) / self.sheet.height for strips in earlier), default=1)

    def page(
        self, folio: int, drawn: Iterable[Elements], name: str, heading: tuple[str, str], footer: Elements
    ) -> Page:
        """`drawn` has the elements of each of its strips, and `heading` its subject and its sequel."""
        content: Elements = []
        x, y = self.sheet.left + self.indent * self.scale, float(self.sheet.top)
        for strip, elements in zip(self.pages[folio], drawn, strict=True):
            content.append(placed(elements, (x, y), self.scale, name))
            y += strip.height * self.scale
        return Page(*heading, [*content, *footer], y)

    def _height(self, strips: Iterable[Strip]) -> float:
        return sum(strip.height for strip in strips) * self.scale
