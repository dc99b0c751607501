"""Writes activities as files, so that no fixture need be kept. Nothing here comes from the readers."""

import struct
import zipfile
from datetime import UTC, datetime, timedelta
from io import BytesIO
from xml.sax.saxutils import escape

import numpy as np
from fitdecode import profile
from fitdecode.utils import compute_crc

from npcp_core.activity.model import CHANNEL_DECIMALS, Activity

START = datetime(2024, 5, 19, 8, 30, tzinfo=UTC)
FIT_START = int((START - datetime(1989, 12, 31, tzinfo=UTC)).total_seconds())
_MESSAGES = {kind.name: kind for kind in profile.MESSAGE_TYPES.values()}


def small_run(seconds=120, **changes):
    """Due north at 3 m/s, with heart rate climbing by one beat every 4 s, 30 beats at a time."""
    time_s = np.arange(seconds + 1)
    fields = {
        "name": "Small run",
        "sport": "running",
        "time_s": time_s,
        "heart_rate": 120.0 + time_s // 4 % 31,
        "speed_m_s": np.full(len(time_s), 3.0),
        "distance_m": 3.0 * time_s,
        "elevation_m": (90 - np.abs(time_s % 400 - 200) / 5).round(2),
        "cadence": np.full(len(time_s), 170.0),
        "power_w": 200.0 + time_s % 7,
        "latitude": (1 + 3 * time_s / 111_195).round(6),
        "longitude": np.ones(len(time_s)),
    }
    return Activity(**fields | changes)


class FitWriter:
    """Messages by their names in the profile, with values in the profile's units."""

    def __init__(self, kind="activity", order="<"):
        self.body, self.order, self._layouts = bytearray(), order, {}
        if kind:
            self.add("file_id", type=kind)

    def add(self, message, *, local=0, time_offset=None, developer=(), **values):
        """A value may be (base type, bytes). `developer` holds (field number, bytes) of developer 0."""
        fields = {field.name: field for field in _MESSAGES[message].fields.values()}
        packed = [(fields[name].def_num, *self._pack(fields[name], value)) for name, value in values.items()]
        layout = struct.pack(f"{self.order}xBHB", self.order == ">", _MESSAGES[message].mesg_num, len(packed))
        layout += b"".join(bytes([number, len(raw), kind]) for number, kind, raw in packed)
        if developer:
            layout += bytes([len(developer)]) + b"".join(bytes([n, len(raw), 0]) for n, raw in developer)
        if self._layouts.get(local) != layout:
            self._layouts[local] = layout
            self.body += bytes([0x40 | 0x20 * bool(developer) | local]) + layout
        self.body.append(local if time_offset is None else 0x80 | local << 5 | time_offset % 32)
        self.body += b"".join(raw for *_, raw in (*packed, *developer))
        return self

    def _pack(self, field, value):
        kind = field.base_type
        if isinstance(value, tuple):
            return value
        if kind.name == "string":
            return kind.identifier, value.encode() + b"\0"
        if isinstance(value, str):
            value = next(number for number, name in field.type.enum.items() if name == value)
        raw = (
            np.iinfo(kind.fmt).max
            if np.isnan(value)
            else round((value + (field.offset or 0)) * (field.scale or 1))
        )
        return kind.identifier, struct.pack(self.order + kind.fmt, raw)

    def bytes(self):
        return fit_file(self.body)


def fit_file(body):
    header = struct.pack("<2BHI4s", 14, 0x20, 2100, len(body), b".FIT")
    content = header + struct.pack("<H", compute_crc(header)) + bytes(body)
    return content + struct.pack("<H", compute_crc(content))


def fit_bytes(activity, *, start=FIT_START, order="<", breaks=(), **session):
    """`breaks` are the seconds at which the timer was started again, and `session` holds its totals."""
    writer = FitWriter(order=order)
    if activity.max_heart_rate:
        writer.add("zones_target", max_heart_rate=activity.max_heart_rate)
    names = {"speed_m_s": "speed", "distance_m": "distance", "elevation_m": "altitude", "power_w": "power"}
    names |= {"latitude": "position_lat", "longitude": "position_long"}
    scales = {"latitude": 2**31 / 180, "longitude": 2**31 / 180, "cadence": _cadence_scale(activity)}
    stopped = 0
    for second, sample in _samples(activity):
        if second in breaks:
            writer.add("event", timestamp=start + stopped, event="timer", event_type="stop_all")
            writer.add("event", timestamp=start + second, event="timer", event_type="start")
        stopped = second
        values = {names.get(name, name): value * scales.get(name, 1) for name, value in sample.items()}
        writer.add("record", local=1, timestamp=start + second, **values)
    for lap in (0, *activity.laps_s):
        writer.add("lap", start_time=start + lap)
    session = {"sport": activity.sport or "generic", "total_timer_time": activity.recorded_s} | session
    return writer.add("session", start_time=start, **session).bytes()


