"""A request for each picture of the lesson."""

import numpy as np


def scenes_of(values):
    """Those that can show a speaker's own series."""
    series = {"channel": "series", "values": [float(each) for each in values]}
    return [
        {"step": "cost", "series": series, "share": None, "quantiles": 1},
        {"step": "cost", "series": series, "share": 1, "quantiles": 40},
        {"step": "pruning", "series": series, "share": 0, "rule": False},
        {"step": "pruning", "series": series, "share": 1, "rule": True},
        {"step": "methods", "series": series, "model": 1, "noise": "normal", "seed": 0},
        *({"step": "crops", "series": series, "run": run} for run in (1, 2, 3, None)),
    ]


SCENES = [
    *scenes_of(np.random.default_rng(0).normal(np.repeat([0, 3, 1], 40))),
    {"step": "cost", "share": 0.5, "quantiles": 22},
    {"step": "work", "spacing": 30},
    {"step": "evidence", "model": 3, "noise": "t3", "scores": []},
    {"step": "thresholds", "n": 500, "scores": []},
]
