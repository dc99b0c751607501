"""What the heart-rate model is given: one leg's readings, averaged over equal steps of elapsed time."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..activity.model import Activity
from ..arrays import Booleans, Floats, Integers
from ..training.progress import calibrated_speed_m_s
from ..training.segments import SegmentMeter
from ..training.signals import coverage
from ..training.sports import CYCLING, Leg, on_foot
from ..training.stops import SHORTEST_STOP_S, moving, travelled_in_gap
from ..training.trend import rises

Output = Literal["pace", "power"]

SHORTEST_STEP_S = 5
MOST_STEPS = 1500
"""A longer activity gets longer steps, which bounds the time that a fit takes."""
LONGEST_PAUSE_S = 900
"""Heart rate has settled by then, so a longer pause counts as this long."""
RECOVERY_S = 75
"""Heart rate takes about this long to follow a change of pace, or to come back after a break."""
RUNNING_STEPS = 140
"""Fewer steps a minute than this is walking."""
_SAME_CADENCE = 0.98
_CRAWL = 0.6
WALKING_M_S = 2.0
_WALKING_SHARE = 0.75
"""In a run, a speed under both WALKING_M_S and this share of the usual is a walk, if the cadence agrees."""
_HIKING_GRADE = 0.08
"""Walking on ground this steep is no break."""
_HIGHEST_OUTPUT = 4.0
"""An output above this multiple of the usual is a spike, or more than a heart can follow."""
_JUMP_STEPS, _JUMP_M_S = 5, 0.12
_CLIMB_RATES_M_S = (-0.5, 0.5)
"""Few athletes climb faster, and a faster descent makes nothing easier."""
_LEAST_COVERAGE = 0.5
_WITHOUT_HILLS = frozenset({"swimming", "rowing"})


@dataclass(frozen=True, eq=False)
class Inputs:
    """Each array has one value for each step, except where it says otherwise. A pause counts as standing."""

    leg: Leg
    step_s: int
    clock_s: Integers
    """For each sample of the leg, its time since the leg's start, with long pauses shortened."""
    heart_rate: Floats
    """NaN where there is no reading to trust."""
    moving: Floats
    """The share of the step spent moving."""
    output: Output | None
    """What measures the athlete's work: power on a bicycle, else speed, or whichever the file has."""
    level: Floats
    """The output while moving, in m/s or W. It is the usual level where the athlete stands."""
    usual_level: float
    walking: Booleans
    """Whether the athlete walks in what is otherwise a run."""
    climb_m_s: Floats | None
    """The rate of climb, negative downhill. None where the file has no elevation."""

    def __len__(self) -> int:
        return len(self.moving)

    @property
    def by_power(self) -> bool:
        return self.output == "power"

    def steps(self, seconds: float) -> int:
        """The number of steps, at least one, that comes nearest to this duration."""
        return max(1, round(seconds / self.step_s))

    def sample_at(self, step: int) -> int:
        """The index in the activity of the first sample in or after this step."""
        return self.leg.start + int(np.searchsorted(self.clock_s, step * self.step_s))

    def step_at(self, sample: int) -> int:
        """The step that holds this sample of the activity, or the nearest one in the leg."""
        steps, index = self._step_of_sample, sample - self.leg.start
        return steps[0 if index < 0 else index if index < len(steps) else -1]

    @cached_property
    def _step_of_sample(self) -> list[int]:
        """The step of each sample, as a list, which is much quicker than an array to read one at a time."""
        steps: list[int] = (self.clock_s // self.step_s).tolist()
        return steps

    def recent(self, values: Floats) -> Floats:
        """For each step, the mean of the values over the RECOVERY_S that end with it."""
        width = self.steps(RECOVERY_S)
        return np.convolve(values, np.full(width, 1 / width))[: len(values)]

    def breaks(self, start: int, end: int) -> list[int]:
        """The first sample of each stop or walk that reaches into the samples [start, end)."""
        first, last = self.step_at(start) - self.steps(SHORTEST_STOP_S), self.step_at(end - 1)
        return [self.sample_at(each) for each, over in self._break_steps if over > first and each <= last]

    @cached_property
    def _break_steps(self) -> list[tuple[int, int]]:
        """The steps [start, end) of each break. A walk that leads into a stop is one with it."""
        balance_s = np.cumsum((2 * np.maximum(1 - self.moving, self.walking) - 1) * self.step_s)
        return rises(np.append(0.0, balance_s), SHORTEST_STOP_S)

    def for_samples(self, values: Floats) -> Floats:
        """Interpolate values of the steps at each sample of the leg."""
        return np.interp(self.clock_s, (np.arange(len(self)) + 0.5) * self.step_s - 0.5, values)


def gather_inputs(activity: Activity, meter: SegmentMeter, leg: Leg) -> Inputs:
    """Average one leg of an activity that has times and a heart rate."""
    assert activity.heart_rate is not None
    own = slice(leg.start, leg.end)
    gaps_s = np.diff(activity.time_s[own], append=activity.time_s[leg.end - 1] + 1)
    spans_s = np.minimum(gaps_s, LONGEST_PAUSE_S)
    clock_s = np.cumsum(spans_s) - spans_s
    step_s = max(SHORTEST_STEP_S, math.ceil((clock_s[-1] + 1) / MOST_STEPS))
    edges_s = np.arange(0, clock_s[-1] + 1 + step_s, step_s)
    # Where the recording has a gap but the athlete went on, the last sample stands for the whole gap.
    held_s = np.where(travelled_in_gap(activity)[own], spans_s, 1)
    knots_s = np.column_stack((clock_s, clock_s + held_s)).ravel()

    def totals(values: Floats) -> Floats:
        """The sum over time of the samples' values in each step, with NaN counted as 0."""
        sums = np.cumsum(np.nan_to_num(values) * held_s)
        at_edges: Floats = np.interp(edges_s, knots_s, np.repeat(np.append(0.0, sums), 2)[1:-1])
        return np.diff(at_edges)

    def means(values: Floats) -> Floats:
        """The mean of the samples' values in each step, or NaN for a step with no reading."""
        seconds = totals(np.isfinite(values).astype(np.float64))
        return totals(values) / np.where(seconds > 0, seconds, np.nan)

    heart_rate = activity.heart_rate.copy()
    for start, end in meter.cadence_locks:
        heart_rate[start:end] = np.nan
    is_moving, speed = moving(activity)[own], _trusted_speed_m_s(activity)
    output = _choose_output(activity, leg)
    readings = {"pace": speed, "power": activity.power_w, None: None}[output]
    level = means(np.where(is_moving, np.nan if readings is None else readings[own], np.nan))
    known = level[level > 0]
    usual_level = float(np.median(known)) if len(known) else 1.0
    climb_m_s = None
    if meter.terrain and speed is not None and leg.sport not in _WITHOUT_HILLS:
        climb_m_s = _without_jumps(totals(np.where(is_moving, meter.terrain.rise_m[own], 0.0)) / step_s)
    cadence = means(np.full(len(clock_s), np.nan) if activity.cadence is None else activity.cadence[own])
    is_slow = level < min(WALKING_M_S, _WALKING_SHARE * usual_level)
    if climb_m_s is not None:
        is_slow &= np.abs(climb_m_s) < _HIKING_GRADE * level
    return Inputs(
        leg=leg,
        step_s=step_s,
        clock_s=clock_s,
        heart_rate=means(heart_rate[own]),
        moving=totals(is_moving.astype(np.float64)) / np.diff(np.minimum(edges_s, clock_s[-1] + 1)),
        output=output if len(known) else None,
        level=np.where(np.isnan(level), usual_level, np.minimum(level, _HIGHEST_OUTPUT * usual_level)),
        usual_level=usual_level,
        walking=is_slow & ~(cadence >= RUNNING_STEPS) & (leg.sport == "running" and output == "pace"),
        climb_m_s=climb_m_s,
    )


def _trusted_speed_m_s(activity: Activity) -> Floats | None:
    """The speed readings, with the usual speed in place of a crawl at the usual running cadence.

    That combination is a lost position, as in a tunnel or between tall buildings.
    """
    speed, cadence = calibrated_speed_m_s(activity), activity.cadence
    if speed is None or cadence is None:
        return speed
    running = on_foot(activity) & (cadence >= RUNNING_STEPS) & np.isfinite(speed)
    if not running.any():
        return speed
    usual_m_s, usual_steps = np.median(speed[running]), np.median(cadence[running])
    lost = running & (cadence >= _SAME_CADENCE * usual_steps) & (speed < _CRAWL * usual_m_s)
    return np.where(lost, usual_m_s, speed)


def _without_jumps(climb_m_s: Floats) -> Floats:
    """Limit each rate of climb to near the median of its neighbours, since an altimeter can jump."""
    windows = sliding_window_view(np.pad(climb_m_s, _JUMP_STEPS, mode="edge"), 2 * _JUMP_STEPS + 1)
    usual = np.median(windows, axis=1)
    return np.clip(np.clip(climb_m_s, usual - _JUMP_M_S, usual + _JUMP_M_S), *_CLIMB_RATES_M_S)


def _choose_output(activity: Activity, leg: Leg) -> Output | None:
    """The channel that best measures the work. A rider's speed says little; running power repeats pace."""
    order: tuple[Output, ...] = ("power", "pace") if leg.sport in {*CYCLING, "rowing"} else ("pace", "power")
    own = slice(leg.start, leg.end)
    return next((each for each in order if coverage(activity, each, own) >= _LEAST_COVERAGE), None)
