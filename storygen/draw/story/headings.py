"""What a story's axis says: its chapters, and each scene's number, time and title."""

from collections.abc import Collection, Mapping, Sequence

from storygen.draw.story.style import FLAG_ROWS, FLAG_WIDTHS, MARGIN, SCENE
from storygen.draw.toolkit.axis import FLAG_NOTE, FLAG_TITLE, Axis, Band, Flag
from storygen.draw.toolkit.tables import dotted
from storygen.draw.toolkit.text import TextStyle, one_line
from storygen.draw.wording.scenes import chapter_heading, chapter_names
from storygen.model.story import Story
from storygen.words.translation import _

FIRST_BORDER = MARGIN / 2 + 0.5


class Headings:
    """The `chapters` and `flags` by the scene at which they stand, before that has its x."""

    def __init__(self, story: Story, pointed_at: Collection[int] = ()) -> None:
        """The scenes that are `pointed_at` show their number, even if it is not the author's."""
        names = chapter_names(story)
        self.chapters = {t: name for t, name in enumerate(names) if name and (t == 0 or name != names[t - 1])}
        if self.chapters:
            first = min(self.chapters)
            self.chapters[first] = chapter_heading(self.chapters[first])
        self.flags: dict[int, Flag] = {}
        before = ("", "", False)
        for step, scene in enumerate(story.scenes):
            title = scene.title or " · ".join(meeting.title for meeting in scene.meetings if meeting.title)
            news = (
                scene.number or (_("sc. {number}", number=step + 1) if step in pointed_at else ""),
                _("Flashback") if scene.flashback and not before[2] else "",
                "" if scene.time == before[0] else scene.time,
            )
            time = dotted(*news)
            if time or title not in ("", before[1]):
                self.flags[step] = Flag(
                    0, _narrowest(FLAG_NOTE, time, 2), _narrowest(FLAG_TITLE, title, FLAG_ROWS)
                )
            before = (scene.time, title, scene.flashback)
        if any(flag.notes for flag in self.flags.values()):  # titles start on one row
            self.flags = {step: flag._replace(notes=flag.notes or [""]) for step, flag in self.flags.items()}

    def axis(
        self,
        lefts: Sequence[float],
        borders: Mapping[int, float],
        width: float,
        marks: Mapping[int, int | None],
    ) -> Axis:
        """`borders` holds the x where each chapter starts; `marks` the mark that each flag leads to."""
        bands = [Band(borders[step], chapter_heading(name), [name]) for step, name in self.chapters.items()]
        flags = [flag._replace(x=lefts[t] + SCENE / 2, mark=marks.get(t)) for t, flag in self.flags.items()]
        return Axis(FIRST_BORDER, width - MARGIN / 2, bands, flags=flags)


def _narrowest(style: TextStyle, text: str, most: int) -> list[str]:
    """The narrowest wrapping that keeps every word whole."""
    words = one_line(text)
    for room in FLAG_WIDTHS:
        lines = style.wrap(words, room, most)
        if " ".join(lines) == words or (" " not in words and not words.isascii() and "".join(lines) == words):
            break
    return lines
