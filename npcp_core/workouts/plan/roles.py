"""Tells work from easy running, and a rest from a target, where a plan has no word to say which."""

from collections.abc import Collection, Sequence

from ...units import MILE_M
from .clauses import DETAILS, ENDS, NEW_PART, Clause
from .grammar import Term
from .model import EACH, UNSTATED, Easy, Length, Part, Plan, Planned, Step
from .quantities import dotted_time, read_intensity, read_target, rough_kind, written_unit
from .tokens import Token, refusal

SLOWEST_PACES_S = {"/200 m": 75, "/400 m": 150, "/500 m": 210}
"""A longer time before one of these is no pace for that distance, so the distance is a rest."""
_RECOVERY_SHARE, _EASY_SHARE = 0.85, 0.76
"""A stretch is easy under the first share of the level of its own set, and under the second of other work."""
_LONGEST_REST = {"time": 300, "distance": 800}
_SHORTEST_WARM_UP = {"time": 300, "distance": 1000}
_FASTEST_PACE_S = 150
_RUNNING_M_S, _SLOWEST_M_S, _FASTEST_M_S = 4, 2.5, 9


def mark_easy(clauses: list[Clause], *, in_set: bool) -> list[Token]:
    """Marks as easy the clauses that are clearly easier than others, as in "8x3min Z4, 2min Z1".

    Strides before the first work are part of the warm-up, and are removed. Returns the tokens now unused.
    """
    work = [each for each in clauses if each.has_body and not each.manner]
    unused: list[Token] = []
    if len(work) > 1 and "strides" in work[0].said - work[-1].said and work[0].counts and not in_set:
        unused += work[0].tokens
        clauses.remove(work.pop(0))
    for before, clause in zip([Clause(""), *clauses], clauses, strict=False):
        if not clause.of(*DETAILS) or clause.counts or len(clause.of("length")) != 1:
            continue
        own_set = work if in_set else [before] if before.counts and clause.joint not in NEW_PART else []
        is_easy = any(_is_easier(clause, each, _RECOVERY_SHARE) for each in own_set) or any(
            _is_easier(clause, each, _EASY_SHARE) for each in work if not _is_sprint(each)
        )
        if is_easy:
            details = [token for term in clause.take(*DETAILS) for token in term.tokens]
            clause.terms += [Term("manner", (details[0]._replace(symbol="easy"),))] * (not clause.manner)
            unused += details
    return unused


def _is_easier(clause: Clause, other: Clause, share: float) -> bool:
    """Whether a clause's target or intensity is under this share of another's. A set counts as hard."""
    own, theirs = _levels(clause), _levels(other)
    if other.counts or other.of("target"):
        theirs.setdefault("effort", 1)
    unit = next((each for each in own if each in theirs), None)
    is_easier = unit is not None and own[unit] < share * theirs[unit] and clause is not other
    return is_easier or any(_is_easier(clause, each, share) for each in other.inner if not _is_sprint(each))


def _levels(clause: Clause) -> dict[str, float]:
    """How hard a clause is, by the unit of its target and then as the "effort" of its intensity."""
    levels = {}
    for term in clause.of("target")[:1]:
        target = read_target(term.tokens[: term.symbols.index("/")] if "m" in term.symbols else term.tokens)
        if target.unit not in (EACH, UNSTATED) or (target.unit == UNSTATED and _is_pace(target.low, clause)):
            levels[target.unit or "/km"] = 1 / target.low if target.is_time else target.high
    for term in clause.of("intensity", "zone")[:1]:
        levels["effort"] = read_intensity(term)[1]
    return levels


def _is_pace(seconds: float, clause: Clause) -> bool:
    """Whether a bare time is a pace, since no club runner would take it for the whole length."""
    terms = [each for each in clause.of("length") if rough_kind(each) == "distance"]
    metres = [
        each.tokens[0].value * {"km": 1000, "mile": MILE_M}.get(written_unit(each), 1) for each in terms
    ]
    could_be_whole = any(
        _SLOWEST_M_S < each / seconds < 5.5 and each not in (1000, MILE_M) for each in metres
    )
    return seconds >= _FASTEST_PACE_S and not could_be_whole


def _is_sprint(clause: Clause) -> bool:
    """Whether a clause's target is for so short an effort that it says nothing about a long one."""
    return bool(clause.of("target")) and any(written_unit(each) == "s" for each in clause.of("length"))


