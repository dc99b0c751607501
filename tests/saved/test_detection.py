import json

import pytest

from npcp_core import Method, NpcpError, analyse, demo
from npcp_core.editing.actions import add_boundary
from npcp_core.saved.document import Saved, from_document, to_document


@pytest.fixture
def document():
    return json.loads(json.dumps(to_document(Saved(analyse(demo("intervals"), Method(by="auto"))))))


def test_the_repetitions_are_those_that_were_saved_and_a_correction_keeps_them(document):
    assert from_document(document).analysis.session.summary.startswith("6 × 3 min")
    del document["detection"]["workout"]["work"][0]
    analysis = from_document(document).analysis
    assert analysis.session.summary.startswith("5 × 3 min")
    assert len(add_boundary(analysis, None, 100).analysis.detection.workout.work) == 5


@pytest.mark.parametrize(
    "work", [[[5, 5]], [[9, 5]], [[-1, 5]], [[5, 10**9]], [[5, 20], [10, 30]], [[50, 60], [5, 20]]]
)
def test_impossible_repetitions_are_refused(document, work):
    document["detection"]["workout"]["work"] = work
    with pytest.raises(NpcpError, match="repetitions are out of order"):
        from_document(document)


@pytest.mark.parametrize(("work", "strides"), [([[0, 1]], []), ([[0, 1], [1, 2]], [[2, 3]]), ([], [[5, 9]])])
def test_unlikely_repetitions_still_have_a_sentence(document, work, strides):
    document["detection"]["workout"] |= {"work": work, "strides": strides}
    analysis = from_document(document).analysis
    assert analysis.session.summary
    assert len(analysis.labels()) == len(analysis.segments())
