"""Counts and lists in English."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """A count with its noun, such as "1 pause" or "2 pauses"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def joined_with_and(items: Sequence[str]) -> str:
    """A list as it is spoken, such as "2, 4 and 5". It is empty for no items."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
