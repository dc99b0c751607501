"""What to call an activity."""

import re

from ..activity.model import Activity
from ..saved.document import Saved
from ..training.sports import MULTISPORT, legs, noun
from .dates import local_start

_DATE = r"\d{4}[-_./]?\d\d[-_./]?\d\d|\d\d?[-_./]\d\d?[-_./]\d{4}"
_TIME_STAMP = re.compile(rf"(?:{_DATE})[-_ T]+\d\d?[-_.:]?\d\d[-_.:]?\d\d(?!\d)")
# Dates, hashes, and the eight characters by which a Garmin watch names a file.
_CODE = re.compile(rf"{_DATE}|(?<![^\W_])(?:(?=[a-f]*\d)[\da-f-]{{12,}}|(?=[A-Z]*\d)[\dA-Z]{{8}})(?![^\W_])")
_FILLERS = frozenset(
    {"activity", "export", "file", "fit", "gpx", "move", "new", "tcx", "track", "unnamed", "untitled"}
)
_PARTS_OF_DAY = ((21, "Night"), (17, "Evening"), (12, "Afternoon"), (4, "Morning"), (0, "Night"))
_RACES: dict[tuple[str, ...], str] = {
    ("swim", "ride", "run"): "triathlon",
    ("run", "ride", "run"): "duathlon",
}


def title(saved: Saved) -> str:
    """An activity's title: the user's own, else a name that a person gave it, else like "Morning run"."""
    activity = saved.analysis.activity
    name = given_title(saved) or plain_title(activity)
    return f"{name} (simulated)" if activity.simulated and "simulated" not in name.lower() else name


def given_title(saved: Saved) -> str:
    """The title that a person gave, or ""."""
    name = saved.analysis.activity.name
    return saved.title or ("" if _is_machine_made(name) else name)


def plain_title(activity: Activity) -> str:
    """A title from the part of the day, where that is known, and the sport. A series has its heading."""
    if activity.series_name:
        return activity.series_name
    sport = noun(activity.sport)
    if activity.sport == MULTISPORT:
        order = tuple(noun(leg.sport) for leg in legs(activity) if leg.sport != "transition")
        sport = _RACES.get(order, "multisport session")
    start = local_start(activity)
    if start is None:
        return sport.capitalize()
    return next(f"{part} {sport}" for hour, part in _PARTS_OF_DAY if start.hour >= hour)


def _is_machine_made(name: str) -> bool:
    """Whether a name holds a time stamp, or nothing but numbers, codes and words such as "activity"."""
    words = re.findall(r"[^\W\d_]+|[^\w\x00-\x7f]", _CODE.sub(" ", name))
    return bool(_TIME_STAMP.search(name)) or all(word.lower() in _FILLERS for word in words)
