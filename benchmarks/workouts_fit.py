"""Fits the recogniser's weights. `python -m benchmarks.workouts_fit` prints them for `workouts/weights.py`.

The model is a softmax over each case's candidates and "no structure", fitted by Newton's method with a ridge.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from npcp_core.arrays import Booleans, Floats
from npcp_core.workouts.features import Features
from npcp_core.workouts.recognise import Candidate, candidates_of, sources_of, traces_of, workout_of
from npcp_core.workouts.vetoes import LONGEST_STRIDE_S

from .workouts_cases import Case, Times, overlap, recorded, recorded_cases, simulated_cases

FITTED_SEEDS = (1, 2, 3)
RIDGE = 0.02
OUTING_WEIGHT = 3
"""Outings count three times, since a diary holds far more of them than of sessions."""
_CLOSE_OVERLAP = 0.8
"""Right answers whose every effort overlaps its label by this much are all as good."""


@dataclass(frozen=True, eq=False)
class Choice:
    """A case's candidates as the fit sees them. Row 0 is "no structure"."""

    case: Case
    features: Floats
    """(candidates + 1, features)"""
    right: Booleans
    """Which rows give a right answer."""
    wanted: Booleans
    """The best of the right rows, which the fit favours."""

    def is_right_under(self, weights: Floats) -> bool:
        """Whether the row that these weights score highest gives a right answer."""
        return bool(self.right[(self.features @ weights).argmax()])


class Fit(NamedTuple):
    weights: Floats
    loss: float


def choice_of(case: Case) -> Choice:
    """Lists a case's candidates, and marks those that give the right answer."""
    found = candidates_of(sources_of(case.activity, traces_of(case.activity)))
    right, quality = [not case.work_s], [0.0]
    for candidate in found:
        answer = case.answer(workout_of(candidate, [candidate]))
        right.append(case.is_right(answer))
        quality.append(_quality(case, candidate, answer) if right[-1] else 0)
    is_right, qualities = np.array(right), np.array(quality)
    wanted = is_right & (qualities >= max(qualities[is_right], default=0) - 0.05)
    features = np.array([Features(), *(each.features for each in found)], dtype=np.float64)
    return Choice(case, features, is_right, wanted)


def training_choices() -> list[Choice]:
    """Returns every case that the weights are fitted on."""
    files = [*recorded("diaries"), *recorded("workouts")]
    return [choice_of(case) for case in (*recorded_cases(files), *simulated_cases(FITTED_SEEDS))]


def fit(choices: Sequence[Choice], start: Floats | None = None, without: str | None = None) -> Fit:
    """Finds the weights that make the wanted rows likeliest. The feature named by `without` gets none."""
    solvable = [each for each in choices if each.wanted.any()]
    used = np.array([name != without for name in Features._fields])
    counts = np.array([each.case.weight * (1 if each.case.work_s else OUTING_WEIGHT) for each in solvable])
    every = _LogSumExp([each.features * used for each in solvable], counts)
    wanted = _LogSumExp([each.features[each.wanted] * used for each in solvable], counts)

    def loss(weights: Floats) -> tuple[float, Floats, Floats]:
        (value, slope, curvature), (wanted_value, wanted_slope, _) = every(weights), wanted(weights)
        return (
            value - wanted_value + RIDGE * float(weights @ weights) / 2,
            slope - wanted_slope + RIDGE * weights,
            # The wanted rows' curvature is left out, which keeps every step downhill.
            curvature + RIDGE * np.eye(len(weights)),
        )

    weights = np.zeros(len(used)) if start is None else start * used
    (value, slope, curvature), step = loss(weights), 1.0
    while step > 1e-6:
        moved = weights - step * np.linalg.solve(curvature, slope)
        tried = loss(moved)
        if tried[0] > value:
            step /= 2
            continue
        gain, weights, (value, slope, curvature), step = value - tried[0], moved, tried, 1.0
        if gain < 0.01:
            break
    return Fit(weights, value)


def _quality(case: Case, candidate: Candidate, answer: Sequence[Times]) -> float:
    """Ranks a right answer by its worst overlap. Laps add to that, and an unlabelled long effort detracts."""
    counted = case.counted(answer)
    worst = min(map(overlap, counted, case.work_s))
    adds_long = any(end - start > 1.5 * LONGEST_STRIDE_S for start, end in set(answer) - set(counted))
    return min(worst, _CLOSE_OVERLAP) + 0.3 * candidate.from_laps - adds_long


class _LogSumExp:
    """The weighted sum over groups of log(sum(exp(rows @ weights))), with its gradient and its Hessian."""

    def __init__(self, groups: Sequence[Floats], counts: Floats) -> None:
        self._rows, self._counts = np.concatenate(groups), counts
        self._sizes = [len(group) for group in groups]
        self._firsts = np.cumsum([0, *self._sizes[:-1]])

    def __call__(self, weights: Floats) -> tuple[float, Floats, Floats]:
        scores = self._rows @ weights
        top = np.maximum.reduceat(scores, self._firsts)
        odds = np.exp(scores - np.repeat(top, self._sizes))
        totals = np.add.reduceat(odds, self._firsts)
        weighted = self._rows * (odds * np.repeat(self._counts / totals, self._sizes))[:, None]
        sums = np.add.reduceat(weighted, self._firsts)
        curvature = weighted.T @ self._rows - sums.T @ (sums / self._counts[:, None])
        return float(self._counts @ (top + np.log(totals))), sums.sum(axis=0), curvature


def main() -> None:
    weights = fit(training_choices()).weights
    print("WEIGHTS = Features(")
    print(
        *(f"    {name}={value:.2f}," for name, value in zip(Features._fields, weights, strict=True)), sep="\n"
    )
    print(")")


if __name__ == "__main__":
    main()
