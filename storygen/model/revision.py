"""A short mark that follows from a document's content, by which a printout is checked against its page."""

import hashlib
from dataclasses import fields, is_dataclass
from functools import cached_property
from typing import Any

# These say how it is shown, or follow from the rest.
_NOT_CONTENT = {"options", "overview", "language", "draft", "findings", "tight_turns"}
_IN_ANY_ORDER = {"trips", "stations"}
_DIGITS = 6  # few enough to be read out over the telephone


class Revised:
    """What every document derives from. A copy made with `replace` works out a mark of its own."""

    @cached_property
    def revision(self) -> str:
        return hashlib.sha256(_spelt_out(self).encode()).hexdigest()[:_DIGITS].upper()


def _spelt_out(value: Any) -> str:
    """Fields at their default are left out, so that a later version with more fields gives the same mark."""
    if isinstance(value, tuple):
        return f"({','.join(map(_spelt_out, value))})"
    if not is_dataclass(value):
        return ascii(value)
    parts = []
    for field in fields(value):
        part = getattr(value, field.name)
        if field.compare and field.name not in _NOT_CONTENT and part != field.default:
            # The order of units means something only in a train whose composition is fixed.
            unordered = field.name in _IN_ANY_ORDER or (
                field.name == "units" and getattr(value, "free", True)
            )
            parts.append(f"{field.name}={sorted(map(_spelt_out, part)) if unordered else _spelt_out(part)}")
    return f"{{{','.join(parts)}}}"
