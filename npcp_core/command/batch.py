"""Running `npcp analyse` over its files, on all cores, and reporting each in turn."""

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Generator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing
from multiprocessing import get_context, parent_process
from pathlib import Path
from threading import Thread

from tqdm import tqdm

from ..errors import NpcpError
from .files import ExportFolder, files_in
from .flags import Request, read_request
from .job import Outcome, process
from .terminal import say

_MOST_WORKERS = 61  # Windows allows no more.


def run(arguments: Namespace) -> int:
    request = read_request(arguments)
    paths, empty_folders = _gather(arguments.files)
    for empty in empty_folders:
        say(
            f"{empty}: This folder holds no FIT, TCX, GPX or CSV file, archive or saved analysis.", sys.stderr
        )
    folder = None
    if request.formats:
        folder = ExportFolder(arguments.output or Path(), paths, overwrite=arguments.overwrite)
    many, refused = len(paths) > 1, 0
    # None shows the bar on a terminal only.
    progress = tqdm(total=len(paths), unit="file", leave=False, disable=None if many else True)
    with progress, closing(_outcomes(paths, request)) as outcomes:
        for outcome in outcomes:
            refused += not _report(outcome, folder, labelled=many and not request.as_json)
            progress.update()
    if many and refused:
        say(f"{len(paths) - refused} of {len(paths)} files analysed.", sys.stderr)
    return int(bool(refused or empty_folders))


def _gather(given: Sequence[Path]) -> tuple[list[Path], list[Path]]:
    found = {path: files_in(path) if os.path.isdir(path) else [path] for path in given}  # noqa: PTH112
    paths = dict.fromkeys(path for files in found.values() for path in files)
    return list(paths), [folder for folder, files in found.items() if not files]


def _outcomes(paths: Sequence[Path], request: Request) -> Generator[Outcome, None, None]:
    """In the order of `paths`, whichever finishes first."""
    workers = min(len(paths), _cores(), _MOST_WORKERS)
    if workers < 2:
        yield from (_attempt(path, request) for path in paths)
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        futures = {path: pool.submit(_attempt, path, request) for path in paths}
        for path in paths:
            try:
                yield futures.pop(path).result()
            except BrokenExecutor:
                # A worker was killed, as for lack of memory. What is left is done here, one file at a time.
                yield _attempt(path, request)
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    # Ctrl+C is for the parent, or each worker would print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for work for ever."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _attempt(path: Path, request: Request) -> Outcome:
    try:
        return process(path, request)
    except Exception as error:  # noqa: BLE001 - a fault of ours on one file must not lose the others
        fault = f"{type(error).__name__}: {error}"
        return Outcome(path, refusal=f"npcp failed on this file ({fault}). Please report it as a bug.")


def _report(outcome: Outcome, folder: ExportFolder | None, *, labelled: bool) -> bool:
    """Write one file's exports and print its outcome. False if it was refused."""
    refusal, written = outcome.refusal, []
    if folder and refusal is None:
        # Before anything is printed, so that a reader who stops early, as `| head` does, loses no export.
        try:
            written = folder.write(outcome.path, outcome.exports)
        except NpcpError as error:
            refusal = str(error)
    if refusal is not None:
        say(f"{outcome.path}: {refusal}", sys.stderr)
        return False
    for line in (f"== {outcome.path}", *outcome.lines, "") if labelled else outcome.lines:
        say(line, sys.stdout)
    sys.stdout.flush()
    for remark in outcome.remarks:
        say(f"{outcome.path}: {remark}", sys.stderr)
    for path in written:
        say(f"Wrote {path}", sys.stderr)
    return True
