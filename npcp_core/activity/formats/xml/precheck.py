"""Counts what a TCX or GPX file holds without parsing it, so that one past a limit is refused at once."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ....arrays import Floats, Integers
from ... import limits
from ...limits import check_count
from ...times import parse_times
from ..hours import MANY_RECORDS, check_hours
from ..recognise import refusal
from .stream import Document

SEPARATE_S = 6 * 3600
"""Tracks that lie further apart are different activities."""
NO_TIMES = "a planned route, since its points have no times"
_STRAYS = 30
_DEEPEST_INDENT = 60
_PADDING = bytes(2 * _DEEPEST_INDENT)
_LOWER_CASE = 0x2020202020202020
_LEAST_TIME, _MOST_TIME = (
    np.frombuffer(each, np.uint8) for each in (b"0000-00-00 00:00:00", b"9999-19-39T29:59:59")
)


class Names(NamedTuple):
    """What a format calls its elements, in lower case."""

    root: str
    point: str
    track: str
    segment: str
    lap: str = "lap"
    time: str = "time"

    def check_counts(self, counts: Mapping[str, int]) -> None:
        """Refuse a file with too many points, laps, segments or tracks, given their counts by name."""
        check_count(counts[self.point], limits.MAX_RECORDS, "records")
        check_count(counts[self.lap], limits.MAX_LAPS, "laps")
        check_count(counts[self.segment], limits.MAX_LAPS, "track segments")
        check_count(counts[self.track], limits.MAX_SESSIONS, "tracks")


def check_limits(document: Document, names: Names) -> None:
    """Refuse a document that is past a limit on size, or that is long and has no times."""
    counts: dict[str, int] = dict.fromkeys(names[1:], 0)
    markup = references = since_tag = 0
    times, examples = [], []
    for piece in document.pieces():
        tags = _Tags(piece, document.prefix)
        markup += len(tags.starts) + tags.count("=")
        references += tags.count("&")
        check_count(markup, limits.MAX_XML_TAGS, "XML tags and attributes")
        check_count(references, limits.MAX_XML_REFERENCES, "ampersands")
        since_tag = len(piece) - int(tags.starts[-1]) if len(tags.starts) else since_tag + len(piece)
        check_count(since_tag, limits.MAX_XML_TEXT_BYTES, "bytes in one XML tag or text")
        ends = {name: tags.ends_of(name) for name in counts}
        counts = {name: count + len(ends[name]) for name, count in counts.items()}
        names.check_counts(counts)
        check_count(counts[names.time], 2 * limits.MAX_RECORDS, "times")
        times.append(tags.times_at(ends[names.time] + 1))
        examples += [
            piece[at + 1 : at + 200].partition(b"<")[0]
            for at in ends[names.time][-3:]
            if piece[at : at + 1] == b">"
        ]
    check_count(
        markup - limits.XML_TAGS_A_POINT * counts[names.point],
        limits.MAX_XML_SPARE_TAGS,
        "XML tags that belong to no record",
    )
    if counts[names.point] > MANY_RECORDS:
        written = [each.decode(errors="replace").strip() for each in examples]
        if counts[names.time] < 2 or (written and np.isnan(parse_times(written).seconds).all()):
            raise refusal(NO_TIMES)
        _check_times(np.concatenate(times), counts[names.track])


def _check_times(time_s: Floats, tracks: int) -> None:
    """Refuse a file whose times show too many activities, or one of too many hours."""
    time_s = np.sort(time_s)
    edges = np.flatnonzero(np.diff(time_s, prepend=-np.inf, append=np.inf) > SEPARATE_S)
    outings = min(tracks, int(np.sum(np.diff(edges) > _STRAYS)))
    check_count(outings, limits.MAX_ACTIVITIES, "activities")
    if outings <= 1:  # Of several, the one that is chosen may be short enough.
        check_hours(time_s)


class _Tags:
    """The tags in a piece of XML, found and compared eight bytes at a time."""

    def __init__(self, piece: bytes, prefix: bytes) -> None:
        self._bytes = np.frombuffer(piece + _PADDING, np.uint8)
        self.starts = np.flatnonzero(self._bytes == ord("<"))
        openings = self.starts[self._bytes[self.starts + 1] != ord("/")]
        self._names = openings + 1
        if prefix:
            self._names += len(prefix) * (self._bytes[openings + len(prefix)] == ord(":"))
        words = np.ndarray(len(self._bytes) - 7, "<u8", self._bytes, strides=(1,))
        self._words = words[self._names] | np.uint64(_LOWER_CASE)

    def count(self, character: str) -> int:
        """How often a character occurs in the piece."""
        return int(np.count_nonzero(self._bytes == ord(character)))

    def ends_of(self, name: str) -> Integers:
        """The position just after the name, in each opening tag that has this name."""
        head = name.encode()[:8]
        mask, word = np.uint64(256 ** len(head) - 1), np.uint64(int.from_bytes(head, "little"))
        ends = self._names[self._words & mask == word] + len(name)
        after = self._bytes[ends]
        whole: Integers = ends[(after <= ord(" ")) | (after == ord(">")) | (after == ord("/"))]
        return whole

    def times_at(self, places: Integers) -> Floats:
        """The ISO times that start at these positions, in whole seconds and ignoring their zones."""
        for _ in range(_DEEPEST_INDENT):
            if not (indented := self._bytes[places] <= ord(" ")).any():
                break
            places = places + indented
        written = sliding_window_view(self._bytes, len(_LEAST_TIME))[places]
        written = written[np.all((written >= _LEAST_TIME) & (written <= _MOST_TIME), axis=1)]
        try:
            return written.view(f"S{len(_LEAST_TIME)}").astype("datetime64[s]").astype(np.float64).ravel()
        except ValueError:  # No such day.
            return np.zeros(0)
