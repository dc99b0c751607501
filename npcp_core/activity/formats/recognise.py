"""Tells a file's format from its first bytes, and says what a file is when it is no activity."""

import re
from typing import Literal

from ...errors import NpcpError
from ..text import decode

Format = Literal["fit", "tcx", "gpx", "table", "gzip", "zip"]
HEAD_BYTES = 16_384

EXPORT_ONE = "Open one recorded activity in your watch's app or website, and export it as FIT, TCX or GPX."
SAVE_AS_CSV = "Save the sheet as CSV, or export the activity as FIT, TCX or GPX."
UNPACK = "Unpack it and choose one FIT, TCX, GPX or CSV file."
FROM_APPLE = "Export one workout as FIT with an app such as HealthFit or RunGap."
STOPS_EARLY = "The file stops early. It was read as far as it goes."
PARTLY_DAMAGED = "Part of the file is damaged. The sound records were kept."

_SIGNATURES = (
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0", "an image", EXPORT_ONE),
    (rb"....ftyp", "a photo or video", EXPORT_ONE),
    (rb"%PDF", "a PDF document", EXPORT_ONE),
    (rb"\{\\rtf", "a text document", EXPORT_ONE),
    (rb"\xd0\xcf\x11\xe0", "an Excel workbook or another Office document", SAVE_AS_CSV),
    (rb"SQLite format", "a database", EXPORT_ONE),
    (
        rb"7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar",
        "an archive other than ZIP or GZ",
        UNPACK,
    ),
    (rb"\0\x05\x16\x07", "a hidden helper file that macOS keeps beside the real one", EXPORT_ONE),
    (rb"\[Params\]", "a Polar HRM file", "Export the session from Polar Flow as FIT, TCX or CSV."),
    (rb"\[COURSE HEADER\]", "a workout plan", EXPORT_ONE),
)
_ROOTS = {
    "html": ("a web page", "Sign in, and download the activity again with the page's own Export command."),
    "kml": ("a KML map of a route", EXPORT_ONE),
    "svg": ("an image", EXPORT_ONE),
    "workout_file": ("a Zwift workout plan", EXPORT_ONE),
    "workbook": ("an Excel workbook", SAVE_AS_CSV),
    "healthdata": ("an export of all Apple Health data", FROM_APPLE),
    "sml": ("a Suunto SML log", EXPORT_ONE),
}
_READ_ROOTS: dict[str, Format] = {"trainingcenterdatabase": "tcx", "gpx": "gpx"}


def refusal(what: str, remedy: str = EXPORT_ONE) -> NpcpError:
    """The error for a file that is no activity, which says what it is and what to do instead."""
    return NpcpError(f"This is {what}. {remedy}", no_activity=True)


def format_of(data: bytes) -> Format:
    """The format that a file's first bytes show. Any other kind of file is refused by name."""
    head = data[:HEAD_BYTES]
    if head[8:12] == b".FIT" and head[0] < 32:
        return "fit"
    if head.startswith(b"\x1f\x8b"):
        return "gzip"
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")):
        return "zip"
    for pattern, what, remedy in _SIGNATURES:
        if re.match(pattern, head, re.DOTALL):
            raise refusal(what, remedy)

    text = re.sub(r"^```.*", "", decode(head).strip("\ufeff\0 \t\r\n")).lstrip()
    if not text and (len(data) == len(head) or not data.strip(b"\0 \t\r\n")):
        raise NpcpError("The file is empty. Export or download the activity again.")
    if text.startswith("<"):
        return _xml_format(text)
    if re.match(r'\{\s*["}]|\[\s*[\[\]{"\d-]', text):
        raise refusal("a JSON file")
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", text.rstrip("\0"))) > 0.02 * len(text):
        raise NpcpError(f"This is not a FIT, TCX, GPX or CSV file, or its start is damaged. {EXPORT_ONE}")
    return "table"


def _xml_format(text: str) -> Format:
    """TCX or GPX, by the root element. Any other XML is refused by name."""
    root = re.search(
        r"<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?(\w+)", re.sub(r"<!--.*?(-->|$)", "", text, flags=re.S), re.I
    )
    name = root[1].lower() if root else ""
    if name in _READ_ROOTS:
        return _READ_ROOTS[name]
    raise refusal(*_ROOTS.get(name, ("an XML file that is neither TCX nor GPX", EXPORT_ONE)))
