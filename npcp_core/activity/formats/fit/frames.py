"""Finds where each message of a FIT file lies, without decoding it, and gets past damage.

A file is one or more parts: a header, messages and a checksum. A definition message lays out the data
messages that carry its local number, until that number is defined again.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from fitdecode import profile, utils

from ...limits import MAX_FIT_LAYOUTS, MAX_FIT_MESSAGES, MAX_RECORDS, MAX_SESSIONS, check_count

SIGNATURE = b".FIT"
RECORD = 20
COMPRESSED = 0x80
"""Set in the first byte of a message whose time is held in that byte's lowest five bits."""
_DEFINITION = 0x40
_DEVELOPER = 0x20
_RESERVED = 0x10
_LAST_BASE_TYPE = 16
_CHECKSUM_PERIOD = 32767
_REPAIR_MESSAGES = 30
"""A repair takes about as long as so many messages, and counts as that against the limit."""
_SEARCHED_BYTES = 2_000_000
"""How much damage, in all, is searched for the records that follow it."""
_TIME = profile.FIELD_NUM_TIMESTAMP
_RECORD_DEFINITION = rb"[\x40-\x4f\x60-\x6f]\0(\0\x14\0|\x01\0\x14).(...){0,40}?\xfd\x04\x86"
_NO_PADDING = re.compile(rb"[^\0\xff\r\n ]")

Fault = Literal["cut short", "unfinished", "damaged", "checksum", "trailing bytes"]


class Slot(NamedTuple):
    """Where a field lies in a message, and its type."""

    start: int
    """From the message's first byte."""
    size: int
    base_type: int


@dataclass(frozen=True, eq=False)
class Layout:
    """A definition message: the byte order, size and fields of the data messages that follow it."""

    index: int
    message: int
    order: Literal["little", "big"]
    size: int
    native: bytes
    developer: bytes

    @cached_property
    def slots(self) -> dict[int | tuple[int, int], Slot]:
        """The place of each field, by its number, or for a developer's field by (developer, number)."""
        slots: dict[int | tuple[int, int], Slot] = {}
        triples, start = self.native + self.developer, 1
        for at in range(0, len(triples), 3):
            number, size, kind = triples[at : at + 3]
            slots[number if at < len(self.native) else (kind, number)] = Slot(start, size, kind)
            start += size
        return slots


@dataclass
class Frames:
    """The data messages of a file: where each starts, and its layout's index in `layouts`."""

    data: bytes
    starts: list[int] = field(default_factory=list)
    indices: list[int] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    faults: set[Fault] = field(default_factory=set)


def find_frames(data: bytes) -> Frames:
    """Locate every readable message of a FIT file, and note the kinds of damage that were met."""
    return _Scanner(data).scan()


