"""The tables that list an athlete's outings or like sessions, and the notes that explain them."""

from collections.abc import Mapping
from statistics import fmean

from ..units import MISSING, Units
from ..workouts.wording import time_words
from . import wording
from .likeness import Likeness
from .series import OWN, Member, Outings, Part, Series, Sessions, dates_by_key
from .steady_state import SteadyState
from .trend import Trend
from .usual import against_usual

Rows = Mapping[Member[Part], dict[str, str]]
"""Each session's cells, by the titles of their columns."""

_MOST_ROWS = 12
_MOST_REPETITIONS = 24
_SETTLED_S = 120
"""Heart rate is still rising at the end of a shorter repetition."""


def nearest(series: Series[Part], also: str | None = None) -> Series[Part]:
    """The sessions nearest the one on view, those left out and the one keyed `also`, latest first."""
    own_at = next((at for at, each in enumerate(series) if each.key == OWN), len(series))
    first = max(0, min(own_at - _MOST_ROWS // 2, len(series) - _MOST_ROWS))
    return tuple(
        each
        for at, each in reversed(list(enumerate(series)))
        if first <= at < first + _MOST_ROWS or each.left_out or each.key == also
    )


def outing_rows(shown: Outings, outings: Outings, trend: Trend, units: Units) -> Rows[SteadyState]:
    """A row for each of the shown outings, each compared with all the outings before it."""
    dates, rows = dates_by_key(outings), {}
    for each in shown:
        usual, drift = against_usual(each, outings), each.part.drift_bpm
        difference = f"{_signed(usual.difference_bpm)} bpm" if usual else MISSING
        drift_words = MISSING if drift is None else f"{_signed(drift)} bpm"
        if usual and usual.usual_drift_bpm is not None:
            drift_words += f" (usual {_signed(usual.usual_drift_bpm)})"
        rows[each] = {
            "Date": dates[each.key],
            **_figures(each, trend, units),
            "Against usual": f"{difference}, unusual" if usual and usual.is_unusual else difference,
            "Drift": drift_words,
        }
    return _without_empty_columns(rows)


def outing_note(outings: Outings, units: Units) -> str:
    """Says what the figures of the outings are, and what besides fitness moves them."""
    measure = outings[0].part.measure
    hills = ", adjusted for hills" if measure == "pace" else ""
    return (
        f"{wording.level_title(measure, units)} and heart rate are from minutes 8 to 30{hills}, without "
        "stops or repetitions. Heat, wind and tiredness also move heart rate."
    )


def session_rows(shown: Sessions, sessions: Sessions, trend: Trend, units: Units) -> Rows[Likeness]:
    """A row for each of the shown sessions."""
    dates, rows = dates_by_key(sessions), {}
    for each in shown:
        rests = each.part.rests
        rows[each] = {
            "Date": dates[each.key],
            **_figures(each, trend, units),
            "Fall in rests": (
                f"{rests.heart_rate_drop:.0f} in {time_words(rests.seconds)}" if rests else MISSING
            ),
            "Repetitions": _repetition_levels(each.part, units),
        }
    return _without_empty_columns(rows)


def session_note(sessions: Sessions) -> str:
    """Says what besides fitness moves the figures of like sessions, and which repetitions they leave out."""
    like = sessions[-1].part
    if like.steady:
        return (
            "All figures but the distance are of the blocks. Heat, wind and tiredness also move heart rate."
        )
    words = "Heat, wind and the length of the rests also move heart rate."
    if fmean(each.seconds for each in like.efforts) < _SETTLED_S:
        words = "Heart rate lags behind repetitions this short, so it depends much on the rests."
    if like.rests:
        words = f"The fall in the rests is in bpm. {words}"
    if any(each.part.other_numbers for each in sessions):
        words += " Repetitions of other lengths are left out of a session’s figures here."
    return words


def _figures(member: Member[Part], trend: Trend, units: Units) -> dict[str, str]:
    """The cells that both tables have: distance, pace or power, heart rate, and the trend's figure."""
    part = member.part
    cells = {
        "Distance": units.distance(member.distance_m or None),
        wording.level_title(part.measure, units): wording.level(part.level, part.measure, units),
        "Heart rate": wording.pulse(part.heart_rate),
    }
    if trend.title not in cells:
        cells[trend.title.replace("Heart rate at", "At")] = wording.pulse(trend.values.get(member))
    return cells


def _repetition_levels(like: Likeness, units: Units) -> str:
    """Each repetition's pace, power or heart rate without its unit, and the numbers of any left out."""
    if like.steady:
        return MISSING
    levels = [each.heart_rate if like.measure == "heart-rate" else each.level for each in like.efforts]
    words = [wording.level(each, like.measure, units).partition(" ")[0] for each in levels]
    if len(words) > _MOST_REPETITIONS:
        words[_MOST_REPETITIONS:] = ["…"]
    if like.other_numbers:
        words.append(f"(without {wording.repetition_numbers(like.other_numbers)})")
    return " ".join(words)


def _signed(bpm: float) -> str:
    """A whole number with its sign, such as "+9", "−3" or "0"."""
    return f"{round(bpm):+}".replace("-", "−") if round(bpm) else "0"


def _without_empty_columns(rows: Rows[Part]) -> Rows[Part]:
    filled = {title for row in rows.values() for title, cell in row.items() if cell != MISSING}
    return {each: {title: row[title] for title in row if title in filled} for each, row in rows.items()}