def roles_after(
    planned: Sequence[Planned], clause: Clause, rest: Easy, following: Clause, *, in_set: bool
) -> tuple[str, ...]:
    """What a clause may be for the repetitions before it, the likeliest first.

    That is their "rest", their "target", the "same" length in another unit, or a "part" of its own. `rest` is
    the clause read as a rest.
    """
    is_announced = clause.joint in ("with", "/", "(")
    is_long = is_longer_than_a_rest(rest.length)
    if clause.manner or rest.length is None:
        is_set_off = not is_announced and (is_long or (clause.joint and not rest.length))
        is_cool_down = rest.manner == "easy" and not in_set and (clause.joint == "+" or is_set_off)
        return ("part",) if is_cool_down else ("rest",)
    own, work = rest.length, planned[-1].length
    is_alike = own.by == work.by
    if clause.joint == "(" and is_alike and own.unit != work.unit and 0.95 < own.value / work.value < 1.05:
        return ("same",)
    if _fits_as_target(clause, own, planned):
        return _rest_or_target(planned, clause, own.value, following)
    is_set = len(planned) > 1 and planned[-2].length == work
    suits_set = is_set and (not is_alike or own.value <= work.value)
    if clause.of(*DETAILS) and (is_alike or not is_announced):
        return ("rest",) if is_announced and suits_set else ("part",)
    if is_announced and (in_set or len(planned) > 1 or clause.joint != "/" or not is_alike):
        return ("rest",)
    # In "2x3min, 2min, 1min" the lengths go on as a ladder.
    goes_on = (
        is_alike and following.is_bare and following.joint == "," and rough_kind(following.terms[0]) == "time"
    )
    if not (is_long or goes_on) and (suits_set or (own.by, work.by) == ("time", "distance")):
        return ("rest",)
    if not clause.joint:
        raise refusal(clause.tokens, "Put r before a rest, @ before a target, or + before a repetition.")
    return ("part", "rest") if in_set and not is_long else ("part",)


def is_longer_than_a_rest(length: Length | None) -> bool:
    return length is not None and length.value > _LONGEST_REST[length.by]


def _fits_as_target(clause: Clause, own: Length, planned: Sequence[Planned]) -> bool:
    """Whether a time that stands alone could be the pace of some repetitions, or the time for each."""
    (term,) = clause.of("length")
    stands_alone = clause.joint == "(" or (clause.is_bare and clause.joint in ("", ",", "-"))
    if not stands_alone or own.by != "time" or any(each.target for each in planned):
        return False
    is_clock = dotted_time(term.tokens[0]).symbol == "T"
    if is_clock and own.value >= _FASTEST_PACE_S:
        return True
    in_seconds = is_clock or own.value == term.tokens[0].value
    return in_seconds and all(_could_take(each.length, own.value) for each in planned)


def _rest_or_target(
    planned: Sequence[Planned], clause: Clause, seconds: float, following: Clause
) -> tuple[str, ...]:
    """A time is the target if the rest is given elsewhere, or if it is no round figure, as "3:55" is not."""
    is_pace = seconds >= _FASTEST_PACE_S
    opens_part = following.joint in NEW_PART or following.counts or following.manner in (*ENDS, "easy")
    rest_follows = not opens_part and (following.has_body or following.joint) and planned[0] == planned[-1]
    if planned[0].rest or rest_follows or seconds % (15 if is_pace else 5):
        return ("target",)
    return ("target", "rest") if is_pace and clause.joint in ("", ",") else ("rest", "target")


def _could_take(length: Length, seconds: float) -> bool:
    return length.by == "distance" and _SLOWEST_M_S * seconds < length.value < _FASTEST_M_S * seconds


def split_rest_from_pace(term: Term, length: Length) -> tuple[Sequence[Token], Easy | None]:
    """Splits a target's tokens from a rest that looks like its unit, as in "1km @3:55 / 400m".

    The distance is a rest if the time is too slow a pace for it. So it is if a space follows the slash and
    the time suits the repetition, as in "400m @72 / 200m".
    """
    at = term.symbols.index("/") if "/" in term.symbols else 0
    slash, distance = term.tokens[at], term.tokens[min(at + 1, len(term.tokens) - 1)]
    if not at or distance.symbol != "H" or "yd" in term.symbols:
        return term.tokens, None
    seconds, unit = read_target(term.tokens[:at]).high, f"/{distance.value:g} m"
    is_rest = seconds > SLOWEST_PACES_S.get(unit, seconds if unit == "/100 m" else 0)
    is_rest |= slash.end < distance.start and unit != "/500 m" and _could_take(length, seconds)
    return (term.tokens[:at], Easy(Length(distance.value, "m"), "rest")) if is_rest else (term.tokens, None)


def with_easy_ends(parts: Sequence[Part], counted: Collection[int]) -> list[Part]:
    """Makes a warm-up and a cool-down of the first and last parts in "2km + 6x1km + 2km".

    Each is a length alone. One must be half as long again as the three or more repetitions beside it, or the
    two must frame work that has a target or an intensity. `counted` has the indices of parts with a count.
    """
    last = len(parts) - 1
    ends = {
        at: part.length
        for at, part in enumerate(parts)
        if at in (0, last) and at not in counted and isinstance(part, Step) and part == Step(1, part.length)
        if last and part.length.value >= _SHORTEST_WARM_UP[part.length.by]
    }
    beside = {at: Plan((parts[at - 1 if at else 1],)).repetitions for at in ends}
    is_longer = any(
        len(planned) >= 3 and all(_rough_seconds(ends[at]) >= 1.5 * _rough_seconds(p.length) for p in planned)
        for at, planned in beside.items()
    )
    steps = [each for each in parts if isinstance(each, Step)]
    if not (is_longer or (len(ends) == 2 and any(each.target or each.intensity for each in steps))):
        return list(parts)
    return [
        Easy(ends[at], "cool-down" if at else "warm-up") if at in ends else part
        for at, part in enumerate(parts)
    ]


def _rough_seconds(length: Length) -> float:
    return length.value / (1 if length.by == "time" else _RUNNING_M_S)
