"""Removes altimeter errors: hills that changed neither the athlete's speed nor their heart rate."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...runs import means_between, true_runs
from ...standing import STANDING_M_S
from ..sports import ON_FOOT
from .report import Report, length

_WINDOW_S = 60
_PULSE_LAG_S = 20
_STEEP_M_S = 0.25
"""900 m an hour, which nobody on foot climbs without slowing down or raising their pulse."""
_STEEP_ON_A_BIKE_M_S = 0.5
"""Over 400 W against gravity alone. Real rides take 0.4 m/s for a minute at their usual speed."""
_SLOWER = 0.93
"""In recorded runs, the speed on steep hills was under 0.9 of that nearby, and on false ones over 0.95."""
_HARDER_BPM = 8
"""A steep hill at an unchanged speed raises the pulse by 20 bpm or more."""
_LOWEST_HILL_M = 20
_NEARBY_S = 300
_MOST_SWINGS = 2
"""With more swings than this, and a third of the climb in them, the smaller hills are false too."""

_SWIMMER_M_S = 2.0
_STEEP_GRADE = 0.12
_DRIFT_RANGE_M = 150
"""A greater range of elevation is taken for a mountain, unless the heart rate shows otherwise."""


@dataclass(frozen=True)
class _Readings:
    """The readings of each sample, with NaN for none."""

    rise_m: Floats
    climb_m_s: Floats
    """The mean rate of climb in the minute around the sample."""
    speed_m_s: Floats
    pulse: Floats
    """The heart rate a little later, when it has responded to the effort."""

    def is_slower(self, uphill: Integers | Booleans, level: Integers | Booleans) -> bool:
        """Whether the athlete was clearly slower in the first samples than in the second."""
        return _median(self.speed_m_s[uphill]) < _SLOWER * _median(self.speed_m_s[level])


def without_false_hills(
    channels: dict[str, Floats], seconds: Integers, sports: list[tuple[slice, str | None]], report: Report
) -> dict[str, Floats]:
    """The channels with no elevation during false hills, or with none at all if it drifts throughout.

    `seconds` holds each sample's elapsed second, and `sports` the samples and the sport of each session.
    """
    if "elevation_m" not in channels or "speed_m_s" not in channels:
        return channels
    readings = _readings(channels, seconds)
    false, climb = _swings(readings, _steep_rates(sports, len(seconds))), readings.climb_m_s.clip(0)
    if not any(sport for _, sport in sports) and _drifts_as_in_water(readings):
        cause = "An altimeter drifts like this in open water."
    elif len(true_runs(false)[0]) > _MOST_SWINGS and climb[false].sum() > climb.sum() / 3:
        cause = "The altimeter was probably faulty."
    elif false.any():
        report.say(
            f"Left out altimeter swings with {length(climb[false].sum())} of climb, "
            "which changed neither pace nor heart rate."
        )
        return channels | {"elevation_m": np.where(false, np.nan, channels["elevation_m"])}
    else:
        return channels
    report.say(
        f"Left out the elevation, whose hills nobody could climb at this speed and heart rate. {cause}"
    )
    return {name: values for name, values in channels.items() if name != "elevation_m"}


def _steep_rates(sports: list[tuple[slice, str | None]], count: int) -> Floats:
    """For each sample, the rate of climb that must take effort. It is infinite in sports that have lifts."""
    steep_m_s = np.full(count, np.inf)
    for span, sport in sports:
        if sport is None or sport in ON_FOOT:
            steep_m_s[span] = _STEEP_M_S
        elif sport == "cycling":
            steep_m_s[span] = _STEEP_ON_A_BIKE_M_S
    return steep_m_s


def _readings(channels: dict[str, Floats], seconds: Integers) -> _Readings:
    """Each sample's rise, rate of climb, speed and pulse. Height gained in a pause is no rise."""
    rise = np.append(np.nan_to_num(np.diff(channels["elevation_m"])) * (np.diff(seconds) == 1), 0)
    starts = np.arange(len(rise)) - _WINDOW_S // 2
    pulse = np.full(len(rise), np.nan)
    if "heart_rate" in channels:
        pulse[:-_PULSE_LAG_S] = channels["heart_rate"][_PULSE_LAG_S:]
    return _Readings(rise, means_between(rise, starts, starts + _WINDOW_S), channels["speed_m_s"], pulse)


