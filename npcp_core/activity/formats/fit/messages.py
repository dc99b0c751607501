"""The values in a FIT file's messages.

fitdecode supplies the profile. It is too slow to decode the messages, so they are unpacked here, a column at
a time.
"""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

import numpy as np
from fitdecode import profile
from fitdecode.types import BASE_TYPES
from numpy.typing import NDArray

from ....arrays import Floats, Integers
from ...limits import MAX_FIT_SUMMARIES, check_count
from .frames import COMPRESSED, Frames, Layout, Slot

_TYPES = {kind.type_num: kind for kind in BASE_TYPES.values()}
_MESSAGES = {kind.name: kind for kind in profile.MESSAGE_TYPES.values()}


@cache
def _field(message: str, name: str) -> Any:
    """The profile's description of a field of a message."""
    return next(each for each in _MESSAGES[message].fields.values() if each.name == name)


class Messages:
    """The fields of a file's messages as columns, by the names in FIT's profile."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._bytes = np.frombuffer(frames.data, np.uint8)
        self._starts = np.array(frames.starts, dtype=np.int64)
        indices = np.array(frames.indices, dtype=np.int64)
        ends = np.cumsum(np.bincount(indices, minlength=len(frames.layouts)))
        groups = np.split(np.argsort(indices, kind="stable"), ends)
        self._groups: dict[int, list[tuple[Layout, Integers]]] = {}
        for layout, rows in zip(frames.layouts, groups, strict=False):
            if len(rows):
                self._groups.setdefault(layout.message, []).append((layout, rows))
        self._known_rows: dict[str, Integers] = {}

    def count(self, message: str) -> int:
        """The number of messages of this kind."""
        return sum(len(rows) for _, rows in self._layouts(message))

    def check_counts(self, *kinds: str) -> None:
        """Refuse a file with too many of the messages that describe an activity, before any is decoded."""
        for message in kinds:
            check_count(self.count(message), MAX_FIT_SUMMARIES, f"{message.replace('_', ' ')} messages")

    def times(self, message: str) -> Floats:
        """Each message's time, in seconds on FIT's clock."""
        return self._times[self._rows(message)]

    def column(self, message: str, name: str) -> Floats:
        """A field of each message in the profile's units, with NaN for no value."""
        field = _field(message, name)
        scaled: Floats = self._column(message, field.def_num) / (field.scale or 1) - (field.offset or 0)
        return scaled

    def names(self, message: str, name: str) -> list[str]:
        """An enumerated field of each message: its name, its number if it has none, or "" for no value."""
        known = _field(message, name).type.enum
        values = np.nan_to_num(self.column(message, name), nan=-1).tolist()
        return ["" if value < 0 else known.get(value) or f"{value:.0f}" for value in values]

    def texts(self, message: str, name: str) -> list[str]:
        """A text field of each message, or "" where it has none."""
        return [raw.partition(b"\0")[0].decode(errors="replace") for raw, _ in self.raw(message, name)]

    def developer_column(self, developer: int, number: int, base_type: int) -> Floats:
        """A developer's field of each record, unscaled."""
        return self._column("record", (developer, number), base_type)

    def raw(self, message: str, name: str) -> Iterator[tuple[bytes, Layout]]:
        """The bytes of an array or a packed field in each message; none where it lacks the field."""
        number, frames = _field(message, name).def_num, self._frames
        for row in self._rows(message).tolist():
            layout = frames.layouts[frames.indices[row]]
            start, size, _ = layout.slots.get(number, (0, 0, 0))
            yield frames.data[frames.starts[row] + start : frames.starts[row] + start + size], layout

    def packed(self, message: str, name: str, size: int) -> Integers:
        """A field of so many bytes as one little-endian number, or -1 where a message lacks it."""
        number, all_rows = _field(message, name).def_num, self._rows(message)
        values = np.full(len(all_rows), -1)
        for layout, rows in self._layouts(message):
            if (slot := layout.slots.get(number)) and slot.size == size:
                raw = self._read(rows, slot, np.dtype(f"V{size}")).view(np.uint8).reshape(-1, size)
                values[np.searchsorted(all_rows, rows)] = raw @ 256 ** np.arange(size)
        return values

    def size(self, message: str, name: str) -> int:
        """The bytes that a field takes in all the messages together."""
        number = _field(message, name).def_num
        return sum(
            len(rows) * each.slots[number].size
            for each, rows in self._layouts(message)
            if number in each.slots
        )

    def _layouts(self, message: str) -> list[tuple[Layout, Integers]]:
        """Each layout of this kind of message, with the indices of the messages that have it."""
        return self._groups.get(_MESSAGES[message].mesg_num, [])

    def _rows(self, message: str) -> Integers:
        """The indices of all the messages of this kind, in the file's order."""
        if message not in self._known_rows:
            rows = [np.zeros(0, dtype=np.int64), *(rows for _, rows in self._layouts(message))]
            self._known_rows[message] = np.sort(np.concatenate(rows), kind="stable")
        return self._known_rows[message]

    def _column(self, message: str, key: int | tuple[int, int], base_type: int | None = None) -> Floats:
        """The unscaled values of a numeric field, by its number, in each message of this kind."""
        all_rows = self._rows(message)
        values = np.full(len(all_rows), np.nan)
        for layout, rows in self._layouts(message):
            if (found := self._unpack(layout, rows, key, base_type)) is not None:
                values[slice(None) if len(rows) == len(values) else np.searchsorted(all_rows, rows)] = found
        return values

    def _read(self, rows: Integers, slot: Slot, dtype: np.dtype[Any]) -> NDArray[Any]:
        """The field of each message, from a view of the file in which a value starts at every byte."""
        values = np.ndarray(len(self._bytes) - slot.size + 1, dtype, self._bytes, strides=(1,))
        return values[self._starts[rows] + slot.start]

    def _unpack(
        self, layout: Layout, rows: Integers, key: int | tuple[int, int], base_type: int | None = None
    ) -> Floats | None:
        """One field of the messages of one layout, if it has the field and that holds one number."""
        if not (slot := layout.slots.get(key)):
            return None
        kind = _TYPES.get((slot.base_type if base_type is None else base_type) & 0x1F)
        if kind is None or kind.name == "string" or slot.size != kind.size:
            return None
        dtype = np.dtype(kind.fmt).newbyteorder("<" if layout.order == "little" else ">")
        raw = self._read(rows, slot, dtype)
        if dtype.kind == "f":
            valid = np.isfinite(raw)
        else:
            valid = raw != (0 if kind.name.endswith("z") else np.iinfo(dtype).max)
        values = np.full(len(rows), np.nan)
        values[valid] = raw[valid]
        return values

    @cached_property
    def _times(self) -> Floats:
        """The timestamp of every message, with the compressed ones expanded and NaN for none."""
        times = np.full(len(self._starts), np.nan)
        for groups in self._groups.values():
            for layout, rows in groups:
                if (found := self._unpack(layout, rows, profile.FIELD_NUM_TIMESTAMP)) is not None:
                    times[rows] = found
        headers = self._bytes[self._starts].astype(np.int64)
        compressed = (headers & COMPRESSED > 0) & np.isnan(times)
        if compressed.any():
            # Five bits give the step from the last time of any message, modulo 32 s.
            rows = np.flatnonzero(compressed | ~np.isnan(times))
            full = np.nan_to_num(times[rows])
            steps = np.cumsum(np.diff(np.where(compressed[rows], headers[rows], full), prepend=0) % 32)
            anchor = np.maximum.accumulate(np.where(compressed[rows], 0, np.arange(len(rows))))
            times[rows] = full[anchor] + steps - steps[anchor]
        return times
