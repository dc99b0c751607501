"""Reads GPX, with the extensions in which each maker keeps heart rate, cadence and power."""

from collections.abc import Mapping

from ...choices import Choices
from ...recording import Recording
from ..recognise import refusal
from .points import Points, Track, collect
from .tracks import recording_of

_CHANNELS = {
    **dict.fromkeys(("hr", "heartrate", "heart_rate", "heartratebpm", "pulse"), "heart_rate"),
    **dict.fromkeys(("cad", "cadence", "runcadence"), "cadence"),
    **dict.fromkeys(("power", "powerinwatts", "watts"), "power_w"),
    "speed": "speed_m_s",
    "distance": "distance_m",
    "ele": "elevation_m",
    "lat": "latitude",
    "lon": "longitude",
}


class _GpxPoints(Points):
    _title = ""

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        if name == "trk":
            self.tracks.append(Track(len(self.times), name=self._title))
        elif name == "trkseg":
            self.restarts.append(len(self.times))
        elif name in ("rte", "wpt"):
            self.plan = "a planned route or a list of waypoints"

    def closed(self, name: str, parent: str, text: str) -> None:
        if name == "name" and parent in ("metadata", "gpx"):
            self._title = text
        elif name == "starttime" and parent == "lap":
            self.laps.append(text)
        elif parent == "trk" and name == "name" and text.strip():
            self.tracks[-1].name = text
        elif parent == "trk" and name == "type":
            self.tracks[-1].kind = text


def read_gpx(text: str, choices: Choices) -> Recording:
    points = _GpxPoints("trkpt", _CHANNELS)
    collect(text, points, "gpx")
    if points.plan and not points.times:
        raise refusal(points.plan)
    return recording_of(points, choices)
