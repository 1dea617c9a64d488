"""Numbers in words, for tables that may also need the number."""

from typing import Self


class Amount(str):
    """A cell's text that keeps the number which it shows: a count, seconds or kilometres."""

    value: float

    def __new__(cls, text: str, value: float = 0) -> Self:
        amount = super().__new__(cls, text)
        amount.value = value
        return amount
