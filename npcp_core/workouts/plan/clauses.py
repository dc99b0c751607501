"""Groups a plan's terms into clauses: one length, ladder or bracket, with all that is said of it."""

from dataclasses import dataclass, field

from .grammar import Term
from .model import DEEPEST_NESTING, Manner
from .tokens import Token, refusal

NEW_PART = ("+", "then", "line", "gap")
"""After one of these signs, a length is a part of its own unless a word makes it a rest."""
ENDS = ("warm-up", "cool-down")
DETAILS = ("target", "targets", "intensity", "zone", "send-off")
_MANNERS: tuple[Manner, ...] = ("cool-down", "warm-up", "easy", "float", "walk", "jog")
"""In "2 km easy warm-up" and "200 m jog recovery", the word that comes first here decides."""
_WORDS = ("manner", "intensity", "zone", "work")
_SIGNS_BY_PRECEDENCE = ("gap", "line", "then", "last", "with", "for", "+", ":", "/", ",", "-", "(", "")
"""Where several signs stand between two clauses, the one that comes first here decides."""


@dataclass(eq=False)
class Clause:
    """`joint` is the sign before the clause, and `inner` what its brackets contain."""

    joint: str
    terms: list[Term] = field(default_factory=list)
    inner: list["Clause"] = field(default_factory=list)

    def of(self, *kinds: str) -> list[Term]:
        return [each for each in self.terms if each.kind in kinds]

    def take(self, *kinds: str) -> list[Term]:
        """Removes and returns the terms of these kinds."""
        taken, self.terms = self.of(*kinds), [each for each in self.terms if each.kind not in kinds]
        return taken

    @property
    def tokens(self) -> list[Token]:
        tokens = [token for term in self.terms for token in term.tokens]
        tokens += [token for clause in self.inner for token in clause.tokens]
        return sorted(tokens, key=lambda each: each.start)

    @property
    def said(self) -> set[str]:
        """The symbols of all but its lengths."""
        return {symbol for term in self.terms if term.kind != "length" for symbol in term.symbols}

    @property
    def has_body(self) -> bool:
        """Whether it has something to repeat. Strides need no length."""
        return bool(self.inner or self.of("length") or (self.counts and "strides" in self.said))

    @property
    def counts(self) -> list[Term]:
        return self.of("count", "times")

    @property
    def is_bare(self) -> bool:
        return [each.kind for each in self.terms] == ["length"]

    @property
    def manner(self) -> Manner | None:
        """The kind of easy running that its words name."""
        said = {term.symbols[0] for term in self.of("manner")}
        return next((each for each in _MANNERS if each in said), "rest" if said else None)


def group_terms(terms: list[Term], opening: Term | None = None, depth: int = 0) -> list[Clause]:
    """Takes terms off the front of the list, up to the end of the bracket `opening`."""
    if opening and depth > DEEPEST_NESTING:
        raise refusal(opening.tokens, f"Sets can be nested at most {DEEPEST_NESTING} deep.")
    clauses = [Clause("")]
    while terms and terms[0].symbols != [")"]:
        term, clause = terms.pop(0), clauses[-1]
        sign = term.symbols[0]
        if sign == "(":
            inner = group_terms(terms, term, depth + 1)
            follows_bracket = len(clauses) > 1 and not (clause.joint or clause.terms)
            if not any(each.has_body or each.manner for each in inner):
                clause.terms += [term for each in inner for term in each.terms]
            elif not (clause.has_body or clause.manner or follows_bracket):
                clause.inner = inner
            elif terms and terms[0].kind == "times":
                clauses.append(Clause("+", inner=inner))
            else:
                # A bracket after a length says more about it.
                lists_parts = any(each.has_body and each.of("intensity", "zone") for each in inner)
                if lists_parts and clause.counts and len(inner) > 1 and not inner[0].manner:
                    raise refusal(inner[0].tokens, "Write it as a set, such as 3x(2 min hard, 1 min easy).")
                inner[0].joint = ":" if lists_parts and not clause.counts else "("
                clauses += [*inner, Clause("")]
        elif term.kind != "sign":
            clauses += [Clause("")] * _opens_clause(term, clause, terms)
            clauses[-1].terms.append(term)
        elif not clause.tokens:
            clause.joint = min(clause.joint, sign, key=_SIGNS_BY_PRECEDENCE.index)
        elif clause.has_body or clause.counts or sign not in (":", "for", "" if clause.of("target") else "-"):
            # Otherwise the clause names the length that follows, as in "Rest: 90 s" and "jog for 2 min".
            clauses.append(Clause(sign))
    if bool(terms) != bool(opening):
        raise refusal((opening or terms[0]).tokens, "A bracket is left open, or was never opened.")
    del terms[:1]
    return [each for each in clauses if each.tokens]


def _opens_clause(term: Term, clause: Clause, following: list[Term]) -> bool:
    """Whether a term starts another clause although no sign stands before it."""
    if term.kind == "count":
        return clause.has_body or bool(clause.of("manner", "times"))
    if term.kind == "length" or not clause.has_body:
        return bool(clause.inner or clause.of("length"))
    if term.kind == "manner" and clause.counts and not clause.manner:
        # The word names the rest in "6x400 jog", but not in "5 x 2 min easy / 1 min hard".
        return [each.kind for each in following[:3]] != ["sign", "length", "intensity"] or clause.said > {
            "N",
            "x",
        }
    words_lead = not (clause.counts or clause.inner) and clause.terms[0].kind in _WORDS
    idle = (":", "for") if words_lead else (":",)
    ahead = [each.kind for each in following[:5] if each.symbols[0] not in idle]
    while ahead[:1] == [term.kind]:
        del ahead[0]
    if term.kind not in _WORDS or ahead[:1] != ["length"]:
        return False
    # The word stands between two lengths. It describes the second in "run 4 walk 1" and "800 r90s".
    has_own_word = bool({*ahead[1:2]} & {*_WORDS}) and ahead[2:3] != ["length"]
    is_rest = term.kind == "manner" and (term.symbols == ["rest"] or bool(clause.of(*DETAILS)))
    return (words_lead or is_rest) and not has_own_word
