"""The questions that reading a file can raise, and the user's answers to them."""

from collections.abc import Mapping, Sequence

from ..errors import NpcpError, Question
from .text import plain

CHOICES = {
    "member": 'the file to read from an archive that holds several, or "all"',
    "track": "the activity to read from a TCX or GPX file that holds several",
    "time-column": 'the column of times in a table, or "none" to number the rows',
    "heart-rate-column": 'the column of heart rates, or "none"',
    "speed-column": 'the column of speeds or paces, or "none"',
    "distance-column": 'the column of distances, or "none"',
    "elevation-column": 'the column of elevations, or "none"',
    "cadence-column": 'the column of cadences, or "none"',
    "power-column": 'the column of powers, or "none"',
    "series-column": "the column to segment in a table of dates, or one with no heart rate, speed or power",
    "date-order": 'for dates such as 03/04/2024 in a series, "day first" or "month first"',
    "time-unit": "seconds, milliseconds, minutes, hours or days; for times such as 12:30, m:ss or h:mm",
    "speed-unit": "m/s, km/h, mph, min/km, min/mi, s/km, s/mi, s/500m, s/100m, s/m, min/500m or min/100m",
    "distance-unit": "m, km, mi, yd or ft",
    "elevation-unit": "m or ft",
    "distance-source": "where to take a distance in doubt from: records, total, positions or speed",
    "gaps": "whether the athlete was moving or paused where the file has no records",
}


class Choices:
    """Settles each question by the user's answer or an assumption, and collects questions and warnings."""

    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._answers = dict(answers or {})
        self.questions: list[Question] = []
        self.warnings: list[str] = []
        for key in self._answers.keys() - CHOICES.keys():
            raise NpcpError(f'There is no choice "{plain(str(key))}". The choices are: {", ".join(CHOICES)}.')

    def is_answered(self, key: str) -> bool:
        """Whether the user has answered the question with this key."""
        return key in self._answers

    def given(self, key: str) -> str | None:
        """The user's answer in lower case, without checking it or recording the question."""
        return str(self._answers[key]).strip().casefold() if key in self._answers else None

    def answer(self, key: str, prompt: str, options: Sequence[str]) -> str | None:
        """The option that the user chose, or None if they gave no answer. The question is recorded."""
        if key not in self._answers:
            return None
        given = str(self._answers[key])
        matches = [each for each in options if each.casefold() == given.strip().casefold()]
        if not matches:
            question = Question(key, prompt, tuple(options))
            raise NpcpError(f'"{plain(given)}" is not a choice of {key} for this file.', (question,))
        chosen = given if given in matches else matches[0]
        return self.assume(key, prompt, options, chosen)

    def assume(self, key: str, prompt: str, options: Sequence[str], assumed: str, warning: str = "") -> str:
        """Go on with an assumed option, and record the question so that the user can overrule it."""
        self.questions[:] = [each for each in self.questions if each.key != key]
        self.questions.append(Question(key, prompt, tuple(options), assumed))
        if warning:
            self.warnings.append(warning)
        return assumed

    def require(self, key: str, prompt: str, options: Sequence[str], problem: str) -> str:
        """The option that the user chose. Without an answer, the file is refused with `problem`."""
        chosen = self.answer(key, prompt, options)
        if chosen is None:
            raise NpcpError(problem, (Question(key, prompt, tuple(options)),))
        return chosen


def distinct(labels: Sequence[str]) -> list[str]:
    """The labels as plain text to offer as options, numbered where they would repeat."""
    seen: dict[str, None] = {}
    for number, label in enumerate(labels, 1):
        option = plain(label)
        while option in seen:
            option += f" ({number})"
        seen[option] = None
    return list(seen)
