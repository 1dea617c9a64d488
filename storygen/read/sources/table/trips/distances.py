"""A column of distances as kilometres."""

import re
from statistics import median

from storygen.read.nodes import Text
from storygen.read.report import Report, quote
from storygen.read.sources.table.headers import header_form
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.trips.vocabulary import METRES, MILES

_NUMBER = re.compile(
    r"([0-9]{1,3}(?:([ '’.,])[0-9]{3})+(?=\Z| ?[km]|(?!\2)[.,])|[0-9]{1,9})([.,][0-9]{1,20})? ?(?:km|m|mi)?"
)
_KM_A_MILE = 1.609344
_LONGEST_USUAL = 1000  # kilometres; where half of all trips are longer, the numbers are metres


def number_in(cell: str, whole: bool = False) -> float | None:
    """11.500 is eleven and a half, unless the column holds `whole` numbers."""
    if not (found := _NUMBER.fullmatch(cell.casefold().replace("\u00a0", " "))):
        return None
    digits, mark, fraction = found[1], found[2], found[3] or ""
    if mark in (".", ",") and digits.count(mark) == 1 and not fraction and not whole:
        return float(digits.replace(",", "."))
    return float(re.sub("[^0-9]", "", digits) + fraction.replace(",", "."))


def settle_distances(records: list[Record], title: str, is_guessed: bool, report: Report) -> None:
    cells = filled(records, "km")
    form = header_form(title)
    in_metres = form in METRES or any(re.search(r"\d ?m$", cell.value) for cell in cells)
    numbers = [number_in(cell.value, in_metres) for cell in cells]
    if not in_metres and "km" not in form and median([n for n in numbers if n] or [0]) > _LONGEST_USUAL:
        in_metres = True
        report.note(cells[0], f"the distances under {quote(title)} are so long that they are read as metres")
    in_miles = form in MILES or any(cell.value.endswith("mi") for cell in cells)
    factor = 0.001 if in_metres else _KM_A_MILE if in_miles else 1
    unread: list[Text] = []
    for record in records:
        if cell := record.pop("km", None):
            if (number := number_in(cell.value, in_metres)) is not None and number * factor < 1e6:
                record["km"] = cell.text(f"{number * factor:.3f}")
            elif cell.value.strip("-–— "):
                unread.append(cell)
    if unread:
        say = report.note if is_guessed else report.warn
        say(
            unread[0],
            f"{quote(unread[0].value)} is not a distance, so is not counted; write one such as 12.5",
        )
