"""Small sites on disk, and ways to build them."""

import contextlib
import subprocess
import sys
import time
from pathlib import Path

import psutil

from storygen.site.building.builder import Builder
from storygen.site.files.folders import Folders
from storygen.site.workers.pool import Workers

STORY = """\
title: Three friends
characters: {ann: Ann, bob: Bob, cy: Cy}
scenes:
  - {with: [ann, bob], note: They set out.}
  - [bob, cy]
  - [ann, cy]
"""
OTHER_STORY = "scenes: [[Di, Ed], [Ed, Flo], [Di, Gus], [Flo, Gus]]\n"
BROKEN_STORY = "characters: {ann: Ann}\nscenes:\n  - [ann, zed]\n"
SCHEDULE = """\
trips:
  - {train: 560, from: A, dep: 06:18, to: B, arr: 07:15, units: [u1, u2]}
  - {train: 563, from: B, dep: 23:50, to: A, arr: 00:47, units: [u1]}
"""
WARNED_SCHEDULE = SCHEDULE.replace("from: B", "from: C")
QUICK = "layout: {effort: draft, objectives: [centered]}\n"
# Never ends for the page called Slow, which holds a build in mid-run for as long as a test needs.
STALLING_TEMPLATE = (
    "{% if page.title == 'Slow' %}{% for _ in range(10**12) %}{% endfor %}{% endif %}"
    "{% include 'builtin/page.html' %}"
)
# A script's background jobs inherit a SIGINT that is ignored, which the program rightly leaves as it is.
AS_IN_A_TERMINAL = (
    "import runpy, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    "runpy.run_module('storygen', run_name='__main__')"
)


class RecordingWorkers(Workers):
    """Real workers, which note each call's stage, and the call with how many others were under way."""

    def __init__(self, size):
        super().__init__(size)
        self.stages, self.calls = [], []

    def start(self, work, *details):
        name = work.func.__name__
        self.stages += ["order", "place", "draw_page"] if name == "order_place_and_draw" else [name]
        self.calls.append((work, self.running))
        super().start(work, *details)


class Site:
    def __init__(self, root, workers):
        self.root, self.workers = root, workers
        self.public, self.cache = root / "public", root / ".storygen"
        self.stages = []
        (root / "content").mkdir(parents=True, exist_ok=True)

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
        return path

    def save(self, name, text):
        """Write in one step, so that a watcher never sees the file empty."""
        self.write(".saving", text).replace(self.root / name)

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def build(self, content=None, output=None, cache=None, confine=False, **options):
        self.stages = self.workers.stages = []
        try:
            return Builder(
                Folders.of(self.root, content, output, cache, confine), self.workers, **options
            ).build()
        finally:
            self.workers.abandon(grace=30)

    def clean_build(self):
        """The output of a build with no cache into a new folder."""
        scratch = self.root.parent / f"clean-{len(list(self.root.parent.iterdir()))}"
        assert self.build(output=scratch / "public", cache=scratch / "cache").ok
        return tree(scratch / "public")

    def page(self, address):
        return (self.public / address / "index.html").read_text(encoding="utf-8")


def tree(folder):
    """Every file's bytes, and None for every folder."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in folder.rglob("*")
    }


def stamps(folder):
    """Differs for a file that has been written again, even with the same bytes."""
    found = {path.relative_to(folder).as_posix(): path.stat() for path in folder.rglob("*") if path.is_file()}
    return {name: (status.st_ino, status.st_mtime_ns) for name, status in found.items()}


def messages(report):
    return "\n".join(map(str, report.diagnostics))


def until(condition, seconds=120):
    """Wait for a true value. The limit only keeps a failing test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.02)
    return value


def one_that_spins(workers):
    """Wait for one of these processes to be seen hard at work."""
    begun = {worker: worker.cpu_times().user for worker in workers}
    return until(lambda: [worker for worker in workers if worker.cpu_times().user > begun[worker] + 0.2])[0]


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def python(code, *arguments, **options):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", timeout=300, **options)


class Command:
    """The real program, running in the background."""

    def __init__(self, log: Path, *arguments):
        self._log = log
        with log.open("wb") as file:
            command = [sys.executable, "-c", AS_IN_A_TERMINAL, *map(str, arguments)]
            self.process = subprocess.Popen(command, stdout=file, stderr=file, start_new_session=True)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.kill()
        self.process.wait()

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, text, times=1):
        until(lambda: self.output.count(text) >= times or self.process.poll() is not None)
        assert self.output.count(text) >= times, self.output

    def workers(self):
        with contextlib.suppress(psutil.NoSuchProcess):
            return psutil.Process(self.process.pid).children(recursive=True)
        return []

    def finish(self):
        return self.process.wait(timeout=300)
