"""Adjusts an athlete's heart rates to one pace or power, so that fast and slow outings can be compared."""

import math

import numpy as np

from ..arrays import Floats

_PRIOR_SLOPE_BPM = 70.0
_PRIOR_SPREAD_BPM = 25.0
"""For most runners, 10% more speed raises heart rate by 4 to 9 bpm. The slope is per unit of log(speed)."""
_NOISE_BPM = 6.0
_CAUCHY_SCALE_BPM = 8.0
_ITERATIONS = 8


def fit_slope(levels: Floats, heart_rates: Floats) -> float:
    """The rise of heart rate with the logarithm of speed or power, from outings in date order.

    The regression is on the differences between neighbouring outings, so that a gain in fitness is not
    mistaken for an effect of pace. Cauchy weights discount an ill day, and the prior decides where the
    outings are few or all at one pace.
    """
    x, y = (np.diff(each) / math.sqrt(2) for each in (np.log(levels), heart_rates))
    prior_weight = (_NOISE_BPM / _PRIOR_SPREAD_BPM) ** 2
    slope = _PRIOR_SLOPE_BPM
    for _ in range(_ITERATIONS):
        weighted = x / (1 + ((y - slope * x) / _CAUCHY_SCALE_BPM) ** 2)
        slope = float((weighted @ y + prior_weight * _PRIOR_SLOPE_BPM) / (weighted @ x + prior_weight))
    return slope


def heart_rates_at(level: float, levels: Floats, heart_rates: Floats, slope: float) -> Floats:
    """What each outing's heart rate would have been at this speed or power."""
    adjusted: Floats = heart_rates + slope * np.log(level / levels)
    return adjusted
