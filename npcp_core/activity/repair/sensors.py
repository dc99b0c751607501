"""The readings that are none: impossible values, absent sensors and fields that an app let freeze."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ..model import HEART_RATE_SETTINGS
from ..recording import Recording
from .odometer import FASTEST_M_S

POSSIBLE = {
    "heart_rate": (20, 250),
    "speed_m_s": (0, FASTEST_M_S),
    "distance_m": (0, 2e7),
    "elevation_m": (-499, 12_000),  # FIT's zero is -500 m.
    "cadence": (0, 254),
    "power_w": (0, 4000),
    "latitude": (-90, 90),
    "longitude": (-180, 180),
    "series": (-1e100, 1e100),
}
"""Anything else, such as a heart rate of 0 or 255, stands for no reading."""
_FROZEN_RECORDS = 15
_LIVELY_RECORDS = 6


def true_readings(recording: Recording) -> Recording:
    """Blank the impossible and the frozen values, and leave out the channels of absent sensors."""
    channels = {
        name: np.where((values >= POSSIBLE[name][0]) & (values <= POSSIBLE[name][1]), values, np.nan)
        for name, values in recording.channels.items()
    }
    latitude, longitude = channels.pop("latitude", None), channels.pop("longitude", None)
    if latitude is not None and longitude is not None:
        fixed = np.abs(latitude) + np.abs(longitude) > 0
        if fixed.any():
            channels["latitude"] = np.where(fixed, latitude, np.nan)
            channels["longitude"] = np.where(fixed, longitude, np.nan)
    for name in recording.from_apps & {"power_w", "speed_m_s"}:
        channels[name] = _thawed(channels[name], channels.get("cadence"))
    return replace(
        recording, channels={name: each for name, each in channels.items() if _is_measured(name, each)}
    )


def heart_rate_settings(recording: Recording) -> dict[str, float]:
    """Those of the device's settings that are possible, each below the one before."""
    settings, above = {}, np.inf
    for name, (lowest, highest) in HEART_RATE_SETTINGS.items():
        value = getattr(recording, name)
        if value and lowest <= value <= highest and value < above:
            settings[name] = above = float(value)
    return settings


def _is_measured(name: str, values: Floats) -> bool:
    known = values[~np.isnan(values)]
    if name in ("elevation_m", "distance_m"):
        return bool(np.any(known != known[:1]))
    return bool(known.any() if name in ("speed_m_s", "cadence", "power_w") else len(known))


def _thawed(values: Floats, cadence: Floats | None) -> Floats:
    """Blank the long repeats that an app writes while its sensor is silent, but not those of a set effort.

    A repeat is frozen if the athlete has stopped in it, or if it is the last of a run of lively readings.
    A trainer or a treadmill steps to what it is set to, and holds one value or another for most of the time.
    """
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    sizes = np.diff(starts, append=len(values))
    held = values[starts]
    repeats = (sizes >= _FROZEN_RECORDS) & (held > 0)
    if not repeats.any():
        return values
    before = values[(starts[:, None] - np.arange(_LIVELY_RECORDS, 0, -1)).clip(0)]
    frozen = (np.count_nonzero(np.diff(before), axis=1) >= 2) & (
        np.abs(before.mean(axis=1) / np.where(repeats, held, 1) - 1) < 0.1
    )
    frozen &= (held % 5 != 0) & (sizes[repeats].sum() < 2 / 3 * np.sum(values > 0))
    if cadence is not None:
        turning = np.add.reduceat(cadence > 0, starts, dtype=np.int64)
        if turning.sum() > 0.2 * len(values):
            frozen |= turning < 0.4 * sizes
    return np.where(np.repeat(repeats & frozen, sizes), np.nan, values)
