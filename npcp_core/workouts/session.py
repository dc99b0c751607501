"""What kind of session an activity was, and the sentence that says so."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from statistics import fmean, pstdev
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..settings import Display
from ..training.segments import Segment, SegmentMeter
from ..training.sports import CYCLING, ON_FOOT, legs, noun
from ..units import Units, clock
from .intervals import Intervals, summarise
from .recognise import Workout
from .trace import Measure, measure_of
from .wording import level_words, range_words

Kind = Literal["intervals", "tempo", "fast-finish", "steady", "progression", "hilly", "multisport", "other"]

SHORTEST_TOLD_S = 600
"""A shorter activity has no shape worth naming."""
HILLY_CLIMB = 0.01
HILLY_RANGE_M = 40.0
"""A drifting altimeter can add up to a climb, but not to this much between the lowest and highest point."""
STEADY_SPREAD = 0.07
"""Of the speed or power of its tenths, leaving out the first, which is a warm-up."""
STEADY_REST_SHARE = 0.1
"""A swim's pace leaves out its rests, so with more of them an even pace is no steady swim."""
PROGRESSION_STEP = 0.025
PROGRESSION_GAIN = 0.12
SMALLEST_DRIFT_PERCENT = 2
MOST_LEGS_LISTED = 4

_PARTS = 10
_NAMED = frozenset({*ON_FOOT, *CYCLING, "swimming", "rowing", "cross_country_skiing"})
_TRIATHLON = ["swimming", "cycling", "running"]


@dataclass(frozen=True)
class Session:
    kind: Kind
    summary: str
    """The sentence in metric units."""
    intervals: Intervals | None
    _words: Callable[[Units], str] = field(repr=False, compare=False)
    block: Segment | None = None
    """The one sustained effort of a tempo session or a fast finish."""
    from_laps: bool = False
    """Whether the repetitions or the block start and end at recorded laps."""

    def sentence(self, units: Units) -> str:
        """With no full stop, since it stands as a heading."""
        return self._words(units)


def describe(
    activity: Activity, meter: SegmentMeter, intervals: Intervals | None, workout: Workout | None = None
) -> Session:
    """Names the session from its repetitions, or else from the workout's block, or else as a plain outing."""
    kind: Kind
    block = meter.segment(*workout.block) if workout and workout.block and not intervals else None
    if intervals:
        kind, words = "intervals", partial(summarise, intervals)
    elif block:
        kind, words = _block(activity, meter, block)
    else:
        kind, words = _outing(activity, meter)
    summary = words(Units.for_activity(Display(), activity))
    return Session(kind, summary, intervals, words, block, bool(workout and workout.from_laps))


def _block(activity: Activity, meter: SegmentMeter, block: Segment) -> tuple[Kind, Callable[[Units], str]]:
    whole, measure = meter.segment(0, len(activity)), measure_of(activity)

    def words(units: Units) -> str:
        return f"{_plain_words(block, measure, units, name_runs=False)}, in {_extent(whole, units)}"

    return "tempo", words


def _outing(activity: Activity, meter: SegmentMeter) -> tuple[Kind, Callable[[Units], str]]:
    whole, measure = meter.segment(0, len(activity)), measure_of(activity)
    if len(found := legs(activity)) > 1:
        sports = [meter.segment(leg.start, leg.end) for leg in found if leg.sport != "transition"]
        return "multisport", partial(_legs_words, sports or [whole])
    if not activity.timed or whole.mean(measure) is None:
        return "other", partial(_series_words, whole)
    if whole.duration_s >= SHORTEST_TOLD_S and meter.resting_share(0, whole.end) <= STEADY_REST_SHARE:
        if _is_hilly(activity, whole):
            return "hilly", partial(_hilly_words, whole, measure)
        if ends := _progression(meter, whole, measure):
            return "progression", partial(_progression_words, whole, measure, ends)
        parts = _parts(meter, whole.end, _PARTS)[1:]
        levels = [part.mean(measure) or 0 for part in parts]
        if pstdev(levels) < STEADY_SPREAD * fmean(levels):
            return "steady", partial(_steady_words, whole, measure, _drift_percent(whole, parts))
    return "other", partial(_plain_words, whole, measure)


