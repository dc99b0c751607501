"""How CROPS finds the corners of the elbow, one run of PELT at a time."""

from typing import Literal

from pydantic import Field

from npcp_core.settings import Checked
from npcp_core.teaching.runs import Run, range_to_show, runs

from ..figures.lesson.search import runs_figure
from .shapes import Picture, Series, counted


class Corners(Checked):
    step: Literal["crops"]
    series: Series
    run: int | None = Field(ge=1, title="Run")
    """None, or any number past the last, shows them all."""

    def picture(self) -> Picture:
        values = self.series.array
        made = runs(values, *range_to_show(values))
        number = min(self.run or len(made) + 1, len(made) + 1)
        if number <= len(made):
            run = made[number - 1]
            reading = f"Run {number}, at a penalty of {_rounded(run.penalty)}, {_outcome(run, number)}."
        else:
            corners = sum(run.found is not None for run in made)
            reading = (
                f"{len(made)} runs found {counted(corners, 'corner')}: the best at every penalty "
                f"from {_rounded(made[1].penalty)} to {_rounded(made[0].penalty)}."
            )
        return Picture(figures=[runs_figure(made, number)], reading=reading, slider=(number, len(made) + 1))


def _rounded(penalty: float) -> str:
    return f"{float(f'{penalty:.3g}'):,g}"


def _outcome(run: Run, number: int) -> str:
    if run.between is None:
        end = "highest" if number == 1 else "lowest"
        return f"the {end}: {counted(run.found.count, 'change') if run.found else 'the same again'}"
    fewer, more = run.between
    result = (
        f"a new corner, with {run.found.count}" if run.found else "nothing better, so no corner lies between"
    )
    return f"where {fewer.count} and {more.count} changes tie: {result}"
