"""The Compare tab: a session among the like ones over the weeks, and beside one other activity."""

from functools import cache
from typing import Any

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.activity.demos.season import season
from npcp_core.analysis import analyse
from npcp_core.display.channels import CLOCK, Channel
from npcp_core.display.summary import choice
from npcp_core.display.titles import title
from npcp_core.errors import NpcpError
from npcp_core.following import pair, wording
from npcp_core.following.likeness import Words
from npcp_core.following.series import Series
from npcp_core.following.summary import Summary, summarise
from npcp_core.following.trend import Trend, trend_sentence
from npcp_core.saved.document import Saved, from_document
from npcp_core.settings import Checked, Display
from npcp_core.units import MISSING

from ..figures import following
from ..figures.base import Figure
from ..view.shapes import PAGE_METHOD, Document, Table

_MOST_SESSIONS = 20_000
_LINES = "Each thin line is a repetition, and each thick one is its session’s mean."
_FROM_THE_START = Channel("time", "Time from the start of each repetition", "", CLOCK, np.empty(0))


class Following(Checked):
    """An analysis, or with none the simulated season, and what it is to be held against."""

    document: Document | None = None
    display: Display = Display()
    likeness: Words = ""
    """The key of the likeness to follow. By default it is the first that another session shares."""
    sessions: dict[Words, Summary] = Field(default={}, max_length=_MOST_SESSIONS)
    """The same athlete's other activities, by their keys."""
    left_out: tuple[Words, ...] = Field(default=(), max_length=_MOST_SESSIONS)
    """The keys of the sessions that the trend leaves out. The one on view has the key ""."""
    other_key: Words | None = None
    other: Document | None = None


class ShownTrend(TypedDict):
    """`keys` and `left_out` have an item for each row of the table. The session on view has the key ""."""

    title: str
    sentence: str
    caveat: str
    table: Table
    keys: list[str]
    left_out: list[bool]
    figures: list[Figure | None]


class Pairing(TypedDict):
    """Two activities, with the one on view first. Each of `groups` heads three of the table's columns."""

    dates: list[str]
    sentences: list[str]
    note: str
    groups: list[str]
    table: Table
    figure: Figure | None


class Followed(TypedDict):
    """`likenesses` holds keys and titles, and `like` the like sessions' keys and dates, latest first."""

    likenesses: list[tuple[str, str]]
    likeness: str
    like: list[tuple[str, str]]
    other_key: str | None
    trend: ShownTrend | None
    pairing: Pairing | None


def layout() -> list[Any]:
    """`assets/tools/compare.mjs` builds it all, when the tab is first opened."""
    return []


def follow(request: Following) -> Followed:
    """Compares a session with its like. With no `other` given, the reply's `other_key` says which to send."""
    if request.document is None:
        return _follow_the_season(request)
    saved = from_document(request.document)
    other = None if request.other is None else from_document(request.other)
    return _followed(request, saved, request.sessions, other)


def _followed(
    request: Following, saved: Saved, sessions: dict[str, Summary], other: Saved | None
) -> Followed:
    """The series of like sessions around the one on view, and its comparison with another."""
    own = summarise(saved)
    units = own.units(request.display)
    left_out = frozenset(request.left_out)
    found = [Series.around("", own, like, sessions.items(), units, left_out) for like in own.likenesses]
    shared = {each.own.likeness.key: each for each in found if each.neighbour}
    series = shared.get(request.likeness) or next(iter(shared.values()), None)
    other_key = request.other_key or (series.neighbour.key if series and series.neighbour else None)
    key = series.own.likeness.key if series else ""
    return Followed(
        likenesses=[(name, each.title) for name, each in shared.items()],
        likeness=key,
        like=[(key, date) for key, date in reversed(series.dates.items()) if key] if series else [],
        other_key=other_key,
        trend=_trend(series, other_key) if series else None,
        pairing=_pairing((saved, other), (own, summarise(other)), key, request.display) if other else None,
    )


