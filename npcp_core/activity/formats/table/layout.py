"""Finds the table in delimited text: its separator, its header and its cells."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from ...limits import MAX_CELLS, MAX_COLUMNS, MAX_RECORDS, MAX_TABLE_BYTES, check_count
from .headings import is_unit, role_of
from .lines import count_filled, count_of, rows_of, split_line

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE_LINES = 300
_SAMPLE_CHARACTERS = 150_000
_LONGEST_LINE = 40_000
_MOST_SAMPLED_BLOCKS = 10
_LONGEST_FOOTER = 20_000
_LINE_OF_WORDS = re.compile(rb'\n[ "]*[A-Za-z][^\n\d]{10,}(?=\n)')
_FILLED_LINE = re.compile(rb'\n[ \t,;|"]*+[^\n].*')
_VALUE = re.compile(r"[-+.,']?\d[^a-z]*([a-z][^a-z]*){0,9}|\w+,? (\w+ )?\d.*\d:\d\d.*", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    separator: str
    headings: list[str]
    """One for each column; empty where a column has none."""
    preamble: list[list[str]]
    """The rows above the header."""
    sample: list[list[str]]
    """The first rows of values."""
    body: list[bytes]
    """All the rows of values, in blocks of lines, until `Cells` takes them."""
    length: int
    """The number of lines in the body that are not empty."""

    def sampled(self, column: int) -> list[str]:
        """A column's cells in the first rows."""
        return [row[column] for row in self.sample if len(row) > column]

    def spread_sample(self) -> list[list[str]]:
        """The first rows, and a few more from places spread over the whole table."""
        blocks = self.body[:: len(self.body) // _MOST_SAMPLED_BLOCKS + 1]
        parts = (block[at : at + 2000] for block in blocks for at in range(0, len(block), 20_000))
        lines = b"".join(part[part.find(b"\n") : part.rfind(b"\n")] for part in parts)
        return [*self.sample, *rows_of(lines, self.separator)]


def find_table(text: Iterable[bytes]) -> Table | None:
    """The likeliest reading of these blocks of lines as a table of values, if there is one."""
    blocks, size, length = [], 0, 0
    for block in text:
        blocks.append(block)
        check_count(size := size + len(block), MAX_TABLE_BYTES, "bytes in a table")
        check_count((length := length + count_filled(block)) - _SAMPLE_LINES, MAX_RECORDS, "records")
    starts, lines = _first_lines(blocks)
    found = [each for separator in _SEPARATORS if (each := _read_with(separator, lines))]
    if not found:
        return None
    best = max(found, key=lambda each: each.score)
    number, start = starts[best.first]
    body = [blocks[number][start:], *blocks[number + 1 :]]
    length -= best.first
    rows = best.rows[best.first :]
    if footer := _footer_start(body[-1], best):
        cut = count_filled(body[-1][footer:])
        body[-1], length = body[-1][:footer], length - cut
        rows = rows[: min(len(rows), length)]
    check_count(length, MAX_RECORDS, "records")
    check_count(len(best.headings), MAX_COLUMNS, "columns")
    check_count(length * len(best.headings), MAX_CELLS, "cells")
    if best.separator != " ":  # Rows may be wider than the header.
        check_count(sum(count_of(best.separator.encode(), block) for block in body), MAX_CELLS, "cells")
    # Read again together, since a note among them may run over several lines.
    titles = rows_of("".join(lines[: best.titles]).encode(), best.separator)
    preamble = [[cell.strip() for cell in row] for row in titles]
    return Table(best.separator, best.headings, preamble, rows, body, length)


def _first_lines(blocks: list[bytes]) -> tuple[list[tuple[int, int]], list[str]]:
    """A sample of the lines that hold anything, and the block and place at which each starts."""
    starts, lines, size = [], [], 0
    for number, block in enumerate(blocks):
        for line in _FILLED_LINE.finditer(block):
            starts.append((number, line.start()))
            lines.append(line[0][:_LONGEST_LINE].decode(errors="replace"))
            if (size := size + len(lines[-1])) > _SAMPLE_CHARACTERS or len(lines) == _SAMPLE_LINES:
                return starts, lines
    return starts, lines


@dataclass(frozen=True)
class _Reading:
    """The first lines as one separator splits them. The reading with the highest score is taken."""

    separator: str
    rows: list[list[str]]
    headings: list[str]
    titles: int
    """How many rows are above the header."""
    first: int
    """The first row of values."""
    score: tuple[bool, ...]


def _read_with(separator: str, lines: list[str]) -> _Reading | None:
    """Split the first lines at a separator and find their header. None if no line then holds a value."""
    rows = [_split_line(line, separator) for line in lines]
    has_values = [any(len(cell) < 80 and _VALUE.fullmatch(cell) for cell in row) for row in rows]
    if not any(has_values):
        return None
    width = Counter(len(row) for row, valued in zip(rows, has_values, strict=True) if valued).most_common(1)[
        0
    ][0]
    header = _header_row(rows, has_values)
    if header is None:
        first = next(at for at, row in enumerate(rows) if has_values[at] and len(row) == width)
        header = first - 1 if first and not has_values[first - 1] else None
    else:
        first = has_values.index(True, header + 1)
    headings = [] if header is None else rows[header]
    if header is not None and first > header + 1 and any(map(is_unit, rows[header + 1])):
        pairs = zip_longest(headings, rows[header + 1], fillvalue="")
        headings = [f"{name} ({unit.strip('()[]')})" if is_unit(unit) else name for name, unit in pairs]
    if len(headings) == width - 1 > 0 and [row[0] for row in rows[first : first + 2]] == ["1", "2"]:
        headings = ["", *headings]  # R leaves out the heading of its row numbers.

    roles = len({role_of(heading)[0] for heading in headings[:MAX_COLUMNS]} - {None})
    fits = len(headings) == width if headings else not _are_decimals(rows[first:], separator)
    # A space is the last resort, since headings and dates hold spaces too.
    splits = width > 1 and fits and (separator != " " or not re.search(r"[,;\t|]", lines[first]))
    headings = headings + [""] * (width - len(headings))
    score = (roles > 1 and width > 1 and separator != " ", splits, roles > 0)
    return _Reading(separator, rows, headings, first if header is None else header, first, score)


def _footer_start(block: bytes, reading: _Reading) -> int | None:
    """Where a summary with a header of its own follows the rows, in the table's last block."""
    for line in _LINE_OF_WORDS.finditer(block, max(1, len(block) - _LONGEST_FOOTER)):
        cells = _split_line(line[0].decode(errors="replace"), reading.separator)
        named = [cell for cell in cells if role_of(cell)[0] and not is_unit(cell)]
        if len(named) > 2 and any(cell not in " ".join(reading.headings) for cell in named):
            return line.start()
    return None


def _split_line(line: str, separator: str) -> list[str]:
    """A line's cells without their padding, up to one more than the limit on columns."""
    return [cell.strip() for cell in split_line(line.strip("\n "), separator)[: MAX_COLUMNS + 1]]


def _header_row(rows: list[list[str]], has_values: list[bool]) -> int | None:
    """The row of known headings with the most values below it. A summary has headings too, but few rows."""
    below: dict[tuple[str, ...], list[int]] = {}
    current = None
    for at, row in enumerate(rows):
        if _is_header(row, has_values[at]):
            if current and not current[1] and _only_explains(row, rows[current[0]]):
                continue
            current = below.setdefault(tuple(row), [at, 0])
        elif current and has_values[at]:
            current[1] += 1
    best = max(below.values(), key=lambda header: header[1], default=[0, 0])
    return best[0] if best[1] > sum(has_values[: best[0]]) / 10 else None


def _only_explains(row: list[str], header: list[str]) -> bool:
    """Whether a row right below a header is its units or notes, and not a better header."""
    named = [cell for cell in row if role_of(cell)[0]]
    return all(map(is_unit, named)) or len(named) < sum(bool(role_of(cell)[0]) for cell in header)


def _is_header(row: list[str], has_values: bool) -> bool:
    """Whether a row has a known heading. One that also has values must have three, and be mostly words."""
    if has_values and sum(cell[:1].isalpha() for cell in row) < 0.8 * len(row):
        return False
    named = [cell for cell in row if role_of(cell)[0]]
    return len(named) > has_values * 2


def _are_decimals(rows: list[list[str]], separator: str) -> bool:
    """Whether rows such as 96,5 are one number each and not a time and a reading."""
    if separator != "," or not all(len(row) <= 2 and all(map(str.isdecimal, row)) for row in rows):
        return False
    firsts = [float(row[0]) for row in rows if row]
    return firsts != sorted(firsts)
