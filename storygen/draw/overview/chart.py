"""An overview as a figure, with the words and the legend that go with it."""

from collections.abc import Mapping
from itertools import islice

from storygen.draw.overview import style
from storygen.draw.overview.areas import AreaNames, area_styles, area_tints, draw_areas
from storygen.draw.overview.axis import overview_axis
from storygen.draw.overview.callouts import draw_callouts
from storygen.draw.overview.events import Events
from storygen.draw.overview.flashbacks import draw_flashbacks
from storygen.draw.overview.grid import Grid
from storygen.draw.overview.lines import draw_lines
from storygen.draw.overview.names import Names
from storygen.draw.overview.short_names import short_names
from storygen.draw.toolkit.chart import Figure
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.labels import Placer
from storygen.draw.toolkit.legend import Keyed, group_keys
from storygen.draw.toolkit.palette import Colour, line_colours
from storygen.draw.toolkit.stylesheet import Styles
from storygen.model.overview import LEAST_SHOWN, Overview
from storygen.model.ranking import LEADS
from storygen.model.story import Story
from storygen.words.translation import N_, _, ngettext, numeral

_THICKNESS = 0.6  # that a line counts for on either side; the box of a label has its own air
_CHIEF_CALLOUTS = 5  # so many are worth more than a name that is said again
_BETWEEN_LABELS = 5.5


class OverviewChart:
    def __init__(self, story: Story, overview: Overview, colours: Mapping[str, Colour] | None = None) -> None:
        """`colours` are those of the full drawing, if there is one to agree with."""
        self.story, self.overview = story, overview
        cast = {c.id: c for c in story.characters if c.id in overview.cast}
        self.colours = colours = colours or _own_colours(story, overview)
        index = {character.id: position for position, character in enumerate(story.characters)}
        short = short_names({line: character.name for line, character in cast.items()}, len(overview.columns))
        self.grid = grid = Grid(overview, short)
        deaths: dict[str, int] = {}
        for step, column in enumerate(overview.columns):
            dying = (line for scene in column.scenes for line in story.scenes[scene].dies if line in cast)
            deaths = dict.fromkeys(dying, step) | deaths

        # Labels take their room in the order of their worth.
        placer = _placer_among_lines(grid)
        names = Names(grid, placer, short)
        names.name_beginnings()
        areas = AreaNames(grid, placer)
        names.name_the_rest()
        names.name_last_ends({*deaths, *overview.leads})
        asked = story.overview.callouts is not None
        placing = draw_callouts(Events(story, overview, short), asked, grid, placer)
        callouts = list(islice(placing, _CHIEF_CALLOUTS))
        names.name_other_ends()
        callouts += placing
        areas.add_details()
        names.repeat()

        self.tints = tints = area_tints(grid, dict(story.location_colors))
        self.styles = Styles(style.CSS) + area_styles(tints.values())
        axis = overview_axis(story, grid)
        hues = [*group_keys((cast[line].group, colours[line].name) for line in overview.cast)]
        body = [
            *axis.band_rules(0, grid.height),
            *draw_areas(grid, tints),
            *draw_flashbacks(story, grid),
            Keyed(elements=[*draw_lines(grid, index, colours, deaths)], keys=hues),
            *names.draw(index, colours, tints),
            *areas.draw(tints),
            *callouts,
        ]
        borders = [grid.border(step) for step in range(len(overview.columns))]
        self.figure = Figure(grid.width, grid.height, body, axis, borders)

    @property
    def summary(self) -> str:
        everybody, shown = len(self.story.characters), len({segment.line for segment in self.grid.segments})
        columns, scenes = self.overview.columns, len(self.story.scenes)
        cast = ngettext("All {n} character.", "All {n} characters.", everybody) if everybody > 1 else ""
        if shown < everybody:
            cast = ngettext(
                "{shown} of {all} characters; {n} is left out.",
                "{shown} of {all} characters; {n} are left out.",
                everybody - shown,
                shown=shown,
                all=numeral(everybody),
            )
        if len(columns) == scenes:
            message = N_("Each scene is a column.")
        elif self.overview.is_as_told:
            message = N_("{scenes} in {columns}.")
        else:
            message = N_("{scenes} in {columns}, with threads that are told in turn side by side.")
        steps = _(
            message,
            scenes=ngettext("{n} scene", "{n} scenes", scenes),
            columns=ngettext("{n} column", "{n} columns", len(columns)),
        )
        return " ".join(filter(None, (cast, steps, self._warning())))

    def _warning(self) -> str:
        if self.overview.shown < LEAST_SHOWN:
            percent = numeral(int(100 * self.overview.shown))
            return _("Only {percent}% of the meetings between these characters are shown.", percent=percent)
        return _("More lines would make it false or tangled.") if self.overview.thinned else ""


def _placer_among_lines(grid: Grid) -> Placer:
    placer = Placer(Box(2, 0, grid.width - 2, grid.height), _BETWEEN_LABELS)
    for segment in grid.segments:
        placer.lines.add_line(line := grid.path(segment), _THICKNESS, segment.line)
        for x, y in ((line.left, line.y), (line.right, line.end_y)):
            placer.labels.add(Box(x, y, x, y).grown(0.5, 3.5))  # the signs at its ends
    return placer


def _own_colours(story: Story, overview: Overview) -> dict[str, Colour]:
    cast = [character for character in story.characters if character.id in overview.cast]
    groups, given = {c.id: c.group for c in cast}, {c.id: c.color for c in cast}
    return line_colours(overview.people(), groups, given, overview.cast[:LEADS])
