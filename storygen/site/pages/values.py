"""The values that templates see, as docs/guide/theming.md lists them."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from storygen.draw.toolkit.chart import Chart, Figure
from storygen.draw.toolkit.figure import Drawing, View, markup
from storygen.draw.toolkit.geometry import short
from storygen.draw.toolkit.stylesheet import page_css
from storygen.draw.wording.layouts import METRIC_WORDS, OBJECTIVE_WORDS, amount, crossings_verdict, verdict
from storygen.kinds.kind import Solved
from storygen.model.layout import BOUNDED_METRIC, Metric, Placement
from storygen.words.translation import _

Values = dict[str, Any]

_SCREEN = 1600, 900  # 1400 by 800, at the least zoom that leaves names legible


def _metric_values(name: Metric, placement: Placement, placements: Sequence[Placement]) -> Values:
    # `loose` is bound by fewer rules than the others, so it sets no standard for them.
    rivals = [other for other in placements if other.objective != "loose"] or placements
    value = getattr(placement.metrics, name)
    best = min(getattr(other.metrics, name) for other in rivals)
    worst = max(getattr(other.metrics, name) for other in placements)
    return {
        "name": name,
        "label": _(METRIC_WORDS[name][0]),
        "meaning": _(METRIC_WORDS[name][1]),
        "value": amount(value),
        "best": amount(value) == amount(best),
        "ratio": round(value / best, 2) if best else None,
        "share": round(100 * value / worst, 1) if worst else 0,
        "best_share": round(100 * min(best, value) / worst, 1) if worst else 0,
        "optimal": placement.optimal and BOUNDED_METRIC[placement.objective] == name,
    }


def _figure_values(figure: Figure, axis: str, body: str) -> Values:
    return {
        "width": short(figure.width),
        "height": short(figure.height),
        "axis_height": short(figure.axis_height),
        "axis": Markup(axis),
        "body": Markup(body),
    }


def objective_values(drawings: Sequence[Drawing]) -> list[Values]:
    placements = [drawing.placement for drawing in drawings]
    return [
        {
            "name": placement.objective,
            "label": _(OBJECTIVE_WORDS[placement.objective][0]),
            "sentence": _(OBJECTIVE_WORDS[placement.objective][1]),
            "verdict": verdict(placement),
            "metrics": [_metric_values(name, placement, placements) for name in METRIC_WORDS],
            **_figure_values(drawing.figure, drawing.axis, drawing.body),
        }
        for placement, drawing in zip(placements, drawings, strict=True)
    ]


def group_values(chart: Chart) -> list[Values]:
    """The lines by group, in order of first appearance, with those that have none last."""
    groups: dict[str, list[Values]] = {}
    for index, line in enumerate(chart.lines):
        groups.setdefault(line.group, []).append(
            {"index": index, "id": line.id, "name": line.name, "colour": line.colour.name}
        )
    return [{"name": name, "lines": groups[name]} for name in sorted(groups, key=lambda name: not name)]


def legend_values(chart: Chart) -> list[Values]:
    places = {place for mark in chart.marks for place in mark.places}
    return [
        {"label": key.label, "sample": Markup(markup(key.sample)), "place": key.label in places}
        for key in chart.legend
    ]


def view_values(view: View) -> Values:
    return {
        "name": view.name,
        "label": view.label,
        "sentence": view.sentence,
        "legend": [{"label": key.label, "sample": Markup(markup(key.sample))} for key in view.legend],
        **_figure_values(view.figure, view.axis, view.body),
    }


def opening_view(drawing: Drawing, views: Sequence[View]) -> str:
    """The overview, unless the drawing itself can be read on one screen."""
    figure = drawing.figure
    fits = figure.width <= _SCREEN[0] and figure.axis_height + figure.height <= _SCREEN[1]
    return "overview" if not fits and any(view.name == "overview" for view in views) else "full"


def script_values(chart: Chart, drawings: Sequence[Drawing], views: Sequence[View]) -> Values:
    """What site_src/theme/state.js unpacks. Only `lines` and `overview` are needed to open a page."""

    def landmarks(figure: Figure) -> Values:
        return {
            "anchors": [round(x) for x in figure.anchors],
            "sections": [(round(x), name) for x, name in figure.sections],
        }

    figures = {drawing.placement.objective: landmarks(drawing.figure) for drawing in drawings}
    further = {view.name: landmarks(view.figure) | view.data for view in views}
    return {
        "lines": [(line.id, line.name, line.colour.name, line.group, line.facts) for line in chart.lines],
        "overview": further.pop("overview", None),
        "marks": [
            (mark.title, mark.lines, mark.facts, mark.note, mark.places, mark.steps, mark.plots)
            for mark in chart.marks
        ],
        "figures": {**figures, **further},
        "details": {view.name: view.details for view in views},
    }


def layout_values(solved: Solved, views: Sequence[View]) -> Values:
    """For the page of any document whose lines are laid out."""
    layout, chart = solved.layout, solved.chart
    drawings = [solved.drawing(placement.objective) for placement in layout.placements]
    return {
        "page": {"crossings": crossings_verdict(layout.ordering)},
        "objectives": objective_values(drawings),
        "groups": group_values(chart),
        "chapters": [],
        "tables": None,
        "internal": {
            "css": Markup(page_css(chart, *(view.styles for view in views if view.styles))),
            "legend": legend_values(chart),
            "script": script_values(chart, drawings, views),
            "views": {view.name: view_values(view) for view in views},
            "opens_on": opening_view(drawings[0], views),
            "plots": list(dict.fromkeys(plot for mark in chart.marks for plot in mark.plots)),
        },
    }