def _parts(meter: SegmentMeter, end: int, count: int) -> list[Segment]:
    return [meter.segment(end * index // count, end * (index + 1) // count) for index in range(count)]


def _is_hilly(activity: Activity, whole: Segment) -> bool:
    if activity.elevation_m is None or not (whole.climb_m and whole.distance_m):
        return False
    if activity.sport not in {None, "cross_country_skiing", *ON_FOOT, *CYCLING}:
        return False
    low, high = np.nanquantile(activity.elevation_m, [0.02, 0.98])
    return bool(
        whole.climb_m >= max(HILLY_CLIMB * whole.distance_m, 2 * HILLY_RANGE_M)
        and high - low >= HILLY_RANGE_M
    )


def _progression(meter: SegmentMeter, whole: Segment, measure: Measure) -> tuple[Segment, Segment] | None:
    """The first and last quarter, if each is harder than the one before. A cool-down may follow."""
    if measure == "heart-rate" or (measure == "pace" and whole.sport in CYCLING):
        return None

    def level(part: Segment) -> float:
        return (measure == "pace" and part.grade_adjusted_speed_m_s) or part.mean(measure) or 0

    parts = _parts(meter, whole.end, 2 * _PARTS)
    peak = [part for part in parts if level(part) >= (1 - PROGRESSION_STEP) * max(map(level, parts))][-1]
    if peak.end < 0.7 * whole.end:
        return None
    quarters = _parts(meter, peak.end, 4)
    first, last = quarters[0], quarters[-1]
    rises = all(level(other) > (1 + PROGRESSION_STEP) * level(one) > 0 for one, other in pairwise(quarters))
    low, high = first.mean(measure) or 0, last.mean(measure) or 0
    # A start that was slowed by stops is far slower than any jog, or else no easier on the heart.
    gains = high >= (1 + PROGRESSION_GAIN) * low and (measure == "power" or high < 2 * low)
    harder = (last.mean_heart_rate or np.inf) > (first.mean_heart_rate or 0)
    return (first, last) if rises and gains and harder else None


def _drift_percent(whole: Segment, parts: Sequence[Segment]) -> float | None:
    """The decoupling, if heart rate that kept rising accounts for it, and not a cold start or a slowing."""
    drift, pulses = (
        whole.decoupling_percent,
        [part.mean_heart_rate for part in parts[1:] if part.mean_heart_rate],
    )
    # On wheels, speed for each beat follows the wind.
    if drift is None or drift < SMALLEST_DRIFT_PERCENT or whole.sport in CYCLING or len(pulses) < 2:
        return None
    half = len(pulses) // 2
    return drift if 100 * (fmean(pulses[half:]) / fmean(pulses[:half]) - 1) >= drift / 3 else None


def _extent(segment: Segment, units: Units) -> str:
    """Such as "19 km", "5.2 km" or "1500 m", or failing that "45 min" or "1 h 20 min"."""
    length = (segment.distance_m or 0) / units.distance_m
    if length >= 0.1:
        return f"{round(length, 1 if length < 100 and units.distance_m > 1 else 0):g} {units.distance_name}"
    hours, minutes = divmod(round(segment.duration_s / 60), 60)
    if segment.duration_s < 120:
        return f"{segment.duration_s:.0f} s"
    return " ".join(f"{count} {name}" for count, name in ((hours, "h"), (minutes, "min")) if count)


def _plain_words(whole: Segment, measure: Measure, units: Units, *, name_runs: bool = True) -> str:
    named = whole.sport in _NAMED and (name_runs or whole.sport != "running")
    level = level_words(whole.mean(measure), measure, units)
    return (
        _extent(whole, units) + (f" {noun(whole.sport)}" if named else "") + (f" at {level}" if level else "")
    )


def _steady_words(whole: Segment, measure: Measure, drift: float | None, units: Units) -> str:
    words = f"Steady {_plain_words(whole, measure, units, name_runs=False)}"
    return f"{words}; heart rate drifted {drift:.0f}%" if drift else words


def _hilly_words(whole: Segment, measure: Measure, units: Units) -> str:
    return f"Hilly {_plain_words(whole, measure, units)}, climbing {units.height(whole.climb_m)}"


def _progression_words(whole: Segment, measure: Measure, ends: tuple[Segment, Segment], units: Units) -> str:
    first, last = (each.mean(measure) for each in ends)
    return f"Progression over {_extent(whole, units)}, from {range_words(first, last, measure, units)}"


def _legs_words(sports: Sequence[Segment], units: Units) -> str:
    if len(sports) > MOST_LEGS_LISTED:
        names = ", ".join(dict.fromkeys(noun(each.sport) for each in sports))
        return f"{len(sports)} legs ({names}) in {clock(sports[-1].end_s - sports[0].start_s)}"
    words = ", ".join(
        f"{_extent(each, units.in_leg(each.sport))} {noun(each.sport)}"
        + (f" in {clock(each.duration_s)}" if each.distance_m else "")
        for each in sports
    )
    return f"Triathlon: {words}" if [each.sport for each in sports] == _TRIATHLON else words


def _series_words(whole: Segment, units: Units) -> str:
    count = whole.end - whole.start
    extent = _extent(whole, units) if units.timed else f"{count:,} reading{'s' * (count > 1)}"
    if whole.mean_value is not None:
        return f"{extent}, with a mean of {whole.mean_value:.4g}"
    return f"{extent}, with a mean of {whole.mean_heart_rate:.0f} bpm" if whole.mean_heart_rate else extent
