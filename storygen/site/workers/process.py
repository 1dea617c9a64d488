"""The program that each worker process runs, and the frames that it exchanges with its parent."""

import gc
import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import IO

from storygen.model.diagnostics import BuildError, ContentError
from storygen.site.workers.log import Collector, log

_PR_SET_PDEATHSIG = 1


class WorkError(Exception):
    """A call ended in a way that the content does not explain."""


def send(pipe: IO[bytes], message: object) -> None:
    data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    pipe.write(len(data).to_bytes(8) + data)
    pipe.flush()


def frames(pipe: IO[bytes]) -> Iterator[bytes]:
    while len(header := pipe.read(8)) == 8:
        size = int.from_bytes(header)
        if len(data := pipe.read(size)) < size:
            return
        yield data


def main() -> None:
    _end_with_parent()
    gc.set_threshold(50_000)  # at the default, 700, importing and drawing spend much of their time collecting
    # The pipes move aside, so that nothing a solver prints or reads can touch them.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)

    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for frame in frames(requests):
            inbox.put(frame)
        os._exit(0)  # the parent is gone

    threading.Thread(target=listen, daemon=True).start()
    collector = Collector()
    while True:
        outcome = outcome_of(pickle.loads(inbox.get()))
        try:
            send(replies, (outcome, collector.take()))
        except OSError:
            os._exit(0)


def outcome_of(call: Callable[[], object]) -> object:
    """What the call returns, or an exception that can cross to another process."""
    try:
        return call()
    except Exception as error:
        return explained(error)


def explained(error: Exception) -> Exception:
    """The error in a user's words, fit to cross to another process. Its traceback goes to the log."""
    log.info("The failure in full:", exc_info=error)
    if isinstance(error, BuildError | ContentError | WorkError):
        return error
    if isinstance(error, OSError):
        return OSError(error.errno, error.strerror or str(error), error.filename)
    if isinstance(error, MemoryError):
        return WorkError("there is not enough memory to build this; try --jobs 1 or --effort draft")
    return WorkError(describe_fault(error))


def describe_fault(error: Exception) -> str:
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = "/".join(frame.filename.replace("\\", "/").split("/")[-2:])
    headline = str(error).partition("\n")[0]
    return (
        f"a fault in storygen, not in this file: {type(error).__name__}: {headline} "
        f"(at {place}:{frame.lineno}); --verbose shows the traceback"
    )


def _end_with_parent() -> None:
    """A closed pipe ends a worker everywhere; this does so even while a solver holds the interpreter."""
    if sys.platform == "linux":
        try:
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        except (ImportError, OSError, AttributeError):
            return
