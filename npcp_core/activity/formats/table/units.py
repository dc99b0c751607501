"""Brings a table's distance, speed and elevation to SI units.

A unit comes from the user, else from the heading, else from agreement with another column.
Only then is it assumed. Headings of paces are so often loose that they too are tested.
"""

from collections.abc import Collection, Mapping

import numpy as np

from ....arrays import Floats
from ...choices import Choices
from ...repair.clock import usual_step
from ...repair.odometer import FASTEST_M_S, is_per_step
from ...repair.track import great_circle_steps
from .headings import UNITS, role_of, unit_of

_AGREEMENT = 0.15
_ERGOMETER_WATTS = 2.8
"""A rowing machine shows this times the cube of its speed as the power."""
_PLAUSIBLE_M_S = (0.2, 25)
_IMPERIAL = frozenset({"mi", "mph", "min/mi", "s/mi", "ft"})


def to_channels(
    columns: dict[str, Floats],
    headings: Mapping[str, str],
    time_s: Floats | None,
    sport: str | None,
    choices: Choices,
) -> dict[str, Floats]:
    """Convert columns, by role, to channels in SI. A pace like 5:12 comes in minutes, as "clock-pace"."""
    plain_roles = {"heart-rate": "heart_rate", "cadence": "cadence", "power": "power_w", "series": "series"}
    channels = {name: columns[role] for role, name in plain_roles.items() if role in columns}
    if "latitude" in columns and "longitude" in columns:
        scale = _degrees_in_unit(columns["latitude"])
        channels |= {role: columns[role] * scale for role in ("latitude", "longitude")}
    converter = _Converter(headings, np.full(0, np.nan) if time_s is None else time_s, choices)
    if time_s is not None:
        channels |= converter.motion(columns, channels, sport)
    if "elevation" in columns:
        channels["elevation_m"] = converter.elevation(columns["elevation"])
    return channels


class _Converter:
    """Settles the unit of each column, and remembers whether the table has used imperial units."""

    def __init__(self, headings: Mapping[str, str], time_s: Floats, choices: Choices) -> None:
        self._headings, self._time_s, self._choices = headings, time_s, choices
        self._imperial = False

    def motion(
        self, columns: dict[str, Floats], channels: dict[str, Floats], sport: str | None
    ) -> dict[str, Floats]:
        """The distance and the speed in SI units, each tested against the other and the positions."""
        found = {}
        speeds = self._speed_readings(columns)
        speed_unit = self._stated_unit("speed", speeds) if speeds else None
        is_pace = bool(speeds) and next(iter(speeds)) in UNITS["pace"]
        is_open = is_pace and not self._choices.is_answered("speed-unit")
        if is_open and speed_unit and not _is_plausible(speeds[speed_unit]):
            speed_unit = None
        # Metres a second between records, by the positions or else by the distance.
        ground = self._rate(self._along_track(channels))
        if "distance" in columns:
            steps = columns["distance"]
            so_far = np.nancumsum(steps) if is_per_step(steps) else steps
            known = speeds[speed_unit] if speed_unit else ground
            metres = UNITS["distance"][self._distance_unit(so_far, known, speeds)]
            found["distance_m"], ground = steps * metres, self._rate(so_far * metres)
            is_open &= not any(each.key == "distance-unit" for each in self._choices.questions)
        if speeds:
            if is_open and speed_unit:
                speed_unit = self._checked_pace_unit(speeds, speed_unit, ground)
            unit = speed_unit or self._agreeing_unit(speeds, ground)
            if unit is None:
                guess = _likeliest_pace(speeds, channels, sport) if is_pace else _likeliest_speed(speeds)
                unit = self._assume_unit("speed", speeds, guess)
            found["speed_m_s"] = speeds[unit]
        return found

    def _distance_unit(self, distance: Floats, known: Floats, speeds: dict[str, Floats]) -> str:
        """The unit of the distance column.

        `known` is a trusted speed in metres a second, and `speeds` the speed column in each possible unit.
        """
        rates = {unit: self._rate(distance * UNITS["distance"][unit]) for unit in ("m", "km", "mi")}
        if unit := self._stated_unit("distance", UNITS["distance"]) or self._agreeing_unit(rates, known):
            return unit
        guess = "m" if _mean(rates["m"]) > 0.2 else "km"
        if guess == "m" and self._agreeing_unit(speeds, rates["m"]) in ("m/s", *UNITS["pace"]):
            return "m"
        return self._assume_unit("distance", UNITS["distance"], guess)

    def elevation(self, values: Floats) -> Floats:
        """The elevation in metres. With no unit, it is in feet only if another column is imperial."""
        readings = {unit: values * metres for unit, metres in UNITS["elevation"].items()}
        unit = self._stated_unit("elevation", readings)
        if unit is None:
            unit = self._assume_unit("elevation", readings, "ft") if self._imperial else "m"
        return readings[unit]

    def _speed_readings(self, columns: dict[str, Floats]) -> dict[str, Floats]:
        """The speed that the column gives in each unit that it might have, the likeliest first."""
        if "clock-pace" in columns:
            seconds = 60 * columns["clock-pace"]
            return {
                unit: _speed_of_pace(metres * (60 if "min" in unit else 1), seconds)
                for unit, metres in UNITS["pace"].items()
                if unit not in ("min/500m", "min/100m")
            }
        if "speed" not in columns:
            return {}
        values = columns["speed"]
        speeds = {unit: values * factor for unit, factor in UNITS["speed"].items()}
        paces = {unit: _speed_of_pace(metres, values) for unit, metres in UNITS["pace"].items()}
        return paces | speeds if role_of(self._headings["speed"])[0] == "pace" else speeds | paces

    def _stated_unit(self, role: str, readings: Collection[str]) -> str | None:
        """The unit that the user chose or the heading names, if it is among `readings`."""
        heading = self._headings[role]
        unit = self._choices.answer(f"{role}-unit", self._prompt(role), tuple(readings))
        unit = unit or unit_of(heading, role) or (unit_of(heading, "pace") if role == "speed" else None)
        self._imperial |= unit in _IMPERIAL
        if unit and unit not in readings:
            unit = unit.replace("min/", "s/")  # A pace such as 2:05 is the same in both.
        return unit if unit in readings else None

    def _checked_pace_unit(self, paces: dict[str, Floats], stated: str, known: Floats) -> str:
        """The unit of a heading, unless only another fits the ground that was covered."""
        unit = self._agreeing_unit({stated: paces[stated]} | paces, known) or stated
        # A sensor that is badly calibrated is no reason to doubt the heading.
        if (
            1 / 1.5 < _positive_median(paces[unit]) / (_positive_median(paces[stated]) or 1) < 1.5
            or unit == stated
        ):
            return stated
        warning = (
            f"The column “{self._headings['speed']}” fits the distance only as {unit}, so it was taken so."
        )
        return self._choices.assume("speed-unit", self._prompt("speed"), tuple(paces), unit, warning)

    def _agreeing_unit(self, readings: dict[str, Floats], known: Floats) -> str | None:
        """The first unit in which a column's speeds agree with a known speed."""
        for unit, speeds in readings.items():
            both = (speeds < FASTEST_M_S * 10) & (known < FASTEST_M_S)
            if (total := known[both].sum()) > 0 and abs(speeds[both].sum() / total - 1) < _AGREEMENT:
                self._imperial |= unit in _IMPERIAL
                return unit
        return None

    def _assume_unit(self, role: str, readings: Collection[str], unit: str) -> str:
        """Assume a unit, and tell the user so."""
        heading = self._headings[role]
        named = "no unit that fits" if role == "speed" and unit_of(heading, "pace") else "no unit"
        warning = f"The column “{heading}” names {named}, so it was taken as {unit}."
        return self._choices.assume(f"{role}-unit", self._prompt(role), tuple(readings), unit, warning)

    def _prompt(self, role: str) -> str:
        """The question that asks the user for the unit of this role's column."""
        return f"What unit is “{self._headings[role]}” in?"

    def _along_track(self, channels: dict[str, Floats]) -> Floats:
        """The distance covered so far by the positions, with NaN where there is none."""
        distance = np.full(len(self._time_s), np.nan)
        if "latitude" in channels:
            fixed = np.abs(channels["latitude"]) + np.abs(channels["longitude"]) > 0
            steps = great_circle_steps(channels["latitude"][fixed], channels["longitude"][fixed])
            distance[fixed] = np.append(0, np.cumsum(steps))[: fixed.sum()]
        return distance

    def _rate(self, distance: Floats) -> Floats:
        """Metres a second since the record before, except over a pause or a reset."""
        rows = np.flatnonzero(np.isfinite(distance) & np.isfinite(self._time_s))
        seconds, rate = np.diff(self._time_s[rows]), np.full(len(distance), np.nan)
        steady = (np.abs(seconds) > 1e-3) & (np.abs(seconds) <= 10 * usual_step(self._time_s[rows]))
        rate[rows[1:][steady]] = np.diff(distance[rows])[steady] / seconds[steady]
        return np.where(rate >= 0, rate, np.nan)


