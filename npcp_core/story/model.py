"""The heart rate to expect from pace or power, hills, stops, the warm-up and drift.

It is a weighted sum of columns, fitted to one leg by least squares. Heart rate follows its demand with a
lag, so each column that stands for a demand first passes through a first-order filter.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..training.sports import CYCLING
from ..training.warm_up import WARM_UP_S
from .inputs import Inputs

Term = Literal["warm-up", "pace", "hill", "stop", "drift"]
TERMS: tuple[Term, ...] = ("warm-up", "pace", "hill", "stop", "drift")

LAGS_S = (25, 40, 60, 90)
"""The time constants that are tried for the lag, of which the best is kept."""
SLOW_WARM_UP_S = WARM_UP_S / 3
"""The time constant of the slow part of the warm-up: 95% of it is then over within WARM_UP_S."""
NOISE_BPM = 4.0
NOISE_MEMORY_S = 60
"""Errors last about this long, so a minute of readings counts as one observation against the priors."""
OUTLIER_BPM = 6.0
"""A reading this far from the fit has half the weight of one on it (Cauchy weights)."""
_REWEIGHTINGS = 3


@dataclass(frozen=True, eq=False)
class Fit:
    """Each array has one value, in bpm, for each step of the inputs."""

    inputs: Inputs
    terms: dict[Term, Floats]
    expected: Floats
    """The sum of the terms and a constant."""


@dataclass(frozen=True, eq=False)
class _Column:
    term: Term
    values: Floats
    prior_bpm: float
    """What one unit of the column usually adds. A steady run alone cannot show what pace costs."""
    prior_spread_bpm: float
    keeps_sign: bool = True
    """Whether a coefficient of the other sign than the prior's is impossible, and so is set to zero."""


def fit_heart_rate(inputs: Inputs) -> Fit:
    """Fit the model to inputs that have some heart rate. Outliers are given less and less weight."""
    slow = [_slow_warm_up(inputs), _drift(inputs)]
    designs = {lag_s: [*_demands(inputs, lag_s), *slow] for lag_s in LAGS_S}
    problems = {key: _Regression(inputs, columns) for key, columns in designs.items()}
    weights = np.ones(len(inputs))
    for _ in range(2):
        best = min(problems, key=lambda key: problems[key].loss(weights))
        for _ in range(_REWEIGHTINGS):
            weights = 1 / (1 + (problems[best].residual(weights) / OUTLIER_BPM) ** 2)
    constant, *coefficients = problems[best].solve(weights)
    terms = {term: np.zeros(len(inputs)) for term in TERMS}
    for column, coefficient in zip(designs[best], coefficients, strict=True):
        terms[column.term] += coefficient * column.values
    return Fit(inputs, terms, constant + np.sum(list(terms.values()), axis=0))


def first_moving_step(inputs: Inputs) -> int:
    """The step in which the athlete sets off, or 0 if they never do."""
    return int(np.argmax(inputs.moving > 0.5))


def usual_pace_bpm(inputs: Inputs) -> float:
    """What doubling the pace or power usually adds to heart rate."""
    return 30.0 if inputs.leg.sport in CYCLING else 65.0


def _demands(inputs: Inputs, lag_s: int) -> list[_Column]:
    """The model's columns that heart rate follows with a lag: setting off, stops, output and hills."""

    def lagged(values: Floats) -> Floats:
        """The values passed through a first-order lag with a time constant of `lag_s`."""
        keep = np.exp(-inputs.step_s / lag_s)
        kernel = (1 - keep) * keep ** np.arange(inputs.steps(7 * lag_s))
        return np.convolve(values, kernel)[: len(values)]

    started = np.arange(len(inputs)) >= first_moving_step(inputs)
    columns = [
        # The athlete was at rest before setting off, for a time that the file does not show.
        _Column("warm-up", 1 - lagged(started.astype(np.float64)), -35, 25),
        _Column("stop", lagged((1 - inputs.moving) * started), -45, 20),
    ]
    if inputs.output is None:
        return columns
    on_wheels = inputs.leg.sport in CYCLING
    relative = (inputs.level / inputs.usual_level - 1) * inputs.moving * started
    # On wheels, speed mostly follows the slope and the wind.
    columns.append(_Column("pace", lagged(relative), usual_pace_bpm(inputs), 20 if on_wheels else 25))
    if inputs.climb_m_s is not None and inputs.output == "pace":  # Power already includes the hills.
        # This is the grade, if the athlete holds their usual speed.
        climb = inputs.climb_m_s / inputs.usual_level
        up, down = (900, 600) if on_wheels else (280, 170)
        columns.append(_Column("hill", lagged(np.maximum(climb, 0)), up, up / 2))
        columns.append(_Column("hill", lagged(np.minimum(climb, 0)), down, down / 2))
    return columns


def _slow_warm_up(inputs: Inputs) -> _Column:
    """The column for the slow part of the warm-up, which goes on for minutes after the first response."""
    since_s = np.maximum(np.arange(len(inputs)) - first_moving_step(inputs), 0) * inputs.step_s
    return _Column("warm-up", np.exp(-since_s / SLOW_WARM_UP_S), -10, 15)


def _drift(inputs: Inputs) -> _Column:
    """The column for drift, in hours of moving: heat and fatigue raise heart rate as they pass."""
    return _Column("drift", np.cumsum(inputs.moving) * inputs.step_s / 3600, 3, 12, keeps_sign=False)


class _Regression:
    """Weighted least squares with a normal prior on each coefficient. The constant comes first."""

    def __init__(self, inputs: Inputs, columns: list[_Column]) -> None:
        self._known = np.isfinite(inputs.heart_rate)
        self._target = np.nan_to_num(inputs.heart_rate)
        self._design = np.array([np.ones(len(inputs)), *(each.values for each in columns)])
        self._prior = np.array([0.0, *(each.prior_bpm for each in columns)])
        self._precision = np.array([1e-9, *(each.prior_spread_bpm**-2 for each in columns)])
        self._signs = np.sign(self._prior) * [False, *(each.keeps_sign for each in columns)]
        self._step_weight = min(1, inputs.step_s / NOISE_MEMORY_S) / NOISE_BPM**2

    def solve(self, weights: Floats) -> Floats:
        """The best coefficients under these weights for the steps. One of an impossible sign is set to 0."""
        weighted = self._design * (weights * self._known * self._step_weight)
        matrix = weighted @ self._design.T + np.diag(self._precision)
        right = weighted @ self._target + self._precision * self._prior
        coefficients: Floats = np.linalg.solve(matrix, right)
        free = np.ones(len(right), dtype=np.bool_)
        while (wrong := coefficients * self._signs < 0).any():
            free &= ~wrong
            coefficients = np.zeros(len(right))
            coefficients[free] = np.linalg.solve(matrix[np.ix_(free, free)], right[free])
        return coefficients

    def residual(self, weights: Floats) -> Floats:
        """What the solution under these weights leaves unexplained; 0 where there is no reading."""
        return (self._target - self.solve(weights) @ self._design) * self._known

    def loss(self, weights: Floats) -> float:
        """The Cauchy loss of the solution under these weights, by which time constants are compared."""
        return float(np.log1p((self.residual(weights) / OUTLIER_BPM) ** 2).sum())
