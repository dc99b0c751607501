import numpy as np
import pytest

from npcp_core import Method, analyse, crops, pelt, read_activity, simulate
from npcp_core.teaching.series import MOST_VALUES, elbow_penalty, penalty_for, shortened
from tests.staircase import staircase


@pytest.mark.parametrize("length", [30, 600, 601, 20_000])
def test_a_plain_series_of_any_length_keeps_its_change(length):
    values = np.where(np.arange(length) < length // 3, 1.0, 5.0)
    activity = read_activity("\n".join(["value", *map(str, values)]).encode())
    channel, signal = shortened(analyse(activity))
    assert channel == "series"
    assert min(length, 300) <= len(signal.values) <= MOST_VALUES
    assert np.mean(signal.values < 3) == pytest.approx(1 / 3, abs=0.01)


def test_a_channel_full_of_dropouts_is_still_short_enough():
    heart_rate = np.where(np.arange(1201) % 2, np.nan, 140.0)
    assert len(shortened(analyse(staircase(heart_rate=heart_rate)))[1].values) <= MOST_VALUES


@pytest.mark.parametrize(("by", "channel"), [("pace", "pace"), ("effort", "heart-rate")])
def test_the_series_is_what_was_segmented_and_effort_gives_way_to_heart_rate(by, channel):
    assert shortened(analyse(staircase(), Method(by=by)))[0] == channel


def test_a_segmentations_penalty_selects_it():
    values = simulate(2, n=200).values
    path = crops(values)
    for one in path.segmentations[:15]:
        assert pelt(values, penalty_for(one)).changepoints == one.changepoints
    assert len(pelt(values, elbow_penalty(values)).changepoints) == path.elbow.suggested
