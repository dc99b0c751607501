"""A question from `assets/state/server.mjs` and its answer, carried by a pair of stores and a Dash callback.

Each request holds all that is needed to answer it, so any worker can, and a lost one can be sent again.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, get_type_hints

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from pydantic_core import to_jsonable_python
from typing_extensions import TypedDict

from npcp_core.errors import NpcpError, Question
from npcp_core.settings import Checked

from .guard import in_words

Answer = Callable[[Any], Mapping[str, object]]
"""A function of one `Checked` record, named `request`, that gives a TypedDict."""


class Refusal(TypedDict):
    error: str
    questions: tuple[Question, ...]
    """What the user could settle, for the request to succeed."""
    no_activity: bool
    """Whether it is a sound file of another kind, which among many is skipped without a word."""


class _Envelope(Checked):
    ticket: int
    body: dict[str, Any]


def stores(names: Iterable[str]) -> html.Div:
    return html.Div(
        [dcc.Store(f"{name}-{end}") for name in names for end in ("request", "reply")], hidden=True
    )


def serve(app: Dash, name: str, answer: Answer) -> None:
    """Answer `ask(name, body)`."""
    request_type: type[Checked] = get_type_hints(answer)["request"]

    @app.callback(
        Output(f"{name}-reply", "data"), Input(f"{name}-request", "data"), prevent_initial_call=True
    )
    def reply(data: object) -> dict[str, object]:
        envelope = _Envelope.parse(data)
        try:
            body = answer(request_type.parse(envelope.body))
        except Exception as error:  # noqa: BLE001 - the browser waits for an answer, whatever went wrong
            known = error if isinstance(error, NpcpError) else NpcpError("")
            body = Refusal(error=in_words(error), questions=known.questions, no_activity=known.no_activity)
        return {"ticket": envelope.ticket, "body": to_jsonable_python(body, inf_nan_mode="null")}

    app.clientside_callback(
        ClientsideFunction("server", "replied"), Input(f"{name}-reply", "data"), prevent_initial_call=True
    )
