"""Two activities compared: by their repetitions or blocks if they are alike, else as wholes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from ..analysis import Analysis, analyse
from ..arrays import Floats
from ..display import channels
from ..display.channels import Channel
from ..errors import NpcpError
from ..saved.document import Saved
from ..settings import SegmentBy
from ..training.segments import Segment
from ..training.signals import Channel as Signal
from ..training.signals import readings
from ..units import MISSING, Units
from . import wording
from .likeness import Effort, Likeness

_MOST_POINTS = 400
_MOST_OVERLAID = 30
_SIGNALS: tuple[Signal, ...] = ("heart-rate", "pace", "power", "series")

Rows = list[list[str]]
Curve = tuple[Floats, Floats]
"""Places along the x axis, and values in the unit shown."""


@dataclass(frozen=True)
class Panel:
    """One channel of both activities. Each has some faint curves, and a bold one that sums them up."""

    channel: Channel
    faint: tuple[list[Curve], list[Curve]]
    bold: tuple[Curve, Curve]


def by_same_method(one: Saved, other: Saved) -> tuple[Saved, Saved]:
    """Segments both activities by the first one's method, or else by a signal that both have."""
    activities = one.analysis.activity, other.analysis.activity
    shared = [each for each in _SIGNALS if all(readings(a, each) is not None for a in activities)]
    if not shared or activities[0].timed != activities[1].timed:
        raise NpcpError("These two have no readings in common, so they cannot be shown on the same axes.")
    signal = one.analysis.detection.signal
    signal = signal if signal in (*shared, "effort") else shared[0]
    by: SegmentBy = "heart-rate" if signal == "series" else signal
    method = one.analysis.method.model_copy(update={"by": by})

    def searched(saved: Saved) -> Saved:
        """The analysis by the shared signal and method, searched again if it used others."""
        old = saved.analysis
        if old.detection.signal == signal and old.method.model_copy(update={"by": by}) == method:
            return saved
        analysis = analyse(old.activity, method, old.athlete, old.corrections)
        return replace(saved, analysis=analysis, chosen=None, pinned=None)

    return searched(one), searched(other)


def repetition_rows(one: Likeness, other: Likeness, units: Units) -> Rows:
    """A row for each pair of like repetitions, and one for their means.

    A row starts with the repetitions' numbers in their own sessions, as "2" or "2 and 4". Then for each
    figure it has the one's, the other's and the difference.
    """
    measure = one.measure

    def row(name: str, ours: Effort | Likeness | None, theirs: Effort | Likeness | None) -> list[str]:
        """One row of the comparison: both sessions' figures for a repetition, and their differences."""
        levels = [each.level if each else None for each in (ours, theirs)]
        pulses = [each.heart_rate if each else None for each in (ours, theirs)]
        return [
            name,
            *(wording.level(each, measure, units) for each in levels),
            wording.level_change(levels[1], levels[0], measure, units),
            *map(wording.pulse, pulses),
            wording.pulse_change(pulses[1], pulses[0]),
        ]

    numbers = zip_longest(one.numbers, other.numbers)
    names = (" and ".join(map(str, dict.fromkeys(filter(None, each)))) for each in numbers)
    pairs = zip(names, zip_longest(one.efforts, other.efforts), strict=True)
    means = row("These" if one.other_numbers or other.other_numbers else "All", one, other)
    return [*(row(name, *pair) for name, pair in pairs), means]


def left_out_words(likes: Sequence[Likeness], names: Sequence[str]) -> str:
    """Says which repetitions of the named sessions a comparison leaves out. "" for none."""
    parts = [
        f"{wording.repetition_numbers(like.other_numbers)} of {name}"
        for like, name in zip(likes, names, strict=True)
        if like.other_numbers
    ]
    return f"Left out for being of another length: {'; '.join(parts)}." if parts else ""


