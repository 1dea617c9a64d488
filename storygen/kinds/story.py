"""A story's stages and outputs."""

from dataclasses import replace
from functools import cached_property, partial
from math import comb
from typing import TYPE_CHECKING, Any

from storygen.kinds.kind import Kind, Output, Solved, Stage
from storygen.kinds.overview_json import overview_json
from storygen.model.appearances import Appearances
from storygen.model.layout import Layout, Placement
from storygen.model.options import LayoutOptions
from storygen.model.overview import Overview
from storygen.model.story import Story
from storygen.model.storyline import Ordering, Storyline
from storygen.solve import pipeline
from storygen.solve.chronology import Chronology, chronology_of
from storygen.solve.overview.outline import Outline, outline_of
from storygen.solve.story_layers import layer_story, mean_lines
from storygen.words.translation import _

if TYPE_CHECKING:
    from storygen.draw.overview.chart import OverviewChart
    from storygen.draw.story.chronological import ChronologicalDrawing
    from storygen.draw.toolkit.chart import Chart, View
    from storygen.draw.toolkit.picture import Picture

_MOST_PAIRS = 1_000_000  # a spreadsheet has no more rows
_USUAL_BREAK = 20  # scenes
_WORTH_A_BREAK = 0.4, 5  # the share and the number of lines that it must take away


class StoryKind(Kind[Story]):
    name = "story"
    missing_font = "note"  # its poster is an extra, and its page can do without

    _overview_chart: "OverviewChart | None" = None
    _chronological: "ChronologicalDrawing | None" = None

    def storyline(self) -> Storyline:
        return layer_story(self.document)

    def outputs(self) -> list[Output]:
        outputs = super().outputs()
        if self.document.overview.enabled:
            of_overview = partial(Output, needs=(OVERVIEW,))
            drawing, poster = (partial(self._overview_as, suffix) for suffix in (".svg", ".pdf"))
            outputs += [
                of_overview("overview.svg", drawing, label=_("Overview"), view=self._overview_view),
                of_overview("overview.pdf", poster, label=_("Poster"), printed=True),
                of_overview("overview.json", partial(self._overview_as, ".json")),
            ]
        if self._chronology:
            outputs.append(
                Output(
                    "chronological.svg",
                    lambda solved: self._as_it_happens(solved).picture(),
                    label=_("As it happens"),
                    needs=(CHRONOLOGY,),
                    view=lambda solved: self._as_it_happens(solved).view(),
                )
            )
        outputs.append(Output("cast.csv", self._cast_file, label=_("Cast")))
        if not self._has_too_many_pairs:
            outputs.append(Output("pairs.csv", self._pairs_file, label=_("Pairs")))
        return outputs

    def thumbnail_output(self) -> Output:
        plain = super().thumbnail_output()
        if not self.document.overview.enabled:
            return plain
        return replace(plain, make=self._overview_thumbnail, needs=(OVERVIEW,), fallback=plain.make)

    def chart(self, layout: Layout) -> "Chart":
        from storygen.draw.story.chart import StoryChart

        return StoryChart(self.document, layout.ordering)

    def advice(self) -> list[str]:
        crowded = f"pairs.csv is not written, since more than {_MOST_PAIRS:,} pairs of characters meet"
        return self._advice_on_breaks() + [crowded] * self._has_too_many_pairs

    def _advice_on_breaks(self) -> list[str]:
        if self.document.options.break_after is not None:
            return []
        lines, idle = mean_lines(self.document, _USUAL_BREAK)
        share, number = _WORTH_A_BREAK
        if idle < max(share * lines, number):
            return []
        return [
            f"{idle / lines:.0%} of this drawing is lines that wait {_USUAL_BREAK} scenes or more; "
            f"`layout: {{break_after: {_USUAL_BREAK}}}` breaks them, and `break_after: off` keeps them"
        ]

    def overview_file(self, suffix: str, threads: int) -> bytes:
        """Without the full layout, which may take minutes, and so in colours of its own."""
        from storygen.draw.overview.chart import OverviewChart

        overview = OVERVIEW.run(self.document, threads)
        if suffix == ".json":
            return overview_json(self.document, overview)
        return _file(OverviewChart(self.document, overview), suffix)

    def layer_labels(self, layout: Layout) -> list[str]:
        scenes = self.document.scenes
        return [scene.title or scene.location or scene.time or scene.chapter for scene in scenes]

    def page_values(self, solved: Solved) -> dict[str, Any]:
        from storygen.draw.story.cast_report import report_values
        from storygen.draw.story.synopsis import chapter_values

        report = report_values(self.document, self._appearances, solved.chart.lines)
        return {"chapters": chapter_values(self.document), "internal": {"cast_report": report}}

    @cached_property
    def _appearances(self) -> Appearances:
        return Appearances(self.document)

    @cached_property
    def _has_too_many_pairs(self) -> bool:
        could = comb(len(self.document.characters), 2) > _MOST_PAIRS
        return could and self._appearances.count_pairs() > _MOST_PAIRS

    def _cast_file(self, solved: Solved) -> bytes:
        from storygen.draw.story.cast_report import cast_csv

        return cast_csv(self.document, self._appearances)

    def _pairs_file(self, solved: Solved) -> bytes:
        from storygen.draw.story.cast_report import pairs_csv

        return pairs_csv(self._appearances)

    @cached_property
    def _chronology(self) -> Chronology | None:
        return chronology_of(self.document)

    def _overview(self, solved: Solved) -> "OverviewChart":
        from storygen.draw.overview.chart import OverviewChart

        if self._overview_chart is None:
            colours = {line.id: line.colour for line in solved.chart.lines}
            self._overview_chart = OverviewChart(self.document, solved.result(OVERVIEW), colours)
        return self._overview_chart

    def _overview_as(self, suffix: str, solved: Solved) -> bytes:
        if suffix == ".json":
            return overview_json(self.document, solved.result(OVERVIEW))
        return _file(self._overview(solved), suffix)

    def _overview_view(self, solved: Solved) -> "View":
        from storygen.draw.overview.files import overview_view

        return overview_view(self._overview(solved))

    def _overview_thumbnail(self, solved: Solved) -> "Picture":
        from storygen.draw.overview.files import overview_thumbnail

        return overview_thumbnail(self._overview(solved))

    def _as_it_happens(self, solved: Solved) -> "ChronologicalDrawing":
        from storygen.draw.story.chart import StoryChart
        from storygen.draw.story.chronological import ChronologicalDrawing

        if self._chronological is None:
            assert self._chronology and isinstance(solved.chart, StoryChart)
            ordering, placement = solved.result(CHRONOLOGY)
            layout = Layout(self._chronology.story, ordering, (placement,))
            self._chronological = ChronologicalDrawing(layout, self._chronology.told_at, solved.chart)
        return self._chronological


