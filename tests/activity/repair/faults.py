"""Simulated outings, the faults that devices put in them, and their files in each format."""

from dataclasses import replace
from functools import cache

import numpy as np

from npcp_core.activity.demos.simulator import simulate_run
from npcp_core.activity.model import CHANNEL_DECIMALS
from npcp_core.activity.read import read_activity
from npcp_core.training.terrain import measure_terrain
from tests.activity.builders import csv_bytes, fit_bytes, gpx_bytes, small_run, tcx_bytes

FORMATS = ("fit", "tcx", "gpx", "csv")
DEGREE_M = 111_195


@cache
def outing(sport="running", step=1, seed=0):
    """Twenty minutes over a 60 m hill, 600 m up, with a record every `step` seconds."""
    run = simulate_run(
        [(400, 2.8), (400, 3.6), (400, 3.0)], hills=[(0, 600), (1800, 660), (3800, 610)], seed=seed
    )
    scale = {"running": 1, "cycling": 2.8, "alpine_skiing": 2.8, "hiking": 0.4, "rowing": 1.2}[sport]
    scaled = replace(
        run,
        sport=sport,
        laps_s=(),
        cadence=None,
        speed_m_s=run.speed_m_s * scale,
        distance_m=run.distance_m * scale,
        latitude=1 + (run.latitude - 1) * scale,
        longitude=1 + (run.longitude - 1) * scale,
    )
    return kept(scaled, scaled.time_s % step == 0)


def at_speed(speed, **fields):
    speed = np.broadcast_to(speed, 1201).astype(float)
    bare = {"latitude": None, "longitude": None, "cadence": None, "power_w": None, "elevation_m": None}
    return small_run(
        1200, name="Morning", speed_m_s=speed, distance_m=np.cumsum(speed) - speed, **bare | fields
    )


def kept(activity, rows):
    channels = {name: getattr(activity, name) for name in ("time_s", *CHANNEL_DECIMALS)}
    return replace(activity, **{name: each[rows] for name, each in channels.items() if each is not None})


def positions_only(activity):
    return replace(activity, distance_m=None, speed_m_s=None)


def read_as(form, activity, breaks=(), choices=None, timer_s=1200):
    """A table has no way to mark a break."""
    data = {
        "fit": lambda: fit_bytes(activity, breaks=breaks, total_timer_time=timer_s),
        "tcx": lambda: tcx_bytes(activity, breaks=breaks),
        "gpx": lambda: gpx_bytes(activity, breaks=breaks, motion=True),
        "csv": lambda: csv_bytes(activity),
    }[form]()
    return read_activity(data, choices=choices)


def notes(activity):
    return [each for each in activity.warnings if not each.startswith("Read the column")]


def climb_m(activity):
    return float(np.nansum(measure_terrain(activity).climb_m))


def during(activity, start_s, end_s):
    return (activity.time_s >= start_s) & (activity.time_s < end_s)


def with_tram(activity, at_s, seconds, metres, *, by_row=False):
    """The recording stops before `at_s`, and goes on `seconds` later and `metres` further north."""
    after = (np.arange(len(activity)) if by_row else activity.time_s) >= at_s
    return replace(
        activity,
        time_s=activity.time_s + seconds * after,
        latitude=activity.latitude + metres / DEGREE_M * after,
        distance_m=None if activity.distance_m is None else activity.distance_m + metres * after,
    )


def with_gap(activity, start_s, seconds):
    return kept(activity, ~during(activity, start_s + 1, start_s + seconds))


def with_wild_fixes(activity, rows, metres):
    longitude = activity.longitude.copy()
    longitude[rows] += np.asarray(metres) / DEGREE_M
    return replace(activity, longitude=longitude)


def with_jitter(activity, seconds, random):
    wobble = random.integers(-seconds, seconds + 1, len(activity))
    wobble[[0, -1]] = 0
    return replace(activity, time_s=(activity.time_s + wobble).clip(0, activity.time_s[-1]))


def with_distance_per_step(activity):
    return replace(activity, distance_m=np.diff(activity.distance_m, prepend=0).round(2))


def with_speed_times(activity, factor):
    return replace(activity, speed_m_s=(activity.speed_m_s * factor).round(3))


def with_elevation(activity, start_s, end_s, *, by=None):
    """Out `by` so many metres for a while, or else at 0."""
    wrong = 0 if by is None else activity.elevation_m + by
    return replace(
        activity, elevation_m=np.where(during(activity, start_s, end_s), wrong, activity.elevation_m)
    )


def with_heart_rate(activity, rows, bpm):
    return replace(activity, heart_rate=np.where(rows, bpm, activity.heart_rate))


def with_frozen_heart_rate(activity, start_s, end_s):
    held = activity.heart_rate[np.searchsorted(activity.time_s, start_s)]
    return with_heart_rate(activity, during(activity, start_s, end_s), held)


def with_standstill(activity, at_s, seconds):
    """The athlete stands for `seconds` at `at_s`, and the records go on at their usual step."""
    step, at = int(activity.time_s[1]), np.searchsorted(activity.time_s, at_s)
    rows = np.insert(np.arange(len(activity)), at, np.full(seconds // step, at))
    longer = kept(activity, rows)
    standing = (rows == at) & (np.append(rows[1:], 0) == at)
    output = {name: getattr(longer, name) for name in ("speed_m_s", "power_w", "cadence")}
    zeroed = {name: np.where(standing, 0, each) for name, each in output.items() if each is not None}
    pulse = longer.heart_rate + standing * (np.arange(len(rows)) % 3 - 1)
    return replace(longer, time_s=step * np.arange(len(rows)), heart_rate=pulse, **zeroed)


def with_zero_records(activity, rows):
    sensors = {name: getattr(activity, name) for name in ("heart_rate", "speed_m_s", "power_w", "cadence")}
    return replace(
        activity, **{name: np.where(rows, 0, each) for name, each in sensors.items() if each is not None}
    )
