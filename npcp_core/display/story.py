"""The lines that stand under the session's sentence, on the page, in the terminal and in the report."""

from ..saved.document import Saved
from ..workouts.intervals import describe_fade
from . import plan

_FROM_LAPS = "Timed by your watch’s laps."


def remark(saved: Saved) -> str:
    """The one line that goes with the story: how any repetitions held up, or else where heart rate stayed."""
    analysis = saved.analysis
    session = analysis.session
    if session.intervals:
        words = describe_fade(session.intervals)
    else:
        causes = {each.cause for each in analysis.story_in(saved.units)}
        is_told = "drift" in causes if session.block else bool(causes - {"warm-up"})
        words = "" if is_told else analysis.explanation.quiet_line(saved.units)
    is_lapped = session.from_laps and (session.intervals or session.block)
    return " ".join(filter(None, (words, _FROM_LAPS if is_lapped else "")))


def story_lines(saved: Saved) -> list[str]:
    """Any plan with its verdict, the remark if there is one, and then each thing that mattered."""
    outcome = saved.analysis.plan
    planned = f"Plan: {plan.understood(outcome)}. {plan.verdict(outcome)}." if outcome else ""
    return [
        *filter(None, [planned, plan.reading_note(outcome) if outcome else "", remark(saved)]),
        *(each.text for each in saved.analysis.story_in(saved.units)),
    ]
