"""Decides what kind of session an activity was, and writes the sentence that says so."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from statistics import fmean, median, pstdev
from typing import Literal

import numpy as np

from ..activity.model import Activity
from ..phrases import counted
from ..settings import Display
from ..standing import STANDING_M_S
from ..training.outing import SHORTEST_SHAPED_S, extent_words, level_words, outing_words
from ..training.segments import Segment, SegmentMeter
from ..training.sports import CYCLING, ON_FOOT, legs, noun
from ..units import Units, clock, plain_number, rough_duration
from .effort import SMALLEST_CONTRAST
from .intervals import Intervals, run_walk_words, strides_words, summarise
from .recognise import Workout
from .trace import WALKING_M_S, Measure, measure_of
from .vetoes import LONGEST_STRIDE_S, PROGRESSION_STEP, rises_throughout
from .wording import listing, range_words

Kind = Literal["intervals", "tempo", "fast-finish", "steady", "progression", "hilly", "multisport", "other"]
_Words = Callable[[Units], str]

FINISH_SHARE = 0.2
"""A block is a fast finish if it is shorter than what precedes it, and at most this share of that follows."""
SHORTEST_EASY_RUN_S = 1200
"""Short repetitions after this much running are the strides of an easy run, and not its main set."""
MOST_STRIDES = 10
FASTEST_RUN_WALK_M_S = 2.9
"""5:45 a kilometre. Faster running between walks is an interval session with no warm-up."""
LONG_RUN_S = 4500
"""A run this long is known by its distance, and not by its walk breaks."""
HILLY_CLIMB = 0.01
HILLY_RANGE_M = 40.0
"""A drifting altimeter can add up to a climb, but not to this much between the lowest and highest point."""
STEADY_SPREAD = 0.07
"""The most that speed or power varies over a steady outing's tenths, leaving out the first as a warm-up."""
STEADY_REST_SHARE = 0.1
"""A swim's pace leaves out its rests, so a swim with more rest than this is not steady at any pace."""
PROGRESSION_GAIN = 0.12
MOST_LEGS_LISTED = 4

_PARTS = 10
_TRIATHLON = ["swimming", "cycling", "running"]


@dataclass(frozen=True)
class Session:
    """What an activity was: its kind, its sentence, and its repetitions or its block."""

    kind: Kind
    summary: str
    """The sentence in metric units."""
    intervals: Intervals | None
    _words: _Words = field(repr=False, compare=False)
    block: Segment | None = None
    """The one sustained effort of a tempo session or a fast finish."""
    from_laps: bool = False
    """Whether the repetitions or the block start and end at recorded laps."""

    def sentence(self, units: Units) -> str:
        """Returns the sentence in these units. It has no full stop, since it stands as a heading."""
        return self._words(units)


def describe(
    activity: Activity, meter: SegmentMeter, intervals: Intervals | None, workout: Workout
) -> Session:
    """Names the session from its repetitions, or else from the workout's block, or else as a plain outing."""
    kind: Kind
    block = meter.segment(*workout.block) if workout.block and not intervals else None
    if intervals:
        kind, words = "intervals", _name_intervals(activity, meter, intervals)
    elif block:
        kind, words = _name_block(activity, meter, block)
    else:
        kind, words = _name_outing(activity, meter)
    summary = words(Units.for_activity(Display(), activity))
    return Session(kind, summary, intervals, words, block, workout.from_laps)