def _trend(series: Series, other_key: str | None) -> ShownTrend:
    """The table, sentence and figures of one series of like sessions."""
    members, rows = zip(*series.rows(other_key), strict=True)
    trend = Trend.of(series)
    return ShownTrend(
        title=series.title,
        sentence=trend_sentence(trend),
        caveat=series.caveat(),
        table=Table(
            titles=list(rows[0]),
            rows=[list(row.values()) for row in rows],
        ),
        keys=[each.key for each in members],
        left_out=[each.left_out for each in members],
        figures=[
            following.against_heart_rate(series, other_key),
            following.over_the_weeks(trend, other_key),
        ],
    )


def _pairing(
    both: tuple[Saved, Saved], summaries: tuple[Summary, Summary], key: str, display: Display
) -> Pairing:
    """The comparison of two activities."""
    units = Saved(both[0].analysis, display).units
    analyses, dates = (
        (both[0].analysis, both[1].analysis),
        [each.date if each.start else title(saved) for each, saved in zip(summaries, both, strict=True)],
    )
    names = dates if dates[0] != dates[1] and all(each.start for each in summaries) else ["This", "The other"]
    if dates[0] == dates[1]:
        dates = [f"{name}, {dates[0]}" for name in names]
    sentences = [each.sentences[f"{display.units} {display.speed}"] for each in summaries]
    for ours in sorted(summaries[0].likenesses, key=lambda each: each.key != key):
        if (theirs := summaries[1].part_like(ours, summaries[0].sport)) and not ours.steady:
            rows = pair.repetition_rows(ours, theirs, units)
            groups = {1: wording.level_title(ours.measure, units), 4: "Heart rate"}
            groups = {at: name for at, name in groups.items() if set(rows[-1][at : at + 2]) != {MISSING}}
            cells = [[row[0], *(cell for at in groups for cell in row[at : at + 3])] for row in rows]
            return Pairing(
                dates=dates,
                sentences=sentences,
                note=f"{_LINES} {pair.left_out_words((ours, theirs), dates)}".strip(),
                groups=list(groups.values()),
                table=Table(titles=["Rep", *[*names, "Difference"] * len(groups)], rows=cells),
                figure=following.on_the_same_axes(
                    _FROM_THE_START, pair.overlaid_repetitions(analyses, (ours, theirs), units)
                ),
            )
    try:
        both = pair.by_same_method(*both)
    except NpcpError as error:
        note, figure = str(error), None
    else:
        note = f"Thick lines are the segments’ means: {choice(both[0])}, against {choice(both[1])}."
        figure = following.on_the_same_axes(*pair.overlaid_activities(both, units))
    table = Table(titles=["Figure", *names, "Difference"], rows=pair.whole_rows(*analyses, units))
    return Pairing(dates=dates, sentences=sentences, note=note, groups=[], table=table, figure=figure)


def _follow_the_season(request: Following) -> Followed:
    """Follows the simulated season's latest session of the kind asked for. None of the user's is used."""
    runs = _season()
    latest = {like.key: (key, like.title) for key, (_, each) in runs.items() for like in each.likenesses}
    own, _ = latest.get(request.likeness) or next(iter(latest.values()))
    sessions = {key: summary for key, (_, summary) in runs.items() if key != own}
    like, sport = runs[own][1].likenesses[0], runs[own][1].sport
    first = next(key for key, each in sessions.items() if each.part_like(like, sport))
    other = request.other_key if request.other_key in sessions else first
    followed = _followed(
        request.model_copy(update={"other_key": other}), runs[own][0], sessions, runs[other][0]
    )
    followed["likenesses"] = [(key, name) for key, (_, name) in latest.items()]
    return followed


@cache
def _season() -> dict[str, tuple[Saved, Summary]]:
    """The simulated season's runs, each analysed and summed up, by key."""
    runs = (Saved(analyse(each, PAGE_METHOD)) for each in season())
    return {f"simulated-{number}": (each, summarise(each)) for number, each in enumerate(runs)}
