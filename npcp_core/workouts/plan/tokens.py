"""Splits a plan's text into numbers, times and words, and gives each word one spelling."""

import re
from typing import Literal, NamedTuple

from ...errors import NpcpError

_SPELLINGS = {
    "x": "x × ✕ ✖ * times",
    "sets": "set sets rounds round blocks block series",
    "reps": "rep reps repeats repetitions repetition intervals interval efforts",
    "+": "+ ; & then and plus \n",
    "-": "- – — − to",
    "(": "( [ {",
    ")": ") ] }",
    "@": "@ at",
    "with": "with w/",
    "/": "/ per",
    "s": 's sec secs second seconds " ” ″',
    "min": "min mins mn minute minutes ' ’ \N{PRIME}",
    "h": "h hr hrs hour hours",
    "metres": "metre metres meter meters mtr mtrs",
    "km": "k km kms kilometre kilometres kilometer kilometers",
    "mile": "mi mile miles",
    "yd": "y yd yds yard yards",
    "W": "w watt watts",
    "km/h": "km/h kph kmh",
    "rest": "r rest rests rec recovery recoveries recover ri off standing break p between",
    "full": "full complete equal active",
    "sub": "sub under below <",
    "jog": "jog jogs jogging jr",
    "walk": "walk walks walking",
    "easy": "easy ez slow spin",
    "warm-up": "wu w/u warmup warm-up",
    "cool-down": "cd c/d wd cooldown cool-down warmdown warm-down",
    "uphill": "uphill hill hills",
    "strides": "stride strides",
    "sprints": "sprint sprints",
}
_WORDS = {spelling: word for word, spellings in _SPELLINGS.items() for spelling in spellings.split(" ")}
_IGNORED = frozenset({"of", "about", "a", "~", ".", ":"})

_TOKEN = re.compile(
    r"""(?P<clock>\d+(?::[0-5]\d){1,2}(?:\.\d)?(?!\d)
            | \d+(?:['’\u2032]|min|m)[0-5]\d(?!\d)(?:''|["”″]|s(?:ecs?)?\b)?
            | \d+\ ?(?:min|m)\ [0-5]?\d\ ?s(?:ecs?)?\b(?!\ *(?:r|off|jog|walk|easy|float)))
      | (?P<hours>\d+h[0-5]\d(?!\d)(?:min|m)?)
      | (?P<thousands>(?<![\d,])\d,\d00(?![\d,]))
      | (?P<number>\d+,\d\d?(?=\ ?(?:k|mi\b|mile)) | \d*\.\d+ | \d+)
      | (?P<word>km/h | w/u\b | c/d\b | (?<!\d)w/ | (?:warm|cool)[ -](?:up|down) | '' | vo2(?:\ ?max)?
            | [^\W\d_]+?(?=x\ ?\d) | [^\W\d_]+ | \n | \S)""",
    re.VERBOSE | re.IGNORECASE,
)


class PlanError(NpcpError):
    """A plan whose characters [start, end) were not understood."""

    def __init__(self, message: str, start: int = 0, end: int = 0) -> None:
        super().__init__(message)
        self.start, self.end = start, end


class Token(NamedTuple):
    """A number, a time such as "3:55" in seconds, or a word or sign. It lies at characters [start, end)."""

    kind: Literal["number", "clock", "word"]
    word: str
    value: float
    start: int
    end: int


def tokenise(text: str) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(text):
        written = match[0].lower()
        if match.lastgroup in ("clock", "hours"):
            seconds = 0.0
            for digits in re.findall(r"[\d.]+", written):
                seconds = 60 * seconds + float(digits)
            tokens.append(Token("clock", "", seconds * (60 if match["hours"] else 1), *match.span()))
        elif match.lastgroup != "word":
            number = float(written.replace(",", "" if match["thousands"] else "."))
            tokens.append(Token("number", "", number, *match.span()))
        elif written not in _IGNORED:
            written = "vo2max" if written.startswith("vo2") else written.replace(" ", "-").replace("''", '"')
            tokens.append(Token("word", _WORDS.get(written, written), 0, *match.span()))
    return tokens


class Cursor:
    """Reads tokens in order. Past the last one it gives an empty word."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._tokens = tokenise(text)
        self.at = 0

    @property
    def finished(self) -> bool:
        return self.at >= len(self._tokens)

    def peek(self, ahead: int = 0) -> Token:
        if self.at + ahead < len(self._tokens):
            return self._tokens[self.at + ahead]
        return Token("word", "", 0, len(self.text), len(self.text))

    def take(self) -> Token:
        self.at += 1
        return self.peek(-1)

    def accept(self, *words: str) -> str:
        """Takes the next token if it is one of these words, and returns that word or else ""."""
        return self.take().word if self.peek().word in words else ""

    def count_is_next(self) -> bool:
        """Whether the next number is a count. In "400 x 10" it is the length."""
        number, sign, following, unit = (self.peek(ahead) for ahead in range(4))
        is_reversed = number.value >= 100 and 0 < following.value < 50 and unit.word in ("", "@", "rest", ",")
        counts = sign.word in ("x", "sets", "reps") or (sign.word == "strides" and number.value < 50)
        return number.kind == "number" and counts and not is_reversed

    def rest_word_leads(self) -> bool:
        """Whether the next word is a rest's that belongs to the figure after it, as in "800 r90s"."""
        return self.peek().word == "rest" and self.peek(1).kind != "word" and self.peek(2).word != "x"

    def error(self, advice: str, since: int | None = None) -> PlanError:
        """An error that points at the tokens read from index `since` on, or else at the next token."""
        first = self.peek(0 if since is None else since - self.at)
        end = first.end if since is None or since >= self.at else self.peek(-1).end
        written = " ".join(self.text[first.start : end].split())
        written = written if len(written) <= 40 else f"{written[:40]}…"
        opening = f"“{written}” was not understood." if written else "The plan ends too soon."
        return PlanError(f"{opening} {advice}", first.start, end)
