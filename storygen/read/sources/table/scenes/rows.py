"""A row of a table of scenes, once its names are read."""

from storygen.read.sources.places import Place
from storygen.read.sources.table.records import Record


class SceneRow(Record):
    """A record with what is worked out about its scene."""

    location: Place = ()
    chapter = ""  # only on a row that names it, or stands under a heading
    words = 0  # that each of its names speaks
    key: tuple[str, ...] = ()  # the scene, after those of its levels that it needs


def by_scene(rows: list[SceneRow]) -> dict[tuple[str, ...], list[SceneRow]]:
    scenes: dict[tuple[str, ...], list[SceneRow]] = {}
    for row in rows:
        scenes.setdefault(row.key, []).append(row)
    return scenes