def tcx_bytes(activity, *, breaks=(), lap_totals=()):
    """`breaks` are the seconds that start a further track, and `lap_totals` each lap's seconds and metres."""
    totals = iter(lap_totals)

    def lap(second):
        total = next(totals, None)
        stated = "<TotalTimeSeconds>{}</TotalTimeSeconds><DistanceMeters>{}</DistanceMeters>"
        return f'<Lap StartTime="{iso(second)}">{stated.format(*total) if total else ""}<Track>'

    parts = {
        "latitude": "<Position><LatitudeDegrees>{}</LatitudeDegrees>",
        "longitude": "<LongitudeDegrees>{}</LongitudeDegrees></Position>",
        "elevation_m": "<AltitudeMeters>{}</AltitudeMeters>",
        "distance_m": "<DistanceMeters>{}</DistanceMeters>",
        "heart_rate": "<HeartRateBpm><Value>{:g}</Value></HeartRateBpm>",
        "cadence": "<Cadence>{:g}</Cadence>",
    }
    extensions = {"speed_m_s": "<x:Speed>{}</x:Speed>", "power_w": "<x:Watts>{:g}</x:Watts>"}
    sport = {"running": "Running", "cycling": "Biking"}.get(activity.sport, "Other")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<TrainingCenterDatabase xmlns="http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2"'
        ' xmlns:x="http://www.garmin.com/xmlschemas/ActivityExtension/v2">',
        f'<Activities><Activity Sport="{sport}">{lap(0)}',
    ]
    for second, sample in _samples(activity):
        if second in activity.laps_s:
            lines.append(f"</Track></Lap>{lap(second)}")
        elif second in breaks:
            lines.append("</Track><Track>")
        lines.append(
            f"<Trackpoint><Time>{iso(second)}</Time>{_filled(parts, sample, activity)}"
            f"<Extensions><x:TPX>{_filled(extensions, sample, activity)}</x:TPX></Extensions></Trackpoint>"
        )
    return "\n".join([*lines, "</Track></Lap></Activity></Activities></TrainingCenterDatabase>\n"]).encode()


def gpx_bytes(activity, *, breaks=(), motion=False):
    """`breaks` are the seconds that start a further segment. Few apps write `motion`: speed and distance."""
    extras = {"speed_m_s": "<speed>{}</speed>", "distance_m": "<distance>{}</distance>"} if motion else {}
    place = {"latitude": ' lat="{}"', "longitude": ' lon="{}"'}
    sensors = {"heart_rate": "<gpxtpx:hr>{:g}</gpxtpx:hr>", "cadence": "<gpxtpx:cad>{:g}</gpxtpx:cad>"}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"'
        ' xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v1">',
        f"<trk><name>{escape(activity.name)}</name><type>{activity.sport or ''}</type><trkseg>",
    ]
    for second, sample in _samples(activity):
        if second in breaks:
            lines.append("</trkseg><trkseg>")
        elevation = _filled({"elevation_m": "<ele>{}</ele>"}, sample, activity)
        power = _filled({"power_w": "<power>{:g}</power>"} | extras, sample, activity)
        lines.append(
            f"<trkpt{_filled(place, sample, activity)}>{elevation}<time>{iso(second)}</time>"
            f"<extensions>{power}"
            f"<gpxtpx:TrackPointExtension>{_filled(sensors, sample, activity)}</gpxtpx:TrackPointExtension>"
            "</extensions></trkpt>"
        )
    return "\n".join([*lines, "</trkseg></trk></gpx>\n"]).encode()


def csv_bytes(activity):
    headings = {"heart_rate": "Heart rate (bpm)", "speed_m_s": "Speed (m/s)", "distance_m": "Distance (m)"}
    headings |= {"elevation_m": "Elevation (m)", "cadence": "Cadence", "power_w": "Power (W)"}
    samples = list(_samples(activity))
    rows = [["Time (s)", *(headings.get(name, name.capitalize()) for name in samples[0][1])]]
    for second, sample in samples:
        rows.append([str(second), *("" if np.isnan(value) else f"{value:.10g}" for value in sample.values())])
    return "".join(",".join(row) + "\n" for row in rows).encode()


def zip_bytes(members, method=zipfile.ZIP_DEFLATED):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def iso(second):
    return f"{START + timedelta(seconds=float(second)):%Y-%m-%dT%H:%M:%SZ}"


def _samples(activity):
    channels = {name: getattr(activity, name) for name in CHANNEL_DECIMALS}
    channels = {name: values.tolist() for name, values in channels.items() if values is not None}
    for at, second in enumerate(activity.time_s.tolist()):
        yield second, {name: values[at] for name, values in channels.items()}


def _cadence_scale(activity):
    """Watches count the strides of one foot."""
    return 0.5 if activity.sport == "running" else 1


def _filled(templates, sample, activity):
    sample = sample | {"cadence": sample.get("cadence", np.nan) * _cadence_scale(activity)}
    return "".join(
        template.format(sample[name])
        for name, template in templates.items()
        if np.isfinite(sample.get(name, np.nan))
    )
