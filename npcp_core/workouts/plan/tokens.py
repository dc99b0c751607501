"""Splits a plan's text into numbers and known words, and gives each word one spelling."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import NpcpError

_SPELLINGS = {
    "x": "x × ✕ ✖ * times",
    "sets": "set sets rounds round blocks block series cycles",
    "reps": "rep reps repeats repetitions repetition intervals interval efforts",
    "repeat": "repeat repeated",
    "+": "+ & and plus",
    "then": "then followed ; . ! | > → ->",
    "-": "- – — − to",
    "(": "( [ {",
    ")": ") ] }",
    "@": "@ at target goal aim aiming",
    "±": "± +/- +-",
    "<": "< ≤ sub under below max maximum cap",
    "with": "with w/ including incl inc",
    "last": "last final middle",
    "/": "/ per",
    "s": "s sec secs second seconds \" '' ’’ ” ″",
    "min": "min mins mn minute minutes ' ’ \N{PRIME}",
    "h": "h hrs hour hours",
    "metres": "metre metres meter meters mtr mtrs",
    "km": "k km kms ks kilometre kilometres kilometer kilometers",
    "mile": "mi mile miles",
    "yd": "y yd yds yard yards",
    "W": "w watt watts",
    "km/h": "km/h kph kmh",
    "pulse": "hr heart heartrate hrmax mhr",
    "pace": "pace effort rp",
    "rest": "r rest rests rec recov recovery recoveries recover ri récup off standing static break p pause",
    "between": "between after btw",
    "jog": "j jg jog jogs jogging jr trot",
    "walk": "walk walks walking",
    "easy": "e easy ez slow spin relaxed conversational gentle",
    "warm-up": "wu w/u warmup",
    "cool-down": "cd c/d wd cooldown warmdown",
    "run": "run running work",
    "threshold": "threshold t lt lt1 lt2 ftp",
    "steady": "steady moderate",
    "fast": "fast quick surge surges pickups",
    "hard": "hard allout",
    "uphill": "uphill hill hills",
    "strides": "stride strides",
    "sprints": "sprint sprints",
    "vo2max": "vo2 vo2max",
    "sweet-spot": "ss sst sweetspot",
    "marathon": "marathon mp gmp",
    "half": "half hm hmp halfmarathon",
    "zone": "z zone",
    "label": "week wk day session workout group lane # rpe cadence incline rate lactate first",
    "unchecked": "rpm spm cad grade gradient am pm mmol w/kg",
    "faster": "faster slower quicker",
    "or": "or more reverse",
    **{each: each for each in ", : % m mph bpm in on every for total each float tempo race cv i".split(" ")},  # noqa: SIM905
}
_WORDS = {spelling: word for word, spellings in _SPELLINGS.items() for spelling in spellings.split(" ")}
_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
FILLERS = frozenset({"a", "an", "the", "your", "of", "about", "around", "approx", "current", "~", "="})

_TOKEN = re.compile(
    r"""(?P<line>(?:^|\n)(?:\s*(?:[-–*•·]+|\d\d?[.)](?=\ )))?\s*)  # with any bullet or list number
      | (?P<clock>\d+(?::[0-5]\d){1,2}(?:\.\d)?(?!\d) | (?<!\w):\d\d(?!\d)
            | \d+(?:['’\u2032]|min|m)[0-5]\d(?!\d)(?:''|["”″]|s(?:ecs?)?\b)?
            | \d+\ ?(?:min|m)\ [0-5]?\d\ ?s(?:ecs?)?\b(?!\ *(?:r|off|jog|walk|easy|float)))
      | (?P<hours>\d+h[0-5]\d(?!\d)(?:min|m)? | \d\ ?(?:h|hrs?|hours?)\ [0-5]?\d\ ?min(?:ute)?s?\b)
      | \d+(?:st|nd|rd|th)\b
      | (?P<thousands>(?<![\d,])\d\d?,\d00(?![\d]|,\d))
      | (?P<fraction>(?:\d\ ?)?[¼½¾] | (?:(?:\d\ )?(?<![\d/])(?:1/[248]|3/4) | half(?:\ an?)? | quarter)
            (?=[ -]?(?:mi\b|mile|km?\b|hour)))
      | (?P<number>(?<![\d,])\d+,\d\d?(?=\ ?(?:k|mi\b|mile)) | \d+\.\d+ | (?<!\w)\.\d+ | \d+)
      | (?P<joiner>(?<=\S)-(?=[^\W\d]) | (?<=\b[rp])\. | (?<=rec)\. | (?<=approx)\. | \.(?=\ ?(?-i:[a-z]))
            | \*\*+)
      | (?P<hour>(?<=\d)(?<!z\d)(?<!\d\d)(?<!zone\ \d)\ ?hr\b(?!\W*(?:under|below|max|cap|<|\d{3})))
      | km/h | w/kg
      | lt[12]\b | heart[ -]rate | w/u\b | c/d\b | (?<!\d)w/ | \+/?- | -> | '' | ’’ | vo2(?:\ ?max)?
      | (?:warm|cool)[ -](?:up|down) | sweet[ -]spot | all[ -]out | half[ -]marathon
      | x(?=mile|km) | k(?=pace)
      | (?:six|max)(?![a-z]) | [^\W\d_]+?(?=x\ ?\d) | [^\W\d_]+(?:['’][a-z]+)? | \S""",
    re.VERBOSE | re.IGNORECASE,
)


class PlanError(NpcpError):
    """A plan whose characters [start, end) were not understood."""

    def __init__(self, message: str, start: int = 0, end: int = 0) -> None:
        super().__init__(message)
        self.start, self.end = start, end


class Token(NamedTuple):
    """A number, a word or a sign, at the characters [start, end) of `text`.

    The symbol is a key of `_SPELLINGS`, or "N" for a number under 100, "H" for a larger one, "T" for a time
    such as 3:55, "line" for a new line, "gap" for an empty one and "?" for any other word.
    """

    symbol: str
    value: float
    text: str
    start: int
    end: int

    @property
    def written(self) -> str:
        return self.text[self.start : self.end]


def tokenise(text: str) -> list[Token]:
    """The tokens of a text. A time's value is in seconds."""
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        word = re.sub(r"(?<=\w)[ -]", "", match[0].lower())
        if match.lastgroup == "joiner" or word in FILLERS:
            continue
        value = _NUMBERS.index(word) + 1 if word in _NUMBERS else 2 if word == "twice" else _value(match)
        if value is not None:
            symbol = "T" if match.lastgroup in ("clock", "hours") else "N" if value < 100 else "H"
        elif match.lastgroup == "line":
            symbol = "gap" if match[0].count("\n") > 1 else "line"
        else:
            symbol = "h" if match["hour"] else _WORDS.get(word, "?")
        tokens.append(Token(symbol, value or 0, text, *match.span()))
        tokens += [Token("x", 0, text, match.end(), match.end())] * (word == "twice")
    return tokens


def _value(match: re.Match[str]) -> float | None:
    """The number that a token stands for, or None for a word."""
    written = match[0].lower()
    if match.lastgroup in ("clock", "hours"):
        figures = reversed(re.findall(r"[\d.]+", written))
        return sum(float(each) * 60**at for at, each in enumerate(figures, int(match.lastgroup == "hours")))
    if match.lastgroup == "fraction":
        if written[0] in "hq":
            return 0.5 if written[0] == "h" else 0.25
        *whole, above, below = map(int, re.findall(r"\d", unicodedata.normalize("NFKC", written)))
        return sum(whole) + above / below
    if match.lastgroup in ("thousands", "number"):
        return float(written.replace(",", "" if match["thousands"] else "."))
    return None


def quote(tokens: Sequence[Token]) -> str:
    """The text from the first of some tokens to the last, on one line."""
    return " ".join(tokens[0].text[tokens[0].start : max(each.end for each in tokens)].split())


def refusal(tokens: Sequence[Token], advice: str) -> PlanError:
    """An error that points at some tokens, and says what to write instead."""
    written = quote(tokens)
    written = written if len(written) <= 40 else f"{written[:40]}…"
    end = max(each.end for each in tokens)
    return PlanError(f"“{written}” was not understood. {advice}", tokens[0].start, end)
