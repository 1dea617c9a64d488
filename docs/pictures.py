"""Draws the pictures in docs/images/ again."""

from pathlib import Path
from tempfile import TemporaryDirectory

import storygen
from storygen.draw.paper.export import picture_as_png
from storygen.draw.toolkit.axis import BAND_NAME
from storygen.draw.toolkit.elements import placed
from storygen.draw.toolkit.picture import Composer
from storygen.draw.toolkit.stylesheet import file_css
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.draw.wording.layouts import OBJECTIVE_WORDS, amount
from storygen.kinds.extracts import overview_file
from storygen.kinds.registry import solved_of
from storygen.model.options import OBJECTIVES

ROOT = Path(__file__).resolve().parents[1]
IMAGES = ROOT / "docs/images"
OVERVIEWS = {"front.png": "history/south-pole", "overview.png": "plays/hamlet"}
STORY = """
scenes: [[Ann, Bob, Cy], [Di, Gus], [Di, Bob], [Ann, Di], [Flo, Cy, Bob], [Bob, Ann, Cy], [Gus, Cy],
  [Bob, Flo, Eve], [Ann, Bob], [Cy, Ann, Bob], [Flo, Gus, Ann]]
"""


def objectives() -> bytes:
    """One story under each objective, in two columns."""
    with TemporaryDirectory() as folder:
        (file := Path(folder, "story.yaml")).write_text(STORY, encoding="utf-8")
        solved = solved_of(storygen.layout(storygen.load(file), objectives=OBJECTIVES))
    drawings = [(placement, solved.figure(placement)) for placement in solved.layout.placements]
    width = max(figure.width for _, figure in drawings)
    page = Composer(2 * width)
    for pair in zip(drawings[::2], drawings[1::2], strict=True):
        cells = []
        for column, (placement, figure) in enumerate(pair):
            name, metrics = placement.objective, placement.metrics
            figures = f"{metrics.count} bends, {amount(round(metrics.linear, 1))} rows high in all"
            cell = [
                BAND_NAME.draw(f"{OBJECTIVE_WORDS[name][0]} ({name})", 20, 24),
                SMALL_PRINT.draw(figures, 20, 40, classes="muted"),
                placed(figure.body, (0, 34)),
            ]
            cells.append(placed(cell, (column * width, 0)))
        page.insert(cells, 20 + max(figure.height for _, figure in pair))
    return picture_as_png(page.picture("Objectives", "", file_css(solved.chart.styles)))


def main() -> None:
    comparison = storygen.layout(storygen.load(ROOT / "content/rail/coast-changes.yaml"))
    (IMAGES / "comparison.png").write_bytes(solved_of(comparison).png())
    (IMAGES / "objectives.png").write_bytes(objectives())
    for name, address in OVERVIEWS.items():
        story = storygen.load(ROOT / f"content/{address}.yaml")
        (IMAGES / name).write_bytes(overview_file(story, ".png", threads=2))


if __name__ == "__main__":
    main()
