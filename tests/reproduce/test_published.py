import re

from npcp_core.reproduce.published import published

CASES = [(model, noise) for model in (1, 2) for noise in ("normal", "t3", "chi2-3")] + [(3, "normal")]
COLUMNS = ("NMCD+", "NMCD", "NP-PELT+")


def test_every_rate_and_deviation_is_as_printed_in_the_paper(shared):
    source = (shared / "paper.tex").read_text(encoding="utf-8")
    table = source[source.index(r"\begin{table*}") : source.index(r"\end{table*}")]
    cells = [tuple(map(float, cell)) for cell in re.findall(r"([\d.]+)\(([\d.]+)\)", table)]
    assert len(cells) == 9 * len(CASES)
    for row, case in enumerate(CASES):
        for column, method in enumerate(COLUMNS):
            assert published(*case, method) == cells[9 * row + column] + cells[9 * row + 3 + column]
