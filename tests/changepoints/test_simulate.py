import numpy as np
import pytest
from scipy import stats

from npcp_core.changepoints.simulate import MIN_SAMPLES, Rates, detection_rates, simulate
from npcp_core.errors import NpcpError

DISTRIBUTIONS = {
    "normal": stats.norm(),
    "t3": stats.t(3),
    "chi2-1": stats.chi2(1, loc=-1 / 2**0.5, scale=1 / 2**0.5),
    "chi2-3": stats.chi2(3, loc=-3 / 6**0.5, scale=1 / 6**0.5),
}
# Each segment's level and scale, worked out from the paper's steps with σ = 0.5.
SEGMENTS = {
    1: [(level, 0.5) for level in (0, 2.01, -0.5, 1.01, -1, 1.51, -0.6, 0.45, 2.61, 1.05, 3.61, 1.5)],
    2: [(0, 0.5), (3, 0.5), (3, 2.5), (1, 2.5), (1, 0.625)],
}


def segments(series):
    return np.split(series.values, series.changepoints)


def fits(values, distribution):
    return stats.kstest(values, distribution.cdf).pvalue > 1e-4


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (1, (100, 130, 150, 230, 250, 400, 440, 650, 760, 780, 810)),
        (2, (200, 400, 650, 850)),
        (3, (200, 500, 750)),
    ],
)
def test_the_changes_are_where_the_paper_puts_them(model, expected):
    series = simulate(model)
    assert (series.changepoints, len(series.values)) == (expected, 1000)


@pytest.mark.parametrize("noise", DISTRIBUTIONS)
@pytest.mark.parametrize("model", SEGMENTS)
def test_each_segment_has_its_level_scale_and_noise(model, noise):
    pieces = segments(simulate(model, noise, n=100_000))
    for piece, (level, scale) in zip(pieces, SEGMENTS[model], strict=True):
        assert fits((piece - level) / scale, DISTRIBUTIONS[noise])


def test_model_3_changes_in_shape_alone_whatever_the_noise():
    pieces = segments(simulate(3, "t3", n=40_000))
    for piece, shape in zip(pieces, ("normal", "chi2-3", "chi2-1", "normal"), strict=True):
        assert fits(piece, DISTRIBUTIONS[shape])


def test_chi_squares_can_be_left_raw():
    _, second, third, _ = segments(simulate(3, n=40_000, standardised=False))
    assert fits(second, stats.chi2(3))
    assert fits(third, stats.chi2(1))
    assert fits(segments(simulate(1, "chi2-1", n=40_000, standardised=False))[0], stats.chi2(1, scale=0.5))


def test_the_seed_decides_the_series():
    assert np.array_equal(simulate(2, seed=7).values, simulate(2, seed=7).values)
    assert not np.array_equal(simulate(2, seed=7).values, simulate(2, seed=8).values)


def test_even_the_shortest_series_keep_every_change():
    for n in range(MIN_SAMPLES, 2 * MIN_SAMPLES):
        assert min(map(len, segments(simulate(1, n=n)))) >= 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"model": 4}, "no model 4"),
        ({"model": [1]}, "no model"),
        ({"noise": "cauchy"}, "normal, t3"),
        ({"n": 49}, "n must"),
        ({"n": 100.5}, "n must"),
        ({"n": 10**12}, "n must"),
        ({"seed": -1}, "seed must"),
        ({"seed": None}, "seed must"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(NpcpError, match=cause):
        simulate(**{"model": 1, **arguments})


@pytest.mark.parametrize(
    ("found", "truth", "expected"),
    [
        ((10, 21, 30, 35, 36), (10, 20, 30, 40), Rates(0.5, 0.6)),
        ((), (10,), Rates(0, 0)),
        ((10,), (), Rates(1, 1)),
    ],
)
def test_only_the_very_sample_is_a_hit(found, truth, expected):
    assert detection_rates(found, truth) == expected
