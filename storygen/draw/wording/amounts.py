"""Numbers in words, for tables that may also need the number."""

from typing import Self


class Amount(str):
    """A cell's text that keeps the number which it shows, such as a count or kilometres."""

    value: float

    def __new__(cls, text: str, value: float = 0) -> Self:
        amount = super().__new__(cls, text)
        amount.value = value
        return amount


class Duration(Amount):
    """Its value is in seconds."""


class ClockTime(Amount):
    """Its value counts seconds from a midnight, and runs on past the next."""


class DateAndTime(Amount):
    """Its value counts seconds, with a day's worth for each of its date's `toordinal`."""
