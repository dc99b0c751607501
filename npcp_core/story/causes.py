"""What accounts for the change of heart rate between two neighbouring segments."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..training.segments import Segment
from . import differences
from .means import Means
from .model import TERMS, Term

Cause = Literal["warm-up", "pace", "hill", "stop", "drift", "sensor", "unexplained"]

LEAST_SHARE = 0.25
"""The share of a change that a term must account for to be named as its cause."""
STOP_STEP = 0.3
"""How much the share of time spent moving must change, into or out of a segment that is mostly standing."""
USUAL_LAG_S = 30
NEARBY_S = 120
SMALLEST_OUTPUT_CHANGE = 0.02
SMALLEST_CLIMB_RATE_CHANGE_M_S = 0.02


@dataclass(frozen=True)
class Reason:
    cause: Cause
    share: float
    """How much of the change the cause accounts for, as a share of it."""


def find_reason(means: Means, before: Segment, after: Segment) -> Reason | None:
    """The term that moves most in the direction of the change. None where heart rate hardly changes.

    The change is unexplained where what the model misses is over half of it, and more than any one term.
    """
    old, new = before.mean_heart_rate, after.mean_heart_rate
    if old is None or new is None or not differences.heart_rate(old, new):
        return None
    if before.cadence_lock != after.cadence_lock:
        return Reason("sensor", 1.0)
    shares = {term: (means.term(term, after) - means.term(term, before)) / (new - old) for term in TERMS}
    if means.fit.inputs.output is None:
        shares["drift"] = 0.0  # With no pace, drift cannot be told from a rising effort.
    explained = sum(shares.values())
    moving_before, moving_after = (means.moving(each.start, each.end) or 0.0 for each in (before, after))
    if (
        min(moving_before, moving_after) < 0.5
        and (moving_after - moving_before) * np.sign(new - old) >= STOP_STEP
    ):
        # Whoever stops also stops climbing, so what pace and the hill no longer ask is the stop's doing.
        shares["stop"] += shares["pace"] + shares["hill"]
        shares["pace"] = shares["hill"] = 0.0
        if shares["stop"] >= LEAST_SHARE:
            return Reason("stop", min(shares["stop"], explained))
    if 1 - explained <= max(0.5, *shares.values()):
        for term in sorted(TERMS, key=shares.__getitem__, reverse=True):
            if shares[term] >= LEAST_SHARE and _readings_show(means, term, before, after, rose=new > old):
                return Reason(term, min(shares[term], explained))
    return Reason("unexplained", 1 - explained)


def _readings_show(means: Means, term: Term, before: Segment, after: Segment, *, rose: bool) -> bool:
    """Whether the plain readings moved as the term did, between the segments or close to the change."""
    if term == "pace":
        mean, least = means.output, SMALLEST_OUTPUT_CHANGE * means.fit.inputs.usual_level
    elif term == "hill":
        mean, least = means.climb_rate, SMALLEST_CLIMB_RATE_CHANGE_M_S
    else:
        return True
    at = after.start - USUAL_LAG_S
    for first, last in (
        (before.start - USUAL_LAG_S, after.end - USUAL_LAG_S),
        (at - NEARBY_S, at + NEARBY_S),
    ):
        old, new = mean(first, at), mean(at, last)
        if old is not None and new is not None and (new - old if rose else old - new) >= least:
            return True
    return False
