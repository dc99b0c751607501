"""The plan behind the repetitions: so many of such a distance or time."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from .alternation import alike
from .repetitions import Repetition


@dataclass(frozen=True)
class Set:
    """Like repetitions in a row."""

    count: int
    by: Literal["distance", "time"] | None
    """None where they were run to no round distance or time."""
    value: float | None
    """The nominal metres or seconds of each."""


def find_sets(repetitions: Sequence[Repetition]) -> tuple[Set, ...]:
    groups: list[list[float]] = []
    for one in repetitions:
        if not groups or not alike(median(groups[-1]), one.duration_s):
            groups.append([])
        groups[-1].append(one.duration_s)
    return tuple(Set(len(each), "time", 5 * round(median(each) / 5)) for each in groups)
