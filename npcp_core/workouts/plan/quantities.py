"""Turns the terms of a plan into lengths, targets and intensities."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from .clauses import ENDS, Clause
from .grammar import Term
from .model import EACH, PACE_METRES, SPEED_METRES, UNSTATED, Length, LengthUnit, Target
from .tokens import Token, refusal

EFFORTS = {
    **{"steady": 0.8, "tempo": 0.9, "sweet-spot": 0.9, "threshold": 1.0, "cv": 1.0, "uphill": 1.0},
    **dict.fromkeys(("fast", "hard", "strides", "sprints", "vo2max"), 1.05),
}
"""Roughly how hard each word is, as a share of threshold. This only tells work from recovery."""
_ZONE_EFFORTS = (0.5, 0.65, 0.85, 1.0, 1.05)

_SECONDS = {"T": 1, "s": 1, "min": 60, "h": 3600}
_DISTANCES: dict[str, LengthUnit] = {"metres": "m", "km": "km", "mile": "mile", "yd": "yd"}
_SUSTAINED = {"W", "%", "zone", "bpm", "pulse", "tempo", "threshold", "steady", "sweet-spot", "easy", *ENDS}
_LENGTH_LIMITS = {"time": (3, 24 * 3600), "distance": (10, 500_000)}
_TARGET_LIMITS = {"W": (10, 3000), "bpm": (40, 240), "km/h": (1, 100), "mph": (1, 60)}
_SUB_SHARE = 0.05
"""A pace such as "sub 4:00" is read as a range that reaches this far below it."""


@dataclass
class Doubts:
    """The choices met in a text. Each takes its first option, unless `answers` names another."""

    answers: dict[tuple[str, ...], str] = field(default_factory=dict)
    met: list[tuple[str, ...]] = field(default_factory=list)
    spells_minutes: bool = False
    """Whether the text writes "min" somewhere, so that its "m" is more likely something else."""

    def choose(self, *options: str) -> str:
        self.met.append(options)
        return self.answers.get(options, options[0])


def written_unit(term: Term) -> str:
    """A length's unit as it is written, which is "T" for a time such as 2:30 and "" for none."""
    figure, unit = term.tokens[0], term.tokens[-1]
    # "8x400s" is the plural of 400 m, but 300 s and 600 s are whole minutes.
    if unit.written == "s" and unit.start == figure.end and figure.value % 100 == 0 < figure.value % 300:
        return "s" if figure.value == 100 else "metres"
    return "T" if figure.symbol == "T" else "" if unit.symbol in ("N", "H") else unit.symbol


def rough_kind(term: Term) -> str:
    """Whether a length is a "time" or a "distance" on its face. "" if that depends on what is around it."""
    unit = written_unit(term)
    return "time" if unit in _SECONDS else "distance" if unit in _DISTANCES or "H" in term.symbols else ""


def read_lengths(clause: Clause, following: Clause, doubts: Doubts) -> list[Length]:
    """The length of a repetition, or those of a ladder, whose rungs share the last unit."""
    terms = clause.of("length")
    shared = written_unit(terms[-1])
    bare = [each.tokens[0].value for each in terms if not written_unit(each)]
    if not shared and bare[0] < 100 and following.joint == "/" and following.of("length"):
        shared = written_unit(following.of("length")[0]).replace("T", "") or _bare_time_unit(bare[0])
    elif shared in ("", "km", "mile") and all(each >= 100 or each in (25, 50, 75, 80) for each in bare):
        shared = "metres"
    elif not shared and clause.of("work"):
        shared = _bare_time_unit(bare[0])
    return [_length(each, written_unit(each) or shared, clause, doubts) for each in terms]


def read_rest(term: Term, clause: Clause, doubts: Doubts) -> Length:
    """A rest with no unit is minutes under 10, metres at 100 and from 200, and otherwise seconds."""
    unit, figure = written_unit(term), dotted_time(term.tokens[0])
    if not unit and figure.symbol == "T":
        return _length(Term("length", (figure,)), "s", clause, doubts)
    if not unit and not any(each.written == "E" for each in clause.tokens):
        in_metres = (
            figure.value >= 200 or figure.value == 100 or (figure.value == 50 and "jog" in clause.said)
        )
        unit = "metres" if in_metres else "min" if clause.manner in ENDS else _bare_time_unit(figure.value)
    elif term.tokens[-1].written == "m" and figure.value % 1 == 0 and not clause.said & _SUSTAINED:
        unit = "min" if figure.value < 25 else "metres"
    return _length(term, unit, clause, doubts)


def _bare_time_unit(number: float) -> str:
    return "min" if number < 10 else "s"