def _swings(readings: _Readings, steep_m_s: Floats) -> Booleans:
    """Marks each steep climb that took no effort, and the descents that lead into and out of it."""
    false = np.zeros(len(steep_m_s), dtype=np.bool_)
    fall_starts, fall_ends = true_runs(readings.climb_m_s < -steep_m_s / 2)
    for start, end in zip(*true_runs(readings.climb_m_s > steep_m_s / 2), strict=True):
        is_high = readings.rise_m[start:end].sum() >= _LOWEST_HILL_M
        if is_high and _took_no_effort(readings, start, end, steep_m_s[start]):
            adjoining = (fall_ends > start - _WINDOW_S) & (fall_starts < end + _WINDOW_S)
            first, last = fall_starts[adjoining].min(initial=start), fall_ends[adjoining].max(initial=end)
            false[max(0, first - _WINDOW_S // 2) : last + _WINDOW_S // 2] = True
    return false


def _took_no_effort(readings: _Readings, start: int, end: int, steep_m_s: float) -> bool:
    """Whether the climb in the samples [start, end) is steep, at the speed and pulse of the ground nearby."""
    steep = start + np.flatnonzero(readings.climb_m_s[start:end] > steep_m_s)
    nearby = np.arange(max(0, start - _NEARBY_S), min(end + _NEARBY_S, len(readings.pulse)))
    level = nearby[(readings.climb_m_s[nearby] < steep_m_s / 4) & (readings.speed_m_s[nearby] > STANDING_M_S)]
    # On a mountain the descents can be as slow as the climbs, so a few steep seconds prove nothing.
    if len(steep) < (end - start) / 3 or readings.is_slower(steep, level):
        return False
    # In short hill repeats the pulse is still high on the way down, so the foot of the hill counts too.
    at_foot = _median(readings.pulse[max(0, start - _PULSE_LAG_S) : start + 1])
    near_top = _median(readings.pulse[steep[len(steep) // 2 :]])
    return bool(near_top < np.minimum(at_foot, _median(readings.pulse[level])) + _HARDER_BPM)


def _drifts_as_in_water(readings: _Readings) -> bool:
    """Whether an outing at a swimmer's speed has mostly hills that take no effort or that nobody climbs."""
    speed_m_s, rate = _median(readings.speed_m_s[readings.speed_m_s > 0]), readings.climb_m_s
    if not speed_m_s <= _SWIMMER_M_S:
        return False
    steep_m_s = min(_STEEP_M_S, _STEEP_GRADE * speed_m_s)
    steep, level, climb_m = rate > steep_m_s, rate < steep_m_s / 4, rate[rate > 0].sum()
    if steep.sum() < _WINDOW_S / 2 or rate[steep].sum() < climb_m / 3:
        return False
    # The record for a vertical kilometre is 0.58 m/s, at a pulse near the maximum.
    fastest = np.nan_to_num(0.6 * (readings.pulse - 60) / 130, nan=0.6).clip(0.3, 0.6)
    starts = np.arange(len(rate)) - _WINDOW_S
    beyond_anyone = means_between(readings.rise_m, starts, starts + 2 * _WINDOW_S) > fastest
    if rate[beyond_anyone].sum() >= climb_m / 3:
        return True
    if readings.is_slower(steep, level):
        return False
    harder_bpm = _median(readings.pulse[steep]) - _median(readings.pulse[level])
    if np.isnan(harder_bpm):  # Many watches record no heart rate in the water.
        return bool(np.ptp(np.cumsum(readings.rise_m)) < _DRIFT_RANGE_M)
    return harder_bpm < _HARDER_BPM / 2


def _median(values: Floats) -> float:
    """The median of the values that are not NaN, or NaN if there are none."""
    known = values[~np.isnan(values)]
    return float(np.median(known)) if len(known) else np.nan
