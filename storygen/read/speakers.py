"""What scripts and transcripts write in the place of a speaker's name, and how much is spoken."""

import re
from collections.abc import Container, Iterable, Sequence

_VOICE_OVER = r"v\.? ?o\.?|voice[- ]?over"
_EXTENSION = (
    rf"{_VOICE_OVER}|o\.? ?[sc]\.?|cont['’`]?d\.?|cont\.?|continu(?:ed|ing)|pov|aside|filtered"
    r"|off(?:[- ]?(?:screen|stage|camera))?|pre-?lap|(?:on|over|into) (?:the )?(?:phone|radio|tv)"
    r"|suite|forts\.?"
)
_EXTENSIONS = re.compile(
    rf"\( ?(?:{_EXTENSION})(?: ?[,/;] ?(?:{_EXTENSION}))* ?\)"
    r"|(?: [-–—]|,|['’]s)? (?:v\.o\.?|o\.[sc]\.?|cont['’]d|voice[- ]?over|off[- ]?(?:screen|stage))$",
    re.IGNORECASE,
)
_MARKS = "^*†‡§¶•|\\ "  # of dual dialogue and of revisions
# Without its brackets, an extension may as well be part of a name, as in KICK OFF and INNER VOICE.
_SUFFIX = re.compile(
    r"(?: [-–—]|,|['’]s?)? (?:(?:inner |recorded )?(?:voice|thoughts?)|thinking|narrating|narration"
    rf"|(?!pov)(?:{_EXTENSION}))$",
    re.IGNORECASE,
)
_ONLY_HEARD = re.compile(rf"(?<=[ (/,])(?:{_VOICE_OVER}|thoughts?|narrat(?:ing|ion))(?!\w)", re.IGNORECASE)
_ASIDE = re.compile(r"[(（][^()（）]*+[)）]")
_ABROAD = "allen?|beide|tous|toutes|todos|todas|ambos|tutti|wszyscy|все|оба|全員"
_CROWD_OR_DIRECTION = re.compile(
    r"(?P<crowd>all|both|every(?:one|body)|omnes)(?: (?:together|three|four|else|(?:but|except|save) .*))?"
    rf"|(?P<abroad>{_ABROAD})|(?:(?:stage|scene) ?)?directions?|scene description|regieanweisung"
    r"|didascalies?|acotación",
    re.IGNORECASE,
)
_COMMON_NAME = "allen"  # of these words, so the evidence must be for a crowd rather than against
_NO_VALUE = re.compile(r"[-–—~]+|[Nn]/[Aa]|NA|NaN|nan|NULL|TB[AD]")  # but Na and Nan are names
_JOINT = re.compile(r",? (?:and|und|et|y|e|en|и) | ?[&/+,] ?", re.IGNORECASE)
_PLAIN_JOINT = re.compile(r" (?:and|und|&) ", re.IGNORECASE)
# Chinese and Japanese have no spaces, so each of their signs counts as a word.
SIGNS = "\u3040-\u30ff\u3400-\u9fff"
_WORD = re.compile(rf"[^\W_{SIGNS}][^\s—–…{SIGNS}]*+|[^\W_]")
_DIRECTION = re.compile(r"[(（\[][^()（）\[\]]*+[)）\]]|</?[A-Za-z][^<>]*+>")  # or a tag of HTML


def count_words(text: str) -> int:
    """A word has a letter or a digit, and ends at a space, a dash or an ellipsis, but not at a hyphen."""
    return len(_WORD.findall(text.replace("--", " ").replace("...", " ")))


def count_spoken(speech: str) -> int:
    """The words of a speech in a script or a transcript, without directions such as (beat) and [laughs]."""
    return count_words(_DIRECTION.sub(" ", speech))


def without_extension(cue: str) -> str:
    """ORLA (V.O.) (CONT'D), ORLA ^ and ORLA** are ORLA."""
    bare = _EXTENSIONS.sub(" ", cue.rstrip(_MARKS)).strip(_MARKS)
    return " ".join(_EXTENSIONS.sub(" ", bare).split()) or cue


def folded(name: str) -> str:
    """Neither letter case nor the shape of an apostrophe makes a new speaker."""
    return name.casefold().replace("’", "'")


def without_asides(name: str) -> str:
    return " ".join(_ASIDE.sub(" ", name).split()) or name


def without_suffix(name: str, known: Container[str]) -> str:
    """ORLA'S THOUGHTS and ORLA ON PHONE are ORLA, if she is known on her own."""
    return owner if (owner := _SUFFIX.sub("", name)) in known else name


def is_voice_over(cue: str) -> bool:
    return bool(_ONLY_HEARD.search(cue))


def is_nobody(name: str) -> bool:
    """Whether its words stand for everybody, a stage direction or an empty cell. But see `is_a_person`."""
    return bool(_NO_VALUE.fullmatch(name) or _CROWD_OR_DIRECTION.fullmatch(_unadorned(name)))


def is_a_person(name: str, scenes: Iterable[Sequence[str]], is_named: bool) -> bool:
    """Whether a word for everybody is somebody's name, by the speakers of each scene in turn.

    A crowd joins in, while a person opens scenes. Another language's word is more likely a name, so there
    it also counts to speak again after an answer, or to be named by the text.
    """
    word = _CROWD_OR_DIRECTION.fullmatch(_unadorned(name))
    if not word or name not in (word["abroad"], word["crowd"]):
        return False
    is_common = name.casefold() == _COMMON_NAME
    signs = [
        (place == 0 and len(set(turns)) > 1)
        or (is_common and place < 2)
        or (bool(word["abroad"]) and place > 1 and turns[place - 2] == name != turns[place - 1])
        for turns in scenes
        for place, speaker in enumerate(turns)
        if speaker == name
    ]
    if word["abroad"] and (is_named or (is_common and (any(signs) or len(signs) < 2))):
        return True
    return sum(signs) > max(1, len(signs) // 2)


def _unadorned(name: str) -> str:
    return name.strip("#[]()<>*_.:! ").replace("_", " ")


def joint_speakers(name: str, known: Container[str]) -> list[str]:
    """ORLA AND PIM are two if each is known on their own, and ORLA & COOKS if one is. R&D is one name."""
    parts = _JOINT.split(name)
    strangers = [part for part in parts if part not in known]
    if not strangers:
        return parts
    shares_a_surname = parts[0] in strangers and " " in parts[-1]  # MR. AND MRS. VALE
    is_plain = len(strangers) == 1 and all(parts) and _PLAIN_JOINT.search(name) and not shares_a_surname
    return [part for part in parts if part in known or not is_nobody(part)] if is_plain else [name]
