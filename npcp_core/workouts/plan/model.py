"""The parts of a plan, and the repetitions that they add up to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from ...units import MILE_M, YARD_M
from ..odds import By
from ..trace import Measure

MOST_REPETITIONS = 200
MOST_LENGTHS = 20
DEEPEST_NESTING = 3

LengthUnit = Literal["s", "m", "km", "mile", "yd"]
Manner = Literal["rest", "jog", "walk", "float", "easy", "warm-up", "cool-down", "send-off"]

METRES: dict[LengthUnit, float] = {"m": 1, "km": 1000, "mile": MILE_M, "yd": YARD_M}
PACE_METRES = {
    "/km": 1000,
    "/mi": MILE_M,
    "/100 m": 100,
    "/100 yd": 100 * YARD_M,
    "/200 m": 200,
    "/400 m": 400,
    "/500 m": 500,
}
SPEED_METRES = {"km/h": 1000, "mph": MILE_M}
EASY_INTENSITIES = ("easy", "zone 1", "zone 2", "zone 1–2")
EACH = "each"
"""The unit of a target that is the time for one whole repetition."""
UNSTATED = ""
"""The unit of a bare time, as in "800 m @ 3:00", which may be a pace or the time for the repetition."""


@dataclass(frozen=True)
class Length:
    """A time in seconds, or a distance in the unit that it was written in."""

    amount: float
    unit: LengthUnit

    @property
    def by(self) -> By:
        """Whether this length is a time or a distance."""
        return "time" if self.unit == "s" else "distance"

    @property
    def value(self) -> float:
        """The length in seconds or metres."""
        return self.amount * METRES.get(self.unit, 1)


@dataclass(frozen=True)
class Target:
    """A range in the unit that it was written in. A single figure has `low == high`.

    A ceiling, as in "HR under 145", has `low == 0`.

    The unit is "W", "bpm", a key of `SPEED_METRES`, or for seconds `EACH`, `UNSTATED` or a key of
    `PACE_METRES`.
    """

    low: float
    high: float
    unit: str

    @property
    def measure(self) -> Measure:
        return "power" if self.unit == "W" else "heart-rate" if self.unit == "bpm" else "pace"

    @property
    def is_time(self) -> bool:
        """Whether the figures are seconds, so that a lower one is faster."""
        return self.measure == "pace" and self.unit not in SPEED_METRES

    def convert(self, figure: float, length: Length) -> float:
        """Turns a figure in this target's unit into metres a second, watts or beats a minute."""
        if self.is_time:
            return (length.value if self.unit == EACH else PACE_METRES[self.unit]) / figure
        return figure * SPEED_METRES[self.unit] / 3600 if self.measure == "pace" else figure

    def express(self, level: float, length: Length) -> float:
        """Turns metres a second, watts or beats a minute into this target's unit."""
        return self.convert(level, length) if self.is_time else level / self.convert(1, length)


@dataclass(frozen=True)
class Easy:
    """A rest, a warm-up or another part that is no repetition."""

    length: Length | None
    manner: Manner
    """The length of a "send-off" runs from one repetition's start to the next, so the rest's is unknown."""


@dataclass(frozen=True)
class Step:
    """One or more equal repetitions in a row."""

    count: int
    length: Length
    target: Target | None = None
    intensity: str = ""
    """Words that give no figure to check, such as "tempo" or "5k pace"."""
    rest: Easy | None = None


@dataclass(frozen=True)
class Group:
    """Parts that are repeated together, with `rest` between the rounds."""

    count: int
    parts: tuple["Part", ...]
    rest: Easy | None = None


Part = Step | Group | Easy


@dataclass(frozen=True)
class Planned:
    """One repetition of a plan."""

    length: Length
    target: Target | None
    rest: Length | None
    """The rest that follows it, where the plan gives one."""
    set_number: int
    """Repetitions of one step in one round share this number."""


@dataclass(frozen=True)
class Plan:
    parts: tuple[Part, ...]
    passed_over: tuple[str, ...] = field(default=(), compare=False)
    """The words and figures of the text that play no part in the plan, as they were written."""

    @property
    def is_easy_run(self) -> bool:
        """Whether the plan is one easy stretch, which is then the whole activity."""
        only, *others = self.parts
        if others or not isinstance(only, Step) or only.count > 1:
            return False
        has_ceiling = only.target is not None and only.target.low == 0
        return only.intensity in EASY_INTENSITIES or (has_ceiling and not only.intensity)

    @property
    def repetitions(self) -> tuple[Planned, ...]:
        """Every repetition in order, with the groups written out."""
        planned: list[Planned] = []
        for number, part in enumerate(_in_order(self.parts)):
            if isinstance(part, Step):
                # Equal repetitions that differ only in their targets are one set.
                last = planned[-1] if planned else None
                if last and part.count == 1 and last.length == part.length and last.target != part.target:
                    number = last.set_number
                rest = part.rest.length if part.rest and part.rest.manner != "send-off" else None
                planned += [Planned(part.length, part.target, rest, number)] * part.count
            elif planned:
                planned[-1] = replace(planned[-1], rest=part.length)
        return tuple(planned)


def count_repetitions(parts: Sequence[Part]) -> int:
    """Counts the repetitions by multiplication, so that an absurd number costs no time."""
    return sum(
        part.count * (count_repetitions(part.parts) if isinstance(part, Group) else 1)
        for part in parts
        if not isinstance(part, Easy)
    )


def _in_order(parts: Sequence[Part]) -> Iterator[Step | Easy]:
    """The steps and easy parts as they are run, with each set repeated."""
    for part in parts:
        if isinstance(part, Group):
            for _ in range(part.count):
                yield from _in_order(part.parts)
                yield from [part.rest] if part.rest else []
        else:
            yield part
