"""Analyses many files at once, in a process for each core."""

import os
import signal
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain, islice
from multiprocessing import get_context, parent_process
from threading import Thread, current_thread, main_thread

from .inputs import Source
from .job import Job, Outcome, attempt

_MOST_WORKERS = 61  # Windows allows no more.
_WAITING_A_WORKER = 4
_WAITING_BYTES = 100 * 1024 * 1024


def in_order(sources: Iterator[Source], job: Job) -> Generator[Outcome, None, None]:
    """Do the job on each source, in parallel where possible, and yield their outcomes in the same order.

    Few are taken ahead, since each may hold a whole file.
    """
    first, workers = list(islice(sources, 2)), min(_cores(), _MOST_WORKERS)
    if workers < 2 or len(first) < 2:
        yield from (attempt(job, source) for source in chain(first, sources))
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    waiting: deque[tuple[Source, Future[Outcome] | None]] = deque()

    def finish() -> Outcome:
        """Wait for the earliest source's outcome."""
        source, future = waiting.popleft()
        with suppress(BrokenExecutor):
            if future:
                return future.result()
        # A worker was killed, as for lack of memory. What is left is done here, one file at a time.
        return attempt(job, source)

    try:
        for source in chain(first, sources):
            try:
                with _interrupts_deferred():  # Submitting may start a worker.
                    waiting.append((source, pool.submit(attempt, job, source)))
            except BrokenExecutor:
                waiting.append((source, None))
            while (
                len(waiting) > _WAITING_A_WORKER * workers
                or sum(each.bytes_held for each, _ in waiting) > _WAITING_BYTES
            ):
                yield finish()
        while waiting:
            yield finish()
    finally:
        with _interrupts_deferred():
            pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold Ctrl+C back until the block ends.

    A process that starts within the block inherits the blocked signal, and so is not interrupted while it
    imports its modules, before `_start_worker` can run.
    """
    if current_thread() is not main_thread() or not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Blocking covers this thread only, and the signal may be delivered to another.
    received: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: received.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
        if received:
            signal.raise_signal(signal.SIGINT)


def _cores() -> int:
    """The number of CPU cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    """Set up a worker process, so that it ignores Ctrl+C and ends when its parent does."""
    # Ctrl+C is for the parent, or each worker would print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """End this worker when its parent ends. If the parent is killed, it would wait for work for ever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)
