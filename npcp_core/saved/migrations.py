"""Earlier documents, brought up to date one version at a time. What comes out is still unchecked."""

from typing import Any

from ..errors import NpcpError

Document = dict[str, Any]


def _from_1(document: Document) -> Document:
    activity = document.get("activity")
    if isinstance(activity, dict):
        added = ("threshold_heart_rate", "resting_heart_rate", "pool_length_m", "pool_unit")
        activity = dict.fromkeys(added) | activity
    return {"corrections": {}, "title": ""} | document | {"activity": activity}


_STEPS = {1: _from_1}


def migrated(document: Document, latest: int) -> Document:
    version: Any = document.get("format_version")
    if isinstance(version, bool) or version not in range(1, latest + 1):
        raise NpcpError("It has no known format version.")
    for earlier in range(int(version), latest):
        document = _STEPS[earlier](document) | {"format_version": earlier + 1}
    return document
