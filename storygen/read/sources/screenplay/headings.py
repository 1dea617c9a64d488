"""A scene heading, such as INT. HOUSE - KITCHEN - NIGHT, as a place and a time."""

import re
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, replace
from functools import lru_cache

from storygen.read.report import quote
from storygen.read.sources.places import Place
from storygen.read.sources.screenplay.nesting import ROOM
from storygen.read.sources.screenplay.shots import SHOT
from storygen.read.summary import Summary

# The Fountain specification's prefixes, and then those of other languages, which need their full stop.
_ENGLISH = r"(?:(?:int|ext|i|e)\.? ?[/-] ?(?:int|ext|i|e)|int|ext|est)(?:[.。．:]|(?= ))"
_FOREIGN = (
    r"(?:(?:инт|нат|экст|innen|aussen|außen)\.? ?/ ?)?"
    r"(?:инт|інт|нат|экст|екст|innen|aussen|außen|interior|exterior|intérieur|extérieur|interno|esterno"
    r"|wn|pl|εσωτ|εξωτ|iç|dış|内景|外景|内|外)(?:[.。．:]| [-–—])"
)
PREFIX = re.compile(f"(?P<english>{_ENGLISH})|{_FOREIGN}", re.IGNORECASE)
_DAYTIME = (
    "day|night|morning|afternoon|evening|dawn|dusk|noon|midday|midnight|sunrise|sunset|twilight|daybreak"
    "|nightfall|(?:day|night)time|(?:magic|golden) hour|tag|nacht|morgen|abend|mittag|nachmittag|dämmerung"
    "|jour|nuit|matin|soir|aube|crépuscule|après-midi|d[ií]a|noche|mañana|tarde|amanecer|atardecer|noite"
    "|manhã|giorno|notte|mattina|sera|alba|tramonto|pomeriggio|dag|ochtend|avond|natt|kväll|dzień|noc"
    "|wieczór|день|ночь|утро|вечер|рассвет|закат|ніч|日|昼|夜|朝|夕方|夕|晨"
)
_LEAD = (
    "the|that|same|next|another|following|early|late|later|mid|pre|one|a|rainy|sunny|stormy|christmas"
    "|(?:mon|tues|wednes|thurs|fri|satur|sun)day|früher|später|am"
)
_TIME = re.compile(
    rf"(?:(?:{_LEAD})[- ])*(?:{_DAYTIME})(?:(?: ?/ ?| (?:to|into|and|for) )(?:{_DAYTIME}))?(?: \d+)?|[dn]\d*"
    r"|.*\b(?:later|earlier|ago|thereafter|afterwards?|später|plus tard|después|позже)"
    r"|continuous(?: action)?|continued|cont['’]d"
    r"|same(?: time)?|simultaneous|meanwhile|present(?: day)?|past|now|spring|summer|autumn|fall|winter"
    r"|\d\d?[:.]\d\d(?: ?[ap]\.?m\.?)?|\d\d? ?[ap]\.?m\.?"
    r"|(?:[^\W\d]+ \d\d?,? )?(?:1\d|20)\d\d(?:['’]?s|-\d\d-\d\d)?"
    r"|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* \d{4}",
    re.IGNORECASE,
)
_TIME_OF_DAY = re.compile(_DAYTIME, re.IGNORECASE)
_LAST_WORD_IS_TIME = re.compile(rf"(?<=\S)(?:[.,] ?|-| (?=(?:day|night)$))({_DAYTIME})$", re.IGNORECASE)
_FLASHBACK = re.compile(
    r"(?:(?:begin|start) )?(?:flash ?back|rückblende|флешбэк|флэшбек)(?: to| sequence| \d+)?", re.IGNORECASE
)
_BREAK = re.compile(r"(?<=FLASHBACK):| [-–—]+ ?|[-–—]+ |--+|[–—]")
_REMARK = re.compile(r"[(\[（]([^()\[\]（）]*+)[)\]）]")
_PLACES_OF_A_TIME = 3  # an ending that follows so many different places is a time
_DEEPEST = 6  # places within places; any further ones are joined
_LONGEST = 300  # letters of a heading that are read