def stretch_rows(ours: Segment, theirs: Segment, units: Units) -> Rows:
    """Compares two blocks or whole activities. A row has a title, both values and their difference."""
    seconds = [round(each.duration_s) for each in (ours, theirs)]
    # The distances are rounded as they are shown, so that their difference agrees with them.
    step_m = units.distance_m / 10**units.distance_decimals
    metres = [step_m * round((each.distance_m or 0) / step_m) for each in (ours, theirs)]
    rows = [
        [
            "Time" if units.timed else "Samples",
            *(units.time(each.duration_s) for each in (ours, theirs)),
            wording.length_change(seconds[1], seconds[0], units.time),
        ],
        [
            "Distance",
            *(units.distance(each.distance_m) for each in (ours, theirs)),
            wording.length_change(metres[1], metres[0], units.distance),
        ],
        *(
            [
                wording.level_title(measure, units),
                *(wording.level(each.mean(measure), measure, units) for each in (ours, theirs)),
                wording.level_change(theirs.mean(measure), ours.mean(measure), measure, units),
            ]
            for measure in ("pace", "power")
        ),
        [
            "Heart rate",
            *(wording.pulse(each.mean_heart_rate) for each in (ours, theirs)),
            wording.pulse_change(theirs.mean_heart_rate, ours.mean_heart_rate),
        ],
    ]
    return [row for row in rows if row[1:3] != [MISSING, MISSING]]


def overlaid_repetitions(
    pair: tuple[Analysis, Analysis], likes: tuple[Likeness, Likeness], units: Units
) -> list[Panel]:
    """The curves of every repetition against the seconds from its start, and each session's mean curve."""

    def curves(channel: Channel, like: Likeness) -> tuple[list[Curve], Curve]:
        each = [channel.raw[one.start : one.end] for one in like.efforts]
        # Past the middle length, the mean would be that of the slower repetitions alone.
        length = int(np.median([len(one) for one in each]))
        stacked = np.array([np.append(one, np.full(length, np.nan))[:length] for one in each])
        seconds = np.arange(max(map(len, each)), dtype=np.float64)
        faint = [
            _thinned(seconds[: len(one)], one, channel, _MOST_POINTS // 4) for one in each[:_MOST_OVERLAID]
        ]
        return faint, _thinned(seconds[:length], _mean(stacked, axis=0), channel, _MOST_POINTS)

    panels = []
    for both in _shared_channels(pair, units):
        (faint, bold), (other_faint, other_bold) = map(curves, both, likes)
        panels.append(Panel(both[0], (faint, other_faint), (bold, other_bold)))
    return panels


def overlaid_activities(pair: tuple[Saved, Saved], units: Units) -> tuple[Channel, list[Panel]]:
    """The x axis, and each activity's readings with its segments' means in bold."""
    analyses = pair[0].analysis, pair[1].analysis
    axes = [channels.horizontal(each, units.display, units) for each in analyses]
    key = next(axis.key for axis in axes[0] if any(axis.key == other.key for other in axes[1]))
    ours, theirs = (next(axis for axis in each if axis.key == key) for each in axes)

    def curves(channel: Channel, saved: Saved, axis: Channel) -> tuple[list[Curve], Curve]:
        segments, x = saved.analysis.segments(saved.chosen), axis.values
        ends = x[[min(at, len(x) - 1) for each in segments for at in (each.start, each.end)]]
        means = np.repeat(np.array([each.mean(channel.key) for each in segments], dtype=np.float64), 2)
        return [_thinned(x, channel.raw, channel, _MOST_POINTS)], (ends, channel.convert(means))

    panels = []
    for both in _shared_channels(analyses, units):
        (faint, bold), (other_faint, other_bold) = map(curves, both, pair, (ours, theirs))
        panels.append(Panel(both[0], (faint, other_faint), (bold, other_bold)))
    return ours, panels


def _shared_channels(pair: tuple[Analysis, Analysis], units: Units) -> list[tuple[Channel, Channel]]:
    """Up to two channels, other than elevation, that both activities have."""
    ours, theirs = ({each.key: each for each in channels.panels(one, units)} for one in pair)
    return [(ours[key], theirs[key]) for key in ours if key in theirs and key != "elevation"][:2]


def _thinned(x: Floats, values: Floats, channel: Channel, most: int) -> Curve:
    """Averages a curve in equal bins, so that it has no more than `most` points."""
    step = -(-len(x) // most)
    padded = (np.append(each, np.full(-len(x) % step, np.nan)).reshape(-1, step) for each in (x, values))
    places, means = (_mean(each, axis=1) for each in padded)
    return places, channel.convert(means)


def _mean(values: Floats, axis: int) -> Floats:
    """The mean of the readings along an axis. It is NaN where there are none, with no warning."""
    counts = np.isfinite(values).sum(axis=axis)
    means: Floats = np.nansum(values, axis=axis) / np.where(counts, counts, np.nan)
    return means
