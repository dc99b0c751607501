"""Reads a table whose rows are years, days or hours apart: one column of it, as a series in date order."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError, Question
from ....phrases import counted
from ...choices import Choices
from ...recording import Recording
from ...repair.clock import usual_step
from ...text import plain
from ...times import DAY_S, utc_offset
from .columns import MOST_OPTIONS, NONE, column_prompt, labels_of, looks_like_heart_rate
from .dates import DateColumns, date_part, find_dates
from .headings import is_of_health, names_a_reading, role_of
from .layout import Table
from .lines import Cells
from .lists import DIARY, has_a_row_a_day, is_diary_by_headings
from .numbers import parse_numbers
from .series_rows import has_stacked_series, oldest_first, without_no_data_codes

_LONGEST_STEP_OF_AN_ACTIVITY_S = 300
_SHORTEST_STEP_OF_A_SERIES_S = 60
_NO_NUMBERS = "This is a list of dates with no column of numbers beside them. Add the values to analyse."
_SEVERAL_COLUMNS = "This is a list of dated values in several columns. Choose the column to analyse."
_STACKED = (
    "The table lists most dates more than once, so it may hold several series. "
    "Keep the rows of one, or set the time column to none to take the rows as they stand."
)


@dataclass(frozen=True)
class SeriesTable:
    """A table whose rows are too far apart to be the records of one activity."""

    table: Table
    dates: DateColumns | None
    """None if the rows have no calendar date, as with "Day 12" or "Week 3"."""

    @classmethod
    def recognise(cls, table: Table, choices: Choices) -> "SeriesTable | None":
        """The table as a series, or None if its rows may be the records of one activity."""
        labels, wanted = labels_of(table), choices.given("time-column")
        candidates = [at for at, label in enumerate(labels) if wanted in (None, label.casefold())]
        candidates.sort(key=lambda at: role_of(table.headings[at])[0] != "date")
        if found := find_dates(table, candidates):
            series, seconds = cls(table, found[0]), np.unique(found[1])
            step = usual_step(seconds)
            # The date beside the times of a run changes too, at midnight.
            is_row_by_row = len(seconds) > max(2, len(found[1]) / 10) or len(seconds) == len(found[1])
            if is_row_by_row and step > _LONGEST_STEP_OF_AN_ACTIVITY_S:
                return series
            if is_row_by_row and step >= _SHORTEST_STEP_OF_A_SERIES_S and not series._may_be_sport(seconds):
                return series
        undated = cls(table, None)
        if is_diary_by_headings(table):
            return undated
        counts_periods = any(map(date_part, table.headings[:2])) and not undated._has_sport_heading()
        return undated if has_a_row_a_day(table) or (counts_periods and undated._counts_periods()) else None

    def read(self, choices: Choices) -> Recording:
        """The table's one column of numbers, or the one that the user chose, with its dates."""
        table, labels = self.table, labels_of(self.table)
        choices.answer("time-column", column_prompt("time"), [*labels[:MOST_OPTIONS], NONE])
        column = self._choose_column(choices)
        order = self.dates.columns if self.dates else self._period_columns()[:1]
        cells = Cells(table.body, table.separator, {at: table.headings[at] for at in (*order, column)})
        values = parse_numbers(cells[column], table.separator)[0]
        if (
            not self.dates
            and order
            and np.all(np.diff(parse_numbers(cells[order[0]], table.separator)[0]) < 0)
        ):
            values = values[::-1]
        if empty := int(np.isnan(values).sum()):
            choices.warnings.append(f"Left out {counted(empty, 'row')} with no number.")
        values = without_no_data_codes(values, choices.warnings)
        kept, seconds = np.isfinite(values), None
        if self.dates:
            seconds = self.dates.read(cells.__getitem__, labels[order[0]], choices)
            if len(undated := np.flatnonzero(kept & np.isnan(seconds))):
                some, example = counted(len(undated), "row"), plain(cells[order[0]][undated[0]])
                choices.warnings.append(
                    f"Could not read a date in {some}, as in “{example}”, and left that out."
                )
            kept &= np.isfinite(seconds)
        if not kept.any():
            raise NpcpError(f"The column “{labels[column]}” has no numbers.", tuple(choices.questions))
        rows = np.flatnonzero(kept)
        if seconds is not None:
            instants_s = (seconds - self._utc_offsets(cells, order[-1]))[rows]
            if has_stacked_series(instants_s):
                question = Question("time-column", column_prompt("time"), (NONE,))
                raise NpcpError(_STACKED, (question,), no_activity=True)
            rows = rows[oldest_first(instants_s, choices.warnings)]
        return Recording(
            time_s=np.arange(len(rows), dtype=np.float64),
            channels={"series": values[rows]},
            timed=False,
            dates=None if seconds is None else seconds[rows].astype(np.int64).astype("M8[s]"),
            series_name=table.headings[column],
        )

    def _utc_offsets(self, cells: Cells, column: int) -> Floats | float:
        """The seconds by which each time in a column is ahead of UTC, or 0 if the column gives no zones."""
        if not utc_offset(self._sampled(column)):
            return 0.0
        return np.array([utc_offset([cell]) for cell in cells[column]])

    def _refusal(self, problem: str) -> NpcpError:
        """An error that offers the columns of numbers, if there are any."""
        labels = labels_of(self.table)
        options = tuple(labels[at] for at in self._number_columns())
        questions = (Question("series-column", column_prompt("series"), options),) if options else ()
        offer = " Or choose a column to analyse as a series." if options and problem == DIARY else ""
        return NpcpError(problem + offer, questions, no_activity=True)

    def _choose_column(self, choices: Choices) -> int:
        """The column to analyse. A health diary, or a table of several columns, needs the user's answer."""
        labels, columns = labels_of(self.table), self._number_columns()
        options = [labels[at] for at in columns]
        if options and (answer := choices.answer("series-column", column_prompt("series"), options)):
            return labels.index(answer)
        headings = self.table.headings
        if any(map(is_of_health, headings)) or any(
            role_of(headings[at])[0] == "heart-rate" for at in columns
        ):
            raise self._refusal(DIARY)
        if not columns:
            raise self._refusal(_NO_NUMBERS)
        varying = [at for at in columns if len(set(self._sampled(at))) > 1] or columns
        if len(varying) > 1:
            raise self._refusal(DIARY if self._has_sport_heading() else _SEVERAL_COLUMNS)
        return varying[0]

    @cached_property
    def _sample(self) -> list[list[str]]:
        """Rows from the start of the table and from places spread over it."""
        return self.table.spread_sample()

    def _sampled(self, column: int) -> list[str]:
        """A column's cells from all over the table, since it may be empty or constant at first."""
        return [row[column].strip() for row in self._sample if len(row) > column]

    def _number_columns(self) -> list[int]:
        """The columns that hold numbers, without the parts of the date and the numbers of the rows."""
        table, found = self.table, []
        dating = {*(self.dates.columns if self.dates else ()), *self._period_columns()}
        for at in range(min(len(table.headings), MOST_OPTIONS)):
            values, unreadable = parse_numbers(self._sampled(at), table.separator)
            known = values[np.isfinite(values)]
            is_first = at == 0 or re.fullmatch(r"(?i)#|id|index|row\w*", table.headings[at])
            numbers_rows = (
                is_first
                and len(table.headings) > 2
                and np.all(np.abs(np.diff(known[: len(table.sample)])) == 1)
            )
            if len(known) > unreadable and at not in dating and not numbers_rows:
                found.append(at)
        return found

    def _period_columns(self) -> tuple[int, ...]:
        """The columns that are headed as a date or a part of one. "Hours" beside a date is a quantity."""
        headings = self.table.headings[:MOST_OPTIONS]
        return tuple(
            at
            for at, heading in enumerate(headings)
            if role_of(heading)[0] == "date" or (date_part(heading) and (at == 0 or at < len(headings) - 1))
        )

    def _counts_periods(self) -> bool:
        """Whether a column such as "Hour" or "Week" has a whole number or a name in each row."""
        columns = self._period_columns()
        if not columns or len(self.table.headings) == 1:
            return False
        values = parse_numbers(self.table.sampled(columns[0]), self.table.separator)[0]
        return len(set(self.table.sampled(columns[0]))) > 2 and not np.any(values % 1 > 0)

    def _has_sport_heading(self) -> bool:
        """Whether any heading names one of an activity's channels, such as heart rate."""
        return any(map(names_a_reading, self.table.headings))

    def _may_be_sport(self, seconds: Floats) -> bool:
        """Whether readings that are minutes apart may be those of a fitness band."""
        table = self.table
        samples = (parse_numbers(table.sampled(at), table.separator)[0] for at in self._number_columns())
        lasts_days = table.length * usual_step(seconds) > 2 * DAY_S
        return self._has_sport_heading() or (not lasts_days and any(map(looks_like_heart_rate, samples)))
