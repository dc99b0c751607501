"""What passes between the lesson's steps and the server."""

from typing import Annotated, Literal, NotRequired

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.arrays import Floats
from npcp_core.changepoints.simulate import Noise
from npcp_core.settings import Checked
from npcp_core.teaching.series import MOST_VALUES
from npcp_core.teaching.tally import TOTAL, Scores
from npcp_core.training.signals import Channel

from ..figures.base import Figure
from ..view.shapes import Table

AXIS_TITLES: dict[Channel, str] = {
    "heart-rate": "Heart rate, bpm",
    "pace": "Speed, m/s",
    "power": "Power, W",
    "series": "Value",
}

Share = Annotated[float, Field(ge=0, le=1)]
_Row = Annotated[list[tuple[Share, Share, Annotated[float, Field(ge=0, le=1000)]]], Field(max_length=20)]
ScoresSoFar = Annotated[list[_Row], Field(max_length=TOTAL, title="Scores")]


class Series(Checked):
    """An activity's channel, made short. The browser sends it in place of the whole analysis."""

    channel: Channel = Field(title="Channel")
    values: list[float] = Field(min_length=1, max_length=MOST_VALUES, title="Series")

    @property
    def array(self) -> Floats:
        return np.array(self.values)

    @property
    def title(self) -> str:
        return AXIS_TITLES[self.channel]


class Simulation(Checked):
    model: Literal[1, 2, 3] = Field(title="Model")
    noise: Noise = Field(title="Noise")


class Picture(TypedDict):
    figures: list[Figure]
    reading: str
    table: NotRequired[Table]
    caveat: NotRequired[str]
    slider: NotRequired[tuple[float, float]]
    """Where the step's slider stands and where it ends, if only the server can tell."""
    scores: NotRequired[Scores]
    """To be sent back, for the tally to go on."""
    unfinished: NotRequired[bool]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
