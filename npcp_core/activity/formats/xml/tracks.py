"""Turns the points of a TCX or GPX file into the Recording of one activity."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from ....arrays import Floats
from ....errors import NpcpError
from ...choices import Choices, distinct
from ...limits import MAX_ACTIVITIES, check_count
from ...model import Join
from ...recording import Recording, Total
from ...sports import sport_named, stated_sport
from ...text import plain, words
from ...times import parse_times, utc_offset
from ...virtual import virtual_sub_sport
from ..recognise import refusal
from .points import Lap, Points, Track
from .precheck import NO_TIMES, SEPARATE_S

_LAST_DATE_S = 2**32
_SENSORS = ("heart_rate", "cadence", "power_w")
_A_COURSE = re.compile(r"\b(course|route|planned)\b")


class _Timed(NamedTuple):
    """A track that has times."""

    track: Track
    rows: range
    first_s: float
    middle_s: float
    last_s: float
    utc_offset_s: float


def recording_of(points: Points, choices: Choices) -> Recording:
    """The Recording of the file's activity, or of the chosen one if it has several."""
    time_s, dated, _ = parse_times(points.times)
    channels = points.channels()
    timed = _timed_tracks(points, time_s)
    recorded = _without_courses(timed, channels)
    if not recorded:
        if points.warnings and not points.times:
            raise NpcpError("The file is damaged or cut short before its first record. Export it again.")
        raise refusal(NO_TIMES if points.times else "only a summary, with no readings over time")
    if len(recorded) < len(timed):
        points.warnings.append("The file also holds a course to follow, which was left out.")
    chosen = _chosen_outing(recorded, choices)

    rows = np.concatenate([np.arange(each.rows.start, each.rows.stop) for each in chosen])
    tracks = [each.track for each in chosen]
    starts = [float(np.nanmin(time_s[each.rows.start : each.rows.stop])) for each in chosen]
    hints = [sport_named(track.name) or sport_named(track.hint) for track in tracks]
    sports = [stated_sport(track.kind) for track in tracks]
    own_laps = _with_totals([lap for track in tracks for lap in track.laps], time_s)
    ended_s = max(each.last_s for each in chosen)
    laps = own_laps or [
        (lap, total)
        for lap, total in _with_totals(points.laps, time_s)
        if starts[0] - SEPARATE_S < total.start_s <= ended_s
    ]
    return Recording(
        time_s=time_s[rows],
        channels={name: values[rows] for name, values in channels.items()},
        dated=dated,
        utc_offset_s=chosen[0].utc_offset_s,
        name=tracks[0].name,
        description=tracks[0].description,
        sport=sports[0],
        sport_hint=hints[0],
        sub_sport=virtual_sub_sport(points.creator, tracks[0].name, kind=tracks[0].kind),
        laps_s=[start for start in sorted(total.start_s for _, total in laps)[1:] if start > starts[0]],
        joins=[Join(start, sport or hint) for start, sport, hint in zip(starts, sports, hints, strict=True)][
            1:
        ],
        restarts_s=[start for each in chosen for start in _restarts(each, time_s)],
        timer_s=float(np.nansum([lap.duration_s for lap, _ in own_laps])),
        lap_totals=[total for _, total in laps],
        lap_labels=[lap.label for lap, _ in laps],
        calories=float(np.nansum([lap.calories for lap, _ in laps])),
        session_totals=[
            Total(start, track.total.duration_s, track.total.distance_m)
            for start, track in zip(starts, tracks, strict=True)
            if track.total
        ],
        warnings=points.warnings,
    )


