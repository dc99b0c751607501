"""What the cost sees on the two sides of a split."""

from typing import Literal

from pydantic import Field

from npcp_core.changepoints.costs import split_costs, thresholds
from npcp_core.errors import NpcpError
from npcp_core.settings import Checked
from npcp_core.teaching.series import EXAMPLE_CHANGE, one_change

from ..figures.lesson.cost import distributions_figure, shares_below, split_figure
from .shapes import AXIS_TITLES, Picture, Series, Share


class Split(Checked):
    step: Literal["cost"]
    series: Series | None = None
    """None stands for the example."""
    share: Share | None = Field(title="Split")
    """How far along the split is. None puts it where the cost is lowest."""
    quantiles: int = Field(ge=1, le=40, title="K")

    def picture(self) -> Picture:
        values = self.series.array if self.series else one_change()
        title, n = self.series.title if self.series else AXIS_TITLES["series"], len(values)
        if n < 2:
            raise NpcpError("One value cannot be split. Open a longer series, or choose the example.")
        levels, costs = thresholds(values, self.quantiles), split_costs(values, self.quantiles)
        best = int(costs[1:].argmin()) + 1
        at = best if self.share is None else min(max(round(self.share * n), 1), n - 1)
        reading = (
            f"Split at {at}, K = {len(levels)}: cost {costs[at]:,.0f}, against {costs[0]:,.0f} unsplit. "
        )
        if len(levels) == 1:
            before, after = (shares_below(side, levels)[0] for side in (values[:at], values[at:]))
            reading += f"Below the threshold: {before:.0%} before, {after:.0%} after."
        else:
            reading += f"Lowest at {best}" + (
                "." if self.series else f"; the true change is at {EXAMPLE_CHANGE}."
            )
        figures = [
            split_figure(values, title, at, levels, costs),
            distributions_figure(values, title, at, levels),
        ]
        return Picture(figures=figures, reading=reading, slider=(at / n, 1))
