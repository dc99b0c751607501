"""The Compare tab: an athlete's sessions over the weeks, and the one on view beside one other activity."""

from typing import Any

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from npcp_core.analysis import Analysis
from npcp_core.display.channels import CLOCK, Channel
from npcp_core.display.summary import choice
from npcp_core.display.titles import title
from npcp_core.errors import NpcpError
from npcp_core.following import pair, series, tables, trend, wording
from npcp_core.following.likeness import Likeness, Words
from npcp_core.following.series import OWN, Outings, Part, Sessions
from npcp_core.following.steady_state import Output, SteadyState, output_of
from npcp_core.following.summary import MOST_SUMMARIES, Summary, summarise
from npcp_core.following.usual import like_outings
from npcp_core.saved.document import Saved, from_document
from npcp_core.settings import Checked, Display
from npcp_core.units import MISSING, Units

from ..figures import following
from ..figures.base import Figure
from ..view.shapes import Document, Table

_ALL_OUTINGS = "all"
_LINES = "Each thin line is a repetition, and each thick one is its session’s average."
_NO_SERIES = "Runs, rides with power, and interval or tempo sessions are followed here over the weeks."


class Following(Checked):
    """An analysis, and what it is to be compared with."""

    document: Document
    display: Display = Display()
    kind: Words = ""
    """The key of the series to follow. By default it is that of the like sessions, if there are any."""
    sessions: dict[Words, Summary] = Field(default={}, max_length=MOST_SUMMARIES)
    """The same athlete's other activities, by their keys."""
    left_out: tuple[Words, ...] = Field(default=(), max_length=MOST_SUMMARIES)
    """The keys of the sessions that the trend leaves out. The one on view has the key ""."""
    other_key: Words | None = None
    other: Document | None = None


class TrendPlot(TypedDict):
    """A figure, with the key of each of its points."""

    title: str
    figure: Figure
    keys: list[str]


class ShownTrend(TypedDict):
    """`keys`, `plans` and `left_out` have an item for each row. The session on view has the key ""."""

    sentences: list[str]
    """The first is about the first plot. It is missing where the sessions are too few."""
    plots: list[TrendPlot]
    note: str
    table: Table
    keys: list[str]
    plans: list[str]
    left_out: list[bool]


class Pairing(TypedDict):
    """Two activities, with the one on view first. Each of `groups` heads three of the table's columns."""

    dates: list[str]
    sentences: list[str]
    note: str
    groups: list[str]
    table: Table
    figure: Figure | None


class Followed(TypedDict):
    """`kinds` has each series' key and title, and `like` its sessions' keys and dates, latest first."""

    kinds: list[tuple[str, str]]
    kind: str
    like: list[tuple[str, str]]
    other_key: str | None
    shortage: str
    """How many more sessions a trend needs. It is empty if there are enough."""
    trend: ShownTrend | None
    pairing: Pairing | None


def layout() -> list[Any]:
    """`assets/tools/compare.mjs` builds it all, when the tab is first opened."""
    return []


def follow(request: Following) -> Followed:
    """Follows a session's series. With no `other` given, the reply's `other_key` says which to send."""
    saved = from_document(request.document)
    own = summarise(saved)
    summaries = {OWN: own} | {key: each for key, each in request.sessions.items() if key != OWN}
    left_out, measure = frozenset(request.left_out), output_of(own.sport)
    found = {like.key: series.like_sessions(summaries, like, own.sport, left_out) for like in own.likenesses}
    alike = {key: each for key, each in found.items() if len(each) > 1}
    outings = series.outings(summaries, measure, left_out) if measure else ()
    kinds = {key: series.commonest_title(each) for key, each in alike.items()}
    if len(outings) > 1:
        kinds[_ALL_OUTINGS] = "All runs" if measure == "pace" else "All rides"
    kind = request.kind if request.kind in kinds else next(iter(kinds), "")
    members: series.Series[Likeness | SteadyState] = alike.get(kind, outings)
    before = series.neighbour(alike.get(kind) or like_outings(outings)) or series.neighbour(members)
    other_key = request.other_key or (before.key if before else None)
    units = own.units(request.display)
    shown: ShownTrend | None
    if kind in alike:
        shown, shortage = _of_sessions(alike[kind], other_key, units)
    else:
        shown, shortage = _of_outings(outings, measure, other_key, units)
    pairing = None
    if request.other is not None:
        other = from_document(request.other)
        pairing = _pairing((saved, other), (own, summarise(other)), kind, request.display)
    return Followed(
        kinds=list(kinds.items()),
        kind=kind,
        like=[(key, date) for key, date in reversed(series.dates_by_key(members).items()) if key != OWN],
        other_key=other_key,
        shortage=shortage,
        trend=shown,
        pairing=pairing,
    )


