"""A column of distances as kilometres."""

import re
from functools import lru_cache
from statistics import median, mode

from storygen.read.nodes import Text
from storygen.read.report import Report, quote
from storygen.read.sources.table.headers import header_form
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.trips.vocabulary import DISTANCE_UNITS

_NUMBER = re.compile(
    r"([0-9]{1,3}(?:([ '’.,])[0-9]{3})+(?=\Z|(?!\2)[.,])|[0-9]{1,9}|(?=[.,]))([.,][0-9]{1,20})?"
    r"(e[-+]?[0-9]{1,2})?"
)
_UNIT = re.compile(r"(.*?) ?(km|m|ft|mi|miles?)?")
# NFKC would also make a digit of a footnote's mark.
_FULL_WIDTH = str.maketrans({chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)} | {"㎞": "km"})
_KM_A_UNIT = {"km": 1, "m": 0.001, "ft": 0.0003048, **dict.fromkeys(("mi", "mile", "miles"), 1.609344)}
_LONGEST_USUAL = 1000  # kilometres; where half of all trips are longer, the numbers are metres


@lru_cache(maxsize=4096)
def _number_and_unit(cell: str) -> tuple[str, str]:
    """Full-width digits and unusual spaces become plain ones."""
    found = _UNIT.fullmatch(" ".join(cell.translate(_FULL_WIDTH).casefold().split()))
    assert found  # both parts may be empty
    return found[1], found[2] or ""


def number_in(cell: str, whole: bool = False) -> float | None:
    """11.500 is eleven and a half, unless the column holds `whole` numbers."""
    if not (found := _NUMBER.fullmatch(_number_and_unit(cell)[0])):
        return None
    digits, mark, fraction, exponent = found.groups("")
    if mark in (".", ",") and digits.count(mark) == 1 and not fraction and not whole:
        return float(digits.replace(",", "."))
    return float(re.sub("[^0-9]", "", digits) + fraction.replace(",", ".") + exponent)


def _usual_unit(cells: list[Text], title: str, report: Report) -> str:
    """Of the numbers that have none: the header's, or else that of the other cells, or else by their size."""
    form = header_form(title)
    if unit := DISTANCE_UNITS.get(form, "km" if "km" in form else ""):
        return unit
    if units := [
        unit for cell in cells if (unit := _number_and_unit(cell.value)[1]) and number_in(cell.value)
    ]:
        return mode(units)
    if median([number for cell in cells if (number := number_in(cell.value))] or [0]) > _LONGEST_USUAL:
        report.note(cells[0], f"the distances under {quote(title)} are so long that they are read as metres")
        return "m"
    return "km"


def settle_distances(records: list[Record], title: str, is_guessed: bool, report: Report) -> None:
    usual = _usual_unit(filled(records, "km"), title, report)
    unread: list[Text] = []
    for record in records:
        if cell := record.pop("km", None):
            unit = _number_and_unit(cell.value)[1] or usual
            number, factor = number_in(cell.value, unit in ("m", "ft")), _KM_A_UNIT[unit]
            if number is not None and number * factor < 1e6:
                record["km"] = cell.text(f"{number * factor:.3f}")
            elif cell.value.strip("-–— "):
                unread.append(cell)
    if unread:
        say = report.note if is_guessed else report.warn
        say(
            unread[0],
            f"{quote(unread[0].value)} is not a distance, so is not counted; write one such as 12.5",
        )
