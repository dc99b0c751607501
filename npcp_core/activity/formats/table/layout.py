"""Finds the table in delimited text: its separator, its header and its cells."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from io import StringIO
from itertools import islice, zip_longest

from ...limits import MAX_CELLS, MAX_COLUMNS, MAX_RECORDS, check_count
from .headings import is_unit, role_of

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE_LINES = 300
_SAMPLE_CHARACTERS = 150_000
_LONGEST_LINE = 40_000
_FILLED_LINE = re.compile(r'^[ \t,;|"]*+[^\n].*', re.MULTILINE)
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
    body: str
    """All the rows of values, as text."""

    def cells(self, columns: set[int]) -> dict[int, list[str]]:
        """These columns, less the rows that are empty in all of them."""
        import pandas as pd  # Slow to import, and most files are not tables.

        def parse(quoting: int) -> pd.DataFrame:
            # A header of our own fixes the width, however ragged the rows are.
            header = self.separator.join(map(str, range(len(self.headings))))
            frame: pd.DataFrame = pd.read_csv(  # type: ignore[call-overload]
                StringIO(f"{header}\n{self.body}"),
                sep=self.separator,
                usecols=sorted(columns),
                index_col=False,
                dtype=object,
                na_filter=False,
                skipinitialspace=True,
                lineterminator="\n",
                quoting=quoting,
            )
            return frame

        try:
            frame = parse(csv.QUOTE_MINIMAL)
        except pd.errors.ParserError:  # A quotation mark is never closed.
            frame = parse(csv.QUOTE_NONE)
        check_count(len(frame), MAX_RECORDS, "records")
        # Tables that were joined end to end repeat their header.
        headings = [self.headings[column] for column in sorted(columns)]
        frame = frame[(frame != headings).any(axis=1) & (frame != "").any(axis=1)]
        return {column: frame[str(column)].tolist() for column in columns}


def find_table(text: str) -> Table | None:
    """The likeliest reading of the text as a table of values, if there is one."""
    text = (
        text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").lstrip("\ufeff \n").rstrip() + "\n"
    )
    rows = text.count("\n")
    check_count(rows - text.count("\n\n") - _SAMPLE_LINES, MAX_RECORDS, "records")
    starts, lines = _first_lines(text)
    found = [each for separator in _SEPARATORS if (each := _find_with(separator, lines))]
    if not found:
        return None
    best = max(found, key=lambda each: each.score)
    check_count(len(best.headings), MAX_COLUMNS, "columns")
    check_count(max(rows * len(best.headings), text.count(best.separator)), MAX_CELLS, "cells")
    body = text[starts[best.first] :]
    return Table(best.separator, best.headings, best.rows[: best.first], best.rows[best.first :], body)


def _first_lines(text: str) -> tuple[list[int], list[str]]:
    """A sample of the lines that hold anything, and where each starts."""
    starts, lines, size = [], [], 0
    for line in islice(_FILLED_LINE.finditer(text), _SAMPLE_LINES):
        starts.append(line.start())
        lines.append(line[0][:_LONGEST_LINE])
        if (size := size + len(lines[-1])) > _SAMPLE_CHARACTERS:
            break
    return starts, lines


@dataclass(frozen=True)
class _Reading:
    separator: str
    rows: list[list[str]]
    headings: list[str]
    first: int
    """The first row of values."""
    score: tuple[bool, ...]


def _find_with(separator: str, lines: list[str]) -> _Reading | None:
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
    return _Reading(
        separator, rows, headings, first, (roles > 1 and width > 1 and separator != " ", splits, roles > 0)
    )


def _split_line(line: str, separator: str) -> list[str]:
    try:
        cells = next(csv.reader([line.strip("\n ")], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return []
    return [cell.strip() for cell in cells[: MAX_COLUMNS + 1]]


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
