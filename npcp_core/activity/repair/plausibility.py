"""Removes or reports speeds and rates of climb that no athlete reaches."""

from typing import NamedTuple

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...runs import mask_of, means_between, sums_between, true_runs
from ...units import clock
from ..sports import ON_FOOT
from .report import Report, length


class _Fastest(NamedTuple):
    """Speeds in m/s, somewhat above the world's best."""

    sprint: float
    for_ten_minutes: float


_FASTEST = {
    **dict.fromkeys(ON_FOOT - {"transition", "golf"}, _Fastest(12.5, 7.2)),
    "rowing": _Fastest(8.0, 6.8),
    "swimming": _Fastest(4.0, 2.6),  # A current helps.
    "cycling": _Fastest(40.0, 25.0),
}
_SUSTAINED_S = 600
_MOST_MENDED_SHARE = 0.1

_CLIMB_WINDOW_S = 30
_FASTEST_CLIMB_M_S = 1.2
"""For half a minute, on stairs. On wheels or skis a fifth of the speed is added, for the run-up."""
_LIFT_S = 90
"""A longer climb at such a rate is a lift or a flight. It is kept in the sports that have those."""


def possible_channels(
    channels: dict[str, Floats], seconds: Integers, sports: list[tuple[slice, str | None]], report: Report
) -> dict[str, Floats]:
    """The channels with NaN for speeds and climbs that no athlete reaches in the sport of their session.

    `seconds` holds each sample's elapsed second, and `sports` the samples and the sport of each session.
    """
    channels = dict(channels)
    if "speed_m_s" in channels:
        channels["speed_m_s"] = _possible_speed(channels["speed_m_s"], sports, report)
    if "elevation_m" not in channels:
        return channels
    elevation, speed = channels["elevation_m"], channels.get("speed_m_s", np.full(len(seconds), np.nan))
    rise = np.append(np.nan_to_num(np.diff(elevation)) * (np.diff(seconds) == 1), 0)
    if (false := _too_steep(rise, speed, sports)).any():
        climb = length(rise[false].sum())
        report.say(
            f"Left out {climb} of climb in {clock(false.sum())}, which is faster than any athlete climbs."
        )
        channels["elevation_m"] = np.where(np.append(False, false[:-1]), np.nan, elevation)
    return channels


def _possible_speed(speed: Floats, sports: list[tuple[slice, str | None]], report: Report) -> Floats:
    """Blanks brief spikes of speed. Where much of a session is too fast, that is only reported."""
    spikes = np.zeros(len(speed), dtype=np.bool_)
    sustained = 0.0
    for span, sport in sports:
        own = speed[span]
        if sport not in _FASTEST or not np.any(own > 0):
            continue
        too_fast = own > _FASTEST[sport].sprint
        if too_fast.sum() <= _MOST_MENDED_SHARE * np.sum(own > 0):
            spikes[span] = too_fast
        starts = np.arange(max(1, len(own) - _SUSTAINED_S))
        best = np.nanmax(
            np.append(means_between(np.where(spikes[span], 0, own), starts, starts + _SUSTAINED_S), 0)
        )
        limit = _FASTEST[sport].for_ten_minutes if len(own) >= _SUSTAINED_S else _FASTEST[sport].sprint
        if best > limit or too_fast.sum() > spikes[span].sum():
            sustained = max(sustained, float(np.median(own[own > limit])))
    if sustained:
        report.say(
            f"The speed stays at about {3.6 * sustained:.0f} km/h, which nobody keeps up in this sport. "
            "Check the sport, the file's units, and whether the recording ran on in a vehicle."
        )
    if spikes.sum() > _CLIMB_WINDOW_S:
        report.say(
            f"The speed is faster than anyone goes in this sport for {clock(spikes.sum())}, and was left out "
            f"there. The distance still includes those {length(speed[spikes].sum())}."
        )
    elif spikes.any():
        report.say(f"Left out brief spikes in speed of up to {3.6 * speed[spikes].max():.0f} km/h.")
    return np.where(spikes, np.nan, speed)


def _too_steep(rise: Floats, speed: Floats, sports: list[tuple[slice, str | None]]) -> Booleans:
    """Marks the samples that gain height faster than anyone climbs, except on the lifts of other sports."""
    starts = np.arange(len(rise))
    ends = (starts + _CLIMB_WINDOW_S).clip(max=len(rise))
    limit = _FASTEST_CLIMB_M_S + 0.2 * np.nan_to_num(means_between(speed, starts, ends), nan=3)
    rate = sums_between(rise, starts, ends) / _CLIMB_WINDOW_S
    own_power = np.zeros(len(rise), dtype=np.bool_)
    for span, sport in sports:
        own_power[span] = sport in _FASTEST
    false = np.zeros(len(rise), dtype=np.bool_)
    fast = rate > _FASTEST_CLIMB_M_S
    for start, end in zip(*true_runs(mask_of(starts[fast], ends[fast], len(rise))), strict=True):
        # The windows reach past the climb at both ends.
        first, last = start + np.flatnonzero(rise[start:end] > _FASTEST_CLIMB_M_S / 2)[[0, -1]]
        if np.any(rate[start:end] > limit[start:end]) and (own_power[start] or last - first < _LIFT_S):
            false[first : last + 1] = True
    return false
