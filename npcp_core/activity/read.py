"""The one way in for a file, whatever its format."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..errors import NpcpError
from .choices import CHOICES, Choices
from .formats.accounts import Accounts, without_addresses
from .formats.archive import unpack
from .formats.recognise import format_of
from .limits import MAX_UPLOAD_BYTES, check_upload
from .model import Activity
from .recording import Recording
from .repair.clean import clean
from .text import plain
from .virtual import mark_if_virtual

__all__ = ["CHOICES", "file_bytes", "read_activity", "read_file", "read_member"]


def read_activity(data: bytes, name: str = "", choices: Mapping[str, str] | None = None) -> Activity:
    """Read a FIT, TCX, GPX or CSV file, which may be zipped or gzipped. The format is told from the content.

    `name` is the file's name, which names an activity that has no name of its own. `choices` answers the
    questions of an earlier reading, by their keys: see `Activity.questions` and `NpcpError.questions`.
    """
    check_upload(len(data))
    # A member may be asked for by its name in the archive, though it is offered without an email address.
    member = {"member": without_addresses(str(choices["member"]))} if choices and "member" in choices else {}
    doubts = Choices({**(choices or {}), **member})
    data, name, label = unpack(bytes(data), name, doubts)
    try:
        recording = _read(data, doubts)
    except NpcpError as error:
        # One file of an account's export, such as a Polar session, gets the advice for that service.
        refusals = Accounts([name]).refusals if error.no_activity and not error.questions else []
        raise NpcpError(refusals[0], no_activity=True) if refusals else error from None
    del data  # What an archive unpacked to need not be held during the repairs.
    mark_if_virtual(recording, name)
    names = (plain(without_addresses(each)) for each in (recording.name, _stem(name)))
    recording.name = next(filter(None, names), "Activity")
    recording.description = without_addresses(recording.description)
    recording.warnings += doubts.warnings
    try:
        return label.put_on(replace(clean(recording, doubts), questions=tuple(doubts.questions)))
    except NpcpError as error:
        # Another answer may be all that is needed.
        raise NpcpError(
            str(error), (*doubts.questions, *error.questions), no_activity=error.no_activity
        ) from None


def read_file(path: str | os.PathLike[str], choices: Mapping[str, str] | None = None) -> Activity:
    """Read the file at a path, as `read_activity` reads its content."""
    return read_activity(file_bytes(Path(path)), Path(path).name, choices)


def read_member(data: bytes, name: str, choices: Mapping[str, str], *, is_unlikely: bool) -> Activity | None:
    """Read one of an archive's many files, or return None if it is no activity.

    An unlikely file, such as a read-me, counts only if it reads as a timed activity that raises no question.
    Any column of numbers could be read as a series, or be guessed to be a heart rate.
    """
    try:
        activity = read_activity(data, name, choices)
    except NpcpError as error:
        if error.no_activity or is_unlikely:
            return None
        raise
    is_certain = activity.timed and activity.series is None and not activity.questions
    return activity if is_certain or not is_unlikely else None


def file_bytes(path: Path) -> bytes:
    """A file's content, of which no more is read than shows that it is past the limit."""
    try:
        check_upload(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_UPLOAD_BYTES + 1)  # A pipe has no size to check first.
    except OSError as error:
        raise NpcpError(f"The file cannot be opened: {error.strerror}. Check its name and folder.") from None


def _read(data: bytes, choices: Choices) -> Recording:
    """Parse a file into a Recording with the reader for its format, importing only that reader."""
    # Each reader brings a library that is slow to import, so only the one that is needed is.
    match format_of(data):
        case "fit":
            from .formats.fit.read import read_fit

            return read_fit(data)
        case "tcx":
            from .formats.xml.tcx import read_tcx

            return read_tcx(data, choices)
        case "gpx":
            from .formats.xml.gpx import read_gpx

            return read_gpx(data, choices)
        case _:
            from .formats.table.read import read_table

            return read_table(data, choices)


def _stem(name: str) -> str:
    """A file's name without its folders and suffixes."""
    return re.sub(
        r"(\.(fit|tcx|gpx|csv|tsv|txt|gz|zip))+$", "", re.split(r"[/\\]", name)[-1][-500:], flags=re.I
    )
