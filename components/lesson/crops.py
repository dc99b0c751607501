"""The step on CROPS: how it finds the corners of the elbow, one run of PELT at a time."""

from typing import Annotated, Literal

from pydantic import Field

from npcp_core.phrases import counted
from npcp_core.settings import Checked
from npcp_core.teaching.runs import Run, crops_runs, range_to_show
from npcp_core.units import plain_number

from ..figures.lesson.search import runs_figure
from .shapes import Picture, Series


class CropsScene(Checked):
    step: Literal["crops"]
    series: Series
    run: Annotated[int, Field(ge=1)] | Literal["empty"] | None = Field(title="Run")
    """The number of the run to show, or "empty" for the first that finds no corner between two others.

    None shows the finished path, and so does a run that does not exist.
    """

    def picture(self) -> Picture:
        """Draws the corners that CROPS has found up to the chosen run, and says what that run found."""
        values = self.series.array
        made = crops_runs(values, *range_to_show(values))
        empty = next((at for at, run in enumerate(made, 1) if run.between and not run.found), None)
        finished = len(made) + 1
        number = min((empty if self.run == "empty" else self.run) or finished, finished)
        if number < finished:
            run = made[number - 1]
            penalty = plain_number(run.penalty, 3)
            reading = f"Run {number}, at a penalty of {penalty}, {_outcome(run, number)}."
        else:
            corners = sum(run.found is not None for run in made)
            reading = (
                f"{len(made)} runs found {counted(corners, 'corner')}: the best at every penalty "
                f"from {plain_number(made[1].penalty, 3)} to {plain_number(made[0].penalty, 3)}."
            )
        return Picture(
            figures=[runs_figure(made, number)],
            reading=reading,
            slider=(number, finished),
            has_empty_run=empty is not None,
        )


def _outcome(run: Run, number: int) -> str:
    """Says how the run's penalty was chosen, and what the run found."""
    if run.between is None:
        end = "highest" if number == 1 else "lowest"
        return f"the {end}: {counted(run.found.count, 'change') if run.found else 'the same again'}"
    fewer, more = run.between
    result = (
        f"a new corner, with {run.found.count}" if run.found else "nothing better, so no corner lies between"
    )
    return f"where {fewer.count} and {more.count} changes tie: {result}"
