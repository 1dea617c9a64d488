"""The names in a column of characters. What one cell leaves open, the others settle."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from functools import cache
from itertools import groupby

from storygen.read import limits
from storygen.read.nodes import Text
from storygen.read.report import quote
from storygen.read.sources.table.scenes.links import without_links
from storygen.read.speakers import (
    folded,
    is_a_person,
    is_nobody,
    joint_speakers,
    without_asides,
    without_extension,
    without_suffix,
)
from storygen.read.summary import Summary

_MARKS, _STAND_INS = ",;|+，、", "\x01\x02\x03\x04\x05\x06"
_HIDE, _SHOW = str.maketrans(_MARKS, _STAND_INS), str.maketrans(_STAND_INS, _MARKS)
_STRONG = re.compile(r"[;|；]")
_COMMA = re.compile(r"[,，、]")
_PLUS = re.compile(r"(?<=[^+\s]) ?\+ ?(?=[^+\s])")
_ASIDE = re.compile(r"\([^()\n]*+\)")
_REMARK = re.compile(r"^([^\[]*[^\[ ]) ?\[[^\d\[\]]{2,}+\]:?")  # a transcriber's, as in Ada [on the radio]
_LEADING_JOINT = re.compile(r"^(?:and|und|et|&) |^- ")
_BRACKETED = re.compile(r"[\[(<]([^\[\]()<>]*+)[\])>]\.?")


def read_names(
    cells: Iterable[str],
    several: bool,
    vouched: Mapping[str, str],
    summary: Summary,
    elsewhere: Iterable[str] = (),
    scenes: Iterable[Hashable] = (),
) -> dict[str, list[tuple[int, str]]]:
    """For each distinct cell, its names with their offsets. Names in `vouched` are taken as they stand.

    `elsewhere` are names from another column, which show that `Ada (asleep)` here is Ada. Unless a cell has
    `several`, `scenes` tells for each cell in which scene it stands.
    """
    cells = list(cells)
    distinct = list(dict.fromkeys(cells))
    if several:
        typed = _split_lists(distinct, vouched)
    else:
        typed = {cell: [cell if cell in vouched else without_links(cell)] for cell in distinct}
    cleaner = _Cleaner(list(typed.values()), vouched, summary)
    cleaner.known.update(elsewhere)
    if crowds := {name for name in cleaner.known if is_nobody(name)}:
        bare = {cell: [without_asides(_bare(part)) for part in parts] for cell, parts in typed.items()}
        runs = groupby(
            zip(cells, range(len(cells)) if several else scenes, strict=True), lambda pair: pair[1]
        )
        in_turn = [[name for cell, _ in run for name in bare[cell]] for _, run in runs]
        in_company = {name for names in bare.values() if names[1:] for name in names}
        cleaner.persons = {name for name in crowds if is_a_person(name, in_turn, name in in_company)}
    found = {}
    for cell, parts in typed.items():
        names: list[tuple[int, str]] = []
        seen: dict[str, str] = {}
        offset = 0
        for part in parts:
            offset = max(cell.find(part, offset, offset + 2 * limits.NAME_LENGTH), offset)
            # The same name twice is for the story's reader to warn of, but not two spellings of it.
            names += [(offset, name) for name in cleaner.names(part) if seen.setdefault(name, part) == part]
        found[cell] = names
    return found if several else _in_one_case(found, Counter(cells), vouched)


def _in_one_case(
    found: dict[str, list[tuple[int, str]]], uses: Counter[str], vouched: Mapping[str, str]
) -> dict[str, list[tuple[int, str]]]:
    """As in a script, letter case makes no new speaker. The commonest spelling stands for the others."""
    spelt = {folded(name): line for name, line in vouched.items()}
    for cell, _ in uses.most_common():
        found[cell] = [
            (offset, name if name in vouched else spelt.setdefault(folded(name), name))
            for offset, name in found[cell]
        ]
    return found


def placed(cell: Text, names: list[tuple[int, str]]) -> list[Text]:
    return [Text(cell.origin, cell.line, cell.column + offset, name) for offset, name in names]


def _split_lists(cells: list[str], vouched: Mapping[str, str]) -> dict[str, list[str]]:
    whole = sorted((name for name in vouched if name != name.translate(_HIDE)), key=len, reverse=True)
    kept_whole = re.compile(
        "|".join([*(rf"(?<!\w){re.escape(name)}(?!\w)" for name in whole), _ASIDE.pattern])
    )

    def lines(cell: str) -> list[list[str]]:
        if not whole and "(" not in cell and "[" not in cell:
            return [_parts(_STRONG, line) for line in cell.split("\n")]
        text = kept_whole.sub(
            lambda found: _hide(found[0]), cell if cell in vouched else without_links(cell, _hide)
        )
        return [_parts(_STRONG, line) for line in text.split("\n")]

    pieces = {cell: lines(cell) for cell in cells}
    all_lines = [line for own in pieces.values() for line in own]
    # Beside a semicolon, a comma turns a name round ("Vale, Idris"), unless its parts are names elsewhere.
    turned = {piece for line in all_lines if line[1:] for piece in line if _COMMA.search(piece)}
    alone = {piece for line in all_lines for piece in line if not _COMMA.search(piece)}
    known = alone.union(
        *(_parts(_COMMA, line[0]) for line in all_lines if len(line) == 1 and line[0] not in turned)
    )
    turned = {p for p in turned if len(parts := _parts(_COMMA, p)) == 2 and not known.issuperset(parts)}

    @cache
    def names(piece: str) -> list[str]:
        parts = _parts(_COMMA, piece)
        if piece in turned or (turned and len(parts) == 2 and alone.isdisjoint(parts)):
            parts = [piece]
        return [name for part in parts for name in added(part)]

    @cache
    def added(part: str) -> list[str]:
        return [name.translate(_SHOW) for name in _parts(_PLUS, part)]

    return {cell: [n for line in own for piece in line for n in names(piece)] for cell, own in pieces.items()}


def _hide(text: str) -> str:
    return text.translate(_HIDE)


def _parts(mark: re.Pattern[str], text: str) -> list[str]:
    return [part for each in mark.split(text) if (part := each.strip())]


class _Cleaner:
    """From a name as typed to the characters that it stands for."""

    def __init__(self, lists: list[list[str]], vouched: Mapping[str, str], summary: Summary) -> None:
        self.vouched, self.summary = vouched, summary
        typed = {part for parts in lists for part in parts}
        self.known = {_bare(part) for part in typed} | vouched.keys()
        # Ned and Ned (young) are two if one list has both.
        self.apart = {
            part
            for parts in map(set, lists)
            for part in parts
            if part[-1:] == "]" or "(" in part
            if (plain := without_asides(_REMARK.sub(r"\1", part))) != part and plain in parts
        }
        self.brackets_are_names = all(_BRACKETED.fullmatch(part) for part in typed)
        self.persons: set[str] = set()  # whose names are also words for everybody
        self.found: dict[str, list[str]] = {}

    def names(self, typed: str) -> list[str]:
        if typed not in self.found:
            self.found[typed] = [self.vouched.get(name, name) for name in self._read(typed)]
        return self.found[typed]

    def _read(self, typed: str) -> list[str]:
        if typed in self.vouched:
            return [typed]
        name = _bare(typed)
        bracketed = _BRACKETED.fullmatch(name)
        if bracketed and bracketed[1] in self.known:
            name, bracketed = bracketed[1], None
        is_crowd = is_nobody(plain := without_asides(name)) and plain not in self.persons
        if name not in self.vouched and (not name or is_crowd or (bracketed and not self.brackets_are_names)):
            self.summary.add("Left out as no characters", quote(typed))
            return []
        if name not in self.vouched and typed not in self.apart:
            name = self._without_manner(name)
        names = (
            [name] if name in self.vouched else joint_speakers(without_suffix(name, self.known), self.known)
        )
        if names != [typed]:
            self.summary.add("Names read otherwise than typed", f"{quote(typed)} as {' and '.join(names)}")
        return names

    def _without_manner(self, name: str) -> str:
        """An aside may say how someone is there, as in (asleep), or who they are, as in (Jr.) and (2)."""
        if (remarked := _REMARK.fullmatch(name)) and remarked[1] in self.known:
            return remarked[1]
        plain, asides = without_asides(name).removesuffix(":"), "".join(_ASIDE.findall(name))
        if _COMMA.search(asides) and asides.islower():
            return plain
        is_manner = not asides or ((asides.islower() or name.isupper()) and not re.search(r"\d", asides))
        is_known = plain in self.known or len(joint_speakers(plain, self.known)) > 1
        return plain if is_manner and is_known else name


def _bare(typed: str) -> str:
    return without_extension(_LEADING_JOINT.sub("", " ".join(typed.split())))
