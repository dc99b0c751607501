"""The story's form, and the choice of the few things in it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from .causes import Cause

MOST_HIGHLIGHTS = 3
LEAST_WEIGHT = 6.0
ALWAYS_TOLD = 1000.0
"""A weight that no measured change reaches."""
_REPEAT_DISCOUNT = 0.5
_MOST_OVERLAP = 0.3
"""Two stretches that have more than this share of the shorter in common tell of the same thing."""


@dataclass(frozen=True)
class Highlight:
    """One thing that mattered in an activity, between two elapsed times."""

    start_s: float
    end_s: float
    cause: Cause
    text: str


@dataclass(frozen=True)
class Candidate:
    highlight: Highlight
    weight: float
    """How much it matters: roughly its size in bpm, counted for more the longer it lasts."""


def choose(candidates: Iterable[Candidate]) -> tuple[Highlight, ...]:
    """The weightiest candidates, in time order. A cause that has been told counts for less the next time."""
    left = [each for each in candidates if each.weight >= LEAST_WEIGHT]
    chosen: list[Highlight] = []
    told: Counter[Cause] = Counter()

    def weight(candidate: Candidate) -> float:
        """A candidate's weight, discounted for each time that its cause has already been told."""
        return candidate.weight * _REPEAT_DISCOUNT ** told[candidate.highlight.cause]

    while left and len(chosen) < MOST_HIGHLIGHTS:
        best = max(left, key=weight)
        chosen.append(best.highlight)
        told[best.highlight.cause] += 1
        left = [each for each in left if each is not best and not _same_event(each.highlight, best.highlight)]
    return tuple(sorted(chosen, key=lambda each: each.start_s))


def _same_event(one: Highlight, other: Highlight) -> bool:
    """Whether two highlights overlap so much that telling both would tell one thing twice."""
    if {one.cause, other.cause} & {"drift", "stop"}:  # A stop may lie within a climb, and drift spans all.
        return False
    shared_s = min(one.end_s, other.end_s) - max(one.start_s, other.start_s)
    return shared_s > _MOST_OVERLAP * min(each.end_s - each.start_s for each in (one, other))
