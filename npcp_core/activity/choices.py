"""The doubts that a file can leave, and the user's answers to them."""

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
    "series-column": "the column to segment in a table that has no heart rate, speed or power",
    "time-unit": "seconds, milliseconds, minutes, hours or days; for times such as 12:30, m:ss or h:mm",
    "speed-unit": "m/s, km/h, mph, min/km, min/mi, s/km, s/mi, s/500m, s/100m, s/m, min/500m or min/100m",
    "distance-unit": "m, km, mi, yd or ft",
    "elevation-unit": "m or ft",
    "distance-source": "where to take a distance in doubt from: records, total, positions or speed",
    "gaps": "whether the athlete was moving or paused where the file has no records",
}


class Choices:
    """Settles each doubt by the user's answer or an assumption, and keeps what the user should be told."""

    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._answers = dict(answers or {})
        self.questions: list[Question] = []
        self.warnings: list[str] = []
        for key in self._answers.keys() - CHOICES.keys():
            raise NpcpError(f'There is no choice "{plain(str(key))}". The choices are: {", ".join(CHOICES)}.')

    def is_answered(self, key: str) -> bool:
        return key in self._answers

    def answer(self, key: str, prompt: str, options: Sequence[str]) -> str | None:
        """The option that the user chose, if they did."""
        if key not in self._answers:
            return None
        given = str(self._answers[key])
        matches = [each for each in options if each.casefold() == given.strip().casefold()]
        if not matches:
            question = Question(key, prompt, tuple(options))
            raise NpcpError(f'"{plain(given)}" is not a choice of {key} for this file.', (question,))
        chosen = given if given in matches else matches[0]
        self.questions.append(Question(key, prompt, tuple(options), chosen))
        return chosen

    def assume(self, key: str, prompt: str, options: Sequence[str], assumed: str, warning: str = "") -> str:
        self.questions.append(Question(key, prompt, tuple(options), assumed))
        if warning:
            self.warnings.append(warning)
        return assumed

    def require(self, key: str, prompt: str, options: Sequence[str], problem: str) -> str:
        """The user's answer, without which reading cannot go on."""
        chosen = self.answer(key, prompt, options)
        if chosen is None:
            raise NpcpError(problem, (Question(key, prompt, tuple(options)),))
        return chosen


def distinct(labels: Sequence[str]) -> list[str]:
    """Labels to offer as options: plain, and numbered where they would repeat."""
    seen: dict[str, None] = {}
    for number, label in enumerate(labels, 1):
        option = plain(label)
        while option in seen:
            option += f" ({number})"
        seen[option] = None
    return list(seen)
