"""Tells from its name and first bytes whether a file in an archive or a folder is worth reading.

The page follows the same rule in `assets/library/kinds.mjs`, with the patterns that it is sent from here.
Both are tested against the cases in `tests/archive_cases/`.
"""

import re
import struct
import zlib
from contextlib import suppress
from typing import Literal

from .recognise import HEAD_BYTES, format_of

Kind = Literal["activity", "broken", "unlikely", "skipped", "other"]
"""An unlikely file, such as a read-me, must prove to be an activity when it is read. A skipped one, such as a
day's monitoring, is counted but not read. Any other, such as a photo, is passed over without a word."""

GZIP, ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
# These patterns are searched for in a path, ignoring case.
ACTIVITY_NAME = r"\.((fit|tcx|gpx|csv|tsv)(\.gz)?|zip|npcp\.json)$"
HIDDEN_NAME = r"(^|/)(\.[^/.]|__MACOSX/)|/$|\.(segments|splits)\.csv$"
"""Hidden files, folders, and npcp's own tables of segments and splits."""
OTHER_NAME = r"(?<!\.npcp)\.(json|jpe?g|png|gif|heic|webp|mp4|mov|pdf|html?|xlsx|docx|ods|odt|kmz)(\.gz)?$"

_FIT_ACTIVITY = 4
_FIRST_MAKERS_OWN_TYPE = 0xF7
_MOST_MESSAGES_BEFORE_FILE_ID = 20


def is_named(pattern: str, path: str) -> bool:
    """Whether a regular expression matches anywhere in the path, in any letter case."""
    return bool(re.search(pattern, path, re.IGNORECASE))


def is_wanted_in_folder(path: str) -> bool:
    """Whether a folder's file is looked at. A folder may hold anything, so only the name counts."""
    return is_named(rf"{ACTIVITY_NAME}|\.gz$", path) and not is_named(f"{HIDDEN_NAME}|{OTHER_NAME}", path)


def kind_of(name: str, head: bytes) -> Kind:
    """The kind of a file, gzipped or not, that starts with `head`. Raises NpcpError for an unknown format."""
    head = inflated(head) or head
    if other_fit_type(head) is not None:
        return "skipped"
    # Any text passes for a table, so a read-me is told from one by its name.
    return "unlikely" if format_of(head) == "table" and not is_named(ACTIVITY_NAME, name) else "activity"


def other_fit_type(head: bytes) -> int | None:
    """The number of the type that a FIT file declares, if that rules out an activity. Else None."""
    if head[8:12] != b".FIT":
        return None
    # For each local message number: whether it is file_id, and its fields' numbers and sizes.
    layouts: dict[int, tuple[bool, bytes, bytes]] = {}
    at = head[0]
    with suppress(struct.error, LookupError, ValueError):
        for _ in range(_MOST_MESSAGES_BEFORE_FILE_ID):
            marks = head[at]
            if marks & 0xE0 == 0x40:
                message, count = struct.unpack_from("<HB", head, at + 3)
                fields = head[at + 6 : (at := at + 6 + 3 * count)]
                layouts[marks & 0x0F] = message == 0, fields[::3], fields[1::3]
                continue
            is_file_id, numbers, sizes = layouts[marks]
            if is_file_id:
                declared = head[at + 1 + sum(sizes[: numbers.index(0)])]
                return (
                    declared if declared != _FIT_ACTIVITY and 0 < declared < _FIRST_MAKERS_OWN_TYPE else None
                )
            at += 1 + sum(sizes)
    return None


def inflated(head: bytes) -> bytes:
    """The start of what a gzip file holds, or the start of any other file as it is."""
    with suppress(zlib.error):
        if head.startswith(GZIP):
            return zlib.decompressobj(16 + zlib.MAX_WBITS).decompress(head, HEAD_BYTES)
    return head
