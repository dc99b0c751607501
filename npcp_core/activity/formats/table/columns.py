"""Chooses which column of a table plays each role."""

import re
from copy import deepcopy
from itertools import islice

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError, Question
from ...choices import Choices, distinct
from ..hours import MANY_RECORDS, check_hours
from .headings import role_of
from .layout import Table
from .lines import Cells, skim
from .numbers import parse_numbers
from .times import is_clock, read_times

_NONE = "none"
_ROLES = ("time", "heart-rate", "speed", "distance", "elevation", "cadence", "power", "series")
_SIGNALS = frozenset({"heart-rate", "speed", "distance", "power", "latitude", "series"})
_MOST_CANDIDATES = 3
_NOT_ZERO = re.compile(r"[^\D0]")


class Columns:
    """`chosen` maps roles to columns, and `cells` holds at least those columns."""

    def __init__(self, table: Table, choices: Choices) -> None:
        self._table, self._choices = table, choices
        self.labels = distinct([heading or f"column {at}" for at, heading in enumerate(table.headings, 1)])
        self._options = [*self.labels[:200], _NONE]
        self.chosen: dict[str, int] = {}

        self._answered = set()
        for role in _ROLES:
            if answer := choices.answer(f"{role}-column", _prompt(role), self._options):
                self._answered.add(role)
                if answer != _NONE:
                    self.chosen[role] = self.labels.index(answer)
        candidates = self._by_heading()
        self._guess_time(candidates)
        self._check_hours(candidates)
        spare = self._spare(candidates)
        wanted = {*self.chosen.values(), *spare[:10], *(at for each in candidates.values() for at in each)}
        self.cells = Cells(table.body, table.separator, {at: table.headings[at] for at in wanted or {0}})
        for role, columns in candidates.items():
            self._choose(role, columns)
        if not self.chosen.keys() & _SIGNALS:
            self._guess_signal(spare)

    def numbers(self, column: int) -> tuple[Floats, int]:
        """A column's numbers, and how many of its cells are unreadable."""
        return parse_numbers(self.cells[column], self._table.separator)

    def _by_heading(self) -> dict[str, list[int]]:
        """The columns whose headings name each role that is still open, the plainest first."""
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
        filled = [at for at in columns if self._is_filled(role, at)]
        if not filled:
            return
        if role == "time" and len(filled) > 1:
            # A column that restarts at each lap, or holds the total in every row, is the worse clock.
            filled.sort(key=lambda at: -round(_share_distinct(self.cells[at]), 1))
        first, *others = filled
        self.chosen[role] = first
        # A pace beside a speed says the same thing.
        kinds = {at: role_of(self._table.headings[at])[0] for at in filled}
        rivals = [at for at in others if kinds[at] == kinds[first] and not self.cells.are_same(at, first)]
        if rivals and role in _ROLES:
            options = [*(self.labels[at] for at in filled), _NONE]
            self._choices.assume(f"{role}-column", _prompt(role), options, self.labels[first])

    def _is_filled(self, role: str, column: int) -> bool:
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

    def _spare(self, candidates: dict[str, list[int]]) -> list[int]:
        """Columns of numbers that no heading explains, without those that only count the rows."""
        taken = {*self.chosen.values(), *(at for columns in candidates.values() for at in columns)}
        spare = []
        for at in sorted(set(range(min(len(self.labels), 50))) - taken):
            values = parse_numbers(self._table.sampled(at), self._table.separator)[0]
            known = values[np.isfinite(values)]
            is_count = len(self.labels) > 1 and np.all(np.diff(known) == 1)
            if 2 * len(known) > len(values) and not is_count:
                spare.append(at)
        return spare

    def _guess_time(self, candidates: dict[str, list[int]]) -> None:
        """With no heading, the time is a column of clock times, or a first column that keeps rising."""
        if "time" in candidates or "time" in self._answered or len(self.labels) == 1:
            return
        headings = self._table.headings
        free = [at for at in range(min(len(headings), 50)) if role_of(headings[at])[0] in (None, "date")]
        free = [at for at in free if at not in self.chosen.values()]
        clocks = [at for at in free if is_clock(self._table.sampled(at))]
        if clocks:
            candidates["time"] = clocks[:1]
        elif free[:1] == [0]:
            steps = np.diff(parse_numbers(self._table.sampled(0), self._table.separator)[0])
            numbers_rows = any(headings) and re.fullmatch(
                r"(?i)|#|n|no\.?|id|x|index|row|sample|unnamed.*", headings[0]
            )
            if np.sum(steps > 0) > 0.9 * len(steps) and not (numbers_rows and np.all(steps == 1)):
                warning = f"No column is headed as the time, so “{self.labels[0]}” was taken for it."
                self._choices.assume("time-column", _prompt("time"), self._options, self.labels[0], warning)
                self.chosen["time"] = 0

    def _guess_signal(self, spare: list[int]) -> None:
        pulses = [at for at in spare[:10] if _looks_like_heart_rate(self.numbers(at)[0])]
        if len(pulses) == 1 and "heart-rate" not in self._answered:
            label = self.labels[pulses[0]]
            warning = f"No column is headed as heart rate, but “{label}” looks like it and was taken for it."
            self._choices.assume("heart-rate-column", _prompt("heart-rate"), self._options, label, warning)
            self.chosen["heart-rate"] = pulses[0]
        elif len(spare) == 1:
            self.chosen["series"] = spare[0]
        elif spare:
            role = "heart-rate" if pulses and "heart-rate" not in self._answered else "series"
            problem = "No column is headed as heart rate, speed or power. Choose the column to analyse."
            question = Question(f"{role}-column", _prompt(role), tuple(self._options))
            raise NpcpError(problem, (*self._choices.questions, question), no_activity=not pulses)


def _share_distinct(cells: list[str]) -> float:
    return len(set(cells)) / len(cells)


def _prompt(role: str) -> str:
    return f"Which column holds the {role.replace('-', ' ')}?"


def _looks_like_heart_rate(values: Floats) -> bool:
    """In a human range, and changing only a little from one reading to the next."""
    known = values[np.isfinite(values) & (values != 0) & (values != 255)]
    if len(known) < max(2, len(values) / 2):
        return False
    in_range = known.min() >= 30 and known.max() <= 230 and np.median(known) >= 60
    return bool(in_range and np.median(np.abs(np.diff(known))) <= 5)
