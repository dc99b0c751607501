"""What a coach has changed in an analysis. Positions are indices of the activity's samples."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ..errors import NpcpError
from ..settings import Checked

MAX_CORRECTIONS = 500
MAX_PLAN_LENGTH = 500

Sample = Annotated[int, Field(ge=0, le=10**9)]
Stretch = tuple[int, int]


class Mark(Checked):
    """A stretch that is a repetition, or is not, whatever its effort suggests."""

    start: Sample
    end: Sample
    repetition: bool


class Corrections(Checked):
    """Constraints on the search, and marks on its segments."""

    fixed: tuple[Sample, ...] = Field(default=(), max_length=MAX_CORRECTIONS, title="Fixed boundaries")
    """Every segmentation changes at each of these."""
    barred: tuple[tuple[Sample, Sample], ...] = Field(
        default=(), max_length=MAX_CORRECTIONS, title="Stretches with no change"
    )
    """No segmentation changes in any [start, end)."""
    marks: tuple[Mark, ...] = Field(default=(), max_length=MAX_CORRECTIONS, title="Marked segments")
    plan: str = Field(default="", max_length=MAX_PLAN_LENGTH, title="Plan")
    """The session that was set, as the coach wrote it, such as "6x1km @3:55 r90s"."""

    def __bool__(self) -> bool:
        """Whether any boundary or segment has been corrected. A plan alone is no correction."""
        return bool(self.fixed or self.barred or self.marks)

    def changed(self, **fields: Any) -> Self:
        """A checked copy with these fields replaced."""
        return type(self)(**dict(self) | fields)

    def fixing(self, boundaries: Iterable[int]) -> Self:
        """A copy with these boundaries fixed too. A barred stretch that holds one is split around it."""
        return self.changed(fixed=sorted({*self.fixed, *boundaries})).barring([])

    def barring(self, stretches: Iterable[Stretch], sparing: Iterable[int] = ()) -> Self:
        """A copy with these stretches barred too, except at fixed boundaries and at those in `sparing`."""
        merged: list[Stretch] = []
        for start, end in sorted([*self.barred, *stretches]):
            if merged and start <= merged[-1][1]:
                merged[-1] = merged[-1][0], max(merged[-1][1], end)
            else:
                merged.append((start, end))
        holes, barred = sorted({*self.fixed, *sparing}), []
        for start, end in merged:
            edges = (start - 1, *(hole for hole in holes if start <= hole < end), end)
            barred += [(first + 1, last) for first, last in pairwise(edges) if first + 1 < last]
        return self.changed(barred=barred)

    def bars(self, at: int) -> bool:
        """Whether this sample lies in a barred stretch."""
        return any(start <= at < end for start, end in self.barred)

    def check_within(self, samples: int) -> None:
        """Refuse corrections that lie outside an activity of this many samples."""
        ends = (*(end for _, end in self.barred), *(mark.end for mark in self.marks))
        if any(not 0 < each < samples for each in self.fixed) or any(end > samples for end in ends):
            raise NpcpError("A correction lies outside the activity.")

    @model_validator(mode="after")
    def _stretches_have_length(self) -> Self:
        """Refuse a barred or marked stretch that does not end after it starts."""
        stretches = (*self.barred, *((mark.start, mark.end) for mark in self.marks))
        if any(end <= start for start, end in stretches):
            raise NpcpError("A corrected stretch must end after it starts.")
        return self
