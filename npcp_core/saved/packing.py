"""Arrays as short text: 64-bit codes, split into byte planes, deflated and written in base64."""

import base64
import zlib

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..errors import NpcpError

_CODE = np.dtype("<u8")


def pack(values: Floats, decimals: int | None) -> str:
    """Encode values as text without loss. They must be rounded to `decimals`, unless that is None."""
    if decimals is None:
        return _deflate(values.astype("<f8").view(_CODE))
    known = ~np.isnan(values)
    steps = np.diff(np.rint(values[known] * 10**decimals).astype(np.int64), prepend=0)
    # 0 stands for no reading, and 1, 2, 3, 4 ... for steps of 0, -1, 1, -2 ...
    codes = np.zeros(len(values), dtype=_CODE)
    codes[known] = ((steps << 1) ^ (steps >> 63)) + 1
    return _deflate(codes)


def unpack(text: str, length: int, decimals: int | None) -> Floats:
    """Decode the `length` values that `pack` encoded with these `decimals`."""
    codes = _inflate(text, length)
    if decimals is None:
        # Only quiet NaNs come out, since arithmetic on a signalling one warns.
        floats = codes.view("<f8")
        return np.where(np.isnan(floats), np.nan, floats)
    known = codes > 0
    folded = (codes[known] - 1).astype(np.int64)
    values = np.full(length, np.nan)
    values[known] = np.cumsum((folded >> 1) ^ -(folded & 1)) / 10**decimals
    return values


def _deflate(codes: NDArray[np.uint64]) -> str:
    """Compress 64-bit codes, a byte plane at a time, into base64."""
    # Small steps leave the high planes empty, so those are not stored at all.
    width = max(1, (int(codes.max()).bit_length() + 7) // 8)
    planes = codes.view(np.uint8).reshape(-1, _CODE.itemsize).T[:width]
    return base64.b64encode(zlib.compress(planes.tobytes(), 3)).decode("ascii")


def _inflate(text: str, length: int) -> NDArray[np.uint64]:
    """Decompress exactly `length` 64-bit codes from base64, or refuse the text."""
    inflater = zlib.decompressobj()
    try:
        # The cap keeps a bomb from unpacking, and the spare byte gives it away.
        data = inflater.decompress(base64.b64decode(text, validate=True), length * _CODE.itemsize + 1)
    except (ValueError, zlib.error):
        raise NpcpError("A channel cannot be unpacked.") from None
    width, spare = divmod(len(data), length)
    if not inflater.eof or inflater.unused_data or spare or not 1 <= width <= _CODE.itemsize:
        raise NpcpError("A channel has the wrong length.")
    planes = np.zeros((length, _CODE.itemsize), dtype=np.uint8)
    planes[:, :width] = np.frombuffer(data, dtype=np.uint8).reshape(width, length).T
    return planes.view(_CODE).ravel()
