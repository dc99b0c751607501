"""Turns a plan as people write it into a `Plan`, or says which part of the text it does not understand."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ...corrections.model import MAX_PLAN_LENGTH
from . import roles
from .clauses import DETAILS, ENDS, NEW_PART, Clause, group_terms
from .grammar import Term, read_terms
from .model import (
    EACH,
    MOST_LENGTHS,
    MOST_REPETITIONS,
    Easy,
    Group,
    Length,
    Part,
    Plan,
    Step,
    Target,
    count_repetitions,
)
from .quantities import Doubts, read_intensity, read_lengths, read_rest, read_target
from .structure import arrange
from .tokens import FILLERS, PlanError, Token, quote, refusal

EXAMPLE = "6x1km @3:55 r90s"
STRIDE = Length(20, "s")
"""The length of a stride where the plan gives none."""


def parse(text: str) -> Plan:
    """The usual reading of a plan such as "6x1km @3:55 r90s", "2x(10x1min @310W) / 1min" or "400-800-1200".

    Raises:
        PlanError: With the place in the text that was not understood.
    """
    return _read(text, Doubts())


def readings(text: str) -> tuple[Plan, ...]:
    """Every reading of a plan, the usual one first. "4x1M" has two: miles and minutes."""
    doubts = Doubts()
    plans = [_read(text, doubts)]
    for options in dict.fromkeys(doubts.met):
        for answer in options[1:]:
            with suppress(PlanError):
                plan = _read(text, Doubts({options: answer}))
                plans += [plan] * all(plan.repetitions != each.repetitions for each in plans)
    return tuple(plans)


def repeated(count: int, parts: list[Part]) -> list[Part]:
    """Repeats parts, as a plain step where one repetition is all that they hold."""
    if count == 1:
        return parts
    if len(parts) == 1 and isinstance(parts[0], Step) and parts[0].count == 1:
        return [replace(parts[0], count=count)]
    return [Group(count, tuple(parts))]


def _read(text: str, doubts: Doubts) -> Plan:
    if len(text) > MAX_PLAN_LENGTH:
        raise PlanError(f"A plan can have at most {MAX_PLAN_LENGTH} characters.", MAX_PLAN_LENGTH, len(text))
    doubts.spells_minutes = "min" in text.lower()
    reader = _Reader(doubts)
    parts = reader.read(group_terms(list(read_terms(text, reader.passed))), in_set=False)
    if not count_repetitions(parts):
        raise PlanError(f"This plan has no repetitions. Write a plan such as {EXAMPLE}.", 0, len(text))
    plan = Plan(tuple(parts), _phrases(text, reader.passed))
    if len({each.length for each in plan.repetitions}) > MOST_LENGTHS:
        raise PlanError(f"A plan can have at most {MOST_LENGTHS} different lengths.", 0, len(text))
    return plan


def _phrases(text: str, tokens: Sequence[Token]) -> tuple[str, ...]:
    """Joins the tokens that stand side by side on one line."""
    runs: list[list[Token]] = []
    for token in sorted(set(tokens), key=lambda each: each.start):
        if runs and {*text[runs[-1][-1].end : token.start].split(" ")} <= {*FILLERS, "", "-"}:
            runs[-1].append(token)
        else:
            runs.append([token])
    return tuple(dict.fromkeys(each for each in map(quote, runs) if any(map(str.isalnum, each))))


@dataclass
class _Reader:
    """Turns clauses into the parts of a plan, and collects the tokens that it passes over."""

    doubts: Doubts
    passed: list[Token] = field(default_factory=list)

    def read(self, clauses: list[Clause], *, in_set: bool) -> list[Part]:
        """The parts that the clauses of one bracket, or of the whole text, stand for."""
        clauses = arrange(clauses, self.passed)
        self.passed += roles.mark_easy(clauses, in_set=in_set)
        bodies = [each for each in clauses if each.has_body]
        parts: list[Part] = []
        # The parts from this index on are the latest repetitions, to which a rest may still be added.
        latest = 0
        counted = set()
        for clause, following in zip(clauses, [*clauses[1:], Clause("gap")], strict=False):
            if joined := self._joined(parts[latest:], clause, following, in_set=in_set):
                parts[latest:] = joined
                continue
            latest = len(parts)
            # The work is easy in "45 min easy" and "6 x (jog 90 s, walk 2 min)".
            is_easy_run = bodies[:1] == [clause] and len(bodies) == 1 + in_set and clause.manner not in ENDS
            is_easy_run &= all(each.manner for each in bodies)
            if clause.manner and not (clause.counts or clause.inner or is_easy_run):
                self._pass_over(clause.of(*DETAILS))
                parts.append(self._easy(clause))
            else:
                counted |= {latest} if clause.counts else set()
                parts += self._work(clause, following, in_set=in_set)
            if count_repetitions(parts) > MOST_REPETITIONS:
                raise refusal(clause.tokens, f"A plan can have at most {MOST_REPETITIONS} repetitions.")
        return parts if in_set else roles.with_easy_ends(parts, counted)

    def _joined(self, work: list[Part], clause: Clause, following: Clause, *, in_set: bool) -> list[Part]:
        """The work with `clause` as its rest or its target. Empty if the clause is a part of its own."""
        planned, lengths = Plan(tuple(work)).repetitions, clause.of("length")
        if not planned or clause.counts or clause.inner or clause.manner in ENDS or len(lengths) > 1:
            return []
        if not clause.manner and clause.joint in NEW_PART:
            return []
        rest = self._easy(clause)
        role = self.doubts.choose(*roles.roles_after(planned, clause, rest, following, in_set=in_set))
        if role == "target":
            return self._described(
                _with_details(work, read_target(lengths[0].tokens), ""), clause, in_set=True
            )
        rested = _with_rest(work, rest) if role == "rest" else work
        if rested == work and (role == "same" or not (lengths or rest.manner == "easy")):
            self._pass_over(clause.of("length", "manner"))
        elif rested == work:
            return []
        # In "6x1km r90s @3:55" the target is the repetitions'.
        return self._described(rested, clause, in_set=True)

    def _easy(self, clause: Clause) -> Easy:
        terms = clause.of("length")
        return Easy(read_rest(terms[0], clause, self.doubts) if terms else None, clause.manner or "rest")

    def _work(self, clause: Clause, following: Clause, *, in_set: bool) -> list[Part]:
        """The repetitions of a clause, with their counts, targets and intensity."""
        if clause.inner:
            parts = self.read(clause.inner, in_set=True)
        else:
            lengths = read_lengths(clause, following, self.doubts) if clause.of("length") else [STRIDE]
            parts = [
                Step(1, each, intensity="easy" if clause.manner and not in_set else "") for each in lengths
            ]
        for count in (term.figures[0] for term in reversed(clause.counts)):
            if not (1 <= count.value <= MOST_REPETITIONS and count.value == int(count.value)):
                raise refusal([count], f"A count must be a whole number from 1 to {MOST_REPETITIONS}.")
            parts = repeated(int(count.value), parts)
            if not 0 < count_repetitions(parts) <= MOST_REPETITIONS:
                raise refusal(
                    clause.tokens, f"A set needs at least 1 and at most {MOST_REPETITIONS} repetitions."
                )
        return self._described(parts, clause, in_set=in_set)

    def _described(self, parts: list[Part], clause: Clause, *, in_set: bool) -> list[Part]:
        """Gives repetitions a clause's targets, intensity and send-off. Those to spare are passed over."""
        for term in clause.of(*DETAILS):
            planned = Plan(tuple(parts)).repetitions
            if not planned:
                detailed = parts
            elif term.kind == "targets":
                detailed = _with_own_targets(parts, term)
            elif term.kind == "target":
                own, rest = roles.split_rest_from_pace(term, planned[0].length)
                detailed = _with_details(_with_rest(parts, rest) if rest else parts, read_target(own), "")
            elif term.kind == "send-off":
                every = read_rest(Term("length", term.tokens[1:]), Clause(""), self.doubts)
                length = planned[0].length
                left = Length(every.value - length.value, "s")
                is_repeated = in_set or len(planned) > 1 or term.symbols[0] == "on"
                is_even = all(each.length == length for each in planned) and is_repeated
                if not is_even or every.by != "time" or (length.by == "time" and left.value < 3):
                    raise refusal(term.tokens, "Give a count, and put r before a rest.")
                detailed = _with_rest(
                    parts, Easy(left, "rest") if length.by == "time" else Easy(every, "send-off")
                )
            else:
                detailed = _with_details(parts, None, read_intensity(term)[0])
            self._pass_over([term] if detailed == parts else [])
            parts = detailed
        return parts

    def _pass_over(self, terms: Sequence[Term]) -> None:
        self.passed += [token for term in terms for token in term.tokens]