def _timed_tracks(points: Points, time_s: Floats) -> list[_Timed]:
    """The tracks that have times, in order of time."""
    tracks = points.tracks or [Track(0)]
    edges = [0, *(track.first_point for track in tracks[1:]), len(time_s)]
    timed = []
    for track, rows in zip(tracks, map(range, edges, edges[1:]), strict=True):
        known = time_s[rows.start : rows.stop]
        if len(known := known[np.isfinite(known)]):
            # Some apps give the zone only where they say when the activity starts.
            written = [*(points.times[row] for row in rows[:20]), *(lap.start for lap in track.laps[:1])]
            offset = utc_offset([*written, points.created if len(tracks) == 1 else ""])
            timed.append(_Timed(track, rows, known[0], known[len(known) // 2], known[-1], offset))
    return sorted(timed, key=lambda each: each.middle_s)


def _without_courses(timed: list[_Timed], channels: dict[str, Floats]) -> list[_Timed]:
    """The tracks that were recorded, without the courses to follow.

    GPX has no element for a course with times: it is a track with no sensors beside one with some.
    """

    def has(each: _Timed, *names: str) -> bool:
        """Whether a track has a reading in any of these channels."""
        found = (channels[name][each.rows.start : each.rows.stop] for name in names if name in channels)
        return any(np.any(np.abs(values) > 0) for values in found)

    timed = [each for each in timed if not each.track.is_course]
    sensed = [each for each in timed if has(each, *_SENSORS)]
    # A track of positions beside one of heart rates alone is the other half of the same recording.
    spans = np.array([(each.first_s, each.last_s) for each in sensed if has(each, "latitude")]).reshape(-1, 2)

    def is_course(each: _Timed) -> bool:
        """Whether a track has no sensors, and is called a course or runs beside a recorded track."""
        if not sensed or has(each, *_SENSORS):
            return False
        label = f"{each.track.kind} {each.track.name}"
        if _A_COURSE.search(words(label)) and not sport_named(label):  # "Course à pied" is a run.
            return True
        shared_s = np.minimum(spans[:, 1], each.last_s) - np.maximum(spans[:, 0], each.first_s)
        return bool(np.any(shared_s > 0.5 * (each.last_s - each.first_s)))

    return [each for each in timed if not is_course(each)]


def _chosen_outing(timed: list[_Timed], choices: Choices) -> list[_Timed]:
    """The tracks of one activity. Tracks hours apart are different ones, of which the user chooses."""
    outings: list[list[_Timed]] = []
    labels, ended = [], -np.inf
    for each in timed:
        if each.first_s - ended > SEPARATE_S:
            day = datetime.fromtimestamp(np.clip(each.middle_s + each.utc_offset_s, 0, _LAST_DATE_S), UTC)
            labels.append(f"{day:%Y-%m-%d} {plain(each.track.name or each.track.kind, 60)}")
            outings.append([])
        outings[-1].append(each)
        ended = max(ended, each.last_s)
    check_count(len(outings), MAX_ACTIVITIES, "activities")
    if len(outings) == 1:
        return outings[0]
    options = distinct(labels)
    problem = f"The file has {len(outings)} activities. Choose one."
    return outings[options.index(choices.require("track", "Which activity?", options, problem))]


def _with_totals(laps: Sequence[Lap], time_s: Floats) -> list[tuple[Lap, Total]]:
    """Pair each lap with its start, time and distance. An unstated start is that of its first point."""
    totals = []
    for lap, start_s in zip(laps, parse_times([lap.start for lap in laps]).seconds, strict=True):
        if np.isnan(start_s) and lap.first_point is not None and lap.first_point < len(time_s):
            start_s = time_s[lap.first_point]
        if np.isfinite(start_s):
            totals.append((lap, Total(float(start_s), lap.duration_s, lap.distance_m)))
    return totals


def _restarts(timed: _Timed, time_s: Floats) -> list[float]:
    """The time of the first point in each of a track's segments after the first."""
    rows = timed.rows.start + np.flatnonzero(np.isfinite(time_s[timed.rows.start : timed.rows.stop]))
    firsts = np.unique(np.searchsorted(rows, timed.track.restarts))
    return [float(each) for each in time_s[rows[firsts[(firsts > 0) & (firsts < len(rows))]]]]
