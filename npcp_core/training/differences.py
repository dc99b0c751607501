"""Words for how one quantity differs between two stretches. Each gives None where it hardly does."""

from dataclasses import dataclass

from ..units import MISSING, Units

HILL_GRADE = 0.025
SMALLEST_GRADE_CHANGE = 0.02
SMALLEST_SPEED_SHARE = 0.03
SMALLEST_POWER_SHARE = 0.06
SMALLEST_POWER_W = 10.0
SMALLEST_BPM = 2
STANDSTILL_M_S = 0.4


@dataclass(frozen=True)
class Difference:
    words: str
    harder: bool
    """Whether it points to more effort."""


def heart_rate(before: float | None, after: float | None) -> Difference | None:
    if before is None or after is None:
        return None
    rise = round(after) - round(before)  # As the table shows them.
    if abs(rise) < SMALLEST_BPM:
        return None
    return Difference(f"heart rate {'up' if rise > 0 else 'down'} {abs(rise)} bpm", rise > 0)


def speed(before: float | None, after: float | None, units: Units) -> Difference | None:
    if before is None or after is None or max(before, after) < STANDSTILL_M_S:
        return None
    old, new = units.speed(before), units.speed(after)
    if old == new or abs(after - before) < SMALLEST_SPEED_SHARE * max(before, after):
        return None
    faster, name = after > before, units.speed_title.lower()
    verb = ("quickens" if faster else "slows") if units.is_pace else ("rises" if faster else "falls")
    if MISSING in (old, new) or (units.is_pace and min(before, after) < STANDSTILL_M_S):
        ends = f"from a near standstill to {new}" if faster else f"from {old} to a near standstill"
    else:
        ends = f"from {old.split()[0]} to {new}"
    return Difference(f"{name} {verb} {ends}", faster)


def power(before: float | None, after: float | None) -> Difference | None:
    if before is None or after is None:
        return None
    if abs(after - before) < max(SMALLEST_POWER_W, SMALLEST_POWER_SHARE * max(before, after)):
        return None
    verb = "rises" if after > before else "falls"
    return Difference(f"power {verb} from {before:.0f} to {after:.0f} W", after > before)


def hill(before: float | None, after: float | None) -> Difference | None:
    """From the grades just before and after a change."""
    if before is None or after is None or abs(after - before) < SMALLEST_GRADE_CHANGE:
        return None
    old, new, steepness = _slope(before), _slope(after), f"{abs(after):.0%}"
    if new and new == old:
        words = f"the {new} {'steepens' if abs(after) > abs(before) else 'eases'} to {steepness}"
    elif new:
        article = "an" if steepness.startswith("8") or steepness in ("11%", "18%") else "a"
        words = f"{article} {steepness} {new} starts"
    elif old:
        words = f"the {old} ends"
    else:
        words = f"the grade goes {_grades(before, after)}"
    return Difference(words, after > before)


def average_grade(before: float | None, after: float | None) -> Difference | None:
    if before is None or after is None or abs(after - before) < SMALLEST_GRADE_CHANGE:
        return None
    return Difference(f"the average grade goes {_grades(before, after)}", after > before)


def _slope(grade: float) -> str | None:
    return None if abs(grade) <= HILL_GRADE else "climb" if grade > 0 else "descent"


def _grades(before: float, after: float) -> str:
    return f"from {before:z.0%} to {after:z.0%}".replace("-", "−")
