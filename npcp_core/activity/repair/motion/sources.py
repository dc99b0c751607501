"""Which of the odometer, the positions and the speed to believe."""

import numpy as np

from ....arrays import Floats
from ..report import Report, length
from ..timeline import Timeline

AGREE = 1.1
DISAGREE = 1.3
_WORDS = {"records": "the recorded distance", "positions": "the GPS positions", "speed": "the speed"}
_LONG_SILENCE_S = 30


def believed(
    witnesses: dict[str, Floats], total_m: float, timeline: Timeline, report: Report
) -> tuple[str | None, bool]:
    """The first witness unless it is outvoted, and whether the choice is in doubt."""
    if len(witnesses) < 2:
        return next(iter(witnesses), None), False
    first, *others = witnesses
    shared = (np.diff(timeline.seconds) == 1) & ~np.isnan(list(witnesses.values())).any(axis=0)
    metres = {name: max(float(steps[shared].sum()), 1.0) for name, steps in witnesses.items()}
    if shared.sum() < 60:
        return first, False

    def backed(name: str) -> bool:
        by_total = ratio(float(np.nansum(witnesses[name])), total_m) < AGREE
        return by_total or any(ratio(metres[name], metres[each]) < AGREE for each in metres if each != name)

    rivals = [name for name in others if ratio(metres[name], metres[first]) > DISAGREE]
    if not rivals or backed(first):
        return first, False
    for name in rivals:
        # No unit of speed is five times another, but indoors the positions stand still and an odometer may.
        dwarfed = metres[name] > 5 * metres[first] and metres[name] > 0.5 * shared.sum()
        if backed(name) or dwarfed:
            ours, theirs = (length(float(np.nansum(witnesses[each]))) for each in (name, first))
            report.say(f"Took the distance from {_WORDS[name]} ({ours}) and not {_WORDS[first]} ({theirs}).")
            return name, True
    if (
        first == "records"
        and "positions" in rivals
        and metres["positions"] > max(metres[first], shared.sum())
    ):
        report.say(
            f"The GPS positions give {length(float(np.nansum(witnesses['positions'])))}, "
            "but the recorded distance was kept."
        )
        return first, True
    return first, False


def ratio(one: float, other: float) -> float:
    """Of the larger to the smaller."""
    return max(one, other) / min(one, other) if one > 0 and other > 0 else np.inf


def filled(witnesses: dict[str, Floats], source: str | None, count: int) -> Floats:
    """The source's steps, and in its long silences those of a witness that agrees with it elsewhere."""
    steps = witnesses[source].copy() if source else np.full(count, np.nan)
    for other in witnesses.values():
        silent, heard = np.isnan(steps) & ~np.isnan(other), ~np.isnan(steps + other)
        if silent.sum() > _LONG_SILENCE_S and (
            not heard.any() or ratio(steps[heard].sum(), other[heard].sum()) < DISAGREE
        ):
            steps[silent] = other[silent]
    return steps
