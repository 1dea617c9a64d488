"""Words that are settled when a file is read, and put into a language when it is drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True, slots=True)
class Phrase:
    """A message that is still to be translated, with its values."""

    message: str  # in English, with its values named in braces
    values: "tuple[tuple[str, str | float | Phrase], ...]" = ()

    @classmethod
    def of(cls, message: str, /, **values: "str | float | Phrase") -> Self:
        return cls(message, tuple(values.items()))

    def worded(self, say: Callable[..., str], localise: Callable[[str], str]) -> str:
        """`say` fills a message with named values, and `localise` rewrites an English number."""

        def text(value: "str | float | Phrase") -> str:
            if isinstance(value, Phrase):
                return value.worded(say, localise)
            if isinstance(value, str):
                return value
            return localise(f"{value:,.2f}".rstrip("0").removesuffix("."))

        return say(self.message, **{name: text(value) for name, value in self.values})

    def __str__(self) -> str:
        return self.worded(str.format, str)
