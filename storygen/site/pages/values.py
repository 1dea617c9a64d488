"""The values that templates see, as docs/guide/theming.md lists them."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from markupsafe import Markup

from storygen.draw.toolkit import axis
from storygen.draw.toolkit.chart import Chart, Figure, View
from storygen.draw.toolkit.elements import markup
from storygen.draw.toolkit.geometry import short
from storygen.draw.toolkit.legend import legend_of, legend_values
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


def _figure_values(figure: Figure) -> Values:
    return {
        "width": short(figure.width),
        "height": short(figure.height),
        "note": figure.note,
        "axis_height": figure.axis.height,
        "axis": Markup(markup(figure.axis.draw())),
        "body": Markup(markup(figure.body)),
    }


def objective_values(placements: Sequence[Placement], figures: Sequence[Figure]) -> list[Values]:
    return [
        {
            "name": placement.objective,
            "label": _(OBJECTIVE_WORDS[placement.objective][0]),
            "sentence": _(OBJECTIVE_WORDS[placement.objective][1]),
            "verdict": verdict(placement),
            "metrics": [_metric_values(name, placement, placements) for name in METRIC_WORDS],
            **_figure_values(figure),
        }
        for placement, figure in zip(placements, figures, strict=True)
    ]


def group_values(chart: Chart) -> list[Values]:
    """The lines by group, in order of first appearance, with those that have none last."""
    groups: dict[str, list[Values]] = {}
    for index, line in enumerate(chart.lines):
        groups.setdefault(line.group, []).append(
            {"index": index, "id": line.id, "name": line.name, "colour": line.colour.name}
        )
    return [{"name": name, "lines": groups[name]} for name in sorted(groups, key=lambda name: not name)]


def view_values(view: View) -> Values:
    return {
        "name": view.name,
        "label": view.label,
        "sentence": view.sentence,
        "legend": legend_values(view.figure.legend if view.styles else ()),
        **_figure_values(view.figure),
    }


def opening_view(figure: Figure, views: Sequence[View]) -> str:
    """The overview, unless the drawing itself can be read on one screen."""
    fits = figure.width <= _SCREEN[0] and figure.axis.height + figure.height <= _SCREEN[1]
    return "overview" if not fits and any(view.name == "overview" for view in views) else "full"


def script_values(chart: Chart, figures: Mapping[str, Figure], views: Sequence[View]) -> Values:
    """What site_src/theme/state.js unpacks. A page opens on `lines`, `measures` and `overview`."""

    def landmarks(figure: Figure) -> Values:
        return {
            "anchors": [round(x) for x in figure.anchors],
            "clock": [(time, round(x, 1)) for time, x in figure.clock],
            "sections": [(round(band.x), band.name) for band in figure.axis.bands],
        }

    marked = {name: landmarks(figure) for name, figure in figures.items()}
    further = {view.name: landmarks(view.figure) | view.data for view in views}
    return {
        "lines": [
            (line.id, line.name, line.colour.name, line.group, line.facts, line.also) for line in chart.lines
        ],
        "measures": {**axis.MEASURES, **chart.measures},
        "overview": further.pop("overview", None),
        "marks": [
            (mark.title, mark.lines, mark.facts, mark.note, mark.places, mark.steps, mark.plots, mark.spoken)
            for mark in chart.marks
        ],
        "events": chart.events,
        "figures": marked | further,
        "details": {view.name: view.details for view in views},
    }


def layout_values(solved: Solved, views: Sequence[View]) -> Values:
    """For the page of any document whose lines are laid out."""
    layout, chart = solved.layout, solved.chart
    figures = [solved.figure(placement) for placement in layout.placements]
    styles = sum((view.styles for view in views if view.styles), chart.styles)
    return {
        "page": {"crossings": crossings_verdict(layout.ordering)},
        "objectives": objective_values(layout.placements, figures),
        "groups": group_values(chart),
        "chapters": [],
        "tables": None,
        "internal": {
            "css": Markup(page_css(styles)),
            "legend": legend_values(legend_of(chain(*(figure.body for figure in figures)))),
            "script": script_values(
                chart, dict(zip(layout.document.options.objectives, figures, strict=True)), views
            ),
            "views": {view.name: view_values(view) for view in views},
            "opens_on": opening_view(figures[0], views),
            "plots": list(dict.fromkeys(plot for mark in chart.marks for plot in mark.plots)),
        },
    }
