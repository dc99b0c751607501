"""Where an athlete changed their pace or power, and held the new level."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from ..changepoints.pelt import pelt
from ..training.sports import CYCLING
from .inputs import Inputs

SHORTEST_S = 40
# For each new level: its price, as seconds times the squared relative difference, and its least size.
_ON_FOOT = (0.7, 0.06)
_ON_WHEELS = (5.0, 0.2)
_LONGEST_TRANSITION_S = 90
_FASTEST = 2.5


@dataclass(frozen=True)
class Shift:
    """A change of output at step `start`, to a level that lasts until `end`. Levels are in m/s or W."""

    start: int
    end: int
    from_level: float
    to_level: float
    in_stages: bool
    """Whether the new level was reached by way of others."""
    returns: bool
    """Whether it only goes back to about the level from before the previous shift."""

    @property
    def is_harder(self) -> bool:
        return self.to_level > self.from_level


def find_shifts(inputs: Inputs) -> list[Shift]:
    """Fit levels to the output while moving, and join neighbouring changes that go the same way."""
    steps, shortest = np.flatnonzero(inputs.moving > 0.5), inputs.steps(SHORTEST_S)
    if inputs.output is None or len(steps) < 2 * shortest:
        return []
    price, least = _ON_WHEELS if inputs.leg.sport in CYCLING else _ON_FOOT
    levels = np.minimum(inputs.level[steps], _FASTEST * inputs.usual_level)
    found = pelt(levels / inputs.usual_level, price / inputs.step_s, cost="mean", min_segment_length=shortest)
    edges = [0, *found.changepoints, len(steps)]
    means = [float(levels[start:end].mean()) for start, end in pairwise(edges)]
    shifts: list[Shift] = []
    for _, same_way in groupby(range(1, len(means)), key=lambda piece: means[piece] > means[piece - 1]):
        pieces = list(same_way)
        first, last = pieces[0], pieces[-1]
        old, new = means[first - 1], means[last]
        if abs(new - old) < least * inputs.usual_level:
            continue
        previous = shifts[-1] if shifts and not shifts[-1].returns else None
        shifts.append(
            Shift(
                start=int(steps[edges[first]]),
                end=int(steps[edges[last + 1] - 1]) + 1,
                from_level=old,
                to_level=new,
                in_stages=(edges[last] - edges[first]) * inputs.step_s > _LONGEST_TRANSITION_S,
                returns=previous is not None and abs(new - previous.from_level) < abs(new - old) / 2,
            )
        )
    return shifts
