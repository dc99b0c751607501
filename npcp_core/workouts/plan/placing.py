"""Lets a plan re-rank the recogniser's candidates, and decides whether an activity followed the plan."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

from ...activity.model import Activity
from ..candidates import Work
from ..recognise import Candidate, Source, Workout, candidates_of, choose, sources_of, traces_of, workout_of
from ..trace import Stretch, Trace
from .matching import Match, Matcher, Placed
from .model import Plan, Step
from .parser import readings

_PLAN_GIVEN = 2.0
"""The log odds that a candidate gains by following the plan, since a plan makes a session likelier."""


@dataclass(frozen=True)
class Placing:
    """Where a plan lies in an activity. A plan that was not followed has nothing placed."""

    text: str
    plan: Plan
    """The reading of the text that the activity followed, or else the usual one."""
    placed: tuple[Placed, ...] = ()

    @property
    def followed(self) -> bool:
        return bool(self.placed)


def recognise_with_plan(activity: Activity, text: str) -> Workout:
    """Like `recognise`, but a candidate that follows a reading of the plan scores higher.

    The targets play no part, so a repetition that was run too slowly is still found.

    Raises:
        PlanError: If the text is no plan.
    """
    plans = [plan for plan in readings(text) if not plan.is_easy_run]
    traces = traces_of(activity)
    sources = sources_of(activity, traces)
    found = candidates_of(sources)
    matchers = [Matcher(activity, plan) for plan in plans]
    following = [pair for matcher in matchers for source in sources for pair in _following(matcher, source)]
    score, best = max(following, key=itemgetter(0), default=(0, None))
    usual = choose(found)
    if best and score > (usual.score if usual and _is_rival(usual, best, matchers) else 0):
        return workout_of(best, found, planned=True)
    return workout_of(usual, found) if usual else Workout(traces[0] if traces else None)


def place(workout: Workout, text: str) -> Placing:
    """Aligns a workout's efforts with the first reading of the plan that they follow."""
    plans = readings(text)
    for plan in plans:
        if workout.trace and (match := _followed(workout.trace, workout, plan)):
            return Placing(text, plan, match.placed)
    return Placing(text, plans[0])


def _following(matcher: Matcher, source: Source) -> Iterator[tuple[float, Candidate]]:
    """Yields the candidates that follow the plan, with their scores.

    Each row is tried without its efforts that are unrelated to the plan. The hardest laps of a planned length
    make one more row, since no one level need divide all the work from all the rests.
    """
    rows: dict[Work, None] = {}
    whole: set[Stretch] = set()
    for row in source.rows:
        match = matcher.match(source.trace, row)
        whole |= {one for one, own in zip(row, match.placed, strict=True) if own.is_whole}
        planned_s = sum(each.end - each.start for each in match.placed if each.planned is not None)
        # Among the many surges of a hilly ride, a few have any length.
        if match.followed and 2 * planned_s >= sum(one.seconds for one in row):
            rows[match.related] = None
    hardest = _hardest_apart(whole, matcher.planned) if source.laps else ()
    if hardest and matcher.match(source.trace, hardest).followed:
        rows[hardest] = None
    for candidate in source.candidates(rows):
        yield candidate.score + _PLAN_GIVEN + matcher.match(source.trace, candidate.work).log_odds, candidate


def _is_rival(usual: Candidate, planned: Candidate, matchers: Sequence[Matcher]) -> bool:
    """Whether the choice without the plan overlaps the planned one in time, and does not follow the plan."""
    overlaps = usual.work[0].start < planned.work[-1].end and planned.work[0].start < usual.work[-1].end
    return overlaps and not any(each.match(usual.trace, usual.work).followed for each in matchers)


def _hardest_apart(efforts: Collection[Stretch], count: int) -> Work:
    """Returns, in time order, up to `count` of the hardest efforts that do not overlap."""
    kept: list[Stretch] = []
    for one in sorted(efforts, key=lambda one: (-one.level, one.start)):
        if len(kept) < count and all(one.end <= other.start or other.end <= one.start for other in kept):
            kept.append(one)
    return tuple(sorted(kept))


def _followed(trace: Trace, workout: Workout, plan: Plan) -> Match | None:
    """Returns the workout's match with a plan that it followed, or else None.

    An easy run is the whole activity. Any other plan of one effort is also followed by an activity of its
    length, or by a block that was cut short or ran on.
    """
    matcher = Matcher(trace.activity, plan)
    whole = matcher.match(trace, (trace.work(0, trace.size),))
    if plan.is_easy_run:
        return None if whole.placed[0].planned is None else whole
    efforts = tuple(trace.work(*span) for span in workout.efforts)
    match = matcher.match(trace, efforts) if efforts else None
    if match and match.followed:
        return match
    if len(plan.repetitions) > 1 or workout.work:
        return None
    block = match if match and match.placed[0].planned is not None else None
    # In an 8 km run with a block of 5 km, "8 km" is the run, and "8 km tempo" the block cut short.
    is_named = any(isinstance(part, Step) and part.intensity for part in plan.parts)
    return whole if whole.followed and not (block and is_named) else block
