"""The series that the lesson uses: a simulated example, or an activity averaged down."""

import math
from typing import get_args

import numpy as np

from ..analysis import Analysis
from ..arrays import Floats
from ..changepoints.crops import crops
from ..changepoints.results import PathSegmentation
from ..training.signals import Channel, Signal, coverage, readings, to_signal

MOST_VALUES = 1200
"""NMCD's time is cubic in the length, and is about a second at this length."""
EXAMPLE_LENGTH, EXAMPLE_CHANGE = 200, 120


def example_series() -> Floats:
    """Returns a series with one change, mostly of spread, which a test of means would struggle to place."""
    random = np.random.default_rng(1)
    before = random.normal(0, 0.6, EXAMPLE_CHANGE)
    return np.append(before, random.normal(0.7, 1.8, EXAMPLE_LENGTH - EXAMPLE_CHANGE))


def shortened(analysis: Analysis) -> tuple[Channel, Signal]:
    """Returns the segmented channel, averaged down to at most MOST_VALUES.

    Effort is no recorded channel, so the channel with the most readings replaces it.
    """
    activity, signal = analysis.activity, analysis.detection.signal
    channels: tuple[Channel, ...] = get_args(Channel)
    channel = (
        max(channels, key=lambda each: round(coverage(activity, each), 1)) if signal == "effort" else signal
    )
    samples = readings(activity, channel)
    assert samples is not None
    # Pauses cut bins short, which can leave nearly twice as many as were asked for.
    return channel, to_signal(activity.time_s, samples, max_values=MOST_VALUES // 2)


def penalty_for(segmentation: PathSegmentation) -> float:
    """Returns a positive penalty well inside the interval on which this segmentation is the best."""
    low, high = segmentation.min_penalty, segmentation.max_penalty
    if math.isinf(high):
        return 1.3 * low or 1.0
    return math.sqrt(low * high) or high / 2


def elbow_penalty(values: Floats) -> float:
    """Returns a penalty at which PELT finds the segmentation at the centre of the elbow."""
    path = crops(values)
    return next(
        penalty_for(one) for one in path.segmentations if len(one.changepoints) == path.elbow.suggested
    )
