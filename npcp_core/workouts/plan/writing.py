"""Writes a plan out in one regular form, which the parser reads back as the same plan."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby

from ...units import clock
from ..wording import time_words
from .model import EACH, Easy, Group, Length, Part, Plan, Step, Target
from .parser import parse
from .quantities import EFFORTS
from .roles import is_longer_than_a_rest
from .tokens import PlanError


def write(plan: Plan) -> str:
    """Such as "6 × 1 km @ 3:55 /km, 90 s rest"."""
    words = _parts_words(plan.parts, counted=False)
    with suppress(PlanError):
        if parse(words).repetitions == plan.repetitions:
            return words
    # "1 ×" keeps a lone repetition from being read as easy running.
    return _parts_words(plan.parts, counted=True)


def length_words(length: Length) -> str:
    if length.unit == "s":
        return time_words(length.amount)
    plural = "s" * (length.unit == "mile" and length.amount != 1)
    # A bare "m" after a small number could be read as minutes.
    unit = "metres" if length.unit == "m" and length.amount < 25 else length.unit
    return f"{length.amount:g} {unit}{plural}"


def figure_words(figure: float, target: Target) -> str:
    """A figure in a target's unit, without the unit: "3:55", "1:12.5" or "310"."""
    if not target.is_time:
        return f"{figure:g}"
    whole, tenths = divmod(round(10 * figure), 10)
    return clock(whole) + (f".{tenths}" if tenths else "")


def target_words(target: Target) -> str:
    """Such as "3:55 /km", "300–320 W" or "1:12 each"."""
    if not target.low:
        return f"under {target.high:g} {target.unit}"
    figures = dict.fromkeys(figure_words(each, target) for each in (target.low, target.high))
    return f"{'–'.join(figures)} {target.unit}".strip()


def _parts_words(parts: Sequence[Part], *, counted: bool) -> str:
    """Write parts of a plan as text, joining like single steps into ladders."""

    def ladder_key(numbered: tuple[int, Part]) -> object:
        """A key that is equal for neighbouring single steps that can be written as one ladder."""
        number, part = numbered
        if isinstance(part, Step) and part.count == 1 and not counted:
            return part.target, part.intensity, part.rest, part.length.by
        return number

    runs = ([part for _, part in run] for _, run in groupby(enumerate(parts), ladder_key))
    return " + ".join(_run_words(run, counted=counted) for run in runs)


def _run_words(run: Sequence[Part], *, counted: bool) -> str:
    """One part, or the rungs of a ladder that share their target and rest."""
    first = run[0]
    if isinstance(first, Easy):
        return _easy_words(first)
    if isinstance(first, Group):
        return f"{first.count} × ({_parts_words(first.parts, counted=counted)}){_rest_words(first.rest)}"
    rungs = [length_words(part.length) for part in run if isinstance(part, Step)]
    numbers, _, units = zip(*(rung.partition(" ") for rung in rungs), strict=True)
    words = f"{'-'.join(numbers)} {units[0]}".strip() if len(set(units)) == 1 else " - ".join(rungs)
    if first.count > 1 or counted:
        words = f"{first.count} × {words}"
    if first.intensity:
        words += f" {first.intensity}" if first.intensity in (*EFFORTS, "easy") else f" @ {first.intensity}"
    if first.target and first.target.unit == EACH:
        words += f" in {target_words(first.target).removesuffix(f' {EACH}')}"
    elif first.target:
        words += f"{' @' if first.target.low else ','} {target_words(first.target)}"
    return words + _rest_words(first.rest)


def _easy_words(easy: Easy) -> str:
    return f"{length_words(easy.length)} {easy.manner}" if easy.length else easy.manner


def _rest_words(rest: Easy | None) -> str:
    """The text that follows a step for its rest, or nothing."""
    if rest and rest.length and rest.manner == "send-off":
        return f" on {clock(rest.length.value)}"
    if rest and rest.manner == "easy" and (rest.length is None or is_longer_than_a_rest(rest.length)):
        return f", with {_easy_words(rest)}"
    return f", {_easy_words(rest)}" if rest else ""