def _name_intervals(activity: Activity, meter: SegmentMeter, intervals: Intervals) -> _Words:
    """Chooses the wording of an easy run with strides, of running and walking, or of other repetitions."""
    repetitions, whole = intervals.repetitions, meter.segment(0, len(activity))
    if activity.sport not in ON_FOOT or intervals.measure != "pace" or len(repetitions) < 3:
        return partial(summarise, intervals)
    before_s, after_s = repetitions[0].start, whole.end - repetitions[-1].end
    if (
        before_s >= SHORTEST_EASY_RUN_S
        and len(repetitions) <= MOST_STRIDES
        and len(intervals.sets) == 1
        and max(one.duration_s for one in repetitions) <= LONGEST_STRIDE_S
        and not intervals.uphill
    ):
        easy, link = (meter.segment(0, before_s), ", then") if after_s < before_s / 3 else (whole, " with")
        # Heart rate above the two lowest zones contradicts "easy".
        name = (
            "Easy {}" if meter.segment(0, before_s).zone in (None, 0, 1) else f"{{}} {noun(activity.sport)}"
        )
        return lambda units: (
            f"{name.format(extent_words(easy, units))}{link} {strides_words(intervals, units)}"
        )
    if not _is_run_and_walk(meter, intervals):
        return partial(summarise, intervals)
    is_hilly = _is_hilly(activity, whole)
    if is_hilly or whole.duration_s >= LONG_RUN_S:
        outing = partial(outing_words, "hilly" if is_hilly else "other", activity, meter, "pace")
        return lambda units: f"{outing(units)}; {len(repetitions) - 1} walk breaks"
    return partial(run_walk_words, intervals)


def _is_run_and_walk(meter: SegmentMeter, intervals: Intervals) -> bool:
    """Whether the rests are walks, and the repetitions are ordinary running and no harder work.

    They are if the athlete ran as fast before them, or else ran them slowly or at no set length.
    """
    repetitions = intervals.repetitions
    gaps = [(one.end, other.start) for one, other in pairwise(repetitions)]
    between = median((start < end and meter.segment(start, end).speed_m_s) or 0 for start, end in gaps)
    speed, before_s = median(one.speed_m_s or 0 for one in repetitions), repetitions[0].start
    if intervals.uphill or not STANDING_M_S < between < WALKING_M_S < speed:
        return False
    warm_up = (before_s > LONGEST_STRIDE_S and meter.segment(0, before_s).speed_m_s) or 0
    if warm_up > WALKING_M_S:
        return warm_up > (1 - SMALLEST_CONTRAST) * speed
    return speed < FASTEST_RUN_WALK_M_S or not listing(intervals.sets, repetitions)


def _name_block(activity: Activity, meter: SegmentMeter, block: Segment) -> tuple[Kind, _Words]:
    """Tells a fast finish from a tempo, and words it: "6 km at 4:33 /km, in a 12 km run"."""
    whole, measure = meter.segment(0, len(activity)), measure_of(activity)
    is_finish = block.duration_s < block.start and whole.end - block.end <= FINISH_SHARE * block.start

    def words(units: Units) -> str:
        level = level_words(block.mean(measure), measure, units)
        # Power and heart rate are held for a time, and a pace for a distance.
        length = extent_words(block, units) if measure == "pace" else rough_duration(block.duration_s)
        effort = length + (f" at {level}" if level else "")
        outing = f"{extent_words(whole, units)} {noun(whole.sport)}"
        if is_finish:
            return f"{outing} with a fast finish: {effort}"
        return effort if block == whole else f"{effort}, in {_article(outing)} {outing}"

    return "fast-finish" if is_finish else "tempo", words


def _article(words: str) -> str:
    """Returns "a" or "an" for words that start with a number: "an 8 km run", "an 11.5 km run"."""
    whole = words.split()[0].partition(".")[0]
    return "an" if whole.startswith("8") or whole in ("11", "18") else "a"


def _name_outing(activity: Activity, meter: SegmentMeter) -> tuple[Kind, _Words]:
    """Decides the kind of an activity that has neither repetitions nor a block, and chooses its wording."""
    whole, measure = meter.segment(0, len(activity)), measure_of(activity)
    if len(found := legs(activity)) > 1:
        sports = [meter.segment(leg.start, leg.end) for leg in found if leg.sport != "transition"]
        return "multisport", partial(_legs_words, sports or [whole])
    if not activity.timed or whole.mean(measure) is None:
        return "other", partial(_series_words, activity, whole)
    kind: Literal["steady", "hilly", "other"] = "other"
    if whole.duration_s >= SHORTEST_SHAPED_S and meter.resting_share(0, whole.end) <= STEADY_REST_SHARE:
        levels = [part.mean(measure) or 0 for part in _equal_parts(meter, whole.end, _PARTS)[1:]]
        if _is_hilly(activity, whole):
            kind = "hilly"
        elif ends := _progression_ends(meter, whole, measure):
            return "progression", partial(_progression_words, whole, measure, ends)
        elif pstdev(levels) < STEADY_SPREAD * fmean(levels):
            kind = "steady"
    return kind, partial(outing_words, kind, activity, meter, measure)


