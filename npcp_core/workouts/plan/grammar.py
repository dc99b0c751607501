"""The grammar of a plan: which tokens form a count, a length, a target or another term."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .tokens import Token, refusal, tokenise

# The patterns match the tokens' symbols, each followed by a space. N is a number under 100, H a larger one
# and T a time such as 3:55.
_FIGURE = "[NHT] "
_UNIT = "(?:s |min |h |m |metres |km |mile |yd )"
_MANNER = "(?:rest |between |jog |walk |float |easy |warm-up |cool-down )"
_NO_REST = f"(?!{_UNIT}?(?!rest {_FIGURE}(?!x )){_MANNER})"
"""The figure before is no rest, as it is in "90 s jog". In "3:55 r90s" the word belongs to the next one."""
_HARD = "(?:tempo |threshold |steady |fast |hard |uphill |strides |sprints |vo2max |sweet-spot |cv )"
_REPEATS = f"{_HARD}*(?:reps |sets |strides |sprints )"
_RACE = "(?:N (?:- N )?km |N mile |H m |marathon |half |mile |race )"
_RACES = rf"{_RACE}(?:(?:- |\+ |/ )?{_RACE})?"
_PER = f"/ (?:km |mile |(?:H (?:m |metres |yd )?|N km )(?!{_UNIT}){_NO_REST})"
_OFFSET = rf"(?:(?:\+ |- )N s {_NO_REST}(?:{_PER})?)?"
_LEVEL = "(?:W |bpm |km/h |mph )"
_SPAN = f"{_FIGURE}(?:(?:min )?(?:s |{_PER}|{_LEVEL})?- {_FIGURE}(?!x |m |km |mile ){_NO_REST})?(?:s |min )?"
_OPENING = "(?:@ |in |pace |pulse |< )+(?:: |- )?(?:< )?"
_CLOSING = f"(?:{_LEVEL}|pulse (?![<NH])|{_PER}|pace (?!T )|each )"
_MARGIN = f"(?:± {_FIGURE}(?:s |{_LEVEL})?(?:{_PER})?|< (?![NHT]))?"

# The first pattern that matches at a place decides.
_TERMS = [
    ("unclear", "or |± |(?<!rest )N - N x "),
    ("aside", f"(?:@ )?label (?:: )?[NH] (?:- [NH] |/ N |% )?(?!{_UNIT}|x |{_REPEATS})"),
    ("aside", f"(?:@ )?{_FIGURE}(?:- {_FIGURE})?(?:unchecked |% (?:unchecked |label |uphill ))"),  # 90 rpm
    ("aside", f"(?:@ )?N (?:- N )?(?:/ N pace |s (?:{_PER})?faster )"),  # 8/10 effort, 10 s faster
    ("aside", f"between each {_FIGURE}{_UNIT}?(?!x |{_UNIT})"),  # after each 400
    ("aside", "(?<=[+,] )- T "),  # and down to 3:50
    ("aside", f"{_FIGURE}{_UNIT}(?:in )?total (?!{_FIGURE})|total (?:: )?{_FIGURE}{_UNIT}"),
    ("count", f"(?:repeat )?(?:[NH] x (?!N (?!{_UNIT}|x |- |/ |, N |sets |reps ))|(?<!rest )(?<!walk )N x )"),
    ("count", f"(?<!x )N (?={_REPEATS})(?:x |sets |reps )*"),  # 3 sets
    ("count", f"(?<!x )(?<!rest )(?<!N )N (?=(?:uphill )?(?:H |N {_UNIT})|mile reps )"),  # six 400s
    ("times", f"(?:repeat )?x [NH] (?!{_UNIT})(?:x |sets |reps )?|repeat (?:: )?N (?!{_UNIT})"),
    ("zone", f"(?:@ |in )*(?:pulse )?zone N (?:(?:- |/ )?zone N |- N (?!{_UNIT}|x ))?(?:pulse |pace )?"),
    ("intensity", "(?:@ |in )*(?:< )?[NH] (?:(?:% )?- [NH] )?% (?:< |pulse |threshold |vo2max |pace )*"),
    ("intensity", f"(?:@ |in )*(?<!x )(?:between )?(?:{_RACES}|H |i )(?:@ |race )*pace {_OFFSET}"),
    ("intensity", f"(?:@ )+(?:{_RACES}{_OFFSET}|m |i |rest (?!{_FIGURE}))(?:pace )?"),  # @ 5k, @ I
    ("intensity", f"(?:@ |in )*(?:{_HARD}|marathon {_OFFSET}|half (?=@ |line |, |$))(?:pace (?!T ))?"),
    ("targets", f"(?:{_OPENING}|(?<=\\( )(?=T ))[NT] (?:(?:, |/ |- )[NT] ){{2,}}(?!{_UNIT}){_NO_REST}"),
    ("target", f"(?:{_OPENING}{_SPAN}|between T \\+ T (?:min )?){_CLOSING}*{_MARGIN}"),
    ("target", f"(?<!x )(?:T (?:- T )?(?:min )?{_PER}|{_SPAN}(?!/ H ){_CLOSING}+){_MARGIN}"),  # 310 W
    ("target", f"(?:(?<=[(,Hm] )|(?<=mile ))T - T (?!- ){_NO_REST}"),  # 800m 3:20 to 3:05
    ("send-off", f"(?:on |every ){_FIGURE}(?!x ){_NO_REST}(?:s |min |m )?(?!{_UNIT})"),
    ("length", f"{_FIGURE}(?:(?!(?<=H )mile pace ){_UNIT})?|(?<=x )(?:mile |km )|mile (?=reps |x |@ )"),
    ("manner", _MANNER),
    ("work", "on |run "),
    ("sign", r"(?:[-,+/:()]|then|with|last|for|line|gap) "),
    ("idle", "reps |sets |pace |each |x "),
    ("aside", r"\S+ "),
]
_PATTERNS = [(kind, re.compile(pattern)) for kind, pattern in _TERMS]


class Term(NamedTuple):
    """Tokens that say one thing, of a kind in `_TERMS`."""

    kind: str
    tokens: tuple[Token, ...]

    @property
    def symbols(self) -> list[str]:
        return [each.symbol for each in self.tokens]

    @property
    def figures(self) -> list[Token]:
        return [each for each in self.tokens if each.symbol in ("N", "H", "T")]


def read_terms(text: str, passed: list[Token]) -> Iterator[Term]:
    """The terms of a text. Unknown words and asides such as "week 3" are added to `passed`."""
    tokens, known = tokenise(text), list[Token]()
    for token, following in zip(tokens, [*tokens[1:], tokens[-1]], strict=True):
        # "At" in "at the track" opens no target.
        is_prose = token.symbol in ("@", "in", "<") and token.written.isalpha() and following.symbol == "?"
        (passed if token.symbol == "?" or is_prose else known).append(token)
    line, at = "".join(f"{each.symbol} " for each in known), 0
    while at < len(line):
        kind, match = next((kind, found) for kind, each in _PATTERNS if (found := each.match(line, at)))
        term = Term(kind, tuple(known[line.count(" ", 0, at) : line.count(" ", 0, match.end())]))
        at = match.end()
        if kind == "unclear":
            raise refusal(term.tokens, "Write one plan, with one figure for each count and length.")
        if kind == "aside":
            passed += term.tokens
        elif kind != "idle":
            yield term
