"""SI figures in the words of athletes: "5:12 /km", "1:03:20"."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from .arrays import Floats
from .settings import Display
from .standing import STANDING_IN_WATER_M_S, STANDING_M_S

MISSING = "–"
MILE_M = 1609.344
FOOT_M = 0.3048
YARD_M = 0.9144

_SPEED_SPORTS = frozenset(
    {
        "cycling",
        "e_biking",
        "multisport",
        "alpine_skiing",
        "snowboarding",
        "driving",
        "motorcycling",
        "flying",
    }
)
_SHORTEST_IN_LONG_UNITS = 0.1


class _Recorded(Protocol):
    """The attributes of an Activity that decide its units."""

    @property
    def sport(self) -> str | None: ...
    @property
    def timed(self) -> bool: ...
    @property
    def pool_unit(self) -> str | None: ...


def clock(seconds: float) -> str:
    """A time as a watch shows it, such as "3:05" or "1:03:20"."""
    minutes, second = divmod(round(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour}:{minute:02}:{second:02}" if hour else f"{minute}:{second:02}"


def plain_number(value: float | None, digits: int) -> str:
    """A number of any size to so many significant digits, such as "116,300" or "0.0125". A dash for None."""
    if value is None:
        return MISSING
    # Only a number too large or too small to read in full has an exponent.
    return f"{float(f'{value:.{digits}g}'):,.15g}"


def rough_duration(seconds: float) -> str:
    """A length of time as it is spoken, such as "45 s", "6 min" or "1 h 20 min"."""
    if round(seconds) < 120:
        return f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return " ".join(f"{count} {name}" for count, name in ((hours, "h"), (minutes, "min")) if count)


@dataclass(frozen=True)
class Units:
    """The units for one activity. Each method that gives text gives a dash for None."""

    timed: bool
    distance_name: str
    distance_m: float
    height_name: str
    height_m: float
    is_pace: bool
    speed_name: str
    """Such as "/km", "/500 m" or "mph"."""
    speed_m: float
    """The distance that a pace is timed over, or that a speed counts each hour."""

    display: Display
    multisport: bool
    pool_unit: str | None

    @classmethod
    def choose(
        cls, display: Display, sport: str | None, timed: bool = True, pool_unit: str | None = None
    ) -> "Units":
        """The units for a sport. A swim is measured in its pool's unit, "m" or "yd", if that is known."""
        metric = display.units == "km"
        long = ("km", 1000.0) if metric else ("mi", MILE_M)
        height = ("m", 1.0) if metric else ("ft", FOOT_M)
        distance, pace = long, (f"/{long[0]}", long[1])
        if sport == "swimming":
            distance = ("m", 1.0) if (pool_unit == "m" if pool_unit else metric) else ("yd", YARD_M)
            pace = (f"/100 {distance[0]}", 100 * distance[1])
        elif sport == "rowing":
            distance, pace = ("m", 1.0), ("/500 m", 500.0)
        is_pace = display.speed == "pace" and sport not in _SPEED_SPORTS
        speed = pace if is_pace else ("km/h" if metric else "mph", long[1])
        return cls(timed, *distance, *height, is_pace, *speed, display, sport == "multisport", pool_unit)

    @classmethod
    def for_activity(cls, display: Display, activity: _Recorded) -> "Units":
        """The units for an activity's sport and pool, under these display settings."""
        return cls.choose(display, activity.sport, activity.timed, activity.pool_unit)

    def in_leg(self, sport: str | None) -> "Units":
        """The units of one sport within a multisport activity. Any other activity has only its own."""
        return self.choose(self.display, sport, self.timed, self.pool_unit) if self.multisport else self

    @property
    def distance_decimals(self) -> int:
        """The decimals with which a distance is shown: two for km or miles, none for metres or yards."""
        return 2 if self.distance_m > 1 else 0

    @property
    def speed_title(self) -> str:
        """The heading for speeds in these units: "Pace" or "Speed"."""
        return "Pace" if self.is_pace else "Speed"

    @property
    def _standing_m_s(self) -> float:
        """The speed below which the athlete counts as standing still, on land or in the water."""
        return STANDING_M_S if self.distance_m > 1 else STANDING_IN_WATER_M_S

    def speed_values(self, speed_m_s: Floats) -> Floats:
        """Speeds as numbers to plot: seconds for a pace (NaN at a standstill), else distance an hour."""
        if self.is_pace:
            return self.speed_m / np.where(speed_m_s > self._standing_m_s, speed_m_s, np.nan)
        return speed_m_s * 3600 / self.speed_m

    def speed(self, speed_m_s: float | None) -> str:
        """A pace or a speed with its unit, such as "5:12 /km". A standstill has no pace."""
        if speed_m_s is None or (self.is_pace and speed_m_s <= self._standing_m_s):
            return MISSING
        if self.is_pace:
            return f"{clock(self.speed_m / speed_m_s)} {self.speed_name}"
        return f"{speed_m_s * 3600 / self.speed_m:.1f} {self.speed_name}"

    def time(self, seconds: float | None) -> str:
        """A clock time, or a number of samples where the series has no times."""
        if seconds is None:
            return MISSING
        return clock(seconds) if self.timed else f"{seconds:.0f}"

    def distance(self, metres: float | None) -> str:
        """A distance with its unit, such as "5.21 km". A very short one is in metres or yards."""
        if metres is None:
            return MISSING
        if self.distance_m > 1 and metres < _SHORTEST_IN_LONG_UNITS * self.distance_m:
            return f"{metres:.0f} m" if self.distance_name == "km" else f"{metres / YARD_M:.0f} yd"
        return f"{metres / self.distance_m:.{self.distance_decimals}f} {self.distance_name}"

    def rough_distance(self, metres: float) -> str:
        """A distance as it is spoken, such as "19 km", "5.2 km" or "1500 m"."""
        length = metres / self.distance_m
        return f"{round(length, 1 if length < 100 and self.distance_m > 1 else 0):g} {self.distance_name}"

    def height(self, metres: float | None) -> str:
        """A height with its unit, such as "120 m", or a dash for None."""
        return MISSING if metres is None else f"{round(metres / self.height_m)} {self.height_name}"
