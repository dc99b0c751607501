"""The requests that the page sends, without a browser."""

import base64
import gzip
import json
from typing import Any
from urllib.request import Request, urlopen

Json = dict[str, Any]


def envelope(name: str, body: object) -> Json:
    """What Dash posts for `ask(name, body)`."""
    return {
        "output": f"{name}-reply.data",
        "outputs": {"id": f"{name}-reply", "property": "data"},
        "inputs": [{"id": f"{name}-request", "property": "data", "value": {"ticket": 1, "body": body}}],
        "changedPropIds": [f"{name}-request.data"],
    }


def opened(name: str, answer: Json) -> Json:
    body: Json = answer["response"][f"{name}-reply"]["data"]["body"]
    return body


def upload(name: str, content: bytes) -> Json:
    return {"name": name, "contents": f"data:;base64,{base64.b64encode(content).decode()}"}


def ask(url: str, name: str, body: object) -> Json:
    headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
    request = Request(f"{url}_dash-update-component", json.dumps(envelope(name, body)).encode(), headers)
    with urlopen(request, timeout=120) as response:
        content = response.read()
        return opened(name, json.loads(gzip.decompress(content) if content[:1] != b"{" else content))
