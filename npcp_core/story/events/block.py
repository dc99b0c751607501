"""Heart rate in the one sustained effort of a tempo session."""

from collections.abc import Iterator

from ...training.segments import Segment
from ...units import rough_duration
from ..highlights import ALWAYS_TOLD, Candidate, Highlight
from .context import SETTLING_S, Context

_LEVEL_S = 40
"""Each of the two levels is a mean over this long."""


def sustained_effort(context: Context, block: Segment) -> Iterator[Candidate]:
    """A story candidate that gives heart rate in a tempo block, once it has settled and at the end."""
    inputs = context.inputs
    if not inputs.leg.start <= block.start < block.end <= inputs.leg.end:
        return
    settled = block.start + min(SETTLING_S, (block.end - block.start) // 2)
    early, late = (
        context.meter.segment(max(block.start, end - _LEVEL_S), end).mean_heart_rate
        for end in (settled, block.end)
    )
    if early is None or late is None:
        return
    rise = round(late) - round(early)
    ending = f"and rose {rise} more by its end" if rise > 1 else f"and {late:.0f} at its end"
    text = (
        f"In the effort {context.place_words(block.start, 'from')} your heart rate was {early:.0f} bpm "
        f"after {rough_duration(settled - block.start)}, {ending}."
    )
    yield Candidate(Highlight(block.start_s, block.end_s, "pace", text), ALWAYS_TOLD)