class _Scanner:
    """One pass through a file, which keeps the definition that each local message number has."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.frames = Frames(data)
        self.known: dict[bytes, Layout] = {}
        self.definitions: list[Layout | None] = []
        self.messages = self.records = self.repaired_at = self.searched = 0
        self.last_good_time: int | None = None
        self.suspect = False

    def scan(self) -> Frames:
        """Scan each of the file's chained parts in turn."""
        data, start, parts = self.data, 0, 0
        while start < len(data):
            parts += 1
            check_count(parts, MAX_SESSIONS, "chained parts")
            end = self._scan_part(start)
            start = data.find(SIGNATURE, end + 8) - 8
            if start < 0:
                start = len(data)
            if not self.frames.faults and _NO_PADDING.search(data, end, start):
                self.frames.faults.add("trailing bytes")
        return self.frames

    def _scan_part(self, start: int) -> int:
        """Scan the part whose header is at `start`, and return where it ends."""
        data, view, faults = self.data, memoryview(self.data), self.frames.faults
        body = start + (data[start] if data[start] >= 12 else 14)
        end = body + int.from_bytes(data[start + 4 : start + 8], "little")
        whole = body < end <= len(data) - 2
        # A checksum of zero was never worked out, and some writers leave the header out of theirs.
        mismatch = (
            whole
            and any(data[end : end + 2])
            and _fails_checksum(view[start : end + 2])
            and _fails_checksum(view[body : end + 2])
        )
        if mismatch and len(data) > end + 100 and data.find(SIGNATURE, end) < 0:
            whole, end = False, body  # The recording went on after the length was last written.
        if not whole:
            faults.add("unfinished" if end == body else "cut short")
            following = data.find(SIGNATURE, body + 8) - 8
            end = min(end if end > body else len(data), following if following > 0 else len(data))
        self.definitions, self.suspect = [None] * 16, not whole or bool(mismatch)
        first = len(self.frames.starts)
        position: int | None = body
        # A part whose length is wrong may still end in a checksum, which is no message.
        while position is not None and (position := self._scan_messages(position, end)) < end - 2 * (
            not whole
        ):
            faults.add("damaged")
            position = self._resume(first, position, end)
        if not whole:
            return end
        if position is not None and position > end:
            faults.add("cut short")
        if mismatch:
            faults.add("checksum")
        return end + 2

    def _scan_messages(self, position: int, end: int) -> int:
        """Note each message from `position` on, and return where that stopped.

        That is at `end`, past it if the last message is incomplete, or at a message that makes no sense.
        """
        data, definitions, record = self.data, self.definitions, RECORD
        add_start, add_index = self.frames.starts.append, self.frames.indices.append
        messages, records = self.messages, self.records
        while position < end and messages <= MAX_FIT_MESSAGES and records <= MAX_RECORDS:
            messages += 1
            header = data[position]
            if header < 16:
                layout = definitions[header]
            elif header & COMPRESSED:
                layout = definitions[header >> 5 & 3]
                if layout and self.suspect and _TIME in layout.slots:
                    break  # No message needs two times, and half of all stray bytes look like this.
            elif header & _DEFINITION:
                if not (length := self._define(position, end)):
                    break
                position += length
                continue
            else:
                layout = None if header & _RESERVED else definitions[header & 15]
            if layout is None:
                break
            if position + layout.size <= end:
                add_start(position)
                add_index(layout.index)
                records += layout.message == record
            position += layout.size
        self.messages, self.records = messages, records
        check_count(records, MAX_RECORDS, "records")
        check_count(messages, MAX_FIT_MESSAGES, "messages")
        return position

    def _define(self, position: int, end: int) -> int:
        """Read the definition message at `position` and return its length, or 0 if it is not valid."""
        data = self.data
        if position + 6 >= end:
            return 7
        native_end = stop = position + 6 + 3 * data[position + 5]
        if data[position] & _DEVELOPER:
            stop += 1 + 3 * data[min(stop, end - 1)]
        key = data[position + 2 : stop]
        layout = self.known.get(key)
        if layout is None:
            native, developer = data[position + 6 : native_end], data[native_end + 1 : stop]
            valid_types = sum(kind & 0x7F <= _LAST_BASE_TYPE for kind in native[2::3])
            if key[0] > 1 or 2 * valid_types < len(native) // 3 or (native and not any(native[1::3])):
                return 0
            if stop > end:
                return stop - position
            order: Literal["little", "big"] = "big" if key[0] else "little"
            size = 1 + sum(native[1::3]) + sum(developer[1::3])
            layout = Layout(len(self.known), int.from_bytes(key[1:3], order), order, size, native, developer)
            self.known[key] = layout
            self.frames.layouts.append(layout)
            check_count(len(self.known), MAX_FIT_LAYOUTS, "kinds of message")
        self.definitions[data[position] & 15] = layout
        return stop - position

    def _resume(self, first: int, position: int, end: int) -> int | None:
        """The position after damage at which a definition of records or a record of the same day starts."""
        self.messages += _REPAIR_MESSAGES
        # A fault soon after a repair comes from a definition that was lost, and spoils no record.
        if len(self.frames.starts) > self.repaired_at + _REPAIR_MESSAGES:
            position = self._roll_back(max(first, self.repaired_at)) or position
        elif self.last_good_time is None and self.frames.starts:
            self.last_good_time = next(self._record_times(self.repaired_at), (0, None))[1]
        self.repaired_at = len(self.frames.starts)
        patterns = [_RECORD_DEFINITION]
        for local, layout in enumerate(self.definitions):
            if (
                layout
                and layout.message == RECORD
                and _TIME in layout.slots
                and self.last_good_time is not None
            ):
                patterns.append(_record_pattern(local, layout, self.last_good_time))
        end = min(end, position + _SEARCHED_BYTES - self.searched)
        found = re.compile(b"|".join(patterns), re.DOTALL).search(self.data, position + 1, end)
        self.searched += (found.start() if found else end) - position
        return found.start() if found else None

    def _roll_back(self, first: int) -> int | None:
        """Drop the messages misread before damage was noticed, and give the last good record's position."""
        frames = self.frames
        for misread, ((at, time), (_, before)) in enumerate(pairwise(self._record_times(first))):
            if 0 < time - before <= 60:
                if not misread and len(frames.starts) > at + _REPAIR_MESSAGES:
                    return None  # The damage lies well past the records, among the summaries.
                # What was misread as a definition may have replaced a true one.
                for each in range(max(first, at - _REPAIR_MESSAGES), at + 1):
                    self.definitions[self.data[frames.starts[each]] & 15] = frames.layouts[
                        frames.indices[each]
                    ]
                # The record's time is good, but the damage may begin inside it.
                start, self.last_good_time = frames.starts[at], time
                del frames.starts[at:], frames.indices[at:]
                return start
        return None

    def _record_times(self, first: int) -> Iterator[tuple[int, int]]:
        """The index and time of each record, from the latest back, as far as records have whole times."""
        frames = self.frames
        for at in reversed(range(first, len(frames.starts))):
            start, layout = frames.starts[at], frames.layouts[frames.indices[at]]
            if layout.message == RECORD:
                if slot := layout.slots.get(_TIME):
                    yield (
                        at,
                        int.from_bytes(self.data[start + slot.start : start + slot.start + 4], layout.order),
                    )
                elif self.data[start] & COMPRESSED:
                    return


