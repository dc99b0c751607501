"""Name the parts of an interval session, and sum it up."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, linear_regression, median
from typing import Literal

from ..activity.model import Activity
from ..display.units import Units, clock
from .alternation import Block, alike, regular, work_blocks
from .plan import looks_planned
from .repetitions import Measure, Repetition, RepetitionMeter, meter_for, recoveries_s
from .sets import Set, find_sets

__all__ = ["Intervals", "Repetition", "Role", "describe_fade", "find_intervals", "summarise"]

Role = Literal["warm-up", "work", "recovery", "cool-down"]

EVEN_PERCENT = 1.0


@dataclass(frozen=True)
class Intervals:
    roles: tuple[Role, ...]
    """One for each segment."""
    repetitions: tuple[Repetition, ...]
    """Two or more. One may span several segments, and a segment may hold several with pauses between."""
    fade_percent: float | None
    """The speed or power lost along the trend of the repetitions that are alike in length."""
    measure: Measure
    sets: tuple[Set, ...]
    """In order. Their counts add up to the repetitions."""


def find_intervals(activity: Activity, changepoints: Sequence[int]) -> Intervals | None:
    """The repetitions, where the segments alternate between work and recovery as if to a plan."""
    meter = meter_for(activity)
    usual = meter.effort.mean(0, len(activity))
    if usual is None or not activity.timed:
        return None
    edges = (0, *changepoints, len(activity))
    levels = [meter.effort.mean(*span) or usual for span in pairwise(edges)]
    blocks = work_blocks(levels, [end - start for start, end in pairwise(edges)])
    spans = [span for first, end in blocks for span in _between_pauses(meter, edges[first], edges[end])]
    if len(spans) < 2:
        return None
    following = [*(start for start, _ in spans[1:]), None]
    repetitions = tuple(meter.repetition(*span, start) for span, start in zip(spans, following, strict=True))
    if not looks_planned(activity, repetitions):
        return None
    roles = _roles(blocks, len(levels))
    fade = _fade_percent(repetitions, meter.measure)
    return Intervals(roles, repetitions, fade, meter.measure, find_sets(repetitions))


def summarise(intervals: Intervals, units: Units) -> str:
    """Such as "5 × 3:00 at 3:58 /km, 2:00 recovery" or "7 repetitions of 1:00 to 4:00 at 310 W, ..."."""
    repetitions, measure = intervals.repetitions, intervals.measure
    durations = [one.duration_s for one in repetitions]
    text = f"{len(durations)} {'×' if _uniform(durations) else 'repetitions of'} {_typical(durations)}"
    if known := [(level, one.duration_s) for one in repetitions if (level := _level(one, measure))]:
        mean = fmean(*zip(*known, strict=True))
        unit = "W" if measure == "power" else "bpm"
        text += f" at {units.speed(mean)}" if measure == "pace" else f" at {mean:.0f} {unit}"
    return f"{text}, {_typical(recoveries_s(repetitions))} recovery"


def describe_fade(intervals: Intervals) -> str:
    """One sentence on how the repetitions held up."""
    fade, repetitions = intervals.fade_percent, intervals.repetitions
    if intervals.measure == "heart-rate":
        return "Heart rate alone cannot show whether the repetitions faded."
    if fade is None:
        return "The repetitions differ too much in length to show whether they faded."
    compared = _comparable(repetitions, intervals.measure)
    which = "repetitions"
    if len(compared) < len(repetitions):
        which = f"{len(compared)} repetitions of about {clock(median(one.duration_s for one in compared))}"
    if abs(fade) < EVEN_PERCENT:
        return f"The {which} held their {intervals.measure} from first to last."
    worse, better = ("slower", "faster") if intervals.measure == "pace" else ("weaker", "stronger")
    return f"The {which} got {abs(fade):.0f}% {worse if fade > 0 else better} from first to last."


def _between_pauses(meter: RepetitionMeter, start: int, end: int) -> list[tuple[int, int]]:
    """Some athletes stop the watch to recover, which leaves a whole set as one stretch of work."""
    resumptions = meter.resumptions
    inside = resumptions[bisect_right(resumptions, start) : bisect_left(resumptions, end)]
    spans = list(pairwise((start, *inside, end)))
    return spans if len(spans) > 2 and regular([b - a for a, b in spans]) else [(start, end)]


def _roles(blocks: Sequence[Block], segments: int) -> tuple[Role, ...]:
    roles: list[Role] = ["warm-up"] * blocks[0][0]
    for first, end in blocks:
        roles += ["recovery"] * (first - len(roles))
        roles += ["work"] * (end - first)
    roles += ["cool-down"] * (segments - len(roles))
    return tuple(roles)


def _fade_percent(repetitions: Sequence[Repetition], measure: Measure) -> float | None:
    compared = _comparable(repetitions, measure)
    if measure == "heart-rate" or len(compared) < 2:
        return None
    slope, first = linear_regression(range(len(compared)), [_level(one, measure) or 0 for one in compared])
    return -100 * slope * (len(compared) - 1) / first if first > 0 else None


def _comparable(repetitions: Sequence[Repetition], measure: Measure) -> list[Repetition]:
    """The largest group that is alike in length: a long repetition is meant to be slower than a short one."""
    known = [one for one in repetitions if _level(one, measure)]
    lengths = dict.fromkeys(one.duration_s for one in known)
    return max(([one for one in known if alike(one.duration_s, s)] for s in lengths), key=len, default=[])


def _level(repetition: Repetition, measure: Measure) -> float | None:
    if measure == "heart-rate":
        return repetition.mean_heart_rate
    return repetition.speed_m_s if measure == "pace" else repetition.power_w


def _uniform(durations_s: Sequence[float]) -> bool:
    middle = median(durations_s)
    return all(alike(middle, each) for each in durations_s)


def _typical(durations_s: Sequence[float]) -> str:
    """One duration where they are alike, else their range. Boundaries are good to about five seconds."""
    shown = [median(durations_s)] if _uniform(durations_s) else [min(durations_s), max(durations_s)]
    return " to ".join(clock(5 * round(each / 5)) for each in shown)
