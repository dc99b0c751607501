"""Runs with a known truth, whose heart rate follows a demand in a way that the model does not share."""

import numpy as np

from npcp_core.activity.model import Activity
from npcp_core.settings import Athlete, Display
from npcp_core.story import Explanation
from npcp_core.training.segments import SegmentMeter
from npcp_core.training.zones import zones_for
from npcp_core.units import Units
from tests.stepped import stepped

LENGTH, START, END = 3000, 1200, 1620
EASY_M_S = 3.0


def run(*, speed=EASY_M_S, grade=0.0, extra_bpm=0.0, drift_bpm=0.0, end=END, without=(), **fields):
    """Fifty minutes at 145 bpm and 3 m/s on the flat, but with these values from START to `end`.

    Heart rate settles at 85 + 60 × the relative speed × (1 + 6 × the grade). It rises with a time constant
    of 30 s, and falls with one of 55 s.
    """
    phases = [(START, EASY_M_S), (end - START, speed, grade, extra_bpm), (LENGTH - end, EASY_M_S)]
    return run_of(phases, drift_bpm=drift_bpm, without=without, **fields)


def run_of(phases, *, drift_bpm=0.0, without=(), **fields):
    """A run whose phases are (seconds, speed), with a grade and extra bpm if they have any."""
    seconds, speeds, grades, extras = map(list, zip(*((*each, 0, 0)[:4] for each in phases), strict=True))
    each = 85 + 60 * np.array(speeds) / EASY_M_S * (1 + 6 * np.array(grades)) + extras
    levels, level = [], 85.0
    for demand in (np.repeat(each, seconds) + np.linspace(0, drift_bpm, sum(seconds))).tolist():
        level += (demand - level) / (30 if demand > level else 55)
        levels.append(level)
    heart_rate = (np.array(levels) + np.random.default_rng(0).normal(0, 0.5, len(levels))).round()
    channels = {"heart_rate": heart_rate, "speed_m_s": speeds, "grade": grades} | fields
    return stepped(seconds, **{name: value for name, value in channels.items() if name not in without})


def explained(*phases, **options):
    """The explanation of a run of these phases, cut after 400 s and 20 s into each later phase."""
    starts = np.cumsum([each[0] for each in phases[:-1]], dtype=int) + 20
    return Explained(run_of(phases, **options), edges=sorted({400, *starts.tolist()}))


class Explained:
    """An activity's explanation, with the segments before, during and after the planted stretch."""

    def __init__(self, activity: Activity, units="km", edges=(400, START + 20, END + 20), block=None):
        self.activity = activity
        self.meter = SegmentMeter(activity, zones_for(Athlete(), activity))
        self.explanation = Explanation(activity, self.meter, block and self.meter.segment(*block))
        self.units = Units.for_activity(Display(units=units), activity)
        self.segments = list(map(self.meter.segment, (0, *edges), (*edges, len(activity))))
        self.story = self.explanation.story(self.segments, self.units, faults_only=False)
        self.texts = [each.text for each in self.story]
        self.quiet_line = self.explanation.quiet_line(self.units)

    @property
    def causes(self):
        return list(map(self.explanation.cause, self.segments, self.segments[1:]))

    @property
    def labels(self):
        return list(self.explanation.labels(self.segments))

    @property
    def sentences(self):
        pairs = zip(self.segments, self.segments[1:], strict=False)
        return [
            self.explanation.sentence(*pair, self.units, signal="heart-rate", by_slope=False)
            for pair in pairs
        ]
