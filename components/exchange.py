"""A question from `assets/base/server.js` and its answer, carried by a pair of stores.

Each request holds all that is needed to answer it, so any worker can, and a lost one can be sent again.
"""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeVar

from dash import ClientsideFunction, Dash, Input, Output, dcc, html

from npcp_core.errors import NpcpError
from npcp_core.settings import Checked

from .guard import in_words

Json = dict[str, Any]
Request = TypeVar("Request", bound=Checked)


class _Envelope(Checked):
    ticket: int
    body: Json


def stores(name: str) -> html.Div:
    return html.Div([dcc.Store(f"{name}-request"), dcc.Store(f"{name}-reply")], hidden=True)


def serve(app: Dash, name: str, request_type: type[Request], answer: Callable[[Request], Json]) -> None:
    """Answer `Server.ask(name, body)`."""

    @app.callback(
        Output(f"{name}-reply", "data"), Input(f"{name}-request", "data"), prevent_initial_call=True
    )
    def reply(data: object) -> Json:
        envelope = _Envelope.parse(data)
        try:
            body = answer(request_type.parse(envelope.body))
        except Exception as error:  # noqa: BLE001 - the browser waits for an answer, whatever went wrong
            questions = error.questions if isinstance(error, NpcpError) else ()
            body = {"error": in_words(error), "questions": [asdict(each) for each in questions]}
        return {"ticket": envelope.ticket, "body": body}

    app.clientside_callback(
        ClientsideFunction("server", "replied"), Input(f"{name}-reply", "data"), prevent_initial_call=True
    )
