"""The things in one leg that may be worth telling: climbs, changes of pace, stops, drift and surprises.

Each is found in the readings, and its size is the measured change of heart rate. The model only decides
whether that change may be put down to it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..activity.model import Activity
from ..training.climbs import find_climbs, height_m
from ..training.segments import Segment, SegmentMeter
from ..training.sports import CYCLING
from ..training.stops import find_stops
from ..training.trend import rises
from ..training.zones import Zones
from ..units import Units, clock, rough_duration
from .causes import Cause, is_walking
from .drift import Drift
from .efforts import Shift, find_shifts
from .highlights import Candidate, Highlight
from .inputs import Inputs
from .model import Fit, Term, first_moving_step
from .swings import Swing, SwingMeter, moving_mean
from .wording import explainers, output_name

SMALLEST_SWING_BPM = 8
SMALLEST_STOP_FALL_BPM = 12
LONG_STOP_S = 120
"""A stop this long is always told, if heart rate fell."""
SETTLING_S = 180
"""So soon after setting off, heart rate rises whatever the athlete does."""
SURPRISE_BPM = 9.0
SHORTEST_SURPRISE_S = 150
_TYPICAL_S = 300
_ALWAYS = 100.0
_BIG_CLIMB_M = 30.0


@dataclass(frozen=True)
class Events:
    activity: Activity
    meter: SegmentMeter
    zones: Zones
    fit: Fit
    drift: Drift | None
    units: Units

    def candidates(self) -> Iterator[Candidate]:
        yield from self._longest_stop()
        if self._inputs.output is not None:
            yield from self._hills()
            yield from self._shifts()
            yield from self._drift()
            yield from self._surprises()

    @property
    def _inputs(self) -> Inputs:
        return self.fit.inputs

    @cached_property
    def _swings(self) -> SwingMeter:
        return SwingMeter(self.fit)

    @cached_property
    def _settled(self) -> int:
        """The first step at which a change of heart rate can have a cause other than setting off."""
        return first_moving_step(self._inputs) + self._inputs.steps(SETTLING_S)

    def _longest_stop(self) -> Iterator[Candidate]:
        inputs, time_s, heart_rate = self._inputs, self.activity.time_s, self.activity.heart_rate
        assert heart_rate is not None
        leg = inputs.leg
        stops = [
            s for s in find_stops(self.activity) if leg.start <= s.last_moving and s.next_moving < leg.end
        ]
        for rank, stop in enumerate(sorted(stops, key=lambda each: -each.duration_s)[:3]):
            # Single readings are used, since after a pause only the first few show how far it fell.
            edges = np.searchsorted(time_s, (stop.start_s - 30, stop.start_s, stop.end_s + 20))
            before, after = heart_rate[edges[0] : edges[1]], heart_rate[edges[1] : edges[2]]
            if np.isnan(before).all() or np.isnan(after).all():
                continue
            low = round(float(np.nanmin(after)))
            fall = round(float(np.nanmean(before))) - low
            if fall < SMALLEST_STOP_FALL_BPM:
                continue
            length, place = rough_duration(stop.duration_s), self._place(stop.last_moving)
            subject = f"A stop of {length} {place}"
            if len(stops) > 2 and rank == 0:
                subject = f"The longest of {len(stops)} stops, {length} {place},"
            text = f"{subject} let your heart rate fall by {fall} bpm, to {low}."
            weight = _ALWAYS if stop.duration_s >= LONG_STOP_S else 0.7 * _weight(fall, stop.duration_s)
            yield Candidate(Highlight(stop.start_s, stop.end_s, "stop", text), weight)
            return

    def _hills(self) -> Iterator[Candidate]:
        inputs = self._inputs
        if inputs.rise_m is None:
            return
        for uphill in (True, False):
            for hill in find_climbs(self.activity, self.meter, downhill=not uphill):
                if inputs.leg.start <= hill.start and hill.end <= inputs.leg.end:
                    yield from self._hill(hill, uphill=uphill)

    def _hill(self, hill: Segment, *, uphill: bool) -> Iterator[Candidate]:
        inputs = self._inputs
        start, end = inputs.step_at(hill.start), inputs.step_at(hill.end) + 1
        name = f"{self.units.height(height_m(hill))} {'climb' if uphill else 'descent'}"
        name += f" {self._place(hill.start, 'from' if (hill.distance_m or 0) > 1500 else 'at')}"
        swing = self._swings.swing(start, end, rising=uphill)
        # A rider's power already includes the hill.
        term: Term = "pace" if inputs.output == "power" else "hill"
        bonus = 1.2 * (1 + height_m(hill) / 200) if uphill else 0.5
        if (
            swing
            and start >= self._settled
            and swing.size_bpm >= SMALLEST_SWING_BPM
            and swing.is_due_to(term)
        ):
            text = f"The {name} {self._effect(swing)}."
            yield self._candidate(start, end, "hill", text, bonus * _weight(swing.size_bpm, hill.duration_s))
        elif uphill and height_m(hill) >= _BIG_CLIMB_M:
            yield from self._climb_against_rest(hill, name, start, end)

    def _climb_against_rest(self, climb: Segment, name: str, start: int, end: int) -> Iterator[Candidate]:
        """A big climb with no clear rise of its own, compared with the moving time outside it."""
        inputs = self._inputs
        usable = (inputs.moving > 0.5) & np.isfinite(inputs.heart_rate)
        usable[: self._settled] = False
        inside = np.zeros(len(inputs), dtype=np.bool_)
        inside[start:end] = True
        on, off = usable & inside, usable & ~inside
        if min(on.sum(), off.sum()) < inputs.steps(SETTLING_S):
            return
        mean, other = (round(float(inputs.heart_rate[each].mean())) for each in (on, off))
        level, other_level = (float(inputs.level[each].mean()) for each in (on, off))
        demand = self.fit.terms["hill"] + self.fit.terms["pace"]
        if mean - other >= 5 and demand[on].mean() - demand[off].mean() >= (mean - other) / 2:
            text = f"On the {name} your heart rate averaged {mean} bpm, {mean - other} more than elsewhere."
            size = float(mean - other)
        elif abs(mean - other) < 5 and inputs.output == "pace" and level < 0.9 * other_level:
            text = (
                f"You took the {name} at {self.units.speed(level)}, slow enough to keep your heart rate "
                f"at {mean} bpm, against {other} elsewhere."
            )
            size = 6.0
        else:
            return
        yield self._candidate(
            start, end, "hill", text, _weight(size, climb.duration_s) * (1 + height_m(climb) / 200)
        )

    def _shifts(self) -> Iterator[Candidate]:
        inputs = self._inputs
        for shift in find_shifts(inputs):
            if shift.start < self._settled or shift.returns:
                continue
            swing = self._swings.swing(shift.start, shift.end, rising=shift.is_harder)
            if swing and swing.size_bpm >= SMALLEST_SWING_BPM and swing.is_due_to("pace"):
                duration_s = (shift.end - shift.start) * inputs.step_s
                weight = _weight(swing.size_bpm, duration_s) * (1 if shift.is_harder else 0.7)
                text = f"{self._shift_words(shift)} {self._effect(swing)}."
                yield self._candidate(shift.start, shift.end, "pace", text, weight)

    def _shift_words(self, shift: Shift) -> str:
        """Such as "Speeding up from 5:40 to 4:50 /km for 6 min at 3 km"."""
        inputs, units = self._inputs, self.units
        first = inputs.sample_at(shift.start)
        length = rough_duration((shift.end - shift.start) * inputs.step_s)
        when = f"for {length} {self._place(first)}"
        if shift.end >= len(inputs) - inputs.steps(30):
            when = f"{'over' if shift.in_stages else 'for'} the last {length}"
        elif shift.in_stages:
            when = f"over {length} {self._place(first, 'from')}"
        if inputs.output == "power":
            verb = "Pushing" if shift.is_harder else "Easing"
            return f"{verb} from {shift.from_level:.0f} to {shift.to_level:.0f} W {when}"
        if is_walking(shift.to_level, shift.from_level, inputs.leg.sport) and not shift.in_stages:
            return f"Slowing to a walk {when}"
        old, new = units.speed(shift.from_level), units.speed(shift.to_level)
        return f"{'Speeding up' if shift.is_harder else 'Slowing'} from {old.split()[0]} to {new} {when}"

    def _drift(self) -> Iterator[Candidate]:
        drift, inputs = self.drift, self._inputs
        if drift is None or not drift.is_noticeable:
            return
        opening = f"Allowing for {explainers(inputs, self.units)},"
        if drift.at_same_output:
            opening = f"At the same {output_name(inputs, self.units)}"
        stretch = self._stretch(drift.start, drift.end)
        text = (
            f"{opening} your heart rate crept up {drift.bpm:.0f} bpm over the last "
            f"{rough_duration(stretch.end_s - stretch.start_s)}."
        )
        yield self._candidate(drift.start, drift.end, "drift", text, 1.6 * drift.bpm)

    def _surprises(self) -> Iterator[Candidate]:
        """The stretches in which heart rate stayed far above or below the expected."""
        inputs, residual = self._inputs, self.fit.residual
        usable = np.isfinite(residual) & (moving_mean(inputs.moving, inputs.steps(60)) > 0.9)
        if not usable.any():
            return
        # Where the model fits loosely throughout, only a larger gap is a surprise.
        least = max(SURPRISE_BPM, 3.5 * float(np.median(np.abs(residual[usable]))))
        for sign in (1, -1):
            excess = np.where(usable, np.minimum(sign * residual, 2 * least), 0.0) - 0.6 * least
            sums = np.append(0.0, np.cumsum(excess * inputs.step_s))
            for start, end in rises(sums, 0.4 * least * SHORTEST_SURPRISE_S):
                measured = np.flatnonzero(usable[start:end]) + start
                gap = sign * float(residual[measured].mean())
                duration_s = (end - start) * inputs.step_s
                if (
                    gap >= least
                    and duration_s >= SHORTEST_SURPRISE_S
                    and self._stands_out(start, end, sign * gap)
                ):
                    text = self._surprise_words(start, end, sign * gap)
                    yield self._candidate(start, end, "unexplained", text, 0.9 * _weight(gap, duration_s))

    def _stands_out(self, start: int, end: int, gap_bpm: float) -> bool:
        """Whether heart rate itself differs from that around it. If not, the speed is as likely at fault."""
        heart_rate, width = self._inputs.heart_rate, self._inputs.steps(_TYPICAL_S)
        sides = (heart_rate[max(self._settled, start - width) : start], heart_rate[end : end + width])
        inside = float(np.nanmean(heart_rate[start:end]))
        return start >= self._settled // 2 and any(
            (inside - np.nanmean(side)) / gap_bpm >= 0.6 for side in sides if np.isfinite(side).any()
        )

    def _surprise_words(self, start: int, end: int, gap_bpm: float) -> str:
        inputs, stretch = self._inputs, self._stretch(start, end)
        basis = explainers(inputs, self.units)
        if inputs.output == "power":
            guesses = "heat, fatigue or the sensor" if gap_bpm > 0 else "the sensor"
        elif inputs.rise_m is None:
            guesses = "a slope, heat or the sensor" if gap_bpm > 0 else "a slope or the sensor"
        elif inputs.leg.sport in CYCLING:
            guesses = "wind, the surface or the sensor"
        else:
            guesses = "wind, heat, the ground or the sensor" if gap_bpm > 0 else "wind or the sensor"
        return (
            f"For {rough_duration(stretch.end_s - stretch.start_s)} from {clock(stretch.start_s)} your heart "
            f"rate was {abs(gap_bpm):.0f} bpm {'higher' if gap_bpm > 0 else 'lower'} than {basis} "
            f"explain{'' if ' ' in basis else 's'}: perhaps {guesses}."
        )

    def _effect(self, swing: Swing) -> str:
        """Such as "raised your heart rate by 22 bpm, into Peak". Zones that are a guess are not named."""
        if swing.to_bpm < swing.from_bpm:
            return f"let your heart rate fall by {swing.size_bpm} bpm, to {swing.to_bpm:.0f}"
        zones = self.zones
        zone = zones.index(swing.to_bpm)
        is_known = not zones.uses_maximum or zones.max_source != "assumed"
        enters = f" ({zones.zones[zone].name})" if is_known and zone > zones.index(swing.from_bpm) else ""
        return f"raised your heart rate by {swing.size_bpm} bpm, to {swing.to_bpm:.0f}{enters}"

    def _place(self, sample: int, preposition: str = "at") -> str:
        """Such as "at 4.2 km" into the leg, or "at 37:00" with no distance."""
        distance_m, first = self.activity.distance_m, self._inputs.leg.start
        if distance_m is None or distance_m[-1] <= 0 or self.units.multisport or first:
            return f"{preposition} {clock(float(self.activity.time_s[sample]))}"
        if distance_m[sample] < 100:
            return f"{preposition} the start"
        return f"{preposition} {self.units.rough_distance(float(distance_m[sample]))}"

    def _stretch(self, start: int, end: int) -> Segment:
        """The samples in the steps [start, end), or the next one if those lie in a pause."""
        first = min(self._inputs.sample_at(start), self._inputs.leg.end - 1)
        return self.meter.segment(first, max(first + 1, self._inputs.sample_at(end)))

    def _candidate(self, start: int, end: int, cause: Cause, text: str, weight: float) -> Candidate:
        stretch = self._stretch(start, end)
        return Candidate(Highlight(stretch.start_s, stretch.end_s, cause, text), weight)


def sensor_faults(activity: Activity, meter: SegmentMeter) -> Iterator[Candidate]:
    """The longest suspected cadence lock, if there is any."""
    locks = [meter.segment(*each) for each in meter.cadence_locks]
    if locks:
        lock = max(locks, key=lambda each: each.duration_s)
        again = f", as it did {len(locks) - 1} more time{'s' * (len(locks) > 2)}" if len(locks) > 1 else ""
        text = (
            f"For {rough_duration(lock.duration_s)} from {clock(lock.start_s)} the reading jumped to your "
            f"step rate, about {lock.mean_heart_rate:.0f}{again}: the sensor probably counted steps."
        )
        yield Candidate(Highlight(lock.start_s, lock.end_s, "sensor", text), _ALWAYS)


def _weight(size_bpm: float, duration_s: float) -> float:
    return float(size_bpm * min(duration_s / _TYPICAL_S, 6) ** 0.3)
