"""The model's fields and their values in words. One that has no words here goes by its name in the model."""

import datetime
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from typing import NamedTuple

from storygen.draw.wording.amounts import Amount
from storygen.model.comparison import Edit
from storygen.model.fingerprint import Fingerprint
from storygen.model.rules import Limit
from storygen.words.translation import N_, _, date_in_words, days_in_words, localised, ngettext, pgettext

NOTHING = "–"
LABELS = {
    "activity": N_("Activity"),
    "absent": N_("Absent"),
    "also": N_("Other spellings"),
    "arrival": N_("Arr."),
    "cast": N_("Cast"),
    "chapter": N_("Chapter"),
    "clock": N_("Change of clocks"),
    "color": N_("Colour"),
    "day": N_("Counted as day"),
    "days": N_("Days"),
    "departure": N_("Dep."),
    "description": N_("Description"),
    "destination": N_("To"),
    "destination_track": N_("Track in"),
    "dies": N_("Dies"),
    "first": N_("First scene"),
    "first_day": N_("First day"),
    "flashback": N_("Flashback"),
    "free": N_("Free composition"),
    "group": N_("Group"),
    "id": N_("Id"),
    "kind": N_("Kind"),
    "km": N_("Kilometres"),
    "last": N_("Last scene"),
    "line": N_("Line"),
    "location": N_("Location"),
    "location_colors": N_("Colour"),
    "location_parents": N_("Lies within"),
    "meetings": N_("Meetings"),
    "next": N_("Next duty"),
    "note": N_("Note"),
    "number": N_("Number"),
    "order": N_("Order"),
    "origin": N_("From"),
    "origin_track": N_("Track out"),
    "other_text": N_("Text outside the scenes"),
    "plots": N_("Plots"),
    "renamed_stations": N_("Renamed or replaced stations"),
    "rules": N_("Rules"),
    "station": N_("Spare at"),
    "stations": N_("Names of stations"),
    "tags": N_("Tags"),
    "title": N_("Title"),
    "train": N_("Train"),
    "type": N_("Type"),
    "units": N_("Units"),
    "unused": N_("Units without a trip"),
    "utc_offset": N_("Offset from UTC"),
    "valid": N_("Validity"),
    "words": N_("Words"),
}


class Difference(NamedTuple):
    """One thing that has changed, in words."""

    label: str
    before: str
    after: str
    told: str = ""  # a sentence in place of both values, where those would be long

    @property
    def text(self) -> str:
        return self.told or f"{self.label} {self.before or NOTHING} → {self.after or NOTHING}"


def label_of_field(field: str) -> str:
    return pgettext("story", "Time") if field == "time" else _(LABELS[field]) if field in LABELS else field


def difference(edit: Edit) -> Difference:
    label = label_of_field(edit.field)
    label = _("{label}: {text}", label=label, text=edit.subject) if edit.subject else label
    if isinstance(edit.after, Fingerprint):
        was, now = (ngettext("{n} word", "{n} words", len(text.words)) for text in (edit.before, edit.after))
        return Difference(label, was, f"{now} · {_('Rewritten')}")
    return Difference(label, *(worded(value, edit.field) for value in (edit.before, edit.after)))


def in_one_line(differences: Iterable[Difference]) -> str:
    return "; ".join(each.text for each in differences)


def given_values(differences: Iterable[Difference]) -> str:
    """Of what only one version has."""
    given = ((each.label, each.after or each.before) for each in differences)
    return "; ".join(
        f"{label} {text}" if label.endswith(".") else _("{label}: {text}", label=label, text=text)
        for label, text in given
    )


def worded(value: object, field: str = "") -> str:
    """Values that differ never read alike, so no number is rounded."""
    if value is None or isinstance(value, bool):
        return _("Yes") if value else ""
    if isinstance(value, int | float):
        if field == "utc_offset":
            return f"{'−' if value < 0 else '+'}{abs(value) // 3600:02}:{abs(value) % 3600 // 60:02}"
        return Amount(localised(f"{value:,}".removesuffix(".0")), value)
    if isinstance(value, datetime.date):
        return date_in_words(value)
    if isinstance(value, tuple):
        if field == "days":
            return days_in_words(value)
        return ", ".join(" ".join(map(worded, e)) if isinstance(e, tuple) else worded(e) for e in value)
    if is_dataclass(value):
        parts = {each.name: worded(getattr(value, each.name)) for each in fields(value)}
        if isinstance(value, Limit):  # in the words of `rules:`
            return "; ".join(
                text if key == "default" else f"{key}: {text}" for key, text in parts.items() if text
            )
        named = (f"{label_of_field(key)} {text}" for key, text in parts.items() if text and key != "id")
        return "; ".join(named) or _("Yes")
    return str(value)
