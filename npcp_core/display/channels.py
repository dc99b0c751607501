"""The series that the timeline draws, on the page and in an exported figure, in the user's units."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..analysis import Analysis
from ..arrays import Floats
from ..settings import Display
from ..training.segments import Segment
from .units import Units

CLOCK = "clock"
"""In place of a number of decimals: the values are seconds, shown as "5:12"."""


@dataclass(frozen=True)
class Channel:
    key: str
    """Named as the signal that it can be segmented by."""
    title: str
    unit: str
    format: int | str
    raw: Floats
    convert: Callable[[Floats], Floats] = np.asarray
    """From SI to `unit`."""

    @property
    def values(self) -> Floats:
        return self.convert(self.raw)

    @property
    def label(self) -> str:
        unit = f"min{self.unit}" if self.format == CLOCK and self.unit else self.unit
        return f"{self.title}, {unit}" if unit else self.title


def horizontal(analysis: Analysis, display: Display, units: Units) -> tuple[Channel, ...]:
    """Time and, where it is known, distance. The first is the x axis."""
    activity = analysis.activity
    seconds = activity.time_s.astype(float)
    time = (
        Channel("time", "Time", "", CLOCK, seconds)
        if activity.timed
        else Channel("time", "Sample", "", 0, seconds)
    )
    if activity.distance_m is None or not activity.total_distance_m:
        return (time,)
    distance = Channel(
        "distance", "Distance", units.distance_name, 2, activity.distance_m, lambda m: m / units.distance_m
    )
    return (distance, time) if display.axis == "distance" else (time, distance)


def panels(analysis: Analysis, units: Units) -> tuple[Channel, ...]:
    """One channel a panel, from the top. The first takes the segments' colours."""
    activity, signal = analysis.activity, analysis.detection.signal
    found = []
    if activity.series is not None:
        found.append(Channel("series", "Value", "", "plain", activity.series))
    if activity.heart_rate is not None:
        found.append(Channel("heart-rate", "Heart rate", "bpm", 0, activity.heart_rate))
    if activity.speed_m_s is not None:
        found.append(
            Channel(
                "pace",
                units.speed_title,
                units.speed_name,
                CLOCK if units.is_pace else 1,
                activity.speed_m_s,
                units.speed_values,
            )
        )
    if activity.power_w is not None and (signal in ("power", "effort") or activity.speed_m_s is None):
        power = Channel("power", "Power", "W", 0, activity.power_w)
        found.insert(0 if signal == "power" and activity.heart_rate is None else len(found), power)
    if activity.elevation_m is not None:
        found.append(
            Channel(
                "elevation",
                "Elevation",
                units.height_name,
                0,
                activity.elevation_m,
                lambda m: m / units.height_m,
            )
        )
    return tuple(found)


def level(analysis: Analysis, segment: Segment, panel: Channel) -> tuple[float, float] | None:
    """The ends of the line across a segment, in SI: its fit under the slope model, else its mean.

    The mean is that of the readings drawn, which for speed can differ from distance over duration.
    """
    readings = panel.raw[segment.start : segment.end]
    if panel.key == "elevation" or np.isnan(readings).all():
        return None
    fit = analysis.fitted_line(segment) if panel.key == analysis.detection.signal else None
    mean = float(np.nanmean(readings))
    return fit or (mean, mean)
