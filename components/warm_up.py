"""Runs every kernel once, which compiles it or loads it from numba's cache."""

import gc

from npcp_core.activity.demos.catalogue import demo
from npcp_core.analysis.detection import detect
from npcp_core.changepoints.costs import split_costs
from npcp_core.changepoints.ranges import boundary_ranges
from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.methods import METHODS, run_method
from npcp_core.settings import Method
from npcp_core.teaching.pruning import prune

from .server import plotly_script


def warm_up() -> None:
    """Run each search once and compress Plotly's script, so that no user waits for either."""
    plotly_script.compressed()
    activity = demo("progression")
    for method in (Method(), Method(model="slope"), Method(by="pace"), Method(by="effort")):
        detect(activity, method)
    values = simulate(1, n=200).values
    split_costs(values)
    boundary_ranges(values, [100])
    prune(values, 10.0)
    for name in METHODS:
        run_method(name, values)
    # The imports' objects last as long as the server. Searching them for garbage takes as long as a request.
    gc.collect()
    gc.freeze()
