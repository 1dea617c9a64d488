"""Spacing as whole numbers, so that "straight" and "optimal" are decided without rounding."""

import math
from dataclasses import dataclass
from fractions import Fraction

from storygen.model.layout import LEAST_MOVE
from storygen.model.options import Spacing

UNLIMITED = 2**61  # more than any height, flow or work, and two of it still fit into 64 bits

_FINEST = 10**7  # the most units in the larger spacing, unless the ratio itself needs more
_COARSEST = 400  # and so many are allowed however small it is
_GREATEST_RATIO = 10**9  # of the two spacings, which keeps sums of coordinates within 64 bits
_DUST = 1e-14  # the share by which a quotient of two floats may be off
_LEAST_SIZE = 2.5 * LEAST_MOVE  # so that the metrics see each move that the solvers do, and half of it


@dataclass(frozen=True, slots=True)
class Units:
    """The two spacings as multiples of one length."""

    together: int
    apart: int
    size: float  # of one unit

    @classmethod
    def of(cls, spacing: Spacing) -> "Units":
        """Exact for ratios such as 0.3 to 1.7 or a third; otherwise the nearest ratio in visible units."""
        small, large = sorted((spacing.together, spacing.apart))
        ratio = min(Fraction(large) / Fraction(small), Fraction(_GREATEST_RATIO))
        ratio = ratio.limit_denominator(max(1, _most_units(large) // ratio))
        size = large / ratio.numerator
        if spacing.together <= spacing.apart:
            return cls(ratio.denominator, ratio.numerator, size)
        return cls(ratio.numerator, ratio.denominator, size)

    def dividing(self, length: float) -> "Units":
        """Finer units of which this length is a whole number too, or else the finest."""
        parts = max(1, _most_units(self.larger * self.size) // self.larger)
        nearest = Fraction(length / self.size).limit_denominator(parts)
        if math.isclose(nearest, length / self.size, rel_tol=_DUST):
            parts = nearest.denominator
        return Units(self.together * parts, self.apart * parts, self.size / parts)

    def within(self, length: float) -> int:
        return math.floor(length / self.size * (1 + _DUST))

    @property
    def smaller(self) -> int:
        return min(self.together, self.apart)

    @property
    def larger(self) -> int:
        return max(self.together, self.apart)

    @property
    def decimals(self) -> int:
        """Rounding a coordinate to this many places removes floating-point dust and nothing else."""
        return 11 - math.floor(math.log10(self.larger * self.size))


def _most_units(spacing: float) -> int:
    return int(min(max(spacing / _LEAST_SIZE, _COARSEST), _FINEST))
