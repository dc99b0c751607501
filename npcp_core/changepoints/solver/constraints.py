"""Where a change must fall and where it may, given fixed indices, barred stretches and a minimum length."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...arrays import Integers
from ...errors import NpcpError
from ..checks import as_count, is_whole

Mask = NDArray[np.bool_]
"""One entry for each position from 0 to n."""


@dataclass(frozen=True, eq=False)
class Constraints:
    min_length: int
    fixed: Mask
    """Where every segmentation has a boundary: 0, n and the fixed changes."""
    allowed: Mask
    """Those, and each position that is neither barred nor nearer than `min_length` to one of them."""

    @cached_property
    def positions(self) -> Integers:
        return np.flatnonzero(self.allowed)

    @cached_property
    def counts(self) -> range:
        """The numbers of changes that a segmentation can have. Taking all that fit gives the most."""
        most, last = -1, 0
        for position in self.positions.tolist():
            if position - last >= self.min_length:
                most, last = most + 1, position
        return range(int(np.count_nonzero(self.fixed)) - 2, most + 1)


def check_constraints(n: int, min_segment_length: object, fixed: object, barred: object) -> Constraints:
    """Check the arguments of `pelt`. Whatever passes can be met, by changing at the fixed indices alone."""
    min_length = as_count(min_segment_length, "min_segment_length")
    if min_length > n:
        raise NpcpError(f"The minimum segment length is more than the {n:,} samples of the series. Lower it.")
    changes = {_as_change(each, n) for each in _as_list(fixed, "fixed", "indices, such as [120, 300]")}
    boundaries = [0, *sorted(changes), n]
    is_fixed, allowed = np.zeros(n + 1, np.bool_), np.zeros(n + 1, np.bool_)
    for start, end in pairwise(boundaries):
        if end - start < min_length:
            raise NpcpError(
                f"The fixed changes leave a segment from {start} to {end}, shorter than the minimum of "
                f"{min_length} samples. Move or remove a fixed change, or lower the minimum."
            )
        allowed[start + min_length : end - min_length + 1] = True
    is_fixed[boundaries] = True
    for stretch in _as_list(barred, "barred", "(start, end) pairs, such as [(120, 300)]"):
        start, end = _as_stretch(stretch, n)
        if is_fixed[max(start, 1) : min(end, n)].any():
            clash = min(change for change in changes if change >= start)
            raise NpcpError(
                f"The fixed change at {clash} lies in the barred stretch from {start} to {end}. "
                "Remove one of the two."
            )
        allowed[start:end] = False
    return Constraints(min_length, is_fixed, allowed | is_fixed)


def _items(value: object) -> list[object] | None:
    """The items of a list-like value, or None if it is text, a mapping or not iterable."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return list(value)
    return None


def _as_list(value: object, name: str, contents: str) -> list[object]:
    """The items of an optional argument, or a refusal that says what it should hold."""
    items = [] if value is None else _items(value)
    if items is None:
        raise NpcpError(f"{name} must be a list of {contents}, not {value!r:.40}.")
    return items


def _as_change(value: object, n: int, name: str = "A fixed change") -> int:
    """Return a change as an int, or refuse it if it is not inside the series."""
    if is_whole(value) and 0 < int(value) < n:
        return int(value)
    raise NpcpError(
        f"{name} must be a whole number above 0 and below the series' length of {n}, not {value!r:.40}."
    )


def _as_stretch(value: object, n: int) -> tuple[int, int]:
    """Return a barred stretch as two ints, or refuse it. Like a slice, it may be empty or overrun."""
    match _items(value):
        case [start, end] if is_whole(start) and is_whole(end) and 0 <= int(start) <= min(int(end), n):
            return int(start), int(end)
    raise NpcpError(
        f"A barred stretch must be a pair of whole numbers (start, end) that starts from 0 to {n} and does "
        f"not end before it starts, not {value!r:.40}."
    )


def check_changepoints(changepoints: object, constraints: Constraints) -> Integers:
    """Return a segmentation's changepoints as an array, or refuse them with the rule that they break."""
    n, items = len(constraints.fixed) - 1, _items(changepoints)
    if items is None:
        raise NpcpError(
            f"changepoints must be a list of indices, such as pelt(x).changepoints, not {changepoints!r:.40}."
        )
    edges = [0, *(_as_change(each, n, "A changepoint") for each in items), n]
    for start, end in pairwise(edges):
        if end <= start:
            raise NpcpError(f"The changepoints must ascend, but {end} follows {start}.")
        if end - start < constraints.min_length:
            raise NpcpError(
                f"The segment from {start} to {end} is shorter than the minimum of "
                f"{constraints.min_length} samples."
            )
    if missing := np.setdiff1d(np.flatnonzero(constraints.fixed), edges).tolist():
        raise NpcpError(f"The fixed change at {missing[0]} is not among the changepoints.")
    if barred := [edge for edge in edges if not constraints.allowed[edge]]:
        raise NpcpError(f"The changepoint at {barred[0]} lies in a barred stretch.")
    return np.array(edges[1:-1], np.int64)
