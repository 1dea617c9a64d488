"""overview.json, with a line for each column."""

from storygen.kinds import json_lines
from storygen.model.overview import AREA, Overview
from storygen.model.story import Story

FORMAT = 1


def overview_json(story: Story, overview: Overview) -> bytes:
    columns: list[object] = []
    for column, layer in zip(overview.columns, overview.people().layers, strict=True):
        party_of = {line: party for party in column.parties for line in party.members}
        groups = [
            {
                "members": group.members,
                "place": party.place or None,
                "spot": party.spot or None,
                "guessed": [line for line in group.members if line in party.guessed],
            }
            for group in layer
            for party in [party_of[group.members[0]]]
        ]
        columns.append({"scenes": column.scenes, "groups": groups})
    shown = {line for row in overview.ordering.lines() for line in row if line[0] != AREA}
    heading = {
        "format": FORMAT,
        "title": story.title,
        "cast": [line for line in overview.cast if line in shown],
        "left_out": len(story.characters) - len(shown),
        "crossings": overview.ordering.crossings,
    }
    return json_lines.file(heading, {"columns": columns})
