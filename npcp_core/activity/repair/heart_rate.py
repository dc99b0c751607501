"""Finds the heart rates that come from a failing sensor: readings that flicker, freeze or spike."""

from typing import NamedTuple

import numpy as np

from ...arrays import Booleans, Floats, Integers
from ...phrases import counted
from ...runs import equal_runs, mask_of, means_between, sums_between, true_runs
from ...units import clock
from .report import Report
from .timeline import Timeline

_FLICKER_BPM = 8
_LONGEST_FLICKER_S = 10
_FEWEST_FLICKERS = 10

_FROZEN_S = 240
"""In 190 real recordings, the longest that a working sensor held one value is 113 s."""
_FROZEN_WHILE_EFFORT_CHANGES_S = 120
_FROZEN_THROUGHOUT_S = 900
_FEWEST_FROZEN_READINGS = 20
_NEARBY_S = 300
_FEWEST_REVERSALS = 4
_EFFORT_CHANGE = 1.4
"""The factor by which speed or power must change from one minute to another for a heart to have to follow."""

_JUMP_BPM = 25
_JUMP_BPM_PER_S = 3
_JUMP_LAPSE_S = 3
_BRIEF_S = 10
_SHORT_S = 120
_DRY_STRAP_S = 900
"""A strap can misread for this long at the start, until sweat wets it."""
_LOWEST_DRY_STRAP_BPM = 160
_HIGHEST_BPM = 205
_IMPOSSIBLE_BPM = 220
_DEEPEST_DIP = 0.7
"""A fit cyclist's heart rate can fall to three quarters within seconds of coasting."""
_SAME_EFFORT = 1.1
_LAG_S = 15
_WORTH_A_WARNING_S = 60


class _Readings(NamedTuple):
    """The heart rates in the order of their records."""

    bpm: Floats
    elapsed_s: Integers
    sample: Integers
    """The index of each reading's second in the timeline, which is its time without the pauses."""

    def only(self, kept: Booleans) -> "_Readings":
        """The readings that `kept` marks."""
        return _Readings(self.bpm[kept], self.elapsed_s[kept], self.sample[kept])

    def duration_s(self, starts: Integers, ends: Integers) -> Integers:
        """The recorded seconds that each run of readings [start, end) covers."""
        return self.sample[ends - 1] - self.sample[starts] + 1


def without_false_heart_rates(
    bpm: Floats, channels: dict[str, Floats], maximum: float | None, timeline: Timeline, report: Report
) -> Floats:
    """The heart rate of each record, with NaN for the false ones, which are reported.

    `channels` are the repaired ones, with a value for each second. `maximum` is the one set on the device.
    """
    rows = np.flatnonzero(~np.isnan(bpm))
    readings = _Readings(
        bpm[rows], timeline.record_s[rows], np.searchsorted(timeline.seconds, timeline.record_s[rows])
    )
    effort = channels.get("power_w", channels.get("speed_m_s", np.full(len(timeline.seconds), np.nan)))

    if (false := _flickers(readings)).any():
        count, value = counted(int(false.sum()), "heart-rate reading"), readings.bpm[false][0]
        report.say(f"Left out {count} that flickered to {value:.0f} bpm, which is a fault of the sensor.")
        rows, readings = rows[~false], readings.only(~false)
    if (false := _frozen(readings, effort)).any():
        report.say(
            f"The heart rate froze {_when(readings, false)}, as it does when the sensor is lost. "
            "Those readings were left out."
        )
        rows, readings = rows[~false], readings.only(~false)
    false = _spikes(readings, effort, channels.get("cadence"), maximum) | _impossible_peaks(readings, maximum)
    if false.any() and not false.all():
        farthest = readings.bpm[false][np.abs(readings.bpm[false] - np.median(readings.bpm[~false])).argmax()]
        if readings.duration_s(*true_runs(false)).sum() < _WORTH_A_WARNING_S:
            report.say(f"Left out brief jumps in heart rate, as far as {farthest:.0f} bpm.")
        else:
            report.say(
                f"The heart rate jumped as far as {farthest:.0f} bpm {_when(readings, false)}, "
                "as it does with a dry or loose sensor. Those readings were left out."
            )
        rows = rows[~false]
    kept = np.full(len(bpm), np.nan)
    kept[rows] = bpm[rows]
    return kept


def _when(readings: _Readings, false: Booleans) -> str:
    """Words for when the false readings occur, such as "4 times between 0:20 and 9:00"."""
    first, last = map(clock, readings.elapsed_s[false][[0, -1]])
    count = len(true_runs(false)[0])
    return f"from {first} to {last}" if count == 1 else f"{count:,} times between {first} and {last}"


