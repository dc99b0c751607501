"""Blanks the values that stand for no reading: impossible ones, records of zeros and frozen fields."""

from dataclasses import replace

import numpy as np

from ...arrays import Booleans, Floats
from ...phrases import counted
from ...runs import equal_runs, mask_of, true_runs
from ..limits import MAX_ELAPSED_S
from ..model import HEART_RATE_SETTINGS
from ..recording import Recording, Total
from .clock import LATEST_S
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
_SENSORS = ("heart_rate", "speed_m_s", "cadence", "power_w")
_QUICKEST_STOP_S = 5
_UNDER_WAY_M_S = 2.5
_FROZEN_RECORDS = 15
_LIVELY_RECORDS = 6
_RAMP_RECORDS = 30


def without_false_readings(recording: Recording) -> Recording:
    """Blank the impossible and the frozen values, and leave out the channels of absent sensors."""
    empty = _all_zero_records(recording)
    channels = {
        name: np.where(
            (values >= POSSIBLE[name][0]) & (values <= POSSIBLE[name][1]) & ~(empty & (values == 0)),
            values,
            np.nan,
        )
        for name, values in recording.channels.items()
    }
    notes = (
        [f"Left out {counted(int(empty.sum()), 'record')} in which every sensor read 0."]
        if empty.any()
        else []
    )
    latitude, longitude = channels.pop("latitude", None), channels.pop("longitude", None)
    if latitude is not None and longitude is not None:
        fixed = np.abs(latitude) + np.abs(longitude) > 0
        if fixed.any():
            channels["latitude"] = np.where(fixed, latitude, np.nan)
            channels["longitude"] = np.where(fixed, longitude, np.nan)
    for name in recording.from_apps & {"power_w", "speed_m_s"}:
        channels[name] = _without_frozen_values(channels[name], channels.get("cadence"))
    return replace(
        recording,
        warnings=[*recording.warnings, *notes],
        channels={name: each for name, each in channels.items() if _is_measured(name, each)},
        session_totals=_possible_totals(recording.session_totals),
        lap_totals=_possible_totals(recording.lap_totals),
        lengths=_possible_totals(recording.lengths),
    )


def heart_rate_settings(recording: Recording) -> dict[str, float]:
    """The device's maximum, threshold and resting heart rate, where each is possible and below the last."""
    settings, above = {}, np.inf
    for name, (lowest, highest) in HEART_RATE_SETTINGS.items():
        value = getattr(recording, name)
        if value and lowest <= value <= highest and value < above:
            settings[name] = above = float(value)
    return settings


def _all_zero_records(recording: Recording) -> Booleans:
    """Marks the records in which every sensor reads 0, as when an app loses all of them for a moment.

    Speed, cadence and power are all 0 in a real stop too. So the records on both sides must have a heart
    rate, or else a speed from which nobody stops and starts again within a few seconds.
    """
    count = len(recording.time_s)
    sensors = {
        name: each for name, each in recording.channels.items() if name in _SENSORS and np.any(each > 0)
    }
    if len(sensors) < 2:
        return np.zeros(count, dtype=np.bool_)
    values = np.array(list(sensors.values()))
    starts, ends = true_runs(~np.any(values > 0, axis=0) & (np.sum(values == 0, axis=0) >= 2))
    inner = (starts > 0) & (ends < count)
    starts, ends = starts[inner], ends[inner]
    empty = np.zeros(len(starts), dtype=np.bool_)
    if (pulse := sensors.get("heart_rate")) is not None:
        # A bike computer that wakes after a stop writes such a record too, and there the zeros are true.
        output = next(sensors[name] for name in ("speed_m_s", "power_w", "cadence") if name in sensors)
        empty |= (pulse[starts] == 0) & (pulse[starts - 1] > 0) & (pulse[ends] > 0) & (output[starts - 1] > 0)
    if (speed := sensors.get("speed_m_s")) is not None:
        is_brief = recording.time_s[ends] <= recording.time_s[starts - 1] + _QUICKEST_STOP_S
        empty |= (
            is_brief & (speed[starts] == 0) & (np.minimum(speed[starts - 1], speed[ends]) > _UNDER_WAY_M_S)
        )
    return mask_of(starts[empty], ends[empty], count)


def _possible_totals(totals: list[Total]) -> list[Total]:
    """The totals with NaN in place of impossible times and distances."""
    rows = np.array(totals, dtype=np.float64).reshape(-1, 3)
    possible = (rows >= (-LATEST_S, 0, 0)) & (rows <= (LATEST_S, MAX_ELAPSED_S, POSSIBLE["distance_m"][1]))
    return [Total(*row) for row in np.where(possible, rows, np.nan).tolist()]


def _is_measured(name: str, values: Floats) -> bool:
    """Whether a channel holds readings, and not only the constant that stands for an absent sensor."""
    known = values[~np.isnan(values)]
    if name in ("elevation_m", "distance_m"):
        return bool(np.any(known != known[:1]))
    return bool(known.any() if name in ("speed_m_s", "cadence", "power_w") else len(known))


def _without_frozen_values(values: Floats, cadence: Floats | None) -> Floats:
    """Blank the long repeats that an app writes while its sensor is silent, but not those of a set effort.

    A repeat is frozen if the athlete has stopped in it, or if it is the last of a run of changing readings.
    A trainer or a treadmill steps or ramps to what it is set to, and holds some value most of the time.
    """
    all_starts, all_ends = equal_runs(values)
    sizes = all_ends - all_starts
    repeats = (sizes >= _FROZEN_RECORDS) & (values[all_starts] > 0)
    if not repeats.any():
        return values
    starts = all_starts[repeats]
    held = values[starts]
    before = values[(starts[:, None] - np.arange(_RAMP_RECORDS, 0, -1)).clip(0)]
    changes = np.diff(before)
    was_varying = np.count_nonzero(changes[:, -_LIVELY_RECORDS:], axis=1) >= 2
    same_level = np.abs(before[:, -_LIVELY_RECORDS:].mean(axis=1) - held) < 0.1 * held
    ramped = (held % 5 == 0) & (np.all(changes >= 0, axis=1) | np.all(changes <= 0, axis=1))
    frozen = was_varying & same_level & ~ramped & (sizes[repeats].sum() < 2 / 3 * np.sum(values > 0))
    if cadence is not None:
        pedalling = np.add.reduceat(cadence > 0, all_starts, dtype=np.int64)
        if pedalling.sum() > 0.2 * len(values):
            frozen |= (pedalling < 0.4 * sizes)[repeats]
    repeats[np.flatnonzero(repeats)] = frozen
    return np.where(np.repeat(repeats, sizes), np.nan, values)
