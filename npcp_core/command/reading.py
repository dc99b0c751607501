"""Reads one of the command's inputs as an activity or a saved analysis."""

from functools import lru_cache
from pathlib import Path

from ..activity.formats.accounts import STRAVA_LIST, Label, label_key, strava_labels, without_addresses
from ..activity.limits import MAX_UPLOAD_BYTES
from ..activity.model import Activity
from ..activity.read import file_bytes, read_activity, read_member
from ..errors import NpcpError
from ..saved.document import Saved, is_saved, load
from .inputs import Source, is_archive, members_of

READ_ALL = "Read every activity in it with --member all."


def read_source(source: Source, choices: dict[str, str]) -> Saved | Activity | None:
    """What an input holds, or None for a member of an archive that proves to be no activity."""
    if isinstance(source.content, NpcpError):
        raise source.content
    if isinstance(source.content, Path):
        return _read_file(source.content, choices)
    if is_saved(source.content):
        return load(source.content)
    activity = read_member(source.content, source.name, choices, is_unlikely=source.is_unlikely)
    return activity and source.account_label.put_on(activity)


def _read_file(path: Path, choices: dict[str, str]) -> Saved | Activity:
    """The saved analysis or activity in a file on disk, or in the chosen member of an archive."""
    data = None
    try:
        data = file_bytes(path)
        return _parse(data, path.name, choices, _label_beside(path))
    except NpcpError as error:
        if error.questions or error.no_activity or not is_archive(path):
            raise
        # The archive may be past the limits of one file, and yet within those of a whole one.
        if "member" in choices or data is None:
            with members_of(path) as archive:
                for member in archive.members:
                    if member.name == without_addresses(choices.get("member", "")):
                        return _parse(member.load(), member.name, choices, member.label)
                if archive.refusals:
                    raise NpcpError(" ".join(archive.refusals), no_activity=True) from None
        if data is None:
            raise NpcpError(
                f"The archive is past the limit of {MAX_UPLOAD_BYTES >> 20} MB for one file. {READ_ALL}"
            ) from None
        raise


def _parse(data: bytes, name: str, choices: dict[str, str], label: Label) -> Saved | Activity:
    """Open a file's bytes as a saved analysis, or else read them as an activity and give it the label."""
    return load(data) if is_saved(data) else label.put_on(read_activity(data, name, choices))


def _label_beside(path: Path) -> Label:
    """The title and description of a file in an unpacked Strava export."""
    folder = path.absolute().parent
    table = folder.parent / STRAVA_LIST
    if folder.name != "activities" or not table.is_file():
        return Label()
    return _labels_in(table, table.stat().st_mtime_ns).get(label_key(f"activities/{path.name}"), Label())


@lru_cache(maxsize=1)
def _labels_in(table: Path, _changed_ns: int) -> dict[str, Label]:
    """The labels in Strava's list of activities at this path, or none if it cannot be read.

    `_changed_ns` is only part of the cache's key, so that a changed file is read again.
    """
    try:
        return strava_labels(file_bytes(table))
    except NpcpError:
        return {}  # The activities can do without their titles.
