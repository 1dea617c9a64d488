"""The legend of a schedule: only what its drawing holds."""

from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import path, signs, tab
from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Key
from storygen.model.facts import Facts
from storygen.words.translation import N_, _

_BOX = f"M1 1H{KEY_WIDTH - 1}V{KEY_HEIGHT - 1}H1Z"
_BAR = f"M1 {KEY_HEIGHT / 2:g}H{KEY_WIDTH - 1}"
_TAB = tab(Rect(6, 0, KEY_WIDTH - 6, 13))
_TAB_BAR = f"M1 13H{KEY_WIDTH - 1}"
_CENTRE = [(KEY_WIDTH / 2, KEY_HEIGHT / 2)]
KIND_KEYS = {"service": N_("Service"), "empty": N_("Empty run"), "maintenance": N_("Maintenance")}


def legend(facts: Facts) -> list[Key]:
    trips = facts.schedule.trips
    kinds = {trip.kind for trip in trips}
    keys = [
        Key(_(label), [path(_BOX, f"box {kind}"), path(_BAR, f"run {kind} sample")])
        for kind, label in KIND_KEYS.items()
        if kind in kinds
    ]
    keys.append(standing_key())
    keys.append(Key(_("Unit’s name"), [path(_TAB, "tab sample"), path(_TAB_BAR, "stroke sample")]))
    if any(coupling.joins for coupling in facts.couplings):
        keys.append(Key(_("Couple"), signs("couple", _CENTRE)))
    if not all(coupling.joins for coupling in facts.couplings):
        keys.append(Key(_("Uncouple"), signs("uncouple", _CENTRE)))
    return keys + warning_keys(facts)


def standing_key() -> Key:
    return Key(_("Standing"), [path(_BAR, "stroke sample")])


def warning_keys(facts: Facts) -> list[Key]:
    label = _("Breaks a rule: see Findings") if facts.broken else _("Next trip or duty starts elsewhere")
    return [Key(label, signs("warning", _CENTRE))] if facts.broken or facts.jumps or facts.stranded else []


def guest_key() -> Key:
    return Key(_("Unit of another page"), [path(_BAR, "run guest")])


def reading_note(facts: Facts, to_scale: bool = False) -> str:
    """How to read the order of a composition, and the axis."""
    trains = (trip for trip in facts.schedule.trips if trip.kind != "maintenance")
    free = {trip.free for trip in trains if len(trip.units) > 1}
    notes = [_("Front unit on top.")] if free == {False} else []
    if free == {False, True}:
        notes.append(_("Front unit on top, where the duty tables give a position."))
    elif free == {True}:
        notes.append(_("Units in a train are in no particular order."))
    if any(trip.open_ended for trip in facts.schedule.trips):
        notes.append(_("? is not given in the plan."))
    if facts.schedule.options.axis == "compact" and not to_scale:
        notes.append(_("Time is not to scale."))
    return " ".join(notes)
