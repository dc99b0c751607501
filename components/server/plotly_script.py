"""Serves Plotly's script, which is three quarters of a first visit's download.

Left to Dash, the script would run before anything else, and would be compressed again for each visitor.
"""

import re
from functools import cache

from dash import Dash
from plotly.offline import get_plotlyjs

from .cached import gzipped, serve_script

_COMPILE_HINT = "//# allFunctionsCalledOnLoad\n"
"""V8's explicit compile hint. Chrome then compiles the whole script on another thread while it downloads.
That takes a third off the time for which the script blocks the page. Other browsers see a comment."""
_TRACE_TYPES = re.compile(r"(\.register\(\[[\w$]+\(\))(?:,[\w$]+\(\)){30,}(?=\]\))")
"""The call with which the script ends. It starts and registers each type of trace but scatter, bars first."""


def serve(app: Dash) -> str:
    """Add the script's route and return its address."""
    return serve_script(app, "plotly", source())


@cache
def source() -> str:
    """Plotly's script, which starts only scatter and bar traces, since the page draws no others.

    Starting the maps, the 3D plots and the rest is most of the time for which the script blocks the page. A
    release of Plotly in which that call is not found is served whole.
    """
    return _COMPILE_HINT + _TRACE_TYPES.sub(r"\1", get_plotlyjs())


def compressed() -> bytes:
    """The script, gzipped, for an exported page to contain."""
    return gzipped(source())
