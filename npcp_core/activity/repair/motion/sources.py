"""Chooses whether the distance comes from the odometer, the positions or the speed."""

import numpy as np

from ....arrays import Floats
from ..report import Report, length
from ..timeline import Timeline

# Two distances agree within the first of these ratios, and disagree beyond the second.
AGREE = 1.1
DISAGREE = 1.3
_AGREE_CLOSELY = 1.03
_WORDS = {"records": "the recorded distance", "positions": "the GPS positions", "speed": "the speed"}
_LONG_GAP_S = 30


def choose_source(
    sources: dict[str, Floats], total_m: float, timeline: Timeline, report: Report
) -> tuple[str | None, bool]:
    """The name of the source to use, and whether that choice is in doubt.

    The first source is used, unless another disagrees with it and is confirmed by a third or by the device's
    total.
    """
    if len(sources) < 2:
        return next(iter(sources), None), False
    first, *others = sources
    shared = (np.diff(timeline.seconds) == 1) & ~np.isnan(list(sources.values())).any(axis=0)
    metres = {name: max(float(steps[shared].sum()), 1.0) for name, steps in sources.items()}
    if shared.sum() < 60:
        return first, False

    def is_confirmed(name: str) -> bool:
        """Whether the device's total or another source agrees with this source."""
        by_total = ratio(float(np.nansum(sources[name])), total_m) < AGREE
        return by_total or any(ratio(metres[name], metres[each]) < AGREE for each in metres if each != name)

    disagreeing = [name for name in others if ratio(metres[name], metres[first]) > DISAGREE]
    if not disagreeing or is_confirmed(first):
        return first, False
    for name in disagreeing:
        # No unit of speed is five times another, but indoors the positions stand still and an odometer may.
        is_far_longer = metres[name] > 5 * metres[first] and metres[name] > 0.5 * shared.sum()
        if is_confirmed(name) or is_far_longer:
            ours, theirs = (length(float(np.nansum(sources[each]))) for each in (name, first))
            report.say(f"Took the distance from {_WORDS[name]} ({ours}) and not {_WORDS[first]} ({theirs}).")
            return name, True
    if (
        first == "records"
        and "positions" in disagreeing
        and metres["positions"] > max(metres[first], shared.sum())
    ):
        report.say(
            f"The GPS positions give {length(float(np.nansum(sources['positions'])))}, "
            "but the recorded distance was kept."
        )
        return first, True
    return first, False


def is_odometer_confirmed(sources: dict[str, Floats], timeline: Timeline, is_ride: bool) -> bool:
    """Whether the speed agrees closely with the odometer, and so do the positions unless it is a ride."""

    def agrees(name: str, within: float) -> bool:
        """Whether this source and the odometer agree over the steps that both have."""
        if name not in sources:
            return False
        both = (np.diff(timeline.seconds) == 1) & ~np.isnan(sources[name] + sources["records"])
        return ratio(sources[name][both].sum(), sources["records"][both].sum()) < within

    return agrees("speed", _AGREE_CLOSELY) and (is_ride or agrees("positions", AGREE))


def shaped_by_speed(steps: Floats, speed: Floats, report: Report) -> Floats:
    """The odometer's steps, or the speed scaled to their sum if they are only a total spread evenly."""
    known = ~np.isnan(steps + speed)
    if known.sum() < max(300, 0.9 * len(steps)):
        return steps
    even, measured = steps[known], speed[known]
    is_spread = even.std() < 0.01 * even.mean() and measured.std() > 0.05 * measured.mean()
    if not is_spread or ratio(even.sum(), measured.sum()) > AGREE:
        return steps
    report.say("The distance rose at one constant rate, so it was shared out by the recorded speed.")
    return np.where(known, speed * even.sum() / measured.sum(), steps)


def ratio(one: float, other: float) -> float:
    """The larger of two amounts divided by the smaller, or infinity unless both are positive."""
    return max(one, other) / min(one, other) if one > 0 and other > 0 else np.inf


def steps_with_gaps_filled(sources: dict[str, Floats], source: str | None, count: int) -> Floats:
    """The chosen source's steps, with its long gaps filled from a source that agrees with it elsewhere."""
    steps = sources[source].copy() if source else np.full(count, np.nan)
    for other in sources.values():
        missing, in_both = np.isnan(steps) & ~np.isnan(other), ~np.isnan(steps + other)
        if missing.sum() > _LONG_GAP_S and (
            not in_both.any() or ratio(steps[in_both].sum(), other[in_both].sum()) < DISAGREE
        ):
            steps[missing] = other[missing]
    return steps
