"""Version 3 stored the workout that was recognised without the plan, beside the path of the placed one."""

from dataclasses import replace

import pytest

from npcp_core import Method, analyse
from npcp_core.analysis.detection import detect
from npcp_core.corrections.model import Corrections
from npcp_core.saved.document import Saved, from_document, to_document
from npcp_core.workouts.recognise import Workout, recognise
from tests.workouts.sessions import alternate, main_set, performed

WITH_STRIDES = performed([(600, 2.8), *alternate([(20, 60)] * 3, 5), *main_set([(240, 4.2)] * 4)[1:]])
UNEVEN = performed([(900, 3), (120, 3.6), (100, 3), (120, 3.6), (400, 3), (120, 3.6), (900, 3)])


def as_version_3(analysis):
    detection = replace(analysis.detection, workout=recognise(analysis.activity))
    return to_document(Saved(replace(analysis, detection=detection))) | {"format_version": 3}


@pytest.mark.parametrize("by", ["auto", "heart-rate"])
@pytest.mark.parametrize(
    ("activity", "corrections", "count"),
    [
        pytest.param(UNEVEN, {"plan": "3x2min"}, 3, id="found by the plan"),
        pytest.param(UNEVEN, {"plan": "3x2min", "fixed": (950,)}, 3, id="and split"),
        pytest.param(WITH_STRIDES, {"plan": "3x20s + 4x4min"}, 7, id="planned strides"),
        pytest.param(WITH_STRIDES, {"plan": "4x4min"}, 4, id="other strides"),
        pytest.param(WITH_STRIDES, {"plan": "3x2min"}, 4, id="a plan like the rests"),
    ],
)
def test_a_planned_session_opens_with_its_segments_and_their_roles(activity, corrections, count, by):
    analysis = analyse(activity, Method(by=by), corrections=Corrections(**corrections))
    opened = from_document(as_version_3(analysis)).analysis
    assert len(opened.session.intervals.repetitions) == count
    assert (opened.segments(), opened.labels()) == (analysis.segments(), analysis.labels())
    assert from_document(to_document(Saved(opened))).analysis.session == analysis.session


def test_repetitions_that_would_not_be_found_today_stay():
    run = performed([(2400, 3)])
    placed = Workout(recognise(run).trace, ((600, 660), (900, 960), (1200, 1260)))
    corrections = Corrections(plan="3x1min")
    analysis = analyse(run, Method(by="auto"), corrections=corrections)
    assert not analysis.plan.followed
    earlier = replace(analysis, detection=detect(run, analysis.method, corrections, placed))
    opened = from_document(as_version_3(earlier)).analysis
    assert (opened.plan.done, opened.labels()[1::2]) == (3, ("Rep 1", "Rep 2", "Rep 3"))


def test_a_plan_that_was_not_followed_stays_so():
    corrections = Corrections(plan="3x2min")
    nothing = Workout(recognise(UNEVEN).trace)
    analysis = analyse(UNEVEN, Method(by="auto"), corrections=corrections)
    earlier = replace(analysis, detection=detect(UNEVEN, analysis.method, corrections, nothing))
    assert not from_document(to_document(Saved(earlier)) | {"format_version": 3}).analysis.plan.followed
