import pytest

from npcp_core import crops, pelt, simulate
from npcp_core.teaching.runs import crops_runs, range_to_show


@pytest.mark.parametrize("model", [1, 2, 3])
@pytest.mark.parametrize("rounded", [False, True], ids=["distinct", "tied"])
def test_the_runs_find_the_path_of_crops_within_the_papers_bound(model, rounded):
    values = simulate(model, n=300, seed=model).values
    values = values.round() if rounded else values
    low, high = range_to_show(values)
    made, path = crops_runs(values, low, high), crops(values, low, high).segmentations
    found = sorted((run.found.count, run.found.cost) for run in made if run.found)
    assert [count for count, _ in found] == [len(one.changepoints) for one in path]
    assert [cost for _, cost in found] == pytest.approx([one.cost for one in path])
    assert found[0][0] == 0
    assert 8 <= len(found) <= 20
    assert len(made) <= found[-1][0] + 2


def test_each_run_is_at_the_tie_of_two_corners_that_were_known_and_neighbours():
    values = simulate(1, n=300).values
    made = crops_runs(values, *range_to_show(values))
    assert any(run.found is None for run in made)
    for number, run in enumerate(made[2:], 2):
        fewer, more = run.between
        known = sorted(each.found.count for each in made[:number] if each.found)
        assert known[known.index(fewer.count) + 1] == more.count
        assert fewer.cost + run.penalty * fewer.count == pytest.approx(more.cost + run.penalty * more.count)
        assert len(pelt(values, run.penalty).changepoints) == (run.found or fewer).count
