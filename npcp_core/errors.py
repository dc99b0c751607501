"""The one exception whose message is meant for users."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Question:
    """Something about a file that only its owner can settle, such as the unit of a column."""

    key: str
    """Names the choice: a key of `read_activity`'s `choices`, and with `--` in front the command's flag."""
    prompt: str
    options: tuple[str, ...]
    assumed: str | None = None
    """The option in force, or None where reading cannot go on without an answer."""


class NpcpError(ValueError):
    """Bad input. The message names the cause and, where there is one, the remedy."""

    def __init__(self, message: str, questions: tuple[Question, ...] = ()) -> None:
        super().__init__(message)
        self.questions = questions
