"""What TCX and GPX share: one forgiving pass over the XML that collects the points of its tracks."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from types import SimpleNamespace

import numpy as np
from lxml import etree

from ....arrays import Floats
from ....phrases import counted
from ...limits import MAX_RECORDS, MAX_XML_NAMES, MAX_XML_NAMESPACE_BYTES, check_count
from ...recording import LapLabel
from ..recognise import PARTLY_DAMAGED, STOPS_EARLY
from .precheck import Names, check_limits
from .stream import Document

_QUICKLY_PARSED_BYTES = 1_000_000
"""A file this small cannot pass a limit on size, so checking it first would only add to the wait."""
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
    calories: float = np.nan
    label: LapLabel = field(default_factory=LapLabel)


@dataclass
class Track:
    """A TCX activity or course, or a GPX track."""

    first_point: int
    name: str = ""
    description: str = ""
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
    creator: str = ""
    """The device or app that wrote the file."""
    plan: str = ""
    """What the file is, if it describes something still to be done."""
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._readings = {name: (array("q"), array("d")) for name in self.channel_tags.values()}
        self._by_tag = {tag: self._readings[name] for tag, name in self.channel_tags.items()}
        self._open: list[str] = []
        self._point = self.names.point
        self._names: dict[str, str] = {}
        self._all_names: set[int] = set()
        self._texts: list[str] = []
        self.data = self._texts.append  # This is the commonest call, so it runs no Python code.
        self._time: str | None = None  # None outside a point.
        self._unreadable = 0
        self._counts: Counter[str] = Counter()

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        """Called when an element outside the points starts."""

    def closed(self, name: str, parent: str, text: str) -> None:
        """Called when an element outside the points ends."""

    def local_name(self, tag: str) -> str:
        """A tag's name in lower case, without its namespace or prefix."""
        # A prefix that was never declared stays in the name, where a namespace would be in braces.
        return tag.rpartition("}")[2].rpartition(":")[2].lower()

    def start_ns(self, prefix: str, namespace: str) -> None:
        """Refuse a long namespace, which the parser repeats in every name at up to four bytes a letter."""
        size = len(namespace) * (1 if namespace.isascii() else 4)
        check_count(size, MAX_XML_NAMESPACE_BYTES, "bytes in the name of an XML namespace")
        self._count_names((prefix, namespace))

    def pi(self, target: str, data: str) -> None:
        """Count a processing instruction's name against the limit on names."""
        self._count_names([target])

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        """Called by the parser for each opening tag."""
        name = self._names.get(tag) or self._cached_name(tag)
        self._texts.clear()
        if attributes and (name != self._point or len(attributes) > 2):
            self._count_names(attributes)
        if name == self._point:
            if self._time is not None:
                self._end_point()
            self._time = ""
            for key, value in attributes.items():
                self._add_reading(key.lower(), value)
        elif self._time is None:
            self.opened(name, self._open[-1] if self._open else "", attributes)
            if name in self.names:  # The check before parsing may have been skipped, or misled by prefixes.
                self._counts[name] += 1
                self.names.check_counts(self._counts)
        self._open.append(name)

    def end(self, tag: str) -> None:
        """Called by the parser for each closing tag."""
        name = self._open.pop()
        if self._time is None:
            self.truncate_text()
            self.closed(name, self._open[-1] if self._open else "", self._texts[0])
        elif name in self.channel_tags:
            self._add_reading(name, "".join(self._texts))
        elif name == "time":
            time = "".join(self._texts).strip()[:_LONGEST_TIME]
            self._time = time if time.isascii() else _NOT_ASCII.sub(" ", time)
        elif name == self._point:
            self._end_point()
        elif name == "value":
            self._add_reading(self._open[-1], "".join(self._texts))
        self._texts.clear()

    def truncate_text(self) -> None:
        """Keep only the start of the text that is being read."""
        self._texts[:] = ["".join(self._texts)[:_LONGEST_TEXT]]

    def close(self) -> None:
        """Called by the parser at the end of the document."""
        if self._unreadable:
            self.warnings.append(f"Left out {counted(self._unreadable, 'unreadable value')}.")

    def channels(self) -> dict[str, Floats]:
        """A value for each point, of every channel that has a reading."""
        channels = {}
        for name, (points, values) in self._readings.items():
            if not points:
                continue
            channel = np.full(len(self.times) + 1, np.nan)
            channel[np.asarray(points, dtype=np.int64)] = values
            channels[name] = channel[:-1]  # The extra slot takes the readings of a point that never ended.
        return channels

    def _cached_name(self, tag: str) -> str:
        """Work out the local name of a tag that is new, and keep it for next time."""
        self._count_names([tag])
        name = self.local_name(tag)
        if len(tag) < _LONGEST_TEXT:
            self._names[tag] = name
        return name

    def _count_names(self, names: Iterable[str]) -> None:
        """Refuse a file with too many different names, each of which the parser keeps in memory."""
        self._all_names.update(map(hash, names))
        check_count(len(self._all_names), MAX_XML_NAMES, "different XML names")

    def _add_reading(self, name: str, text: str) -> None:
        """Store a value of the current point, if `name` is a channel's tag."""
        if readings := self._by_tag.get(name):
            try:
                readings[1].append(float(text.replace(",", ".")))
                readings[0].append(len(self.times))
            except ValueError:
                self._unreadable += bool(text.strip())

    def _end_point(self) -> None:
        """Store the current point's time, which completes it."""
        self.times.append(self._time or "")
        self._time = None
        if len(self.times) > MAX_RECORDS:
            check_count(len(self.times), MAX_RECORDS, "records")


def number(text: str) -> float:
    """The text of a total as a number, or NaN if it is none or is impossible."""
    with suppress(ValueError):
        if 0 <= (value := float(text.replace(",", "."))) < 1e9:
            return value
    return np.nan


def collect(data: bytes, points: Points) -> None:
    """Parse the XML into `points` as far as it can be read, and note any damage."""
    document = Document(data, points.names.root)
    if len(data) > _QUICKLY_PARSED_BYTES:
        check_limits(document, points.names)
    parser = etree.XMLParser(target=points, recover=True, resolve_entities=False, no_network=True)  # type: ignore[arg-type]
    pieces = document.for_parser()

    def read(size: int) -> bytes:
        """Give lxml the next piece, whatever its size, since lxml keeps what it did not ask for."""
        points.truncate_text()
        return next(pieces, b"")

    with suppress(etree.XMLSyntaxError):
        etree.parse(SimpleNamespace(read=read), parser)
    if not document.is_whole:
        points.warnings.append(STOPS_EARLY)
    elif any(error.level >= etree.ErrorLevels.FATAL for error in parser.error_log):
        points.warnings.append(PARTLY_DAMAGED)
