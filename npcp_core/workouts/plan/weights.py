"""What each piece of evidence is worth in placing a plan. The points add up, as log odds do.

They were chosen by trial on recorded sessions. `benchmarks/plans.py` scores them.
"""

from typing import NamedTuple

CLEAR_CONTRAST = 0.07
"""The difference in effort that is one step of contrast: about 20 s a kilometre at 5:00 /km."""


class Weights(NamedTuple):
    weaker_end: float = 1.5
    clearer_end: float = 0.5
    height: float = 1.5
    """Points for each step by which a stretch is harder than its two flanks, and than the easy remainder."""
    ceiling: float = 2.5
    """The most steps that one contrast counts for."""
    noise_s: float = 20
    """In a stretch this short, noise accounts for half of a step's variance."""

    lap: float = 2
    """Gained where both ends are laps that are not automatic."""
    planned_lap: float = 4
    """Gained by a single lap of just the planned length."""
    recognised: float = 2
    """Gained by a stretch that was recognised without the plan."""
    fixed_end: float = 1.5
    """Gained where the coach has fixed either end."""
    even_rest: float = 1.5
    """Gained by a rest that is as long as the others in its set."""

    each_repetition: float = 3
    """Lost by every stretch, so that one with no evidence is not chosen."""
    goes_on: float = 4
    """Lost where the effort goes on past an end."""
    dip: float = 6
    """Lost for a part that falls to the flanks' effort, as a rest does."""
    easier: float = 6
    """Lost for being as easy as the remainder, where the other repetitions are hard."""
    length: float = 0.25
    """Lost for each squared standard error in length."""
    wrong_length: float = 3.5
    """The most that is lost for length, as by a repetition that was cut short."""
    odd_rest: float = 1.5
    long_wait: float = 4
    """Lost by a rest that is unlike the others in its set, and by a wait of a quarter of an hour."""
    missed: float = 1
    added: float = 2.5
    """Lost for each planned repetition that was not done, and for each that the plan lacks."""

    least: float = 2
    least_each: float = 2
    """A plan was followed if its placing scores `least`, and `least_each` more for each repetition."""


WEIGHTS = Weights()
