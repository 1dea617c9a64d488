"""An overview as a figure, with the words and the legend that go with it."""

from collections.abc import Mapping

import svg

from storygen.draw.overview import lines, style
from storygen.draw.overview.areas import AreaNames, draw_areas
from storygen.draw.overview.axis import Axis
from storygen.draw.overview.callouts import draw_callouts, ring
from storygen.draw.overview.grid import Grid
from storygen.draw.overview.names import Names
from storygen.draw.overview.room import Room
from storygen.draw.overview.short_names import short_names
from storygen.draw.overview.tints import area_tints, name_colour
from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Figure, Key, Line
from storygen.draw.toolkit.geometry import path
from storygen.draw.toolkit.palette import Colour, line_colours
from storygen.model.overview import Overview
from storygen.model.story import Story
from storygen.words.translation import N_, _, ngettext, numeral


class OverviewChart:
    def __init__(self, story: Story, overview: Overview, colours: Mapping[str, Colour] | None = None) -> None:
        """`colours` are those of the full drawing, if there is one to agree with."""
        self.story, self.overview = story, overview
        cast = {c.id: c for c in story.characters if c.id in overview.cast}
        colours = colours or _own_colours(story, overview)
        index = {character.id: position for position, character in enumerate(story.characters)}
        self.lines = [Line(line, c.name, colours[line], c.group) for line, c in cast.items()]
        short = short_names({line: character.name for line, character in cast.items()})
        self.grid = grid = Grid(overview, short)
        self.tints = tints = area_tints(grid, dict(story.location_colors))
        self.colours = [*tints.values(), *map(name_colour, tints.values())]
        self.css = style.CSS + "".join(
            f".figure .{name}{{fill:var(--{name});stroke:var(--{name})}}"
            f".figure .on-{name}{{stroke:var(--{name})}}"
            f".figure text.{name}-name{{fill:var(--{name}-name)}}"
            for name in (tint.name for tint in tints.values())
        )

        dead = cast.keys() & {line for scene in story.scenes for line in scene.dies}

        # Labels take their room in the order of their worth.
        room = Room(grid)
        names = Names(grid, room, short)
        names.name_beginnings()
        areas = AreaNames(grid, room, tints)
        names.name_the_rest()
        names.name_ends(dead)
        callouts = list(draw_callouts(story, grid, room))
        areas.add_details()
        names.repeat()

        axis = Axis(story, grid)
        body = [
            *axis.rules(),
            *draw_areas(grid, tints),
            *lines.draw_lines(grid, index, colours, dead),
            *names.draw(index, colours, tints),
            *areas.elements,
            *callouts,
        ]
        borders = [grid.border(step) for step in range(len(overview.columns))]
        self.figure = Figure(
            grid.width, grid.height, body, axis.height, [*axis.draw()], borders, axis.sections()
        )
        self.legend = self._signs(bool(dead), bool(callouts))
        if not all(stay.place for stay in grid.stays):
            self.legend.append(Key(_("Together"), [_swatch("company")]))
        self.legend += (Key(place, [_swatch(tints[place].name)]) for place in tints if place in areas.unnamed)

    @property
    def summary(self) -> str:
        everybody, shown = len(self.story.characters), len({stretch.line for stretch in self.grid.stretches})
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
        elif [scene for column in columns for scene in column.scenes] == list(range(scenes)):
            message = N_("{scenes} in {columns}.")
        else:
            message = N_("{scenes} in {columns}, with threads that are told in turn side by side.")
        steps = _(
            message,
            scenes=ngettext("{n} scene", "{n} scenes", scenes),
            columns=ngettext("{n} column", "{n} columns", len(columns)),
        )
        return f"{cast} {steps}".strip()

    def _signs(self, deaths: bool, callouts: bool) -> list[Key]:
        grid, y = self.grid, KEY_HEIGHT / 2

        def key(label: str, end: float, kind: str, *marks: svg.Element) -> Key:
            return Key(
                label, [svg.G(class_=["sample", "guess"], elements=[path(f"M3 {y}H{end}", kind), *marks])]
            )

        keys = [key(_("In a scene"), KEY_WIDTH - 3, "seen")]
        if any(party.guessed for column in self.overview.columns for party in column.parties):
            keys.append(key(_("In none: our guess"), KEY_WIDTH - 3, "stroke"))
        if len(grid.stretches) > len({stretch.line for stretch in grid.stretches}):
            keys.append(key(_("Out of the story for a while"), 13, "seen", lines.fading(13, y, 1)))
        if deaths:
            keys.append(key(_("Dies"), 20, "seen", lines.death(20, y)))
        if callouts:
            keys.append(key(_("Turning point"), KEY_WIDTH - 3, "seen", ring(KEY_WIDTH / 2, y)))
        return keys


def _own_colours(story: Story, overview: Overview) -> dict[str, Colour]:
    cast = [character for character in story.characters if character.id in overview.cast]
    return line_colours(overview.people(), {c.id: c.group for c in cast}, {c.id: c.color for c in cast})


def _swatch(ground: str) -> svg.Element:
    return svg.Rect(x=2, y=1, width=KEY_WIDTH - 4, height=KEY_HEIGHT - 2, rx=6, class_=[ground])
