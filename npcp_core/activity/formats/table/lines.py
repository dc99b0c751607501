"""The lines of delimited text and the cells in them, held as UTF-8 to save memory."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice
from operator import itemgetter

import numpy as np

from ...limits import MAX_LINE_BYTES, MAX_LINES, check_count
from ...text import utf8_pieces

_LONGEST_CELL = 80
"""No reading or time is longer."""
_NO_CONTENT = b' \t,;|"\n'
_END = "\0"
_WIDE_CHARACTER = re.compile("[\ufffd\U00010000-\U0010ffff]")


def blocks_of(data: bytes) -> Iterator[bytes]:
    """The text in blocks of whole lines, each line after a line feed. Empty blocks are left out."""
    rest, lines = b"\n", 0
    for piece in utf8_pieces(data):
        if b"\r" in piece:
            piece = piece.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        check_count(lines := lines + count_of(b"\n", piece), MAX_LINES, "lines")
        text = rest + piece
        cut = text.rfind(b"\n")
        block, rest = text[:cut], text[cut:]
        check_count(len(rest), MAX_LINE_BYTES, "bytes in one line")
        if block.lstrip(_NO_CONTENT):
            yield block
    if rest.lstrip(_NO_CONTENT):
        yield rest.rstrip()


def count_of(character: bytes, block: bytes) -> int:
    """How often a character occurs in a block. This is several times as fast as `bytes.count`."""
    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord(character)))


def count_filled(block: bytes) -> int:
    """How many of the lines are not empty."""
    ends = np.frombuffer(block, np.uint8) == ord("\n")
    return int(np.count_nonzero(ends[:-1] & ~ends[1:]))


def rows_of(block: bytes, separator: str) -> list[list[str]]:
    """Split a block into rows of cells. A quoted cell may span lines, unless its quote is never closed."""
    lines = list(filter(None, block.decode(errors="replace").split("\n")))
    with suppress(csv.Error):
        *rows, last = csv.reader([*lines, _END], delimiter=separator, skipinitialspace=True)
        if last == [_END]:
            return rows
    return [split_line(line, separator) for line in lines]


def split_line(line: str, separator: str) -> list[str]:
    """Split a line into cells as CSV, or at every separator if it is not valid CSV."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:  # A cell is longer than the module allows.
        return line.split(separator)


def skim(blocks: Iterable[bytes], separator: str, column: int) -> list[str]:
    """The cells of one column, found quickly by assuming that no cell runs over several lines."""
    cell = rb' *+(?:"[^"\n]*+")?+[^%b\n]*+' % separator.encode()
    pattern = re.compile(rb"\n(?:%b[%b]){%d}(%b)" % (cell, separator.encode(), column, cell))
    cells: list[str] = []
    for block in blocks:
        cells += _compact(
            b"\n".join(pattern.findall(block)).replace(b'"', b"").decode(errors="replace").split("\n")
        ).split("\n")
    return cells


class Cells:
    """Some columns of a table, less the rows that are empty in all of them or that repeat their headings."""

    def __init__(self, blocks: list[bytes], separator: str, headings: Mapping[int, str]) -> None:
        """Take the columns out of the blocks, which are emptied so that the text is never held twice."""
        self._columns: dict[int, list[bytes]] = {column: [] for column in headings}
        # One column is picked twice, since itemgetter gives no tuple for a single index.
        pick, width = itemgetter(*headings, max(headings)), max(headings) + 1
        padding = [""] * width
        unwanted = {pick(padding), pick(headings)}
        while blocks:
            block = blocks.pop(0)
            rows = (pick(row if len(row) >= width else row + padding) for row in rows_of(block, separator))
            columns = zip(*(row for row in rows if row not in unwanted), strict=True)
            for kept, cells in zip(self._columns.values(), columns, strict=False):
                kept.append(_compact(cells).encode())

    def __getitem__(self, column: int) -> list[str]:
        """A column's cells. They are not cached, since a string takes many times the memory of its text."""
        return list(self.each(column))

    def each(self, column: int) -> Iterator[str]:
        """A column's cells, one at a time."""
        return chain.from_iterable(self.parts(column))

    def parts(self, column: int) -> Iterator[list[str]]:
        """A column's cells, a block at a time."""
        return (block.decode().split("\n") for block in self._columns[column])

    def first(self, column: int, count: int = 300) -> list[str]:
        """The first cells that are not empty."""
        return list(islice(filter(None, self.each(column)), count))

    def are_same(self, column: int, other: int) -> bool:
        """Whether two columns hold the same cells."""
        return self._columns[column] == self._columns[other]


def _compact(cells: Sequence[str]) -> str:
    """Join cells with line feeds, cutting long ones and replacing emoji, to save memory."""
    text = "\n".join(cells)
    longest = _LONGEST_CELL if text.isascii() else _LONGEST_CELL // 2
    if max(map(len, cells)) > longest:
        text = "\n".join([cell[: _LONGEST_CELL if cell.isascii() else longest] for cell in cells])
    return text if text.isascii() else _WIDE_CHARACTER.sub("?", text)
