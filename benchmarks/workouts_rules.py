"""Removes each of the recogniser's rules in turn, and counts the cases that then go wrong.

Run it with `python -m benchmarks.workouts_rules`. A rule that no case needs should be deleted.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any
from unittest.mock import patch

from npcp_core.activity.model import Activity
from npcp_core.workouts import candidates, laps, recognise, vetoes
from npcp_core.workouts.candidates import Work
from npcp_core.workouts.features import FeatureMeter, Features
from npcp_core.workouts.recognise import sources_of
from npcp_core.workouts.trace import Trace

from .workouts_cases import SIMULATED, Case, fault_cases
from .workouts_fit import Choice, fit, training_choices

_FORMS = ("with laps", "with added laps", "without laps", "faulty sensor", "run", "road")
"""The forms on which proposals and vetoes are removed. Each removal searches all of these again."""


def _nothing(*_: object) -> tuple[()]:
    return ()


def _always(*_: object, **__: object) -> bool:
    return True


def _with_hills_only(activity: Activity, traces: Sequence[Trace]) -> list[recognise.Source]:
    return sources_of(activity, traces[:1])


RULES: dict[str, tuple[object, str, Any]] = {
    "The finer penalty": (candidates, "PENALTIES", candidates.PENALTIES[1:]),
    "The coarser penalty": (candidates, "PENALTIES", candidates.PENALTIES[:1]),
    "Bridging dips of 60 s": (candidates, "BRIDGED_S", candidates.BRIDGED_S[:1]),
    "Taking the ground as level": (recognise, "sources_of", _with_hills_only),
    **{
        f"`{name}`": (candidates, name, _nothing)
        for name in (
            "hardest_block",
            "alternate_laps",
            "without_odd_ends",
            "with_first_cut",
        )
    },
    "Merging automatic laps": (laps, "_effort_changes", _always),
    "`_is_exercise`": (recognise, "_is_exercise", _always),
    **{
        f"`{name}`": (vetoes, name, _always)
        for name in (
            "is_harder_than_rests",
            "athlete_eased_off",
            "is_more_than_one_stop",
            "has_possible_speed",
            "rests_were_recorded",
            "is_not_downhill",
            "is_no_progression",
        )
    },
    "The shortest repetition": (vetoes, "SHORTEST_REPETITION_S", 0),
}
"""Each rule's module, its name there, and what stands in for it when it is removed."""


def main() -> None:
    choices = training_choices()
    _remove_features(choices)
    _remove_rules([*(each.case for each in choices if each.case.form in _FORMS), *fault_cases()])


def _remove_features(choices: Sequence[Choice]) -> None:
    """Fits the other weights again without each feature."""
    whole = fit(choices)
    cases = [each.case for each in choices]
    before = [each.is_right_under(whole.weights) for each in choices]
    print("| Feature removed | Added loss | Recorded: lost, gained | Simulated: lost, gained |")
    print("|---|---|---|---|")
    for name in Features._fields:
        weights, loss = fit(choices, whole.weights, without=name)
        after = [each.is_right_under(weights) for each in choices]
        print(f"| `{name}` | {loss - whole.loss:.0f} | {_changes(cases, before, after)} |", flush=True)
    print()


def _remove_rules(cases: Sequence[Case]) -> None:
    """Recognises every case again without each proposal and each veto, keeping the weights."""
    before, *others = zip(*map(_outcomes, cases), strict=True)
    print("| Rule removed | Recorded: lost, gained | Simulated: lost, gained |\n|---|---|---|")
    for name, after in zip(RULES, others, strict=True):
        print(f"| {name} | {_changes(cases, before, after)} |")


def _outcomes(case: Case) -> list[bool]:
    """Says whether a case comes out right with every rule, and then without each in turn."""

    def is_right() -> bool:
        return case.is_right(case.answer(recognise.recognise(case.activity)))

    measure, measured = FeatureMeter.measure, dict[object, Features]()

    def measure_once(meter: FeatureMeter, work: Work, rests: Work, lapped: laps.Laps | None) -> Features:
        key = meter, work, lapped and tuple(lapped.steps)
        if key not in measured:
            measured[key] = measure(meter, work, rests, lapped)
        return measured[key]

    # What no rule changes is worked out once.
    with (
        patch.object(recognise, "traces_of", cache(recognise.traces_of)),
        patch.object(recognise, "FeatureMeter", cache(FeatureMeter)),
        patch.object(FeatureMeter, "measure", measure_once),
    ):
        outcomes = [is_right()]
        for module, attribute, stand_in in RULES.values():
            with patch.object(module, attribute, stand_in):
                outcomes.append(is_right())
    return outcomes


def _changes(cases: Sequence[Case], before: Sequence[bool], after: Sequence[bool]) -> str:
    """Writes two table cells: the recorded and the simulated cases that turned wrong, and turned right."""
    cells = []
    for simulated in (False, True):
        pairs = [
            (old, new)
            for case, old, new in zip(cases, before, after, strict=True)
            if (case.athlete == SIMULATED) == simulated
        ]
        cells.append(f"{pairs.count((True, False))}, {pairs.count((False, True))}")
    return " | ".join(cells)


if __name__ == "__main__":
    main()
