"""Heart-rate zones: their names, limits and colours."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..errors import NpcpError
from ..settings import Athlete
from .sports import CYCLING

MaxSource = Literal["athlete", "file", "assumed"]

ASSUMED_MAX_BPM = 190.0
ASSUMED_RESTING_BPM = 60.0
ASSUMED_THRESHOLD_PERCENT = 90

NEUTRAL_COLOURS = ("#4d86c6", "#858d99")
"""Segments with no zone alternate between these."""

# Every colour has a contrast of at least 2.3 on white and 3 on near-black, so one set serves both themes.
_RAMPS = {
    "standard": ("#858d99", "#3f8fdc", "#2da160", "#c9a400", "#f0761a", "#dc2f45", "#a855d6"),
    # Blue to red with alternating lightness, which red-green colour blindness leaves apart.
    "colour-blind": ("#8c8c8c", "#7a5cf0", "#2068c8", "#45b1e8", "#e09a00", "#c2410c", "#e0559c"),
}
_RAMP_STEPS = {
    2: (2, 5),
    3: (2, 3, 5),
    4: (2, 3, 4, 5),
    5: (1, 2, 3, 4, 5),
    6: (0, 1, 2, 3, 4, 5),
    7: (0, 1, 2, 3, 4, 5, 6),
}
_YOUNGEST, _OLDEST = 5, 100
_PAPER_NAMES = ("Recovery", "Aerobic", "Anaerobic", "Peak")
_FIVE_PERCENTS = (60, 70, 80, 90)
# Limits are rounded to this many decimals, so that 70% of 190 is 133 and not a rounding error above it.
_DECIMALS = 6


@dataclass(frozen=True)
class Zone:
    name: str
    lower_bpm: float | None
    """The lowest heart rate in the zone, or None for the lowest zone."""
    upper_bpm: float | None

    @property
    def span(self) -> str:
        """The whole beats that lie in the zone, such as "133–151 bpm"."""
        lower, upper = (math.ceil(limit or 0) for limit in (self.lower_bpm, self.upper_bpm))
        if self.lower_bpm is None:
            return f"under {upper} bpm"
        if self.upper_bpm is None:
            return f"from {lower} bpm"
        return f"{lower}–{upper - 1} bpm" if upper - 1 > lower else f"{lower} bpm"


@dataclass(frozen=True)
class Zones:
    zones: tuple[Zone, ...]
    max_heart_rate: float
    max_source: MaxSource
    note: str
    """What this scheme took from the file or had to assume besides the maximum, or ""."""
    uses_maximum: bool = True
    """False where the athlete's own threshold or limits decide the zones."""

    def index(self, bpm: float) -> int:
        """The zone of a heart rate as it is shown, in whole beats, so that the two never disagree."""
        return bisect_right(self._limits, round(bpm))

    def by_second_s(self, activity: Activity) -> tuple[float, ...]:
        """The time in each zone as a watch counts it: each second by its own reading, in whole beats."""
        if activity.heart_rate is None:
            return (0.0,) * len(self.zones)
        beats = np.rint(activity.heart_rate[: int(activity.recorded_s)])
        places = np.searchsorted(self._limits, beats[~np.isnan(beats)], side="right")
        return tuple(map(float, np.bincount(places, minlength=len(self.zones))))

    def colours(self, palette: str) -> tuple[str, ...]:
        """Each zone's colour in the named palette."""
        return tuple(_RAMPS[palette][step] for step in _RAMP_STEPS[len(self.zones)])

    @cached_property
    def _limits(self) -> list[float]:
        """The heart rates at which one zone ends and the next starts."""
        return [zone.upper_bpm for zone in self.zones if zone.upper_bpm is not None]


def zones_for(athlete: Athlete, activity: Activity) -> Zones:
    """The zones of the athlete's scheme. `note` tells of a number that is the file's, or is assumed."""
    maximum, source = _maximum(athlete, activity)
    names: tuple[str, ...] = ()
    note, uses_maximum = "", True
    if athlete.zones == "five":
        limits = _shares(maximum, _FIVE_PERCENTS)
    elif athlete.zones == "reserve":
        limits, note = _reserve_limits(maximum, athlete.resting_heart_rate, activity.resting_heart_rate)
    elif athlete.zones == "threshold":
        limits, note = _threshold_limits(maximum, athlete.threshold_heart_rate, activity)
        uses_maximum = not (athlete.threshold_heart_rate or activity.threshold_heart_rate)
    elif athlete.zones == "custom" and athlete.zone_limits:
        limits, uses_maximum = list(athlete.zone_limits), False
    else:
        limits, names = _shares(maximum, (70, 80, 90)), _PAPER_NAMES
        if athlete.zones == "custom":
            note = "No zone limits are given, so the paper’s four zones are used."
    names = names or tuple(f"Z{number}" for number in range(1, len(limits) + 2))
    edges = pairwise([None, *(round(limit, _DECIMALS) for limit in limits), None])
    zones = tuple(Zone(name, *edge) for name, edge in zip(names, edges, strict=True))
    return Zones(zones, maximum, source, note, uses_maximum)


def max_heart_rate_for_age(age: float) -> float:
    """The usual maximum at this age, 208 − 0.7 × age (Tanaka and others, 2001), in whole beats.

    Raises:
        NpcpError: If the age is not between 5 and 100.
    """
    if not _YOUNGEST <= age <= _OLDEST:
        raise NpcpError(f"An age must be between {_YOUNGEST} and {_OLDEST}.")
    return float(round(208 - 0.7 * age))


def _maximum(athlete: Athlete, activity: Activity) -> tuple[float, MaxSource]:
    """The maximum heart rate to use, and whether it is the athlete's, the file's or assumed."""
    if athlete.max_heart_rate is not None:
        return athlete.max_heart_rate, "athlete"
    if activity.max_heart_rate is not None:
        return activity.max_heart_rate, "file"
    return ASSUMED_MAX_BPM, "assumed"


def _shares(whole: float, percents: tuple[int, ...]) -> list[float]:
    """Each of these percentages of `whole`."""
    return [whole * percent / 100 for percent in percents]


def _reserve_limits(maximum: float, resting: float | None, in_file: float | None) -> tuple[list[float], str]:
    """The limits by heart-rate reserve, and a note if the resting rate is from the file or assumed."""
    note = ""
    if resting is None and in_file is not None and in_file < maximum:
        resting, note = in_file, f"The resting heart rate of {in_file:g} bpm is from the file."
    elif resting is None or resting >= maximum:
        fault = "No resting heart rate is given" if resting is None else "Resting is not below maximum"
        resting = ASSUMED_RESTING_BPM
        note = f"{fault}, so a resting heart rate of {resting:g} bpm is assumed."
    return [resting + share for share in _shares(maximum - resting, _FIVE_PERCENTS)], note


def _threshold_limits(maximum: float, threshold: float | None, activity: Activity) -> tuple[list[float], str]:
    """Friel's limits by threshold, and a note if the threshold is from the file or assumed."""
    note = ""
    if threshold is None and activity.threshold_heart_rate is not None:
        threshold = activity.threshold_heart_rate
        note = f"The threshold heart rate of {threshold:g} bpm is from the file."
    elif threshold is None:
        threshold = round(maximum * ASSUMED_THRESHOLD_PERCENT / 100)
        note = (
            f"No threshold heart rate is given, so {threshold:g} bpm "
            f"({ASSUMED_THRESHOLD_PERCENT}% of maximum) is assumed."
        )
    return _shares(threshold, (81, 90, 94, 100) if activity.sport in CYCLING else (85, 90, 95, 100)), note
