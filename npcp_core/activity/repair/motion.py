"""Distance and speed, each from the best source that a recording has."""

import numpy as np

from ...arrays import Floats
from .timeline import Timeline

FASTEST_M_S = 100.0
_EARTH_RADIUS_M = 6_371_009
# A device that finds the satellites again adds all the distance that it missed at once.
_LARGEST_JUMP_M = 2000
_JITTER_M = 100
_SMOOTHING_S = 4


def great_circle_steps(latitude: Floats, longitude: Floats) -> Floats:
    """Metres from each position to the next."""
    north, east = np.radians(latitude), np.radians(longitude)
    haversine = np.sin(np.diff(north) / 2) ** 2
    haversine += np.cos(north[1:]) * np.cos(north[:-1]) * np.sin(np.diff(east) / 2) ** 2
    steps: Floats = 2 * _EARTH_RADIUS_M * np.arcsin(np.sqrt(haversine.clip(0, 1)))
    return steps


def distance_and_speed(
    timeline: Timeline, records: dict[str, Floats], speed: Floats | None
) -> dict[str, Floats]:
    """The channels that can be had from the records and from the measured speed at each second."""
    distance = _from_odometer(timeline, records)
    if distance is None:
        distance = _from_positions(timeline, records)
    if distance is None:
        if speed is None:
            return {}
        return {"speed_m_s": speed, "distance_m": np.append(0, np.nancumsum(speed[:-1]))}
    derived = _speed_over(timeline, distance)
    speed = derived if speed is None else np.where(np.isnan(speed), derived, speed)
    # The distance is NaN only before its first reading and after its last.
    return {"speed_m_s": speed, "distance_m": np.fmax.accumulate(np.nan_to_num(distance))}


def _from_odometer(timeline: Timeline, records: dict[str, Floats]) -> Floats | None:
    if "distance_m" not in records:
        return None
    readings = records["distance_m"]
    # Once under way, a zero stands for no reading.
    known = (readings > 0) | ((readings == 0) & (np.fmax.accumulate(readings) == 0))
    seconds, readings = timeline.record_s[known], readings[known]
    if len(readings) < 3:
        return None
    if readings[0] < FASTEST_M_S * seconds[0]:
        seconds, readings = np.append(0, seconds), np.append(0, readings)
    # The median of three removes a lone wild reading, and leaves rising ones as they are.
    readings[1:-1] = np.median([readings[:-2], readings[1:-1], readings[2:]], axis=0)
    readings[-1] = max(readings[-2:])
    steps = np.diff(readings)
    # Some devices count from zero again at each lap or session.
    steps = np.where(readings[1:] < readings[:-1] / 2, readings[1:], steps)
    steps[(steps < -_JITTER_M) | (steps > _LARGEST_JUMP_M + FASTEST_M_S * np.diff(seconds))] = 0
    return _lay_out(timeline, seconds.astype(np.float64), steps)


def _from_positions(timeline: Timeline, records: dict[str, Floats]) -> Floats | None:
    if "latitude" not in records:
        return None
    known = ~np.isnan(records["latitude"])
    seconds, first = np.unique(timeline.record_s[known], return_index=True)
    steps = great_circle_steps(records["latitude"][known][first], records["longitude"][known][first])
    steps[steps > FASTEST_M_S * np.diff(seconds)] = 0
    return _lay_out(timeline, seconds.astype(np.float64), steps)


def _lay_out(timeline: Timeline, seconds: Floats, steps: Floats) -> Floats | None:
    totals = np.maximum.accumulate(np.append(0, np.cumsum(steps)))
    if totals[-1] <= 0:
        return None
    last = np.diff(seconds, append=np.inf) > 0
    distance = np.interp(timeline.seconds, seconds[last], totals[last], left=np.nan, right=np.nan)
    return distance - float(np.nan_to_num(distance[0]))


def _speed_over(timeline: Timeline, distance: Floats) -> Floats:
    """The mean speed over a few seconds either side, within one stretch between pauses."""
    here, stretch = np.arange(len(distance)), timeline.stretch
    first = np.maximum(here - _SMOOTHING_S, np.searchsorted(stretch, stretch))
    last = np.minimum(here + _SMOOTHING_S, np.searchsorted(stretch, stretch, side="right") - 1)
    speed = (distance[last] - distance[first]) / np.where(last > first, last - first, np.nan)
    return np.where(speed <= FASTEST_M_S, speed, np.nan)
