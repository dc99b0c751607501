"""How much a file may hold, and the refusals that name each limit."""

from ..errors import NpcpError

_MB = 1024 * 1024

MAX_UPLOAD_BYTES = 50 * _MB
MAX_UNPACKED_BYTES = 250 * _MB
MAX_ARCHIVE_DEPTH = 2
MAX_ACTIVITIES = 100
MAX_RECORDS = 1_000_000
MAX_RECORDED_HOURS = 100
MAX_SAMPLES = max(MAX_RECORDS, MAX_RECORDED_HOURS * 3600 + 1)
"""The length of the longest Activity."""
MAX_ELAPSED_S = 10**9
MAX_LAPS = 10_000
MAX_SESSIONS = 1000
MAX_WORKOUT_STEPS = 1000
MAX_NAME_LENGTH = 120
MAX_DESCRIPTION_LENGTH = 1000

# No device comes near these. They keep the work on a malformed file in proportion to its size.
MAX_ARCHIVE_ENTRIES = 10_000
MAX_FIT_MESSAGES = 2_000_000
MAX_FIT_LAYOUTS = 2000
MAX_FIT_SUMMARIES = 30_000
MAX_XML_TAGS = 12_000_000
"""Attributes count too. A hundred hours of TCX with every sensor have 11 million."""
XML_TAGS_A_POINT = 100
MAX_XML_SPARE_TAGS = 1_000_000
"""The tags that a file may have beyond its `XML_TAGS_A_POINT` for each point."""
MAX_XML_REFERENCES = 1_000_000
MAX_XML_TEXT_BYTES = 8_000_000
MAX_XML_NAMESPACE_BYTES = 250
MAX_XML_NAMES = 10_000
MAX_TABLE_BYTES = 150_000_000
MAX_LINE_BYTES = 1_000_000
MAX_LINES = 4_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 25_000_000


def check_count(count: float, limit: int, things: str) -> None:
    """Refuse a file that has more than `limit` of these `things`."""
    if count > limit:
        raise NpcpError(
            f"The file has more than the limit of {limit:,} {things}. "
            "Export one activity, or a shorter part of it."
        )


def check_upload(size: int) -> None:
    """Refuse a file of more bytes than the limit."""
    if size > MAX_UPLOAD_BYTES:
        raise NpcpError(
            f"The file is larger than the limit of {MAX_UPLOAD_BYTES // _MB} MB. "
            "Export the activity as FIT, which is the smallest format, or zip it."
        )


def check_unpacked(size: int) -> None:
    """Refuse an archive that unpacks to more bytes than the limit."""
    if size > MAX_UNPACKED_BYTES:
        raise NpcpError(
            f"The archive unpacks to more than the limit of {MAX_UNPACKED_BYTES // _MB} MB. "
            "Unpack it yourself and choose one activity."
        )
