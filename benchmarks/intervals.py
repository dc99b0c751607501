"""How well effort finds repetitions: against recorded laps, and on simulated sessions."""

import json
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple, get_args

from npcp_core.activity.model import Activity
from npcp_core.activity.read import read_file
from npcp_core.analysis import analyse
from npcp_core.settings import Method, SegmentBy

from .inputs import SHARED
from .workouts import WORKOUTS, Device, changes_s, count_repetitions, outings, perform

EARLY_S, LATE_S = 15, 20
WORKOUT_SEEDS = range(100, 105)
OUTING_SEEDS = range(100, 120)


class Score(NamedTuple):
    suggested: float
    best: float
    repetitions: int


def f1(found_s: Sequence[float], true_s: Sequence[float]) -> float:
    """Each true change takes the first free changepoint from 15 s before it to 20 s after."""
    free = sorted(found_s)
    for change in true_s:
        near = [time for time in free if change - EARLY_S <= time <= change + LATE_S]
        if near:
            free.remove(near[0])
    return 2 * (len(found_s) - len(free)) / (len(found_s) + len(true_s))


def score(activity: Activity, true_s: Sequence[float], by: SegmentBy = "effort") -> Score:
    analysis = analyse(activity, Method(by=by))
    scores = {
        count: f1(activity.time_s[list(analysis.segmentation(count).changepoints)].tolist(), true_s)
        for count in analysis.counts
    }
    intervals = analysis.intervals()
    return Score(
        scores[analysis.suggested], max(scores.values()), len(intervals.repetitions) if intervals else 0
    )


def main() -> None:
    _recorded()
    _simulated()
    _invented()


def _recorded() -> None:
    folder = SHARED / "activities"
    print("| File | Suggested | Best | Best by heart rate | Repetitions named |\n|---|---|---|---|---|")
    rows = []
    for known in json.loads((folder / "manifest.json").read_text(encoding="utf-8")):
        if laps_s := known.get("effort_laps_s"):
            activity = read_file(folder / known["file"])
            found, plain = score(activity, laps_s), score(activity, laps_s, "heart-rate").best
            rows.append((found.suggested, found.best, plain))
            figures = " | ".join(f"{each:.2f}" for each in rows[-1])
            print(f"| {known['file']} | {figures} | {found.repetitions} |")
    suggested, best, plain = map(fmean, zip(*rows, strict=True))
    print(f"| Mean | {suggested:.2f} | {best:.2f} | {plain:.2f} | |\n")


def _simulated() -> None:
    print("| Simulated session | Run | Ride | Heart rate only | Right count |\n|---|---|---|---|---|")
    for name, plan in WORKOUTS.items():
        scores = [
            [score(perform(plan, device, seed), changes_s(plan)) for seed in WORKOUT_SEEDS]
            for device in get_args(Device)
        ]
        means = " | ".join(f"{fmean(one.suggested for one in each):.2f}" for each in scores)
        right = [one.repetitions == count_repetitions(plan) for each in scores for one in each]
        print(f"| {name} | {means} | {sum(right)} of {len(right)} |")
    print()


def _invented() -> None:
    print("| Simulated outing | Given intervals by effort | By heart rate |\n|---|---|---|")
    signals: tuple[SegmentBy, ...] = ("effort", "heart-rate")
    for name in outings(0):
        activities = [
            perform(outings(seed)[name], device, seed) for seed in OUTING_SEEDS for device in get_args(Device)
        ]
        counts = [
            sum(analyse(one, Method(by=by)).intervals() is not None for one in activities) for by in signals
        ]
        print(f"| {name} | {counts[0]} of {len(activities)} | {counts[1]} of {len(activities)} |")
