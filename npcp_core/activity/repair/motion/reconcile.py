"""Chooses among the sources of distance by priority, and corrects the result by the device's totals."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Floats
from ....standing import STANDING_M_S
from ..odometer import FASTEST_M_S, Progress
from ..report import Report, length
from ..timeline import Timeline
from .sources import (
    AGREE,
    DISAGREE,
    choose_source,
    is_odometer_confirmed,
    ratio,
    shaped_by_speed,
    steps_with_gaps_filled,
)
from .speed import agreed_speed, speed_over
from .totals import Session

_SAME_TOTAL = 0.02
_LARGEST_CORRECTION = 2.1
"""The largest factor by which a total corrects the records, as when a 50 m pool was set to 25 m."""
_SMALL_MOVE_M = 50
"""Less ground than this in a pause is the walk to a stop and away from it, or the scatter of fixes."""
_PLACEHOLDER = 0.01
"""A total of less than this share of the records' distance only fills a place that the format requires."""
_PROMPT = "Which gives the right distance?"


def distance_and_speed(
    timeline: Timeline,
    progress: dict[str, Progress],
    speed: Floats | None,
    sessions: list[Session],
    false_m: float,
    report: Report,
    *,
    is_ride: bool,
) -> dict[str, Floats]:
    """The reconciled `distance_m` and `speed_m_s` channels, as far as the sources give them.

    `speed` is as measured at each second. `false_m` is what wild fixes had added to the odometer, and has
    been taken off it already.
    """
    sources = {name: each.steps(timeline.seconds) for name, each in progress.items()}
    if speed is not None and np.any(speed > 0):
        sources["speed"] = speed[:-1]
        if "records" in sources:
            sources["records"] = shaped_by_speed(sources["records"], speed[:-1], report)
    options = [*sources, *(["total"] if any(each.total_m > 0 for each in sessions) else [])]
    answer = report.choices.answer("distance-source", _PROMPT, options) if len(options) > 1 else None
    chosen = answer in sources
    total_m = sum(each.total_m for each in sessions)
    source, doubted = (answer, False) if chosen else choose_source(sources, total_m, timeline, report)

    count = len(timeline.seconds)
    speed = np.full(count, np.nan) if speed is None else speed.copy()
    motion = _Motion(steps_with_gaps_filled(sources, source, count - 1), speed, timeline, report)
    for session in () if chosen else sessions:
        motion.use_pool_lengths(session)
    false = motion.drop_ground_in_pauses(total_m)
    if source != "speed":
        motion.speed = agreed_speed(motion.speed, motion.steps, timeline, report)
        doubted |= "speed" in sources and bool(np.isnan(motion.speed).all())
    if not chosen:
        motion.confirmed = source == "records" and is_odometer_confirmed(sources, timeline, is_ride)
        motion.match_totals(sessions, false, false_m, trusted=answer == "total" or source == "speed")
    if source and not answer and (doubted or motion.matched or motion.rejected_m):
        report.choices.assume("distance-source", _PROMPT, options, "total" if motion.matched else source)

    if not np.any(motion.steps > 0):
        return {}
    channels = {"distance_m": np.append(0, np.nancumsum(motion.steps))}
    if source is None and np.isnan(motion.speed).all():
        return channels  # One total says nothing of the speed at any moment.
    derived = np.nan if source == "speed" else speed_over(timeline, motion.steps)
    return channels | {"speed_m_s": np.where(motion.speed <= FASTEST_M_S, motion.speed, derived)}