def _record_pattern(local: int, layout: Layout, time: int) -> bytes:
    """Matches a record by its first byte and the upper half of its time, which changes once in 18 hours."""
    halves = (re.escape(((time >> 16) + carry & 0xFFFF).to_bytes(2, layout.order)) for carry in (0, 1))
    skipped = layout.slots[_TIME].start - 1 + 2 * (layout.order == "little")
    return b"%b.{%d}(?:%b)" % (re.escape(bytes([local])), skipped, b"|".join(halves))


def _fails_checksum(data: memoryview) -> bool:
    """Whether bytes that end in their own CRC-16 fail it, which is when their CRC is not 0.

    The polynomial divides x^32767 + 1, so bytes that far apart weigh the same. They are folded together to
    save time, and then so are the bits.
    """
    head, rest = np.split(np.frombuffer(data, np.uint8), [len(data) % _CHECKSUM_PERIOD])
    folded = np.bitwise_xor.reduce(rest.reshape(-1, _CHECKSUM_PERIOD))
    folded[_CHECKSUM_PERIOD - len(head) :] ^= head
    bits = int.from_bytes(folded.tobytes(), "little")
    for periods in (4, 2, 1):
        width = periods * _CHECKSUM_PERIOD
        bits = (bits >> width) ^ (bits & (1 << width) - 1)
    return bool(utils.compute_crc(bits.to_bytes(_CHECKSUM_PERIOD // 8 + 1, "little")))
