"""Table 1 of Haynes, Fearnhead and Eckley, for setting beside our figures."""

import math
from typing import NamedTuple

from ..changepoints.simulate import Model, Noise

REPLICATIONS = 100
METHODS = ("NMCD", "NMCD+", "NP-PELT+")


class Published(NamedTuple):
    """The mean rates that the paper prints, with their standard deviations over its series."""

    true_positive: float
    true_positive_deviation: float
    false_positive: float
    false_positive_deviation: float


# Each row has one entry for each of METHODS.
_TABLE_1 = {
    (1, "normal"): ((0.93, 0.07, 0.07, 0.07), (0.91, 0.08, 0.09, 0.08), (0.92, 0.07, 0.08, 0.07)),
    (1, "t3"): ((0.81, 0.12, 0.23, 0.12), (0.76, 0.13, 0.24, 0.13), (0.79, 0.12, 0.21, 0.12)),
    (1, "chi2"): ((0.91, 0.08, 0.10, 0.09), (0.83, 0.10, 0.17, 0.10), (0.90, 0.09, 0.10, 0.09)),
    (2, "normal"): ((0.58, 0.22, 0.45, 0.21), (0.39, 0.17, 0.63, 0.17), (0.57, 0.22, 0.43, 0.22)),
    (2, "t3"): ((0.48, 0.21, 0.57, 0.20), (0.33, 0.16, 0.69, 0.16), (0.50, 0.21, 0.50, 0.21)),
    (2, "chi2"): ((0.49, 0.21, 0.51, 0.21), (0.35, 0.17, 0.66, 0.17), (0.48, 0.22, 0.52, 0.22)),
    (3, "normal"): ((0.48, 0.26, 0.53, 0.26), (0.36, 0.24, 0.64, 0.24), (0.45, 0.24, 0.55, 0.24)),
}


def published(model: Model, noise: Noise, method: str) -> Published:
    """Returns the paper's rates for one row of Table 1.

    The table labels its chi-square rows χ²(3) and the text says χ²(1), so both noises get those rows.
    """
    return Published(*_TABLE_1[model, noise.partition("-")[0]][METHODS.index(method)])


def differs(ours: float, paper: float, deviation: float, replications: int) -> bool:
    """Whether two mean rates are more than three standard errors apart.

    The paper's deviation serves for both sides, since a quick run has too few series to estimate one.
    """
    return abs(ours - paper) > 3 * deviation * math.sqrt(1 / REPLICATIONS + 1 / replications)
