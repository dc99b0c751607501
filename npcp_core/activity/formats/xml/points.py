"""What TCX and GPX share: one forgiving pass over the XML that collects the points of its tracks."""

import re
from array import array
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from lxml import etree

from ....arrays import Floats
from ....errors import NpcpError
from ...limits import MAX_LAPS, MAX_RECORDS, MAX_XML_TAGS, check_count
from ...repair.timeline import MANY_RECORDS, check_hours_early
from ...text import counted
from ..recognise import PARTLY_DAMAGED, STOPS_EARLY

_SPARE_ELEMENTS = 50
_BARE_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)")
# Some apps write an emoji as two halves of UTF-16, which XML does not allow.
_HALF_CHARACTER = re.compile(r"&#(?:x0*d[89a-f]\w\w|0*5[5-7]\d{3});", re.IGNORECASE)
_PREFIX = r"(?:\w{1,40}:)?"


@dataclass
class Track:
    """A TCX activity or a GPX track."""

    first_point: int
    name: str = ""
    kind: str = ""
    timer_s: float = 0


@dataclass
class Points:
    """An lxml parser target, which builds no tree. It knows elements by their local names, in lower case.

    A format's subclass takes note of the elements outside the points.
    """

    point_tag: str
    channel_tags: Mapping[str, str]
    times: list[str] = field(default_factory=list)
    tracks: list[Track] = field(default_factory=list)
    laps: list[str] = field(default_factory=list)
    restarts: list[int] = field(default_factory=list)
    """The points at which the recording started again after a break."""
    plan: str = ""
    """What the file is, if it describes something still to be done."""
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._readings = {name: (array("q"), array("d")) for name in self.channel_tags.values()}
        self._open: list[str] = []
        self._names: dict[str, str] = {}
        self._text = ""
        self._time: str | None = None  # None outside a point.
        self._unreadable = 0

    def opened(self, name: str, parent: str, attributes: Mapping[str, str]) -> None:
        """An element outside the points starts."""

    def closed(self, name: str, parent: str, text: str) -> None:
        """An element outside the points ends."""

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        name = self._names.get(tag) or self._local(tag)
        self._text = ""
        if name == self.point_tag:
            self._end_point()
            self._time = ""
            for key, value in attributes.items():
                self._read(key.lower(), value)
        elif self._time is None:
            self.opened(name, self._open[-1] if self._open else "", attributes)
            check_count(max(len(self.laps), len(self.tracks), len(self.restarts)), MAX_LAPS, "laps")
        self._open.append(name)

    def data(self, text: str) -> None:
        if len(self._text) < 1000:
            self._text += text

    def end(self, tag: str) -> None:
        name, text, self._text = self._open.pop(), self._text, ""
        if self._time is None:
            self.closed(name, self._open[-1] if self._open else "", text)
        elif name == "time":
            self._time = text
        elif name == self.point_tag:
            self._end_point()
        elif name in self.channel_tags:
            self._read(name, text)
        elif name == "value":
            self._read(self._open[-1], text)

    def close(self) -> None:
        if self._unreadable:
            self.warnings.append(f"Left out {counted(self._unreadable, 'unreadable value')}.")

    def channels(self) -> dict[str, Floats]:
        channels = {}
        for name, (points, values) in self._readings.items():
            channel = np.full(len(self.times) + 1, np.nan)
            channel[np.asarray(points, dtype=np.int64)] = values
            channels[name] = channel[:-1]  # Without a point that never ended.
        return channels

    def _local(self, tag: str) -> str:
        # A prefix that was never declared stays in the name, where a namespace would be in braces.
        name = tag.rpartition("}")[2].rpartition(":")[2].lower()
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


def collect(text: str, points: Points, root: str) -> None:
    """Run the XML past `points`, as far as it can be read."""
    if "<!ENTITY" in text or re.search(r"<!DOCTYPE[^<>\[]*\[", text):
        raise NpcpError(
            "The file declares XML entities or a DTD, which no watch writes and which are never expanded. "
            "Export the activity again."
        )
    check_count(text.count("<") + text.count("&"), MAX_XML_TAGS, "XML tags")
    _check_length(text, points.point_tag)
    start = re.search(rf"<{_PREFIX}{root}\b", text, re.IGNORECASE)
    text = _HALF_CHARACTER.sub("", text[start.start() if start else 0 :].replace("\0", ""))
    is_whole = re.search(rf"</{_PREFIX}{root}\s*>", text[-10_000:], re.IGNORECASE)
    if not is_whole:
        # The parser would pass on a number that was cut short as if it were whole.
        text = text[: text.rfind(">") + 1]
    # The spare elements absorb the end tags that damage leaves over, which would end the document early.
    text = "<_>" * _SPARE_ELEMENTS + _BARE_AMPERSAND.sub("&amp;", text) + "</_>" * _SPARE_ELEMENTS
    parser = etree.XMLParser(target=points, recover=True, resolve_entities=False, no_network=True)  # type: ignore[arg-type]
    with suppress(etree.XMLSyntaxError):
        etree.fromstring(text.encode(errors="replace"), parser)
    if not is_whole:
        points.warnings.append(STOPS_EARLY)
    elif any(error.level >= etree.ErrorLevels.FATAL for error in parser.error_log):
        points.warnings.append(PARTLY_DAMAGED)


def _check_length(text: str, point_tag: str) -> None:
    """Refuse a long file past the limits from a quick search, without the wait for parsing it."""
    count = max(text.count(f"</{tag}>") for tag in (point_tag, point_tag.capitalize()))
    check_count(count, MAX_RECORDS, "records")
    if count > MANY_RECORDS:
        check_hours_early(re.findall(r"<[Tt]ime>([^<]{0,40})", text))
