"""The part of a session that can be compared with other sessions, and which such parts are alike."""

from collections.abc import Sequence
from statistics import fmean
from typing import Annotated

from pydantic import Field

from ..settings import Checked
from ..workouts.odds import By
from ..workouts.trace import Measure

MOST_REPETITIONS = 500
MOST_LIKENESSES = 20
UPHILL = " uphill"
"""Ends the key of uphill repetitions, which are never like level ones."""

_LENGTH_SHARE = 0.1
_LENGTH_S = 3
"""A repetition is of a given length if it is within the first of these, plus what it covers in the second."""
_REST_SHARE = 0.15
_REST_S = 5
"""Two rests are as long as each other if they differ by no more than this share plus these seconds."""
_REST_EFFORT = 0.2
"""Standing, walking and jogging come to about 0, 0.3 and 0.55 of the repetitions' speed."""

Words = Annotated[str, Field(max_length=1000)]
Positive = Annotated[float, Field(ge=1e-3, le=1e9)]


class Effort(Checked):
    """A repetition or a tempo block, as the samples [start, end)."""

    start: int = Field(ge=0, le=10**9)
    end: int = Field(ge=1, le=10**9)
    level: Positive | None
    """Metres a second, or watts."""
    heart_rate: Positive | None
    number: int | None = Field(default=None, ge=1, le=10**6)
    """The repetition's number in its own session. A summary of version 1 has none."""

    @property
    def seconds(self) -> int:
        return max(1, self.end - self.start)


class Rests(Checked):
    """The usual rest after a session's repetitions of one length."""

    seconds: Positive
    effort: float = Field(ge=0, le=1e9)
    """Its speed or power, as a share of the repetitions'. It is 0 where the file has neither."""
    heart_rate_drop: float = Field(ge=0, le=1000)

    def is_like(self, other: "Rests") -> bool:
        """Whether heart rate had the same chance to fall in both."""
        return is_as_long(self.seconds, other.seconds) and abs(self.effort - other.effort) <= _REST_EFFORT


class Likeness(Checked):
    """The repetitions of one length in a session, or its one sustained effort."""

    key: Words
    """Names the sport, the measure and the length. Equal keys are alike, and `is_like` finds the others."""
    title: Words
    measure: Measure
    steady: bool
    """Whether it is one sustained effort."""
    efforts: tuple[Effort, ...] = Field(min_length=1, max_length=MOST_REPETITIONS)
    by: By | None = None
    value: Positive | None = None
    """The nominal metres or seconds of each repetition. None for a ladder or a sustained effort."""
    repetitions: int = Field(default=0, ge=0, le=10**6)
    """How many the session has in all, of any length. 0 where that is not known."""
    rests: Rests | None = None

    @property
    def numbers(self) -> list[int]:
        """Each repetition's number in its own session."""
        return [each.number or place for place, each in enumerate(self.efforts, 1)]

    @property
    def other_numbers(self) -> list[int]:
        """The numbers of the session's repetitions that are left out for being of another length."""
        return sorted({*range(1, min(self.repetitions, MOST_REPETITIONS) + 1)} - {*self.numbers})

    @property
    def level(self) -> float | None:
        return self._mean([each.level for each in self.efforts])

    @property
    def heart_rate(self) -> float | None:
        return self._mean([each.heart_rate for each in self.efforts])

    def is_like(self, other: "Likeness") -> bool:
        """Whether two sessions of one sport can be followed together.

        The measured lengths decide, and not only the names, since a small correction can turn
        "4 × 600 m" into "4 × 2:30".
        """
        if self.key == other.key:
            return True
        if self.steady or other.steady or self.measure != other.measure:
            return False
        if self.key.endswith(UPHILL) != other.key.endswith(UPHILL):
            return False
        if self.by or other.by:
            return self._has_length_of(other) or other._has_length_of(self)
        return len(self.efforts) == len(other.efforts) and all(
            any(is_of_length(ours, self.measure, by, length_of(theirs, self.measure, by)) for by in _WAYS)
            for ours, theirs in zip(self.efforts, other.efforts, strict=True)
        )

    def _has_length_of(self, other: "Likeness") -> bool:
        """Whether at least half of these repetitions have the other's nominal length."""
        if other.by is None:
            return False
        fitting = sum(is_of_length(each, self.measure, other.by, other.value) for each in self.efforts)
        return 2 * fitting >= len(self.efforts) and (self.by is not None or fitting == len(self.efforts))

    def _mean(self, values: Sequence[float | None]) -> float | None:
        """The mean of one value for each effort, weighted by time as in the session's sentence."""
        known = [(value, each.seconds) for value, each in zip(values, self.efforts, strict=True) if value]
        return fmean(*zip(*known, strict=True)) if known else None


_WAYS: tuple[By, ...] = ("time", "distance")


def rounded(value: float | None) -> float | None:
    """Rounds a level for storing. One of about zero counts as no reading."""
    return round(value, 5) if value and value >= 1e-3 else None


def is_as_long(rest_s: float, other_s: float) -> bool:
    """Whether two rests lasted about as long."""
    return abs(rest_s - other_s) <= _REST_SHARE * min(rest_s, other_s) + _REST_S


def length_of(effort: Effort, measure: Measure, by: By) -> float | None:
    """An effort's seconds or metres. Its metres are known only where its level is a speed."""
    if by == "time":
        return effort.seconds
    return effort.level * effort.seconds if effort.level and measure == "pace" else None


def is_of_length(effort: Effort, measure: Measure, by: By, value: float | None) -> bool:
    """Whether an effort lasted about so many seconds, or covered about so many metres."""
    own = length_of(effort, measure, by)
    if not (own and value):
        return False
    return abs(own - value) <= _LENGTH_SHARE * value + _LENGTH_S * own / effort.seconds
