"""The step that runs the paper's four methods on one series."""

from typing import Literal

from pydantic import Field

from npcp_core.changepoints.nmcd import default_penalty
from npcp_core.changepoints.simulate import simulate
from npcp_core.reproduce.methods import METHODS, run_method
from npcp_core.teaching.series import elbow_penalty
from npcp_core.teaching.tally import TOTAL

from ..figures.lesson.studies import methods_figure
from ..view.shapes import Table
from .shapes import Picture, Series, Simulation

_MEANINGS = {
    "NMCD": "All n thresholds, every place tried",
    "NMCD+": "All n thresholds, screened places only",
    "NP-PELT": "All n thresholds, PELT’s pruning",
    "NP-PELT+": "K thresholds, PELT’s pruning",
}


class MethodsScene(Simulation):
    step: Literal["methods"]
    seed: int = Field(ge=0, lt=TOTAL, title="Seed")
    series: Series | None = None
    """The speaker's series, which replaces the simulation. Its true changes are unknown, so the methods are
    scored against NMCD."""

    def picture(self) -> Picture:
        """Runs the four methods on the series, and returns their changes as a figure and a table."""
        simulated = simulate(self.model, self.noise, seed=self.seed)
        series = self.series or Series(channel="series", values=simulated.values.tolist())
        values = series.array
        penalty = elbow_penalty(values) if self.series else default_penalty(len(values))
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
        scored = ["As NMCD", "Other"] if self.series else ["Hits", "False"]
        return Picture(
            figures=[methods_figure(values, series.positions, series.title, sorted(truth), found)],
            table=Table(titles=["Method", "What it is", *scored, "Time"], rows=rows),
            reading=self._key() if any(found.values()) else self._why_nothing(penalty),
        )

    def _key(self) -> str:
        """Explains the figure's marks."""
        lines = (
            "No truth is known, so lines are NMCD’s changes" if self.series else "Lines are the true changes"
        )
        return f"{lines}. A dot is an exact hit. A cross is a miss, if only by one sample."

    def _why_nothing(self, penalty: float) -> str:
        """Explains why no method found a change."""
        reason = f"None finds a change: no cut lowers the cost by the penalty of {penalty:,.1f}."
        if self.series:
            return f"{reason} No change in this series gains more than noise would."
        return f"{reason} The lines are the true changes, which are too faint in this series."