def _degrees_in_unit(latitude: Floats) -> float:
    """The degrees in one unit of a position, which is a degree or one of FIT's semicircles."""
    if _positive_median(np.abs(latitude)) <= 1000:
        return 1
    from ..fit.channels import SEMICIRCLE_DEGREES  # FIT's profile is slow to import.

    return SEMICIRCLE_DEGREES


def _likeliest_speed(speeds: dict[str, Floats]) -> str:
    """Guess the unit of a speed column: km/h if its mean would be above 7 m/s, else m/s."""
    return "km/h" if _mean(speeds["m/s"]) > 7 else "m/s"


def _likeliest_pace(paces: dict[str, Floats], channels: dict[str, Floats], sport: str | None) -> str:
    """The unit that fits a rowing machine's power, else the first usual one that gives a likely speed."""
    if "power_w" in channels:
        for unit in ("s/500m", "s/km", "s/m"):
            fit = _positive_median(
                np.cbrt(channels["power_w"] / _ERGOMETER_WATTS) * _speed_of_pace(1, paces[unit])
            )
            if abs(fit - 1) < 0.02:
                return unit
    usual = {"rowing": ("s/500m", "min/500m"), "swimming": ("s/100m", "min/100m")}.get(sport or "", ())
    units = [unit for unit in (*usual, "min/km", "s/km", "s/500m", "s/m") if unit in paces]
    fastest = 17 if sport == "cycling" else 6.5
    return next((unit for unit in units if 0.5 < _positive_median(paces[unit]) < fastest), "min/km")


def _is_plausible(speeds: Floats) -> bool:
    """Whether the median of the positive speeds, in m/s, is one at which an athlete may move."""
    return _PLAUSIBLE_M_S[0] < _positive_median(speeds) < _PLAUSIBLE_M_S[1]


def _speed_of_pace(metres: float, pace: Floats) -> Floats:
    """The speed for a pace over so many metres. A pace of zero is written for standing still."""
    return np.where(pace == 0, 0, metres / np.where(pace > 1e-6, pace, np.nan))


def _mean(values: Floats) -> float:
    """The mean of the values that are not NaN, or 0 if there are none."""
    return float(np.nanmean(values)) if np.isfinite(values).any() else 0


def _positive_median(values: Floats) -> float:
    """The median of the values above 0, or 0 if there are none."""
    return float(np.median(values[values > 0])) if np.any(values > 0) else 0
