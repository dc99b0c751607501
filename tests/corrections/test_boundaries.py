from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from npcp_core import Method, NpcpError, analyse
from npcp_core.activity.model import Join
from npcp_core.analysis.detection import detect
from npcp_core.corrections.model import Corrections, Mark
from tests.stepped import stepped
from tests.workouts.simulator import Step, perform, repeats


def with_gaps(plan):
    """A pause at sample 200, and no readings from 300 to 340."""
    activity = perform(plan, "ride")
    lost = np.where((np.arange(len(activity)) >= 300) & (np.arange(len(activity)) < 340), np.nan, 1)
    time_s = activity.time_s + 100 * (activity.time_s >= 200)
    return replace(
        activity, time_s=time_s, heart_rate=activity.heart_rate * lost, power_w=activity.power_w * lost
    )


ACTIVITIES = [
    with_gaps([Step(400, 0.7), Step(500, 0.9)]),
    with_gaps([Step(360, 0.7), *repeats([60] * 4, Step(60, 0.6), 1.2)[1:-1], Step(120, 0.7)]),
]
SAMPLES = st.integers(1, 899) | st.sampled_from([1, 2, 199, 200, 201, 310, 311, 340, 360, 898, 899])


@settings(max_examples=60)
@given(
    st.sampled_from(ACTIVITIES),
    st.sampled_from(["heart-rate", "effort"]),
    st.sampled_from(["nonparametric", "slope"]),
    st.sets(SAMPLES, max_size=8),
    st.lists(st.tuples(SAMPLES, st.integers(1, 200)), max_size=3),
)
def test_every_segmentation_meets_the_corrections_to_the_sample(activity, by, model, fixed, stretches):
    barred = [
        (start, start + size) for start, size in stretches if not any(0 <= at - start < size for at in fixed)
    ]
    corrections = Corrections(fixed=tuple(fixed), barred=tuple(barred))
    analysis = analyse(activity, Method(by=by, model=model), corrections=corrections)
    assert analysis.possible_counts[0] == len(fixed)
    assert analysis.counts[0] == len(fixed) or analysis.detection.ends_fixed
    assert analysis.suggested in analysis.counts
    for count in (len(fixed), *analysis.offered_counts):
        changepoints = analysis.segmentation(count).changepoints
        assert len(changepoints) == count
        assert fixed <= set(changepoints) <= set(range(1, len(activity)))
        assert not any(start <= at < end for at in changepoints for start, end in barred)
        assert len(analysis.labels(count)) == count + 1


def test_a_boundary_may_be_fixed_at_every_second():
    path = detect(stepped([10], heart_rate=[120]), Method(), Corrections(fixed=tuple(range(1, 10)))).path
    assert [one.changepoints for one in path.segmentations] == [tuple(range(1, 10))]


def test_a_boundary_is_exact_in_a_signal_that_is_averaged_down():
    activity = stepped([30_000, 30_000], heart_rate=[120, 160])
    detection = detect(activity, Method(min_penalty=100), Corrections(fixed=(1001,)))
    assert (detection.step_s, detection.path.segmentations[-1].changepoints) == (2, (1001, 30_000))


def test_a_fixed_boundary_shifts_no_other():
    activity = stepped([600, 300, 600], speed_m_s=[3, 4, 3])
    analysis = analyse(activity, Method(by="effort"), corrections=Corrections(fixed=(452,)))
    assert analysis.segmentation().changepoints == (452, 600, 900)


@pytest.mark.parametrize(
    ("corrections", "shortest_s", "message"),
    [
        ({"fixed": (0,)}, None, "after the start and before the end, which is at 11:39"),
        ({"fixed": (600,)}, None, "before the end"),
        ({"marks": (Mark(start=600, end=700, repetition=True),)}, None, "must start before the end"),
        ({"fixed": (230,), "barred": ((60, 260),)}, None, "fixed at 5:30, but the stretch from 1:00 to 6:00"),
        ({"barred": ((390, 410),)}, None, "The run starts at 8:20"),
        ({"fixed": (60, 70)}, 30, "from 1:00 to 1:10 would be shorter than the shortest segment"),
    ],
)
def test_corrections_that_cannot_be_met_are_refused_in_elapsed_time(corrections, shortest_s, message):
    joins = Join(0, "cycling"), Join(500, "running")
    activity = stepped([600], heart_rate=[120], pause=(200, 100), sport="multisport", joins=joins)
    with pytest.raises(NpcpError, match=message):
        detect(activity, Method(min_segment_s=shortest_s), Corrections(**corrections))
