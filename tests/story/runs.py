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
    seconds = [START, end - START, LENGTH - end]
    speeds, grades, extras = [EASY_M_S, speed, EASY_M_S], [0, grade, 0], [0, extra_bpm, 0]
    each = 85 + 60 * np.array(speeds) / EASY_M_S * (1 + 6 * np.array(grades)) + extras
    levels, level = [], 85.0
    for demand in (np.repeat(each, seconds) + np.linspace(0, drift_bpm, LENGTH)).tolist():
        level += (demand - level) / (30 if demand > level else 55)
        levels.append(level)
    heart_rate = (np.array(levels) + np.random.default_rng(0).normal(0, 0.5, LENGTH)).round()
    channels = {"heart_rate": heart_rate, "speed_m_s": speeds, "grade": grades} | fields
    return stepped(seconds, **{name: value for name, value in channels.items() if name not in without})


class Explained:
    """An activity's explanation, with the segments before, during and after the planted stretch."""

    def __init__(self, activity: Activity, units="km", edges=(400, START + 20, END + 20), **athlete):
        zones = zones_for(Athlete(**athlete), activity)
        self.meter = SegmentMeter(activity, zones)
        self.explanation = Explanation(activity, self.meter, zones)
        self.units = Units.for_activity(Display(units=units), activity)
        self.segments = list(map(self.meter.segment, (0, *edges), (*edges, len(activity))))
        self.story = self.explanation.story(self.units)
        self.texts = [each.text for each in self.story]
        self.quiet_line = self.explanation.quiet_line(self.units)

    @property
    def causes(self):
        return list(map(self.explanation.cause, self.segments, self.segments[1:]))

    @property
    def labels(self):
        return list(map(self.explanation.label, self.segments))

    @property
    def sentences(self):
        pairs = zip(self.segments, self.segments[1:], strict=False)
        return [
            self.explanation.sentence(*pair, self.units, signal="heart-rate", by_slope=False)
            for pair in pairs
        ]
