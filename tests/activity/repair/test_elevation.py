from dataclasses import replace

import numpy as np
import pytest

from tests.activity.repair.faults import climb_m, notes, outing, read_as, with_elevation


def out_by(activity, metres):
    return replace(activity, elevation_m=(activity.elevation_m + metres).round(1))


GLITCHES = {
    "zero at first": lambda a: with_elevation(a, 0, 12),
    "one zero at first": lambda a: with_elevation(a, 0, 1),
    "zero at first by the sea": lambda a: with_elevation(out_by(a, -580), 0, 30),
    "zero at the end": lambda a: with_elevation(a, 1150, 1201),
    "zero for minutes": lambda a: with_elevation(a, 800, 1100),
    "zero now and then": lambda a: replace(a, elevation_m=a.elevation_m * (a.time_s % 50 != 10)),
    "wrong at first": lambda a: with_elevation(a, 0, 20, by=-150),
    "settling up": lambda a: out_by(a, -120 * np.exp(-a.time_s / 12)),
    "settling a little": lambda a: out_by(a, -35 * np.exp(-a.time_s / 6)),
    "settling down": lambda a: out_by(a, 200 * np.exp(-a.time_s / 10)),
    "settling evenly": lambda a: out_by(a, -300 * (1 - a.time_s / 60).clip(0)),
    "a spike": lambda a: with_elevation(a, 300, 301, by=300),
    "a low spike": lambda a: with_elevation(a, 300, 310, by=45),
    "a pit": lambda a: with_elevation(a, 300, 340, by=-80),
    "spikes": lambda a: out_by(a, 150 * (a.time_s % 100 == 50)),
    "a spike at the end": lambda a: with_elevation(a, 1200, 1201, by=300),
    "set right on the way": lambda a: with_elevation(a, 500, 1201, by=70),
}


@pytest.mark.parametrize("case", GLITCHES)
@pytest.mark.parametrize(("sport", "step"), [("running", 1), ("hiking", 10), ("cycling", 5)])
def test_no_climb_comes_from_a_rate_that_no_athlete_reaches(case, sport, step):
    clean = outing(sport, step)
    read = read_as("fit", GLITCHES[case](clean))
    # What was truly climbed while the readings were false is lost with them.
    assert -7 < climb_m(read) - climb_m(outing(sport)) < 4
    (note,) = notes(read)
    assert "elevation" in note


@pytest.mark.parametrize(
    ("sport", "rates"),
    [
        ("running", [0.6, -1.0]),
        ("hiking", [0.45, -0.6]),
        ("cycling", [-5, 1.2]),
        ("alpine_skiing", [3, 3, 3, -6]),
    ],
    ids=["stairs", "a steep path", "a ski run", "a lift"],
)
def test_steep_ground_is_kept(sport, rates):
    clean = outing(sport)
    height = 2000 + np.cumsum(np.resize(np.repeat(rates, 60), len(clean)))
    read = read_as("fit", replace(clean, elevation_m=height.round(2), heart_rate=None))
    np.testing.assert_allclose(read.elevation_m, height, atol=0.11)
    assert not notes(read)


def test_true_heights_between_two_spells_at_zero_are_no_spike():
    read = read_as("fit", with_elevation(with_elevation(outing(), 0, 12), 100, 110))
    np.testing.assert_allclose(read.elevation_m[20:], outing().elevation_m[20:], atol=1)
