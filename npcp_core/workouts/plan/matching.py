"""Measures how well the lengths of some efforts match a plan's repetitions."""

from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...activity.model import Activity
from ...arrays import Floats
from ...training.sports import CYCLING
from ..candidates import Work
from ..trace import Trace, has_distance
from .alignment import align
from .model import Plan

OFF_LENGTH_SHARE = 0.12
OFF_LENGTH_S = 7
"""A repetition that misses its planned length by more than both of these was cut short or ran on."""
_SHORTEST_SHARE, _LONGEST_SHARE = 0.4, 2.0
"""An effort can stand for a planned repetition if its length is between these shares of the plan's."""

_EXACT = 1.5
_WRONG_LENGTH = -0.25
"""The log odds that an effort gains for having just the planned length, and for being well off it."""
_MISSED = -0.5
_ADDED = -1.25
"""The log odds of each planned repetition that was not done, and of each effort that the plan lacks."""

_TREADMILL_ERROR = 0.2
"""On a treadmill a watch guesses the distance from the arm's swing, and can be off by this share."""
_SLOWEST_M_S = {"swimming": 0.6, **dict.fromkeys(CYCLING, 5.0)}
_SLOWEST_ON_FOOT_M_S = 2.2
_FASTEST_TO_SLOWEST = 3.2
"""With no recorded distance, the repetitions may have had any speed in this range."""


@dataclass(frozen=True)
class Placed:
    """A repetition that was done, as the samples [start, end)."""

    start: int
    end: int
    planned: int | None
    """Its index among the plan's repetitions, or None for one that was added."""
    off_length: int = 0
    """-1 if it was cut short, 1 if it ran on, and else 0."""

    @property
    def is_whole(self) -> bool:
        """Whether it is a planned repetition, of the planned length."""
        return self.planned is not None and not self.off_length


class Match(NamedTuple):
    log_odds: float
    """What the plan adds to the recogniser's score of these efforts."""
    placed: tuple[Placed, ...]
    related: Work
    """The efforts without any that was added and has no planned length, such as a brisk warm-up."""
    followed: bool
    """Whether at least half of the planned repetitions have their full length. One of two is too few."""


class Matcher:
    """Matches any row of efforts in one activity with one plan."""

    def __init__(self, activity: Activity, plan: Plan) -> None:
        lengths = [each.length for each in plan.repetitions]
        self.planned = len(lengths)
        """How many repetitions the plan has."""
        self._values = np.array([each.value for each in lengths])
        self._by_distance = np.array([each.by == "distance" for each in lengths])
        self._has_distance = has_distance(activity)
        self._scales = 1.0, 1.0
        if not self._has_distance:
            slowest_m_s = _SLOWEST_M_S.get(activity.sport or "", _SLOWEST_ON_FOOT_M_S)
            self._scales = slowest_m_s, _FASTEST_TO_SLOWEST * slowest_m_s
        elif activity.sub_sport in ("treadmill", "indoor_running"):
            self._scales = 1 - _TREADMILL_ERROR, 1 + _TREADMILL_ERROR

    def match(self, trace: Trace, work: Work) -> Match:
        """Aligns these efforts with the plan.

        A distance that is doubtful or unknown is scaled so that the shorter or the longer efforts fit.
        """
        seconds = np.array([one.seconds for one in work])
        metres = (
            np.array([trace.metres(one.start, one.end) for one in work]) if self._has_distance else seconds
        )
        metres = np.maximum(metres, 1e-6)
        scales = {1.0}
        if self._by_distance.any() and self._scales != (1, 1):
            planned, done = (
                np.quantile(each, (0.25, 0.75), method="nearest")
                for each in (self._values[self._by_distance], metres)
            )
            scales = set(np.clip(planned / done, *self._scales))
        matches = (self._match(work, seconds, scale * metres) for scale in scales)
        return max(matches, key=lambda each: each.log_odds)

    def _match(self, work: Work, seconds: Floats, metres: Floats) -> Match:
        shares = np.where(self._by_distance, metres[:, None], seconds[:, None]) / self._values
        # How long each effort would have lasted, at its own speed, as each planned repetition.
        planned_s = seconds[:, None] / shares
        excess_s = seconds[:, None] - planned_s
        # The ends are uncertain by some seconds, and a watch's distance by some per cent.
        error_s = np.hypot(np.minimum(5, 1.5 + planned_s / 8), 0.04 * planned_s)
        scores = np.maximum(_EXACT - (excess_s / error_s) ** 2 / 8, _WRONG_LENGTH)
        off = np.sign(excess_s) * (np.abs(excess_s) > np.maximum(OFF_LENGTH_SHARE * planned_s, OFF_LENGTH_S))
        possible = (shares >= _SHORTEST_SHARE) & (shares <= _LONGEST_SHARE)
        found = align(np.where(possible, scores, -np.inf), np.maximum(scores.max(axis=1), 0) + _ADDED)
        placed = tuple(
            Placed(one.start, one.end, index, 0 if index is None else int(own[index]))
            for one, index, own in zip(work, found.planned, off, strict=True)
        )
        whole = sum(each.is_whole for each in placed)
        is_related = (
            index is not None or not own.all() for index, own in zip(found.planned, off, strict=True)
        )
        related = tuple(compress(work, is_related))
        missed = self.planned - sum(index is not None for index in found.planned)
        followed = 2 * whole >= self.planned and whole >= min(self.planned, 2)
        return Match(found.score + _MISSED * missed, placed, related, followed)
