"""From the points of a TCX or GPX file to the recording of one activity."""

from datetime import UTC, datetime

import numpy as np

from ....arrays import Floats, Integers
from ....errors import NpcpError
from ...choices import Choices, distinct
from ...limits import MAX_ACTIVITIES, check_count
from ...model import Join
from ...recording import Recording
from ...repair.clock import usual_step
from ...sports import sport_named
from ...text import plain
from ...times import parse_times
from ..recognise import refusal
from .points import Points, Track

_SEPARATE_S = 6 * 3600
_LAST_DATE_S = 2**32


def recording_of(points: Points, choices: Choices) -> Recording:
    time_s, dated, _ = parse_times(points.times)
    tracks = _chosen_tracks(points, time_s, choices)
    rows = np.concatenate([rows for _, rows in tracks])
    starts = [float(np.nanmin(time_s[rows])) for _, rows in tracks]
    sports = [sport_named(track.kind) or sport_named(track.name) for track, _ in tracks]
    longest_step = max(10, 2 * usual_step(time_s[rows][np.isfinite(time_s[rows])]))
    breaks = [(time_s[row - 1], time_s[row]) for row in points.restarts if 0 < row < len(time_s)]
    return Recording(
        time_s=time_s[rows],
        channels={name: values[rows] for name, values in points.channels().items()},
        dated=dated,
        name=tracks[0][0].name,
        sport=sports[0],
        laps_s=[
            lap
            for lap in sorted(filter(np.isfinite, parse_times(points.laps).seconds))[1:]
            if lap > starts[0]
        ],
        joins=[Join(*each) for each in zip(starts[1:], sports[1:], strict=True)],
        pauses=[(stop + 1, start) for stop, start in breaks if start - stop > longest_step],
        timer_s=sum(track.timer_s for track, _ in tracks),
        warnings=points.warnings,
    )


def _chosen_tracks(points: Points, time_s: Floats, choices: Choices) -> list[tuple[Track, Integers]]:
    """The tracks of one outing with their points. Tracks that lie hours apart are different activities."""
    tracks = points.tracks or [Track(0)]
    rows = np.split(np.arange(len(time_s)), [track.first_point for track in tracks[1:]])
    timed = [
        (float(known[len(known) // 2]), known[0], known[-1], track, each)
        for track, each in zip(tracks, rows, strict=True)
        if len(known := time_s[each][np.isfinite(time_s[each])])
    ]
    if not timed:
        if points.warnings and not points.times:
            raise NpcpError("The file is damaged or cut short before its first record. Export it again.")
        raise refusal(
            "a planned route, since its points have no times"
            if points.times
            else "only a summary, with no readings over time"
        )
    outings: list[list[tuple[Track, Integers]]] = []
    labels, ended = [], -np.inf
    for middle, first, last, track, each in sorted(timed, key=lambda found: found[0]):
        if first - ended > _SEPARATE_S:
            day = datetime.fromtimestamp(np.clip(middle, 0, _LAST_DATE_S), UTC)
            labels.append(f"{day:%Y-%m-%d} {plain(track.name or track.kind, 60)}")
            outings.append([])
        outings[-1].append((track, each))
        ended = max(ended, last)
    check_count(len(outings), MAX_ACTIVITIES, "activities")
    if len(outings) == 1:
        return outings[0]
    options = distinct(labels)
    problem = f"The file holds {len(outings)} activities. Choose one."
    return outings[options.index(choices.require("track", "Which activity?", options, problem))]