def _length(term: Term, unit: str, clause: Clause, doubts: Doubts) -> Length:
    """A length in a unit of `_SECONDS` or `_DISTANCES`, or in "m". Refuses an impossible one."""
    amount = term.figures[0].value if term.figures else 1
    if unit == "m":
        unit = doubts.choose(*_meanings_of_m(clause, doubts))
    elif not unit and any(each.written in ("E", "T") for each in clause.tokens):
        unit = doubts.choose("mile", "km")  # Daniels' "2E + 4x1T"
    elif not unit:
        raise refusal(term.tokens, "Give one figure and its unit, such as min, s, km or m.")
    if unit in _DISTANCES:
        length = Length(round(amount, 3), _DISTANCES[unit])
    else:
        length = Length(round(amount * _SECONDS[unit], 0), "s")
    least, most = _LENGTH_LIMITS[length.by]
    if not least <= length.value <= most:
        raise refusal(term.tokens, "A length must be from 3 s to 24 h, or from 10 m to 500 km.")
    return length


def _meanings_of_m(clause: Clause, doubts: Doubts) -> tuple[str, ...]:
    """What "m" can stand for in a clause, the likeliest first."""
    terms = clause.of("length")
    size = max((each.tokens[0].value for each in terms if written_unit(each) in ("", "m")), default=0)
    if size >= 10 and clause.said & {"sprints", "strides"}:
        return ("metres",)
    if size >= 25:
        return ("min", "metres") if size <= 90 and clause.said & _SUSTAINED else ("metres",)
    in_miles = (
        size % 1
        or (size < 3 and ("mile" in clause.said or doubts.spells_minutes))
        or any(each.written == "M" for each in clause.tokens)
    )
    return ("mile", "min") if in_miles else ("min", "mile")


def dotted_time(token: Token) -> Token:
    """Reads "3.55" as 3:55, which is how much of Europe writes a pace."""
    if match := re.fullmatch(r"(\d)\.([0-5]\d)", token.written):
        return token._replace(symbol="T", value=60 * int(match[1]) + int(match[2]))
    return token


def read_intensity(term: Term) -> tuple[str, float]:
    """The words for an intensity such as "tempo", "5k pace" or "zone 4", and its effort as in `EFFORTS`."""
    symbols, values = term.symbols, [each.value for each in term.figures]
    if term.kind == "zone":
        effort = _ZONE_EFFORTS[min(max(int(values[-1]), 1), len(_ZONE_EFFORTS)) - 1]
        return "zone " + "–".join(f"{each:g}" for each in values), effort
    said = [each for each in term.tokens if each.symbol not in ("@", "in", "between")]
    words = "".join(" " * (a.end < b.start) + b.written for a, b in pairwise([said[0], *said]))
    words = re.sub(r"(?<=\d)K", "k", words)
    if "%" in symbols:
        return words, min(values[-1] / 100, EFFORTS["hard"])
    if word := next((each for each in symbols if each in EFFORTS), ""):
        return word.replace("-", " "), EFFORTS[word]
    return words + " pace" * ("pace" not in symbols and "MP" not in words), EFFORTS[
        "tempo" if "marathon" in symbols else "threshold"
    ]


def read_target(tokens: Sequence[Token]) -> Target:
    """A target such as "@3:55", "in 72 s", "3:50-4:00/km", "4:00 +/- 5s" or "HR under 145"."""
    symbols = [each.symbol for each in tokens]
    unit = next((each for each in symbols if each in _TARGET_LIMITS), "bpm" if "pulse" in symbols else "")
    figures: list[Token] = []
    margin, per = 0.0, ""
    for before, token, after in zip(["", *symbols], tokens, [*symbols[1:], ""], strict=False):
        if before == "±":
            margin = token.value
        elif before == "/" and token.value > 1:
            per = f"/{token.value:g} {after if after in ('yd', 'km') else 'm'}"
        elif before == "/":
            per = "/mi" if token.symbol == "mile" else "/km"
        elif token.symbol in ("N", "H", "T"):
            figures.append(token if unit else dotted_time(token))
    scale = 60 if "min" in symbols or (per in ("/km", "/mi") and figures[0].value < 20) else 1
    values = [each.value * (1 if each.symbol == "T" else scale) for each in figures]
    if figures[0].symbol == "T" and figures[-1].symbol == "N" and "s" not in symbols:
        values[-1] += values[0] // 60 * 60  # "3:50-55"
    low, high = round(min(values) - margin, 1), round(max(values) + margin, 1)
    unit = unit or per or (EACH if {"in", "each"} & {*symbols} else UNSTATED)
    if unit == UNSTATED and figures[0].symbol != "T" and not (10 <= high < 120 or {"s", "min"} & {*symbols}):
        raise refusal(tokens, "Give the target a unit, such as W, bpm or s each.")
    least, most = _TARGET_LIMITS.get(unit, _LENGTH_LIMITS["time"])
    if not least <= low <= high <= most or (per and per not in PACE_METRES):
        raise refusal(tokens, "Give a target such as 3:55 /km, 310 W or 160 bpm.")
    if "<" in symbols and low == high:
        is_ceiling = unit in ("bpm", "W", *SPEED_METRES)
        low = 0 if is_ceiling else min(low, round((1 - _SUB_SHARE) * high))
    return Target(low, high, unit)
