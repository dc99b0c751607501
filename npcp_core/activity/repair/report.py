"""What the repairs have to tell the user, and to ask."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..choices import Choices


@dataclass
class Report:
    choices: Choices
    notes: list[str] = field(default_factory=list)

    def say(self, note: str) -> None:
        self.notes.append(note)

    def ask(self, key: str, prompt: str, options: Sequence[str], assumed: str) -> str | None:
        """The user's answer. Until there is one, the question is put, with what is assumed meanwhile."""
        answer = self.choices.answer(key, prompt, options)
        if answer is None:
            self.choices.assume(key, prompt, options, assumed)
        return answer


def length(metres: float) -> str:
    return f"{metres:,.0f} m" if round(metres) < 1000 else f"{metres / 1000:,.2f} km"
