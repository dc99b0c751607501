"""Finds an activity's sport, as FIT names it, from the words of other formats or from the readings."""

import re

import numpy as np

from ..arrays import Floats
from .text import words

SPORTS = {
    "running": "Running",
    "walking": "Walking",
    "hiking": "Hiking",
    "cycling": "Cycling",
    "swimming": "Swimming",
    "rowing": "Rowing",
    "cross_country_skiing": "Cross-country skiing",
    "generic": "Other",
}
"""The sports to offer someone who wants to correct an activity's, with their labels."""
OTHER = "generic"
"""A file's or a user's word that the sport is none of those on offer."""
UNKNOWN = "unknown"
"""A sport that a file names in words that are not known here."""

# The first match counts. The numbers are those of Strava's GPX.
_NAMES = {
    "motorcycling": r"motor ?(cycl|bik|rad)",
    "e_biking": r"\be ?(mountain ?)?bik(e|ing)|\be ?mtb\b",
    "cross_country_skiing": r"(cross ?country|nordic|xc|roller|classic|skate) ?ski|langlauf|ski de fond|^7$",
    "alpine_skiing": r"(alpine?|downhill|resort) ?ski|ski ?(alpin|fahren)|^2$",
    "snowboarding": r"snowboard",
    "inline_skating": r"(inline|roller) ?(skat|blad)",
    "ice_skating": r"ice ?skat|eislauf",
    "walking": r"\b(virtual ?)?walk|\bgehen\b|\bmarche\b|^10$",
    "running": r"\b(trail ?|virtual ?)?run(ning)?\b|\bjog|treadmill|\blauf|hardlopen|course a pied|^9$",
    "cycling": r"cycl|bik(e|ing)|\b(virtual|gravel)?ride\b|radfahr|\bvelo\b|\bmtb\b|\bspinning\b|^1$",
    "swimming": r"swim|schwimm|natation|^16$",
    "rowing": r"\b(virtual)?row(ing|er)?\b|\brudern\b",
    "kayaking": r"kayak",
    "hiking": r"\bhik(e|ing)|\bwandern\b|^4$",
    "transition": r"^transition$",
}
_NO_SPORT = re.compile(r"(none|null|unknown|undefined|unspecified|uncategori[sz]ed|activity|track|0)?")
_ANY_SPORT = re.compile(r"other( \w+)?|generic|all|workout|multi ?sport")
_FASTER_THAN_RUNNERS_M_S = 6.0
_FASTER_THAN_PEDALS = 135
ON_FOOT = frozenset(
    {"running", "walking", "hiking", "mountaineering", "snowshoeing", "floor_climbing", "transition", "golf"}
    | {"soccer", "american_football", "basketball", "tennis", "hunting", "tactical", "rugby"}
)
_MOST_STEPS = 254
_MOST_STRIDES = 118
"""The most strides of one foot in a minute that anyone keeps up."""


def sport_named(text: str) -> str | None:
    """The sport that a title or any other words mention."""
    name = words(text)
    return next((sport for sport, pattern in _NAMES.items() if re.search(pattern, name)), None)


def stated_sport(text: str) -> str | None:
    """The sport in a file's field for it: a known one, OTHER, UNKNOWN, or None if the field is blank."""
    if _NO_SPORT.fullmatch(words(text)):
        return None
    return sport_named(text) or (OTHER if _ANY_SPORT.fullmatch(words(text)) else UNKNOWN)


def settle_sport(stated: str | None, hint: str | None, channels: dict[str, Floats]) -> str | None:
    """The sport that the file states, else the one it hints at, else one that the readings make clear."""
    if stated not in (None, OTHER):
        return None if stated == UNKNOWN else stated
    if hint:
        return hint
    if _median_above(channels.get("speed_m_s"), above=1) > _FASTER_THAN_RUNNERS_M_S:
        # Every device has a word for cycling, so against "other" it takes the pedals too.
        pedalled = (
            _median_above(channels.get("power_w"), above=0)
            and _median_above(channels.get("cadence"), above=0) > 60
        )
        return "cycling" if pedalled or not stated else None
    return "running" if _median_above(channels.get("cadence"), above=0) > _FASTER_THAN_PEDALS else None


def in_steps(cadence: Floats, sport: str | None, per_foot: bool = False) -> Floats:
    """Cadence on foot as the steps of both feet.

    Most devices count one foot's. Where the format says so (`per_foot`), the cadence is doubled
    unless the result is impossible.
    """
    moving = cadence[cadence > 0]
    if sport not in ON_FOOT or not len(moving):
        return cadence
    slow, usual, brisk = np.percentile(moving, [30, 50, 80])
    # A walker's steps are as many as a runner's strides, but a walk counted in strides has slow parts.
    could_be_strides = sport == "running" or (usual < 95 if per_foot else slow < 72 or brisk < 80)
    if not could_be_strides or brisk >= _MOST_STRIDES:
        return cadence
    # A stray reading that cannot be one foot's is left as it is.
    return np.where(2 * cadence > _MOST_STEPS, cadence, 2 * cadence)


def _median_above(values: Floats | None, above: float) -> float:
    """The median of the values over a threshold, or 0 if there are none."""
    return float(np.median(values[values > above])) if values is not None and np.any(values > above) else 0
