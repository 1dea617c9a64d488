"""Bringing the documents that are out of date through their stages, on all cores."""

import math
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate
from typing import Any

from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.site.building import stages, warming
from storygen.site.building.context import Context
from storygen.site.building.settling import Settling
from storygen.site.building.stages import Drawn, Job, Reading
from storygen.site.cache.fingerprints import key_of
from storygen.site.cache.records import Card, Page, store_page
from storygen.site.files.discovery import Entry
from storygen.site.files.names import INDEX
from storygen.site.report import Progress, file_error, passes
from storygen.site.workers.pool import Work, Workers
from storygen.site.workers.process import WorkError
from storygen.site.workers.scheduling import Call, Flow, run_flows, side_by_side

# Roughly how much longer each effort searches; this only decides who does what, and when.
_EFFORT_COST = {"draft": 1, "normal": 10, "best": 100}
# Below this, a worker would spend much of its time between stages, so one call lays out and draws.
_WORTH_STAGING = 3_000
# Beyond this size, a second worker that held the layout to print it would take hundreds of megabytes.
_HELD_ONCE = 200_000
_COST_GROWTH = 1.5  # a search takes roughly this power of the size


@dataclass
class Production:
    """Hands the stages to the workers, and gathers the pages and the errors."""

    context: Context
    workers: Workers
    progress: Progress
    superseded: Callable[[], bool]
    settling: Settling
    shown: Mapping[str, dict[str, str]]  # as Gallery.solutions, of what a preview shows
    unsettled: dict[str, tuple[str, float]] = field(default_factory=dict)  # as in Gallery
    pages: dict[str, Page] = field(default_factory=dict)
    errors: dict[str, tuple[Diagnostic, ...]] = field(default_factory=dict)
    unreadable: set[str] = field(default_factory=set)
    withheld: set[str] = field(default_factory=set)  # as in Gallery, broken files too
    inputs: dict[str, str] = field(default_factory=dict)  # of broken files too

    def get_ready(self) -> None:
        """Start processes as soon as it is clear that a page has to be made."""
        self.workers.prepare("drawing", warming.load_drawing)

    def make_pages(self, entries: list[Entry]) -> None:
        readings: dict[Entry, tuple[Reading, Job]] = {}
        run_flows(
            self.workers,
            [self._read(entry, readings) for entry in entries],
            self.superseded,
            stop_orphans=False,
        )

        # Only now, since a watcher reads a file once before it has settled, and should say nothing of that.
        if count := len(readings) + len(self.errors):
            self.progress.expect(count)
        for address in self.errors:
            self.progress.done(address, "failed")

        costs = {entry: _cost(job) for entry, (_, job) in readings.items()}
        queue = sorted(costs, key=lambda entry: (-costs[entry], entry.address))
        jobs = (each for _, job in readings.values() for each in job.day_types or [job])
        unordered = [job for job in jobs if job.ordering_checksum is None]
        if 0 < len(unordered) < self.workers.size:
            self.workers.prepare("placing", partial(warming.load_placing, unordered[0].unplaced))
        shares = share_cores([costs[entry] for entry in queue], self.workers.size)
        flows = [
            self._make(entry, *readings[entry], threads) for entry, threads in zip(queue, shares, strict=True)
        ]
        run_flows(self.workers, flows, self.superseded)

    def make_index(self, cards: list[Card], introductions: dict[str, str]) -> str:
        """The digest of the gallery's index.html. Raises ContentError."""
        found: list[str] = []

        def flow() -> Flow:
            work = partial(stages.draw_index, self.context, cards, introductions)
            found.extend((yield [Call(work, skill="drawing")]))

        try:
            run_flows(self.workers, [flow()], self.superseded)
        except WorkError as error:
            raise ContentError([file_error(INDEX, str(error))]) from error
        return found[0]

    def _read(self, entry: Entry, readings: dict[Entry, tuple[Reading, Job]]) -> Flow:
        with self._failing_alone(entry):
            work = partial(stages.read, self.context, entry, self.shown.get(entry.address, {}))
            (reading,) = yield [Call(work, skill="reading")]
            self.inputs.update(reading.inputs)
            if (wait := self.settling.wait_for(self.context.folders.source_root, reading.inputs))[0]:
                self.unsettled[entry.address] = wait
                return
            if reading.withheld:
                self.withheld.add(entry.address)
            if reading.job:
                readings[entry] = reading, reading.job
            elif passes(reading.diagnostics, strict=False):
                self._keep(entry, Page(reading.inputs, {}, {}, {}, reading.diagnostics, False, [], True))
            else:
                self.unreadable.add(entry.address)
                raise ContentError(reading.diagnostics)

    def _keep(self, entry: Entry, page: Page) -> None:
        store_page(self.context.cache, self.context.page_key(entry, sketch=self.context.sketch), page)
        self.pages[entry.address] = page

    def _make(self, entry: Entry, reading: Reading, job: Job, threads: int) -> Flow:
        outcome = "failed"
        with self._failing_alone(entry):
            drawn = yield from self._draw(entry, job, threads)
            postponed = (
                [name for name in job.printed if name not in drawn.faults] if self.context.sketch else []
            )
            diagnostics = reading.diagnostics + _errors(entry, drawn)
            page = Page(
                reading.inputs,
                drawn.files,
                drawn.card,
                drawn.solutions,
                diagnostics,
                job.sketch,
                postponed,
                reading.withheld,
            )
            self._keep(entry, page)
            outcome = "published in part" if drawn.faults else drawn.outcome
        self.progress.done(entry.address, outcome)

    def _draw(self, entry: Entry, job: Job, threads: int) -> Generator[list[Call], list[Any], Drawn]:
        """Each further stage and each PDF has a call of its own, so that not even a crash costs the page."""
        context, drawing = self.context, partial(self._call, entry, "drawing")
        unordered = any(each.ordering_checksum is None for each in job.day_types or [job])
        small = threads == 1 and _cost(job) < _WORTH_STAGING and unordered
        yield from side_by_side([self._solve(entry, each, threads, not small) for each in job.day_types])
        job = yield from self._solve(entry, job, threads, layout_too=not small and not job.day_types)
        printed = [name for name in job.printed if not context.sketch and name not in job.faults]
        calls = [
            drawing(partial(stages.order_place_and_draw if small else stages.draw_page, context, job)),
            *(drawing(partial(stages.print_output, context, job, name), may_fail=True) for name in printed),
        ]
        outcomes = []
        for together in [[call] for call in calls] if small or job.size > _HELD_ONCE else [calls]:
            outcomes += yield together
        drawn: Drawn = outcomes.pop(0)
        pdfs = dict(zip(printed, outcomes, strict=True))
        if faults := {name: str(pdfs.pop(name)) for name in printed if isinstance(pdfs[name], WorkError)}:
            drawn = (yield [drawing(partial(stages.draw_page, context, job.without(faults)))])[0]
        return replace(drawn, files=drawn.files | pdfs)

    def _solve(
        self, entry: Entry, job: Job, threads: int, layout_too: bool
    ) -> Generator[list[Call], list[Any], Job]:
        """Returns the job without the outputs whose stages have failed."""
        solutions, checksum, unplaced = job.solutions, job.ordering_checksum, job.unplaced
        # Size does not tell which search will be the last to end, and that one should not run alone.
        searching = max(threads, min(2, self.workers.size)) if layout_too else 1
        results, outcomes = job.unsolved_for_page(), []
        further = [
            self._call(entry, each.name, partial(stages.solve_stage, job, each, searching), each.key, True)
            for each in results
        ]
        if layout_too and checksum is None:
            work = partial(stages.order, job, searching, self.context.force)
            identity = key_of(solutions.ordering_key, solutions.options)
            (checksum, unplaced), *outcomes = yield [self._call(entry, "ordering", work, identity), *further]
        elif further:
            outcomes = yield further
        if layout_too and checksum and unplaced:
            identity = key_of([solutions.placement_key(checksum, objective) for objective in unplaced])
            yield [self._call(entry, "placing", partial(stages.place, job, unplaced, searching), identity)]
        failed = {each.name: str(error) for each, error in zip(results, outcomes, strict=True) if error}
        return job.without(
            {name: failed[stage] for name, needs in job.needs.items() for stage in needs & failed.keys()}
        )

    def _call(self, entry: Entry, stage: str, work: Work, identity: str = "", may_fail: bool = False) -> Call:
        return Call(work, identity, stage, partial(self.progress.working, entry.address, stage), may_fail)

    @contextmanager
    def _failing_alone(self, entry: Entry) -> Iterator[None]:
        try:
            yield
        except ContentError as error:
            self.errors[entry.address] = error.diagnostics
        except WorkError as error:
            self.errors[entry.address] = (file_error(entry.display, str(error)),)


def _errors(entry: Entry, drawn: Drawn) -> tuple[Diagnostic, ...]:
    """One for each cause, however many outputs it has cost."""
    errors = []
    for cause in sorted(set(drawn.faults.values())):
        names = sorted(name for name, fault in drawn.faults.items() if fault == cause)
        missing = [name for name in names if name not in drawn.files] or names
        errors.append(file_error(entry.display, f"cannot make {', '.join(missing)}: {cause}"))
    return tuple(errors)


def share_cores(costs: list[int], cores: int) -> list[int]:
    """Threads for each of the documents that start in this order: its share of all that is left by then."""
    left = reversed(list(accumulate(reversed(costs))))
    return [math.ceil(cores * cost / total) if cost else 1 for cost, total in zip(costs, left, strict=True)]


def _cost(job: Job) -> int:
    if not job.unplaced:
        return sum(map(_cost, job.day_types))
    return int(job.size**_COST_GROWTH * _EFFORT_COST[job.solutions.options.effort])
