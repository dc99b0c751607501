"""Places a plan in an activity, and decides whether the activity followed it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...activity.model import Activity
from ...corrections.model import Corrections
from ...training.progress import progress_m_s
from ...training.signals import coverage
from ...training.sports import CYCLING
from ..recognise import Workout, traces_of
from ..trace import Span
from .alignment import align
from .candidates import Candidates, find_candidates, lap_edges
from .model import Plan, Planned, Step
from .parser import parse
from .scoring import Usual, score
from .stretches import Profile
from .weights import WEIGHTS

OFF_LENGTH_SHARE = 0.12
OFF_LENGTH_S = 7
"""A repetition that misses its planned length by more than both of these was cut short or ran on."""

_ROUNDS = 3
_SLOWEST_M_S = {"swimming": 0.6, **dict.fromkeys(CYCLING, 5.0)}
_SLOWEST_ON_FOOT_M_S = 2.2
_SPEED_STEPS = 1.1 ** np.arange(13)
"""With no recorded distance, each of these multiples of the slowest speed is tried for the repetitions."""
_TREADMILL_SCALES = (1, 0.9, 1.1, 0.8, 1.2)
"""On a treadmill a watch guesses the distance from the arm's swing, and can be off by this much."""
_LARGE_COUNT = 40
_LARGE_SEARCH = 100_000
"""A search is large with more repetitions than the first, or more lengths times samples than the second."""
_SAMPLED_LENGTHS = 3
_SAMPLED_COUNT = 20
_FINALISTS = 2


@dataclass(frozen=True)
class Placed:
    """A repetition that was done, as the samples [start, end)."""

    start: int
    end: int
    planned: int | None
    """Its index among the plan's repetitions, or None for one that was added."""
    off_length: int = 0
    """-1 if it was cut short, 1 if it ran on, and else 0."""


@dataclass(frozen=True, eq=False)
class Placing:
    """Where a plan lies in an activity. A plan that was not followed has nothing placed and no workout."""

    text: str
    plan: Plan
    placed: tuple[Placed, ...] = ()
    workout: Workout | None = None
    """The placed repetitions, with the corrections already applied."""

    @property
    def followed(self) -> bool:
        return bool(self.placed)


@dataclass(frozen=True, eq=False)
class _Attempt:
    score: float
    placed: tuple[Placed, ...]
    profile: Profile


def place(activity: Activity, recognised: Workout, corrections: Corrections) -> Placing:
    """Finds the best placing of a plan that keeps to the corrections.

    Args:
        activity: What was recorded.
        recognised: What `recognise` found, with no corrections applied. Its repetitions are favoured.
        corrections: The plan's text, and the coach's fixed boundaries, barred stretches and marks.

    Raises:
        PlanError: If the text is no plan.
    """
    text = corrections.plan
    plan = parse(text)
    planned = plan.repetitions
    attempts = (
        _attempt(activity, profile, planned, recognised, corrections)
        for profile in _shortlist(activity, planned, recognised, corrections)
    )
    best = max(attempts, key=lambda each: each.score, default=None)
    if best is None or not _is_followed(best, len(planned), recognised):
        whole = _as_whole_activity(activity, recognised, Placing(text, plan))
        # In an 8 km run with a block of 5 km, "8 km" is the run, and "8 km tempo" the block cut short.
        is_named = any(isinstance(part, Step) and part.intensity for part in plan.parts)
        if best is None or not _is_block(best, len(planned), recognised) or (whole.followed and not is_named):
            return whole
    spans = tuple((each.start, each.end) for each in best.placed)
    strides = tuple(each for each in recognised.strides if _stands_apart(each, spans, corrections))
    laps = set(lap_edges(activity).tolist())
    from_laps = 2 * sum(set(span) <= laps for span in spans) > len(spans)
    workout = Workout(best.profile.trace, spans, strides, from_laps=from_laps)
    if len(planned) == len(spans) == 1 and not corrections.marks:
        workout = Workout(best.profile.trace, block=spans[0], from_laps=from_laps)
    return Placing(text, plan, best.placed, workout)


def has_distance(activity: Activity) -> bool:
    return coverage(activity, "pace") > 0.5


def _profiles(activity: Activity, recognised: Workout, planned: Sequence[Planned]) -> Iterator[Profile]:
    """Effort with and without the hills, each with every distance that is plausible."""
    traces = traces_of(activity)
    if recognised.trace and recognised.work:
        traces = [recognised.trace, *(each for each in traces if each.adjusted != recognised.trace.adjusted)]
    progress = progress_m_s(activity)
    options = [np.zeros(len(activity)) if progress is None else np.nan_to_num(progress)]
    if any(each.length.by == "distance" for each in planned):
        if not has_distance(activity):
            slowest_m_s = _SLOWEST_M_S.get(activity.sport or "", _SLOWEST_ON_FOOT_M_S)
            options = [np.full(len(activity), speed) for speed in slowest_m_s * _SPEED_STEPS]
        elif activity.sub_sport in ("treadmill", "indoor_running"):
            options = [scale * options[0] for scale in _TREADMILL_SCALES]
    for trace in traces:
        first = Profile(activity, trace, options[0])
        yield from (first, *map(first.with_distance, options[1:]))


