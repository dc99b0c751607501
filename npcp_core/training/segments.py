"""The figures of any stretch of an activity."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from ..activity.model import Activity
from .cadence_lock import find_cadence_locks
from .progress import moving_progress_m_s, progress_m_s, resting_in_water
from .running_sums import RunningSum
from .sports import CYCLING, MULTISPORT, WALKING, during, legs, on_foot
from .terrain import SHORTEST_GRADE_M, grade_adjusted, measure_terrain, steps
from .zones import Zones

DECOUPLING_SHORTEST_S = 20 * 60
_STEADY_PARTS = 20
_STEADY_SPREAD = 0.10
_STEADY_COVERAGE = 0.9
_STEADY_GRADE = 0.01
_LOCKED_SHARE = 0.25
_LEAST_POWER_SHARE = 0.1
"""The share of a segment that must have power. A rower's last stroke or two are not the power of a rest."""
_LEAST_SWUM_SHARE = 0.1
"""The share of a segment that must be swum for it to have a pace. A rest may hold a length's last stroke."""
_MEANS = {"heart-rate": "mean_heart_rate", "pace": "speed_m_s", "power": "power_w", "series": "mean_value"}


@dataclass(frozen=True)
class Segment:
    """The samples [start, end) and their figures, which are None where the file does not give them."""

    start: int
    end: int
    start_s: float
    end_s: float
    duration_s: float
    """Recorded time, without pauses."""
    distance_m: float | None
    mean_heart_rate: float | None
    zone: int | None
    """An index into `Zones.zones`."""
    speed_m_s: float | None
    grade_adjusted_speed_m_s: float | None
    climb_m: float | None
    descent_m: float | None
    grade: float | None
    """Net rise over distance: 0.06 is 6% uphill."""
    power_w: float | None
    cadence: float | None
    decoupling_percent: float | None
    cadence_lock: bool
    mean_value: float | None
    """The mean of a plain series."""
    sport: str | None
    """The sport of its leg, or "multisport" if it spans several."""

    @property
    def middle(self) -> int:
        """The sample halfway through."""
        return (self.start + self.end) // 2

    def mean(self, signal: str) -> float | None:
        """The mean of the channel that goes by this name as a signal."""
        return getattr(self, _MEANS[signal]) if signal in _MEANS else None


