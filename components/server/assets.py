"""How the page's scripts and styles reach the browser."""

import hashlib
import mimetypes
import posixpath
import re
from pathlib import Path

from dash import Dash
from flask import Response, request, send_from_directory

from . import plotly_script

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed package holds its assets; in a checkout they lie beside it.
FOLDER = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
UNLINKED = r".*\.(m?js|css)$"
"""The files that Dash must not link by itself, since `link` does."""

IMPORT = re.compile(r'(?<= from ")\.[^"]*\.mjs(?=";$)', re.MULTILINE)
"""The path in an import statement."""

_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# Modules have run by DOMContentLoaded, so Dash finds their clientside functions in place.
_START = """addEventListener("DOMContentLoaded", function () {
  if (checkBrowser()) new DashRenderer({
    callback_resolved: function (callback, result) { dash_clientside.server.settled(callback, result); }
  });
});"""
_NO_SCRIPTS = '<noscript><p class="too-old">npcp needs JavaScript. Allow it for this page.</p></noscript>'


def browser_check() -> str:
    """The classic script that defines `checkBrowser()`, to be inlined in a page."""
    return (FOLDER / "old-browser.js").read_text(encoding="utf-8")


def imported_modules(entry: str) -> list[str]:
    """The paths, within the assets folder, of a module and of all that it imports other than on demand."""
    found = [entry]
    for module in found:
        for target in IMPORT.findall((FOLDER / module).read_text(encoding="utf-8")):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(module), target))
            if path not in found:
                found.append(path)
    return found


def styles() -> str:
    """All of the page's style sheets, in the order of their names."""
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sorted((FOLDER / "styles").glob("*.css")))


def _respond_with_styles() -> Response:
    """Respond with all the style sheets as one, or with 304 if the browser's copy is current."""
    response = Response(styles(), mimetype="text/css", headers={"Cache-Control": "no-cache"})
    response.add_etag()
    response.make_conditional(request)
    return response


def _serve_modules(app: Dash) -> str:
    """Add the route of the modules, and return the address of their folder.

    The address holds a digest of all the modules, so a browser may cache them for good, and a return visit
    asks for none. After a module is edited, the server must be restarted for that to change.
    """
    contents = b"".join(path.read_bytes() for path in sorted(FOLDER.rglob("*.mjs"), key=Path.as_posix))
    own_digest = hashlib.sha256(contents).hexdigest()[:16]

    def respond(digest: str, path: str) -> Response:
        """Send a module, which may be cached for good only if the address has the current digest."""
        response = send_from_directory(FOLDER, path)
        # During an update, a page from another version may ask. It must not cache this version's module.
        response.headers["Cache-Control"] = (
            plotly_script.CACHE_FOR_GOOD if digest == own_digest else "no-cache"
        )
        return response

    prefix = app.config.routes_pathname_prefix
    app.server.add_url_rule(f"{prefix}modules-<digest>/<path:path>", "modules", respond)
    address: str = app.get_relative_path(f"/modules-{own_digest}/")
    return address


def link(app: Dash) -> None:
    """Make the app's page load the icon, the styles, the modules and Plotly's script."""
    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}styles.css", view_func=_respond_with_styles)
    # On Windows, Python takes media types from the registry, which may give a script as plain text.
    for suffix, media_type in _TYPES.items():
        mimetypes.add_type(media_type, suffix)
    head = [
        f'<link rel="icon" type="image/svg+xml" href="{app.get_asset_url("icon.svg")}">',
        f'<link rel="stylesheet" href="{app.get_relative_path("/styles.css")}">',
        f'<link rel="preload" as="script" fetchpriority="low" data-plotly href="{plotly_script.serve(app)}">',
    ]
    # Without the links the browser would find each module only on reading the one that imports it. They
    # follow Dash's scripts, so that those run while the modules arrive.
    folder = _serve_modules(app)
    entry, *imported = imported_modules("main.mjs")
    modules = [f'<script type="module" src="{folder}{entry}"></script>']
    modules += [f'<link rel="modulepreload" href="{folder}{path}">' for path in imported]
    app.index_string = (
        app.index_string.replace("<html>", '<html lang="en-GB">')
        .replace("{%favicon%}", "".join(head))
        .replace("<body>", f"<body>{_NO_SCRIPTS}")
        .replace("{%renderer%}", "{%renderer%}" + "".join(modules))
    )
    app.renderer = browser_check() + _START
