"""Which panels the figure has, and what each shows, in the athlete's units."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..saved import Saved
from ..training.segments import Segment


@dataclass(frozen=True, eq=False)
class Panel:
    key: str
    """A signal's name, or "elevation"."""
    title: str
    readings: Floats
    """In SI units."""
    mean: Callable[[Segment], float | None]
    convert: Callable[[Floats], Floats] = np.asarray
    is_pace: bool = False


def panels_for(saved: Saved) -> list[Panel]:
    """From the top. The first is heart rate, or without it what was segmented."""
    activity, signal, units = saved.analysis.activity, saved.analysis.detection.signal, saved.units
    panels = []
    if activity.series is not None:
        panels.append(Panel("series", "Value", activity.series, lambda s: s.mean_value))
    if activity.heart_rate is not None:
        panels.append(
            Panel("heart-rate", "Heart rate (bpm)", activity.heart_rate, lambda s: s.mean_heart_rate)
        )
    speed = activity.speed_m_s
    if speed is not None and np.isnan(units.speed_values(speed)).all():
        speed = None
    if activity.power_w is not None and (signal in ("power", "effort") or speed is None):
        panels.append(Panel("power", "Power (W)", activity.power_w, lambda s: s.power_w))
    if speed is not None:
        title = f"{units.speed_title} ({units.speed_name})"
        panels.append(Panel("pace", title, speed, lambda s: s.speed_m_s, units.speed_values, units.is_pace))
    if activity.elevation_m is not None:
        title = f"Elevation ({units.height_name})"
        panels.append(
            Panel("elevation", title, activity.elevation_m, lambda _: None, lambda m: m / units.height_m)
        )
    return panels
