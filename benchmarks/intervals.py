"""How well sessions are recognised: against what devices recorded, and on simulated ones."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from statistics import fmean, median, quantiles
from typing import Any, NamedTuple, get_args

import numpy as np

from npcp_core.activity.model import CHANNEL_DECIMALS, Activity
from npcp_core.activity.read import read_file
from npcp_core.analysis import analyse
from npcp_core.settings import Method, SegmentBy
from npcp_core.workouts.candidates import candidates, find_steps
from npcp_core.workouts.recognise import WEIGHTS, Weights, choose, read, recognise, traces_of

from .rig.inputs import SHARED
from .workouts import WORKOUTS, Device, count_repetitions, outings, perform, untidy

EARLY_S, LATE_S = 15, 20
WORKOUT_SEEDS = range(100, 105)
OUTING_SEEDS = range(100, 110)

Known = dict[str, Any]
"""A file's entry in its manifest."""
Spans = Sequence[tuple[int, int]]


class Score(NamedTuple):
    suggested: float
    best: float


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
    return Score(scores[analysis.suggested], max(scores.values()))


def is_right(known: Known, activity: Activity, work: Spans) -> bool:
    """Whether each recorded repetition holds the middle of one that was found, and there are no others."""
    true_s = known.get("work_s", [])
    middles = [(activity.time_s[start] + activity.end_s(end)) / 2 for start, end in work]
    if true_s and not known["effort_laps_complete"]:
        middles = [each for each in middles if true_s[0][0] - EARLY_S <= each <= true_s[-1][1] + LATE_S]
    return len(middles) == len(true_s) and all(
        start - EARLY_S <= middle <= end + LATE_S
        for middle, (start, end) in zip(middles, true_s, strict=True)
    )


def recorded(folder: str) -> list[tuple[Known, Activity]]:
    """The files whose efforts are known."""
    manifest = json.loads((SHARED / folder / "manifest.json").read_text(encoding="utf-8"))
    labelled = [known for known in manifest if known.get("effort_laps_s") or folder == "workouts"]
    return [(known, read_file(SHARED / folder / known["file"])) for known in labelled]


def main() -> None:
    if (SHARED / "workouts").is_dir():
        files = recorded("workouts")
        _named(files)
        _plans(files)
        _one_athlete_out(files)
        _boundaries(recorded("activities"))
    else:
        print("The public activity files are not beside the checkout, so only simulated ones are scored.\n")
    _simulated()
    _invented()


def _named(files: Sequence[tuple[Known, Activity]]) -> None:
    def only(*kept: str) -> Callable[[Known, Activity], Activity]:
        absent: dict[str, Any] = {name: None for name in CHANNEL_DECIMALS if name not in kept}
        return lambda _, activity: replace(activity, **absent)

    forms = {
        "As recorded": only(*CHANNEL_DECIMALS),
        "With the rests cut out, as by a paused watch": _paused,
        "Speed and elevation alone": only("speed_m_s", "distance_m", "elevation_m"),
        "Heart rate alone": only("heart_rate"),
    }
    print("| Recorded files | Sessions named right | Outings given intervals |\n|---|---|---|")
    for name, form in forms.items():
        right: dict[bool, list[bool]] = {True: [], False: []}
        for known, whole in files:
            activity = form(known, whole)
            right[known["kind"] == "intervals"].append(is_right(known, activity, recognise(activity).work))
        named, outings_right = right[True], right[False]
        false = outings_right.count(False)
        print(f"| {name} | {sum(named)} of {len(named)} | {false} of {len(outings_right)} |")
    print()


def _paused(known: Known, activity: Activity) -> Activity:
    kept = np.ones(len(activity), np.bool_)
    for (_, end_s), (start_s, _) in pairwise(known.get("work_s", [])):
        kept &= (activity.time_s <= end_s + 1) | (activity.time_s >= start_s)
    channels = {
        name: values[kept] for name in CHANNEL_DECIMALS if (values := getattr(activity, name)) is not None
    }
    return replace(activity, time_s=activity.time_s[kept], **channels)


