"""Reads TCX, Garmin's Training Center XML."""

from collections.abc import Mapping
from contextlib import suppress

from ...choices import Choices
from ...recording import Recording
from ..recognise import refusal
from .points import Points, Track, collect
from .tracks import recording_of

_CHANNELS = {
    "heartratebpm": "heart_rate",
    "speed": "speed_m_s",
    "distancemeters": "distance_m",
    "altitudemeters": "elevation_m",
    "cadence": "cadence",
    "runcadence": "cadence",
    "watts": "power_w",
    "latitudedegrees": "latitude",
    "longitudedegrees": "longitude",
}


class _TcxPoints(Points):
    _lap_has_track = False

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        if name in ("activity", "transition"):
            self.tracks.append(Track(len(self.times), kind=attributes.get("Sport", name)))
        elif name == "lap":
            self.laps.append(attributes.get("StartTime", ""))
            self._lap_has_track = False
        elif name == "track":
            # A watch starts another track within a lap after each pause.
            if self._lap_has_track:
                self.restarts.append(len(self.times))
            self._lap_has_track = True
        elif name in ("course", "workout"):
            self.plan = "a course, which is a route to follow" if name == "course" else "a workout plan"

    def closed(self, name: str, parent: str, text: str) -> None:
        if name == "totaltimeseconds" and self.tracks:
            with suppress(ValueError):
                self.tracks[-1].timer_s += float(text)


def read_tcx(text: str, choices: Choices) -> Recording:
    points = _TcxPoints("trackpoint", _CHANNELS)
    collect(text, points, "TrainingCenterDatabase")
    if points.plan and not points.tracks:
        raise refusal(points.plan)
    return recording_of(points, choices)
