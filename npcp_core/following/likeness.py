"""What makes sessions alike, and the figures by which they are then compared."""

import math
from collections.abc import Sequence
from itertools import accumulate
from statistics import fmean, median
from typing import Annotated

from pydantic import Field

from ..analysis import Analysis
from ..settings import Checked, Display
from ..training.sports import CYCLING, MULTISPORT, ON_FOOT, noun
from ..units import Units
from ..workouts.intervals import Intervals
from ..workouts.odds import ROUND, By
from ..workouts.repetitions import Repetition
from ..workouts.trace import Measure, measure_of
from ..workouts.wording import plan_words, time_words, value_words

SHORTEST_STEADY_S = 15 * 60
"""Heart rate takes some minutes to settle, which would flatter a shorter outing."""
MOST_REPETITIONS = 500
MOST_LIKENESSES = 20

Words = Annotated[str, Field(max_length=1000)]
_Positive = Annotated[float, Field(ge=1e-3, le=1e9)]


class Effort(Checked):
    """A repetition, or the whole of a steady outing."""

    start: int = Field(ge=0, le=10**9)
    end: int = Field(ge=1, le=10**9)
    level: _Positive | None
    """Metres a second, or watts."""
    heart_rate: _Positive | None


class Likeness(Checked):
    """Sessions with the same key can be followed together."""

    key: Words
    title: Words
    measure: Measure
    steady: bool
    efforts: tuple[Effort, ...] = Field(min_length=1, max_length=MOST_REPETITIONS)

    @property
    def level(self) -> float | None:
        return self._mean([each.level for each in self.efforts])

    @property
    def heart_rate(self) -> float | None:
        return self._mean([each.heart_rate for each in self.efforts])

    @property
    def per_beat(self) -> float | None:
        """Metres, or joules, for each beat of the heart."""
        level, heart_rate = self.level, self.heart_rate
        return 60 * level / heart_rate if level and heart_rate else None

    def _mean(self, values: Sequence[float | None]) -> float | None:
        """Weighted by time, as in the session's sentence."""
        pairs = zip(values, self.efforts, strict=True)
        known = [(value, max(1, each.end - each.start)) for value, each in pairs if value]
        return fmean(*zip(*known, strict=True)) if known else None


def likenesses(analysis: Analysis) -> tuple[Likeness, ...]:
    """One for each length of repetition, the largest share of the work first, or one for a steady outing."""
    session = analysis.session
    if session.intervals:
        return _of_repetitions(analysis, session.intervals)[:MOST_LIKENESSES]
    return _of_outing(analysis, session.kind) if session.kind in ("steady", "hilly") else ()


def _of_repetitions(analysis: Analysis, intervals: Intervals) -> tuple[Likeness, ...]:
    ends = accumulate(each.count for each in intervals.sets)
    groups: dict[tuple[By, float], list[Repetition]] = {}
    for each, end in zip(intervals.sets, ends, strict=True):
        own = intervals.repetitions[end - each.count : end]
        plan = (each.by, each.value) if each.by and each.value else ("time", _nearest_round_s(own))
        groups.setdefault(plan, []).extend(own)
    slope = " uphill" if intervals.uphill else ""
    named = {
        _repetition_words(by, value, own) + slope: (f"{by} {value:g}", own)
        for (by, value), own in groups.items()
        if len(own) > 1
    }
    if not named:
        # A ladder is only like the same ladder.
        units = Units.for_activity(Display(), analysis.activity)
        words = plan_words(intervals.sets, intervals.repetitions, units) + slope
        named = {words: (" ".join(f"{by} {value:g}" for by, value in groups), list(intervals.repetitions))}
    found = [
        Likeness(
            key=f"{analysis.activity.sport} {intervals.measure} {key}{slope}"[:1000],
            title=title,
            measure=intervals.measure,
            steady=False,
            efforts=tuple(_effort(one, intervals.measure) for one in own[:MOST_REPETITIONS]),
        )
        for title, (key, own) in named.items()
    ]
    return tuple(sorted(found, key=lambda each: -sum(one.end - one.start for one in each.efforts)))


def _nearest_round_s(repetitions: Sequence[Repetition]) -> float:
    seconds = max(1.0, median(one.duration_s for one in repetitions))
    return min(ROUND["time"], key=lambda each: abs(math.log(each / seconds)))


def _repetition_words(by: By, value: float, repetitions: Sequence[Repetition]) -> str:
    if by == "time" and abs(median(one.duration_s for one in repetitions) - value) > max(5, 0.03 * value):
        return f"Repetitions of about {time_words(value)}"
    return f"{value_words(by, value)} repetitions".replace("miles", "mile")


def _effort(one: Repetition, measure: Measure) -> Effort:
    level = {"pace": one.speed_m_s, "power": one.power_w}.get(measure)
    return Effort(start=one.start, end=one.end, level=_kept(level), heart_rate=_kept(one.mean_heart_rate))


def _of_outing(analysis: Analysis, kind: str) -> tuple[Likeness, ...]:
    whole, measure = analysis.whole, measure_of(analysis.activity)
    if measure == "heart-rate" or whole.duration_s < SHORTEST_STEADY_S or whole.sport == MULTISPORT:
        return ()
    # The hills are taken out, so that one route can be held against another.
    adjusted = whole.grade_adjusted_speed_m_s if kind == "hilly" and measure == "pace" else None
    level = _kept(adjusted or whole.mean(measure))
    effort = Effort(start=0, end=whole.end, level=level, heart_rate=_kept(whole.mean_heart_rate))
    outings = f"{noun(whole.sport)}s" if whole.sport in (*ON_FOOT, *CYCLING, "swimming") else "outings"
    title = f"{kind.capitalize()} {outings}" + (", with pace adjusted for the hills" if adjusted else "")
    key = f"{whole.sport} {measure} {kind}{' adjusted' if adjusted else ''}"
    return (Likeness(key=key, title=title, measure=measure, steady=True, efforts=(effort,)),)


def _kept(value: float | None) -> float | None:
    return round(value, 5) if value and value >= 1e-3 else None
