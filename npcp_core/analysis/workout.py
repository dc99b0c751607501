"""Which efforts an activity had: those recognised, or those of the coach's plan, as corrected."""

from ..activity.model import Activity
from ..corrections.boundaries import session_edges
from ..corrections.model import Corrections
from ..workouts import overlap
from ..workouts.plan.placing import Placing, place
from ..workouts.recognise import Workout, recognise_between


def placing_of(activity: Activity, recognised: Workout | None, corrections: Corrections) -> Placing | None:
    """The best placing of the corrections' plan in the activity, or None if there is no plan."""
    return place(activity, recognised, corrections) if corrections.plan and recognised else None


def planned_or_recognised(
    activity: Activity, recognised: Workout | None, corrections: Corrections
) -> Workout | None:
    """The plan's efforts if there is a plan and it was followed, and otherwise the recognised ones."""
    placing = placing_of(activity, recognised, corrections)
    return (placing and placing.workout) or recognised


def corrected(activity: Activity, recognised: Workout, corrections: Corrections) -> Workout:
    """The recognised workout, as corrected. Fixed boundaries may show work that it lacks."""
    if not corrections:
        return recognised
    if recognised.trace and not recognised.edges and corrections.fixed:
        recognised = recognise_between(recognised.trace, sorted(set(corrections.fixed)))
    return overlap.corrected(session_edges(activity, recognised.edges, corrections), recognised, corrections)
