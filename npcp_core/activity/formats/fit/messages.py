"""The values in a FIT file's messages.

fitdecode supplies the profile and decodes the few messages that describe an activity. It is too slow for the
many that hold samples, so those are unpacked here, a column at a time.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import fitdecode
import numpy as np
from fitdecode import profile
from fitdecode.types import BASE_TYPES

from ....arrays import Floats, Integers
from ...limits import MAX_FIT_SUMMARIES, check_count
from .frames import COMPRESSED, RECORD, SIGNATURE, Frames, Layout, Slot

_TYPES = {kind.type_num: kind for kind in BASE_TYPES.values()}
_MESSAGES = {kind.name: kind for kind in profile.MESSAGE_TYPES.values()}


def _field(message: str, name: str) -> Any:
    return next(each for each in _MESSAGES[message].fields.values() if each.name == name)


class Messages:
    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self._bytes = np.frombuffer(frames.data, np.uint8)
        self._starts = np.array(frames.starts, dtype=np.int64)
        indices = np.array(frames.indices, dtype=np.int64)
        self._numbers = np.array([layout.message for layout in frames.layouts], dtype=np.int64)[indices]
        ends = np.cumsum(np.bincount(indices, minlength=len(frames.layouts)))
        self._groups = list(
            zip(frames.layouts, np.split(np.argsort(indices, kind="stable"), ends), strict=False)
        )

    def times(self, message: str) -> Floats:
        """Each message's time, in seconds on FIT's clock."""
        return self._times[self._rows(message)]

    def column(self, message: str, name: str) -> Floats:
        """A field of each message in the profile's units, with NaN for no value."""
        field = _field(message, name)
        values = self._unpack(_MESSAGES[message].mesg_num, field.def_num)[self._rows(message)]
        scaled: Floats = values / (field.scale or 1) - (field.offset or 0)
        return scaled

    def developer_column(self, developer: int, number: int, base_type: int) -> Floats:
        """A developer's field of each record, unscaled."""
        return self._unpack(RECORD, (developer, number), base_type)[self._rows("record")]

    def raw(self, message: str, name: str) -> Iterator[tuple[bytes, Layout]]:
        """The bytes of an array or a packed field in each message; none where it lacks the field."""
        number = _field(message, name).def_num
        for row in self._rows(message).tolist():
            layout = self._frames.layouts[self._frames.indices[row]]
            slot = layout.slots.get(number)
            yield (self._slice(row, slot) if slot else b""), layout

    def has(self, message: str, name: str) -> bool:
        number, field = _MESSAGES[message].mesg_num, _field(message, name).def_num
        return any(layout.message == number and field in layout.slots for layout in self._frames.layouts)

    def decoded(self, message: str, *names: str) -> list[dict[str, Any]]:
        """These fields of each message as fitdecode reads them, less those with no value."""
        rows = self._rows(message).tolist()
        check_count(len(rows), MAX_FIT_SUMMARIES, f"{message.replace('_', ' ')} messages")
        fields = [_field(message, name) for name in names]
        return [self._decode(row, fields) for row in rows]

    def _decode(self, row: int, fields: list[Any]) -> dict[str, Any]:
        # Each message goes to fitdecode as a file of its own, with only the sound fields among those
        # wanted, since fitdecode gives up on a file at its first fault.
        layout = self._frames.layouts[self._frames.indices[row]]
        slots = {
            field: slot
            for field in fields
            if (slot := layout.slots.get(field.def_num))
            and _is_single(slot, field.base_type.name == "string")
        }
        body = bytes([0x40, 0, layout.order == "big", *layout.message.to_bytes(2, layout.order), len(slots)])
        for field, slot in slots.items():
            body += bytes([field.def_num, slot.size, _TYPES[slot.base_type & 0x1F].identifier])
        body += b"\0" + b"".join(self._slice(row, slot) for slot in slots.values())
        if layout.message == profile.MESG_NUM_FIELD_DESCRIPTION:
            body = self._declare_developer(row, layout) + body
        reader = fitdecode.FitReader(
            struct.pack("<2BHI4s", 12, 0x20, 0, len(body), SIGNATURE) + body + bytes(2),
            processor=None,
            check_crc=fitdecode.CrcCheck.DISABLED,
            error_handling=fitdecode.ErrorHandling.IGNORE,
        )
        with suppress(fitdecode.FitError, KeyError, TypeError, ValueError):
            *_, decoded, _checksum = reader
            values = {field.name: decoded.get_value(field.def_num) for field in slots}
            return {name: value for name, value in values.items() if value is not None}
        return {}

    def _declare_developer(self, row: int, layout: Layout) -> bytes:
        """The developer_data_id message that fitdecode wants before a description of a field."""
        slot = layout.slots.get(_field("field_description", "developer_data_index").def_num)
        index = self._slice(row, slot)[:1] if slot else b""
        return bytes([0x40, 0, 0, profile.MESG_NUM_DEVELOPER_DATA_ID, 0, 1, 3, 1, 2, 0]) + index

    def _rows(self, message: str) -> Integers:
        return np.flatnonzero(self._numbers == _MESSAGES[message].mesg_num)

    def _slice(self, row: int, slot: Slot) -> bytes:
        start = self._frames.starts[row] + slot.start
        return self._frames.data[start : start + slot.size]

    def _unpack(
        self, message: int | None, key: int | tuple[int, int], base_type: int | None = None
    ) -> Floats:
        """One field of every message of a kind, or with None of any kind; NaN for all other messages."""
        values = np.full(len(self._starts), np.nan)
        for layout, rows in self._groups:
            if message not in (None, layout.message) or not (slot := layout.slots.get(key)):
                continue
            slot = slot if base_type is None else slot._replace(base_type=base_type)
            if not _is_single(slot, text=False):
                continue
            kind = _TYPES[slot.base_type & 0x1F]
            dtype = np.dtype(kind.fmt).newbyteorder("<" if layout.order == "little" else ">")
            raw = self._bytes[self._starts[rows, None] + slot.start + np.arange(slot.size)].view(dtype)[:, 0]
            if dtype.kind == "f":
                valid = np.isfinite(raw)
            else:
                valid = raw != (0 if kind.name.endswith("z") else np.iinfo(dtype).max)
            values[rows[valid]] = raw[valid]
        return values

    @cached_property
    def _times(self) -> Floats:
        times = self._unpack(None, profile.FIELD_NUM_TIMESTAMP)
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


def _is_single(slot: Slot, text: bool) -> bool:
    """Whether a field holds one number of its type or, where `text` is wanted, a string."""
    kind = _TYPES.get(slot.base_type & 0x1F)
    if kind is None or text != (kind.name == "string"):
        return False
    return bool(slot.size > 0 if text else slot.size == kind.size)
