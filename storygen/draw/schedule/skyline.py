"""How far a drawing has come at each height, as it is filled from one side."""

from storygen.draw.schedule.style import ROW

_STRIP = 8  # pixels; heights are told apart this finely


class Skyline:
    """For each height, the greatest value that was put there."""

    def __init__(self, height: float, floor: float) -> None:
        self._strips = [floor] * (int((height + 2 * ROW) // _STRIP) + 1)

    def highest(self, top: float, bottom: float) -> float:
        return max(self._strips[_strips(top, bottom)])

    def lift(self, top: float, bottom: float, value: float) -> None:
        strips = _strips(top, bottom)
        self._strips[strips] = [old if old > value else value for old in self._strips[strips]]


def _strips(top: float, bottom: float) -> slice:
    return slice(int((top + ROW) // _STRIP), int((bottom + ROW) // _STRIP) + 1)
