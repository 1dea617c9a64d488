"""What the readers of Fountain and FDX make of a screenplay."""

from dataclasses import dataclass
from typing import Literal

from storygen.read.nodes import Text

Kind = Literal["heading", "cue", "action", "transition", "section", "synopsis"]


@dataclass(slots=True)
class Paragraph:
    """One element of a screenplay, such as a scene heading or a speaker's cue."""

    kind: Kind
    text: Text
    number: str = ""  # of a heading
    depth: int = 1  # of a section
    speech: str = ""  # what stands under a cue, with its parentheticals
    forced: bool = False  # the file says that this is a cue, and not just its capitals
