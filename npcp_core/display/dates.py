"""When an activity started, as the athlete saw it."""

from datetime import datetime, timedelta, timezone

import numpy as np

from ..activity.model import Activity
from ..activity.virtual import VIRTUAL

_DEGREES_AN_HOUR = 15


def local_start(activity: Activity) -> datetime | None:
    """The activity's start in the athlete's local time, or None where nothing tells what that was.

    Many files give only UTC, in which a Sunday morning in Sydney is a Saturday. The longitude then gives
    the time by the sun, which is within an hour or two of the clock.
    A virtual world's longitude says nothing of where the athlete was.
    """
    start, longitude = activity.start, activity.longitude
    if start is None or start.utcoffset():
        return start
    if longitude is None or np.isnan(longitude).all() or activity.sub_sport == VIRTUAL:
        return None
    hours = round(longitude[np.isfinite(longitude).argmax()] / _DEGREES_AN_HOUR)
    try:
        return start.astimezone(timezone(timedelta(hours=hours)))
    except OverflowError:
        return None


def day(activity: Activity) -> datetime | None:
    """The start from which to take the date: the local one, else the file's."""
    return local_start(activity) or activity.start
