"""A story's overview from `storygen draw --overview`, beside that of the search which put places first."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.common import NO_DATA, ROOT, Row, print_table, real_input, run, save
from benchmarks.ratios import exported, ratio

PLACES_FIRST = "b525ebb"
EXAMPLES = ("plays/hamlet", "novels/pride-and-prejudice")
INPUTS = ("huck", "anna", "pride", "thrones-1")
CROWD, MULTITUDE = 200, 2000  # the second takes the earlier search too long
REPEATS = 2


def crowded(folder: Path, size: int) -> Path:
    """22 scenes, with everybody in the first and the last."""
    cast = [f"c{number}" for number in range(size)]
    scenes = [cast, *(cast[number % 7 : number % 7 + 3] for number in range(20)), cast]
    save(file := folder / f"crowd of {size}.yaml", json.dumps({"scenes": scenes}))
    return file


def cpu_seconds(source: Path, document: Path, output: Path) -> float:
    return run("-m", "storygen", "draw", document, "--overview", "-o", output, cwd=source).cpu


def measured(sources: list[Path], document: Path, folder: Path) -> Row:
    # In turns, so that a slow spell of the machine falls on both alike. The least leaves out any compiling.
    turns = [
        [cpu_seconds(source, document, folder / "overview.svg") for source in sources] for _ in range(REPEATS)
    ]
    *then, now = map(min, zip(*turns, strict=True))
    cpu_seconds(ROOT, document, file := folder / "overview.json")
    record = json.loads(file.read_bytes())
    cast = len(record["cast"])
    sizes = f"{cast} of {cast + record['left_out']:,}", str(len(record["columns"])), str(record["crossings"])
    return *sizes, ratio(then[0], now, ".1f", " s") if then else f"{now:.1f} s"


def rows(folder: Path) -> Iterator[Row]:
    earlier = exported(PLACES_FIRST, folder / "source")
    documents = {Path(name).name: ROOT / f"content/{name}.yaml" for name in EXAMPLES}
    documents |= {name: real_input(name) for name in INPUTS}
    documents[f"A crowd of {CROWD:,}"] = crowded(folder, CROWD)
    for name, document in documents.items():
        yield (
            (name, *measured([earlier, ROOT], document, folder)) if document else (name, NO_DATA, "", "", "")
        )
    yield f"A crowd of {MULTITUDE:,}", *measured([ROOT], crowded(folder, MULTITUDE), folder)


def main(folder: Path) -> None:
    print_table(("Input", "Characters", "Columns", "Crossings", "CPU time"), rows(folder))
