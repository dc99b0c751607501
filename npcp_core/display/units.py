"""SI figures in the words of athletes: "5:12 /km", "1:03:20"."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..settings import Display

MISSING = "–"
MILE_M = 1609.344
FOOT_M = 0.3048
YARD_M = 0.9144

_SPEED_SPORTS = frozenset({"cycling", "e_biking", "multisport"})
_STANDING_M_S = 0.2


def clock(seconds: float) -> str:
    """Such as "3:05" or "1:03:20"."""
    minutes, second = divmod(round(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour}:{minute:02}:{second:02}" if hour else f"{minute}:{second:02}"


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

    @classmethod
    def choose(cls, display: Display, sport: str | None, timed: bool = True) -> "Units":
        metric = display.units == "km"
        long_m = 1000.0 if metric else MILE_M
        is_pace = display.speed == "pace" and sport not in _SPEED_SPORTS
        if not is_pace:
            speed = ("km/h" if metric else "mph", long_m)
        elif sport == "swimming":
            speed = ("/100 m", 100.0) if metric else ("/100 yd", 100 * YARD_M)
        elif sport == "rowing":
            speed = ("/500 m", 500.0)
        else:
            speed = (f"/{display.units}", long_m)
        height = ("m", 1.0) if metric else ("ft", FOOT_M)
        return cls(timed, display.units, long_m, *height, is_pace, *speed)

    @property
    def speed_title(self) -> str:
        return "Pace" if self.is_pace else "Speed"

    def speed_values(self, speed_m_s: Floats) -> Floats:
        """Seconds for a pace, which is NaN at a standstill; else distance an hour."""
        if self.is_pace:
            return self.speed_m / np.where(speed_m_s > _STANDING_M_S, speed_m_s, np.nan)
        return speed_m_s * 3600 / self.speed_m

    def speed(self, speed_m_s: float | None) -> str:
        if speed_m_s is None or (self.is_pace and speed_m_s <= _STANDING_M_S):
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
        return MISSING if metres is None else f"{metres / self.distance_m:.2f} {self.distance_name}"

    def height(self, metres: float | None) -> str:
        return MISSING if metres is None else f"{round(metres / self.height_m)} {self.height_name}"
