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
        ("weds", (2,)),
    )
    for word in words.split("|")
}
_THROUGH = re.compile(r" ?(?:[-–—]|\.\.) ?| (?:to|through|thru|bis|tot|tot en met|à|au) ")
_AND = re.compile(r" ?[,;/+&] ?| (?:and|und|en|et) ")
_EXCEPT = re.compile(r"(?:^|,? \(?)(?:except|excl|not|ausser|nicht|behalve|niet|sauf) ")
_LETTERS = (
    "m",
    "t",
    "w",
    "th",
    "f",
    "s",
    "su",
)  # of British codes: FO is Fridays only, and SX excepts Saturdays
_BRITISH = re.compile("".join(f"({letter})?" for letter in _LETTERS) + "(?<=.)[ox]")
_NOT_ONLY_BRITISH = ("mo", "to", "wo", "so", "two")  # these are codes only beside others
_LONGEST = 70  # letters; enough for all seven days in full


def read_days(words: Collection[str]) -> dict[str, frozenset[int]]:
    """Empty for a word that names no days. The column's language settles whether Di is Tuesday or Sunday."""
    readings = ({word: _days(plain(word), names) for word in words} for names in WEEKDAY_NAMES)
    found = max(readings, key=lambda reading: sum(map(bool, reading.values())))
    codes = {word: code for word in words if (code := _BRITISH.fullmatch(plain(word)))}
    if any(code[0] not in _NOT_ONLY_BRITISH for code in codes.values()):
        for word, code in codes.items():
            named = frozenset(day for day, letter in enumerate(code.groups()) if letter)
            found[word] = named if code[0].endswith("o") else frozenset(range(6)) - named
    return found


def _days(text: str, names: tuple[str, ...]) -> frozenset[int]:
    text = re.sub(r"^(?:du|von|van) | only$|(?<=[^\W\d])\.(?!\.)", "", text).replace(" t/m ", "-")
    if len(text) > _LONGEST:
        return frozenset()
    if text in _WORDS:
        return _WORDS[text]
    if len(parts := _EXCEPT.split(text.removesuffix(")").replace("ß", "ss"))) == 2:
        excepted = _days(parts[1], names)
        return _days(parts[0] or "daily", names) - excepted if excepted else excepted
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
    if typed == "SO":
        report.error(node, '"SO" may be Saturdays only or Sonntag; write Sat or Sun')
    if not (days := _typed_days(typed)):
        report.error(node, f"{quote(typed)} names no days of the week; write Mon-Fri, Sat, daily or the like")
    return days


@lru_cache(maxsize=256)
def _typed_days(typed: str) -> Days:
    return tuple(sorted(read_days([typed])[typed]))
