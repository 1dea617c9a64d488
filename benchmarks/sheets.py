"""The processor time that a plan's station sheets and its workbook take, once it has been read."""

import time
from collections.abc import Iterator
from pathlib import Path

import storygen
from benchmarks.common import NO_DATA, ROOT, Row, print_table, real_input
from storygen.kinds.plan_files import stations_pdf, workbook

CASES = ("valley-day", "sbb-2-days", "dsb-day", "seattle", "sbb-28-days")


def rows() -> Iterator[Row]:
    for make in (stations_pdf, workbook):  # loads their libraries
        make(storygen.load(ROOT / "content/rail/coast.yaml"))
    for name in CASES:
        path = next(ROOT.glob(f"content/rail/{name}.yaml"), None) or real_input(name)
        if path is None:
            yield name, NO_DATA, "", "", ""
            continue
        plan, start = storygen.load(path), time.process_time()
        sheets, between = stations_pdf(plan), time.process_time()
        workbook(plan)
        end = time.process_time()
        times = (f"{seconds:.1f} s" for seconds in (between - start, end - between))
        yield name, f"{len(plan.trips):,}", str(sheets.count(b"/MediaBox")), *times


def main(_folder: Path) -> None:
    print_table(("Input", "Trips", "Pages", "stations.pdf", "plan.xlsx"), rows())
