"""What a coach has changed in an analysis. Positions are indices of the activity's samples."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from .errors import NpcpError
from .settings import Checked

MAX_CORRECTIONS = 500

Sample = Annotated[int, Field(ge=0, le=10**9)]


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

    def __bool__(self) -> bool:
        return bool(self.fixed or self.barred or self.marks)

    @model_validator(mode="after")
    def _stretches_have_length(self) -> Self:
        stretches = (*self.barred, *((mark.start, mark.end) for mark in self.marks))
        if any(end <= start for start, end in stretches):
            raise NpcpError("A corrected stretch must end after it starts.")
        return self
