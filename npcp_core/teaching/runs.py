"""CROPS as it was published: one run of PELT at each end of a range, then one where two known corners tie."""

from collections import deque
from dataclasses import dataclass

from ..arrays import Floats
from ..changepoints.crops import crops
from ..changepoints.pelt import pelt
from .series import penalty_for

_FEWEST_CORNERS, _PAST_THE_ELBOW, _MOST_CORNERS = 8, 6, 20
_TIE = 1e-9


@dataclass(frozen=True)
class Corner:
    """A segmentation that some penalty selects: a corner of the curve of cost against count."""

    count: int
    cost: float


@dataclass(frozen=True)
class Run:
    """One run of PELT within CROPS."""

    penalty: float
    between: tuple[Corner, Corner] | None
    """The two corners that tie at this penalty, fewer changes first. None at an end of the range."""
    found: Corner | None
    """None if the run showed that there is no other corner."""


def range_to_show(values: Floats) -> tuple[float, float]:
    """Returns the lowest and highest penalty of a short path, from no change to past the elbow."""
    path = crops(values)
    elbow = [len(one.changepoints) for one in path.segmentations].index(path.elbow.suggested)
    shown = path.segmentations[: min(max(elbow + _PAST_THE_ELBOW, _FEWEST_CORNERS), _MOST_CORNERS)]
    return penalty_for(shown[-1]), penalty_for(shown[0])


def crops_runs(values: Floats, min_penalty: float, max_penalty: float) -> list[Run]:
    """Returns the runs of PELT that CROPS makes, in order. Gaps are tried first in, first out."""

    def best_at(penalty: float) -> Corner:
        """Runs PELT at this penalty, and returns the number of changepoints and the cost."""
        found = pelt(values, penalty)
        return Corner(len(found.changepoints), found.cost)

    coarsest, finest = best_at(max_penalty), best_at(min_penalty)
    made = [Run(max_penalty, None, coarsest), Run(min_penalty, None, finest if finest != coarsest else None)]
    gaps = deque([(coarsest, finest)])
    while gaps:
        fewer, more = gaps.popleft()
        if more.count - fewer.count < 2:
            continue
        penalty = (fewer.cost - more.cost) / (more.count - fewer.count)
        best = best_at(penalty)
        is_new = best.cost + penalty * best.count < (fewer.cost + penalty * fewer.count) * (1 - _TIE)
        made.append(Run(penalty, (fewer, more), best if is_new else None))
        if is_new:
            gaps += [(fewer, best), (best, more)]
    return made
