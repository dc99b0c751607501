"""The things in one leg that may be worth telling: stops, hills, changes of pace, drift and surprises.

Each is found in the readings, and its size is the measured change of heart rate. The model decides whether
that change may be put down to it.
"""

from collections.abc import Iterator

from ...training.segments import Segment
from ..highlights import Candidate
from .block import sustained_effort
from .context import Context
from .efforts import changes_of_output
from .hills import hills
from .rests import longest_stop, longest_walk
from .surprises import cadence_lock, drift, surprises

__all__ = ["Context", "cadence_lock", "find_candidates"]


def find_candidates(context: Context, block: Segment | None) -> Iterator[Candidate]:
    """Everything that could go into the story. With no pace or power, only a stop can be told.

    The `block` of a tempo session is told in place of the changes of pace, which the headline gives.
    """
    yield from longest_stop(context)
    if context.inputs.output is not None:
        yield from sustained_effort(context, block) if block else changes_of_output(context)
        for find in (longest_walk, hills, drift, surprises):
            yield from find(context)
