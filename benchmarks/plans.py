"""How often a recorded session is found with its own plan, and how often a wrong plan is refused.

Usage: python -m benchmarks.plans
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from npcp_core import Activity, read_file
from npcp_core.workouts.plan.placing import Placing, place, recognise_with_plan

from .rig.inputs import SHARED

NEVER_RUN = ("6x400m", "4x4min", "3x1km", "8x60s", "6x20s")
EARLY_S, LATE_S = 15, 20
"""How far outside its lap the middle of a repetition may lie."""
SHORTEST_RESCALED_S = 40

Known = dict[str, Any]
"""A file's entry in its manifest."""


def is_right(activity: Activity, placing: Placing, known: Known) -> bool:
    """Whether there is one placed repetition for each lapped one, and no other."""
    laps = known["work_s"]
    middles = [(activity.time_s[each.start] + activity.end_s(each.end)) / 2 for each in placing.placed]
    if not known["effort_laps_complete"]:
        middles = [each for each in middles if laps[0][0] - EARLY_S <= each <= laps[-1][1] + LATE_S]
    return len(middles) == len(laps) and all(
        start - EARLY_S <= middle <= end + LATE_S for middle, (start, end) in zip(middles, laps, strict=True)
    )


def trials(activity: Activity, known: Known) -> Iterator[tuple[str, bool]]:
    """Tries the plans that suit a file, and yields each trial's name and whether it came out right."""

    def placed(text: str) -> Placing:
        return place(recognise_with_plan(activity, text), text)

    plan = known["plan"]
    if known["kind"] == "steady":
        yield from (("A steady outing follows no plan", not placed(text).followed) for text in NEVER_RUN)
    elif known["kind"] == "tempo":
        start, end = known["work_s"][0]
        yield "A tempo block is found", is_right(activity, placed(f"{round((end - start) / 60)} min"), known)
    elif plan and not isinstance(plan["value"], list):
        count, unit = known["repetitions"], {"m": "m", "s": " sec"}[plan["unit"]]
        for more, name in ((0, "its own plan"), (1, "one more planned"), (-1, "one fewer planned")):
            if count + more > 1 and (not more or known["effort_laps_complete"]):
                placing = placed(f"{count + more}x{plan['value']}{unit}")
                yield f"Every repetition and no other, with {name}", is_right(activity, placing, known)
        if min(end - start for start, end in known["work_s"]) >= SHORTEST_RESCALED_S:
            for share in (0.8, 1.3):
                placing = placed(f"{count}x{round(share * plan['value'])}{unit}")
                yield "A plan 20% shorter or 30% longer is not followed", not placing.followed


def main() -> None:
    if not SHARED.is_dir():
        print(f"This needs the public activity files in {SHARED}.")
        return
    columns = ("diaries, with laps", "diaries, laps removed", "workouts, no laps")
    results: dict[str, dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    for folder, own_columns in (("diaries", columns[:2]), ("workouts", columns[2:])):
        for known in json.loads((SHARED / folder / "manifest.json").read_text(encoding="utf-8")):
            activity = read_file(SHARED / folder / known["file"])
            unlapped = replace(activity, laps=(), laps_s=(), workout_steps=())
            for column, version in zip(own_columns, (activity, unlapped), strict=False):
                for name, right in trials(version, known):
                    results[name][column].append(right)
    print(f"| Trial | {' | '.join(columns)} |\n|---|---|---|---|")
    for name, row in results.items():
        cells = (f"{sum(row[each])} of {len(row[each])}" if row[each] else "–" for each in columns)
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
