"""Spacing as whole numbers, so that "straight" and "optimal" are decided without rounding."""

import math
from dataclasses import dataclass
from fractions import Fraction

from storygen.model.layout import LEAST_MOVE
from storygen.model.options import Spacing

_FINEST = 10**7  # the most units in the larger spacing, unless the ratio itself needs more
_COARSEST = 400
_GREATEST_RATIO = 10**9
_LEAST_SIZE = 2.5 * LEAST_MOVE  # so that the metrics see each move that the solvers do, and half of it


@dataclass(frozen=True, slots=True)
class Units:
    together: int
    apart: int
    size: float  # of one unit

    @classmethod
    def of(cls, spacing: Spacing) -> "Units":
        """Exact for ratios such as 0.3 to 1.7 or a third; otherwise the nearest ratio in visible units."""
        small, large = sorted((spacing.together, spacing.apart))
        ratio = min(Fraction(large) / Fraction(small), Fraction(_GREATEST_RATIO))
        most = int(min(max(large / _LEAST_SIZE, _COARSEST), _FINEST))
        ratio = ratio.limit_denominator(max(1, most // ratio))
        size = large / ratio.numerator
        if spacing.together <= spacing.apart:
            return cls(ratio.denominator, ratio.numerator, size)
        return cls(ratio.numerator, ratio.denominator, size)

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
