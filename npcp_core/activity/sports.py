"""Sports in FIT's words, from the words that other formats use or from the readings."""

import re

import numpy as np

from ..arrays import Floats
from .text import words

# The numbers are those of Strava's GPX.
_NAMES = {
    "running": r"\b(trail ?|virtual ?)?run(ning)?\b|\bjog|treadmill|\blauf|hardlopen|course a pied|^9$",
    "cycling": r"cycl|bik(e|ing)|\b(virtual|gravel)?ride\b|radfahr|\bvelo\b|\bmtb\b|^1$",
    "swimming": r"swim|^16$",
    "rowing": r"\brow(ing)?\b",
    "walking": r"\bwalk|^10$",
    "hiking": r"\bhik(e|ing)|^4$",
    "cross_country_skiing": r"(cross ?country|nordic) ?ski",
    "transition": r"^transition$",
}
_FASTER_THAN_RUNNERS_M_S = 6.0
_FASTER_THAN_PEDALS = 135


def sport_named(text: str) -> str | None:
    name = words(text)
    return next((sport for sport, pattern in _NAMES.items() if re.search(pattern, name)), None)


def guess_sport(channels: dict[str, Floats]) -> str | None:
    """Only where the readings leave little doubt."""
    if _usual(channels.get("speed_m_s"), above=1) > _FASTER_THAN_RUNNERS_M_S:
        return "cycling"
    return "running" if _usual(channels.get("cadence"), above=0) > _FASTER_THAN_PEDALS else None


def in_steps(cadence: Floats, sport: str | None) -> Floats:
    """Most devices count the strides of one foot, and some count the steps of both."""
    most_strides = {"running": 118, "walking": 80, "hiking": 80}.get(sport or "", 0)
    moving = cadence[cadence > 0]
    return cadence * 2 if len(moving) and np.percentile(moving, 80) < most_strides else cadence


def _usual(values: Floats | None, above: float) -> float:
    return float(np.median(values[values > above])) if values is not None and np.any(values > above) else 0
