"""Reads TCX, Garmin's Training Center XML."""

from collections.abc import Mapping
from dataclasses import replace

from ...choices import Choices
from ...limits import MAX_LAPS, check_count
from ...model import Intensity, LapTrigger
from ...recording import Recording
from ..recognise import refusal
from .points import Lap, Points, Track, collect, number
from .precheck import Names
from .tracks import recording_of

_NAMES = Names(root="trainingcenterdatabase", point="trackpoint", track="activity", segment="track")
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
_TRIGGERS: dict[str, LapTrigger] = {
    "manual": "manual",
    "time": "time",
    "distance": "distance",
    "location": "position",
}
_INTENSITIES: dict[str, Intensity] = {"active": "active", "resting": "rest"}


class _TcxPoints(Points):
    """Collects a TCX file's points, and its activities, courses and laps."""

    _lap_has_track = False
    has_run_cadence = False

    def local_name(self, tag: str) -> str:
        """The tag's local name. It also notes whether the file has a run cadence, which counts one foot."""
        name = super().local_name(tag)
        self.has_run_cadence |= name == "runcadence"
        return name

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        """Start a new activity, lap or break in the track."""
        here = len(self.times)
        if name == "activity":
            self.tracks.append(Track(here, kind=attributes.get("Sport", "")[:100]))
        elif name in ("transition", "course"):
            check_count(len(self.tracks), MAX_LAPS, "tracks")
            self.tracks.append(Track(here, kind=name, is_course=name == "course"))
        elif name in ("lap", "track") and not self.tracks:
            self.tracks.append(Track(here))

        if name in ("lap", "transition"):
            self.tracks[-1].laps.append(Lap(attributes.get("StartTime", "")[:100], here))
            self._lap_has_track = False
        elif name == "track":
            # A watch starts another track within a lap after each pause.
            if self._lap_has_track:
                self.tracks[-1].restarts.append(here)
            self._lap_has_track = True
        elif name in ("course", "workout"):
            self.plan = "a course, which is a route to follow" if name == "course" else "a workout plan"

    def closed(self, name: str, parent: str, text: str) -> None:
        """Store a lap's totals and labels, or an activity's notes, start or sport."""
        if parent in ("lap", "transition") and self.tracks and (laps := self.tracks[-1].laps):
            if name == "totaltimeseconds":
                laps[-1].duration_s = number(text)
            elif name == "distancemeters":
                laps[-1].distance_m = number(text)
            elif name == "calories":
                laps[-1].calories = number(text)
            elif name == "triggermethod":
                laps[-1].label = laps[-1].label._replace(trigger=_TRIGGERS.get(text.strip().lower()))
            elif name == "intensity":
                laps[-1].label = laps[-1].label._replace(intensity=_INTENSITIES.get(text.strip().lower()))
        elif name == "notes" and parent == "activity" and self.tracks:
            self.tracks[-1].description = text
        elif name == "id" and parent == "activity":
            self.created = self.created or text
        elif name == "name" and parent in ("creator", "author"):
            self.creator = self.creator or text
        elif name == "name" and parent == "plan" and self.tracks:
            # TCX has words for two sports only, so Polar names the others here.
            self.tracks[-1].hint = text


def read_tcx(data: bytes, choices: Choices) -> Recording:
    """The Recording in a TCX file. A course or a workout plan is refused."""
    points = _TcxPoints(_NAMES, _CHANNELS)
    collect(data, points)
    if points.plan and all(track.is_course for track in points.tracks):
        raise refusal(points.plan)
    return replace(recording_of(points, choices), cadence_per_foot=points.has_run_cadence)
