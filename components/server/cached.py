"""Serves a script that is compressed once, and that browsers may cache for good."""

import gzip
import hashlib
from functools import cache

from dash import Dash
from flask import Response, request

_CACHE_FOR_GOOD = f"public, max-age={365 * 24 * 3600}, immutable"


def serve_script(app: Dash, name: str, source: str) -> str:
    """Add a script's route, and return its address, which has a digest of the source."""
    own_digest = hashlib.sha256(source.encode()).hexdigest()[:16]
    packed = gzipped(source)

    def respond(digest: str) -> Response:
        """Send the script, gzipped if the browser accepts that."""
        # During an update, a page from another version may ask. It must not cache this version's script.
        caching = _CACHE_FOR_GOOD if digest == own_digest else "no-cache"
        headers = {"Cache-Control": caching, "Vary": "Accept-Encoding"}
        if not request.accept_encodings["gzip"]:
            return Response(source, mimetype="text/javascript", headers=headers)
        return Response(packed, mimetype="text/javascript", headers=headers | {"Content-Encoding": "gzip"})

    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}{name}-<digest>.js", name, respond)
    address: str = app.get_relative_path(f"/{name}-{own_digest}.js")
    return address


@cache
def gzipped(source: str) -> bytes:
    """A script, gzipped."""
    return gzip.compress(source.encode(), compresslevel=6)
