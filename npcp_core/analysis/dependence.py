"""Warns where a plain series wanders so much that chance alone would be given changes."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats
from ..changepoints.residuals import about_lines, standardised

LEAST_CORRELATION = 0.3
"""AR(1) noise with no change is suggested one in about a quarter of series here, and in most from 0.5."""
_STANDARD_ERRORS = 2
"""A short series must also exceed chance: under independence, the standard error is about 1 / √n."""


def dependence_warnings(series: Floats, changepoints: Sequence[int]) -> tuple[str, ...]:
    """A warning if neighbouring residuals about these segments are correlated. NaN is a missing value."""
    known = np.flatnonzero(np.isfinite(series))
    starts = np.unique(np.searchsorted(known, changepoints))
    scaled, _ = standardised(series[known, None])
    correlation = about_lines(scaled, starts[(starts > 0) & (starts < len(known))]).correlation[0]
    if correlation < max(LEAST_CORRELATION, _STANDARD_ERRORS / math.sqrt(len(known))):
        return ()
    return (
        f"Neighbouring values are dependent: their autocorrelation within segments is {correlation:.2f}. "
        "The suggestion assumes independent noise, so some or all of its changes may be chance. "
        "Choose fewer changes, or average the values over longer steps.",
    )
