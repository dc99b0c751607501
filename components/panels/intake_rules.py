"""What the page's scripts need in order to choose a drop's activities without sending the other files."""

from dataclasses import asdict

from fitdecode import profile

from npcp_core.activity.formats import accounts, archive, archive_kinds
from npcp_core.activity.formats.fit.read import check_file_type
from npcp_core.activity.formats.recognise import refusal
from npcp_core.activity.limits import MAX_ARCHIVE_DEPTH, MAX_DESCRIPTION_LENGTH, MAX_UPLOAD_BYTES
from npcp_core.command.inputs import WHOLE_ARCHIVE
from npcp_core.errors import NpcpError


def intake_rules() -> dict[str, object]:
    """The limits, patterns and sentences that `Rules` in `assets/library/kinds.mjs` describes."""
    return {
        "file_bytes": MAX_UPLOAD_BYTES,
        "activities": WHOLE_ARCHIVE.activities,
        "entries": WHOLE_ARCHIVE.entries,
        "total_bytes": WHOLE_ARCHIVE.total_bytes,
        "depth": MAX_ARCHIVE_DEPTH,
        "exports": accounts.MOST_EXPORTS,
        "label_length": MAX_DESCRIPTION_LENGTH,
        "activity_name": archive_kinds.ACTIVITY_NAME,
        "hidden_name": archive_kinds.HIDDEN_NAME,
        "other_name": archive_kinds.OTHER_NAME,
        "address": accounts.ADDRESS,
        "dos_letters": bytes(range(128, 256)).decode(archive.DOS_CODE_PAGE),
        "services": [asdict(service) for service in accounts.SERVICES],
        "documents": {path: str(refusal(*words)) for path, words in archive.DOCUMENTS.items()},
        "fit_refusals": _fit_refusals(),
    }


def _fit_refusals() -> dict[int, str]:
    """The sentence for each type of FIT file that is no activity, by number, and under 0 for any other."""
    sentences = {0: str(refusal("a FIT file of other data than an activity, such as sleep"))}
    for number, name in profile.FIELD_TYPES["file"].enum.items():
        try:
            check_file_type(name)
        except NpcpError as error:
            sentences[number] = str(error)
    return sentences
