"""Reads GPX, with the extensions in which each maker keeps heart rate, cadence and power."""

from collections.abc import Mapping

import numpy as np

from ....arrays import Floats
from ...choices import Choices
from ...recording import Recording
from ..recognise import refusal
from .points import Lap, Points, Track, collect, number
from .precheck import Names
from .tracks import recording_of

_NAMES = Names(root="gpx", point="trkpt", track="trk", segment="trkseg")
_STEP = "distance since the last point"
_CHANNELS = {
    **dict.fromkeys(("hr", "heartrate", "heart_rate", "heartratebpm", "pulse"), "heart_rate"),
    **dict.fromkeys(("cad", "cadence", "runcadence"), "cadence"),
    **dict.fromkeys(("power", "powerinwatts", "watts"), "power_w"),
    "speed": "speed_m_s",
    "distance": "distance_m",
    _STEP: _STEP,
    "ele": "elevation_m",
    "lat": "latitude",
    "lon": "longitude",
}


class _GpxPoints(Points):
    """Collects a GPX file's points, and its tracks, segments and laps."""

    _title = ""

    def local_name(self, tag: str) -> str:
        """The tag's local name, except that OpenTracks' distance gets a name of its own."""
        name = super().local_name(tag)
        return _STEP if name == "distance" and "opentracks" in tag.lower() else name

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        """Start a new track, segment or lap."""
        if name == "trk":
            self.tracks.append(Track(len(self.times), name=self._title))
        elif name == "trkseg" and self.tracks:
            self.tracks[-1].restarts.append(len(self.times))
        elif name == "trackstatsextension" and self.tracks:
            self.tracks[-1].total = Lap()
        elif name == "lap":
            self.laps.append(Lap())
        elif name == "gpx":
            self.creator = attributes.get("creator", "")
        elif name in ("rte", "wpt"):
            self.plan = "a planned route or a list of waypoints"

    def closed(self, name: str, parent: str, text: str) -> None:
        """Store a track's name, description or type, or a lap's totals."""
        if parent in ("metadata", "gpx"):
            if name == "name":
                self._title = text
            elif name == "time":
                self.created = text
        elif parent == "trk" and self.tracks:
            if name == "name" and text.strip():
                self.tracks[-1].name = text
            elif name == "desc":
                self.tracks[-1].description = text
            elif name == "type":
                self.tracks[-1].kind = text
        elif parent == "lap" and self.laps:
            _fill(self.laps[-1], name, text)
        elif parent == "trackstatsextension" and self.tracks and (total := self.tracks[-1].total):
            _fill(total, name, text)

    def channels(self) -> dict[str, Floats]:
        """The channels, with OpenTracks' distances added up unless it wrote a running total too."""
        channels = super().channels()
        if (steps := channels.pop(_STEP, None)) is not None:
            known = np.abs(steps) < 1e9
            channels.setdefault("distance_m", np.where(known, np.cumsum(np.where(known, steps, 0)), np.nan))
        return channels


def _fill(lap: Lap, name: str, text: str) -> None:
    """Store the text of a lap's child element, if it is the start, the duration or the distance."""
    if name == "starttime":
        lap.start = text
    elif name in ("elapsedtime", "timertime"):
        lap.duration_s = number(text)
    elif name == "distance":
        lap.distance_m = number(text)


def read_gpx(data: bytes, choices: Choices) -> Recording:
    """The Recording in a GPX file. A planned route is refused."""
    points = _GpxPoints(_NAMES, _CHANNELS)
    collect(data, points)
    if points.plan and not points.times:
        raise refusal(points.plan)
    return recording_of(points, choices)
