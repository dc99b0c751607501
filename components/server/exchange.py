"""A question from `assets/requests/server.mjs` and its answer, carried by two stores and a Dash callback.

Each request holds all that is needed to answer it, so any worker can, and a lost one can be sent again.
"""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, get_type_hints

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from pydantic_core import to_jsonable_python
from typing_extensions import TypedDict

import npcp_core
from npcp_core.errors import NpcpError, Question
from npcp_core.settings import Checked

from . import assets
from .guard import in_words

Answer = Callable[[Any], Mapping[str, object]]
"""A function of one `Checked` record, named `request`, that gives a TypedDict."""

_RELOAD = (
    "npcp has been updated, so your last step was not applied. "
    "Reload this page to go on: your earlier work stays as it is."
)


class Refusal(TypedDict):
    error: str
    questions: tuple[Question, ...]
    """What the user could settle, for the request to succeed."""
    no_activity: bool
    """Whether it is a sound file of another kind, which among many is skipped without a word."""


class _Envelope(Checked):
    ticket: int
    build: str | None = ""
    """The `build()` that first answered the page, or None before any has. Version 0.1.0 sends no such key."""
    body: dict[str, Any]


@cache
def build() -> str:
    """A digest of the server's and the page's source, which is the same on every replica of one release."""
    digest = hashlib.sha256()
    sources = {
        Path(npcp_core.__file__).parent: "*.py",
        Path(__file__).parents[1]: "*.py",
        assets.FOLDER: "*.mjs",
    }
    for folder, pattern in sources.items():
        for path in sorted(folder.rglob(pattern), key=Path.as_posix):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def stores(names: Iterable[str]) -> html.Div:
    """The stores that carry the requests and the replies of these questions."""
    return html.Div(
        [dcc.Store(f"{name}-{end}") for name in names for end in ("request", "reply")], hidden=True
    )


def serve(app: Dash, name: str, answer: Answer) -> None:
    """Register the callbacks that answer the scripts' `ask(name, body)`."""
    request_type: type[Checked] = get_type_hints(answer)["request"]
    # Taken now, since an upgrade may replace the files under a server that is running.
    own_build = build()

    def answer_or_refuse(envelope: _Envelope) -> Mapping[str, object]:
        """Answer a request, or return its error in words. A page of another build is told to reload."""
        if envelope.build not in (None, own_build):
            # With no `no_activity`, a page that is adding many files stops at the first.
            return {"error": _RELOAD, "questions": ()}
        try:
            return answer(request_type.parse(envelope.body))
        except Exception as error:  # noqa: BLE001 - the browser waits for an answer, whatever went wrong
            known = error if isinstance(error, NpcpError) else NpcpError("")
            return Refusal(error=in_words(error), questions=known.questions, no_activity=known.no_activity)

    @app.callback(
        Output(f"{name}-reply", "data"), Input(f"{name}-request", "data"), prevent_initial_call=True
    )
    def reply(data: object) -> dict[str, object]:
        """Answer the request in the store, and return the reply with its ticket and the server's build."""
        envelope = _Envelope.parse(data)
        body = to_jsonable_python(answer_or_refuse(envelope), inf_nan_mode="null")
        return {"ticket": envelope.ticket, "build": own_build, "body": body}

    app.clientside_callback(
        ClientsideFunction("server", "replied"), Input(f"{name}-reply", "data"), prevent_initial_call=True
    )
