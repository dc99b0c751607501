"""Finds the elbow of a penalty path, which is the segmentation to suggest."""

from collections.abc import Sequence

from .results import Elbow, PathSegmentation

CUT = 50
"""The chord runs from no change to this many, wherever the path itself starts and ends.

So fixing a change that was suggested anyway does not bring a crowd of others.
"""

REGION = 1.3
"""The elbow region holds what is best at penalties within this factor of the suggestion's."""


def find_elbow(path: Sequence[PathSegmentation], whole_cost: float, noise_penalty: float) -> Elbow:
    """The point farthest below the chord, which is the one that is best at the chord's slope as a penalty.

    Noise has such a point too, so the penalty is never taken below what chance can pay.
    """
    # The cost curve is convex, so it is the highest of its tangents. They also extend a path that ends early.
    cost_at_cut = max(one.cost - (CUT - len(one.changepoints)) * one.min_penalty for one in path)
    penalty = max(noise_penalty, (whole_cost - max(0.0, cost_at_cut)) / CUT)
    return Elbow(*(_count_at(path, penalty * factor) for factor in (REGION, 1, 1 / REGION)))


def _count_at(path: Sequence[PathSegmentation], penalty: float) -> int:
    """The number of changepoints that is best at this penalty, or the path's last if it stops above it."""
    return len(next((one for one in path if one.min_penalty <= penalty), path[-1]).changepoints)