def _plans(files: Sequence[tuple[Known, Activity]]) -> None:
    stated, errors_s, shares = [], [], []
    for known, activity in files:
        analysis = analyse(activity, Method(by="auto"))
        began = time.process_time()
        work = recognise(activity).work
        shares.append(1000 * (time.process_time() - began) * 4500 / len(activity))
        found, plan = analysis.session.intervals, known.get("plan")
        sets = found.sets if found and is_right(known, activity, work) else ()
        if sets and len(work) == len(known["work_s"]):
            errors_s += [abs(b - a - (d - c)) for (a, b), (c, d) in zip(work, known["work_s"], strict=True)]
        if plan and not isinstance(plan["value"], list):
            stated.append(
                any(
                    each.by == plan["by"] and abs((each.value or 0) / plan["value"] - 1) <= 0.02
                    for each in sets
                )
            )
    print(
        f"Plans stated: {sum(stated)} of {len(stated)}. Durations are off by a median {median(errors_s):g} s."
    )
    print(f"For 75 minutes, recognition takes a median {median(shares):.0f} ms of CPU time,", end=" ")
    print(f"and under {quantiles(shares, n=10)[-1]:.0f} ms in nine files of ten.\n")


def _settings() -> Iterator[Weights]:
    """The six weights that matter most, each at half, once and twice its value."""
    signs = WEIGHTS.signs
    for fit, clarity, ends, best_fit, prominence, enough in product((0.5, 1, 2), repeat=6):
        yield WEIGHTS._replace(
            signs=signs._replace(
                fit=fit * signs.fit, clarity=clarity * signs.clarity, easy_ends=ends * signs.easy_ends
            ),
            best_fit=best_fit * WEIGHTS.best_fit,
            prominence=prominence * WEIGHTS.prominence,
            enough=enough * WEIGHTS.enough,
        )


def _one_athlete_out(files: Sequence[tuple[Known, Activity]]) -> None:
    """Each athlete is scored with the weights that do best on the others, averaged over any that tie."""
    rows = []
    for known, activity in files:
        readings = [read(trace, candidates(trace, find_steps(trace))) for trace in traces_of(activity)]
        chosen = [choose(readings, weights) for weights in _settings()]
        rows.append(
            [is_right(known, activity, [each[:2] for each in one.work] if one else []) for one in chosen]
        )
    right, scores = np.array(rows), np.zeros(len(files))
    athletes = np.array([known["athlete"] for known, _ in files])
    for athlete in set(athletes):
        others = right[athletes != athlete].sum(axis=0)
        scores[athletes == athlete] = right[athletes == athlete][:, others == others.max()].mean(axis=1)
    sessions = np.array([known["kind"] == "intervals" for known, _ in files])
    print(
        f"With each of {len(set(athletes))} athletes left out in turn: {scores[sessions].sum():.1f} sessions "
        f"named right, and {(1 - scores[~sessions]).sum():.1f} outings given intervals.\n"
    )


def _boundaries(files: Sequence[tuple[Known, Activity]]) -> None:
    effort = [score(activity, known["effort_laps_s"]) for known, activity in files]
    plain = fmean(score(activity, known["effort_laps_s"], "heart-rate").best for known, activity in files)
    suggested, best = map(fmean, zip(*effort, strict=True))
    print(
        f"Mean F1 of the boundaries of {len(files)} other sessions: {suggested:.2f} as suggested by effort,"
    )
    print(f"{best:.2f} at best on its path, and {plain:.2f} at best by heart rate.\n")


def _simulated() -> None:
    devices = get_args(Device)
    print(f"| Right count, of {len(WORKOUT_SEEDS)} | {' | '.join(devices)} |\n{'|---' * (len(devices) + 1)}|")
    for name, plan in WORKOUTS.items():
        counts = [
            sum(
                len(recognise(perform(untidy(plan, seed), device, seed)).work) == count_repetitions(plan)
                for seed in WORKOUT_SEEDS
            )
            for device in devices
        ]
        print(f"| {name} | {' | '.join(map(str, counts))} |")
    print()


def _invented() -> None:
    print("| Simulated outing | Given intervals |\n|---|---|")
    for name in outings(0):
        false = [
            bool(recognise(perform(outings(seed)[name], device, seed)).work)
            for seed in OUTING_SEEDS
            for device in get_args(Device)
        ]
        print(f"| {name} | {sum(false)} of {len(false)} |")
