"""The labelled activities on which the recogniser's weights are fitted and scored.

Each recorded file is used in several forms, such as without its laps. Simulated sessions add the rides,
hills and slips of the lap button that the recorded ones lack.
"""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, get_args

import numpy as np

from npcp_core.activity.model import CHANNEL_DECIMALS, Activity
from npcp_core.activity.read import read_file
from npcp_core.workouts.recognise import Workout
from tests.workouts.scoring import EARLY_S, LATE_S
from tests.workouts.simulator import (
    OTHER_SESSIONS,
    WORK,
    WORKOUTS,
    Device,
    Step,
    outings,
    perform,
    untidy,
    with_laps,
)

from .rig.inputs import SHARED

BLOCK_OVERLAP = 0.7
SIMULATED = "simulated"
_ON_FOOT_ONLY = ("a walk at either end", "progression", "over one hill", "run and walk")
"""Plans that on a machine, or by heart rate alone, cannot be told from a session of another kind."""

Times = tuple[float, float]
"""A start and an end, in elapsed seconds."""
Known = dict[str, Any]
"""A file's entry in its folder's manifest."""


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    athlete: str
    form: str
    activity: Activity
    work_s: Sequence[Times]
    """The true efforts: none in an outing, and one in a tempo session or a fast finish."""
    complete: bool = True
    """False where there are further efforts, such as strides, before or after those listed."""
    weight: float = 1
    """How much the case counts in the fit."""
    collection: str = SIMULATED

    @classmethod
    def of(cls, known: Known, activity: Activity) -> "Case":
        """Makes the case of a recorded file, as it was published."""
        work_s = [(start, end) for start, end in known.get("work_s") or ()]
        form, collection = ("with laps", "diaries") if "laps" in known else ("without laps", "workouts")
        complete = known.get("effort_laps_complete", True)
        return cls(known["file"], known["athlete"], form, activity, work_s, complete, collection=collection)

    def answer(self, workout: Workout) -> list[Times]:
        """Returns a workout's repetitions, or its block, in elapsed seconds."""
        spans = (workout.block,) if workout.block else workout.work
        return [(float(self.activity.time_s[start]), self.activity.end_s(end)) for start, end in spans]

    def counted(self, found: Sequence[Times]) -> list[Times]:
        """Keeps the efforts that the labels can judge."""
        if self.complete:
            return list(found)
        first, last = self.work_s[0][0] - EARLY_S, self.work_s[-1][1] + LATE_S
        return [one for one in found if first <= sum(one) / 2 <= last]

    def is_right(self, found: Sequence[Times]) -> bool:
        """Whether these efforts match the true ones: a block by overlap, and repetitions by their middles."""
        found = self.counted(found)
        if len(found) != len(self.work_s):
            return False
        if len(found) == 1:
            return overlap(found[0], self.work_s[0]) >= BLOCK_OVERLAP
        return all(
            start - EARLY_S <= sum(one) / 2 <= end + LATE_S
            for one, (start, end) in zip(found, self.work_s, strict=True)
        )


def overlap(one: Times, other: Times) -> float:
    """Returns the share of the two spans' union that lies in both."""
    return (min(one[1], other[1]) - max(one[0], other[0])) / (max(one[1], other[1]) - min(one[0], other[0]))


def recorded(folder: str) -> list[tuple[Known, Activity]]:
    """Reads the files of a shared folder whose efforts are known."""
    manifest = json.loads((SHARED / folder / "manifest.json").read_text(encoding="utf-8"))
    labelled = [known for known in manifest if known.get("effort_laps_s") or known.get("kind") == "steady"]
    return [(known, read_file(SHARED / folder / known["file"])) for known in labelled]


