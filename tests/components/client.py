"""The requests that the page sends, without a browser."""

import base64
import gzip
import json
from functools import cache
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

Json = dict[str, Any]


def envelope(name: str, body: object, *, names_build: bool = True) -> Json:
    """What Dash posts for `ask(name, body)`. Pages up to version 0.1.0 did not name the server's build."""
    asked = {"ticket": 1, "body": body} | ({"build": None} if names_build else {})
    return {
        "output": f"{name}-reply.data",
        "outputs": {"id": f"{name}-reply", "property": "data"},
        "inputs": [{"id": f"{name}-request", "property": "data", "value": asked}],
        "changedPropIds": [f"{name}-request.data"],
    }


def opened(name: str, answer: Json) -> Json:
    """The body of the reply inside Dash's response."""
    body: Json = answer["response"][f"{name}-reply"]["data"]["body"]
    return body


def upload(name: str, content: bytes) -> Json:
    return {"name": name, "contents": f"data:;base64,{base64.b64encode(content).decode()}"}


def ask(url: str, name: str, body: object) -> Json:
    """Ask a running server a question, and give the body of its reply."""
    return _post(url, name, envelope(name, body, names_build=_expects_build(url)))


@cache
def _expects_build(url: str) -> bool:
    """Whether the server takes a request that names a build. Version 0.1.0 refuses one."""
    try:
        _post(url, "open", envelope("open", {}))
    except HTTPError as refusal:
        refusal.close()
        return False
    return True


def _post(url: str, name: str, content: Json) -> Json:
    headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
    request = Request(f"{url}_dash-update-component", json.dumps(content).encode(), headers)
    with urlopen(request, timeout=120) as response:
        reply = response.read()
        return opened(name, json.loads(gzip.decompress(reply) if reply[:1] != b"{" else reply))
