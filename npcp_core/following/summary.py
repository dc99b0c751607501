"""The small record that stands for an activity in a list or a trend, so that neither reads its samples."""

import hashlib
from datetime import datetime
from typing import Literal

import numpy as np
from pydantic import Field

from ..activity.model import Activity, PoolUnit
from ..activity.sports import SPORTS
from ..display.dates import day
from ..display.titles import title
from ..saved.document import Saved
from ..settings import Checked, Display
from ..units import Units
from .likeness import MOST_LIKENESSES, Likeness, Words, likenesses

# Cadence is left out, since it is counted again when the sport is changed.
_READINGS = ("heart_rate", "speed_m_s", "distance_m", "elevation_m", "power_w", "latitude", "series")
_DISPLAYS = [Display(units=units, speed=speed) for units in ("km", "mi") for speed in ("pace", "speed")]


class Summary(Checked):
    """What a list and a trend need of an activity."""

    version: Literal[1] = 1
    fingerprint: Words
    title: Words
    """What it is called while the user has given it no title."""
    start: datetime | None
    date: Words
    sport: Words | None
    sport_name: Words
    pool_unit: PoolUnit | None
    sentences: dict[Words, Words] = Field(max_length=4)
    """By units and then pace or speed, such as "km pace"."""
    likenesses: tuple[Likeness, ...] = Field(max_length=MOST_LIKENESSES)

    def units(self, display: Display) -> Units:
        return Units.choose(display, self.sport, pool_unit=self.pool_unit)

    def likeness(self, key: str) -> Likeness | None:
        return next((each for each in self.likenesses if each.key == key), None)


def summarise(saved: Saved) -> Summary:
    analysis = saved.analysis
    activity, session, start = analysis.activity, analysis.session, day(analysis.activity)
    sport = activity.sport or ""
    return Summary(
        fingerprint=fingerprint(activity),
        title=title(Saved(analysis)),
        start=start,
        date=date_words(start),
        sport=activity.sport,
        sport_name=SPORTS.get(sport, sport.replace("_", " ").capitalize()),
        pool_unit=activity.pool_unit,
        sentences={
            f"{each.units} {each.speed}": session.sentence(Units.for_activity(each, activity))[:1000]
            for each in _DISPLAYS
        },
        likenesses=likenesses(analysis),
    )


def fingerprint(activity: Activity) -> str:
    """The same for the same recording, whatever its file is called and however that is packed."""
    digest = hashlib.sha256(f"{activity.start and activity.start.timestamp()}".encode())
    digest.update(activity.time_s.astype("<i8").tobytes())
    for name in _READINGS:
        if (values := getattr(activity, name)) is not None:
            # NaN and zero each have more than one pattern of bits, and storing keeps only one.
            digest.update(name.encode() + (np.nan_to_num(values, nan=np.inf) + 0.0).astype("<f8").tobytes())
    return digest.hexdigest()[:32]


def date_words(start: datetime | None) -> str:
    return f"{start.day} {start:%b} {start.year}" if start else "No date"
