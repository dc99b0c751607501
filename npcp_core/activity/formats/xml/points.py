"""What TCX and GPX share: one forgiving pass over the XML that collects the points of its tracks."""

import re
from array import array
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from lxml import etree

from ....arrays import Floats
from ...limits import MAX_LAPS, MAX_RECORDS, check_count
from ...text import counted
from ..recognise import PARTLY_DAMAGED, STOPS_EARLY
from .census import Names, check_limits
from .stream import Document

_LONGEST_TEXT = 1000
_LONGEST_TIME = 48
_NOT_ASCII = re.compile(r"[^\0-\x7f]")


@dataclass
class Lap:
    """What the file says of a lap, or of a whole track."""

    start: str = ""
    first_point: int | None = None
    duration_s: float = np.nan
    distance_m: float = np.nan


@dataclass
class Track:
    """A TCX activity or course, or a GPX track."""

    first_point: int
    name: str = ""
    kind: str = ""
    """The sport, as stated."""
    hint: str = ""
    """Words other than its name that may mention the sport."""
    is_course: bool = False
    laps: list[Lap] = field(default_factory=list)
    total: Lap | None = None
    restarts: list[int] = field(default_factory=list)
    """The points at which the recording started again after a break."""


@dataclass
class Points:
    """An lxml parser target, which builds no tree. It knows elements by their local names, in lower case.

    A format's subclass takes note of the elements outside the points.
    """

    names: Names
    channel_tags: Mapping[str, str]
    times: list[str] = field(default_factory=list)
    tracks: list[Track] = field(default_factory=list)
    laps: list[Lap] = field(default_factory=list)
    """Those that the file lists apart from its tracks."""
    created: str = ""
    """When the file says that it starts."""
    plan: str = ""
    """What the file is, if it describes something still to be done."""
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._readings = {name: (array("q"), array("d")) for name in self.channel_tags.values()}
        self._open: list[str] = []
        self._point = self.names.point
        self._names: dict[str, str] = {}
        self._text = ""
        self._time: str | None = None  # None outside a point.
        self._unreadable = 0
        self._parts: Counter[str] = Counter()

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        """An element outside the points starts."""

    def closed(self, name: str, parent: str, text: str) -> None:
        """An element outside the points ends."""

    def local_name(self, tag: str) -> str:
        # A prefix that was never declared stays in the name, where a namespace would be in braces.
        return tag.rpartition("}")[2].rpartition(":")[2].lower()

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        name = self._names.get(tag) or self._remembered(tag)
        self._text = ""
        if name == self._point:
            self._end_point()
            self._time = ""
            for key, value in attributes.items():
                self._read(key.lower(), value)
        elif self._time is None:
            self.opened(name, self._open[-1] if self._open else "", attributes)
            if name in (self.names.lap, self.names.track, self.names.segment):
                # The census knows these elements only by the prefix that the root has.
                self._parts[name] += 1
                check_count(self._parts[name], MAX_LAPS, "laps or tracks")
        self._open.append(name)

    def data(self, text: str) -> None:
        if len(self._text) < _LONGEST_TEXT:
            self._text += text[:_LONGEST_TEXT]

    def end(self, tag: str) -> None:
        name, text, self._text = self._open.pop(), self._text, ""
        if self._time is None:
            self.closed(name, self._open[-1] if self._open else "", text)
        elif name == "time":
            time = text.strip()[:_LONGEST_TIME]
            self._time = time if time.isascii() else _NOT_ASCII.sub(" ", time)
        elif name == self._point:
            self._end_point()
        elif name in self.channel_tags:
            self._read(name, text)
        elif name == "value":
            self._read(self._open[-1], text)

    def close(self) -> None:
        if self._unreadable:
            self.warnings.append(f"Left out {counted(self._unreadable, 'unreadable value')}.")

    def channels(self) -> dict[str, Floats]:
        """Those with a reading."""
        channels = {}
        for name, (points, values) in self._readings.items():
            if not points:
                continue
            channel = np.full(len(self.times) + 1, np.nan)
            channel[np.asarray(points, dtype=np.int64)] = values
            channels[name] = channel[:-1]  # Without a point that never ended.
        return channels

    def _remembered(self, tag: str) -> str:
        name = self.local_name(tag)
        if len(self._names) < 1000:
            self._names[tag] = name
        return name

    def _read(self, name: str, text: str) -> None:
        if name in self.channel_tags and text and not text.isspace():
            points, values = self._readings[self.channel_tags[name]]
            try:
                values.append(float(text.replace(",", ".")))
                points.append(len(self.times))
            except ValueError:
                self._unreadable += 1

    def _end_point(self) -> None:
        if self._time is not None:
            self.times.append(self._time)
            self._time = None
            check_count(len(self.times), MAX_RECORDS, "records")


def number(text: str) -> float:
    """A total, or NaN."""
    with suppress(ValueError):
        if 0 <= (value := float(text.replace(",", "."))) < 1e9:
            return value
    return np.nan


def collect(data: bytes, points: Points) -> None:
    """Run the XML past `points`, as far as it can be read."""
    document = Document(data, points.names.root)
    check_limits(document, points.names)
    parser = etree.XMLParser(target=points, recover=True, resolve_entities=False, no_network=True)  # type: ignore[arg-type]
    with suppress(etree.XMLSyntaxError):
        etree.parse(document, parser)  # type: ignore[arg-type]
    if not document.is_whole:
        points.warnings.append(STOPS_EARLY)
    elif any(error.level >= etree.ErrorLevels.FATAL for error in parser.error_log):
        points.warnings.append(PARTLY_DAMAGED)
