"""Words for how one quantity differs between two stretches.

Each function is named after its quantity, and returns None where the difference is too small to mention.
"""

from dataclasses import dataclass

from ..standing import STANDING_M_S
from ..training.segments import Segment
from ..units import MISSING, Units

HILL_GRADE = 0.025
HILL_HEIGHT_M = 5.0
"""At a walk, an altimeter's drift alone can make a grade."""
SMALLEST_GRADE_CHANGE = 0.02
SMALLEST_SPEED_SHARE = 0.03
SMALLEST_POWER_SHARE = 0.06
SMALLEST_POWER_W = 10.0
SMALLEST_BPM = 2


@dataclass(frozen=True)
class Difference:
    words: str
    harder: bool
    """Whether it points to more effort."""


def bpm(segment: Segment) -> int:
    """A segment's heart rate as the table shows it, or 0 if it has none."""
    return round(segment.mean_heart_rate or 0)


def heart_rate(before: float | None, after: float | None) -> Difference | None:
    """Words for a change of heart rate, such as "heart rate up 12 bpm". None if it is small or unknown."""
    if before is None or after is None:
        return None
    rise = round(after) - round(before)  # As the table shows them.
    if abs(rise) < SMALLEST_BPM:
        return None
    return Difference(f"heart rate {'up' if rise > 0 else 'down'} {abs(rise)} bpm", rise > 0)


def speed(before: float | None, after: float | None, units: Units) -> Difference | None:
    """Words for a change of speed, such as "pace slowed from 5:00 to 5:40 /km". None if small or unknown."""
    if before is None or after is None or max(before, after) < STANDING_M_S:
        return None
    old, new = units.speed(before), units.speed(after)
    if old == new or abs(after - before) < SMALLEST_SPEED_SHARE * max(before, after):
        return None
    faster, name = after > before, units.speed_title.lower()
    verb = ("quickened" if faster else "slowed") if units.is_pace else ("rose" if faster else "fell")
    if MISSING in (old, new) or (units.is_pace and min(before, after) < STANDING_M_S):
        ends = f"from a near standstill to {new}" if faster else f"from {old} to a near standstill"
    else:
        ends = f"from {old.split()[0]} to {new}"
    return Difference(f"{name} {verb} {ends}", faster)


def power(before: float | None, after: float | None) -> Difference | None:
    """Words for a change of power, such as "power rose from 180 to 240 W". None if small or unknown."""
    if before is None or after is None:
        return None
    if abs(after - before) < max(SMALLEST_POWER_W, SMALLEST_POWER_SHARE * max(before, after)):
        return None
    verb = "rose" if after > before else "fell"
    return Difference(f"power {verb} from {before:.0f} to {after:.0f} W", after > before)


def output(before: Segment, after: Segment, *, by_power: bool) -> int:
    """1 or -1 where the table shows a clearly higher or lower speed, or power, after the change. Else 0."""
    old, new = (each.power_w if by_power else each.speed_m_s for each in (before, after))
    least = SMALLEST_POWER_SHARE if by_power else SMALLEST_SPEED_SHARE
    if old is None or new is None or abs(new - old) <= least * max(old, new):
        return 0
    return 1 if new > old else -1


def hill(before: Segment, after: Segment) -> Difference | None:
    """Words for a change of grade, such as "a 6% climb started". None if it is small or unknown."""
    if before.grade is None or after.grade is None:
        return None
    change, ground_m = abs(after.grade - before.grade), min(before.distance_m or 0, after.distance_m or 0)
    if change < SMALLEST_GRADE_CHANGE or change * ground_m < HILL_HEIGHT_M:
        return None
    old, new, steepness = slope(before), slope(after), f"{abs(after.grade):.0%}"
    if new and new == old:
        words = f"the {new} {'steepened' if abs(after.grade) > abs(before.grade) else 'eased'} to {steepness}"
    elif new:
        article = "an" if steepness.startswith("8") or steepness in ("11%", "18%") else "a"
        words = f"{article} {steepness} {new} started"
    elif old:
        words = f"the {old} ended"
    else:
        words = f"the grade went from {before.grade:z.0%} to {after.grade:z.0%}".replace("-", "−")
    return Difference(words, after.grade > before.grade)


def slope(stretch: Segment) -> str | None:
    """Whether the stretch is a "climb" or a "descent". None if it is too flat or too low to be either."""
    steepness = abs(stretch.grade or 0)
    if steepness <= HILL_GRADE or steepness * (stretch.distance_m or 0) < HILL_HEIGHT_M:
        return None
    return "climb" if (stretch.grade or 0) > 0 else "descent"
