"""Tells work from easy running, and a rest from a target, where a plan has no word to say which."""

from collections.abc import Collection, Sequence

from .clauses import DETAILS, ENDS, NEW_PART, Clause
from .grammar import Term
from .model import EACH, Easy, Length, Part, Plan, Planned, Step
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
        own_set = work if in_set else [before] if before.counts and clause.joint not in NEW_PART else []
        is_easy = any(_is_easier(clause, each, _RECOVERY_SHARE) for each in own_set) or any(
            _is_easier(clause, each, _EASY_SHARE) for each in work if not _is_sprint(each)
        )
        if is_easy and len(clause.of("length")) == 1 and not clause.counts:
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
    targets = [
        read_target(each.tokens) for each in clause.of("target") if "H m" not in " ".join(each.symbols)
    ]
    levels = {each.unit or "/km": 1 / each.low if each.is_time else each.high for each in targets[:1]}
    levels.pop(EACH, None)
    if intensities := clause.of("intensity", "zone"):
        levels["effort"] = read_intensity(intensities[0])[1]
    return levels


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
        is_apart = clause.joint == "+" or (
            not is_announced and (is_long or (clause.joint and not rest.length))
        )
        return ("part",) if rest.manner == "easy" and is_apart and not in_set else ("rest",)
    own, work = rest.length, planned[-1].length
    is_short = _rough_seconds(own) <= _rough_seconds(work)
    if (
        clause.joint == "("
        and own.by == work.by
        and own.unit != work.unit
        and 0.95 < own.value / work.value < 1.05
    ):
        return ("same",)
    if _fits_as_target(clause, own, planned):
        rest_follows = (
            following.joint not in NEW_PART and following.manner not in ENDS and not following.counts
        )
        rest_follows &= bool(following.of("length") or following.joint) and following.manner != "easy"
        is_pace = own.value >= _FASTEST_PACE_S
        # Rests are set in round figures, so "3:55" is none.
        if (
            own.value % (15 if is_pace else 5)
            or planned[0].rest
            or (rest_follows and planned[0] == planned[-1])
        ):
            return ("target",)
        return ("target", "rest") if is_pace and clause.joint in ("", ",") else ("rest", "target")
    is_set = len(planned) > 1 and planned[-2].length == work
    if (
        clause.joint == following.joint == ","
        and following.is_bare
        and rough_kind(following.terms[0]) == work.by == own.by == "time"
    ):
        return ("part",)
    if clause.of(*DETAILS) and (own.by == work.by or not is_announced):
        return ("rest",) if is_announced and is_set and is_short else ("part",)
    if is_announced:
        return (
            ("rest",) if in_set or len(planned) > 1 or clause.joint != "/" or own.by != work.by else ("part",)
        )
    if not is_long and (
        (own.by, work.by) == ("time", "distance") or (is_set and (is_short or own.by != work.by))
    ):
        return ("rest",)
    if not clause.joint and clause.is_bare:
        raise refusal(clause.tokens, "Put r before a rest, @ before a target, or + before a repetition.")
    return ("part", "rest") if in_set and not is_long else ("part",)


def is_longer_than_a_rest(length: Length | None) -> bool:
    return length is not None and length.value > _LONGEST_REST[length.by]


def _fits_as_target(clause: Clause, own: Length, planned: Sequence[Planned]) -> bool:
    """Whether a time that stands alone could be the pace of some repetitions, or the time for each."""
    (term,) = clause.of("length")
    stands_alone = clause.joint == "(" or (clause.is_bare and clause.joint in ("", ",", "-"))
    is_clock = dotted_time(term.tokens[0]).symbol == "T"
    is_time = own.by == "time" and (
        is_clock or (written_unit(term) in ("", "s") and term.tokens[0].value >= 10)
    )
    is_open = stands_alone and not any(each.target for each in planned)
    fits = (is_clock and own.value >= _FASTEST_PACE_S) or all(
        _could_take(each.length, own.value) for each in planned
    )
    return (
        is_time
        and is_open
        and fits
        and (planned[0].length.by == "distance" or clause.joint != "," or len(planned) > 1)
    )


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
