"""Activities made of flat steps, and analyses with a given path, whose figures can be worked out on paper."""

import math

import numpy as np

from npcp_core.activity.model import Activity
from npcp_core.analysis import Analysis
from npcp_core.analysis.detection import Detection
from npcp_core.changepoints.results import Elbow, PathSegmentation, PenaltyPath
from npcp_core.settings import Athlete, Method


def stepped(seconds, *, grade=None, pause=None, **fields):
    """A run in steps of so many `seconds`. A list gives a channel's level in each step.

    Distance follows from speed, and elevation from `grade`. `pause` is (before which sample, seconds).
    """
    time_s = np.arange(sum(seconds))
    if pause:
        time_s[pause[0] :] += pause[1]
    for name, levels in fields.items():
        if isinstance(levels, list):
            fields[name] = np.repeat(np.array(levels, dtype=float), seconds)
    if "speed_m_s" in fields:
        ground = np.nan_to_num(fields["speed_m_s"])
        fields["distance_m"] = (np.cumsum(ground) - ground).round(2)
        if grade is not None:
            rise = ground * np.repeat(grade, seconds)
            fields["elevation_m"] = (100 + np.cumsum(rise) - rise).round(2)
    return Activity(**{"name": "Steps", "sport": "running", **fields}, time_s=time_s)


def with_path(activity, *path, signal="heart-rate", cost="nonparametric", **athlete):
    """An analysis with these changepoints, coarsest first. Each holds for a tenfold range of penalties.

    The last is the suggested one, and a segmentation with no change comes before them all.
    """
    path = [(), *path]
    limits = [math.inf, *(10.0**power for power in reversed(range(len(path))))]
    segmentations = tuple(
        PathSegmentation(tuple(changepoints), 1000.0 - index, limits[index + 1], limits[index])
        for index, changepoints in enumerate(path)
    )
    elbow = Elbow(*[len(path[-1])] * 3)
    detection = Detection(
        signal=signal,
        cost=cost,
        quantiles=20 if cost == "nonparametric" else None,
        min_segment_s=1,
        step_s=1,
        path=PenaltyPath(segmentations, elbow),
        warnings=(),
    )
    return Analysis(activity, Method(), Athlete(**athlete), detection)


def hill_run(**fields):
    """Five minutes each of easy flat, a 6% climb and fast flat, analysed with a maximum of 200 bpm."""
    channels = {"heart_rate": [130, 165, 185], "speed_m_s": [2.5, 2.5, 4], "grade": [0, 0.06, 0]}
    activity = stepped([300, 300, 301], **channels | fields)
    return with_path(activity, [300], [300, 600], max_heart_rate=200)


def doubtful_run(**fields):
    """A step of 30 bpm at 10:00, one of 1 bpm in noise at 20:00, and an even rise from 30:00 to 50:00."""
    noise = np.random.default_rng(0).normal(0, 4, 3000)
    heart_rate = np.concatenate([np.repeat([100, 130, 131], 600), np.linspace(150, 180, 1200)]) + noise
    return with_path(stepped([3000], heart_rate=heart_rate.round(), **fields), [600, 1200, 1800, 2400])
