"""Answers the page's requests for the line on whether a run was usual, and for the simulated season."""

from datetime import datetime
from functools import cache

from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.activity.demos.season import SEASON, season_run
from npcp_core.analysis import analyse
from npcp_core.following.series import OWN, Member, in_date_order
from npcp_core.following.steady_state import SteadyState
from npcp_core.following.summary import MOST_SUMMARIES, Summary, summarise
from npcp_core.following.usual import against_usual
from npcp_core.saved.document import Saved
from npcp_core.settings import Checked

from ..view.shapes import PAGE_METHOD


class Outing(Checked):
    """The part of a summary that the line needs."""

    start: datetime
    steady_state: SteadyState


class Outings(Checked):
    """The outing on view, and the same athlete's others that are not left out."""

    own: Outing
    others: tuple[Outing, ...] = Field(max_length=MOST_SUMMARIES)
    tells_drift: bool = False
    """Whether the story on view gives its drift."""


class UsualLine(TypedDict):
    """`text` is empty where there is nothing to say."""

    text: str
    is_unusual: bool


class NoArguments(Checked):
    pass


class Season(TypedDict):
    """The summary of each simulated run, by the key that opens it as a demo, in date order."""

    summaries: dict[str, Summary]


def usual_line(request: Outings) -> UsualLine:
    """Say how an outing compares with the athlete's earlier ones."""
    own = Member(OWN, request.own.start, request.own.steady_state)
    others = in_date_order(
        Member(str(number), each.start, each.steady_state)
        for number, each in enumerate(request.others)
        if each.steady_state.measure == own.part.measure
    )
    usual = against_usual(own, others)
    if usual is None:
        return UsualLine(text="", is_unusual=False)
    return UsualLine(text=usual.line(with_drift=request.tells_drift), is_unusual=usual.is_unusual)


def season(request: NoArguments) -> Season:
    """Sum up the simulated season, which the page then follows as it does an athlete's library."""
    return Season(summaries=_season_summaries())


@cache
def _season_summaries() -> dict[str, Summary]:
    return {key: summarise(Saved(analyse(season_run(key), PAGE_METHOD))) for key in SEASON}
