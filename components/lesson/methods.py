"""The paper's four methods on one series."""

from typing import Literal

from pydantic import Field

from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.methods import METHODS, run_method
from npcp_core.teaching.series import suggested_penalty
from npcp_core.teaching.tally import TOTAL

from ..figures.lesson.studies import race_figure
from ..view.shapes import Table
from .shapes import Picture, Series, Simulation

_MEANINGS = {
    "NMCD": "All n thresholds, every place tried",
    "NMCD+": "All n thresholds, screened places only",
    "NP-PELT": "All n thresholds, PELT’s pruning",
    "NP-PELT+": "K thresholds, PELT’s pruning",
}


class Race(Simulation):
    step: Literal["methods"]
    seed: int = Field(ge=0, lt=TOTAL, title="Seed")
    series: Series | None = None
    """In place of a simulation. Its true changes are unknown, so NMCD's stand in for them."""

    def picture(self) -> Picture:
        simulated = simulate(self.model, self.noise, seed=self.seed)
        values = self.series.array if self.series else simulated.values
        penalty = suggested_penalty(values) if self.series else None
        trials = {name: run_method(name, values, penalty=penalty) for name in METHODS}
        found = {name: trial.changepoints for name, trial in trials.items()}
        truth = set(found["NMCD"] if self.series else simulated.changepoints)
        rows = [
            [
                name,
                _MEANINGS[name],
                f"{len(truth & set(trial.changepoints))} of {len(truth)}",
                str(len(set(trial.changepoints) - truth)),
                f"{trial.seconds * 1000:,.1f} ms",
            ]
            for name, trial in trials.items()
        ]
        lines = (
            "No truth is known, so lines are NMCD’s changes" if self.series else "Lines are the true changes"
        )
        scored = ["As NMCD", "Other"] if self.series else ["Hits", "False"]
        return Picture(
            figures=[race_figure(values, sorted(truth), found)],
            table=Table(titles=["Method", "What it is", *scored, "Time"], rows=rows),
            reading=f"{lines}. A dot is an exact hit. A cross is a miss, if only by one sample.",
        )
