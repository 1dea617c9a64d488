"""How objectives, metrics and bounds are put into words."""

from math import floor

from storygen.model.layout import BOUNDED_METRIC, Document, Metric, Placement
from storygen.model.options import Objective
from storygen.model.storyline import Ordering
from storygen.words.translation import N_, _, localised, ngettext, numeral

# A name and one plain sentence, both still to be translated.
OBJECTIVE_WORDS: dict[Objective, tuple[str, str]] = {
    "linear": (N_("Least movement"), N_("Keeps the total distance that lines move up and down small.")),
    "count": (
        N_("Fewest bends"),
        N_("Lets lines bend as seldom as it can, even if a bend is then a long one."),
    ),
    "quadratic": (N_("Gentlest bends"), N_("Prefers many small bends to a few long ones.")),
    "centered": (
        N_("Centred"),
        N_("Packs every step around the middle, with no regard for bends: the baseline."),
    ),
    "straight": (
        N_("Straight leads"),
        N_("Keeps as many of the lines that run throughout as it can perfectly straight."),
    ),
    "loose": (
        N_("Loose meetings"),
        N_("Saves bends by letting the lines in a meeting stand at any distance."),
    ),
}

METRIC_WORDS: dict[Metric, tuple[str, str]] = {
    "count": (N_("Wiggle count"), N_("How often a line bends")),
    "linear": (N_("Linear wiggle"), N_("Heights of bends, summed")),
    "quadratic": (N_("Quadratic wiggle"), N_("Their squares, summed")),
    "height": (N_("Height"), N_("Top line to bottom line")),
}


def amount(value: float) -> str:
    return localised(f"{value:.2g}" if 0 < value < 0.1 else f"{value:,.2f}".rstrip("0").removesuffix("."))


def count_of_units(count: int) -> str:
    return ngettext("{n} unit", "{n} units", count)


def count_of_trips(count: int) -> str:
    return ngettext("{n} trip", "{n} trips", count)


def revision_words(document: Document) -> str:
    return _("Revision {mark}", mark=document.revision)


def crossings_verdict(ordering: Ordering) -> str:
    crossings = ngettext("{n} crossing", "{n} crossings", ordering.crossings)
    if ordering.crossings <= ordering.bound:
        return _("{crossings} (optimal)", crossings=crossings) if ordering.crossings else _("No crossings")
    if ordering.bound:
        return _("{crossings} (lower bound {bound})", crossings=crossings, bound=numeral(ordering.bound))
    return _("{crossings} (no lower bound proven)", crossings=crossings)


def verdict(placement: Placement) -> str:
    metric = BOUNDED_METRIC[placement.objective]
    name, value = _(METRIC_WORDS[metric][0]), amount(getattr(placement.metrics, metric))
    if placement.optimal:
        claim = _("{metric} {value}, optimal for this order of lines.", metric=name, value=value)
    else:
        claim = _(
            "{metric} {value}; the lower bound for this order of lines is {bound}.",
            metric=name,
            value=value,
            bound=amount(floor(placement.bound * 100) / 100),
        )
    if placement.max_height is None or metric == "height":
        return claim
    return _("Within a height of {height}: {verdict}", height=amount(placement.max_height), verdict=claim)
