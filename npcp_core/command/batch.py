"""Running `npcp analyse` over its files, and reporting each in turn."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path

from ..errors import NpcpError
from .files import ExportFolder
from .inputs import Source, gather, is_archive, members_of, source_of
from .job import Outcome, attempt
from .request import read_request
from .terminal import Progress, say


def run(arguments: Namespace) -> int:
    request = read_request(arguments)
    paths, complaints = gather(arguments.files)
    for complaint in complaints:
        say(complaint, sys.stderr)
    folder = None
    if request.formats:
        folder = ExportFolder(arguments.output or Path(), paths, overwrite=arguments.overwrite)
    archives = {path for path in paths if request.all_members and is_archive(path)}
    many = len(paths) > 1 or bool(archives)
    tally = Counter[str]()
    with (
        Progress(len(paths), wanted=many) as progress,
        closing(_sources(paths, archives, progress)) as sources,
    ):
        if many:
            from .workers import in_order  # One file need not wait for multiprocessing to be imported.

            outcomes = in_order(sources, request)
        else:
            outcomes = (attempt(source, request) for source in sources)
        with closing(outcomes):
            for outcome in outcomes:
                tally[_report(outcome, folder, labelled=many and not request.as_json)] += 1
                progress.advance()
    analysed, refused, skipped = tally["analysed"], tally["refused"], tally["skipped"]
    if many and (refused or skipped):
        others = f" {skipped} more skipped as no activity." if skipped else ""
        say(f"{analysed} of {analysed + refused} files analysed.{others}", sys.stderr)
    return int(bool(refused or complaints or not analysed))


def _sources(paths: Sequence[Path], archives: set[Path], progress: Progress) -> Generator[Source, None, None]:
    """Each archive is opened when its turn comes, and each member is unpacked when it is asked for."""
    for path in paths:
        if path not in archives:
            yield Source.of(path)
            continue
        try:
            with members_of(path) as members:
                if not members:
                    raise NpcpError("This archive holds no FIT, TCX, GPX or CSV file or saved analysis.")
                progress.lengthen(len(members) - 1)
                yield from (source_of(member, path) for member in members)
        except NpcpError as error:
            yield Source(str(path), path.name, error)


def _report(outcome: Outcome, folder: ExportFolder | None, *, labelled: bool) -> str:
    """Write one file's exports, print its outcome, and say what became of it."""
    if outcome.is_skipped:
        return "skipped"
    refusal, written = outcome.refusal, []
    if folder and refusal is None:
        # Before anything is printed, so that a reader who stops early, as `| head` does, loses no export.
        try:
            written = folder.write(outcome.name, outcome.exports)
        except NpcpError as error:
            refusal = str(error)
    if refusal is not None:
        say(f"{outcome.label}: {refusal}", sys.stderr)
        return "refused"
    for line in (f"== {outcome.label}", *outcome.lines, "") if labelled else outcome.lines:
        say(line, sys.stdout)
    sys.stdout.flush()
    for remark in outcome.remarks:
        say(f"{outcome.label}: {remark}", sys.stderr)
    for path in written:
        say(f"Wrote {path}", sys.stderr)
    return "analysed"
