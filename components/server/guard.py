"""The server's edge: size limits, security headers, and errors turned into words."""

import logging
import traceback

from dash import Dash
from flask import Response, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge, UnsupportedMediaType

from npcp_core.activity.limits import MAX_UPLOAD_BYTES
from npcp_core.errors import NpcpError
from npcp_core.saved.document import MAX_JSON_VALUES, json_is_too_large

# A file travels as base64, and the rest of the request needs a little room.
_MAX_REQUEST_BYTES = MAX_UPLOAD_BYTES * 4 // 3 + 1_000_000
_HEADERS = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_log = logging.getLogger(__name__)


def protect(app: Dash) -> None:
    """Add the size limits, the security headers and the error handler.

    Call it last, since the content security policy lists the app's inline scripts.
    """
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; "
        # Plotly and Dash write their styles into the page.
        "style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )

    def add_headers(response: Response) -> Response:
        """Add the security headers to a response, and forbid caching the reply to a POST."""
        response.headers.update({**_HEADERS, "Content-Security-Policy": policy})
        if request.method == "POST":
            response.headers["Cache-Control"] = "no-store"
        return response

    app.server.config["MAX_CONTENT_LENGTH"] = _MAX_REQUEST_BYTES
    app.server.before_request(_refuse_compressed)
    app.server.before_request(_refuse_too_many_values)
    app.server.after_request(add_headers)
    app.server.register_error_handler(Exception, _refuse_request)


def in_words(error: Exception) -> str:
    """The message that the user gets for an error. Any but an NpcpError is our fault, and is logged."""
    if isinstance(error, NpcpError):
        return str(error)
    # An exception's message can quote the data that caused it, so only its type and place are logged.
    _log.error("%s\n%s", type(error).__name__, "".join(traceback.format_tb(error.__traceback__)))
    return "npcp could not do that, through a fault of its own. Your analysis is unchanged."


def _refuse_compressed() -> None:
    """Refuse a request that has a Content-Encoding, with status 415."""
    # The page never compresses a request, and one that is could unpack to more than the limit.
    if request.headers.get("Content-Encoding"):
        raise UnsupportedMediaType


def _refuse_too_many_values() -> Response | None:
    """Refuse a request whose JSON would take too much memory to parse, before Flask parses it."""
    if not json_is_too_large(request.get_data()):
        return None
    text = f"The request is too large: the limit is {MAX_JSON_VALUES:,} values."
    return Response(text, 413, mimetype="text/plain")


def _refuse_request(error: Exception) -> Response:
    """Answer a request that raised an error with a line of plain text, never a traceback."""
    if isinstance(error, RequestEntityTooLarge):
        status, text = 413, f"The request is too large: the limit is {MAX_UPLOAD_BYTES // 2**20} MB a file."
    elif isinstance(error, HTTPException):
        status, text = error.code or 400, error.name
    elif request.method == "POST":
        # Callbacks answer for themselves, so this is Dash tripping over an envelope that it did not write.
        status, text = 400, "The request is not one that the page sends."
    else:
        status, text = 500, in_words(error)
    return Response(text, status, mimetype="text/plain")
