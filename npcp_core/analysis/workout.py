"""Which efforts an activity had: those that are recognised, with the help of any plan, as corrected."""

from ..activity.model import Activity
from ..corrections.boundaries import session_edges, taken_laps
from ..corrections.model import Corrections
from ..workouts import overlap
from ..workouts.plan.placing import recognise_with_plan
from ..workouts.recognise import Workout, recognise, recognise_between


def recognised(activity: Activity, plan: str) -> Workout:
    """The workout before any correction. `plan` is the plan's text, or empty."""
    return recognise_with_plan(activity, plan) if plan else recognise(activity)


def corrected(activity: Activity, workout: Workout, corrections: Corrections) -> Workout:
    """The recognised workout, as corrected.

    Where nothing was recognised, efforts are sought between the boundaries that the user fixed. That is not
    done for boundaries taken from the laps, since the recogniser has already tried those.
    """
    if not corrections:
        return workout
    laps = taken_laps(activity, corrections)
    if workout.trace and not workout.edges and corrections.fixed and not laps:
        workout = recognise_between(workout.trace, sorted(set(corrections.fixed)))
    edges = session_edges(activity, workout.edges, corrections)
    return overlap.corrected(edges, workout, corrections.marks, set(corrections.fixed) - laps)
