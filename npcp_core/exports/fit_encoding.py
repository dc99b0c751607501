"""FIT's binary form. Numbers, types and scales come from fitdecode's copy of the profile."""

import struct
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from fitdecode import profile
from fitdecode.utils import compute_crc
from numpy.typing import ArrayLike, NDArray

_PROTOCOL, _PROFILE = 0x10, 2100
_DEFINITION = 0x40
_LONGEST_TEXT = 120
_MESSAGES = {message.name: message for message in profile.MESSAGE_TYPES.values()}


class Encoder:
    """Turns columns of values into messages, which may then be put in any order."""

    def __init__(self) -> None:
        self._definitions: list[bytes] = []

    def messages(self, name: str, columns: Mapping[str, Any]) -> list[bytes]:
        """Encode a message for each row. FIT has 16 local message types, so a file allows 16 calls.

        A column holds numbers in the profile's units, the names of a field's values, or one text. One value
        serves every row. None, NaN, "" and what a field cannot hold are written as FIT's "invalid".
        """
        message, local = _MESSAGES[name], len(self._definitions)
        by_name = {field.name: field for field in message.fields.values()}
        fields = [by_name[key] for key, values in columns.items() if values is not None]
        codes = np.broadcast_arrays(np.uint8(local), *(_codes(each, columns[each.name]) for each in fields))
        self._definitions.append(
            struct.pack("<BxBHB", _DEFINITION | local, 0, message.mesg_num, len(fields))
            + b"".join(
                bytes((field.def_num, column.itemsize, field.base_type.identifier))
                for field, column in zip(fields, codes[1:], strict=True)
            )
        )
        rows = np.hstack([np.ascontiguousarray(each).reshape(-1, 1).view(np.uint8) for each in codes])
        return [row.tobytes() for row in rows]

    def file(self, messages: Iterable[bytes]) -> bytes:
        """The whole file. Each definition goes just before its first message, so `file_id` comes first."""
        waiting = dict(enumerate(self._definitions))
        body = b"".join(waiting.pop(message[0], b"") + message for message in messages)
        header = struct.pack("<BBHI4s", 14, _PROTOCOL, _PROFILE, len(body), b".FIT")
        return _with_checksum(_with_checksum(header) + body)


def _codes(field: Any, values: ArrayLike) -> NDArray[Any]:
    """A column's values as the file stores them in this field."""
    if field.base_type.name == "string":
        text = str(values).encode()[:_LONGEST_TEXT].decode(errors="ignore").encode() + b"\0"
        return np.array([text], dtype=f"S{len(text)}")
    column = np.atleast_1d(values)
    if column.dtype.kind == "U":
        numbers = {name: number for number, name in field.type.enum.items()}
        column = np.array(
            [numbers.get(name, 0) if name else np.nan for name in column]
        )  # 0 is FIT's "generic".
    scaled = np.rint((column.astype(np.float64) + (field.offset or 0)) * (field.scale or 1))
    kind = np.dtype(f"<{'i' if field.base_type.name.startswith('sint') else 'u'}{field.base_type.size}")
    least, invalid = np.iinfo(kind).min, np.iinfo(kind).max
    return np.where((scaled >= least) & (scaled < invalid), scaled, invalid).astype(kind)


def _with_checksum(data: bytes) -> bytes:
    return data + struct.pack("<H", compute_crc(data))
