"""The two steps that rerun the paper's studies. Each request scores one more batch of series, and the
browser carries the scores from one request to the next."""

import math
from typing import Literal

from pydantic import Field

from npcp_core.changepoints.costs import default_quantiles
from npcp_core.reproduce.published import METHODS, REPLICATIONS, differs, published
from npcp_core.settings import Checked
from npcp_core.teaching.tally import (
    TOTAL,
    Estimate,
    Tally,
    paired_difference,
    quantiles_tried,
    score_methods,
    score_quantiles,
    tally,
)

from ..figures.lesson.studies import accuracy_figure, evidence_figure, time_figure
from ..view.shapes import Table
from .shapes import Picture, ScoresSoFar, Simulation

_NAMES = {"NMCD": "NMCD = NP-PELT"}


class EvidenceScene(Simulation):
    step: Literal["evidence"]
    scores: ScoresSoFar

    def picture(self) -> Picture:
        """Scores one more batch of series, and draws each method's rates so far beside the paper's."""
        scores = score_methods(self.scores, self.model, self.noise)
        rows, rates = [], {}
        for method, ours in zip(METHODS, tally(scores), strict=True):
            paper = published(self.model, "normal" if self.model == 3 else self.noise, method)
            found = ours.true_positive, paper.true_positive, paper.true_positive_deviation
            false = ours.false_positive, paper.false_positive, paper.false_positive_deviation
            name = _NAMES.get(method, method)
            rows.append([name, *_cells(*found, len(scores)), *_cells(*false, len(scores))])
            rates[method] = (
                ours.true_positive,
                _paper_estimate(paper.true_positive, paper.true_positive_deviation),
            )
        gap = paired_difference(scores, METHODS.index("NP-PELT+"), METHODS.index("NMCD+"))
        return Picture(
            figures=[evidence_figure(rates)],
            table=Table(titles=["Method", "Found", "Paper’s", "False", "Paper’s"], rows=rows),
            reading=f"{len(scores)} of {TOTAL} series. {_describe_lead(gap)}",
            caveat=self._caveat(),
            scores=scores,
            unfinished=len(scores) < TOTAL,
        )

    def _caveat(self) -> str:
        """Says whether this row agrees with the paper over 100 series, as in `docs/reproduction.md`."""
        if self.model == 3:
            return "We do not reproduce this row. The paper’s higher rates suggest unstandardised χ² noise."
        if self.noise.startswith("chi2"):
            return "We do not reproduce this row. The paper’s lower rates suggest unstandardised χ²(1) noise."
        if (self.model, self.noise) == (2, "t3"):
            return "We do not reproduce one rate: NP-PELT+ has more false changes here than in the paper."
        return "We reproduce this row. We differ on the χ² rows, on Model 3, and on one rate with t(3) noise."


class ThresholdsScene(Checked):
    step: Literal["thresholds"]
    n: Literal[500, 1000, 2000] = Field(title="Length")
    scores: ScoresSoFar

    def picture(self) -> Picture:
        """Scores one more batch of series, and draws the accuracy and the time so far against K."""
        scores = score_quantiles(self.scores, self.n)
        *few, full = tally(scores)
        tried, default = dict(zip(quantiles_tried(self.n), few, strict=True)), default_quantiles(self.n)
        reading = (
            f"{len(scores)} of {TOTAL} series. K = {default} finds {_rate_and_time(tried[default])}; "
            f"all {self.n:,} find {_rate_and_time(full)}."
        )
        figures = [accuracy_figure(tried, full, default), time_figure(tried, full, default)]
        return Picture(figures=figures, reading=reading, scores=scores, unfinished=len(scores) < TOTAL)


def _describe_lead(gap: Estimate) -> str:
    """Says how far NP-PELT+ leads or trails NMCD+, and whether that could be chance."""
    verdict = "more than chance" if abs(gap.mean) > 3 * gap.error > 0 else "which could be chance"
    verb = "leads" if gap.mean >= 0 else "trails"
    return f"NP-PELT+ {verb} NMCD+ by {abs(gap.mean):.3f} ± {gap.error:.3f}, {verdict}."


def _paper_estimate(rate: float, deviation: float) -> Estimate:
    """Returns a published rate with its standard error, from the published standard deviation."""
    return Estimate(rate, deviation / math.sqrt(REPLICATIONS))


def _cells(ours: Estimate, rate: float, deviation: float, replications: int) -> list[str]:
    """Returns our rate and the paper's as text, with a mark if they differ by more than chance."""
    mark = " ≠" if differs(ours.mean, rate, deviation, replications) else ""
    return [_text(ours), _text(_paper_estimate(rate, deviation)) + mark]


def _text(estimate: Estimate) -> str:
    """Returns an estimate as "mean ± standard error"."""
    return f"{estimate.mean:.2f} ± {estimate.error:.3f}"


def _rate_and_time(search: Tally) -> str:
    """Returns a search's true-positive rate and mean time as text."""
    return f"{_text(search.true_positive)} in {search.seconds.mean * 1000:.1f} ms"