def _of_outings(
    outings: Outings, measure: Output | None, other_key: str | None, units: Units
) -> tuple[ShownTrend | None, str]:
    """The trend of all runs or rides, with the drift of those of similar length, and any shortage of them."""
    if measure is None:
        return None, _NO_SERIES
    main = trend.heart_rate_trend(outings, units)
    shortage = trend.outings_shortage(main, measure)
    if len(outings) < 2:
        return None, shortage
    rows = tables.outing_rows(tables.nearest(outings, other_key), outings, main, units)
    plots = _plots([main, trend.drift_trend(outings)], units, other_key)
    return _shown([main], plots, rows, tables.outing_note(outings, units)), shortage


def _of_sessions(sessions: Sessions, other_key: str | None, units: Units) -> tuple[ShownTrend, str]:
    """The trend of like sessions, with that of their rests, and any shortage of them."""
    trends = [trend.session_trend(sessions, units), trend.rest_trend(sessions)]
    rows = tables.session_rows(tables.nearest(sessions, other_key), sessions, trends[0], units)
    shown = _shown(trends, _plots(trends, units, other_key), rows, tables.session_note(sessions))
    return shown, trends[0].shortage("such session")


def _plots(trends: list[trend.Trend], units: Units, other_key: str | None) -> list[TrendPlot]:
    """A plot for each trend that has two sessions or more."""
    return [
        TrendPlot(title=each.title, figure=figure, keys=[member.key for member in each.values])
        for each in trends
        if (figure := following.over_the_weeks(each, units, other_key))
    ]


def _shown(told: list[trend.Trend], plots: list[TrendPlot], rows: tables.Rows[Part], note: str) -> ShownTrend:
    """Puts a series' sentences, plots and table together."""
    return ShownTrend(
        sentences=[each.sentence() for each in told if each.phases],
        plots=plots,
        note=note,
        table=Table(
            titles=list(next(iter(rows.values()))), rows=[list(row.values()) for row in rows.values()]
        ),
        keys=[each.key for each in rows],
        plans=[each.plan for each in rows],
        left_out=[each.left_out for each in rows],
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
        if theirs := summaries[1].part_like(ours, summaries[0].sport):
            groups: list[str] = []
            if ours.steady:
                start, note = "the block", "The two blocks alone, without what came before or after."
                table = _block_table(analyses, (ours, theirs), names, units)
            else:
                start, note = (
                    "each repetition",
                    f"{_LINES} {pair.left_out_words((ours, theirs), dates)}".strip(),
                )
                groups, table = _repetition_table(ours, theirs, names, units)
            x = Channel("time", f"Time from the start of {start}", "", CLOCK, np.empty(0))
            figure = following.on_the_same_axes(x, pair.overlaid_repetitions(analyses, (ours, theirs), units))
            return Pairing(
                dates=dates, sentences=sentences, note=note, groups=groups, table=table, figure=figure
            )
    try:
        both = pair.by_same_method(*both)
    except NpcpError as error:
        note, figure = str(error), None
    else:
        note = f"Thick lines are the segments’ averages: {choice(both[0])}, against {choice(both[1])}."
        figure = following.on_the_same_axes(*pair.overlaid_activities(both, units))
    table = Table(
        titles=["Figure", *names, "Difference"],
        rows=pair.stretch_rows(analyses[0].whole, analyses[1].whole, units),
    )
    return Pairing(dates=dates, sentences=sentences, note=note, groups=[], table=table, figure=figure)


def _block_table(
    analyses: tuple[Analysis, Analysis], likes: tuple[Likeness, Likeness], names: list[str], units: Units
) -> Table:
    """The figures of two tempo blocks, and their differences."""
    ours, theirs = (
        analysis.segment(like.efforts[0].start, like.efforts[0].end)
        for analysis, like in zip(analyses, likes, strict=True)
    )
    return Table(titles=["Block", *names, "Difference"], rows=pair.stretch_rows(ours, theirs, units))


def _repetition_table(
    ours: Likeness, theirs: Likeness, names: list[str], units: Units
) -> tuple[list[str], Table]:
    """A row for each pair of repetitions, and the titles of the table's groups of three columns."""
    rows = pair.repetition_rows(ours, theirs, units)
    groups = {1: wording.level_title(ours.measure, units), 4: "Heart rate"}
    groups = {at: name for at, name in groups.items() if set(rows[-1][at : at + 2]) != {MISSING}}
    cells = [[row[0], *(cell for at in groups for cell in row[at : at + 3])] for row in rows]
    return list(groups.values()), Table(titles=["Rep", *[*names, "Difference"] * len(groups)], rows=cells)
