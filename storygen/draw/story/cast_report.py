"""The cast report: each character's part in a story, and who shares how many scenes with whom."""

from codecs import BOM_UTF8
from collections.abc import Sequence
from itertools import combinations, groupby
from typing import Any

from storygen.draw.toolkit.chart import Line
from storygen.draw.toolkit.spreadsheets import as_csv
from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.draw.wording.amounts import Amount
from storygen.draw.wording.scenes import scene_number
from storygen.model.appearances import Appearances
from storygen.model.ranking import LEADS, rank_characters
from storygen.model.story import Story
from storygen.words.translation import from_to, ngettext, numeral

_IN_THE_GRID = 20  # characters; more would not fit a screen
_STRIP = 240  # places along the strip that shows where a character is; scenes share one in a longer story
_LONG_SHARE, _LONG_SCENES = 0.25, 3  # an absence is long from this share of the story and this many scenes

Values = dict[str, Any]


def cast_csv(story: Story, found: Appearances) -> bytes:
    """Words are empty if the story has no counts, as are the first and last scene of one who is in none."""
    rows = []
    for character in story.characters:
        steps = found.steps[character.id]
        words = _amount(found.words[character.id]) if found.words else ""
        ends = [_amount(steps[end] + 1) if steps else "" for end in (0, -1)]
        absence = _amount(len(found.longest_absence(character.id)))
        rows.append(Row([character.id, character.name, _amount(len(steps)), words, *ends, absence]))
    file = _csv(("id", "name", "scenes", "words", "first", "last", "longest_absence"), rows)
    # The mark may trip up a script, and Excel needs it only for letters beyond ASCII.
    return plain if (plain := file.removeprefix(BOM_UTF8)).isascii() else file


def pairs_csv(found: Appearances) -> bytes:
    """Under the headings by which Gephi knows a list of edges."""
    rows = [Row([one, other, _amount(shared)]) for one, other, shared in found.pairs()]
    return _csv(("source", "target", "weight"), rows).removeprefix(BOM_UTF8)


def _amount(count: int) -> Amount:
    return Amount(str(count), count)


def _csv(headings: Sequence[str], rows: list[Row]) -> bytes:
    return as_csv(Section("", [Column(heading) for heading in headings], [Table(rows)]))


def report_values(story: Story, found: Appearances, lines: Sequence[Line]) -> Values:
    """For templates/cast_report.html. The leads come first."""
    places = {line.id: index for index, line in enumerate(lines)}
    ranked = [line for line, _ in rank_characters(story) if found.steps[line]]
    rows = {
        line: _row(story, found, lines[places[line]], places[line])
        for line in dict.fromkeys([*ranked, *places])
    }
    leads, shown = ranked[:LEADS], ranked[:_IN_THE_GRID]
    grid = [[found.shared(one, other) if one != other else None for other in shown] for one in shown]
    most = max((count for row in grid for count in row if count), default=1)
    return {
        "rows": list(rows.values()),
        "has_words": bool(found.words),
        "strip": min(len(story.scenes), _STRIP),
        "leads": len(leads),
        "strangers": [(rows[a], rows[b]) for a, b in combinations(leads, 2) if not found.shared(a, b)],
        "vanishing": [rows[line] for line in leads if rows[line]["absence"]["is_long"]],
        "grid": [[None if n is None else (n, round((n / most) ** 0.5, 2)) for n in row] for row in grid],
        "is_whole": len(shown) == len(ranked),
    }


def _row(story: Story, found: Appearances, line: Line, index: int) -> Values:
    steps, absence = found.steps[line.id], found.longest_absence(line.id)
    scale = min(1, _STRIP / len(story.scenes))
    away = from_to(*(scene_number(story, absence[end]) for end in (0, -1))) if absence[1:] else ""
    return {
        "index": index,
        "name": line.name,
        "colour": line.colour.name,
        "scenes": (len(steps), numeral(len(steps))),
        "words": (found.words[line.id], numeral(found.words[line.id])),
        "ends": [(steps[end], scene_number(story, steps[end])) for end in (0, -1) if steps],
        "absence": {
            "scenes": len(absence),
            "after": absence.start - 1,
            "length": ngettext("{n} scene", "{n} scenes", len(absence)),
            "which": away or (scene_number(story, absence.start) if absence else ""),
            "is_long": len(absence) >= max(_LONG_SCENES, _LONG_SHARE * len(story.scenes)),
            "path": _path(range(int(absence.start * scale), int(absence.stop * scale))),
        },
        "path": _path(sorted({int(step * scale) for step in steps})),
    }


def _path(places: Sequence[int]) -> str:
    """A stroke through each run of neighbouring places."""
    runs = (
        [place for _, place in run] for _, run in groupby(enumerate(places), lambda pair: pair[1] - pair[0])
    )
    return "".join(f"M{run[0]} 0h{len(run)}" for run in runs)
