"""What all kinds of document have in common."""

import hashlib
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any, NamedTuple

from storygen.model.diagnostics import Diagnostic
from storygen.model.language import ENGLISH, Language
from storygen.model.options import LayoutOptions

# These say how it is shown, or follow from the rest.
_NOT_CONTENT = {"options", "overview", "language", "draft", "findings", "tight_turns"}
_IN_ANY_ORDER = {"trips", "stations", "spares"}
_DIGITS = 6  # few enough to be read out over the telephone

# Remarks among a document's `unread`.
OTHER_COLUMNS, OTHER_DAYS, OTHER_DATES = "Columns not used", "Left out as of other days", "Dates not read"
OTHER_DAY_TYPES = "Day types not read"  # whose rows all run on the chosen one too
FAULTY_DAYS = "Other days have errors"
EMPTY_SCENES = "Left out as scenes without a character"


class Reading(NamedTuple):
    """How a document came from its file, as far as a comparison must know."""

    unread: tuple[tuple[str, tuple[str, ...]], ...] = ()  # the reader's remarks on that, with their subjects
    source: str = ""  # if something is unread, a digest of the file that holds it
    is_titled: bool = True  # else its title follows from the file's name


@dataclass(frozen=True, kw_only=True)
class BaseDocument:
    """A copy made with `replace` works out a revision of its own."""

    options: LayoutOptions = field(default_factory=LayoutOptions)
    language: Language = ENGLISH
    draft: bool = False
    warnings: tuple[Diagnostic, ...] = field(default=(), compare=False)
    notes: tuple[Diagnostic, ...] = field(default=(), compare=False)
    reading: Reading = field(default=Reading(), compare=False)

    @cached_property
    def revision(self) -> str:
        """A short mark that follows from the content, by which a printout is checked against its page."""
        return hashlib.sha256(_spelt_out(self).encode()).hexdigest()[:_DIGITS].upper()


def _spelt_out(value: Any) -> str:
    """Fields at their default are left out, so that a later version with more fields gives the same mark."""
    if isinstance(value, tuple):
        return f"({','.join(map(_spelt_out, value))})"
    if not is_dataclass(value):
        return ascii(value)
    parts = []
    for each in fields(value):
        name, part = each.name, getattr(value, each.name)
        if each.compare and name not in _NOT_CONTENT and part != each.default:
            # The order of units means something only in a train whose composition is fixed.
            unordered = name in _IN_ANY_ORDER or (name == "units" and getattr(value, "free", True))
            parts.append(f"{name}={sorted(map(_spelt_out, part)) if unordered else _spelt_out(part)}")
    return f"{{{','.join(parts)}}}"