class SegmentMeter:
    """Measures stretches of one activity. Segmentations share most segments, so each is cached."""

    def __init__(self, activity: Activity, zones: Zones) -> None:
        self._activity = activity
        self._zones = zones
        self._measured: dict[tuple[int, int], Segment] = {}
        self._legs = legs(activity)
        self._leg_ends = [leg.end for leg in self._legs]
        self.cadence_locks = find_cadence_locks(activity)
        locked = np.zeros(len(activity), dtype=np.bool_)
        for start, end in self.cadence_locks:
            locked[start:end] = True
        self._locked = RunningSum(locked if self.cadence_locks else None)

        speed, distance, cadence = progress_m_s(activity), activity.distance_m, activity.cadence
        self._heart_rate = RunningSum(activity.heart_rate)
        self._speed = RunningSum(speed)
        self._resting = RunningSum(resting_in_water(activity, speed))
        self._moving_speed = RunningSum(moving_progress_m_s(activity, speed))
        self._power = RunningSum(activity.power_w)
        # As on a watch, standing and freewheeling do not lower the mean cadence.
        self._cadence = RunningSum(None if cadence is None else np.where(cadence > 0, cadence, np.nan))

        self.terrain = terrain = measure_terrain(activity)
        self._rise = RunningSum(terrain.rise_m if terrain else None)
        self._climb = RunningSum(terrain.climb_m if terrain else None)
        self._descent = RunningSum(terrain.descent_m if terrain else None)
        ground = adjusted = None
        if terrain and terrain.grade is not None and distance is not None:
            ground = np.where(np.isnan(terrain.grade), np.nan, steps(activity, distance))
            if speed is not None:
                adjusted = np.where(
                    on_foot(activity), grade_adjusted(speed, terrain.grade, during(activity, WALKING)), np.nan
                )
        self._ground = RunningSum(ground)
        self._adjusted = RunningSum(adjusted)
        self.has_grade_adjusted_speed = self._adjusted.count(0, len(activity)) > 0

    def segment(self, start: int, end: int) -> Segment:
        """The figures of the samples [start, end)."""
        if (start, end) not in self._measured:
            self._measured[start, end] = self._measure(start, end)
        return self._measured[start, end]

    def heart_rate_s(self, segment: Segment) -> float:
        """The part of a segment's duration that has a heart rate."""
        last = segment.end - 1
        last_s = self._heart_rate.count(last, segment.end) * self._activity.duration_s(last, segment.end)
        return self._heart_rate.count(segment.start, last) + last_s

    def moving_speed_m_s(self, start: int, end: int) -> float | None:
        """The mean speed without the time spent standing."""
        return self._moving_speed.mean(start, end)

    def highest_mean(self, signal: str, length: int) -> float | None:
        """The highest mean of "pace", "power" or "heart-rate" over any `length` samples in a row."""
        sums = {"pace": self._speed, "power": self._power, "heart-rate": self._heart_rate}[signal]
        return sums.highest_mean(length)

    def resting_share(self, start: int, end: int) -> float:
        """The share of the stretch that a swimmer spent at rest. It is 0 in any other sport."""
        return (self._resting.total(start, end) or 0) / max(1, self._speed.count(start, end))

    def _measure(self, start: int, end: int) -> Segment:
        """Work out all the figures of the samples [start, end), without the cache."""
        activity = self._activity
        heart_rate = self._heart_rate.mean(start, end)
        mostly_on_foot = self._adjusted.count(start, end) >= 0.9 * self._speed.count(start, end)
        powered = self._power.count(start, end) >= _LEAST_POWER_SHARE * (end - start)
        return Segment(
            start=start,
            end=end,
            start_s=float(activity.time_s[start]),
            end_s=activity.end_s(end),
            duration_s=activity.duration_s(start, end),
            distance_m=self._distance(start, end),
            mean_heart_rate=heart_rate,
            zone=None if heart_rate is None else self._zones.index(heart_rate),
            speed_m_s=self._pace(start, end),
            grade_adjusted_speed_m_s=self._adjusted.mean(start, end) if mostly_on_foot else None,
            climb_m=self._climb.total(start, end),
            descent_m=self._descent.total(start, end),
            grade=self._grade(start, end),
            power_w=self._power.mean(start, end) if powered else None,
            cadence=self._cadence.mean(start, end),
            decoupling_percent=self._decoupling(start, end),
            cadence_lock=(self._locked.mean(start, end) or 0) >= _LOCKED_SHARE,
            mean_value=self._mean_value(start, end),
            sport=self._sport(start, end),
        )

    def _pace(self, start: int, end: int) -> float | None:
        """The mean speed of the stretch. In a swim it leaves out the rests, as swimmers do."""
        speed, swum = self._speed.mean(start, end), 1 - self.resting_share(start, end)
        return speed / swum if speed and swum >= _LEAST_SWUM_SHARE else speed

    def _sport(self, start: int, end: int) -> str | None:
        """The sport of the leg that holds the stretch, or "multisport" if it spans several."""
        leg = self._legs[bisect_right(self._leg_ends, start)]
        return leg.sport if end <= leg.end else MULTISPORT

    def _distance(self, start: int, end: int) -> float | None:
        """The metres covered in the samples [start, end), or None if the activity has no distance."""
        distance = self._activity.distance_m
        return None if distance is None else float(distance[min(end, len(distance) - 1)] - distance[start])

    def _grade(self, start: int, end: int) -> float | None:
        """The net rise over the distance. None over too little ground to measure it."""
        rise, ground = self._rise.total(start, end), self._ground.total(start, end)
        return None if rise is None or ground is None or ground < SHORTEST_GRADE_M else rise / ground

    def _mean_value(self, start: int, end: int) -> float | None:
        """The mean of a plain series over the samples [start, end), or None if it has no value there."""
        # A series has any scale, and one huge value in a running sum would make all later means imprecise.
        if self._activity.series is None:
            return None
        values = self._activity.series[start:end]
        known = values[~np.isnan(values)]
        return float(known.mean()) if len(known) else None

    def _decoupling(self, start: int, end: int) -> float | None:
        """The percentage by which the output per beat falls between the halves of a long, steady stretch.

        The output is power on a ride that has it, since wind and hills change the speed. Else it is speed.
        """
        is_powered = self._sport(start, end) in CYCLING and bool(self._power.total(start, end))
        output = self._power if is_powered else self._speed
        if end - start < DECOUPLING_SHORTEST_S or not self._is_steady(output, start, end):
            return None
        middle = (start + end) // 2
        first, second = self._efficiency(output, start, middle), self._efficiency(output, middle, end)
        return 100 * (first - second) / first if first and second else None

    def _efficiency(self, output: RunningSum, start: int, end: int) -> float | None:
        """The mean speed or power over the mean heart rate."""
        mean, heart_rate = output.mean(start, end), self._heart_rate.mean(start, end)
        return mean / heart_rate if mean and heart_rate else None

    def _is_steady(self, output: RunningSum, start: int, end: int) -> bool:
        """Whether a drift between the halves can be put down to the athlete, not the route or the sensor."""
        if self._sport(start, end) == MULTISPORT:
            return False
        elapsed_s = self._activity.end_s(end) - self._activity.time_s[start]
        covered_s = min(self._heart_rate.count(start, end), output.count(start, end))
        if covered_s < _STEADY_COVERAGE * elapsed_s or self._locked.total(start, end):
            return False
        middle = (start + end) // 2
        grade_change = abs((self._grade(start, middle) or 0) - (self._grade(middle, end) or 0))
        if output is self._speed and grade_change > _STEADY_GRADE:
            return False
        edges = [start + (end - start) * part // _STEADY_PARTS for part in range(_STEADY_PARTS + 1)]
        means = np.array([mean or 0 for mean in map(output.mean, edges, edges[1:])])
        return bool(means.std() <= _STEADY_SPREAD * means.mean())
