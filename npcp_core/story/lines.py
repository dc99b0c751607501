"""The lines of the story. An episode's heart rates, paces and powers are its segments', as in the table."""

import numpy as np

from ..training.climbs import height_m
from ..training.outing import UNEVEN_HALVES, uneven_halves
from ..training.segments import Segment
from ..training.signals import coverage
from ..units import rough_duration
from .differences import bpm, slope
from .drift import NOTICEABLE_BPM, SHORTEST_S, Drift, settled_steps
from .episodes import LONGEST_PAUSE_S, SMALLEST_BPM, Episode
from .episodes import SHORTEST_S as SHORTEST_EPISODE_S
from .wording import Wording

_SAME_WORK_BPM = 2
"""Where the trace rises within this of the drift, the work has not changed."""
_STEADY_RANGE_BPM = 16
_ENOUGH_COVERAGE = 0.8
_UNBROKEN_SHARE = 0.9
_MOST_OF_A_CLIMB = 0.8


def episode_line(episode: Episode, wording: Wording) -> str:
    """The sentence that tells an episode: where, what heart rate did, for how long, and why."""
    if episode.climb:
        return _climb_line(episode, episode.climb, wording)
    if episode.topic == "breaks":
        return _breaks_line(episode, wording)
    before, farthest, reason = episode.before, episode.farthest, episode.reason
    place, duration = wording.place(episode.start), rough_duration(episode.duration_s)
    is_finish = wording.is_finish(episode.end)
    length = f" for {'the last ' * is_finish}{duration}"
    if episode.segments[-1].end_s - episode.segments[0].start_s - episode.duration_s > LONGEST_PAUSE_S:
        length = ""
    if reason.cause == "warm-up" or (reason.is_break and reason.rose):
        length = length if len(episode.segments) == 1 else ""
        effort = f"{wording.effort(farthest)}{length}"
        return f"From {wording.place(farthest.start)} you averaged {effort}, up from {bpm(before)} bpm."
    moved = f"{'rose' if reason.rose else 'fell'} from {bpm(before)} to {bpm(farthest)} bpm"
    why = wording.why(reason, before, farthest)
    if farthest.start > episode.start:
        return f"Over {duration} from {place} your heart rate {moved}{why}."
    if 2 * episode.return_bpm < episode.size_bpm and not is_finish:
        length = ""  # It would suggest that heart rate then came back.
    comma = "," if length and why.startswith(" ") else ""
    return f"At {place} your heart rate {moved}{length}{comma}{why}."


def _breaks_line(episode: Episode, wording: Wording) -> str:
    """The sentence for a spell of walks and stops, with the effort that led to it."""
    count = len(wording.inputs.breaks(episode.start, episode.end))
    elapsed = rough_duration(episode.segments[-1].end_s - episode.segments[0].start_s)
    words = f"From {wording.place(episode.start)} you walked or stopped {count} times in {elapsed}"
    before = episode.before
    if before.duration_s < SHORTEST_EPISODE_S:
        return f"{words}."
    return f"{words}, after averaging {wording.effort(before)} for {rough_duration(before.duration_s)}."


def _climb_line(episode: Episode, climb: Segment, wording: Wording) -> str:
    """The sentence for heart rate on a climb, and on any descent after it. Its height is the headline's."""
    name = f"{wording.units.height(height_m(climb))} climb from {wording.place(climb.start)}"
    old, new, after = bpm(episode.before), bpm(episode.farthest), episode.after
    # The segment before is no baseline if it is already on the climb, or is the first minutes.
    if episode.reason.cause == "hill" and climb.start > episode.before.middle > SHORTEST_EPISODE_S:
        return f"The {name} raised your heart rate from {old} to {new} bpm."
    words = f"On the {name} your heart rate averaged {new} bpm"
    if episode.farthest.duration_s < _MOST_OF_A_CLIMB * climb.duration_s:
        words += f" for {rough_duration(episode.farthest.duration_s)}"
    if after and episode.return_bpm >= SMALLEST_BPM:
        return f"{words}, then {bpm(after)} {'on the way down' if slope(after) == 'descent' else 'after it'}."
    return f"{words}."


def drift_line(drift: Drift, wording: Wording, block: Segment | None) -> str:
    """The line for a noticeable drift. It says what the trace did, and then how much of that was drift."""
    length = rough_duration(wording.meter.segment(drift.start, drift.end).duration_s)
    when = f"over {length} from {wording.place(drift.start)}"
    if block or wording.is_finish(drift.end):
        when = "during the effort" if block else f"over the last {length}"
    first, last, size = round(drift.from_bpm), round(drift.to_bpm), round(drift.bpm)
    trace = f"rose from {first} to {last} bpm {when}"
    if drift.has_slowed:
        if last - first < NOTICEABLE_BPM:
            trace = f"stayed near {(first + last) / 2:.0f} bpm {when}"
        return f"Your heart rate {trace} although you {wording.output_verb(-1)}: a drift of {size} bpm."
    output = wording.inputs.output or "pace"
    is_even = abs(drift.output_change) < UNEVEN_HALVES[output] and abs(last - first - size) <= _SAME_WORK_BPM
    if is_even and (block or not uneven_halves(wording.activity, wording.meter, output)):
        first = round((drift.from_bpm + drift.to_bpm - size) / 2)
        trace = f"crept up {size} bpm {when}, from {first} to {first + size}"
        return f"At the same {wording.output_name} your heart rate {trace}."
    return f"Your heart rate {trace}. Allowing for {wording.work}, that is a drift of {size} bpm."


def quiet_line(drift: Drift | None, wording: Wording, block: Segment | None) -> str:
    """The range of heart rate after the warm-up or in a tempo block, its pace, and any lack of drift."""
    inputs = wording.inputs
    steps, total = settled_steps(inputs, block)
    share = coverage(wording.activity, "heart-rate")
    recorded = f"Heart rate was recorded for only {share:.0%} of the time" if share < _ENOUGH_COVERAGE else ""
    if len(steps) * inputs.step_s < SHORTEST_S / 2:
        return recorded and f"{recorded}."
    low, high = np.quantile(inputs.heart_rate[steps], [0.05, 0.95]).round()
    span = f"between {low:.0f} and {high:.0f} bpm" if high > low else f"at {low:.0f} bpm"
    if recorded:
        return f"{recorded}, mostly {span}."
    opening = "Once into the effort" if block else "After the warm-up"
    if len(steps) < _UNBROKEN_SHARE * total:
        opening = "Apart from breaks,"
    is_steady = high - low <= _STEADY_RANGE_BPM
    words = f"{opening} your heart rate {'held' if is_steady else 'was mostly'} {span}"
    if inputs.output is None:
        return f"{words}; the file has no pace or power to say why."
    if not block:  # The headline has a block's pace.
        words += f" at about {wording.output(float(inputs.level[steps].mean()))}"
    if drift and is_steady and round(max(drift.bpm, drift.to_bpm - drift.from_bpm)) < NOTICEABLE_BPM:
        length = rough_duration(wording.meter.segment(drift.start, drift.end).duration_s)
        size = f"only {drift.bpm:.0f} bpm of" if drift.bpm >= 2 else "no upward"
        words += f", with {size} drift in {length}"
    return f"{words}."
