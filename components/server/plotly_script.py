"""Serves Plotly's script, which is three quarters of a first visit's download.

Left to Dash, the script would run before anything else, and would be compressed again for each visitor.
"""

import gzip
from functools import cache

from dash import Dash
from flask import Response, request
from plotly.offline import get_plotlyjs, get_plotlyjs_version

CACHE_FOR_GOOD = f"public, max-age={365 * 24 * 3600}, immutable"
_COMPILE_HINT = "//# allFunctionsCalledOnLoad\n"
"""V8's explicit compile hint. Chrome then compiles the whole script on another thread while it downloads.
That takes a third off the time for which the script blocks the page. Other browsers see a comment."""


def serve(app: Dash) -> str:
    """Add the script's route and return its address. That names the version, so browsers may cache it."""
    _compressed_with_hint()  # The first visitor should not wait for it.
    name = f"plotly-{get_plotlyjs_version()}.js"
    app.server.add_url_rule(app.config.routes_pathname_prefix + name, view_func=_respond)
    address: str = app.get_relative_path(f"/{name}")
    return address


@cache
def compressed() -> bytes:
    """Plotly's script as it ships, gzipped, for an exported page to hold."""
    return gzip.compress(get_plotlyjs().encode(), compresslevel=6)


@cache
def _compressed_with_hint() -> bytes:
    """Plotly's script, gzipped, with the compile hint for the browser at its start."""
    return gzip.compress((_COMPILE_HINT + get_plotlyjs()).encode(), compresslevel=6)


def _respond() -> Response:
    """Respond with Plotly's script, gzipped if the browser accepts that."""
    headers = {"Cache-Control": CACHE_FOR_GOOD, "Vary": "Accept-Encoding"}
    if not request.accept_encodings["gzip"]:
        return Response(get_plotlyjs(), mimetype="text/javascript", headers=headers)
    headers["Content-Encoding"] = "gzip"
    return Response(_compressed_with_hint(), mimetype="text/javascript", headers=headers)
