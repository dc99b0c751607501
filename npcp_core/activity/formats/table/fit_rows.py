"""Turns the CSV of Garmin's FitCSVTool, with a row a message and three cells a field, into a plain table."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from fitdecode import profile

from ....arrays import Floats
from ...limits import MAX_FIT_MESSAGES, MAX_FIT_SUMMARIES, MAX_RECORDS, check_count
from ...model import Join
from ...recording import Recording, Total
from ...sports import stated_sport
from ...times import FURTHEST_ZONE_S
from ..fit.read import check_file_type
from ..hours import check_hours
from .lines import blocks_of, count_filled, rows_of
from .numbers import parse_numbers
from .times import unix_time

_FIELDS = (
    *("timestamp", "heart_rate", "enhanced_speed", "speed", "distance", "enhanced_altitude", "altitude"),
    *("cadence", "power", "position_lat", "position_long"),
)
_TOTAL = ("start_time", "total_timer_time", "total_distance")
_SUMMARIES = {
    "lap": _TOTAL,
    "session": (*_TOTAL, "sport"),
    "sport": ("sport",),
    "activity": ("timestamp", "local_timestamp"),
    "zones_target": ("max_heart_rate", "threshold_heart_rate"),
    "user_profile": ("resting_heart_rate",),
}
_LONGEST_VALUE = 30


class FitTable:
    """FitCSVTool's messages: the records as a plain table, and the summaries kept aside."""

    def __init__(self, data: bytes, separator: str) -> None:
        self._data, self._separator = data, separator
        self._summaries: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._check_limits()

    def blocks(self) -> list[bytes]:
        """The records as the lines of a table."""
        units: dict[str, str] = {}
        blocks = ["".join(self._lines(block, units)).encode() for block in blocks_of(self._data)]
        headings = [f"{name} ({units[name]})" if units.get(name) else name for name in _FIELDS]
        return [("\n" + "\t".join(headings)).encode(), *blocks]

    def describe(self, recording: Recording) -> None:
        """Add what the other messages say, once the records have been read."""
        sports = [_sport(each) for each in self._summaries["session", "sport"]]
        recording.sport = next(filter(None, [*sports, *map(_sport, self._summaries["sport", "sport"])]), None)
        recording.cadence_per_foot = True
        recording.lap_totals = [lap for lap in self._totals("lap") if np.isfinite(lap.start_s)]
        recording.laps_s = [lap.start_s for lap in recording.lap_totals[1:]]
        sessions = [
            each for each in zip(self._totals("session"), sports, strict=True) if np.isfinite(each[0].start_s)
        ]
        recording.session_totals = [total for total, _ in sessions]
        recording.joins = [Join(total.start_s, sport) for total, sport in sessions[1:]]
        recording.max_heart_rate = self._setting("zones_target", "max_heart_rate")
        recording.threshold_heart_rate = self._setting("zones_target", "threshold_heart_rate")
        recording.resting_heart_rate = self._setting("user_profile", "resting_heart_rate")
        local, utc = self._setting("activity", "local_timestamp"), self._setting("activity", "timestamp")
        if local and utc and abs(local - utc) <= FURTHEST_ZONE_S:
            recording.utc_offset_s = 900 * round((local - utc) / 900)

    def _check_limits(self) -> None:
        """Refuse a file with too many messages, records or hours, before any row is parsed."""
        gap = re.escape(self._separator.encode())
        record = re.compile(rb'record"?%b"?timestamp"?%b"?(\d{0,12})' % (gap, gap))
        lines, times = 0, []
        for block in blocks_of(self._data):
            check_count(lines := lines + count_filled(block), MAX_FIT_MESSAGES, "messages")
            # A definition has a 1 where a record has its time.
            times += [float(each) for each in record.findall(block) if len(each) > 1]
            check_count(len(times), MAX_RECORDS, "records")
        check_hours(np.array(times))

    def _lines(self, block: bytes, units: dict[str, str]) -> Iterator[str]:
        """A line for each record in a block. The records' units and the summaries are noted on the way."""
        for row in rows_of(block, self._separator):
            if len(row) < 5 or row[0].lower() != "data":
                continue
            values = dict(zip(row[3::3], row[4::3], strict=False))
            if row[2] == "record":
                for name in _FIELDS:
                    if name not in units and name in values:
                        units[name] = "".join(row[3 * row[3::3].index(name) + 5 :][:1])[:_LONGEST_VALUE]
                yield "\n" + "\t".join([values.get(name, "")[:_LONGEST_VALUE] for name in _FIELDS])
            elif row[2] == "file_id":
                check_file_type(_named("file", values.get("type", "")))
            for name in _SUMMARIES.get(row[2], ()):
                kept = self._summaries[row[2], name]
                kept.append(values.get(name, "")[:_LONGEST_VALUE])
                check_count(len(kept), MAX_FIT_SUMMARIES, f"{row[2]} messages")

    def _numbers(self, message: str, name: str) -> Floats:
        """The values of one field in all the summary messages of one kind, parsed as numbers."""
        return parse_numbers(self._summaries[message, name], self._separator)[0]

    def _setting(self, message: str, name: str) -> float | None:
        """The first positive value of a field in the messages of one kind, or None."""
        return next((float(each) for each in self._numbers(message, name) if each > 0), None)

    def _totals(self, message: str) -> list[Total]:
        """The start, timer time and distance of each "lap" or "session" message."""
        starts, durations, distances = (self._numbers(message, name) for name in _TOTAL)
        return list(map(Total, unix_time(starts).tolist(), durations.tolist(), distances.tolist()))


def _sport(value: str) -> str | None:
    """The sport that a cell gives, as one of FIT's numbers or names, or in other words."""
    name = _named("sport", value)
    return name if name in profile.FIELD_TYPES["sport"].enum.values() else stated_sport(name)


def _named(kind: str, value: str) -> str:
    """The name of a value of one of FIT's enumerations, which may be written as its number or its name."""
    if number := re.fullmatch(r"(\d{1,3})([.,]0+)?", value):
        return str(profile.FIELD_TYPES[kind].enum.get(int(number[1]), ""))
    return value if value.isidentifier() else ""
