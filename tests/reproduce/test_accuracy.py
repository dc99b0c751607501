import pandas as pd
import pytest

from npcp_core.reproduce.accuracy import AS_DESCRIBED


def row_of_table(case, method, true_positive, replications=100):
    summary = {"case": case, "method": method, "replications": replications, "seconds": 0.25}
    summary |= {"true_positive": true_positive, "true_positive_se": 0.02}
    summary |= {"false_positive": 0.5, "false_positive_se": 0.02}
    return AS_DESCRIBED.tabulate(pd.DataFrame([summary])).iloc[0]


# The paper has 0.45 with a deviation of 0.24, so three standard errors of a difference are 0.102.
@pytest.mark.parametrize(
    ("rate", "replications", "expected"),
    [(0.35, 100, "0.35 ± 0.020"), (0.34, 100, "**0.34 ± 0.020**"), (0.34, 4, "0.34 ± 0.020")],
)
def test_a_rate_far_from_the_papers_is_bold(rate, replications, expected):
    row = row_of_table("Model 3", "NP-PELT+", rate, replications)
    assert (row["True positives"], row["True positives, paper"]) == (expected, "0.45 ± 0.024")


@pytest.mark.parametrize("case", ["Model 2, χ²(1)", "Model 2, χ²(3)"])
def test_both_chi_squares_stand_beside_the_papers_one_row(case):
    assert row_of_table(case, "NMCD+", 0.4)["False positives, paper"] == "0.66 ± 0.017"


def test_a_method_that_the_paper_does_not_tabulate_gets_a_dash():
    row = row_of_table("Model 3", "NP-PELT", 0.1)
    assert (row["True positives"], row["True positives, paper"]) == ("0.10 ± 0.020", "–")
