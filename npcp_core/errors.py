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
    """Bad input. The message names the cause and, where there is one, the remedy.

    `no_activity` is true of a sound file of another kind, such as a photo, a route or a day's step counts.
    Whoever reads a whole archive skips those quietly, and reports the rest.
    """

    def __init__(
        self, message: str, questions: tuple[Question, ...] = (), *, no_activity: bool = False
    ) -> None:
        super().__init__(message)
        self.questions = questions
        self.no_activity = no_activity
