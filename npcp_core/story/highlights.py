"""The story's form, and the choice of the few things in it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..training.climbs import height_m
from .causes import Cause
from .drift import Drift
from .episodes import Episode, Topic

MOST_HIGHLIGHTS = 3
LEAST_WEIGHT_SHARE, LARGE_WEIGHT = 0.55, 13
"""An episode is left out if it matters less than this share of the main one, unless it is large."""
_REPEAT_DISCOUNT = 0.75
_DOUBLING_HEIGHT_M = 200
"""A climb of this height matters twice as much as a small one with the same effect."""
_STEP_SHARE = 0.6
"""Drift is not told where one lasting step up makes this share of the rise."""


@dataclass(frozen=True)
class Highlight:
    """One thing that mattered in an activity, between two elapsed times."""

    start_s: float
    end_s: float
    cause: Cause
    text: str


def choose(episodes: Sequence[Episode], drifts: Sequence[Drift]) -> list[Episode | Drift]:
    """The noticeable drifts and the episodes that matter most, in time order."""
    drifts = [each for each in drifts if each.is_noticeable and not _is_a_step(each, episodes)]
    chosen: list[Episode | Drift] = [*drifts[:MOST_HIGHLIGHTS]]
    left = [each for each in episodes if not (drifts and each.reason.cause == "drift")]
    least = min(LARGE_WEIGHT, LEAST_WEIGHT_SHARE * max((each.weight for each in left), default=0))
    told: Counter[Topic] = Counter()
    while left and len(chosen) < MOST_HIGHLIGHTS:
        best = max(left, key=lambda each: _rank(each) * _REPEAT_DISCOUNT ** told[each.topic])
        chosen.append(best)
        told[best.topic] += 1
        left = [each for each in left if _rank(each) >= least and not _same_event(each, best)]
    return sorted(chosen, key=lambda each: each.start)


def _rank(episode: Episode) -> float:
    """An episode's weight, raised for a fault of the sensor and by the height of a climb."""
    if episode.climb and episode.reason.rose:
        return episode.weight * (1 + height_m(episode.climb) / _DOUBLING_HEIGHT_M)
    return episode.weight * (2 if episode.topic == "sensor" else 1)


def _is_a_step(drift: Drift, episodes: Sequence[Episode]) -> bool:
    """Whether most of the rise is one lasting change with a cause of its own, or with none."""
    rise_bpm = max(drift.bpm, drift.to_bpm - drift.from_bpm)
    return any(
        each.size_bpm - each.return_bpm > _STEP_SHARE * rise_bpm
        for each in episodes
        if each.reason.cause in ("pace", "sensor", "unexplained")
        and each.reason.rose
        and not each.reason.is_break
        if drift.start < each.start < drift.end
    )


def _same_event(one: Episode, other: Episode) -> bool:
    """Whether two episodes overlap, are about one climb, or are a change and the return from it."""
    if (one.topic == "breaks") != (
        other.topic == "breaks"
    ):  # A rise among the breaks is news, but no fall is.
        return not one.reason.rose and not other.reason.rose
    first, second = sorted((one, other), key=lambda each: each.start)
    returns = first.end == second.start and first.return_bpm > 0
    return first.end > second.start or returns or (one.climb is not None and one.climb == other.climb)
