"""The error of the expected heart rate on stretches that the fit did not see, and the time that it takes."""

import json
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from npcp_core import Activity, Athlete, analyse, demo, read_file
from npcp_core.activity.demos.catalogue import DEMOS
from npcp_core.settings import Display
from npcp_core.story import Explanation
from npcp_core.story.inputs import Inputs
from npcp_core.story.model import fit_heart_rate
from npcp_core.training.segments import SegmentMeter
from npcp_core.training.zones import zones_for
from npcp_core.units import Units

from .rig.inputs import SHARED

FOLDS = 5
BLOCKS_S = (120, 600)


def held_out_errors(inputs: Inputs, block_s: int) -> tuple[float, float]:
    """The root mean square errors of the model and of the plain mean, on blocks left out in turn."""
    fold = np.arange(len(inputs)) // inputs.steps(block_s) % FOLDS
    predicted = np.full((2, len(inputs)), np.nan)
    for each in np.unique(fold):
        hidden = fold == each
        seen = np.where(hidden, np.nan, inputs.heart_rate)
        predicted[0, hidden] = fit_heart_rate(replace(inputs, heart_rate=seen)).expected[hidden]
        predicted[1, hidden] = np.nanmean(seen)
    model, mean = np.sqrt(np.nanmean((predicted - inputs.heart_rate) ** 2, axis=1))
    return float(model), float(mean)


def outings() -> Iterator[tuple[str, Activity]]:
    """Every public activity with a known kind, under the name of its group."""
    if not SHARED.is_dir():
        print(f"The public activity files are not in {SHARED}, so these are simulated.\n")
        yield from (("Simulated runs", demo(key)) for key in DEMOS)
        return
    for folder in (SHARED / "workouts", SHARED / "diaries"):
        for known in json.loads((folder / "manifest.json").read_text()):
            activity = read_file(folder / known["file"])
            ordinary = "Ordinary rides" if activity.sport == "cycling" else "Ordinary runs"
            yield ordinary if known["kind"] == "steady" else "Interval and tempo sessions", activity


def main() -> None:
    rows = defaultdict(list)
    for group, activity in outings():
        meter = SegmentMeter(activity, zones_for(Athlete(), activity))
        explanation, segments = Explanation(activity, meter), analyse(activity).segments()
        started = time.process_time()
        explanation.story(segments, Units.for_activity(Display(), activity), faults_only=False)
        spent_ms = 1000 * (time.process_time() - started)
        if explanation.expected_heart_rate is not None:
            short, long = (held_out_errors(explanation.fits[0].inputs, each) for each in BLOCKS_S)
            rows[group].append((short[0], long[0], short[1], spent_ms))
    print(
        "| Activities | Count | 2 min held out | 90th percentile | 10 min held out | The mean alone | CPU |"
    )
    print("|---" + "|--:" * 6 + "|")
    for group, figures in sorted(rows.items(), reverse=True):
        short_bpm, long_bpm, mean_bpm, spent_ms = np.median(figures, axis=0)
        worst_bpm = np.quantile([each[0] for each in figures], 0.9)
        cells = " | ".join(f"{each:.1f} bpm" for each in (short_bpm, worst_bpm, long_bpm, mean_bpm))
        print(f"| {group} | {len(figures)} | {cells} | {spent_ms:.0f} ms |")