def recorded_cases(files: Sequence[tuple[Known, Activity]]) -> Iterator[Case]:
    """Yields each file with laps, without them, and in poorer forms: with fewer channels, pauses or faults.

    A file that was published without laps gets those of its labels or, if it is an outing, misleading ones.
    """
    for seed, (known, activity) in enumerate(files):
        bare = with_laps(activity, ())
        case = Case.of(known, bare)
        work_s = case.work_s
        if "laps" in known:
            yield replace(case, form="with laps", activity=activity)
        else:
            ends_s = [end for span in work_s for end in span] or _misleading_laps(bare, seed)
            yield replace(case, form="with added laps", activity=with_laps(bare, ends_s), weight=0.5)
        if not work_s:
            yield replace(case, form="programmed", activity=_programmed(bare, ()), weight=0.3)
        yield replace(case, form="without laps")
        moving = _only(bare, "speed_m_s", "distance_m", "elevation_m")
        yield replace(case, form="speed and elevation alone", activity=moving, weight=0.3)
        yield replace(case, form="heart rate alone", activity=_only(bare, "heart_rate"), weight=0.1)
        if not work_s and activity.sport == "running" and activity.speed_m_s is not None:
            fault = (_with_speed_spikes, _with_altimeter_wave)[seed % 2]
            yield replace(
                case, form="faulty sensor", activity=fault((bare, moving)[seed // 2 % 2], seed), weight=0.5
            )
        if len(work_s) > 1:
            yield replace(case, form="rests paused", activity=_rests_paused(bare, work_s), weight=0.3)


def simulated_cases(seeds: Sequence[int]) -> Iterator[Case]:
    """Yields every simulated plan on every device. The seed decides whether and how it is lapped."""
    for seed in seeds:
        plans = {name: untidy(plan, seed) for name, plan in (WORKOUTS | OTHER_SESSIONS).items()}
        for number, (name, plan) in enumerate((plans | outings(seed)).items()):
            for offset, device in enumerate(get_args(Device)):
                if name in _ON_FOOT_ONLY and device != "run":
                    continue
                own_seed = 1000 * seed + 10 * number + offset
                activity = perform(plan, device, own_seed)
                work_s = work_times(plan) if name in plans else []
                if name == "a tempo with two crossings":
                    work_s = [(work_s[0][0], work_s[-1][1])]
                style = (seed + number + offset) % 5
                if style == 0:
                    activity = with_laps(activity, _misleading_laps(activity, own_seed))
                elif style == 1 and work_s:
                    activity = with_laps(activity, _pressed(work_s, own_seed))
                elif style == 2:
                    activity = _programmed(activity, work_s)
                complete = not any(step.stride for step in plan)
                weight = 0.1 if device == "heart-rate" else 0.3
                yield Case(name, SIMULATED, device, activity, work_s, complete, weight)


def fault_cases() -> Iterator[Case]:
    """Yields generated activities, each with one kind of fault that must not be taken for repetitions."""
    for name in ("phone-walk-in-bursts.tcx", "stretching-wandering-pulse.csv"):
        yield Case(name, SIMULATED, "fault", read_file(SHARED / "faults" / name), [])
    # Each step is (seconds, m/s, grade).
    for name, sport, steps in (
        ("speed from descents", "cycling", [(120, 13, -0.06), (180, 6, 0.05)] * 6),
        ("leaps of a satellite fix", "running", [(600, 3, 0), *[(9, 11, 0), (300, 3, 0)] * 6]),
    ):
        seconds, speeds, grades = zip(*steps, strict=True)
        speed = np.repeat(speeds, seconds).astype(np.float64)
        activity = Activity(
            name=name,
            sport=sport,
            time_s=np.arange(len(speed)),
            speed_m_s=speed,
            distance_m=np.cumsum(speed) - speed[0],
            elevation_m=100 + np.cumsum(speed * np.repeat(grades, seconds)),
        )
        yield Case(name, SIMULATED, "fault", activity, [])


def work_times(plan: Sequence[Step]) -> list[Times]:
    """Returns when each repetition of a simulated plan starts and ends."""
    edges = np.cumsum([0, *(step.seconds for step in plan)]).tolist()
    spans = zip(pairwise(edges), plan, strict=True)
    return [span for span, step in spans if step.effort >= WORK and not step.stride]


def _with_speed_spikes(activity: Activity, seed: int) -> Activity:
    """Adds the leaps of a poor satellite fix, each of which triples the speed for a few seconds."""
    assert activity.speed_m_s is not None
    random, speed = np.random.default_rng(seed), activity.speed_m_s.copy()
    for start in random.integers(len(speed), size=6).tolist():
        speed[start : start + int(random.integers(4, 10))] *= random.uniform(3, 5)
    return replace(activity, speed_m_s=speed, distance_m=np.nancumsum(speed))


def _with_altimeter_wave(activity: Activity, seed: int) -> Activity:
    """Gives the elevation a regular swell that the ground does not have."""
    wave = 4 * np.sin(math.tau * activity.time_s / np.random.default_rng(seed).uniform(150, 400))
    return replace(activity, elevation_m=100 + wave)


def _misleading_laps(activity: Activity, seed: int) -> list[float]:
    """Makes laps that mark no work: by distance, by time, around a warm-up and cool-down, or at random."""
    random, end_s = np.random.default_rng(seed), activity.elapsed_s
    style = random.integers(4)
    if style == 0 and activity.distance_m is not None:
        marks_m = np.arange(1000, activity.distance_m[-1], 1000)
        return [*np.interp(marks_m, activity.distance_m, activity.time_s).tolist()]
    if style == 1:
        return [*np.arange(300, end_s, 300).tolist()]
    if style == 2:
        return [600, end_s - 300]
    return [*random.uniform(0, end_s, random.integers(2, 10)).round().tolist()]


def _pressed(work_s: Sequence[Times], seed: int) -> list[float]:
    """Makes the laps of an athlete who presses the button a little late, and may forget one press."""
    random = np.random.default_rng(seed)
    ends_s = [end + float(random.integers(3)) for span in work_s for end in span]
    if random.random() < 0.25:
        del ends_s[random.integers(len(ends_s))]
    return ends_s


def _programmed(activity: Activity, work_s: Sequence[Times]) -> Activity:
    """Gives the laps of a programmed workout. An outing is programmed as warm-up, active and cool-down."""
    active = work_s or [(600, activity.elapsed_s - 300)]
    lapped = with_laps(activity, [end for span in active for end in span])
    starts_s = {start for start, _ in active}
    laps = [
        replace(lap, step=step, intensity="active" if lap.start_s in starts_s else "recovery")
        for step, lap in enumerate(lapped.laps)
    ]
    return replace(lapped, laps=tuple(laps))


def _only(activity: Activity, *kept: str) -> Activity:
    absent: dict[str, Any] = {name: None for name in CHANNEL_DECIMALS if name not in kept}
    return replace(activity, **absent)


def _rests_paused(activity: Activity, work_s: Sequence[Times]) -> Activity:
    kept = np.ones(len(activity), np.bool_)
    for (_, end_s), (start_s, _) in pairwise(work_s):
        kept &= (activity.time_s <= end_s + 1) | (activity.time_s >= start_s)
    channels = {
        name: values[kept] for name in CHANNEL_DECIMALS if (values := getattr(activity, name)) is not None
    }
    return replace(activity, time_s=activity.time_s[kept], **channels)
