"""What scripts and transcripts write in the place of a speaker's name."""

import re
from collections.abc import Container

_EXTENSION = (
    r"v\.? ?o\.?|o\.? ?[sc]\.?|cont['’`]?d\.?|cont\.?|continu(?:ed|ing)|voice[- ]?over|pov|aside|filtered"
    r"|off(?:[- ]?(?:screen|stage|camera))?|pre-?lap|(?:on|over|into) (?:the )?(?:phone|radio|tv)"
    r"|suite|forts\.?"
)
_EXTENSIONS = re.compile(
    rf"\( ?(?:{_EXTENSION})(?: ?[,/;] ?(?:{_EXTENSION}))* ?\)|\^$| (?:v\.o\.?|o\.[sc]\.?|cont['’]d)$",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"[(（][^()（）]*+[)）]")
_CROWD_OR_DIRECTION = re.compile(
    r"all(?: together| three| four)?|both|every(?:one|body)|omnes|alle|allen|beide|tous|toutes|todos|todas"
    r"|ambos|tutti|wszyscy|все|оба|全員|(?:(?:stage|scene) ?)?directions?|scene description|regieanweisung"
    r"|didascalies?|acotación",
    re.IGNORECASE,
)
_NO_VALUE = re.compile(r"[-–—~]+|[Nn]/[Aa]|NA|NaN|nan|NULL|TB[AD]")  # but Na and Nan are names
_JOINT = re.compile(r",? (?:and|und|et|y|e|en|и) | ?[&/+,] ?", re.IGNORECASE)
# Chinese and Japanese have no spaces, so each of their signs counts as a word.
SIGNS = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"[^\W_{SIGNS}][^\s—–…{SIGNS}]*+|[{SIGNS}]")
_DIRECTION = re.compile(r"[(（\[][^()（）\[\]]*+[)）\]]")


def count_words(text: str) -> int:
    """A word has a letter or a digit, and ends at a space, a dash or an ellipsis, but not at a hyphen."""
    return _WORD.subn("", text.replace("--", " ").replace("...", " "))[1]


def count_spoken(speech: str) -> int:
    """The words of a speech in a script or a transcript, without directions such as (beat) and [laughs]."""
    return count_words(_DIRECTION.sub(" ", speech))


def without_extension(cue: str) -> str:
    """ORLA (V.O.) (CONT'D) and ORLA ^ are ORLA."""
    return " ".join(_EXTENSIONS.sub(" ", cue).split()) or cue


def without_asides(name: str) -> str:
    return " ".join(_ASIDE.sub(" ", name).split()) or name


def is_nobody(name: str) -> bool:
    """Whether it stands for everybody, for a stage direction or for an empty cell."""
    bare = name.strip("#[]()<>*_.:! ").replace("_", " ")
    return bool(_NO_VALUE.fullmatch(name) or _CROWD_OR_DIRECTION.fullmatch(bare))


def joint_speakers(name: str, known: Container[str]) -> list[str]:
    """ORLA AND PIM are two if both are known on their own. Otherwise it is one name, such as R&D."""
    parts = _JOINT.split(name)
    return parts if all(part in known for part in parts) else [name]
