"""The requests and replies that several of the lesson's steps share."""

from typing import Annotated, Literal, NotRequired, Self

import numpy as np
from pydantic import Field, model_validator
from typing_extensions import TypedDict

from npcp_core.arrays import Floats
from npcp_core.changepoints.simulate import Noise
from npcp_core.errors import NpcpError
from npcp_core.settings import Checked
from npcp_core.teaching.series import MOST_VALUES
from npcp_core.teaching.tally import TOTAL, Scores
from npcp_core.training.signals import Channel

from ..figures.base import Figure
from ..figures.lesson.marks import Positions
from ..view.shapes import Table

AXIS_TITLES: dict[Channel, str] = {
    "heart-rate": "Heart rate, bpm",
    "pace": "Speed, m/s",
    "power": "Power, W",
    "series": "Value",
}

Share = Annotated[float, Field(ge=0, le=1)]
_Row = Annotated[list[tuple[Share, Share, Annotated[float, Field(ge=0, le=1000)]]], Field(max_length=20)]
# A position's name is a number, a time or a date. Plotly would read markup in any other text.
_Name = Annotated[str, Field(max_length=40, pattern=r"^[^<>&]*$")]
ScoresSoFar = Annotated[list[_Row], Field(max_length=TOTAL, title="Scores")]


class Series(Checked):
    """One channel of an activity, averaged down. The browser sends it in place of the whole analysis."""

    channel: Channel = Field(title="Channel")
    values: list[float] = Field(min_length=1, max_length=MOST_VALUES, title="Series")
    places: list[int] = Field(default=[], max_length=MOST_VALUES, title="Positions")
    """Where each value lies on the x axis, which skips missing rows. If empty, the values are numbered."""
    names: list[_Name] = Field(default=[], max_length=MOST_VALUES, title="Names of positions")
    """Each place in words, such as "12:30" or "1898"."""
    ticks: list[tuple[int, _Name]] = Field(default=[], max_length=20, title="Ticks")
    has_name: bool = Field(default=False, title="Named")
    """Whether the file names the series. No figure takes a file's text, so the scripts write the name."""

    @model_validator(mode="after")
    def _has_a_place_for_each_value(self) -> Self:
        """Refuses a series unless it has one named position for each value, or none at all."""
        if len(self.places) != len(self.names) or len(self.places) not in (0, len(self.values)):
            raise NpcpError("The series needs one named position for each value.")
        return self

    def name_at(self, index: int) -> str:
        """Returns the name of a value's position, or its index if the positions have no names."""
        return self.names[index] if self.names else str(index)

    @property
    def positions(self) -> Positions:
        """The values' places on the x axis, which default to their indices, and the axis's ticks."""
        return Positions(np.array(self.places or range(len(self.values)), dtype=float), self.ticks)

    @property
    def array(self) -> Floats:
        """The values as a NumPy array."""
        return np.array(self.values)

    @property
    def title(self) -> str:
        """The title of an axis of the values. It is empty if the scripts write the series' name there."""
        return "" if self.has_name else AXIS_TITLES[self.channel]


class Simulation(Checked):
    model: Literal[1, 2, 3] = Field(title="Model")
    noise: Noise = Field(title="Noise")


class Picture(TypedDict):
    """A step's figures, and the sentence under them (`reading`)."""

    figures: list[Figure]
    reading: str
    table: NotRequired[Table]
    caveat: NotRequired[str]
    says: NotRequired[str]
    """The caption above the figures, for a step whose result is not known beforehand."""
    slider: NotRequired[tuple[float, float]]
    """The value and the maximum of the step's slider, for the steps in which the server decides them."""
    scores: NotRequired[Scores]
    """The scores of a study so far. The browser sends them back with its request for the next batch."""
    unfinished: NotRequired[bool]
    has_empty_run: NotRequired[bool]
    """Whether any run of CROPS on this series finds no corner."""
