"""How the page's scripts and styles reach the browser."""

import mimetypes
from pathlib import Path

from dash import Dash
from flask import Response, request

from . import modules, plotly_script
from .cached import serve_script

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed package holds its assets; in a checkout they lie beside it.
FOLDER = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
UNLINKED = r".*\.(m?js|css)$"
"""The files that Dash must not link by itself, since `link` does."""

_TYPES = {".js": "text/javascript", ".svg": "image/svg+xml", ".webmanifest": "application/manifest+json"}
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


def styles() -> str:
    """All of the page's style sheets, in the order of their names."""
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sorted((FOLDER / "styles").glob("*.css")))


def _respond_with_styles() -> Response:
    """Respond with all the style sheets as one, or with 304 if the browser's copy is current."""
    response = Response(styles(), mimetype="text/css", headers={"Cache-Control": "no-cache"})
    response.add_etag()
    response.make_conditional(request)
    return response


def link(app: Dash) -> None:
    """Make the app's page load the icons, the manifest, the styles, the modules and Plotly's script."""
    app.server.add_url_rule(f"{app.config.routes_pathname_prefix}styles.css", view_func=_respond_with_styles)
    # On Windows, Python takes media types from the registry, which may give a script as plain text.
    for suffix, media_type in _TYPES.items():
        mimetypes.add_type(media_type, suffix)
    manifest = app.get_asset_url("manifest.webmanifest")
    head = [
        f'<link rel="icon" type="image/svg+xml" href="{app.get_asset_url("icon.svg")}">',
        f'<link rel="apple-touch-icon" href="{app.get_asset_url("icon-192.png")}">',
        # Without credentials, a proxy that asks for a sign-in would refuse the manifest.
        f'<link rel="manifest" crossorigin="use-credentials" href="{manifest}">',
        f'<link rel="stylesheet" href="{app.get_relative_path("/styles.css")}">',
        f'<link rel="preload" as="script" fetchpriority="low" data-plotly href="{plotly_script.serve(app)}">',
    ]
    script = serve_script(app, "npcp", modules.joined(FOLDER, "main.mjs") + 'loadModule("main.mjs");')
    app.index_string = (
        app.index_string.replace("<html>", '<html lang="en-GB">')
        .replace("{%favicon%}", "".join(head))
        .replace("<body>", f"<body>{_NO_SCRIPTS}")
        .replace("{%renderer%}", "{%renderer%}" + f'<script type="module" src="{script}"></script>')
    )
    app.renderer = browser_check() + _START
