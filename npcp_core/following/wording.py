"""Levels, and the differences between them. A difference is always that of the two figures as shown."""

from collections.abc import Callable, Sequence
from itertools import groupby

from ..training.outing import level_words
from ..units import MISSING, Units, clock
from ..workouts.trace import Measure

SAME = "same"


def level_title(measure: Measure, units: Units) -> str:
    return "Power" if measure == "power" else units.speed_title


def level(value: float | None, measure: Measure, units: Units) -> str:
    """A pace, speed or power as text, or a dash."""
    return level_words(value, measure, units) or MISSING


def pulse(heart_rate: float | None) -> str:
    """A heart rate as text, or a dash."""
    return f"{heart_rate:.0f} bpm" if heart_rate else MISSING


def level_change(before: float | None, after: float | None, measure: Measure, units: Units) -> str:
    """Such as "4 s faster", "0.6 km/h slower" or "12 W more"."""
    if not before or not after or MISSING in (level(before, measure, units), level(after, measure, units)):
        return MISSING
    if measure == "power":
        return _change(round(after) - round(before), "W", "more", "less")
    if units.is_pace:
        return _change(round(units.speed_m / before) - round(units.speed_m / after), "s", "faster", "slower")
    old, new = (round(each * 3600 / units.speed_m, 1) for each in (before, after))
    return _change(round(new - old, 1), units.speed_name, "faster", "slower")


def pulse_change(before: float | None, after: float | None) -> str:
    """The difference between two heart rates that are shown, such as "3 bpm lower"."""
    return bpm_change(round(before), round(after)) if before and after else MISSING


def bpm_change(before: float, after: float, up: str = "higher", down: str = "lower") -> str:
    """The difference between two figures in bpm, to the nearest beat."""
    return _change(round(after - before), "bpm", up, down)


def length_change(before: float, after: float, words: Callable[[float], str]) -> str:
    """Such as "5:00 longer" or "0.60 km shorter". `words` formats the difference."""
    if not before or not after:
        return MISSING
    return (
        f"{words(abs(after - before))} {'longer' if after > before else 'shorter'}"
        if after != before
        else SAME
    )


def repetition_numbers(numbers: Sequence[int]) -> str:
    """Such as "rep 1" or "reps 1–3, 8". "" for none."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0]))
    listed = ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return listed and f"rep{'s' * (len(numbers) > 1)} {listed}"


def _change(amount: float, unit: str, up: str, down: str) -> str:
    """A difference as its size and a word for its direction."""
    size = clock(abs(amount)) if unit == "s" and abs(amount) >= 60 else f"{abs(amount):g} {unit}"
    return f"{size} {up if amount > 0 else down}" if amount else SAME