@dataclass(frozen=True, slots=True)
class Heading:
    """What a scene heading says."""

    place: Place
    time: str
    flashback: bool


def read_headings(texts: list[str], cast: Container[str], summary: Summary) -> list[Heading]:
    """A character is no place within another, but whom the camera shows.

    In a language whose times of day are unknown, they are the last parts that follow several places.
    """
    headings = [read_heading(text) for text in texts]
    outermost = {h.place[0] for h in headings if h.place}
    for index, heading in enumerate(headings):
        if shown := [part for part in heading.place[1:] if part in cast and part not in outermost]:
            headings[index] = replace(heading, place=tuple(p for p in heading.place if p not in shown))
            summary.add("Left out as places, since they are characters", quote(shown[0]))
    endings = Counter(place[-1] for place in {h.place for h in headings if not h.time} if place[1:])
    if 2 * sum(bool(heading.time) for heading in headings) > len(headings):
        return headings
    times = {ending for ending, places in endings.items() if places >= _PLACES_OF_A_TIME}
    return [
        replace(h, place=h.place[:-1], time=h.place[-1]) if h.place[1:] and h.place[-1] in times else h
        for h in headings
    ]


@lru_cache(maxsize=4096)
def is_heading(text: str) -> bool:
    """Whether a line can be nothing else, even where it is marked as something else."""
    prefix = PREFIX.match(text)
    return bool(
        prefix and text.isupper() and (read_heading(text).time or (prefix["english"] and _BREAK.search(text)))
    )


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    text = " ".join(text.split())[:_LONGEST]
    remarks = [remark.strip() for remark in _REMARK.findall(text)]
    parts = [piece for part in _BREAK.split(_REMARK.sub("", text)) for piece in _pieces(_trimmed(part))]
    flashback = any(map(_FLASHBACK.fullmatch, (*parts, *remarks)))
    parts = [part for part in parts if part and not _FLASHBACK.fullmatch(part)]
    if parts and (prefix := PREFIX.match(f"{parts[0]}.")):
        parts[0] = parts[0][prefix.end() :].lstrip(" .-–—")
    parts = [part for part in parts if part]
    # A place may be called SPRING or 1600, so the first part is a time only if it is a time of day.
    is_placed = PREFIX.match(text) and not (parts and _TIME_OF_DAY.fullmatch(parts[0]))
    place: list[str] = []
    times: list[str] = []
    is_over = False  # what follows a shot is its subject, and what follows the time of day a remark
    for index, part in enumerate(parts):
        if (index or not is_placed) and _TIME.fullmatch(part):
            times.append(part)
            is_over = is_over or bool(place and _TIME_OF_DAY.fullmatch(part.split()[-1]))
        elif SHOT.fullmatch(part):
            is_over = bool(place)
        elif not is_over or ROOM.fullmatch(part):
            place.append(part)
    if not place and is_placed and parts and parts[0] not in times:  # an inn may be called THE ANGLE
        place = parts[:1]
    if place and not times and (last := _LAST_WORD_IS_TIME.search(place[-1])):
        place[-1], times = place[-1][: last.start()], [last[1]]
    times += filter(_TIME.fullmatch, remarks)
    if len(place) > _DEEPEST:
        place[_DEEPEST - 1 :] = [" - ".join(place[_DEEPEST - 1 :])]
    return Heading(tuple(place), ", ".join(times), flashback)


def _pieces(part: str) -> list[str]:
    """DAY / DRIVING is a time and a shot, but DAY/NIGHT is one time and BAR / GRILL one place."""
    pieces = [piece.strip() for piece in re.split("[/,]", part)]
    is_divided = pieces[1:] and not _TIME.fullmatch(part) and not PREFIX.match(part)
    remarks = (any(kind.fullmatch(piece) for kind in (_TIME, SHOT, _FLASHBACK)) for piece in pieces)
    return pieces if is_divided and any(remarks) else [part]


def _trimmed(part: str) -> str:
    """Initials, as in WASHINGTON D.C., keep their last full stop."""
    part = part.strip(" :,。").lstrip(". ")
    return part if re.search(r"\b\w\.\w\.$", part) else part.rstrip(" .")
