"""A story's overview from `storygen draw --overview`, beside that of the search which put places first."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.common import NO_DATA, ROOT, Row, print_table, real_input, run, save
from benchmarks.ratios import exported, ratio

PLACES_FIRST = "b525ebb"
EXAMPLES = ("plays/hamlet", "novels/pride-and-prejudice")
INPUTS = ("huck", "anna", "pride", "thrones-1")
CROWDS = (200, 2000)
REPEATS = 2


def crowded(folder: Path, size: int) -> Path:
    """22 scenes, with everybody in the first and the last."""
    cast = [f"c{number}" for number in range(size)]
    scenes = [cast, *(cast[number % 7 : number % 7 + 3] for number in range(20)), cast]
    save(file := folder / f"crowd of {size}.yaml", json.dumps({"scenes": scenes}))
    return file


def cpu_seconds(source: Path, document: Path, output: Path) -> float:
    return run("-m", "storygen", "draw", document, "--overview", "-o", output, cwd=source).cpu


def measured(earlier: Path, document: Path, folder: Path) -> Row:
    # In turns, so that a slow spell of the machine falls on both alike. The least leaves out any compiling.
    turns = [
        [cpu_seconds(source, document, folder / "overview.svg") for source in (earlier, ROOT)]
        for _ in range(REPEATS)
    ]
    cpu_seconds(ROOT, document, file := folder / "overview.json")
    record = json.loads(file.read_bytes())
    cast = len(record["cast"])
    sizes = f"{cast} of {cast + record['left_out']:,}", str(len(record["columns"])), str(record["crossings"])
    return *sizes, ratio(*map(min, zip(*turns, strict=True)), ".1f", " s")


def rows(folder: Path) -> Iterator[Row]:
    earlier = exported(PLACES_FIRST, folder / "source")
    documents = {Path(name).name: ROOT / f"content/{name}.yaml" for name in EXAMPLES}
    documents |= {name: real_input(name) for name in INPUTS}
    documents |= {f"A crowd of {size:,}": crowded(folder, size) for size in CROWDS}
    for name, document in documents.items():
        yield (name, *measured(earlier, document, folder)) if document else (name, NO_DATA, "", "", "")


def main(folder: Path) -> None:
    print_table(("Input", "Characters", "Columns", "Crossings", "CPU time"), rows(folder))
