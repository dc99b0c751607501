"""Chooses which column of a table plays each role."""

import re
from copy import deepcopy
from itertools import islice

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError, Question
from ...choices import Choices, distinct
from ..hours import MANY_RECORDS, check_hours
from .beats import are_beat_intervals, are_milliseconds, heads_beat_intervals
from .headings import names_a_reading, role_of
from .layout import Table
from .lines import Cells, skim
from .numbers import parse_numbers
from .times import is_clock, read_times

NONE = "none"
MOST_OPTIONS = 200
_ROLES = ("time", "heart-rate", "speed", "distance", "elevation", "cadence", "power", "series")
_SIGNALS = frozenset({"heart-rate", "speed", "distance", "power", "latitude", "series"})
_MOST_CANDIDATES = 3
_MOST_GUESSED = 50
_HEART_RATES = (30, 230)
_NOT_ZERO = re.compile(r"[^\D0]")


class Columns:
    """The columns of an activity's table, chosen by the user's answers, else by headings, else by values.

    `chosen` maps roles to columns, and `cells` holds at least those columns.
    """

    def __init__(self, table: Table, choices: Choices) -> None:
        self._table, self._choices = table, choices
        self.labels = labels_of(table)
        self._options = [*self.labels[:MOST_OPTIONS], NONE]
        self.chosen: dict[str, int] = {}
        self._answered: set[str] = set()
        self._take_answers()
        self.has_beat_intervals = self._find_beat_intervals()
        """Whether the column chosen as heart rate holds the times between beats."""
        candidates = self._candidates_by_heading()
        self._guess_time(candidates)
        self._check_hours(candidates)
        spare = self._unexplained_columns(candidates)
        wanted = {*self.chosen.values(), *spare[:10], *(at for each in candidates.values() for at in each)}
        self.cells = Cells(table.body, table.separator, {at: table.headings[at] for at in wanted or {0}})
        self._check_chosen_heart_rate()
        for role, columns in candidates.items():
            self._choose(role, columns)
        if not self.chosen.keys() & _SIGNALS:
            self._guess_signal(spare)

    def numbers(self, column: int) -> tuple[Floats, int]:
        """A column's numbers, and how many of its cells are unreadable."""
        return parse_numbers(self.cells[column], self._table.separator)

    def _sampled_numbers(self, column: int) -> Floats:
        """A column's cells in the first rows, parsed as numbers."""
        return parse_numbers(self._table.sampled(column), self._table.separator)[0]

    def _take_answers(self) -> None:
        """Give roles to the columns that the user chose, and refuse one column in two roles."""
        for role in _ROLES:
            if answer := self._choices.answer(f"{role}-column", column_prompt(role), self._options):
                self._answered.add(role)
                if answer != NONE:
                    self.chosen[role] = self.labels.index(answer)
        for role, column in self.chosen.items():
            first = next(each for each in self.chosen if self.chosen[each] == column)
            if first != role:
                both = f"the {first} and the {role}".replace("-", " ")
                raise self._ask_again(role, f"The column “{self.labels[column]}” cannot be both {both}.")

    def _check_chosen_heart_rate(self) -> None:
        """Refuse a column that the user chose as heart rate if most of its values cannot be one."""
        if "heart-rate" not in self.chosen or self.has_beat_intervals:
            return
        column = self.chosen["heart-rate"]
        readings = _without_markers(self.numbers(column)[0])
        if 2 * np.sum((readings >= _HEART_RATES[0]) & (readings <= _HEART_RATES[1])) <= len(readings):
            problem = "has no heart rates: most of its values are not from {} to {}.".format(*_HEART_RATES)
            raise self._ask_again("heart-rate", f"The column “{self.labels[column]}” {problem}")

    def _ask_again(self, role: str, problem: str) -> NpcpError:
        """An error that keeps the other answers, and asks for this role's column among the unused ones."""
        used = {self.labels[at] for at in self.chosen.values()}
        question = Question(
            f"{role}-column", column_prompt(role), tuple(o for o in self._options if o not in used)
        )
        return NpcpError(problem, (*(q for q in self._choices.questions if q.key != question.key), question))

    def _find_beat_intervals(self) -> bool:
        """Choose a column of beat intervals as the heart rate, unless the table has a better one."""
        headings = self._table.headings
        if "heart-rate" in self._answered:
            column = self.chosen.get("heart-rate")
            return column is not None and are_beat_intervals(self._sampled_numbers(column), is_headed=True)
        if "series" in self.chosen:
            return False
        headed = [at for at, heading in enumerate(headings) if role_of(heading)[0] == "heart-rate"]
        has_readings = any(map(names_a_reading, headings))
        candidates = headed[:1] or [
            at
            for at, heading in enumerate(headings[:_MOST_GUESSED])
            if (heads_beat_intervals(heading, has_readings) if heading else self._is_alone_or_summed(at))
        ]
        for at in candidates:
            if at not in self.chosen.values() and are_beat_intervals(
                self._sampled_numbers(at), is_headed=bool(headings[at])
            ):
                subject = f"“{self.labels[at]}” was" if headings[at] else "The numbers were"
                self._assume("heart-rate", at, f"{subject} taken for the times between heartbeats.")
                return True
        return False

    def _is_alone_or_summed(self, column: int) -> bool:
        """Whether a column with no heading stands alone, or beside a first column that adds its values up."""
        if len(self.labels) == 1:
            return True
        clock, intervals = self._sampled_numbers(0), self._sampled_numbers(column)
        ratio = (clock[-1] - clock[0]) / np.nansum(intervals[1:]) if are_milliseconds(intervals[1:]) else 0
        return bool(0.9 < ratio < 1.1 or 0.9 < 1000 * ratio < 1.1)

    def _assume(self, role: str, column: int, warning: str) -> None:
        """Give a role to a column as a guess, with a warning and a question to overrule it."""
        self._choices.assume(
            f"{role}-column", column_prompt(role), self._options, self.labels[column], warning
        )
        self.chosen[role] = column

    def _candidates_by_heading(self) -> dict[str, list[int]]:
        """For each role that has no column yet, the columns whose headings name it, the clearest first."""
        ranked = []
        for at, heading in enumerate(self._table.headings):
            role, rank = role_of(heading)
            if role == "pace":
                role, rank = "speed", rank + 2
            if role == "date" and is_clock(self._table.sampled(at)):
                role, rank = "time", 1
            if role and role not in self._answered and at not in self.chosen.values():
                ranked.append((rank, at, role))
        candidates: dict[str, list[int]] = {}
        for _, at, role in sorted(ranked):
            candidates.setdefault(role, []).append(at)
        return {role: columns[:_MOST_CANDIDATES] for role, columns in candidates.items()}

    def _choose(self, role: str, columns: list[int]) -> None:
        """Give a role to the first of its candidates that holds readings, and offer those that differ."""
        filled = [at for at in columns if self._holds_readings(role, at)]
        if not filled:
            return
        if role == "time" and len(filled) > 1:
            # A column that restarts at each lap, or holds the total in every row, is the worse clock.
            filled.sort(key=lambda at: -round(_share_distinct(self.cells[at]), 1))
        first, *others = filled
        self.chosen[role] = first
        # A pace beside a speed says the same thing, and so is not offered in its place.
        kinds = {at: role_of(self._table.headings[at])[0] for at in filled}
        rivals = [at for at in others if kinds[at] == kinds[first] and not self.cells.are_same(at, first)]
        if rivals and role in _ROLES:
            options = [*(self.labels[at] for at in filled), NONE]
            self._choices.assume(f"{role}-column", column_prompt(role), options, self.labels[first])

    def _holds_readings(self, role: str, column: int) -> bool:
        """Whether a column has a number other than 0. A column of dates or clock times counts too."""
        if role == "date" or (role in ("time", "speed") and is_clock(self.cells.first(column))):
            return True
        samples = (list(islice(filter(_NOT_ZERO.search, part), 100)) for part in self.cells.parts(column))
        return any(np.any(np.abs(parse_numbers(cells, self._table.separator)[0]) > 0) for cells in samples)

    def _check_hours(self, candidates: dict[str, list[int]]) -> None:
        """Refuse a table that is too long from its likeliest column of times, before the rest is read."""
        column = self.chosen.get("time", next(iter(candidates.get("time", ())), None))
        if column is None or self._table.length <= MANY_RECORDS:
            return
        trial, separator = deepcopy(self._choices), self._table.separator
        times = read_times(skim(self._table.body, separator, column), self.labels[column], separator, trial)
        try:
            check_hours(times.seconds)
        except NpcpError as error:
            raise NpcpError(str(error), tuple(trial.questions)) from None

    def _unexplained_columns(self, candidates: dict[str, list[int]]) -> list[int]:
        """The columns of numbers that have no role, without those that only count the rows."""
        taken = {*self.chosen.values(), *(at for columns in candidates.values() for at in columns)}
        spare = []
        for at in sorted(set(range(min(len(self.labels), _MOST_GUESSED))) - taken):
            values = self._sampled_numbers(at)
            known = values[np.isfinite(values)]
            is_count = len(self.labels) > 1 and np.all(np.diff(known) == 1)
            if 2 * len(known) > len(values) and not is_count:
                spare.append(at)
        return spare

    def _guess_time(self, candidates: dict[str, list[int]]) -> None:
        """Where no heading names the time, take a column of clock times, or a first column that rises."""
        if "time" in candidates or "time" in self._answered or len(self.labels) == 1:
            return
        headings = self._table.headings
        free = [
            at
            for at in range(min(len(headings), _MOST_GUESSED))
            if role_of(headings[at])[0] in (None, "date")
        ]
        free = [at for at in free if at not in self.chosen.values()]
        clocks = [at for at in free if is_clock(self._table.sampled(at))]
        if clocks:
            candidates["time"] = clocks[:1]
        elif free[:1] == [0]:
            steps = np.diff(self._sampled_numbers(0))
            numbers_rows = any(headings) and re.fullmatch(
                r"(?i)|#|n|no\.?|id|x|index|row\w*|sample|beat|unnamed.*", headings[0]
            )
            if np.sum(steps > 0) > 0.9 * len(steps) and not (numbers_rows and np.all(steps == 1)):
                self._assume(
                    "time", 0, f"No column is headed as the time, so “{self.labels[0]}” was taken for it."
                )

    def _guess_signal(self, spare: list[int]) -> None:
        """Where no heading names anything to segment, take the only column that can be meant, or ask."""
        is_open = "heart-rate" not in self._answered
        pulses = [at for at in spare[:10] if looks_like_heart_rate(self.numbers(at)[0])]
        if len(pulses) == 1 and is_open:
            label = self.labels[pulses[0]]
            warning = f"No column is headed as heart rate, but “{label}” looks like it and was taken for it."
            self._assume("heart-rate", pulses[0], warning)
        elif len(spare) == 1:
            self.chosen["series"] = spare[0]
        elif spare:
            role = "heart-rate" if pulses and is_open else "series"
            options = [self.labels[at] for at in spare] + [NONE] * (role == "heart-rate")
            problem = "No column is headed as heart rate, speed or power. Choose the column to analyse."
            question = Question(f"{role}-column", column_prompt(role), tuple(options))
            raise NpcpError(problem, (*self._choices.questions, question), no_activity=not pulses)


def labels_of(table: Table) -> list[str]:
    """What each column is called in questions and notes: its heading, else its number."""
    return distinct([heading or f"column {at}" for at, heading in enumerate(table.headings, 1)])


def column_prompt(role: str) -> str:
    """The question that asks the user which column has this role."""
    return f"Which column has the {role.replace('-', ' ')}?"


def looks_like_heart_rate(values: Floats) -> bool:
    """Whether the values are in a human range, and change only a little from one reading to the next."""
    known = _without_markers(values)
    if len(known) < max(2, len(values) / 2):
        return False
    in_range = known.min() >= _HEART_RATES[0] and known.max() <= _HEART_RATES[1] and np.median(known) >= 60
    return bool(in_range and np.median(np.abs(np.diff(known))) <= 5)


def _without_markers(heart_rates: Floats) -> Floats:
    """The values without NaN, 0 and 255, which stand for no reading."""
    readings: Floats = heart_rates[np.isfinite(heart_rates) & (heart_rates != 0) & (heart_rates != 255)]
    return readings


def _share_distinct(cells: list[str]) -> float:
    """The number of different cells as a share of all the cells."""
    return len(set(cells)) / len(cells)