def _flickers(readings: _Readings) -> Booleans:
    """Marks the readings of one fixed value to which the heart rate jumps, and back, again and again."""
    starts, ends = equal_runs(readings.bpm)
    values = readings.bpm[starts]
    into, out = np.diff(values, prepend=values[:1]), np.diff(values, append=values[-1:])
    there_and_back = (np.minimum(np.abs(into), np.abs(out)) >= _FLICKER_BPM) & (into * out < 0)
    there_and_back &= readings.duration_s(starts, ends) <= _LONGEST_FLICKER_S
    visited, visits = np.unique(values[there_and_back], return_counts=True)
    # The true readings between two flickers look like visits too, but are spread over several values.
    next_most, most = np.sort(np.append([0, 0], visits))[-2:]
    if most < max(_FEWEST_FLICKERS, 1.5 * next_most, 0.3 * visits.sum()):
        return np.zeros(len(readings.bpm), dtype=np.bool_)
    jumped = np.maximum(np.abs(into), np.abs(out)) >= _FLICKER_BPM
    return np.repeat((values == visited[visits.argmax()]) & jumped, ends - starts)


def _frozen(readings: _Readings, effort: Floats) -> Booleans:
    """Marks the readings that repeat one value for longer than a working sensor does.

    A rounded or simulated signal is flat too. So a sensor counts as frozen only if it varied as a heart does
    nearby, or if it stayed flat for a very long time in which the effort changed.
    """
    starts, ends = equal_runs(readings.bpm)
    held_s = readings.duration_s(starts, ends)
    directions = np.sign(np.diff(readings.bpm[starts]))
    reversals = readings.sample[starts[1:-1][directions[1:] != directions[:-1]]]
    frozen = np.zeros(len(starts), dtype=np.bool_)
    long = (held_s >= _FROZEN_WHILE_EFFORT_CHANGES_S) & (ends - starts >= _FEWEST_FROZEN_READINGS)
    for at in np.flatnonzero(long):
        first, last = readings.sample[[starts[at], ends[at] - 1]]
        varied = (
            np.ptp(np.searchsorted(reversals, [first - _NEARBY_S, last + _NEARBY_S])) >= _FEWEST_REVERSALS
        )
        # A heart takes half a minute to answer a change of effort.
        if _effort_changes(effort[first : last - 30]):
            frozen[at] = varied or held_s[at] >= _FROZEN_THROUGHOUT_S
        else:
            frozen[at] = varied and held_s[at] >= _FROZEN_S
    return np.repeat(frozen, ends - starts)


def _effort_changes(effort: Floats) -> bool:
    """Whether the mean speed or power differs markedly between two minutes."""
    starts = np.arange(0, len(effort) - 59, 10)
    means = means_between(effort, starts, starts + 60)
    means = means[~np.isnan(means)]
    return bool(len(means) and means.max() > _EFFORT_CHANGE * means.min())


def _spikes(readings: _Readings, effort: Floats, cadence: Floats | None, maximum: float | None) -> Booleans:
    """Marks the readings of the unlikely peaks and dips that the heart rate jumps to or from."""
    bpm = readings.bpm
    lefts, landed = _jumps(readings)
    if not len(lefts):
        return np.zeros(len(bpm), dtype=np.bool_)
    highest = _highest_likely(readings, maximum)
    false = _false_levels(readings, lefts, landed, effort, cadence, highest)
    # The readings within the jumps to and from a false level are false too.
    spikes = mask_of(np.append(0, lefts + 1)[false], np.append(landed, len(bpm))[false], len(bpm))
    # A spike may also rise by a jump and fade gradually, or the other way round.
    starts, ends = true_runs(bpm > highest)
    by_jump = sums_between(mask_of(lefts, landed + 1, len(bpm)), starts, ends) > 0
    spikes |= mask_of(starts[by_jump], ends[by_jump], len(bpm))
    return spikes


def _impossible_peaks(readings: _Readings, maximum: float | None) -> Booleans:
    """Marks the peaks that no heart reaches in exercise, with their flanks, however gradually they rise."""
    impossible = readings.bpm > max(_IMPOSSIBLE_BPM, (maximum or 0) + 10)
    if not impossible.any():
        return impossible
    starts, ends = true_runs(readings.bpm > np.median(readings.bpm) + _JUMP_BPM)
    is_short = readings.duration_s(starts, ends) <= _DRY_STRAP_S
    false = is_short & (sums_between(impossible, starts, ends) > 0)
    return mask_of(starts[false], ends[false], len(impossible))


