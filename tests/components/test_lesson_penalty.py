import numpy as np
import pytest

from components.lesson import subject
from npcp_core import Method, analyse, demo, series
from npcp_core.saved.document import Saved, to_document
from npcp_core.settings import PAPER_METHOD
from tests.staircase import staircase

NOISE = np.random.default_rng(0).normal(size=100)
# Like the Nile's flow, it has a hundred values and one clear change.
ONE_STEP = NOISE + np.repeat([4, 0], [28, 72])


def shown(activity, method=None):
    """Each part's count and caption, and whether the figure shades an elbow."""
    document = to_document(Saved(analyse(activity, method or Method())))
    reply = subject.search(subject.Search(document=document, model="nonparametric"))
    says = {corner["count"]: corner["says"] for corner in reply["corners"]}
    parts = [(part["count"], f"{part['teaches']} {says[part['count']]}") for part in reply["parts"]]
    return parts, bool(reply["figure"]["layout"]["shapes"])


def test_an_interval_session_shows_a_fine_a_coarse_and_the_elbows_segmentation():
    ((fine, first), (coarse, second), (elbow, third)), shaded = shown(demo("intervals"))
    assert fine > elbow > coarse > 1
    assert first.endswith(f"lets in {fine} changes, {fine - elbow} more than at the elbow.")
    assert second.endswith(f"leaves only {coarse} changes.")
    assert "This is the elbow" in third
    assert shaded


def test_the_elbows_caption_names_a_suggestion_that_lies_elsewhere():
    # The cost depends only on ranks, so it finds steps of 2 bpm, which no athlete would notice.
    heart_rate = 140.0 + 2 * (np.arange(1201) // 201 % 2) + np.random.default_rng(0).normal(0, 0.3, 1201)
    parts, shaded = shown(staircase(heart_rate=heart_rate), Method(by="heart-rate"))
    assert parts[-1][0] == 5
    assert parts[-1][1].endswith("To an athlete, npcp suggests 0 changes.")
    assert not shaded


def test_two_corners_make_two_parts_and_no_sentence_is_lost():
    ((none, first), (one, second)), shaded = shown(series(ONE_STEP), PAPER_METHOD)
    assert (none, one, shaded) == (0, 1, True)
    assert first.startswith("More changes always fit better. So each of the m changes pays a penalty ξ.")
    assert first.endswith("no change gains enough to pay it.")
    assert second.endswith("then at most 25.")


def test_pure_noise_has_no_elbow_in_words_or_in_the_figure():
    ((fine, first), (none, second)), shaded = shown(series(NOISE))
    assert (none, shaded) == (0, False)
    assert first.endswith(f"{fine} changes, but none gains more than noise would.")
    assert "This curve has no elbow" in second


@pytest.mark.parametrize(
    ("values", "method", "words"),
    [
        (NOISE, PAPER_METHOD, "every penalty that the settings allow gives no change"),
        ([5.0] * 40, None, "every penalty gives no change"),
    ],
)
def test_a_curve_of_one_point_makes_one_part(values, method, words):
    ((_, caption),), shaded = shown(series(values), method)
    assert words in caption
    assert not shaded


def test_a_range_of_penalties_that_misses_the_elbow_says_so():
    parts, shaded = shown(series(ONE_STEP), Method(min_penalty=2, max_penalty=3))
    assert all(caption.endswith("allow none above 3, so no elbow is in view.") for _, caption in parts)
    assert not shaded


def test_a_perfect_fit_leaves_nothing_to_gain():
    parts, _ = shown(series(np.repeat([0.0, 5.0], 50)))
    assert parts[-1][1].endswith("up to here, then nothing.")
