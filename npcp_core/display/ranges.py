"""Says how sure a boundary is."""

import math

from ..activity.model import Activity
from ..analysis.ranges import BoundaryRange
from ..phrases import counted
from .series_dates import date_texts


def doubt(activity: Activity, boundary: int, found: BoundaryRange | None) -> str:
    """Words such as "within 2 min" or "gradual" for the boundary at this sample. Empty if it is sharp."""
    if found is None or found.sharp:
        return ""
    if found.gradual:
        return "gradual"
    if activity.dates is not None:
        return " to ".join(date_texts(activity, (found.first, found.last)))
    first, at, last = (int(activity.time_s[each]) for each in (found.first, boundary, found.last))
    reach = max(at - first, last - at)
    if not activity.timed:
        return f"within {counted(reach, 'sample')}"
    # Rounded up, so that the words are true of the whole range.
    return f"within {math.ceil(reach / 60)} min"


def with_doubt(position: str, words: str) -> str:
    """A boundary's time with the words of `doubt`: "about 41:00, within 2 min", or just "41:00"."""
    return f"about {position}, {words}" if words else position
