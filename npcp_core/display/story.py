"""The lines that stand under the session's sentence, on the page, in the terminal and in the report."""

from ..saved.document import Saved
from ..workouts.intervals import describe_fade
from . import plan

_FROM_LAPS = "Timed by your watch’s laps."


def remark(saved: Saved) -> str:
    """The one line that goes with the story: how any repetitions held up, or else that nothing stood out."""
    analysis = saved.analysis
    session = analysis.session
    if session.intervals or session.block:
        fade = describe_fade(session.intervals) if session.intervals else ""
        return " ".join(filter(None, (fade, _FROM_LAPS if session.from_laps else "")))
    return analysis.explanation.quiet_line(saved.units)


def story_lines(saved: Saved) -> list[str]:
    """Any plan with its verdict, the remark if there is one, and then each thing that mattered."""
    outcome = saved.analysis.plan
    planned = f"Plan: {plan.understood(outcome)}. {plan.verdict(outcome)}." if outcome else ""
    return [
        *filter(None, [planned, remark(saved)]),
        *(each.text for each in saved.analysis.story_in(saved.units)),
    ]
