"""The two steps that rerun the paper's studies. Each request scores one more batch of series, and the
browser carries the scores from one request to the next."""

import math
from typing import Literal

from pydantic import Field

from npcp_core.changepoints.costs import default_quantiles
from npcp_core.phrases import counted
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
_WHAT_CHANGES = {1: "the level jumps", 2: "the level or the spread changes", 3: "only the shape changes"}
_DIFFERS = " ≠"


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
        differing = sum(cell.endswith(_DIFFERS) for row in rows for cell in row)
        is_finished = len(scores) == TOTAL
        return Picture(
            says=self._caption(gap, is_finished),
            figures=[evidence_figure(rates)],
            table=Table(titles=["Method", "Found", "Paper’s", "False", "Paper’s"], rows=rows),
            reading=f"{len(scores)} of {TOTAL} series, simulated now. {_describe_lead(gap)}",
            caveat=self._caveat(differing, is_finished),
            scores=scores,
            unfinished=not is_finished,
        )

    def _caption(self, gap: Estimate, is_finished: bool) -> str:
        """Says what changes in this model, and how screening compares with pruning in the series so far."""
        comparison = "is not clearly better or worse than"
        if _is_beyond_chance(gap):
            comparison = f"finds {'fewer' if gap.mean > 0 else 'more'} changes than"
        return (
            f"In Model {self.model} {_WHAT_CHANGES[self.model]}. A change counts only at the exact sample. "
            f"{'Here' if is_finished else 'So far'}, skipping (NMCD+) {comparison} pruning (NP-PELT+)."
        )

    def _caveat(self, differing: int, is_finished: bool) -> str:
        """Says how many rates differ from the paper's. `docs/reproduction.md` explains the cause."""
        if not differing:
            when = "In this row" if is_finished else "So far"
            return f"{when} every rate agrees with the paper’s. Not all rows do: see Model 3."
        verb = "differs" if differing == 1 else "differ"
        text = f"{counted(differing, 'rate')} (≠) {verb} from the paper’s by over three standard errors."
        has_chi_square_noise = self.model == 3 or self.noise.startswith("chi2")
        return f"{text} Its χ² noise may be unstandardised." if has_chi_square_noise else text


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


def _is_beyond_chance(gap: Estimate) -> bool:
    """Whether a gap between two methods is more than three standard errors."""
    return abs(gap.mean) > 3 * gap.error > 0


def _describe_lead(gap: Estimate) -> str:
    """Says how far NP-PELT+ leads or trails NMCD+, and whether that could be chance."""
    verdict = "more than chance" if _is_beyond_chance(gap) else "which could be chance"
    verb = "leads" if gap.mean >= 0 else "trails"
    return f"NP-PELT+ {verb} NMCD+ by {abs(gap.mean):.3f} ± {gap.error:.3f}, {verdict}."


def _paper_estimate(rate: float, deviation: float) -> Estimate:
    """Returns a published rate with its standard error, from the published standard deviation."""
    return Estimate(rate, deviation / math.sqrt(REPLICATIONS))


def _cells(ours: Estimate, rate: float, deviation: float, replications: int) -> list[str]:
    """Returns our rate and the paper's as text, with a mark if they differ by more than chance."""
    mark = _DIFFERS if differs(ours.mean, rate, deviation, replications) else ""
    return [_text(ours), _text(_paper_estimate(rate, deviation)) + mark]


def _text(estimate: Estimate) -> str:
    """Returns an estimate as "mean ± standard error"."""
    return f"{estimate.mean:.2f} ± {estimate.error:.3f}"


def _rate_and_time(search: Tally) -> str:
    """Returns a search's true-positive rate and mean time as text."""
    return f"{_text(search.true_positive)} in {search.seconds.mean * 1000:.1f} ms"
