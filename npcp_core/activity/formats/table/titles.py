"""What a table says of its activity as a whole: in the rows above its header, or in a column of words."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from ....arrays import Floats
from ...recording import Recording, Total
from ...sports import UNKNOWN, sport_named, stated_sport
from ...text import words
from ...times import DAY_S, parse_times, utc_offset
from .headings import UNITS, is_unit, unit_of
from .layout import Table
from .numbers import parse_numbers

_LABELS = {
    "sport": r"sport( ?(type|name))?|(activity|exercise|workout) ?type|sportart|deporte|discipline",
    "person": r"((first|last|full|user|athlete) ?)?(name|nom|nombre)|surname|athlete|user|coach|notes?",
    "date": r"(start |activity |workout )?(date|datum|fecha)",
    "start": r"start( ?time)?|started|startzeit",
    "duration": r"duration|dauer",
    "distance": r"total distance \w+",
    "maximum": r"hr max",
    "resting": r"hr sit|resting (hr|heart rate)( bpm)?",
}
_SPORT_HEADINGS = {
    "running": re.compile(r"\bstance|ground (contact )?time|vertical osc|form power"),
    "cycling": re.compile(r"\btorq|pedal"),
    "rowing": re.compile(r"stroke ?rate|500 ?m|drive ?(length|time)|drag ?factor"),
}
_POLAR_LABELS = {"sport", "date", "start time"}
_NO_SENSOR = {127, 128, 255, 65535}
_STROKE_RATES = (12, 45)
"""Strokes a minute that rowers keep up, and at which nobody pedals for long."""
_MOST_ROWS = 30
_MOST_CELLS = 60


class Titles:
    """The facts in a table's title rows. `sport` is stated there, and `sport_hint` only suggested."""

    def __init__(self, table: Table) -> None:
        self._table = table
        rows = (row[:_MOST_CELLS] for row in table.preamble[:_MOST_ROWS])
        self._rows = [row for row in rows if not _is_units(row)]
        self._pairs = list(self._labelled_facts())
        self.sport = stated_sport(self._value("sport")) or self._sport_column()
        self.sport_hint = self._sport_in_a_title() or self._sport_of_the_columns()

    def consider_readings(self, columns: Mapping[str, Floats]) -> None:
        """Suggest rowing for power at a rower's stroke rate, whatever the headings suggest."""
        if "power" in columns and "cadence" in columns and not self._sport_in_a_title():
            rates = columns["cadence"][(columns["cadence"] > 0) & (columns["power"] > 0)]
            if len(rates) and _STROKE_RATES[0] <= np.percentile(rates, 75) <= _STROKE_RATES[1]:
                self.sport_hint = "rowing"

    def describe(self, recording: Recording) -> None:
        """Add the sport, the date, the heart-rate settings and the total distance to a recording."""
        recording.sport, recording.sport_hint = self.sport, self.sport_hint
        if not recording.dated:
            self._set_date(recording)
        recording.resting_heart_rate = self._number("resting")
        # Only beside Polar's "HR sit" is a maximum a setting. Elsewhere it is the highest reading.
        if any(words(label) == "hr sit" for _, label, _ in self._pairs):
            recording.max_heart_rate = self._number("maximum")
        label = next((label for kind, label, _ in self._pairs if kind == "distance"), "")
        known = recording.time_s[np.isfinite(recording.time_s)]
        if (distance := self._number("distance")) and (unit := unit_of(label, "distance")) and len(known):
            duration_s = float(parse_times([self._value("duration")]).seconds[0])
            recording.session_totals = [Total(known[0], duration_s, distance * UNITS["distance"][unit])]

    def _labelled_facts(self) -> Iterator[tuple[str, str, str]]:
        """The kind, label and value of each fact. A value is below its label, beside it or after a colon."""
        rows = iter(pairwise([*self._rows, []]))
        for row, below in rows:
            if _is_labels(row) and below and not _is_labels(below):
                pairs = list(zip(row, below, strict=False))
                next(rows, None)
            else:
                pairs = [*pairwise(row), *(cell.partition(":")[::2] for cell in row)]
            yield from ((kind, label, value.strip()) for label, value in pairs if (kind := _kind(label)))

    def _value(self, kind: str) -> str:
        """The first value that the title rows give for this kind of fact, or ""."""
        return next((value for each, _, value in self._pairs if each == kind and value), "")

    def _number(self, kind: str) -> float | None:
        """The value of this kind of fact as a number, or None unless it is positive."""
        (number,), _ = parse_numbers([self._value(kind)], self._table.separator)
        return float(number) if number > 0 else None

    def _set_date(self, recording: Recording) -> None:
        """Put times of day, or times since the start, on the calendar."""
        known = recording.time_s[np.isfinite(recording.time_s)]
        # RowPro gives the day of the file, at midnight, above the start of the row.
        days = [value for kind, _, value in self._pairs if kind == "date" and value]
        day, start = min(days, key=lambda each: each.endswith("00:00:00"), default=""), self._value("start")
        if {words(label) for _, label, _ in self._pairs} >= _POLAR_LABELS:
            day = re.sub(r"^(\d\d?)-(\d\d?)-", r"\1.\2.", day)  # Polar puts the day first everywhere.
        for written in (f"{day} {start}", start, day):
            (start_s,), dated, _ = parse_times([written])
            if dated and len(known) and ":" in written:
                offset = utc_offset([written])
                since_midnight = (start_s + offset) % DAY_S
                is_time_of_day = abs(known[0] - since_midnight) < min(known[0], 600)
                recording.time_s = recording.time_s + start_s - since_midnight * is_time_of_day
                recording.dated, recording.utc_offset_s = True, offset
                return

    def _sport_column(self) -> str | None:
        """The sport in a column headed Sport or the like, if every row gives the same name."""
        for at, heading in enumerate(self._table.headings):
            cells = set(filter(None, self._table.sampled(at))) if _kind(heading) == "sport" else set()
            # A sport that changes is a device's guess at each second, and a number is a maker's own code.
            if len(cells) == 1 and (cell := cells.pop())[0].isalpha():
                sport = stated_sport(cell)
                # A rowing machine's type of workout, such as "FixedTimeSplits", says nothing of the sport.
                return None if sport == UNKNOWN and "workout" in words(heading) else sport
        return None

    def _sport_in_a_title(self) -> str | None:
        """The sport that a title row names, other than in a person's name or a label like Running index."""
        personal = [value for kind, _, value in self._pairs if kind == "person" and value]
        cells = (cell for row in self._rows[:10] if not _is_labels(row) for cell in row[:10] if len(cell) > 2)
        titles = (cell for cell in cells if not any(map(cell.endswith, personal)))
        return next(filter(None, map(_sport_in, titles)), None)

    def _sport_of_the_columns(self) -> str | None:
        """The sport suggested by a column that only one sport has, if that column holds any reading."""
        names = [words(heading) for heading in self._table.headings]
        telling = [
            (sport, at)
            for sport, pattern in _SPORT_HEADINGS.items()
            for at, name in enumerate(names)
            if pattern.search(name)
        ]
        telling += [
            (named, at) for at, name in enumerate(names) if len(name) > 2 and (named := _sport_in(name))
        ]
        rows = self._table.spread_sample() if telling else []
        for sport, at in telling[:20]:
            values = parse_numbers([row[at] for row in rows if len(row) > at], self._table.separator)[0]
            is_pace = sport == "rowing" and any(
                re.match(r"0*[1-9]\d*:", each) for each in self._table.sampled(at)
            )
            # A sensor that is absent may be written as one number throughout, such as 128 or 255.
            if is_pace or set(values[values > 0]) - _NO_SENSOR:
                return sport
        return None


def _sport_in(text: str) -> str | None:
    """The sport that a title or a heading names. The cycle of "DutyCycle" or "cycle length" is a stroke."""
    return sport_named(re.sub(r"(?i)duty.?cycle|cycles|cycle.?(length|time|count)", "", text[:200]))


def _is_units(row: list[str]) -> bool:
    """Whether every cell of a row is a unit, or is very short and not a whole number."""
    return all(is_unit(cell) or (len(cell) < 3 and not cell.isdigit()) for cell in row)


def _is_labels(row: list[str]) -> bool:
    """Whether the row is the header of a summary, with its values in the next."""
    kinds = [_kind(cell) for cell in row]
    has_numbers = any(cell[:1].isdigit() for cell in row)
    return not has_numbers and (any(kinds[1::2]) or (any(kinds) and len(list(filter(None, row))) > 4))


def _kind(label: str) -> str | None:
    """The key of `_LABELS` for the fact that a label names."""
    name = words(label)
    return next((kind for kind, pattern in _LABELS.items() if re.fullmatch(pattern, name)), None)