@dataclass
class _Motion:
    """The steps and the speed of an activity, which the methods correct in place."""

    steps: Floats
    speed: Floats
    timeline: Timeline
    report: Report
    confirmed: bool = False
    """Whether the steps were measured outdoors or by a wheel, and the measured speed agrees with them."""
    matched: bool = False
    """Whether a measured distance was changed to the device's total."""
    rejected_m: float = 0
    """The sum of the totals that were not used, since the measured distance is likelier."""

    def use_pool_lengths(self, session: Session) -> None:
        """Replace a swim's distance and speed with those of its lengths, if it has any."""
        if (swum := session.by_lengths) is None:
            return
        span, swum_m = session.steps, swum.sum()
        recorded_m = np.nansum(self.steps[span])
        if recorded_m > DISAGREE * swum_m and ratio(swum_m, session.total_m) > AGREE:
            # There is more to the session than its lengths.
            first, last = np.flatnonzero(swum)[[0, -1]]
            swum, span = swum[first : last + 1], slice(span.start + first, span.start + last + 1)
        elif recorded_m and ratio(recorded_m, swum_m) > 1 + _SAME_TOTAL:
            self.report.say(f"Took the swim's {length(swum_m)} from its lengths, not {length(recorded_m)}.")
        self.steps[span] = swum
        self._set_speed(span, swum)

    def drop_ground_in_pauses(self, total_m: float) -> Floats:
        """Take out the ground covered in pauses, unless the device's total counts it.

        Returns the metres that each step lost.
        """
        dropped = np.where((np.diff(self.timeline.seconds) > 1) & (self.steps > _SMALL_MOVE_M), self.steps, 0)
        with_it_m = np.nansum(self.steps)
        in_total = abs(total_m - with_it_m) < min(dropped.sum() / 2, _SAME_TOTAL * total_m)
        if in_total or dropped.sum() <= _SAME_TOTAL / 4 * with_it_m:
            return np.zeros(len(dropped))
        self.steps -= dropped
        self.report.say(f"Left out {length(dropped.sum())} covered while the recording was paused.")
        return dropped

    def match_totals(self, sessions: list[Session], false: Floats, false_m: float, trusted: bool) -> None:
        """Bring each session's distance into line with the device's total, and report what changed.

        `false` holds the metres dropped from each step, and `false_m` those taken off the odometer. A
        `trusted` total is used however far it is from the records.
        """
        before_m, spread = float(np.nansum(self.steps)), False
        for session in sessions:
            steps, total_m = self.steps[session.steps], session.total_m
            recorded_m = float(np.nansum(steps))
            # Indoors the positions only drift.
            if not recorded_m or recorded_m < min(total_m / 4, STANDING_M_S * len(steps)):
                self.matched |= recorded_m > 0
                spread |= self._spread_total(session, alone=len(sessions) == 1)
            # A total that leaves out some of the moving time has lost a lap.
            elif session.timed_s >= np.sum(steps > np.nanmean(steps) / 2):
                # A device that counted the false ground has it in its total too.
                counted = np.array([0, false[session.steps].sum() + false_m]) + recorded_m
                least_m = max(20, _SAME_TOTAL * total_m, _SAME_TOTAL / 4 * before_m)
                if np.abs(counted - total_m).min() > least_m and total_m > _PLACEHOLDER * recorded_m:
                    self._scale_to_total(session, recorded_m, trusted)
        after, before = length(np.nansum(self.steps)), length(before_m)
        if self.matched:
            self.report.say(
                f"Matched the distance to the device's total of {after}; the records give {before}."
            )
        elif spread:
            self.report.say(
                f"Took the distance ({after}) from the device's totals, at an even pace within each."
            )
        if self.rejected_m:
            self.report.say(
                f"Kept the records' distance, though the device's total is {length(self.rejected_m)}."
            )

    def _spread_total(self, session: Session, alone: bool) -> bool:
        """Give a session with no measured distance that of its laps or its total. False if it has none."""
        if session.by_laps is None and not session.total_m > 0:
            return False
        steps = self.steps[session.steps]
        steps[:] = 1 if session.by_laps is None else session.by_laps
        steps *= session.total_m / steps.sum() if session.total_m > 0 else 1
        if session.laps > 1 or not alone:
            self._set_speed(session.steps, steps)
        return True

    def _scale_to_total(self, session: Session, recorded_m: float, trusted: bool) -> None:
        """Scale a session's distance and speed to its total, or add the rest where readings are missing."""
        steps, speed, total_m = self.steps[session.steps], self.speed[session.steps], session.total_m
        missing = np.isnan(steps)
        # Users correct a treadmill's total on saving. A total below a confirmed distance is incomplete.
        is_short = self.confirmed and total_m < recorded_m
        if 0 < total_m - recorded_m < _LARGEST_CORRECTION * np.nanmean(steps) * missing.sum():
            steps[missing] = (total_m - recorded_m) / missing.sum()
        elif trusted or (ratio(total_m, recorded_m) <= _LARGEST_CORRECTION and not is_short):
            by_speed = np.where(np.isnan(speed), np.nan_to_num(steps), speed).sum()
            steps *= total_m / recorded_m
            if ratio(by_speed, recorded_m) < ratio(by_speed, total_m):
                self._set_speed(session.steps, speed * total_m / recorded_m)
        else:
            self.rejected_m += total_m
            return
        self.matched = True

    def _set_speed(self, span: slice, speed: Floats) -> None:
        """Set the speed of the samples from which these steps lead."""
        self.speed[span] = speed
        if span.stop == len(self.steps):
            self.speed[-1] = speed[-1]  # No step leads on from the last sample.
