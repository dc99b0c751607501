"""How the page's scripts and styles reach the browser."""

import mimetypes
from pathlib import Path

from dash import Dash

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed package holds its assets; in a checkout they lie beside it.
FOLDER = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
UNLINKED = r"^(?!main\.mjs$).*\.mjs$"
"""Dash links only the entry. It would link a module under another address than imports use, to run twice."""

_PLOTLY = {"namespace": "plotly", "relative_package_path": "package_data/plotly.min.js"}
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# Modules have run by this event, so Dash finds their clientside functions in place.
_START = """addEventListener("DOMContentLoaded", () => new DashRenderer({
  callback_resolved: (callback, result) => dash_clientside.server.settled(callback, result),
}));"""


def link(app: Dash) -> None:
    # Python takes these from the registry on Windows, where some call a script plain text.
    for suffix, media_type in _TYPES.items():
        mimetypes.add_type(media_type, suffix)
    modules = (path.relative_to(FOLDER).as_posix() for path in sorted(FOLDER.glob("*/*.mjs")))
    links = [
        f'<link rel="icon" type="image/svg+xml" href="{app.get_asset_url("icon.svg")}">',
        # Or the browser would learn of each module only on reading the one that imports it.
        *(f'<link rel="modulepreload" href="{app.get_asset_url(path)}">' for path in modules),
    ]
    page = app.index_string.replace("<html>", '<html lang="en-GB">')
    app.index_string = page.replace("{%favicon%}", "".join(links))
    app.scripts.append_script(_PLOTLY)
    app.renderer = _START
