"""On which days of the week something runs: Sat, Mon-Fri, Mo,Mi,Fr, daily, 1111100 and the like."""

import re
from collections.abc import Collection
from functools import lru_cache

from storygen.model.weekdays import Days
from storygen.read import values
from storygen.read.nodes import Node, Sequence
from storygen.read.report import Report, quote
from storygen.read.schedule.dates import WEEKDAY_NAMES
from storygen.read.schedule.times import plain

_WORDS = {
    word: frozenset(days)
    for words, days in (
        (
            "daily|every day|everyday|all|all days|täglich|tgl|dagelijks|quotidien|tous les jours|tlj",
            range(7),
        ),
        ("weekday|weekdays|workday|workdays|wochentags|werkdag|werkdagen|semaine|jours ouvrés|sx", range(5)),
        ("werktag|werktags|werktage", range(6)),
        ("weekend|weekends|week-end|wochenende", (5, 6)),
        ("m-f", range(5)),
        ("m-th|fsx", range(4)),
        ("suo", (6,)),
    )
    for word in words.split("|")
}
_THROUGH = re.compile(r" ?(?:[-–—]|\.\.) ?| (?:to|through|thru|bis|tot|tot en met|à|au) ")
_AND = re.compile(r" ?[,;/+&] ?| (?:and|und|en|et) ")
_BRITISH = frozenset(("sx", "fsx", "suo"))  # beside these, SO is Saturdays only and not Sonntag
_LONGEST = 70  # letters; enough for all seven days in full


def read_days(words: Collection[str]) -> dict[str, frozenset[int]]:
    """Empty for a word that names no days. The column's language settles whether Di is Tuesday or Sunday."""
    readings = ({word: _days(plain(word), names) for word in words} for names in WEEKDAY_NAMES)
    found = max(readings, key=lambda reading: sum(map(bool, reading.values())))
    if not _BRITISH.isdisjoint(map(plain, words)):
        found |= {word: frozenset({5}) for word in words if plain(word) == "so"}
    return found


def _days(text: str, names: tuple[str, ...]) -> frozenset[int]:
    text = re.sub(r"^(?:du|von|van) | only$|(?<=[^\W\d])\.(?!\.)", "", text).replace(" t/m ", "-")
    if len(text) > _LONGEST:
        return frozenset()
    if text in _WORDS:
        return _WORDS[text]
    if re.fullmatch("[01]{7}|[yn]{7}|[m.-][td.-][wm.-][tdj.-][fv.-][sz.-][szd.-]", text):
        return frozenset(day for day, mark in enumerate(text) if mark not in "0n.-")
    if re.fullmatch(r"[1.-]?[2.-]?[3.-]?[4.-]?[5.-]?[6.-]?[7.-]?", text) and not re.fullmatch(r"\d-\d", text):
        return frozenset(int(digit) - 1 for digit in text if digit.isdigit())
    days: set[int] = set()
    for part in (part for phrase in _AND.split(text) for part in _THROUGH.sub("-", phrase).split()):
        ends = [_day(end, names) for end in part.split("-")]
        if part in _WORDS:
            days |= _WORDS[part]
        elif -1 in ends or len(ends) > 2:
            return frozenset()
        else:
            days.update((ends[0] + later) % 7 for later in range((ends[-1] - ends[0]) % 7 + 1))
    return frozenset(days)


def _day(word: str, names: tuple[str, ...]) -> int:
    if re.fullmatch("[1-7]", word):
        return int(word) - 1
    matches = (day for day, name in enumerate(names) if name.startswith(word) or word == f"{name}s")
    return next(matches, -1) if len(word) > 1 else -1


def weekdays_of(node: Node, report: Report) -> Days:
    """The value of `days`, or a key under `next`. It may be a list."""
    parts = node.items if isinstance(node, Sequence) else [node]
    typed = ", ".join(values.text(part, report) for part in parts)
    if not (days := _typed_days(typed)):
        report.error(node, f"{quote(typed)} names no days of the week; write Mon-Fri, Sat, daily or the like")
    return days


@lru_cache(maxsize=256)
def _typed_days(typed: str) -> Days:
    return tuple(sorted(read_days([typed])[typed]))
