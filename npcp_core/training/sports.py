"""Which sport is being done at each moment of an activity, and what to call it."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import itemgetter

import numpy as np

from ..activity.model import Activity
from ..activity.sports import ON_FOOT as ON_FOOT
from ..arrays import Booleans

MULTISPORT = "multisport"
CYCLING = frozenset({"cycling", "e_biking"})
WALKING = frozenset({"walking", "hiking", "mountaineering", "snowshoeing", "golf", "hunting"})

_NOUNS = {
    "running": "run",
    "cycling": "ride",
    "e_biking": "ride",
    "swimming": "swim",
    "rowing": "row",
    "walking": "walk",
    "hiking": "hike",
    "cross_country_skiing": "ski",
    "transition": "transition",
}


@dataclass(frozen=True)
class Leg:
    """The samples [start, end), all of one sport."""

    start: int
    end: int
    sport: str | None


def legs(activity: Activity) -> tuple[Leg, ...]:
    """The activity's stretches of one sport each, in order. Most activities have only one."""
    starts = np.searchsorted(activity.time_s, [join.time_s for join in activity.joins]).tolist()
    sports = {0: activity.sport} | {
        start: join.sport for start, join in zip(starts, activity.joins, strict=True) if start < len(activity)
    }
    firsts = [next(same) for _, same in groupby(sports.items(), key=itemgetter(1))]
    edges = pairwise([*firsts, (len(activity), None)])
    return tuple(Leg(start, end, sport) for (start, sport), (end, _) in edges)


def during(activity: Activity, sports: Collection[str]) -> Booleans:
    """For each sample, whether the file says that it belongs to one of these sports."""
    found = legs(activity)
    return np.repeat([leg.sport in sports for leg in found], [leg.end - leg.start for leg in found])


def on_foot(activity: Activity) -> Booleans:
    """For each sample, whether its sport is done on foot."""
    return during(activity, ON_FOOT)


def noun(sport: str | None) -> str:
    """What an outing in this sport is called, such as "run", "ride" or "inline skating"."""
    return _NOUNS.get(sport, sport.replace("_", " ")) if sport else "activity"
