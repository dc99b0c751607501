"""Serves Plotly's script, which is three quarters of a first visit's download.

Left to Dash, the script would run before anything else, and would be compressed again for each visitor.
"""

from functools import cache

from dash import Dash
from plotly.offline import get_plotlyjs

from .cached import gzipped, serve_script

_COMPILE_HINT = "//# allFunctionsCalledOnLoad\n"
"""V8's explicit compile hint. Chrome then compiles the whole script on another thread while it downloads.
That takes a third off the time for which the script blocks the page. Other browsers see a comment."""


def serve(app: Dash) -> str:
    """Add the script's route and return its address."""
    return serve_script(app, "plotly", source())


@cache
def source() -> str:
    """Plotly's script, with the compile hint at its start."""
    script: str = get_plotlyjs()
    return _COMPILE_HINT + script


def compressed() -> bytes:
    """The script, gzipped, for an exported page to contain."""
    return gzipped(source())
