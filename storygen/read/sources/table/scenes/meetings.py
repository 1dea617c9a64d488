"""Who meets in the rows of one scene."""

from dataclasses import dataclass
from itertools import groupby

from storygen.read.nodes import Text, first_of_each
from storygen.read.sources.places import Place
from storygen.read.sources.table.scenes.rows import SceneRow


@dataclass(slots=True)
class Group:
    """The rows and names that make one meeting."""

    rows: list[SceneRow]
    location: Place
    names: list[Text]

    def note(self) -> str:
        return "\n".join(dict.fromkeys(row.text("note") for row in self.rows if "note" in row))

    def words(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for row in self.rows:
            for name in row.names if row.words else ():
                counts[name.value] = counts.get(name.value, 0) + row.words
        return counts


def steps_of(rows: list[SceneRow], by_character: bool) -> list[list[Group]]:
    """One time step, unless someone is in two of its meetings, and so goes from one to the other."""
    if not by_character:
        return _in_steps([Group([row], row.location, row.names) for row in rows])
    location = next((row.location for row in rows if row.location), ())
    by_place: dict[Place, list[SceneRow]] = {}
    for row in rows:
        location = row.location = row.location or location
        by_place.setdefault(location, []).append(row)
    steps = _in_steps([_speakers(own) for own in by_place.values()])
    if len(steps) == 1:
        return steps
    runs = groupby((row for row in rows if row.names), lambda row: row.location)
    return [[_speakers(list(run))] for _, run in runs]


def _speakers(rows: list[SceneRow]) -> Group:
    """Each once: a script has a row for every speech."""
    names = first_of_each(name for row in rows for name in row.names)
    return Group(rows, rows[0].location, list(names.values()))


def _in_steps(groups: list[Group]) -> list[list[Group]]:
    steps: list[list[Group]] = [[]]
    busy: set[str] = set()
    for group in [group for group in groups if group.names] or groups[:1]:
        names = {name.value for name in group.names}
        if not busy.isdisjoint(names):
            steps.append([])
            busy.clear()
        steps[-1].append(group)
        busy |= names
    return steps
