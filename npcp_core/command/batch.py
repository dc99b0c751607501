"""Runs a job over the command's files and reports each in turn, as `npcp analyse` does."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from ..activity.formats.accounts import without_addresses
from ..errors import NpcpError
from .files import ExportFolder
from .inputs import Inputs, Source, gather, is_archive, members_of, source_of
from .job import Job, Outcome, analyse_source, attempt
from .request import read_request
from .terminal import Progress, say

_NOTHING_TO_READ = "This archive holds no FIT, TCX, GPX or CSV file or saved analysis."


def run(arguments: Namespace) -> int:
    """Analyse the files that the arguments name, and return the command's exit status."""
    request = read_request(arguments)
    inputs = gather_inputs(arguments.files)
    folder = None
    if request.formats:
        folder = ExportFolder(arguments.output or Path(), inputs.paths, overwrite=arguments.overwrite)
    many = len(inputs.paths) > 1 or (request.all_members and any(map(is_archive, inputs.paths)))
    report = partial(_report, folder=folder, labelled=many and not request.as_json)
    return run_each(inputs, partial(analyse_source, request=request), report, all_members=request.all_members)


def gather_inputs(files: Sequence[Path]) -> Inputs:
    """Expand the file arguments, and say what is wrong with any of them."""
    inputs = gather(files)
    for sentence in (*inputs.complaints, *inputs.remarks):
        say(sentence, sys.stderr)
    return inputs


def run_each(inputs: Inputs, job: Job, report: Callable[[Outcome], str], *, all_members: bool) -> int:
    """Do the job on every input, and return the exit status. `report` returns "analysed" or "refused"."""
    paths = inputs.paths
    archives = {path for path in paths if all_members and is_archive(path)}
    many = len(paths) > 1 or bool(archives)
    tally = Counter(skipped=inputs.skipped)
    with (
        Progress(len(paths), wanted=many) as progress,
        closing(_sources(paths, archives, progress, tally)) as sources,
    ):
        if many:
            from .workers import in_order  # One file need not wait for multiprocessing to be imported.

            outcomes = in_order(sources, job)
        else:
            outcomes = (attempt(job, source) for source in sources)
        with closing(outcomes):
            for outcome in outcomes:
                tally["skipped" if outcome.is_skipped else report(outcome)] += 1
                progress.advance()
    analysed, refused, skipped = tally["analysed"], tally["refused"], tally["skipped"]
    if (many and refused) or (skipped and (analysed or refused or not inputs.complaints)):
        others = f" {skipped} more skipped as no activity." if skipped else ""
        say(f"{analysed} of {analysed + refused} files analysed.{others}", sys.stderr)
    return int(bool(refused or inputs.complaints or not analysed))


def _sources(
    paths: Sequence[Path], archives: set[Path], progress: Progress, tally: Counter[str]
) -> Generator[Source, None, None]:
    """The files and the archives' members, each unpacked only when it is asked for.

    Members that are skipped without being read are counted in `tally`.
    """
    for path in paths:
        if path not in archives:
            yield Source.of(path)
            continue
        try:
            with members_of(path) as archive:
                members = [each for each in archive.members if each.kind not in ("skipped", "other")]
                skipped = sum(each.kind == "skipped" for each in archive.members)
                if not members and (archive.refusals or not skipped):
                    raise NpcpError(" ".join(archive.refusals) or _NOTHING_TO_READ)
                for sentence in archive.refusals:
                    say(f"{path}: {sentence}", sys.stderr)
                tally["skipped"] += skipped
                progress.lengthen(len(members) - 1)
                yield from (source_of(member, path) for member in members)
        except NpcpError as error:
            yield Source(str(path), path.name, error)


def shown_label(outcome: Outcome) -> str:
    """A file's path, without any email address that an account's export put in its name."""
    return outcome.label.removesuffix(outcome.name) + without_addresses(outcome.name)


def _report(outcome: Outcome, folder: ExportFolder | None, *, labelled: bool) -> str:
    """Write one file's exports, print its outcome, and return "analysed" or "refused"."""
    name, label = without_addresses(outcome.name), shown_label(outcome)
    refusal, written = outcome.refusal, []
    if folder and refusal is None:
        # Before anything is printed, so that a reader who stops early, as `| head` does, loses no export.
        try:
            written = folder.write(name, outcome.exports)
        except NpcpError as error:
            refusal = str(error)
    if refusal is not None:
        say(f"{label}: {refusal}", sys.stderr)
        return "refused"
    for line in (f"== {label}", *outcome.lines, "") if labelled else outcome.lines:
        say(line, sys.stdout)
    sys.stdout.flush()
    for remark in outcome.remarks:
        say(f"{label}: {remark}", sys.stderr)
    for path in written:
        say(f"Wrote {path}", sys.stderr)
    return "analysed"
