"""The series that the timeline draws, on the page and in an exported figure, in the user's units."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..activity.model import Activity
from ..analysis import Analysis
from ..arrays import Floats
from ..settings import Display
from ..training.progress import calibrated_speed_m_s
from ..training.segments import Segment
from ..training.sports import CYCLING, ON_FOOT, during
from ..units import Units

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
        """The readings, converted to the unit in which they are shown."""
        return self.convert(self.raw)

    @property
    def label(self) -> str:
        """The axis label: the title with any unit, such as "Heart rate, bpm"."""
        unit = f"min{self.unit}" if self.format == CLOCK and self.unit else self.unit
        return f"{self.title}, {unit}" if unit else self.title


def horizontal(analysis: Analysis, display: Display, units: Units) -> tuple[Channel, ...]:
    """The channels that can be the x axis, the chosen one first: time and, where it is known, distance."""
    activity = analysis.activity
    seconds = activity.time_s.astype(float)
    time = (
        Channel("time", "Time", "", CLOCK, seconds)
        if activity.timed
        else Channel("time", "Sample" if activity.dates is None else "Date", "", 0, seconds)
    )
    if activity.distance_m is None or not activity.total_distance_m:
        return (time,)
    distance = Channel(
        "distance",
        "Distance",
        units.distance_name,
        units.distance_decimals,
        activity.distance_m,
        lambda m: m / units.distance_m,
    )
    return (distance, time) if display.axis == "distance" else (time, distance)


def panels(analysis: Analysis, units: Units) -> tuple[Channel, ...]:
    """The channel for each panel of the timeline, from the top. The first takes the segments' colours."""
    activity, signal = analysis.activity, analysis.detection.signal
    found = []
    if activity.series is not None:
        found.append(Channel("series", activity.series_name or "Value", "", "plain", activity.series))
    if activity.heart_rate is not None:
        found.append(Channel("heart-rate", "Heart rate", "bpm", 0, activity.heart_rate))
    if (speed := calibrated_speed_m_s(activity)) is not None:
        shown_as = CLOCK if units.is_pace else 1
        found.append(
            Channel("pace", units.speed_title, units.speed_name, shown_as, speed, units.speed_values)
        )
    if activity.power_w is not None:
        power = Channel("power", "Power", "W", 0, activity.power_w)
        if power_leads(analysis):
            found.insert(len(found) - (speed is not None), power)
        elif signal == "effort" and activity.sport not in ON_FOOT:
            found.append(power)
    if (elevation := on_land_m(activity)) is not None:
        found.append(
            Channel("elevation", "Elevation", units.height_name, 0, elevation, lambda m: m / units.height_m)
        )
    return tuple(found)


def on_land_m(activity: Activity) -> Floats | None:
    """The elevation, less what an altimeter reads in the water. None where that leaves nothing."""
    if activity.elevation_m is None:
        return None
    elevation = np.where(during(activity, {"swimming"}), np.nan, activity.elevation_m)
    return None if np.isnan(elevation).all() else elevation


def power_leads(analysis: Analysis) -> bool:
    """Whether power is the main measure of output here. A runner's power only repeats pace."""
    activity = analysis.activity
    if activity.power_w is None:
        return False
    ridden = bool((activity.power_w[during(activity, CYCLING)] > 0).any())
    return ridden or activity.speed_m_s is None or analysis.detection.signal == "power"


def level(analysis: Analysis, segment: Segment, panel: Channel) -> tuple[float, float] | None:
    """The ends of the line across a segment, in SI: the table's figure, tilted under the slope model."""
    mean = segment.mean(panel.key)
    if mean is None:
        return None
    fit = analysis.fitted_line(segment) if panel.key == analysis.detection.signal else None
    if fit is None:
        return mean, mean
    # The fit is of the watch's speed readings, which can lie off distance over duration.
    shift = mean - (fit[0] + fit[1]) / 2 if panel.key == "pace" else 0.0
    return fit[0] + shift, fit[1] + shift
