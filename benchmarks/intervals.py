"""Scores the recognition of sessions, on recorded files and on simulated ones."""

import time
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean, median, quantiles

from npcp_core.activity.model import Activity
from npcp_core.analysis import analyse
from npcp_core.settings import Method
from npcp_core.workouts.recognise import recognise
from npcp_core.workouts.weights import WEIGHTS
from tests.workouts.scoring import score
from tests.workouts.simulator import with_laps

from .rig.inputs import SHARED
from .workouts_cases import SIMULATED, Case, Known, recorded, simulated_cases
from .workouts_fit import Choice, fit, training_choices

SCORED_SEEDS = range(100, 105)
"""The seeds of the simulated cases that are scored. The fit sees none of them."""


def main() -> None:
    if (SHARED / "diaries").is_dir():
        _score_recorded(training_choices())
        for folder in ("diaries", "workouts"):
            _score_plans(folder)
        _score_boundaries(recorded("activities"))
    else:
        print("The public activity files are not beside the checkout, so only simulated ones are scored.\n")
    cases = list(simulated_cases(SCORED_SEEDS))
    right = [case.is_right(case.answer(recognise(case.activity))) for case in cases]
    _print_scores("Simulated, with new seeds", cases, right)


def _score_recorded(choices: Sequence[Choice]) -> None:
    """Scores each athlete with weights that were fitted on the others, and then with those fitted on all."""
    whole = fit(choices).weights
    print(f"The shipped weights are within {max(abs(whole - WEIGHTS)):.2f} of a fresh fit.\n")
    real = [each for each in choices if each.case.athlete != SIMULATED]
    weights = {
        athlete: fit([each for each in choices if each.case.athlete != athlete], whole).weights
        for athlete in {each.case.athlete for each in real}
    }
    cases = [each.case for each in real]
    left_out = [each.is_right_under(weights[each.case.athlete]) for each in real]
    _print_scores(f"Each of {len(weights)} athletes left out of the fit", cases, left_out)
    _print_scores("Fitted on all", cases, [each.is_right_under(whole) for each in real])


def _print_scores(title: str, cases: Sequence[Case], right: Sequence[bool]) -> None:
    """Prints a table with a row for each collection of files and each form."""
    rows: dict[tuple[str, str], list[list[bool]]] = defaultdict(lambda: [[], [], []])
    for case, is_right in zip(cases, right, strict=True):
        rows[case.collection, case.form][min(2, len(case.work_s))].append(is_right)
    print(f"| {title} | Repetitions named right | Blocks found | Outings given either |\n|---|---|---|---|")
    for (collection, form), (outings, blocks, sessions) in rows.items():
        counts = (sessions, True), (blocks, True), (outings, False)
        cells = [f"{each.count(wanted)} of {len(each)}" if each else "" for each, wanted in counts]
        print(f"| {collection}, {form} | {' | '.join(cells)} |")
    print()


def _score_plans(folder: str) -> None:
    """Prints how often a folder's plans are stated, how far durations are off, and recognition's CPU time."""
    stated, errors_s, times_ms = [], [], []
    for known, activity in recorded(folder):
        found, plan = analyse(activity, Method(by="auto")).session.intervals, known.get("plan")
        began = time.process_time()
        workout = recognise(activity)
        times_ms.append(1000 * (time.process_time() - began) * 4500 / len(activity))
        case = Case.of(known, activity)
        answer = case.counted(case.answer(workout))
        sets = found.sets if found and case.is_right(answer) else ()
        if sets:
            errors_s += [abs(b - a - (d - c)) for (a, b), (c, d) in zip(answer, case.work_s, strict=True)]
        if plan and not isinstance(plan["value"], list):
            values = [each.value or 0 for each in sets if each.by == plan["by"]]
            stated.append(any(abs(value / plan["value"] - 1) <= 0.02 for value in values))
    print(f"{folder}: plans stated for {sum(stated)} of {len(stated)}.", end=" ")
    print(f"Durations are off by a median {median(errors_s):g} s.")
    print(f"For 75 minutes, recognition takes a median {median(times_ms):.0f} ms of CPU time,", end=" ")
    print(f"and under {quantiles(times_ms, n=10)[-1]:.0f} ms in nine files of ten.\n")


def _score_boundaries(files: Sequence[tuple[Known, Activity]]) -> None:
    """Prints the F1 of the boundaries in sessions that the fit never saw, with their laps taken out."""

    bare = [(with_laps(activity, ()), known["effort_laps_s"]) for known, activity in files]
    suggested = fmean(score(*each).suggested for each in bare)
    plain = fmean(score(*each, "heart-rate").best for each in bare)
    print(f"Mean F1 of the boundaries of {len(files)} other sessions, without their laps:", end=" ")
    print(f"{suggested:.2f} as suggested by effort, and {plain:.2f} at best by heart rate.\n")
