"""What is kept of a scene's words, so that two drafts can be compared. No output ever holds it."""

import hashlib
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Self

# Chinese and Japanese have no spaces, so each of their letters counts as a word.
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"[{_UNSPACED}]|[^\W{_UNSPACED}]+(?:'[^\W{_UNSPACED}]+)*")
_DIGEST_BYTES = 8
_is_wanted = ContextVar("fingerprints are wanted", default=False)


@dataclass(frozen=True, slots=True)
class Fingerprint:
    """A byte for each word tells how much has changed, and is too little to give the word away."""

    digest: bytes  # of the text, with its punctuation but without its line breaks
    heading: bytes  # a digest too
    words: bytes

    @classmethod
    def of(cls, passages: Iterable[tuple[str, str]], heading: str = "") -> Self:
        """Each passage has its speaker, or none. Speakers count by their turns, so names may change."""
        pieces, turns, speakers = list[str](), list[str](), dict[str, int]()
        for speaker, passage in passages:
            if speaker:
                turns.append(f"{len(pieces)} {speakers.setdefault(speaker, len(speakers))}")
            pieces += passage.split()
            turns += [str(len(pieces))] * bool(speaker)
        text = " ".join(pieces)
        words = _WORD.findall(text.casefold().replace("’", "'"))
        return cls(
            _digest("\n".join([text, *turns])),
            _digest(" ".join(heading.upper().split())),
            bytes(zlib.crc32(word.encode()) & 0xFF for word in words),
        )


@contextmanager
def taking_fingerprints() -> Iterator[None]:
    """Read the sides of a comparison within this. Nothing else needs them, and they take time."""
    token = _is_wanted.set(True)
    try:
        yield
    finally:
        _is_wanted.reset(token)


def fingerprint_if_wanted(passages: Iterable[tuple[str, str]], heading: str = "") -> Fingerprint | None:
    return Fingerprint.of(passages, heading) if _is_wanted.get() else None


def _digest(text: str) -> bytes:
    return hashlib.blake2b(text.encode(errors="replace"), digest_size=_DIGEST_BYTES).digest()