def _with_own_targets(parts: Sequence[Part], term: Term) -> list[Part]:
    """Gives each repetition its figure of a list, as in "3x800 @ 3:15, 3:12, 3:09"."""
    steps = [each for each in parts if isinstance(each, Step) for _ in range(each.count)]
    if not len(steps) == len(term.figures) == count_repetitions(parts):
        raise refusal(term.tokens, "Give one target, or one for each repetition.")
    targets = (read_target([term.tokens[0], each][term.tokens[0].symbol != "in" :]) for each in term.figures)
    pairs = zip(steps, targets, strict=True)
    return [each for step, target in pairs for each in _with_details([replace(step, count=1)], target, "")]


def _with_details(parts: Sequence[Part], target: Target | None, intensity: str) -> list[Part]:
    """Gives a target or an intensity to every step that has none of its own."""

    def detailed(part: Part) -> Part:
        if isinstance(part, Group):
            return replace(part, parts=tuple(map(detailed, part.parts)))
        if isinstance(part, Easy):
            return part
        fits = target and not (target.unit == EACH and part.length.by == "time")
        own = part.target or (target if fits else None)
        return replace(part, target=own, intensity=part.intensity or intensity)

    return list(map(detailed, parts))


def _with_rest(parts: Sequence[Part], rest: Easy) -> list[Part]:
    """Gives a rest to the steps that have none. In a group where all have one, it lies between the rounds."""

    def rested(part: Part) -> Part:
        if isinstance(part, Easy):
            return part
        if isinstance(part, Group) and (inner := tuple(map(rested, part.parts))) != part.parts:
            return replace(part, parts=inner)
        return replace(part, rest=part.rest if part.rest and (part.rest.length or not rest.length) else rest)

    return list(map(rested, parts))