def _equal_parts(meter: SegmentMeter, end: int, count: int) -> list[Segment]:
    """Measures the samples before `end` in so many parts of equal duration."""
    return [meter.segment(end * index // count, end * (index + 1) // count) for index in range(count)]


def _is_hilly(activity: Activity, whole: Segment) -> bool:
    """Whether an outing on land climbs much for its distance, and over a real range of height."""
    if activity.elevation_m is None or not (whole.climb_m and whole.distance_m):
        return False
    if activity.sport not in {None, "cross_country_skiing", *ON_FOOT, *CYCLING}:
        return False
    low, high = np.nanquantile(activity.elevation_m, [0.02, 0.98])
    return bool(
        whole.climb_m >= max(HILLY_CLIMB * whole.distance_m, 2 * HILLY_RANGE_M)
        and high - low >= HILLY_RANGE_M
    )


def _progression_ends(
    meter: SegmentMeter, whole: Segment, measure: Measure
) -> tuple[Segment, Segment] | None:
    """Returns the first and last quarter if each quarter is harder than the last. A cool-down may follow."""
    if measure == "heart-rate" or (measure == "pace" and whole.sport in CYCLING):
        return None

    def level(part: Segment) -> float:
        return (measure == "pace" and part.grade_adjusted_speed_m_s) or part.mean(measure) or 0

    parts = _equal_parts(meter, whole.end, 2 * _PARTS)
    peak = [part for part in parts if level(part) >= (1 - PROGRESSION_STEP) * max(map(level, parts))][-1]
    if peak.end < 0.7 * whole.end:
        return None
    quarters = _equal_parts(meter, peak.end, 4)
    first, last = quarters[0], quarters[-1]
    rises = rises_throughout([level(quarter) for quarter in quarters])
    low, high = first.mean(measure) or 0, last.mean(measure) or 0
    # A start that was slowed by stops is far slower than any jog, or else no easier on the heart.
    gains = high >= (1 + PROGRESSION_GAIN) * low and (measure == "power" or high < 2 * low)
    harder = (last.mean_heart_rate or np.inf) > (first.mean_heart_rate or 0)
    return (first, last) if rises and gains and harder else None


def _progression_words(whole: Segment, measure: Measure, ends: tuple[Segment, Segment], units: Units) -> str:
    """Writes a progression's sentence, from its first and last quarter."""
    first, last = (each.mean(measure) for each in ends)
    return f"Progression over {extent_words(whole, units)}, from {range_words(first, last, measure, units)}"


def _legs_words(sports: Sequence[Segment], units: Units) -> str:
    """Writes the sentence of a multisport activity, from its legs without the transitions."""
    if len(sports) > MOST_LEGS_LISTED:
        names = ", ".join(dict.fromkeys(noun(each.sport) for each in sports))
        return f"{len(sports)} legs ({names}) in {clock(sports[-1].end_s - sports[0].start_s)}"
    words = ", ".join(
        f"{extent_words(each, units.in_leg(each.sport))} {noun(each.sport)}"
        + (f" in {clock(each.duration_s)}" if each.distance_m else "")
        for each in sports
    )
    return f"Triathlon: {words}" if [each.sport for each in sports] == _TRIATHLON else words


def _series_words(activity: Activity, whole: Segment, units: Units) -> str:
    """Writes the sentence of a plain series, or of an activity with no pace or power to give."""
    count = whole.end - whole.start
    extent = extent_words(whole, units) if units.timed else counted(count, "reading")
    if activity.dates is not None and count > 1:
        extent = f"{activity.iso_date(0)} to {activity.iso_date(count - 1)}".replace("T", " ")
    if whole.mean_value is not None:
        return f"{extent}, with a mean of {plain_number(whole.mean_value, 4)}"
    return f"{extent}, with a mean of {whole.mean_heart_rate:.0f} bpm" if whole.mean_heart_rate else extent
