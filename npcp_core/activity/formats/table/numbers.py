"""A column of cells as numbers, whichever marks it has for decimals and thousands."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ....arrays import Floats

_BLOCK = 2000
_NO_READING = frozenset({"", "-", "--", "–", "—", "na", "n/a", "nan", "null", "none", "nil", "#n/a"})
_NUMBER_AND_UNIT = re.compile(r"'?([-+]?[\d.,]+(?:e[-+]?\d+)?)(?:[a-z/°]{1,7})?")
_THOUSANDS = {mark: re.compile(rf"-?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}


def parse_numbers(cells: Sequence[str], separator: str) -> tuple[Floats, int]:
    """The numbers, with NaN for none, and how many cells hold something that is not one."""
    if not any(_THOUSANDS["."].fullmatch(cell) for cell in cells[-20:]):
        with suppress(ValueError):
            return _finite([float(cell) if cell else np.nan for cell in cells]), 0
    # The first cells are all sampled: a rising column's hundreds show that its mark groups thousands.
    sample = {*cells[:_BLOCK], *cells[:: len(cells) // _BLOCK + 1]}
    decimal = _decimal_mark(set(map(_tidy, sample)), separator)
    blocks = [_parse_block(cells[at : at + 10 * _BLOCK], decimal) for at in range(0, len(cells), 10 * _BLOCK)]
    return np.concatenate([numbers for numbers, _ in blocks]), sum(unreadable for _, unreadable in blocks)


def _parse_block(cells: Sequence[str], decimal: str) -> tuple[Floats, int]:
    """The numbers in cells with a known decimal mark, and how many cells are unreadable."""
    if decimal == "," and "." not in "".join(cells):
        with suppress(ValueError):
            return _finite([float(cell.replace(",", ".")) if cell else np.nan for cell in cells]), 0
    counts = Counter(cells)
    numbers = {cell: _number(_tidy(cell), decimal) for cell in counts}
    unreadable = sum(
        counts[cell]
        for cell, number in numbers.items()
        if number != number and cell.strip().lower() not in _NO_READING
    )
    return _finite([numbers[cell] for cell in cells]), unreadable


def _finite(numbers: list[float]) -> Floats:
    """The numbers as an array, with NaN for any that is infinite or absurdly large."""
    values = np.array(numbers, dtype=np.float64)
    return np.where(np.abs(values) < 1e100, values, np.nan)


def _tidy(cell: str) -> str:
    """The digits and marks of a number, without spaces or a unit; empty for anything else."""
    text = unicodedata.normalize("NFKC", cell[:60]).lower().replace("−", "-")
    match = _NUMBER_AND_UNIT.fullmatch(re.sub(r"\s|(?<=\d)['’](?=\d{3})", "", text))
    return match[1] if match else ""


def _decimal_mark(texts: set[str], separator: str) -> str:
    """Whether the numbers' decimal mark is a point or a comma."""
    marked = [text for text in texts if "," in text or "." in text]
    votes = Counter(
        mark for text in marked if not _THOUSANDS[mark := max(".,", key=text.rfind)].fullmatch(text)
    )
    if votes or not marked:
        return "," if votes[","] > votes["."] else "."
    # Every mark has three digits after it. It groups thousands if the numbers without one are the hundreds.
    mark = "," if "," in marked[0] else "."
    bare = [float(text) for text in texts if text.isdecimal()]
    groups = any(text.count(mark) > 1 for text in marked) or (
        bool(bare) and 100 <= max(bare) < 1000 and len(bare) > 3
    )
    if separator == "," and (mark == "." or bare):
        return "."
    return {",": ".", ".": ","}[mark] if groups else mark


def _number(text: str, decimal: str) -> float:
    """Parse one number with this decimal mark and any thousands separators. NaN if it is no number."""
    other = "." if decimal == "," else ","
    if decimal in text or _THOUSANDS[other].fullmatch(text):
        text = text.replace(other, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return np.nan
