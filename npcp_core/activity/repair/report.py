"""Collects the notes and the questions that the repairs have for the user."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..choices import Choices


@dataclass
class Report:
    choices: Choices
    notes: list[str] = field(default_factory=list)

    def say(self, note: str) -> None:
        """Add a note for the user."""
        self.notes.append(note)

    def ask(self, key: str, prompt: str, options: Sequence[str], assumed: str) -> str | None:
        """The user's answer to a question, or None after recording the question and what was assumed."""
        answer = self.choices.answer(key, prompt, options)
        if answer is None:
            self.choices.assume(key, prompt, options, assumed)
        return answer


def length(metres: float) -> str:
    """A distance in words for a note, such as "850 m" or "1.02 km"."""
    return f"{metres:,.0f} m" if round(metres) < 1000 else f"{metres / 1000:,.2f} km"
