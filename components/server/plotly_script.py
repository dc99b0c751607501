"""Plotly's script, which is three quarters of a first visit's download.

Dash would have the browser run it before anything else, and would compress it again for each visitor.
"""

import gzip
from functools import cache

from dash import Dash
from flask import Response, request
from plotly.offline import get_plotlyjs, get_plotlyjs_version

_YEAR_S = 365 * 24 * 3600


def serve(app: Dash) -> str:
    """Gives the script's address, which names its version, so that a browser may keep it for good."""
    name = f"plotly-{get_plotlyjs_version()}.js"
    app.server.add_url_rule(app.config.routes_pathname_prefix + name, view_func=_respond)
    address: str = app.get_relative_path(f"/{name}")
    return address


@cache
def compressed() -> bytes:
    return gzip.compress(get_plotlyjs().encode(), compresslevel=6)


def _respond() -> Response:
    headers = {"Cache-Control": f"public, max-age={_YEAR_S}, immutable", "Vary": "Accept-Encoding"}
    if not request.accept_encodings["gzip"]:
        return Response(get_plotlyjs(), mimetype="text/javascript", headers=headers)
    return Response(compressed(), mimetype="text/javascript", headers=headers | {"Content-Encoding": "gzip"})
