"""The story's form, and the choice of the few things in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from .causes import Cause
from .drift import Drift
from .episodes import Episode

MOST_HIGHLIGHTS = 3
STEP_BPM = 13
"""A lasting rise of this size at one boundary is told in its own right, and not as part of a drift."""
LEAST_WEIGHT_SHARE, LARGE_WEIGHT = 0.7, 20
"""An episode is left out if it matters less than this share of the main one, unless it is large."""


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
    left: list[Episode] = []
    for episode in sorted(episodes, key=lambda each: each.start):
        is_return = any(each.is_undone_by(episode) for each in left)
        if not is_return and not (drifts and _is_part_of_drift(episode)):
            left.append(episode)
    least = min(LARGE_WEIGHT, LEAST_WEIGHT_SHARE * max((each.weight for each in left), default=0))
    told: list[Episode] = []
    for episode in sorted(left, key=lambda each: -each.weight):
        overlaps = any(episode.start < each.end and each.start < episode.end for each in told)
        if episode.weight >= least and not overlaps:
            told.append(episode)
    chosen: list[Episode | Drift] = [*drifts, *told]
    return sorted(chosen[:MOST_HIGHLIGHTS], key=lambda each: each.start)


def _is_a_step(drift: Drift, episodes: Sequence[Episode]) -> bool:
    """Whether half of the rise or more came at one boundary, and lasted."""
    least_bpm = max(STEP_BPM, max(drift.bpm, drift.to_bpm - drift.from_bpm) / 2)
    return any(
        each.step_bpm - each.return_bpm >= least_bpm and drift.start < each.start < drift.end
        for each in episodes
        if each.reason.rose and each.reason.cause in ("pace", "sensor", "unexplained")
    )


def _is_part_of_drift(episode: Episode) -> bool:
    """Whether the episode is a rise that time accounts for, or a small one that pace partly does."""
    reason = episode.reason
    is_partial = reason.cause == "pace" and reason.is_partial and episode.step_bpm < STEP_BPM
    return episode.topic == "change" and reason.rose and (is_partial or reason.cause in ("drift", "warm-up"))
