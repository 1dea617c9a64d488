"""Whether a column's values bear out what its header suggests."""

import re
from collections.abc import Callable, Iterable
from itertools import groupby

from storygen.read.schedule.times import parse_time

YES = frozenset(["yes", "y", "true", "x", "ja", "oui", "sí", "si", "wahr", "vrai", "1", "1.0"])
NO = frozenset(["no", "n", "false", "nein", "non", "nee", "falsch", "faux", "0", "0.0", "-", "–", "—", "n/a"])
NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
SCENE_NUMBER = re.compile(r"\w{0,2}[\d\W]+\w?")  # rather than a scene's name
NAME_BREAK = re.compile(r"[,;|+\n，、]")

SAMPLE = 2000  # cells by which a column is judged, so that a long table takes no longer
TRUTHS = (YES | NO) - {"0", "1", "0.0", "1.0"}
_KINDS_OF_SCENE = frozenset(["a", "r", "c", "-", "action", "reaction", "scene", "sequel", "int", "ext"])
_SEASONS = re.compile(r"(?:early |late |mid-?)?(?:spring|summer|autumn|fall|winter)\b", re.IGNORECASE)
_SPOKEN = re.compile(r"[^\W\d_](?:[ ,.!?…。！？]|$)")
_MOST_REPEATS = 20  # of a speech, on average
_NAME_WORDS = 6
_LABEL_LETTERS, _LABEL_WORDS = 80, 12  # more than these make a sentence of a cell


def fits(ours: str, cells: list[str]) -> bool:
    """`cells` are the filled ones. A column without any contradicts nothing."""
    return not cells or _TESTS.get(ours, bool)(cells[:SAMPLE])


def comes_back(values: Iterable[object]) -> bool:
    """Whether some value stands in two runs."""
    runs = [value for value, _ in groupby(values)]
    return len(runs) > len(set(runs))


def mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def are_recurring_names(cells: list[str]) -> bool:
    """People come and go, while the title of an episode stands in one run of rows."""
    names = [name.strip() for cell in cells[:SAMPLE] for name in NAME_BREAK.split(cell)]
    return are_speakers(cells[:SAMPLE]) and comes_back(names)


def are_speakers(cells: list[str]) -> bool:
    """Short names, though a long table may have a few sentences among them."""
    return _are_names(cells) and mostly(lambda c: c[-1] not in ".!?" and len(c.split()) <= _NAME_WORDS, cells)


def are_speeches(cells: list[str]) -> bool:
    """Words, and rarely the same twice."""
    return mostly(_SPOKEN.search, cells) and _MOST_REPEATS * len(set(cells)) > len(cells)


def _tell_scenes_apart(cells: list[str]) -> bool:
    words = {cell.casefold() for cell in cells}
    is_kind = words <= _KINDS_OF_SCENE and not words <= {"a", "c"}
    is_code = len(words) < 4 and "a" not in words and all(len(w) == 1 and not w.isdigit() for w in words)
    return len(cells) == 1 or not (words <= TRUTHS or is_kind or (is_code and comes_back(cells)))


def _are_names(cells: list[str]) -> bool:
    return not all(NUMBER.fullmatch(cell) or cell.casefold() in TRUTHS for cell in cells)


def _are_labels(cells: list[str]) -> bool:
    """Short, and no sentences."""
    parts = [part.strip() for cell in cells for part in NAME_BREAK.split(cell)]
    return max(map(len, parts)) <= _LABEL_LETTERS and not mostly(
        lambda c: c[-1] in ".!?" or len(c.split()) > _LABEL_WORDS, cells
    )


def is_time(cell: str) -> bool:
    try:
        return bool(NUMBER.fullmatch(cell) or parse_time(cell))
    except ValueError:
        return False


def _are_no_times(cells: list[str]) -> bool:
    return not mostly(lambda cell: ":" in cell and is_time(cell), cells)


_TESTS: dict[str, Callable[[list[str]], bool]] = {
    "scene": _tell_scenes_apart,
    "with": _are_names,
    "character": _are_names,
    "pov": lambda cells: _are_names(cells) and _are_labels(cells),
    "plots": lambda cells: _are_names(cells) and _are_labels(cells),
    "location": _are_names,
    "heading": lambda cells: _are_names(cells) and mostly(lambda cell: cell[2:] or not cell.isascii(), cells),
    "season": lambda cells: not mostly(_SEASONS.match, cells),
    "position": lambda cells: mostly(re.compile(r"\d").search, cells),
    "dep": lambda cells: mostly(is_time, cells),
    "arr": lambda cells: mostly(is_time, cells),
    **dict.fromkeys(("unit", "units", "from", "to", "train"), _are_no_times),
}
