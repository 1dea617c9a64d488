"""A pool of worker processes.

Each is a fresh interpreter, as with multiprocessing's spawn method, but one that never imports the
caller's main script, and that can be stopped on its own in mid-call.
"""

import contextlib
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Self

from storygen.site.workers.log import relay
from storygen.site.workers.process import WorkError, frames, send

_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from storygen.site.workers.process import main; main()"
# The cores are shared out by the pool, and starting a thread for each would slow every import of numpy.
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")
CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")

Work = Callable[[], object]


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # A CI container sees all of its host's cores, but has the time and memory for a few.
    with contextlib.suppress(OSError, ValueError):
        quota, period = map(int, CPU_QUOTA.read_bytes().split())
        return min(cores, math.ceil(quota / period))
    return cores


class _Worker:
    """One process, with a thread that takes in its replies."""

    def __init__(self, replies: "queue.SimpleQueue[tuple[_Worker, bytes | None]]") -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            # Ctrl-C is for the parent alone: a solver that caught it would hand in a worse result.
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.unwanted_replies = 0
        self.identity = ""
        self.skills: set[str] = set()  # the kinds of call whose libraries it has loaded
        threading.Thread(target=self._listen, args=(replies,), daemon=True).start()

    def _listen(self, replies: "queue.SimpleQueue[tuple[_Worker, bytes | None]]") -> None:
        assert self.process.stdout
        with self.process.stdout as pipe:
            for frame in frames(pipe):
                replies.put((self, frame))
        replies.put((self, None))

    def send(self, work: Work) -> None:
        assert self.process.stdin
        with contextlib.suppress(OSError):  # if it is dead, _listen says so
            send(self.process.stdin, work)

    def send_unasked(self, work: Work) -> None:
        self.unwanted_replies += 1
        self.send(work)

    def stop(self) -> None:
        assert self.process.stdin
        self.process.kill()
        with contextlib.suppress(OSError):
            self.process.stdin.close()
        self.process.wait()


class Workers:
    """Runs up to `size` calls at once. Processes start when they are first needed.

    Use it from one thread only, which must outlive it.
    """

    def __init__(self, size: int, warm_up: Work | None = None) -> None:
        self.size = size
        self._warm_up = warm_up
        self._replies: queue.SimpleQueue[tuple[_Worker, bytes | None]] = queue.SimpleQueue()
        self._idle: list[_Worker] = []  # the last to finish is the first to be used again
        self._busy: dict[_Worker, object] = {}  # with the caller's ticket
        self._orphans: list[_Worker] = []  # still at the calls of an abandoned build

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        everyone = [*self._idle, *self._busy, *self._orphans]
        self._idle, self._busy, self._orphans = [], {}, []
        for worker in everyone:
            worker.process.kill()
        for worker in everyone:
            worker.stop()

    @property
    def running(self) -> int:
        return len(self._busy)

    def start(self, work: Work, ticket: object, identity: str = "", skill: str = "") -> None:
        """Begin a call, whose outcome `collect` gives with the ticket. Equal calls share an identity.

        Loading libraries outlasts most calls, so a process that has the skill is preferred.
        """
        worker = self._idle_worker(skill)
        worker.skills.add(skill)
        worker.identity = identity
        self._busy[worker] = ticket
        worker.send(work)

    def collect(self, timeout: float) -> tuple[Any, object] | None:
        """The ticket and outcome of a call that has ended, if there is one soon."""
        try:
            worker, frame = self._replies.get(timeout=timeout)
        except queue.Empty:
            return None
        if frame is not None and worker.unwanted_replies:
            worker.unwanted_replies -= 1
            return None
        wanted, ticket = worker in self._busy, self._busy.pop(worker, None)
        known = wanted
        for group in (self._idle, self._orphans):
            if worker in group:
                group.remove(worker)
                known = True
        if frame is None:
            worker.stop()
            message = (
                f"the process that was building this ended with status {worker.process.returncode}; "
                "if memory ran out, try --jobs 1"
            )
            return (ticket, WorkError(message)) if wanted else None
        if known:
            self._idle.append(worker)
        if not wanted:
            return None
        outcome, messages = pickle.loads(frame)
        relay(messages)
        return ticket, outcome

    def fill(self, count: int) -> None:
        """Have `count` processes ready, or on their way."""
        while len(self._idle) + len(self._busy) + len(self._orphans) < min(count, self.size):
            self._idle.insert(0, self._spawn())

    def prepare(self, skill: str, rehearsal: Work) -> None:
        """Have a second process load what later calls need, while the first runs the earlier ones."""
        self.fill(2)
        if len(self._idle) > 1 and not any(skill in worker.skills for worker in self._idle):
            self._idle[0].skills.add(skill)
            self._idle[0].send_unasked(rehearsal)

    def abandon(self, grace: float = 0) -> None:
        """Give up on the running calls, after waiting a little to keep their processes warm.

        They run on until `adopt` finds a use for them or `stop_orphans` ends them.
        """
        deadline = time.monotonic() + grace
        while self._busy and time.monotonic() < deadline:
            self.collect(0.01)
        self._orphans += self._busy
        self._busy = {}

    @contextlib.contextmanager
    def orphans_paused(self) -> Iterator[None]:
        """Even at a low priority, a solver slows down whatever shares its core."""
        if sys.platform == "win32":
            yield
            return
        try:
            for worker in self._orphans:
                worker.process.send_signal(signal.SIGSTOP)
            yield
        finally:
            for worker in self._orphans:
                worker.process.send_signal(signal.SIGCONT)

    def adopt(self, identity: str, ticket: object) -> bool:
        for worker in self._orphans:
            if identity and worker.identity == identity:
                self._orphans.remove(worker)
                self._busy[worker] = ticket
                return True
        return False

    def stop_orphans(self) -> None:
        while self._orphans:
            self._orphans.pop().stop()

    def _idle_worker(self, skill: str) -> _Worker:
        while self._idle:
            worker = max(reversed(self._idle), key=lambda worker: skill in worker.skills)
            self._idle.remove(worker)
            if worker.process.poll() is None:
                return worker
            worker.stop()
        return self._spawn()

    def _spawn(self) -> _Worker:
        worker = _Worker(self._replies)
        if self._warm_up:
            worker.send_unasked(self._warm_up)
        return worker