def _shortlist(
    activity: Activity, planned: Sequence[Planned], recognised: Workout, corrections: Corrections
) -> list[Profile]:
    """The profiles in which to place the plan. For a large search, only those that suit a sample of it."""
    profiles = list(_profiles(activity, recognised, planned))
    lengths = list(dict.fromkeys(each.length for each in planned))
    is_large = len(planned) > _LARGE_COUNT or len(lengths) * len(activity) > _LARGE_SEARCH
    if len(profiles) <= _FINALISTS or not is_large:
        return profiles
    sampled = [each for each in lengths if each.by == "distance"][:_SAMPLED_LENGTHS]
    sample = [each for each in planned if each.length in sampled][:_SAMPLED_COUNT] or planned[:_SAMPLED_COUNT]

    def fit(profile: Profile) -> float:
        """The score of the best alignment of the plan's sample with this profile."""
        candidates = _candidates(activity, profile, sample, recognised, corrections)
        return align(score(candidates, sample, Usual.before_placing(candidates, sample))).score

    return sorted(profiles, key=fit, reverse=True)[:_FINALISTS]


def _candidates(
    activity: Activity,
    profile: Profile,
    planned: Sequence[Planned],
    recognised: Workout,
    corrections: Corrections,
) -> Candidates:
    """The stretches of the activity that could be one of the planned repetitions."""
    known = [*recognised.work, *recognised.strides, *([recognised.block] if recognised.block else [])]
    return find_candidates(activity, profile, [each.length for each in planned], known, corrections)


def _attempt(
    activity: Activity,
    profile: Profile,
    planned: Sequence[Planned],
    recognised: Workout,
    corrections: Corrections,
) -> _Attempt:
    """Aligns repeatedly, since each placing shows better what the repetitions and rests are like."""
    candidates = _candidates(activity, profile, planned, recognised, corrections)
    usual = Usual.before_placing(candidates, planned)
    for _ in range(_ROUNDS):
        alignment = align(score(candidates, planned, usual))
        usual, earlier = Usual.in_placing(candidates, planned, alignment), usual
        if usual == earlier:
            break

    def placed(candidate: int, index: int | None) -> Placed:
        """A chosen candidate as a placed repetition, marked if it is too short or too long."""
        start, end = candidates.span(candidate)
        planned_s = end - start if index is None else candidates.planned_s(planned[index].length)[candidate]
        is_off = abs(end - start - planned_s) > max(OFF_LENGTH_SHARE * planned_s, OFF_LENGTH_S)
        return Placed(start, end, index, int(np.sign(end - start - planned_s)) if is_off else 0)

    found = tuple(placed(*each) for each in alignment.chosen)
    # A ride through hills and junctions has many surges. The plan must fit better than it does the others.
    is_clear = np.ones(len(candidates.starts), dtype=bool)
    for each in found:
        is_clear &= (candidates.ends <= each.start) | (candidates.starts >= each.end)
    rival = align(score(candidates.select(np.flatnonzero(is_clear)), planned, replace(usual, rests_s={})))
    return _Attempt(alignment.score - max(rival.score, 0), found, profile)


def _is_followed(attempt: _Attempt, planned: int, recognised: Workout) -> bool:
    """At least half of the repetitions must have their planned length, and all must stand out together.

    Repetitions that were recognised without the plan need no further evidence.
    """
    whole = sum(each.planned is not None and not each.off_length for each in attempt.placed)
    enough = attempt.score >= WEIGHTS.least + WEIGHTS.least_each * planned
    enough |= {(each.start, each.end) for each in attempt.placed} <= {*recognised.work, recognised.block}
    return enough and 2 * whole >= planned and whole >= min(planned, 2)


def _is_block(attempt: _Attempt, planned: int, recognised: Workout) -> bool:
    """Whether a plan's only effort lies mostly on the recognised block. It then counts at any length."""
    if not (recognised.block and planned == len(attempt.placed) == 1):
        return False
    (only,), (start, end) = attempt.placed, recognised.block
    return (
        only.planned is not None and 2 * (min(end, only.end) - max(start, only.start)) > only.end - only.start
    )


def _as_whole_activity(activity: Activity, recognised: Workout, placing: Placing) -> Placing:
    """A plan of one effort, such as "10 km @ 4:30", may be met by the activity as a whole."""
    only, *others = placing.plan.repetitions
    done = activity.recorded_s if only.length.by == "time" else activity.total_distance_m or 0
    if others or recognised.work or not activity.timed or abs(done / only.length.value - 1) > 0.05:
        return placing
    return replace(placing, placed=(Placed(0, len(activity), 0),))


def _stands_apart(stride: Span, spans: Sequence[Span], corrections: Corrections) -> bool:
    """Whether a recognised stride is clear of the placed repetitions and untouched by the corrections."""
    start, end = stride
    others = (*spans, *corrections.barred, *((mark.start, mark.end) for mark in corrections.marks))
    return all(end < first or last < start for first, last in others)
