"""Searches an activity for every optimal segmentation over a range of penalties."""

from dataclasses import astuple, dataclass, field, replace

from ..activity.model import Activity
from ..changepoints.results import Elbow, PenaltyPath, Segmentation
from ..corrections.model import Corrections
from ..errors import NpcpError
from ..settings import Method
from ..story import suggest_count
from ..training.signals import coverage
from ..workouts import effort
from ..workouts.recognise import Workout
from .problem import CHANNEL_NAMES, Problem, SignalName, build_problem, choose_channel
from .resampling import Resampled
from .workout import recognised

FEWER_VALUES = 10_000
"""What a signal is averaged down to if a search of it is refused."""
MOST_CHANGEPOINTS = 500
"""A path stops here: finer segmentations can be neither read nor drawn in good time."""

NO_CORRECTIONS = Corrections()


@dataclass(frozen=True)
class Detection:
    signal: SignalName
    """What was segmented, which is not always what was asked for."""
    cost: str
    quantiles: int | None
    min_segment_s: int
    step_s: int
    """The seconds that one searched value covers."""
    path: PenaltyPath
    """Its changepoints are indices of the activity's samples, and its elbow holds the suggestion to show."""
    warnings: tuple[str, ...]
    workout: Workout | None = field(default=None, compare=False, repr=False)
    """What was recognised, with the help of any plan, if the search or the plan needed it."""
    ends_fixed: bool = False
    """Whether the path is optimal among segmentations that change at the ends of the recognised efforts."""
    bend: int | None = None
    """The count at the bend of the elbow, where the suggestion for an athlete may be another."""
    off_path: tuple[Segmentation, ...] = ()
    """The best segmentations, as far as they are known, for counts that the path lacks."""
    inherited: tuple[Segmentation, ...] = ()
    """Segmentations that an earlier release saved, and that need not be the best for their counts."""


def detect(
    activity: Activity,
    method: Method,
    corrections: Corrections = NO_CORRECTIONS,
    workout: Workout | None = None,
) -> Detection:
    """Search the signal that the method names, or the nearest that the activity has.

    Every segmentation changes at the fixed boundaries and between legs, and in no barred stretch.
    `workout` is what an earlier search of this activity with this plan recognised, and is not sought again.

    Raises:
        NpcpError: If pace or power is asked for and absent, the settings ask for too much, or the
            corrections cannot be met.
    """
    if workout is None and (method.by in ("auto", "effort") or corrections.plan):
        workout = recognised(activity, corrections.plan)
    problem = build_problem(activity, method, corrections, workout)
    try:
        return _search(activity, method, problem, workout)
    except NpcpError:
        # Long stretches of pure noise can exhaust the search's allowance through no fault of the settings.
        if method.min_penalty is not None or len(activity) <= FEWER_VALUES:
            raise
        problem = build_problem(activity, method, corrections, workout, FEWER_VALUES)
        return _search(activity, method, problem, workout)


def problem_of(detection: Detection, activity: Activity, method: Method, corrections: Corrections) -> Problem:
    """Build again the problem that a detection solved, in order to search it for other counts."""
    problem = build_problem(activity, method, corrections, detection.workout)
    if problem.resampled.step_s < detection.step_s:
        return build_problem(activity, method, corrections, detection.workout, FEWER_VALUES)
    return problem


def _search(activity: Activity, method: Method, problem: Problem, workout: Workout | None) -> Detection:
    """Solve the problem over the method's range of penalties, and choose the suggestion."""
    searched = problem.path(method.min_penalty, method.max_penalty)
    path = _in_samples(searched, problem.resampled)
    by_effort, step_s = problem.signal == "effort", problem.resampled.step_s
    warnings = [] if by_effort else _substitution_warnings(activity, method)
    if step_s > (effort.STEP_S if by_effort else 1):
        step = f"{step_s} {'seconds' if activity.timed else 'samples'}"
        warnings.append(f"This activity is very long, so changes were sought in averages over {step}.")
    if len(path.segmentations) < len(searched.segmentations):
        warnings.append(f"Segmentations with more than {MOST_CHANGEPOINTS} changepoints are left out.")
    return Detection(
        signal=problem.signal,
        cost=problem.cost,
        quantiles=problem.quantiles,
        min_segment_s=problem.min_segment_s,
        step_s=step_s,
        path=replace(path, elbow=_suggestion(activity, method, problem, path)),
        warnings=tuple(warnings),
        workout=workout,
        ends_fixed=problem.ends_fixed,
        bend=path.elbow.suggested if problem.signal == "heart-rate" else None,
    )


def _suggestion(activity: Activity, method: Method, problem: Problem, path: PenaltyPath) -> Elbow:
    """The elbow and the count to show first. With the repetitions' ends fixed, that is those ends alone."""
    if problem.ends_fixed:
        counts = [len(each.changepoints) for each in path.segmentations[:2]]
        return Elbow(counts[0], counts[0], counts[-1])
    if problem.cost == "mean":
        return effort.suggest(path)
    # The paper's settings give a range of penalties, and whoever gives one gets the plain elbow.
    has_own_range = method.min_penalty is not None or method.max_penalty is not None
    by_heart_rate = problem.signal == "heart-rate" and problem.cost == "nonparametric" and activity.timed
    if activity.heart_rate is None or has_own_range or not by_heart_rate:
        return path.elbow
    return replace(
        path.elbow, suggested=suggest_count(path, activity.heart_rate, problem.resampled.boundaries)
    )


def _substitution_warnings(activity: Activity, method: Method) -> list[str]:
    """Say so if another channel was searched than the one that was asked for."""
    channel = choose_channel(activity, method.by)
    if method.by == "effort":
        if channel == "series":
            return ["Effort needs heart rate, pace or power, so these numbers are segmented as they are."]
        return [f"Effort needs times, which this file lacks, so it is segmented by {CHANNEL_NAMES[channel]}."]
    if channel in (method.by, "heart-rate", "series"):
        return []
    amount = "almost no" if coverage(activity, "heart-rate") else "no"
    return [f"This activity has {amount} heart rate, so it is segmented by {channel}."]


def _in_samples(path: PenaltyPath, signal: Resampled) -> PenaltyPath:
    """The path up to MOST_CHANGEPOINTS, with its changepoints as indices of the activity's samples."""
    placed = tuple(
        replace(one, changepoints=signal.samples(one.changepoints))
        for one in path.segmentations
        if len(one.changepoints) + signal.unsearched <= MOST_CHANGEPOINTS
    )
    if len(signal.boundaries) > MOST_CHANGEPOINTS:
        raise NpcpError(f"There can be no more than {MOST_CHANGEPOINTS} boundaries, with those between legs.")
    if not placed:
        raise NpcpError(
            f"Even the highest penalty gives more than {MOST_CHANGEPOINTS} changepoints. "
            "Raise it, or leave it out to have it chosen from the data."
        )
    most = len(placed[-1].changepoints)
    counts = (min(count + signal.unsearched, most) for count in astuple(path.elbow))
    return PenaltyPath(placed, Elbow(*counts))
