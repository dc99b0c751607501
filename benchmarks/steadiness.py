"""How often ±1 bpm of noise changes the suggested number of changes on ordinary outings, and how far."""

import json
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from npcp_core import Activity, analyse, demo, read_file
from npcp_core.activity.demos.catalogue import DEMOS

from .rig.inputs import SHARED

REPEATS = 4


def groups() -> Iterator[tuple[str, list[Activity]]]:
    """The public outings and the public seasons, or else the simulated runs."""
    if not SHARED.is_dir():
        print(f"The public activity files are not in {SHARED}, so these are simulated.\n")
        yield "Simulated runs", [demo(key) for key in DEMOS]
        return
    outings = [
        folder / known["file"]
        for folder in (SHARED / "workouts", SHARED / "diaries")
        for known in json.loads((folder / "manifest.json").read_text())
        if known["kind"] == "steady"
    ]
    yield "Outings", list(map(read_file, outings))
    yield "Four athletes' seasons", list(map(read_file, sorted(SHARED.glob("seasons/*/*.csv.gz"))))


def counts(activity: Activity, random: np.random.Generator) -> list[int]:
    """The suggestion as recorded, and then with -1, 0 or 1 bpm added to each reading at random."""
    noises = random.integers(-1, 2, (REPEATS, len(activity)))
    noisy = (replace(activity, heart_rate=activity.heart_rate + noise) for noise in noises)
    return [analyse(each).suggested for each in (activity, *noisy)]


def main() -> None:
    random = np.random.default_rng(0)
    print("| Activities | Count | Changes at all | By 3 or more | By 5 or more |\n|---|--:|--:|--:|--:|")
    for name, activities in groups():
        found = np.array([counts(each, random) for each in activities if each.heart_rate is not None])
        moves = np.abs(found[:, 1:] - found[:, :1])
        shares = " | ".join(f"{np.mean(moves >= least):.1%}" for least in (1, 3, 5))
        print(f"| {name} | {len(found)} | {shares} |", flush=True)