def _find_overview(outline: Outline, threads: int) -> Overview:
    from storygen.solve.overview.detail import find_overview

    return find_overview(outline, threads)


def _resume_overview(outline: Outline, last: Overview) -> Overview:
    from storygen.solve.overview.detail import find_overview

    return find_overview(outline, last=last)


def _layers_by_date(story: Story) -> tuple[Storyline, LayoutOptions]:
    chronology = chronology_of(story)
    assert chronology
    return layer_story(chronology.story), story.options.for_first_objective()


def _lay_out_once(problem: tuple[Storyline, LayoutOptions], threads: int) -> tuple[Ordering, Placement]:
    storyline, options = problem
    ordering = pipeline.order(storyline, options, threads)
    return ordering, pipeline.place(ordering, options.objectives[0], options)


OVERVIEW = Stage("overview", outline_of, _find_overview, _resume_overview)
CHRONOLOGY = Stage("chronology", _layers_by_date, _lay_out_once)


def _file(chart: "OverviewChart", suffix: str) -> bytes:
    from storygen.draw.overview.files import overview_picture

    if suffix == ".svg":
        return overview_picture(chart).file().encode()
    from storygen.draw.paper.export import picture_as_pdf, picture_as_png
    from storygen.draw.paper.sheet import SIZES

    if suffix == ".png":
        return picture_as_png(overview_picture(chart))
    width, height = SIZES[chart.story.options.paper]
    return picture_as_pdf(overview_picture(chart, poster=width / height), width)
