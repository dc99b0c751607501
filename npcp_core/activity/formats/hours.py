"""Refuses a long file from its times alone, without the wait for reading the rest of it."""

import numpy as np

from ...arrays import Floats
from ..limits import MAX_RECORDED_HOURS, check_count
from ..repair.clock import longest_gap, usual_step

MANY_RECORDS = 20_000
"""A file with fewer records is read so quickly that it needs no early check."""


def check_hours(time_s: Floats) -> None:
    """Refuse a file whose times, in any order, cover too many hours even without their longer gaps."""
    if len(time_s) > MANY_RECORDS:
        known = np.sort(time_s[np.isfinite(time_s)])
        steps = np.diff(known)
        recorded_s = steps[steps <= max(longest_gap(known), usual_step(known))].sum()
        check_count(round(recorded_s) / 3600, MAX_RECORDED_HOURS, "recorded hours")
