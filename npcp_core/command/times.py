"""Corrections as they are typed, in elapsed time, and what they come to in an activity's samples."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from ..activity.model import Activity
from ..corrections.model import Corrections
from ..editing.actions import lap_starts, last_sample
from ..errors import NpcpError
from ..settings import Display
from ..units import Units
from ..workouts.plan.parser import parse as parse_plan

_TIME = re.compile(r"[0-9]{1,9}(:[0-5][0-9]){0,2}")


@dataclass(frozen=True)
class TypedCorrections:
    changes_s: tuple[int, ...]
    no_changes_s: tuple[tuple[int, int], ...]
    use_laps: bool
    plan: str | None = None
    """An empty text removes a saved analysis's plan, and None leaves it."""

    @classmethod
    def parse(
        cls, changes: Sequence[str], no_changes: Sequence[str], use_laps: bool, plan: str | None = None
    ) -> "TypedCorrections":
        """Read the values of the correction flags. Refuse a bad time or plan, or times that conflict."""
        changes_s = {text: _seconds(text, "--change-at") for text in _items(changes)}
        no_changes_s = {text: _stretch(text) for text in _items(no_changes)}
        for stretch, (start, end) in no_changes_s.items():
            for change in (text for text, time in changes_s.items() if start <= time < end):
                raise NpcpError(
                    f"--change-at {change} lies within --no-change {stretch}. Leave one of them out."
                )
        if plan and (plan := Corrections(plan=plan.strip()).plan):
            parse_plan(plan)
        return cls(tuple(changes_s.values()), tuple(no_changes_s.values()), use_laps, plan)

    def __bool__(self) -> bool:
        return bool(self.changes_s or self.no_changes_s or self.use_laps or self.plan is not None)

    def added_to(self, earlier: Corrections, activity: Activity) -> tuple[Corrections, list[str]]:
        """Add these to earlier corrections, overruling them. Also gives a remark on each time in a pause."""
        written = Units.for_activity(Display(), activity).time
        outside = (
            f"is not within the activity, which runs from {written(0)} to {written(activity.elapsed_s)}."
        )
        remarks, fixed, barred = [], [], []
        for time in self.changes_s:
            at = bisect_left(activity.time_s, time)
            if not 0 < at < last_sample(activity):
                raise NpcpError(f"--change-at {written(time)} {outside}")
            if (resumed := int(activity.time_s[at])) != time:
                remarks.append(
                    f"{written(time)} is in a pause, so the boundary is at its end, {written(resumed)}."
                )
            fixed.append(at)
        for times in self.no_changes_s:
            start, end = (bisect_left(activity.time_s, time) for time in times)
            stretch = "-".join(map(written, times))
            if start >= last_sample(activity):
                raise NpcpError(f"--no-change {stretch} {outside}")
            if start == end:
                remarks.append(f"Nothing was recorded in {stretch}, so --no-change has nothing to bar there.")
            else:
                barred.append((start, end))
        if self.use_laps:
            earlier = Corrections(fixed=lap_starts(activity), plan=earlier.plan)
        kept = [at for at in earlier.fixed if not any(start <= at < end for start, end in barred)]
        plan = earlier.plan if self.plan is None else self.plan
        return earlier.changed(fixed=kept, plan=plan).fixing(fixed).barring(barred), remarks


def _items(values: Sequence[str]) -> list[str]:
    """Split the values of a repeated flag at their commas."""
    return [item.strip() for value in values for item in value.split(",")]


def _seconds(text: str, flag: str) -> int:
    """Read "12:30", "1:05:00" or whole seconds, or refuse it under this flag's name."""
    if not _TIME.fullmatch(text):
        raise NpcpError(f'{flag} cannot read "{text}" as a time. Write 12:30, 1:05:00, or whole seconds.')
    return sum(int(part) * 60**place for place, part in enumerate(reversed(text.split(":"))))


def _stretch(text: str) -> tuple[int, int]:
    """Read "10:00-14:00" as two times in seconds."""
    ends = re.split(r"\s*[-–]\s*", text)
    if len(ends) != 2:
        raise NpcpError(f'--no-change takes two times, such as 10:00-14:00, and not "{text}".')
    start, end = (_seconds(each, "--no-change") for each in ends)
    if end <= start:
        raise NpcpError(f"--no-change {text} must end after it starts.")
    return start, end
