"""Joins a plan's clauses into ladders and sets where the text has no brackets for them."""

from .clauses import DETAILS, ENDS, NEW_PART, Clause
from .grammar import Term
from .quantities import rough_kind
from .tokens import Token, refusal


def arrange(clauses: list[Clause], passed: list[Token]) -> list[Clause]:
    """The clauses of one bracket, each with its count and its words. Unused tokens are added to `passed`."""
    kept: list[Clause] = []
    waiting = list(clauses)
    while waiting:
        clause = waiting.pop(0)
        _take_rungs(clause, waiting, passed)
        following = waiting[0] if waiting else Clause("gap")
        if clause.joint == "for" and clause.is_bare:
            raise refusal(clause.tokens, "Give a count, as in 10x1min.")
        if _is_whole_outing(clause, following):
            _share_unit(clause, following)
            following.joint = "+"
            kept += [clause] if clause.manner and following.counts else []
            passed += [] if clause in kept else clause.tokens
        elif clause.joint == "last" and kept:
            passed += clause.tokens
        elif clause.has_body or clause.counts or clause.manner:
            if not clause.has_body and clause.manner and following.joint == "line" and following.is_bare:
                clause.terms += waiting.pop(0).terms
            kept.append(clause)
        # What is left has only words or a target. They describe a neighbour, or are a title.
        elif kept and (clause.joint not in NEW_PART or clause.of("target", "targets", "send-off")):
            kept[-1].terms += clause.terms
        elif following.counts or (following.has_body and (kept or len(waiting) == 1)):
            following.terms += clause.terms
            following.joint = clause.joint
        else:
            passed += clause.tokens
    return _with_sets(kept)


def _take_rungs(clause: Clause, waiting: list[Clause], passed: list[Token]) -> None:
    """Moves the further rungs of "400-800-1200" into the first one's clause, but not the rest in "30/30"."""
    if not (waiting and clause.terms and clause.terms[-1].kind == "length"):
        return
    first, sign, rungs = clause.terms[-1], waiting[0].joint, list[Clause]()
    for each in waiting:
        is_rung = (
            each.joint == sign and each.terms and each.terms[0].kind == "length" and not each.of("count")
        )
        if not is_rung or {rough_kind(first), rough_kind(each.terms[0])} == {"time", "distance"}:
            break
        rungs += [each] if sign == "-" or not each.manner else []
        if not each.is_bare:
            break
    if sign not in ("-", ",", "/") or not rungs:
        return
    second = rungs[0].terms[0]
    if len(rungs) == 1 and sign == "-" and first.tokens[0].value < second.tokens[0].value and second.figures:
        if clause.manner or rungs[0].manner or clause.joint in ("(", "with", "/"):
            # A rest is not checked, so the first figure of "2-3 min jog" will do.
            passed += (first.tokens[0], *second.tokens)
            clause.terms[-1] = Term("length", (first.tokens[0], *second.tokens[1:]))
            clause.terms += waiting.pop(0).terms[1:]
            return
        if clause.counts or second.tokens[0].value <= 1.5 * first.tokens[0].value:
            raise refusal((*first.tokens, *second.tokens), "Give one length, or put + between two.")
    # Two lengths are a repetition and its rest, unless they read as "800-400" or "3, 2 km" do.
    is_pair = sign == "/" or clause.counts or rungs[0].manner or (sign == "," and first.symbols != ["N"])
    lists_rests = clause.counts and sign == "," and len(first.tokens) > 1
    if (len(rungs) > 1 or not is_pair) and not (clause.manner or lists_rests):
        clause.terms += [term for each in rungs for term in each.terms]
        del waiting[: len(rungs)]
        if manners := clause.take("manner"):
            waiting.insert(0, Clause("", manners))


def _is_whole_outing(clause: Clause, following: Clause) -> bool:
    """Whether a length is the sum of what follows, as in "12 km with 8 km tempo" and "10 km: 2 km easy…"."""
    if clause.counts or len(clause.of("length")) != 1 or not following.has_body:
        return False
    has_work = following.counts or (following.of(*DETAILS) and clause.terms[-1].kind != "target")
    is_work = following.counts and clause.terms[-1].kind in DETAILS
    contains = following.joint in ("with", "last", "(") and has_work and not (is_work or following.manner)
    return bool(contains or (following.joint == ":" and not clause.manner))


def _share_unit(whole: Clause, part: Clause) -> None:
    """Gives the 3 in "10 miles, last 3 at tempo" its unit. "20 min: 1 min on, 1 min off" needs a count."""
    if "on" in part.said and not part.counts:
        raise refusal(part.tokens, "Give a count, as in 10x1min.")
    if part.terms and part.terms[0].symbols == ["N"] and part.terms[0].kind == "length":
        part.terms[0] = Term("length", (*part.terms[0].tokens, *whole.of("length")[0].tokens[1:]))


def _with_sets(waiting: list[Clause]) -> list[Clause]:
    """Applies each count that covers several clauses: "3 sets of…", a line "4x", and "…, repeat 6 times"."""
    kept: list[Clause] = []
    while waiting:
        clause = waiting.pop(0)
        following = waiting[0] if waiting else Clause("")
        stands_alone = bool(clause.counts) and not clause.has_body
        opens = following.joint in (":", "line", "gap", "-") and following.manner not in ENDS
        if stands_alone and opens and (clause.joint in NEW_PART or following.joint == ":" or not kept):
            clause.inner = _take_after(waiting, ("gap",) if following.joint in NEW_PART else NEW_PART[1:])
        elif stands_alone or (clause.of("times") and (clause.manner or clause.joint == "/")):
            counts = clause.take("count", "times")
            kept += [clause] if clause.has_body or clause.manner else []
            inner = _take_before(kept, ("gap",) if stands_alone and clause.joint in NEW_PART else NEW_PART)
            if not inner:
                raise refusal(counts[0].tokens, "Say what is repeated, as in 6x1km.")
            clause = Clause(inner[0].joint, counts + ([] if clause in inner else clause.terms), inner)
        elif clause.counts and ("sets" in clause.said or clause.manner) and not clause.inner:
            sets, *others = clause.counts
            waiting.insert(0, Clause("", [each for each in clause.terms if each is not sets]))
            clause = Clause(clause.joint, [sets], _take_after(waiting, NEW_PART if others else NEW_PART[1:]))
        kept.append(clause)
    return kept


def _take_after(waiting: list[Clause], stops: tuple[str, ...]) -> list[Clause]:
    """Removes and returns the first clauses, up to one of these signs, a cool-down or a lone count."""
    taken = [waiting.pop(0)]
    while waiting and waiting[0].joint not in stops and waiting[0].manner not in ENDS:
        if waiting[0].counts and not waiting[0].has_body:
            break
        taken.append(waiting.pop(0))
    return taken


def _take_before(kept: list[Clause], stops: tuple[str, ...]) -> list[Clause]:
    """Removes and returns the last clauses, back to one of these signs, the warm-up or an earlier set."""
    taken: list[Clause] = []
    while kept and kept[-1].manner not in ENDS:
        if kept[-1].counts and not all(each.manner for each in taken):
            break
        taken.insert(0, kept.pop())
        if taken[0].counts or (taken[0].joint in stops and not taken[0].manner):
            break
    return taken
