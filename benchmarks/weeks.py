"""A cold build of a week, against cold builds of its day types one after the other."""

import datetime
import shutil
from collections.abc import Iterator
from pathlib import Path

import storygen
from benchmarks.common import DATA, NO_DATA, Row, Run, build, print_table, save
from storygen.model.weekdays import day_key

SEATTLE_MONDAY = datetime.date(2017, 11, 27)
# Its file, the effort, the options that read the week, and those that read one weekday.
CASES = {
    "nottingham": ("weeks/nottingham.csv", "normal", "day: all", lambda day: f"day: {day_key(day)}"),
    "seattle": (
        "schedules/seattle.zip",
        "draft",
        f"day: all, date: {SEATTLE_MONDAY}",
        lambda day: f"date: {SEATTLE_MONDAY + datetime.timedelta(day)}",
    ),
}


def site_with(source: Path, options: str, site: Path) -> Path:
    save(site / "content/plan.yaml", f"source: {{file: {source.name}, {options}}}\nrules: {{jumps: allow}}\n")
    shutil.copyfile(source, site / "content" / source.name)
    return site


def rows(folder: Path) -> Iterator[Row]:
    for name, (file, effort, of_week, of_day) in CASES.items():
        if not DATA or not (source := DATA / file).exists():
            yield name, NO_DATA, "", "", ""
            continue
        week = site_with(source, of_week, folder / name)
        day_types = storygen.load(week / "content/plan.yaml").day_types
        sites = [
            site_with(source, of_day(each.days[0]), folder / f"{name}-{each.days[0]}") for each in day_types
        ]
        whole, *runs = (build(site, "--effort", effort) for site in (week, *sites))
        apart = Run(sum(run.seconds for run in runs), sum(run.cpu for run in runs))
        yield (
            name,
            ", ".join(f"{len(each.trips):,}" for each in day_types),
            f"`{effort}`",
            str(whole),
            str(apart),
        )


def main(folder: Path) -> None:
    print_table(("Input", "Trips of each day type", "Effort", "As a week", "One by one"), rows(folder))