def _false_levels(
    readings: _Readings,
    lefts: Integers,
    landed: Integers,
    effort: Floats,
    cadence: Floats | None,
    highest: Floats,
) -> Booleans:
    """For each stretch of readings between the jumps, whether it is a false peak or a false dip.

    It is false if it lasts only seconds, is too high for the athlete, or is short and the effort does not
    account for it. A peak at the step rate is kept, so that the analysis can report it as a cadence lock.
    """
    bpm = readings.bpm
    starts, ends = np.append(0, landed), np.append(lefts + 1, len(bpm))
    directions = np.sign(bpm[landed] - bpm[lefts])
    # The first stretch has no jump into it, and the last none out of it.
    into, out = np.append(0, directions), np.append(directions, 0)
    enclosed = into * out < 0
    level, lasted_s = means_between(bpm, starts, ends), readings.duration_s(starts, ends)
    first, end = readings.sample[starts], readings.sample[ends - 1] + 1
    during = means_between(effort, first - _LAG_S, end)
    before, after = (
        means_between(effort, first - _LAG_S - 60, first - _LAG_S),
        means_between(effort, end, end + 60),
    )

    steps = np.full(len(starts), np.nan) if cadence is None else means_between(cadence, first, end)
    off_cadence = ~(np.abs(level - steps) <= 5)
    no_harder = (during <= _SAME_EFFORT * np.fmin(before, after)) & off_cadence
    dry_strap = (end <= _DRY_STRAP_S) & (level >= _LOWEST_DRY_STRAP_BPM) & (out < 0) & off_cadence
    # The athlete may have been standing before it, so one side with as much effort is enough.
    dry_strap &= during <= _SAME_EFFORT * np.fmax(before, after)
    too_high = (means_between(bpm - highest, starts, ends) > 0) & (lasted_s <= 2 * _DRY_STRAP_S)
    peaks = (enclosed & (lasted_s <= np.where(no_harder, _SHORT_S, _BRIEF_S))) | dry_strap | too_high
    peaks &= (into >= 0) & (out <= 0)

    no_easier = during * _SAME_EFFORT >= np.fmax(before, after)
    dips = enclosed & (lasted_s <= np.where(no_easier, _SHORT_S, _BRIEF_S))
    dips &= level < _DEEPEST_DIP * np.append(np.nan, bpm[lefts])
    # The true readings between two false peaks look like a dip.
    false: Booleans = peaks | (dips & ~np.append(False, peaks[:-1]) & ~np.append(peaks[1:], False))
    return false


def _jumps(readings: _Readings) -> tuple[Integers, Integers]:
    """The indices of the readings before and after each change that is too large and too fast for a heart."""
    changes = np.diff(readings.bpm)
    fast = np.flatnonzero(np.abs(changes) >= _JUMP_BPM_PER_S * np.diff(readings.elapsed_s).clip(1))
    if not len(fast):
        return fast, fast
    # A watch that smooths its readings spreads a jump over several records.
    rises, falls = np.cumsum(changes > 0)[fast], np.cumsum(changes < 0)[fast]
    turns = np.where(changes[fast[:-1]] > 0, np.diff(falls), np.diff(rises)) > 0
    lapses = readings.elapsed_s[fast[1:]] - readings.elapsed_s[fast[:-1] + 1] > _JUMP_LAPSE_S
    firsts = np.append(True, turns | lapses)
    lefts, landed = fast[firsts], fast[np.append(firsts[1:], True)] + 1
    noise = np.median(np.abs(changes))
    large = np.abs(readings.bpm[landed] - readings.bpm[lefts]) >= max(_JUMP_BPM, 8 * noise)
    return lefts[large], landed[large]


def _highest_likely(readings: _Readings, maximum: float | None) -> Floats:
    """For each reading, the heart rate above which a jump is taken for a fault whatever the effort.

    It is lower in the first minutes, if the heart rate stays well below it for the rest of the activity.
    """
    highest = np.full(len(readings.bpm), max(_HIGHEST_BPM, (maximum or 0) + 5), dtype=np.float64)
    later = readings.sample > _DRY_STRAP_S
    if readings.sample[-1] > _DRY_STRAP_S + 600:
        highest[~later] = np.clip(np.percentile(readings.bpm[later], 99) + 20, 180, highest[0])
    return highest
