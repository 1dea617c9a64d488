"""Draws the pictures in docs/images/ again."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import svg

import storygen
from storygen.draw.paper.export import drawing_as_png
from storygen.draw.toolkit.figure import SMALL_PRINT, STANDFIRST, Sheet
from storygen.draw.toolkit.stylesheet import file_css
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
    drawings = [solved.drawing(name) for name in OBJECTIVES]
    width = max(drawing.figure.width for drawing in drawings)
    sheet = Sheet(2 * width)
    for pair in zip(drawings[::2], drawings[1::2], strict=True):
        cells = ""
        for column, drawing in enumerate(pair):
            name, metrics = drawing.placement.objective, drawing.placement.metrics
            figures = f"{metrics.count} bends, {amount(round(metrics.linear, 1))} rows high in all"
            cell = [
                replace(STANDFIRST, name="chapter").draw(f"{OBJECTIVE_WORDS[name][0]} ({name})", 20, 24),
                SMALL_PRINT.draw(figures, 20, 40, classes="muted"),
                svg.G(transform=[svg.Translate(0, 34)], text=drawing.body),
            ]
            cells += svg.G(transform=[svg.Translate(column * width, 0)], elements=cell).as_str()
        sheet.insert(cells, 20 + max(drawing.figure.height for drawing in pair))
    return drawing_as_png("Objectives", sheet.file("Objectives", "", file_css(solved.chart)))


def main() -> None:
    comparison = storygen.layout(storygen.load(ROOT / "content/rail/coast-changes.yaml"))
    (IMAGES / "comparison.png").write_bytes(solved_of(comparison).png())
    (IMAGES / "objectives.png").write_bytes(objectives())
    for name, address in OVERVIEWS.items():
        story = storygen.load(ROOT / f"content/{address}.yaml")
        (IMAGES / name).write_bytes(overview_file(story, ".png", threads=2))


if __name__ == "__main__":
    main()
