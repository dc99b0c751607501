from dataclasses import replace

import numpy as np
import pytest

from npcp_core.display.channels import level, panels
from npcp_core.saved.document import Saved
from tests.stepped import hill_run, stepped, with_path


def shown(analysis):
    return {panel.key: panel for panel in panels(analysis, Saved(analysis).units)}


@pytest.mark.parametrize(
    ("sport", "expected"),
    [
        ("cycling", ["heart-rate", "power", "pace", "elevation"]),
        ("running", ["heart-rate", "pace", "elevation"]),
        ("swimming", ["heart-rate", "pace"]),
    ],
)
def test_a_ride_shows_its_power_and_a_swim_no_hills(sport, expected):
    assert list(shown(hill_run(sport=sport, power_w=[200, 280, 320]))) == expected


@pytest.mark.parametrize("cost", ["nonparametric", "linear"])
def test_the_line_and_the_trace_stand_at_the_tables_pace_though_the_watch_reads_slow(cost):
    activity = stepped([300, 300], speed_m_s=[3, 4])
    analysis = with_path(
        replace(activity, speed_m_s=0.9 * activity.speed_m_s), [300], signal="pace", cost=cost
    )
    pace, first = shown(analysis)["pace"], analysis.segments()[0]
    assert level(analysis, first, pace) == pytest.approx((3, 3), abs=0.002)
    assert np.mean(level(analysis, first, pace)) == pytest.approx(first.speed_m_s)
    assert pace.raw[[0, -1]] == pytest.approx([3, 4], abs=0.01)
