"""Running many small programs of calls on a pool of workers."""

import heapq
import itertools
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from storygen.site.workers.pool import Work, Workers
from storygen.site.workers.process import WorkError

_LOOK_UP_SECONDS = 0.02  # between looks at whether the build is superseded


class Superseded(Exception):
    """A newer edit has made this build stale."""


@dataclass(frozen=True, slots=True)
class Call:
    """One piece of work for a worker."""

    work: Work
    identity: str = ""  # equal in calls that do the same, so that a newer build can take one over
    skill: str = ""  # equal in calls that need the same libraries
    on_start: Callable[[], None] | None = None
    may_fail: bool = False  # a WorkError is then its result, and is not thrown


# Yields calls that may run side by side, and is sent their results or thrown the first one's exception.
Flow = Generator[list[Call], list[Any], None]


@dataclass(slots=True)
class _Step:
    """The calls that a flow is waiting for."""

    rank: int
    flow: Flow
    calls: list[Call]
    outcomes: dict[int, object] = field(default_factory=dict)


def run_flows(
    workers: Workers, flows: Sequence[Flow], superseded: Callable[[], bool], *, stop_orphans: bool = True
) -> None:
    """Run all flows to their ends; the calls of an earlier flow go first."""
    ready: list[tuple[int, int, Call, tuple[_Step, int]]] = []
    serial = itertools.count()

    def advance(rank: int, flow: Flow, outcomes: list[Any] | None, failure: Exception | None = None) -> None:
        try:
            calls = (
                flow.throw(failure) if failure else next(flow) if outcomes is None else flow.send(outcomes)
            )
        except StopIteration:
            return
        step = _Step(rank, flow, calls)
        for place, call in enumerate(calls):
            if not workers.adopt(call.identity, (step, place)):
                heapq.heappush(ready, (rank, next(serial), call, (step, place)))

    for rank, flow in enumerate(flows):
        advance(rank, flow, None)
    if stop_orphans:
        workers.stop_orphans()

    while ready or workers.running:
        if superseded():
            raise Superseded
        while ready and workers.running < workers.size:
            _, _, call, ticket = heapq.heappop(ready)
            workers.start(call.work, ticket, call.identity, call.skill)
            if call.on_start:
                call.on_start()
        if ended := workers.collect(_LOOK_UP_SECONDS):
            (step, place), outcome = ended
            step.outcomes[place] = outcome
            if len(step.outcomes) == len(step.calls):
                outcomes = [step.outcomes[place] for place in range(len(step.calls))]
                failures = (
                    outcome
                    for call, outcome in zip(step.calls, outcomes, strict=True)
                    if isinstance(outcome, Exception)
                    and not (call.may_fail and isinstance(outcome, WorkError))
                )
                advance(step.rank, step.flow, outcomes, next(failures, None))


def side_by_side(flows: Sequence[Generator[list[Call], list[Any], object]]) -> Flow:
    """Several flows as one, whose steps go together. What they return is dropped."""
    waiting = {flow: calls for flow in flows if (calls := next(flow, None))}
    while waiting:
        results = iter((yield [call for calls in waiting.values() for call in calls]))
        for flow in list(waiting):
            with suppress(StopIteration):
                waiting[flow] = flow.send(list(itertools.islice(results, len(waiting.pop(flow)))))
