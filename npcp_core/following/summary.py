"""The small record that stands for an activity in a list or a trend, so that neither reads its samples."""

import hashlib
from datetime import datetime
from typing import Literal

import numpy as np
from pydantic import Field

from ..activity.model import Activity, PoolUnit
from ..activity.sports import SPORTS
from ..display.dates import day
from ..display.plan import understood
from ..display.titles import title
from ..saved.document import Saved
from ..settings import Checked, Display
from ..units import Units
from .grouping import likenesses
from .likeness import MOST_LIKENESSES, Likeness, Words
from .search import search_words
from .steady_state import SteadyState, measure_steady_state

MOST_SUMMARIES = 20_000
"""The most that one request may contain."""

# Cadence is left out, since it is counted again when the sport is changed.
_READINGS = ("heart_rate", "speed_m_s", "distance_m", "elevation_m", "power_w", "latitude", "series")
_MOST_PLAN_CHARACTERS = 200
_MOST_DESCRIPTION_CHARACTERS = 300
_MOST_SEARCH_CHARACTERS = 3000
_DISPLAYS = [Display(units=units, speed=speed) for units in ("km", "mi") for speed in ("pace", "speed")]


class Summary(Checked):
    """What a list and a trend need of an activity."""

    version: Literal[1, 2, 3] = 3
    """The browser has an older summary made again. `assets/library/summaries.mjs` has the number too."""
    fingerprint: Words
    title: Words
    """What it is called while the user has given it no title."""
    start: datetime | None
    date: Words
    sport: Words | None
    sport_name: Words
    pool_unit: PoolUnit | None
    sentences: dict[Words, Words] = Field(max_length=4)
    """The session's sentence, by units and then pace or speed, such as "km pace"."""
    plan: Words = ""
    """The plan that the session followed, as it was understood."""
    description: Words = ""
    search: str = Field(default="", max_length=_MOST_SEARCH_CHARACTERS)
    """Further text for the library's search, with more of the description than the list shows."""
    likenesses: tuple[Likeness, ...] = Field(max_length=MOST_LIKENESSES)
    steady_state: SteadyState | None = None
    distance_m: float | None = Field(default=None, ge=0)

    def units(self, display: Display) -> Units:
        return Units.choose(display, self.sport, pool_unit=self.pool_unit)

    def part_like(self, other: Likeness, sport: str | None) -> Likeness | None:
        """The part of this session that is like a part of another in this sport. The same key comes first."""
        parts = sorted(self.likenesses, key=lambda each: each.key != other.key) if sport == self.sport else []
        return next((each for each in parts if each.is_like(other)), None)


def summarise(saved: Saved) -> Summary:
    """Sum an analysis up for the library's list and for Compare."""
    analysis = saved.analysis
    activity, session, start = analysis.activity, analysis.session, day(analysis.activity)
    sport, outcome = activity.sport or "", analysis.plan
    plan = understood(outcome)[:_MOST_PLAN_CHARACTERS] if outcome and outcome.followed else ""

    def sentence(display: Display) -> str:
        words = session.sentence(Units.for_activity(display, activity))
        return (f"{words} (plan: {plan})" if plan else words)[:1000]

    return Summary(
        fingerprint=fingerprint(activity),
        title=title(Saved(analysis)),
        start=start,
        date=date_words(start),
        sport=activity.sport,
        sport_name=SPORTS.get(sport, sport.replace("_", " ").capitalize()),
        pool_unit=activity.pool_unit,
        sentences={f"{each.units} {each.speed}": sentence(each) for each in _DISPLAYS},
        plan=plan,
        description=activity.description[:_MOST_DESCRIPTION_CHARACTERS],
        search=f"{search_words(start, session.intervals)} {activity.description}"[:_MOST_SEARCH_CHARACTERS],
        likenesses=likenesses(analysis),
        steady_state=measure_steady_state(analysis),
        distance_m=analysis.whole.distance_m,
    )


def fingerprint(activity: Activity) -> str:
    """A hash that is the same for one recording, whatever its file is called and however that is packed."""
    digest = hashlib.sha256(f"{activity.start and activity.start.timestamp()}".encode())
    digest.update(activity.time_s.astype("<i8").tobytes())
    if activity.dates is not None:
        digest.update(activity.dates.astype("M8[s]").astype("<i8").tobytes())
    for name in _READINGS:
        if (values := getattr(activity, name)) is not None:
            # NaN and zero each have more than one pattern of bits, and storing keeps only one.
            digest.update(name.encode() + (np.nan_to_num(values, nan=np.inf) + 0.0).astype("<f8").tobytes())
    return digest.hexdigest()[:32]


def date_words(start: datetime | None) -> str:
    return f"{start.day} {start:%b} {start.year}" if start else "No date"
