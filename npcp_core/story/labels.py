"""A word for a segment: what it plainly was, such as "Climb", or else how it differs from the one before."""

from ..standing import STANDING_M_S
from ..training.segments import Segment
from ..training.sports import MULTISPORT
from . import differences
from .causes import Reason
from .means import BROKEN_SHARE, Means

_GENTLE_GRADE = 0.008
_LONGEST_RESTART_S = 300


def label(
    means: Means | None, before: Segment | None, segment: Segment, into: Reason | None, out: Reason | None
) -> str:
    """The label of a segment, from the reasons for the changes into it and out of it. May be empty."""
    is_too_low = any(
        each and each.cause == "sensor" and not each.is_lock and each.rose == rose
        for each, rose in ((into, False), (out, True))
    )
    if segment.cadence_lock or is_too_low:
        return "Sensor"
    is_still = (
        segment.speed_m_s is not None and segment.speed_m_s < STANDING_M_S and segment.sport != "swimming"
    )
    if means.is_stop(segment) if means else is_still:
        return "Stop"
    if out and out.cause == "warm-up":
        return "Warm-up"
    if segment.sport == MULTISPORT or (segment.speed_m_s is None and segment.power_w is None):
        return ""
    stopped, walked = means.breaks(segment.start, segment.end) if means else (0.0, 0.0)
    if walked >= 0.5:
        return "Walk"
    if hill := differences.slope(segment):
        return hill.capitalize()
    is_lowered = (into and into.is_break and not into.rose) or (out and out.is_break and out.rose)
    if is_lowered and stopped + walked >= BROKEN_SHARE / 2:
        if walked > stopped:
            return "Walk break"
        return "Restart" if before and segment.duration_s <= _LONGEST_RESTART_S else "Stop-start"
    if before is None or before.sport != segment.sport:
        return "Steady"
    had_breaks = means and sum(means.breaks(before.start, before.end)) >= BROKEN_SHARE / 2
    if had_breaks and into and into.is_break and into.rose:
        return "Steady"
    by_power = means.inputs.by_power if means else segment.speed_m_s is None
    return _contrast(before, segment, into, by_power=by_power)


def _contrast(before: Segment, segment: Segment, into: Reason | None, *, by_power: bool) -> str:
    """How a segment differs from the one before it, by the cause of the change where there is one."""
    output = differences.output(before, segment, by_power=by_power)
    if output and (into is None or (into.cause == "pace" and not into.is_break and output == into.sign)):
        return (("Easier", "Harder") if by_power else ("Slower", "Faster"))[output > 0]
    if into is None or into.cause in ("warm-up", "sensor"):
        return "Steady"
    if into.cause == "hill" and (segment.grade or 0) * into.sign >= _GENTLE_GRADE:
        return "Uphill" if into.rose else "Downhill"
    if into.cause == "hill" and differences.slope(before):
        return "Flatter"
    return "Drift" if into.cause == "drift" else "Higher" if into.rose else "Lower"
